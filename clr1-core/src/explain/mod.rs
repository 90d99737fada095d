//! Explains conflicts by examples. Searches are bounded by steps, so results never vary.

mod ambiguity;
mod context;
mod derivation;
mod lookahead;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub use self::derivation::{Derivation, Node, NodeId};
use crate::{Action, Conflict, Grammar, Item, Sets, State, Symbol, Table, Terminal};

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
    sets: &'a Sets,
    /// For each nonterminal, the items that have it after the dot.
    uses: Vec<Vec<Item>>,
    /// For each state, the one before it on a shortest input.
    parents: Vec<Option<(State, Symbol)>>,
    lengths: Vec<u64>,
}

impl<'a> Explainer<'a> {
    /// Prepares for a table and the grammar that it was built from.
    pub fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        let mut uses = vec![Vec::new(); grammar.nonterminal_count()];
        for production in
            grammar.productions().filter(|&production| table.usefulness().is_useful(production))
        {
            for (dot, &symbol) in grammar.alternative(production).symbols.iter().enumerate() {
                if let Symbol::Nonterminal(rule) = symbol {
                    uses[rule].push(Item { production, dot });
                }
            }
        }
        let (mut parents, mut lengths) =
            (vec![None; table.state_count()], vec![u64::MAX; table.state_count()]);
        lengths[..grammar.starts().len()].fill(0);
        let mut queue: BinaryHeap<_> =
            State::range(grammar.starts().len()).map(|state| Reverse((0u64, state))).collect();
        while let Some(Reverse((length, state))) = queue.pop() {
            for (symbol, next) in
                table.successors(state).take_while(|_| length == lengths[state]).collect::<Vec<_>>()
            {
                let total = length
                    .saturating_add(table.usefulness().shortest().length(symbol).unwrap_or(0))
                    .min(u64::MAX - 1);
                if total < lengths[next] {
                    (lengths[next], parents[next]) = (total, Some((state, symbol)));
                    queue.push(Reverse((total, next)));
                }
            }
        }
        Explainer { grammar, table, sets: &table.automaton.cores.sets, uses, parents, lengths }
    }

    /// The number of tokens in a shortest input that gets to the state.
    pub fn distance(&self, state: State) -> u64 {
        self.lengths[state]
    }

    /// The items that shift the terminal in a state, or that accept.
    pub fn shifting(&self, state: State, terminal: Terminal) -> Vec<Item> {
        let shifts = |item: &Item| match item.next(self.grammar) {
            None => terminal == self.grammar.end() && self.grammar.is_start(item.production),
            next => next == Some(terminal.into()),
        };
        self.items(state).into_iter().filter(shifts).collect()
    }

    fn items(&self, state: State) -> Vec<Item> {
        let (automaton, mut items) =
            (&self.table.automaton, self.table.kernel(state).collect::<Vec<_>>());
        for &(rule, _) in &automaton.core(self.table.nodes[state]).closure {
            items.extend(
                automaton.cores.productions[rule]
                    .iter()
                    .map(|&production| Item { production, dot: 0 }),
            );
        }
        items
    }

    fn choices(&self, conflict: &Conflict) -> [Choice; 2] {
        let reduce = |index: usize| {
            let production = conflict.reductions[index];
            let items =
                vec![Item { production, dot: self.grammar.alternative(production).symbols.len() }];
            Choice { action: Action::Reduce(production), items, example: None }
        };
        let shift = self
            .table
            .cell(conflict.state, conflict.terminal)
            .into_iter()
            .find(|action| !matches!(action, Action::Reduce(_)));
        let items = || self.shifting(conflict.state, conflict.terminal);
        [
            reduce(0),
            shift.map_or_else(
                || reduce(1),
                |action| Choice { action, items: items(), example: None },
            ),
        ]
    }

    /// The proof of ambiguity alone: see [`Explanation::ambiguity`].
    pub fn ambiguity(&self, conflict: &Conflict) -> Option<[Derivation; 2]> {
        let [first, second] = self.choices(conflict);
        ambiguity::search(self, first.items[0], &second.items, conflict.terminal)
    }

    /// Explains one of the table's conflicts.
    pub fn explain(&self, conflict: &Conflict) -> Explanation {
        let (mut path, mut prefix) = (vec![conflict.state], Vec::new());
        while let Some((parent, symbol)) = self.parents[path[path.len() - 1]] {
            path.push(parent);
            prefix.push(symbol);
        }
        path.reverse();
        prefix.reverse();
        let mut choices = self.choices(conflict);
        for choice in &mut choices {
            choice.example = context::example(self, &path, &choice.items, conflict.terminal);
        }
        let shares_prefix = choices.iter().all(|choice| {
            choice.example.as_ref().is_some_and(|example| example.split().0 == prefix)
        });
        let ambiguity = self.ambiguity(conflict);
        let actions = [choices[0].action, choices[1].action];
        let lookahead = (shares_prefix && ambiguity.is_none())
            .then(|| lookahead::needed(self, &path, actions, conflict.terminal))
            .flatten();
        Explanation { prefix, choices, ambiguity, lookahead }
    }
}
