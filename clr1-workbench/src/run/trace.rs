//! Runs the classroom's parsers on a text, and records their steps.

use std::collections::BTreeSet;

use clr1_core::classroom::{BottomUp, Move, Predictions, TopDown};
use clr1_core::{Action, Grammar, State, Symbol, Table, Terminal};

use crate::run::reader::{Reader, Token};
use crate::run::scanning::Scanning;
use crate::run::tree::{Node, Tree};

/// The most symbols that a trace or a derivation prints. Each line repeats most of the input.
pub const MAX_SYMBOLS: usize = 2_000_000;
/// The most errors that a top-down parse reports, as for generated parsers.
const MAX_ERRORS: usize = 100;

#[derive(Clone, Copy, Debug)]
pub enum Deed {
    BottomUp(Action),
    TopDown(Move),
    Error,
}

#[derive(Debug)]
pub struct Step {
    /// None in a top-down parse.
    pub states: Vec<State>,
    pub symbols: Vec<Symbol>,
    /// The number of tokens taken.
    pub position: usize,
    pub deed: Deed,
}

#[derive(Debug)]
pub struct TooLong;

#[derive(Debug, Default)]
pub struct Trace {
    pub steps: Vec<Step>,
    /// The last is the end marker.
    pub tokens: Vec<Token>,
    size: usize,
}

impl Trace {
    fn record(&mut self, states: &[State], symbols: &[Symbol], deed: Deed) -> Result<(), TooLong> {
        self.size += symbols.len() + 1;
        self.steps.push(Step {
            states: states.to_vec(),
            symbols: symbols.to_vec(),
            position: self.tokens.len() - 1,
            deed,
        });
        if self.size > MAX_SYMBOLS { Err(TooLong) } else { Ok(()) }
    }

    /// Scans what the parser did not get to.
    fn finish(mut self, reader: &mut Reader) -> Result<Self, TooLong> {
        while self.tokens.last().is_some_and(|token| !token.span.is_empty()) {
            self.tokens.push(reader.next(|_| false));
        }
        let inputs: usize = self.steps.iter().map(|step| self.tokens.len() - step.position).sum();
        if self.size + inputs > MAX_SYMBOLS { Err(TooLong) } else { Ok(self) }
    }
}

/// The steps up to and including the first error.
pub fn bottom_up(
    grammar: &Grammar,
    table: &Table,
    scanning: &Scanning,
    text: &str,
) -> Result<Trace, TooLong> {
    let (mut parser, mut trace) = (BottomUp::new(grammar, table), Trace::default());
    let mut reader = Reader::new(scanning, text, grammar.end());
    loop {
        let token = reader.next(|terminal| {
            let mut trial = parser.clone();
            let mut actions = (0..MAX_SYMBOLS).map_while(|_| trial.step(terminal));
            actions.any(|action| !matches!(action, Action::Reduce(_)))
        });
        trace.tokens.push(token.clone());
        loop {
            let before = parser.clone();
            let action = token.terminal.and_then(|next| parser.step(next));
            trace.record(
                before.states(),
                before.symbols(),
                action.map_or(Deed::Error, Deed::BottomUp),
            )?;
            match action {
                Some(Action::Reduce(_)) => {}
                Some(Action::Shift(_)) => break,
                Some(Action::Accept) | None => return trace.finish(&mut reader),
            }
        }
    }
}

/// What came of a top-down parse.
#[derive(Default)]
pub struct Descent<'input> {
    pub tree: Option<Tree<'input>>,
    /// Each bad token, with what could have come in its place.
    pub errors: Vec<(Token, BTreeSet<Terminal>)>,
    pub trace: Option<Trace>,
}

/// With `recovers`, errors that have no matched token between them count as one.
pub fn top_down<'input>(
    (grammar, table, scanning): (&Grammar, &Predictions, &Scanning),
    text: &'input str,
    recovers: bool,
    traces: bool,
) -> Result<Descent<'input>, TooLong> {
    let (mut parser, mut reader) =
        (TopDown::new(grammar, table), Reader::new(scanning, text, grammar.end()));
    let (mut tree, mut errors, mut trace) = (Tree::default(), Vec::new(), Trace::default());
    // A node for each symbol on the stack. It stays an error unless that is predicted or matched.
    let root = tree.add(Node::Error);
    let (mut open, mut is_panicking, mut end_markers) = (vec![root], false, 0);
    let is_accepted = 'tokens: loop {
        let token = reader.next(|terminal| parser.expected().contains(&terminal));
        // A recursive rule may hold the end marker, and would take it forever.
        end_markers += usize::from(token.span.is_empty());
        let next = token.terminal.filter(|_| end_markers <= 1024 + text.len());
        trace.tokens.push(token.clone());
        loop {
            let before = if traces { parser.stack().to_vec() } else { Vec::new() };
            let mut record = |deed| if traces { trace.record(&[], &before, deed) } else { Ok(()) };
            let mut made = next.and_then(|next| parser.step(next));
            if made.is_none() && !std::mem::replace(&mut is_panicking, true) {
                record(Deed::Error)?;
                errors.push((token.clone(), parser.expected()));
            }
            if made.is_none() && recovers && errors.len() < MAX_ERRORS && next == token.terminal {
                made = Some(parser.recover(next));
            }
            let Some(made) = made else { break 'tokens false };
            record(Deed::TopDown(made))?;
            match (made, open.pop_if(|_| made != Move::Skip), next) {
                (Move::Predict(production), Some(node), _) => {
                    let children: Vec<_> = grammar
                        .alternative(production)
                        .symbols
                        .iter()
                        .map(|_| tree.add(Node::Error))
                        .collect();
                    open.extend(children.iter().rev());
                    tree.nodes[node] = Node::Rule(production, children);
                }
                (Move::Match, Some(node), Some(terminal)) => {
                    (tree.nodes[node], is_panicking) =
                        (Node::Token(terminal, &text[token.span]), false);
                    break;
                }
                (Move::Accept, ..) => break 'tokens true,
                (Move::Skip, ..) => break,
                _ => {}
            }
        }
    };
    let trace = traces.then(|| trace.finish(&mut reader)).transpose()?;
    Ok(Descent { tree: is_accepted.then(|| tree.rooted_at(root)), errors, trace })
}
