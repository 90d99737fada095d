//! Warns where a weak algorithm lets precedence refuse sentences.
//!
//! LALR, SLR and LR(0) give a state the lookaheads of others. Precedence may then choose a
//! reduction for a token that only the shift could take there, and no conflict shows.

use clr1_core::explain::{Explainer, Parser, lost_entries};
use clr1_core::{Action, Algorithm, Table};

use crate::diagnostic::{Code, Diagnostic};
use crate::model::Model;

/// The most entries for which a sentence is sought.
const MAX_ENTRIES: usize = 8;

pub(super) fn warn_of_lost_sentences(
    model: &Model,
    table: &Table,
    max_states: usize,
) -> Option<Diagnostic> {
    let grammar = &model.grammar;
    let algorithm = table.algorithm();
    if algorithm >= Algorithm::Ielr
        || model.allowed.contains(&Code::LostSentence)
        || table.decisions().is_empty()
    {
        return None;
    }
    let exact = table.rebuild(grammar, Algorithm::Ielr, max_states).ok()?;
    let merged = Parser { grammar, table };
    let entries = lost_entries(Parser { grammar, table: &exact }, merged);
    if entries.is_empty() {
        return None;
    }
    let explainer = Explainer::new(grammar, &exact);
    let (entry, sentence) = entries
        .iter()
        .take(MAX_ENTRIES)
        .find_map(|&entry| Some((entry, explainer.lost_sentence(&[entry], merged)?)))?;

    let production = match entry.action {
        Action::Reduce(production) => production,
        _ => *exact.shifting(entry.state, entry.terminal).first()?,
    };
    let message = format!("the {algorithm} parser refuses a sentence that the exact one accepts");
    let token = grammar.name(entry.terminal);
    let warning = Diagnostic::warning(Code::LostSentence, model.written(production).place, message)
        .label(format!("precedence rules this out on `{token}`, even where nothing else can come"))
        .note(format!("it refuses: {}", model.show_tokens(&sentence)));
    let cure =
        if model.notation.has_directives() { "%algorithm ielr;" } else { "%define lr.type ielr" };
    Some(warning.help(format!("use:\n    {cure}")))
}
