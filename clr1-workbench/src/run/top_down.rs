//! Runs the textbook's LL(1) parser.

use clr1::ParseError;
use clr1::workbench::Token;
use clr1_core::classroom::{Move, Predictions, TopDown};
use clr1_core::{Grammar, Production, Symbol, Terminal};

use super::interpreter::Outcome;
use super::lexer::{Lexer, Reader};
use super::trace::{StepKind, TooLong, Trace};
use super::tree::{Tree, TreeNode, TreeNodeId};

/// The most errors that a parse reports, as for compiled parsers.
const MAX_ERRORS: usize = 100;

#[derive(Clone, Copy, Debug, Default)]
pub struct Settings {
    /// Go on after errors. Those that have no matched token between them count as one.
    pub recovers: bool,
    pub traces: bool,
}

/// The table must have no conflicts.
pub fn parse<'input>(
    grammar: &Grammar,
    table: &Predictions,
    lexer: &Lexer,
    text: &'input [u8],
    settings: Settings,
) -> Result<(Outcome<'input>, Option<Trace>), TooLong> {
    let mut tree = Tree::default();
    let root = tree.add(TreeNode::Error);
    let mut descent = Descent {
        grammar,
        parser: TopDown::new(grammar, table),
        reader: lexer.reader(text),
        text,
        recovers: settings.recovers,
        tree,
        open: vec![root],
        errors: Vec::new(),
        is_panicking: false,
        trace: if settings.traces { Some(Trace::default()) } else { None },
    };
    let is_accepted = descent.run()?;

    let Descent { mut reader, tree, errors, trace, .. } = descent;
    let trace = trace.map(|trace| trace.finish(&mut reader)).transpose()?;
    let tree = if is_accepted { Some(tree.rooted_at(root)) } else { None };
    Ok((Outcome { tree, errors }, trace))
}

/// A parse under way.
struct Descent<'a, 'input> {
    grammar: &'a Grammar,
    parser: TopDown<'a>,
    reader: Reader<'input>,
    text: &'input [u8],
    recovers: bool,
    tree: Tree<'input>,
    /// A node for each symbol on the stack. It stays an error unless that is predicted or matched.
    open: Vec<TreeNodeId>,
    errors: Vec<ParseError>,
    /// Whether no token has been matched since the latest error.
    is_panicking: bool,
    trace: Option<Trace>,
}

impl Descent<'_, '_> {
    /// Says whether the parser has come to accept.
    fn run(&mut self) -> Result<bool, TooLong> {
        let mut token = self.scan();
        while let Some(made) = self.step(token)? {
            match made {
                Move::Accept => return Ok(true),
                Move::Predict(production) => self.expand(production),
                Move::Match => {
                    self.add_leaf(token);
                    self.is_panicking = false;
                    token = self.scan();
                }
                Move::Skip => token = self.scan(),
                _ => {
                    debug_assert_eq!(made, Move::Pop);
                    self.open.pop();
                }
            }
        }
        Ok(false)
    }

    fn scan(&mut self) -> Token {
        let parser = &self.parser;
        let token = self.reader.next(&|next, _| parser.expected().contains(&next));
        if let Some(trace) = &mut self.trace {
            trace.tokens.push(token);
        }
        token
    }

    /// Makes one move. `None` is an error that ends the parse.
    fn step(&mut self, token: Token) -> Result<Option<Move>, TooLong> {
        let next = token.terminal.map(Terminal::new);
        let before = if self.trace.is_some() { self.parser.stack().to_vec() } else { Vec::new() };
        let mut made = next.and_then(|next| self.parser.step(next));
        if made.is_none() {
            if !self.is_panicking {
                self.record(&before, StepKind::Error)?;
                self.report(token);
            }
            // A recursive rule may hold the end marker. The scanner gives only so many of them.
            let is_past_end = next.is_none() && token.is_end;
            if self.recovers && self.errors.len() < MAX_ERRORS && !is_past_end {
                made = Some(self.parser.recover(next));
            }
        }
        if let Some(made) = made {
            self.record(&before, StepKind::TopDown(made))?;
        }
        Ok(made)
    }

    fn report(&mut self, token: Token) {
        let expected: Vec<usize> = self.parser.expected().iter().map(|own| own.index()).collect();
        self.errors.push(self.reader.refuse(token, &expected));
        self.is_panicking = true;
    }

    fn record(&mut self, stack: &[Symbol], kind: StepKind) -> Result<(), TooLong> {
        match &mut self.trace {
            Some(trace) => trace.record(&[], stack, kind),
            None => Ok(()),
        }
    }

    fn expand(&mut self, production: Production) {
        let Some(node) = self.open.pop() else { return };
        let symbols = &self.grammar.alternative(production).symbols;
        let children: Vec<_> = symbols.iter().map(|_| self.tree.add(TreeNode::Error)).collect();
        self.open.extend(children.iter().rev());
        self.tree[node] = TreeNode::Rule(production, children);
    }

    fn add_leaf(&mut self, token: Token) {
        if let Some(node) = self.open.pop()
            && let Some(terminal) = token.terminal
        {
            self.tree[node] = TreeNode::Token(Terminal::new(terminal), &self.text[token.span()]);
        }
    }
}
