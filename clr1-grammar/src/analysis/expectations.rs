//! Compares a yacc file's conflicts with its `%expect` and `%expect-rr`.

use clr1_core::{Production, Table};

use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::model::{Expectation, Model};

/// Says whether the file allows all its conflicts.
pub(super) fn check(model: &Model, table: &Table, diagnostics: &mut Vec<Diagnostic>) -> bool {
    let is_exact = model.expected.exact_under == Some(table.algorithm());
    for &(production, expectation) in model.expected.of_productions.iter().filter(|_| is_exact) {
        let found = counts_of(table, production);
        if found != allowed(expectation) {
            diagnostics.push(mismatch("this alternative", expectation, found));
        }
    }
    let found = [table.shift_reduce_count(), table.reduce_reduce_count()];
    let Some(expectation) = model.expected.of_file else { return found == [0, 0] };
    let allowed = allowed(expectation);
    let is_within = found[0] <= allowed[0] && found[1] <= allowed[1];
    let error = mismatch("the file", expectation, found);
    let warning = Diagnostic { severity: Severity::Warning, ..error.clone() };
    if expectation.shift_reduce.is_none() {
        let note = "without GLR, Bison ignores a lone `%expect-rr`, and settles them; take it out to have them explained";
        diagnostics.extend((!is_within).then(|| warning.note(note)));
        return true;
    }
    if !is_within {
        diagnostics.push(error);
    } else if is_exact && found[0] < allowed[0] {
        diagnostics.push(warning);
    }
    is_within
}

fn allowed(expectation: Expectation) -> [usize; 2] {
    [expectation.shift_reduce, expectation.reduce_reduce].map(Option::unwrap_or_default)
}

/// As Bison counts them: each cell with a shift, and each other reduction in a cell.
fn counts_of(table: &Table, production: Production) -> [usize; 2] {
    let own = table.conflicts().iter().filter(|conflict| conflict.reductions.contains(&production));
    own.fold([0, 0], |[shifts, reductions], conflict| {
        [shifts + usize::from(conflict.shift), reductions + conflict.reductions.len() - 1]
    })
}

fn mismatch(who: &str, expectation: Expectation, [shifts, reductions]: [usize; 2]) -> Diagnostic {
    let [first, second] = allowed(expectation);
    let message = format!(
        "there are {shifts} shift/reduce and {reductions} reduce/reduce conflicts, where {who} expects {first} and {second}"
    );
    Diagnostic::error(Code::Expect, expectation.place, message)
}
