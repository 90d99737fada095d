//! Holds the two trees of an ambiguity to the table, whose precedence may rule one out.

use super::derivation::Derivation;
use crate::grammar::{Grammar, Production, Symbol, Terminal};
use crate::lr::{Action, State, Stepper, Table};

/// The most states that are tried as the one in which the trees begin.
const MAX_STARTS: usize = 64;

/// What a parser does to build a tree.
#[derive(Clone, Copy)]
enum Move {
    Push(Symbol),
    Reduce(Production),
}

/// Whether from some state both trees can be built, with a fork on `terminal` at their point.
pub(super) fn can_build_both(
    grammar: &Grammar,
    table: &Table,
    trees: &[Derivation; 2],
    terminal: Terminal,
) -> bool {
    let (before, _) = trees[0].split();
    let root = trees[0].node(trees[0].root()).symbol;
    let moves = trees.each_ref().map(moves);
    let comes_to_fork = |&start: &State| {
        let at_point = before.iter().try_fold(start, |state, &own| table.successor(state, own));
        table.successor(start, root).is_some()
            && at_point.is_some_and(|own| table.is_fork(own, terminal))
    };
    table.states().filter(comes_to_fork).take(MAX_STARTS).any(|start| {
        grammar.terminals().any(|last| {
            let replay = Replay { grammar, table, last };
            moves.iter().all(|moves| replay.can_make(start, moves))
        })
    })
}

fn moves(tree: &Derivation) -> Vec<Move> {
    let mut moves = Vec::new();
    let mut pending = vec![tree.root()];
    while let Some(id) = pending.pop() {
        let node = tree.node(id);
        moves.push(node.production.map_or(Move::Push(node.symbol), Move::Reduce));
        pending.extend(&node.children);
    }
    moves.reverse();
    moves
}

struct Replay<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    /// The terminal after the tree.
    last: Terminal,
}

impl Replay<'_> {
    fn can_make(&self, start: State, moves: &[Move]) -> bool {
        let stepper = Stepper::new(self.grammar, self.table);
        let mut stack = vec![start];
        moves.iter().enumerate().all(|(index, &own)| {
            let top = stack[stack.len() - 1];
            match own {
                Move::Push(symbol) => {
                    self.table.successor(top, symbol).map(|next| stack.push(next)).is_some()
                }
                Move::Reduce(production) => {
                    let action = Action::Reduce(production);
                    let mut lookaheads = self.lookaheads(&moves[index..]).into_iter();
                    lookaheads.any(|next| self.table.cell(top, next).contains(&action))
                        && stepper.apply(&mut stack, action).is_some()
                }
            }
        })
    }

    /// The terminals that can come first in what these moves push.
    fn lookaheads(&self, moves: &[Move]) -> Vec<Terminal> {
        let pushed = moves.iter().filter_map(|&own| match own {
            Move::Push(symbol) => Some(symbol),
            Move::Reduce(_) => None,
        });
        let rest: Vec<_> = pushed.chain([self.last.into()]).collect();
        self.table.sets().first_of(&rest).iter().collect()
    }
}
