//! Turns errors into warnings, where the work can go on in spite of them.

use clr1_core::Table;
use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::model::Model;

/// A yacc file gets the parser that Bison would make, and no more warnings than Bison would give.
pub(super) fn take_yaccs_choices(model: &Model, table: &Table, diagnostics: &mut Vec<Diagnostic>) {
    if !model.notation.follows_yacc() {
        return;
    }
    diagnostics.retain(|diagnostic| !Code::WARNINGS.contains(&diagnostic.code));
    if model.lookahead.is_some() {
        excuse_ambiguous_forks(diagnostics);
    } else if model.expected.of_file.is_none() {
        settle_conflicts(table, diagnostics);
    }
}

/// Bison's GLR parser finds an ambiguity only in the input that has it.
fn excuse_ambiguous_forks(diagnostics: &mut Vec<Diagnostic>) {
    let Some(first) = diagnostics.iter().find(|diagnostic| diagnostic.code.is_conflict()) else {
        return;
    };
    let warning = Diagnostic::warning(first.code, first.place, first.message.clone())
        .note("an input with two readings is an error; `clr1 check` explains it");
    diagnostics.retain(|diagnostic| !diagnostic.code.is_conflict());
    diagnostics.push(warning);
}

/// Puts one warning in place of the conflicts.
fn settle_conflicts(table: &Table, diagnostics: &mut Vec<Diagnostic>) {
    let Some(first) = diagnostics.iter().find(|diagnostic| diagnostic.code.is_conflict()) else {
        return;
    };
    let message = format!(
        "{} shift/reduce and {} reduce/reduce conflicts are settled as yacc does",
        table.shift_reduce_count(),
        table.reduce_reduce_count()
    );
    let warning = Diagnostic::warning(Code::Expect, first.place, message)
        .note("the shift wins, or else the earliest production; `clr1 check` explains them");
    diagnostics.retain(|diagnostic| !diagnostic.code.is_conflict());
    diagnostics.push(warning);
}

/// Puts one warning in place of the errors that only keep the grammar from having a parser. Says
/// whether there were any.
pub(super) fn excuse_ambiguity(model: &Model, diagnostics: &mut Vec<Diagnostic>) -> bool {
    let Some(first) = diagnostics.iter().find(|diagnostic| is_ambiguity(model, diagnostic)) else {
        return false;
    };
    let warning = Diagnostic::warning(first.code, first.place, first.message.clone())
        .note("the grammar has no parser until this is mended; `clr1 check` explains it");
    diagnostics.retain(|diagnostic| !is_ambiguity(model, diagnostic));
    diagnostics.push(warning);
    true
}

fn is_ambiguity(model: &Model, diagnostic: &Diagnostic) -> bool {
    let counts = match diagnostic.code {
        Code::Cycle | Code::EmptyRepetition | Code::Duplicate => !model.notation.follows_yacc(),
        code => code.is_conflict(),
    };
    counts && diagnostic.is_error()
}
