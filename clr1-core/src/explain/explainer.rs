//! Puts the explanation of a conflict together.

use std::cell::Cell;

use super::ambiguity::{self, Occurrences};
use super::branches::Parser;
use super::derivation::Derivation;
use super::loss::{self, Entry};
use super::paths::{ShortestPaths, path_with_lookahead};
use super::{context, lookahead, replay};
use crate::grammar::{Grammar, Production, Symbol, Terminal};
use crate::lr::{Action, Conflict, Item, State, Table};

/// One of the things that a parser could do in a conflict.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Choice {
    /// The action.
    pub action: Action,
    /// The items that call for it.
    pub items: Vec<Item>,
    /// A derivation from an entry point in which it is right. There is none if it is only in the
    /// table because the algorithm is too weak.
    pub example: Option<Derivation>,
}

/// Why a cell has several entries.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// The symbols on the stack after a shortest input that gets there.
    pub prefix: Vec<Symbol>,
    /// The first reduction, and the shift or else the second reduction.
    pub choices: [Choice; 2],
    /// Two trees with the same leaves, one for each choice, if the search found them.
    pub ambiguity: Option<[Derivation; 2]>,
    /// How many tokens of lookahead would decide it after `prefix`, if a few do.
    pub lookahead: Option<usize>,
}

/// Explains the conflicts of one table.
#[derive(Debug)]
pub struct Explainer<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    occurrences: Occurrences,
    paths: ShortestPaths,
    /// Those that all searches for an ambiguity have taken.
    steps: Cell<usize>,
}

impl<'a> Explainer<'a> {
    /// Prepares for a table and the grammar that it was built from.
    pub fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        let occurrences = Occurrences::new(grammar, table);
        let paths = ShortestPaths::new(grammar, table);
        Explainer { grammar, table, occurrences, paths, steps: Cell::new(0) }
    }

    /// The number of tokens in a shortest input that gets to the state.
    pub fn distance(&self, state: State) -> u64 {
        self.paths.distance(state)
    }

    /// The items that shift the terminal in a state, or that accept.
    pub fn shifting(&self, state: State, terminal: Terminal) -> Vec<Item> {
        let mut items = self.table.lr0_items(state);
        items.retain(|item| match item.next(self.grammar) {
            Some(next) => next == terminal.into(),
            None => terminal == self.grammar.end() && self.grammar.is_start(item.production),
        });
        items
    }

    /// The proof of ambiguity alone: see [`Explanation::ambiguity`].
    pub fn ambiguity(&self, conflict: &Conflict) -> Option<[Derivation; 2]> {
        self.search_ambiguity(&self.choices(conflict), conflict.terminal)
    }

    fn search_ambiguity(
        &self,
        [reduction, other]: &[Choice; 2],
        terminal: Terminal,
    ) -> Option<[Derivation; 2]> {
        let mut search =
            ambiguity::Search::new(self.grammar, self.table, &self.occurrences, terminal);
        let trees = search.run(reduction.items[0], &other.items);
        self.steps.set(self.steps.get() + search.steps);
        trees
    }

    /// How many searches for an ambiguity would take as long as all so far, if each gave up.
    pub fn full_searches(&self) -> usize {
        self.steps.get() / ambiguity::MAX_STEPS
    }

    /// Whether precedence lets the parser build both trees of an ambiguity on this terminal.
    pub fn can_build_both(&self, trees: &[Derivation; 2], terminal: Terminal) -> bool {
        replay::can_build_both(self.grammar, self.table, trees, terminal)
    }

    /// A sentence that needs one of these entries, and that the other parser refuses. That one's
    /// grammar must number the tokens of its rules alike.
    pub fn lost_sentence(&self, entries: &[Entry], other: Parser) -> Option<Vec<Terminal>> {
        let own = Parser { grammar: self.grammar, table: self.table };
        loss::lost_sentence(own, &self.paths, entries, other)
    }

    /// Explains one of the table's conflicts.
    pub fn explain(&self, conflict: &Conflict) -> Explanation {
        let Explainer { grammar, table, .. } = *self;
        let terminal = conflict.terminal;
        let mut choices = self.choices(conflict);
        let reductions = &conflict.reductions[..if conflict.shift { 1 } else { 2 }];
        let mut path = self.paths.path_to(conflict.state);
        if !path.has_lookahead(grammar, table, terminal, reductions) {
            let cell = (conflict.state, terminal);
            path = path_with_lookahead(grammar, table, cell, reductions).unwrap_or(path);
        }
        for choice in &mut choices {
            choice.example =
                context::example(grammar, table, &path.states, &choice.items, terminal);
        }
        let ambiguity = self.search_ambiguity(&choices, terminal);

        let mut lookahead = None;
        if ambiguity.is_none() && choices.iter().all(|choice| choice.is_right_after(&path.symbols))
        {
            let actions = [choices[0].action, choices[1].action];
            lookahead = lookahead::needed(grammar, table, &path.states, actions, terminal);
        }
        Explanation { prefix: path.symbols, choices, ambiguity, lookahead }
    }

    /// The two choices, without their examples.
    fn choices(&self, conflict: &Conflict) -> [Choice; 2] {
        let cell = self.table.cell(conflict.state, conflict.terminal);
        let shift =
            cell.into_iter().find(|own| conflict.shift && !matches!(own, Action::Reduce(_)));
        let second = match shift {
            Some(action) => {
                let items = self.shifting(conflict.state, conflict.terminal);
                Choice { action, items, example: None }
            }
            None => self.reducing(conflict.reductions[1]),
        };
        [self.reducing(conflict.reductions[0]), second]
    }

    fn reducing(&self, production: Production) -> Choice {
        let complete = Item { production, dot: self.grammar.alternative(production).symbols.len() };
        Choice { action: Action::Reduce(production), items: vec![complete], example: None }
    }
}

impl Choice {
    /// Whether its example has just these symbols before the point.
    fn is_right_after(&self, prefix: &[Symbol]) -> bool {
        let Some(example) = &self.example else { return false };
        let (before, _) = example.split();
        before == prefix
    }
}
