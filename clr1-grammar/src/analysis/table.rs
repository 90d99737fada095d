//! Builds the table, or says which limit it passes.

use clr1_core::{Algorithm, Table, TooLarge, pack};

use crate::diagnostic::{Code, Diagnostic};
use crate::model::Model;

pub(super) fn build(
    model: &Model,
    algorithm: Algorithm,
    max_states: usize,
) -> Result<Table, Box<Diagnostic>> {
    let grammar = &model.grammar;
    if grammar.terminal_count() + grammar.nonterminal_count() > pack::MAX_SYMBOLS {
        let message = format!("the grammar has more than {} tokens and rules", pack::MAX_SYMBOLS);
        return Err(Diagnostic::error(Code::Limit, model.place(), message).into());
    }
    Table::new(grammar, algorithm, max_states)
        .map_err(|excess| too_large(model, algorithm, excess).into())
}

fn too_large(model: &Model, algorithm: Algorithm, excess: TooLarge) -> Diagnostic {
    let message = format!("the {algorithm} parser is too large: it has {excess}");
    let error = Diagnostic::error(Code::Limit, model.place(), message);
    if algorithm != Algorithm::Canonical {
        return error.help(
            "look for rules whose alternatives overlap over a long stretch: each combination is a \
             state",
        );
    }
    let flag = if model.notation.has_directives() {
        ""
    } else {
        " (on the command line, `--algorithm ielr`)"
    };
    error
        .note("canonical LR(1) copies a state for each set of tokens that can follow it")
        .help(format!("`%algorithm ielr;`{flag} gives the same parser in far fewer states"))
}
