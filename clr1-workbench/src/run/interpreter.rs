//! Runs a grammar on the engine of compiled parsers, and on the very arrays that they have.

use clr1::{__v3 as format, ActionError, ActionTable, GotoTable, ParseError, Recovered};
use clr1_codegen::arrays::Arrays;
use clr1_core::Table;
use clr1_core::pack::Tuning;
use clr1_grammar::model::Model;
use clr1_grammar::program::Program;

use super::language::{FromBytes, Statics};
use super::scanning::Scanning;
use super::tree::Tree;
use super::tree_builder::{Forest, TreeBuilder, TreeRules};

/// What an interpreter is made from.
#[derive(Clone, Copy)]
pub struct Parts<'a> {
    pub model: &'a Model,
    pub program: &'a Program,
    pub table: &'a Table,
    pub scanning: &'a Scanning,
}

/// Stands for a compiled parser, whose actions build the parse tree.
pub struct Interpreter {
    statics: &'static Statics,
    reads_bytes: bool,
    rules: TreeRules,
    max_depth: usize,
}

/// What came of a parse.
#[derive(Debug)]
pub struct Outcome<'input> {
    pub tree: Option<Tree<'input>>,
    pub errors: Vec<ParseError>,
}

impl<'input> Outcome<'input> {
    /// For a parse that stops at its first error.
    fn into_result(mut self) -> Result<Tree<'input>, ParseError> {
        self.tree.ok_or_else(|| self.errors.swap_remove(0))
    }
}

impl Interpreter {
    /// Users' parsers have the default tuning. With another one, repairs may differ from theirs.
    pub fn new(Parts { model, program, table, scanning }: Parts, tuning: Tuning) -> Self {
        let scanner = (&scanning.scanner, &scanning.lexicon);
        let arrays = Arrays::new(model, program, Some(table), Some(scanner), tuning);
        Interpreter {
            statics: Statics::new(&arrays),
            reads_bytes: scanning.lexicon.reads_bytes,
            rules: TreeRules::new(model, &arrays.layout),
            max_depth: program.max_depth,
        }
    }

    /// A parser from the first entry point, with the grammar's `%max_depth`.
    pub fn parser(&self) -> Parser<'_> {
        Parser { interpreter: self, max_depth: self.max_depth, max_repair_steps: None }
    }

    /// The number of the entry that the parser takes at each fork, up to its first error.
    pub fn choices(&self, input: &[u8]) -> Vec<usize> {
        if self.reads_bytes {
            clr1::workbench::choices(self.statics.language::<[u8]>(), input)
        } else {
            clr1::workbench::choices(self.statics.language::<str>(), str::from_bytes(input))
        }
    }

    /// What a generated parser has in its module `tables`.
    pub fn tables(&self) -> (ActionTable<usize>, GotoTable<usize>) {
        let textbook = &self.statics.textbook;
        (self.statics.forks.action_table(textbook), format::goto_table(textbook))
    }
}

/// Its methods are those of [`clr1::Parser`]. Unless the grammar has `%bytes`, an input is UTF-8.
#[derive(Clone, Copy)]
#[must_use]
pub struct Parser<'a> {
    interpreter: &'a Interpreter,
    max_depth: usize,
    max_repair_steps: Option<usize>,
}

impl Parser<'_> {
    pub fn max_depth(self, symbols: usize) -> Self {
        Parser { max_depth: symbols, ..self }
    }

    pub fn max_repair_steps(self, steps: usize) -> Self {
        Parser { max_repair_steps: Some(steps), ..self }
    }

    pub fn parse(self, input: &(impl AsRef<[u8]> + ?Sized)) -> Result<Tree<'_>, ParseError> {
        self.run(input.as_ref(), Way::Parse).into_result()
    }

    /// The same by way of a stream, which gets the input in pieces that end at these offsets, and
    /// then the rest.
    pub fn parse_streamed<'input>(
        self,
        input: &'input (impl AsRef<[u8]> + ?Sized),
        cuts: &[usize],
    ) -> Result<Tree<'input>, ParseError> {
        self.run(input.as_ref(), Way::Stream(cuts)).into_result()
    }

    pub fn recover(self, input: &(impl AsRef<[u8]> + ?Sized)) -> Outcome<'_> {
        self.run(input.as_ref(), Way::Recover)
    }

    fn run<'input>(self, input: &'input [u8], way: Way) -> Outcome<'input> {
        if self.interpreter.reads_bytes {
            self.run_on::<[u8]>(input, way)
        } else {
            self.run_on::<str>(input, way)
        }
    }

    fn run_on<'input, I: FromBytes + ?Sized>(
        self,
        text: &'input [u8],
        way: Way,
    ) -> Outcome<'input> {
        let Interpreter { statics, rules, .. } = self.interpreter;
        let builder = || TreeBuilder { language: statics.language::<I>(), rules, text };
        let entry = format::Entry::new(builder(), 0, |forest: Forest| forest, self.max_depth);
        let mut engine = entry.for_input::<ActionError, I>();
        if let Some(steps) = self.max_repair_steps {
            engine = engine.max_repair_steps(steps);
        }
        let input = I::from_bytes(text);
        let result = match way {
            Way::Parse => engine.parse(input),
            Way::Stream(cuts) => {
                let mut stream = engine.stream();
                let starts = [0].into_iter().chain(cuts.iter().copied());
                let ends = cuts.iter().copied().chain([text.len()]);
                let mut pieces =
                    starts.zip(ends).map(|(start, end)| I::from_bytes(&text[start..end]));
                pieces.try_for_each(|piece| stream.push(piece)).and_then(|()| stream.finish())
            }
            Way::Recover => {
                let Recovered { value, errors, .. } = engine.recover(input);
                return Outcome { tree: value.map(|forest| builder().finish(forest)), errors };
            }
        };
        match result {
            Ok(forest) => Outcome { tree: Some(builder().finish(forest)), errors: Vec::new() },
            Err(error) => Outcome { tree: None, errors: vec![error] },
        }
    }
}

#[derive(Clone, Copy)]
enum Way<'a> {
    Parse,
    Stream(&'a [usize]),
    Recover,
}
