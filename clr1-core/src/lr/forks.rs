//! Which reading wins where lookahead leaves several.
//!
//! Two readings of a text part at a fork, and join again where one rule has matched one stretch in
//! both. The higher *rank* of the two productions that end there wins. Between equal ranks, the
//! higher *preference* of the two choices at the fork does. If that is equal too, the text is
//! ambiguous.

use super::action::{Action, Conflict, State};
use super::table::Table;
use crate::grammar::{Grammar, MarkKind, Production, Terminal};

/// A production that is preferred may both end at a fork and go on there. It then ends.
const PREFERRED_REDUCTION: u32 = 2;
const PREFERRED_SHIFT: u32 = 1;

impl Table {
    /// The entries of a cell as a parser numbers them: the one that shifts or accepts is first.
    #[doc(hidden)]
    pub fn choices(&self, state: State, terminal: Terminal) -> Vec<Action> {
        let mut actions = self.cell(state, terminal);
        if let Some(Action::Shift(_)) = actions.last() {
            actions.rotate_right(1);
        }
        actions
    }

    /// Those that a parser may take: all of a fork's, and of a conflict's only yacc's choice.
    #[doc(hidden)]
    pub fn entries_in_use(&self, state: State, terminal: Terminal) -> Vec<Action> {
        if self.is_fork(state, terminal) {
            self.choices(state, terminal)
        } else {
            self.action(state, terminal).into_iter().collect()
        }
    }

    /// That of one entry of a fork.
    #[doc(hidden)]
    pub fn preference(&self, grammar: &Grammar, fork: &Conflict, action: Action) -> u32 {
        let is_preferred = |production| {
            let mut marks = grammar.alternative(production).marks_on(fork.terminal);
            marks.any(|kind| kind == MarkKind::Prefer)
        };
        match action {
            Action::Reduce(production) if is_preferred(production) => PREFERRED_REDUCTION,
            Action::Shift(_)
                if self.parties(fork).skip(fork.reductions.len()).any(is_preferred) =>
            {
                PREFERRED_SHIFT
            }
            _ => 0,
        }
    }

    /// The productions that a cell reduces by, and then those that it shifts for.
    #[doc(hidden)]
    pub fn parties(&self, cell: &Conflict) -> impl Iterator<Item = Production> + use<> {
        let mut parties = cell.reductions.clone();
        if cell.shift {
            parties.extend(self.shifting(cell.state, cell.terminal));
        }
        parties.into_iter()
    }

    /// That of each production. One that is preferred at a fork within it or at its end has none,
    /// since the two could disagree, as they would on a dangling `else`.
    #[doc(hidden)]
    pub fn ranks(&self, grammar: &Grammar) -> Vec<u32> {
        let mut ranks: Vec<_> =
            grammar.productions().map(|production| grammar.alternative(production).rank).collect();
        for fork in self.forks() {
            let is_under_way = |production: &Production| {
                fork.reductions.contains(production)
                    || self.kernel(fork.state).any(|item| item.production == *production)
            };
            for production in self.parties(fork).filter(is_under_way) {
                let mut marks = grammar.alternative(production).marks_on(fork.terminal);
                if marks.any(|kind| kind == MarkKind::Prefer) {
                    ranks[production] = 0;
                }
            }
        }
        ranks
    }
}
