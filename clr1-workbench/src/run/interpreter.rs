//! Runs a grammar on the engine of generated parsers, with actions that build its parse tree.

use clr1::__v1::{
    self as runtime, Actions, Column, Details, Failed, Halves, Language, Machine, Reduction, Scan,
    Shape, Words,
};
use clr1::{ActionError, ParseError, Parser};
use clr1_codegen::arrays::{DetailArrays, ScannerArrays, Storage};
use clr1_core::pack::{self, Tuning, Values};
use clr1_core::{Grammar, Production, Symbol, Table, Terminal};
use clr1_grammar::DEFAULT_MAX_DEPTH;
use clr1_grammar::model::Model;

use crate::run::scanning::Scanning;
use crate::run::tree::{Node, NodeId, Tree};

/// The engine wants static data, and the command makes it once.
fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

fn words(values: &[u32]) -> Words {
    Words::new(Words::encode(values).leak())
}

fn halves(values: &[u16]) -> Halves {
    Halves::new(Halves::encode(values).leak())
}

struct Data {
    grammar: Grammar,
    textbook: runtime::Textbook,
    details: Details,
    scanner: runtime::Scanner,
    names: Vec<&'static str>,
    kept: Kept,
}

#[derive(Clone, Copy)]
pub struct Engine(&'static Data);

/// Which values are kept. Unit productions are left out of the tree if the table may skip them.
struct Kept {
    error: Option<Terminal>,
    end: Terminal,
    skipped: Vec<bool>,
}

impl Values for Kept {
    fn has_value(&self, terminal: Terminal) -> bool {
        Some(terminal) != self.error && terminal != self.end
    }

    fn passes_on(&self, production: Production) -> bool {
        self.skipped[production]
    }
}

impl Engine {
    pub fn new(model: &Model, table: &Table, scanning: &Scanning, tuning: Tuning) -> Self {
        let grammar = &model.grammar;
        let is_unit = |production| {
            !grammar.is_start(production)
                && matches!(grammar.alternative(production).symbols[..], [Symbol::Nonterminal(_)])
        };
        let kept = Kept {
            error: model.error,
            end: grammar.end(),
            skipped: grammar
                .productions()
                .map(|production| tuning.skip_units && is_unit(production))
                .collect(),
        };
        let packed = pack::pack(grammar, table, &kept, tuning);
        let arrays = DetailArrays::new(grammar, &packed, &kept, &|symbol| match symbol {
            Symbol::Terminal(terminal) if kept.has_value(terminal) => Storage::Tokens,
            Symbol::Terminal(terminal) if terminal == kept.end => Storage::Nowhere,
            _ => Storage::Stack(0),
        });
        let machine = Machine {
            width: packed.width,
            terminals: packed.terminals,
            exact: packed.exact,
            cells: words(&packed.cells),
            checks: halves(&packed.checks),
            rows: words(&packed.rows),
            shapes: words(&packed.shapes),
        };
        let details = Details {
            shelves: words(&arrays.shelves),
            symbols: words(&arrays.symbols),
            forced: words(&arrays.forced),
            side_starts: words(&arrays.side_starts),
            sides: words(&arrays.sides),
            error: model.error.map(|error| Column(error.index())),
            sync: words(
                &model.sync.iter().map(|terminal| terminal.index() as u32).collect::<Vec<_>>(),
            ),
        };
        let arrays = ScannerArrays::new(&scanning.scanner, &scanning.lexicon);
        let scanner = runtime::Scanner {
            ascii: halves(&arrays.ascii),
            range_starts: words(&arrays.range_starts),
            range_classes: halves(&arrays.range_classes),
            rows: words(&arrays.rows),
            matches: words(&arrays.matches),
            start: arrays.start,
            start_without_skips: arrays.start_without_skips,
            start_of_contextual: arrays.start_of_contextual,
            contextual_patterns: words(&arrays.contextual_patterns),
        };
        let textbook = runtime::Textbook {
            machine,
            states: packed.states,
            targets: words(&packed.targets),
            lookaheads: words(&packed.lookaheads),
        };
        let names = model.display_names().map(|name| &*name.to_owned().leak()).collect();
        Engine(leak(Data { grammar: grammar.clone(), textbook, details, scanner, names, kept }))
    }

    pub fn parser<'input>(self) -> Parser<'input, Engine, Tree<'input>> {
        runtime::Entry::new(
            self,
            0,
            |growth: Growth<'input>| growth.tree.rooted_at(growth.stack[0]),
            DEFAULT_MAX_DEPTH,
        )
        .for_text()
    }

    pub fn tables(self) -> (clr1::ActionTable<usize>, clr1::GotoTable<usize>) {
        (runtime::action_table(&self.0.textbook), runtime::goto_table(&self.0.textbook))
    }
}

impl Language for Engine {
    const SPANS: bool = false;
    const CONTEXTUAL: bool = true;

    fn machine(self) -> &'static Machine {
        &self.0.textbook.machine
    }

    fn names(self) -> &'static [&'static str] {
        &self.0.names
    }

    fn details(self) -> &'static Details {
        &self.0.details
    }
}

impl Scan for Engine {
    fn scanner(self) -> &'static runtime::Scanner {
        &self.0.scanner
    }
}

#[derive(Default)]
pub struct Growth<'input> {
    tree: Tree<'input>,
    stack: Vec<NodeId>,
}

impl<'input> Actions<&'input str, ActionError> for Engine {
    type Language = Engine;
    type Values = Growth<'input>;

    fn language(&self) -> Engine {
        *self
    }

    fn reduce<const WAYS: u8>(
        &mut self,
        growth: &mut Growth<'input>,
        number: runtime::Production,
        reduction: &mut Reduction<'_, &'input str>,
    ) -> Result<Shape, Failed<ActionError>> {
        let (production, kept) = (Production::new(number.0 as usize), &self.0.kept);
        if !kept.passes_on(production) {
            let child = |&symbol| match symbol {
                Symbol::Terminal(terminal) if kept.has_value(terminal) => {
                    growth.tree.add(Node::Token(terminal, reduction.last_token()))
                }
                Symbol::Terminal(terminal) if terminal == kept.end => {
                    growth.tree.add(Node::Token(terminal, ""))
                }
                _ => runtime::pop(&mut growth.stack),
            };
            let mut children: Vec<NodeId> =
                self.0.grammar.alternative(production).symbols.iter().rev().map(child).collect();
            children.reverse();
            growth.stack.push(growth.tree.add(Node::Rule(production, children)));
        }
        Ok(self.machine().shape(number))
    }

    fn discard(growth: &mut Growth<'input>, _: u32, above: usize) {
        runtime::discard(&mut growth.stack, above);
    }

    fn push_error(growth: &mut Growth<'input>, _: ParseError) {
        growth.stack.push(growth.tree.add(Node::Error));
    }
}
