//! Compares a yacc file's conflicts with its `%expect` and `%expect-rr`.

use clr1_core::{Production, Table};

use crate::diagnostic::{Code, Diagnostic};
use crate::model::Model;
use crate::syntax::Expectation;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Counts {
    shift_reduce: usize,
    reduce_reduce: usize,
}

impl Counts {
    fn expected(expectation: Expectation) -> Self {
        Counts {
            shift_reduce: expectation.shift_reduce.unwrap_or(0),
            reduce_reduce: expectation.reduce_reduce.unwrap_or(0),
        }
    }

    fn of_table(table: &Table) -> Self {
        Counts {
            shift_reduce: table.shift_reduce_count(),
            reduce_reduce: table.reduce_reduce_count(),
        }
    }

    /// As Bison counts them: each cell with a shift, and each other reduction in a cell.
    fn of_production(table: &Table, production: Production) -> Self {
        let mut counts = Counts::default();
        for conflict in table.conflicts().iter().filter(|own| own.reductions.contains(&production))
        {
            counts.shift_reduce += usize::from(conflict.shift);
            counts.reduce_reduce += conflict.reductions.len() - 1;
        }
        counts
    }
}

/// Whether the grammar allows all the conflicts that it has.
pub(super) fn allow_conflicts(
    model: &Model,
    table: &Table,
    diagnostics: &mut Vec<Diagnostic>,
) -> bool {
    // A GLR parser's counts are those of its forks, which need no allowance.
    if model.lookahead.is_some() {
        return table.conflicts().is_empty();
    }
    let is_exact = model.expected.exact_under == Some(table.algorithm());
    if is_exact {
        for &(production, expectation) in &model.expected.of_productions {
            let found = Counts::of_production(table, production);
            if found != Counts::expected(expectation) {
                diagnostics.push(mismatch("this alternative", expectation, found));
            }
        }
    }

    let found = Counts::of_table(table);
    let Some(expectation) = model.expected.of_file else { return found == Counts::default() };
    let expected = Counts::expected(expectation);
    let is_within = found.shift_reduce <= expected.shift_reduce
        && found.reduce_reduce <= expected.reduce_reduce;
    let error = mismatch("the file", expectation, found);
    if expectation.shift_reduce.is_none() {
        if !is_within {
            diagnostics.push(error.softened().note(
                "without GLR, Bison ignores a lone `%expect-rr`, and settles them; take it out to \
                 have them explained",
            ));
        }
        return true;
    }
    if !is_within {
        diagnostics.push(error);
    } else if is_exact && found.shift_reduce < expected.shift_reduce {
        diagnostics.push(error.softened());
    }
    is_within
}

fn mismatch(who: &str, expectation: Expectation, found: Counts) -> Diagnostic {
    let expected = Counts::expected(expectation);
    let message = format!(
        "there are {} shift/reduce and {} reduce/reduce conflicts, where {who} expects {} and {}",
        found.shift_reduce, found.reduce_reduce, expected.shift_reduce, expected.reduce_reduce
    );
    Diagnostic::error(Code::Expect, expectation.place, message)
}
