//! Turns a table into the arrays that the `clr1` crate runs on. `clr1-encoding` says what each word
//! means, and this module decides what goes where.
//!
//! # The idea
//!
//! 1. Each state becomes a sparse row (`rows`). Its reduction with the most lookaheads is its
//!    *default reduction*, and takes no cells.
//! 2. Gotos are sent past unit productions that only pass a value on (`units`). This adds rows.
//! 3. Each cell is encoded (`encode`). A shift to a state that can only reduce is *fused* with that
//!    reduction, which saves the engine a step. A fork gets `hints`, by which the next token
//!    often decides it at once.
//! 4. A small table is written out whole. The rows of a large one are laid over each other
//!    (`displace`), and equal rows are kept once.
//!
//! # An example
//!
//! The LALR table of `Sum -> Sum + Term | Term` and `Term -> n` has six states:
//!
//! | State | After | Cells | Default reduction | Gotos |
//! |---|---|---|---|---|
//! | 0 | | `n`: shift 3 | | `Sum`: 1, `Term`: 2 |
//! | 1 | `Sum` | `+`: shift 4, `$`: accept | | |
//! | 2 | `Term` | | `Sum -> Term` | |
//! | 3 | `n` | | `Term -> n` | |
//! | 4 | `Sum +` | `n`: shift 3 | | `Term`: 5 |
//! | 5 | `Sum + Term` | | `Sum -> Sum + Term` | |
//!
//! State 3 can only reduce, so both shifts of `n` are fused with `Term -> n`. If `Sum -> Term`
//! passes its value on, the goto on `Term` in state 0 leads to an added row 6, which has the cells
//! of state 1. Displaced, states 0 and 4 share their actions, as do rows 1 and 6.
//!
//! # Invariants
//!
//! - Row *n* is state *n*, and added rows come after all states. So the textbook's table can be
//!   read back from the arrays.
//! - A row's cells are in terminal order, one for each terminal, and none is on a lookahead of the
//!   default reduction.
//! - A cell that `%nonassoc` made an error is kept, since the default reduction would fill its gap.
//!
//! # What it does not guarantee
//!
//! The arrays are not the smallest possible. A packed parser shifts the same tokens as its table,
//! but it may reduce on a token that it then refuses, unless [`Packed::exact`] says otherwise.

mod displace;
mod encode;
mod hints;
mod options;
mod packed;
mod rows;
mod units;

pub use clr1_encoding::table::MAX_SYMBOLS;
pub use encode::pack;
pub use options::{Tuning, Values};
pub use packed::{Packed, Uses};

#[cfg(test)]
mod tests {
    use clr1_encoding::entry::Entry;
    use clr1_encoding::table::{Columns, DisplacedRow};
    use clr1_encoding::words::Words;

    use super::*;
    use crate::grammar::{Definition, Grammar, Production, Terminal};
    use crate::lr::{Algorithm, Table};

    const SUM_IS_TERM: Production = Production::new(2);
    const TERM_IS_N: Production = Production::new(3);

    struct PassesOnTerm;

    impl Values for PassesOnTerm {
        fn has_value(&self, _: Terminal) -> bool {
            false
        }

        fn passes_on(&self, production: Production) -> bool {
            production == SUM_IS_TERM
        }
    }

    #[test]
    fn the_opening_example_is_true() {
        let rules = [("Sum", vec!["Sum", "+", "Term"]), ("Sum", vec!["Term"]), ("Term", vec!["n"])];
        let grammar = Grammar::new(Definition::from_names(&rules));
        let table = Table::new(&grammar, Algorithm::Lalr, 100).unwrap();
        let tuning = Tuning { dense: false, ..Tuning::default() };
        let packed = pack(&grammar, &table, &PassesOnTerm, tuning);
        let rows = Words::new(Words::encode(&packed.rows).leak());
        let actions = |row| DisplacedRow::read_actions(rows, row);
        let n = 1;
        let term = Columns { actions: packed.terminals }.nonterminal(1) as usize;

        assert_eq!(packed.states, 6);
        assert_eq!(DisplacedRow::read_default(rows, 2), Entry::reduce(SUM_IS_TERM.0));
        assert_eq!(packed.cells[actions(0) + n], Entry::fused(TERM_IS_N.0, false).encode());
        assert_eq!(packed.targets[actions(0) + n], 3);

        let goto = DisplacedRow::read_gotos(rows, 0) + term;
        assert_eq!((packed.targets[goto], packed.cells[goto]), (2, 6));
        assert_eq!(actions(0), actions(4));
        assert_eq!(actions(1), actions(6));
    }
}
