//! IELR(1), after Denny and Malloy: LALR's states, split where a merge would change a winner.
//!
//! # The idea
//!
//! LALR merges all canonical states that have one core, its *isocores*. That changes what the
//! parser does with a sentence only in a cell where several actions then compete. So:
//!
//! 1. Build the LALR automaton, and find its contested cells.
//! 2. Follow each cell backwards (`annotations`). Each core on the way gets an *annotation*, which
//!    says which of its kernel items would bring which reduction into the cell, if they had the
//!    cell's terminal as a lookahead. The walk stops where the lookaheads cannot change the winner.
//! 3. Build the states again from the start (`split`), with only the lookaheads that annotations
//!    ask about. A new state merges into an isocore if no annotation tells them apart.
//! 4. Find the full lookaheads of those states, as LALR does.
//!
//! # An example
//!
//! ```text
//! S -> a A c | a B d | b A d | b B c      A -> x y      B -> x y
//! ```
//!
//! LALR has one state `{A -> x y •, B -> x y •}`, in which both reduce on `c` and on `d`. Its
//! annotation for `c` says that `A` takes part if kernel item 0 has `c`, and `B` if item 1 has.
//! The same holds one step back, in `{A -> x • y, B -> x • y}`. Another step back, after `a`, `A`
//! always takes part and `B` never, so the walk ends there.
//!
//! After `a x` the two items have the lookaheads `c` and `d`, so `A` would win on `c`. After `b x`
//! they have `d` and `c`, so `B` would. These two cannot merge, and neither can their successors.
//! LALR's 14 states become 16, and its two conflicts are gone.
//!
//! # Invariants
//!
//! - An annotation has a reduction that depends on the lookaheads. Its reductions are in
//!   production order, as precedence needs them.
//! - A condition names at least one kernel item, and each once. Equal annotations therefore have
//!   equal keys, and the backward walk ends.
//! - A core without annotations is never split.
//! - An isocore's lookaheads only grow, and it is queued again whenever they do. So the forward
//!   walk ends, and by then each isocore has a successor of the right core for each transition.
//!
//! # What it does not guarantee
//!
//! The automaton is not the smallest that would do: a state merges into the first isocore that
//! fits. The parser does what the canonical one does on every sentence, but on a faulty input it
//! may reduce further before it finds the error at the same token.
//!
//! Unlike the paper, this reads lookahead dependencies from the cores' formulas, and checks each
//! merge for its result instead of assuming that equal winners stay equal.

mod annotations;
mod split;
mod verdict;

pub(super) use split::build;
pub(super) use verdict::Merging;

#[cfg(test)]
mod tests {
    use crate::grammar::{Definition, Grammar};
    use crate::lr::{Algorithm, Table};

    #[test]
    fn the_opening_example_is_true() {
        let grammar = Grammar::new(Definition::from_names(&[
            ("S", vec!["a", "A", "c"]),
            ("S", vec!["a", "B", "d"]),
            ("S", vec!["b", "A", "d"]),
            ("S", vec!["b", "B", "c"]),
            ("A", vec!["x", "y"]),
            ("B", vec!["x", "y"]),
        ]));
        let lalr = Table::new(&grammar, Algorithm::Lalr, 100).unwrap();
        assert_eq!((lalr.state_count(), lalr.conflicts().len()), (14, 2));
        let ielr = Table::new(&grammar, Algorithm::Ielr, 100).unwrap();
        assert_eq!((ielr.state_count(), ielr.conflicts().len()), (16, 0));
    }
}
