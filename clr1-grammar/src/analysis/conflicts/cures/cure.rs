//! A cure that has been tried, and what it costs.

use clr1_core::explain::{Entry, Parser};
use clr1_core::{Production, Terminal};

use crate::analysis::conflicts::case::Case;
use crate::analysis::conflicts::trial::Fixed;
use crate::diagnostic::Help;
use crate::edit::Edit;

/// One that chooses a reading.
pub(super) struct Choosing {
    pub(super) help: Help,
    /// A sentence that the parser then refuses, if one was found.
    pub(super) lost: Option<Vec<Terminal>>,
    /// Whether the productions that it rules against can still be used somewhere.
    pub(super) keeps_productions: bool,
}

impl Choosing {
    /// `advice` is a sentence without its end, and `lines` are what to write.
    pub(super) fn new(
        case: Case,
        fixed: &Fixed,
        advice: &str,
        lines: &[String],
        edits: Vec<Edit>,
    ) -> Self {
        let mut entries = Vec::new();
        for conflict in &case.cause.conflicts {
            let (state, terminal) = (conflict.state, conflict.terminal);
            let actions = case.table.cell(state, terminal).into_iter();
            entries.extend(actions.map(|action| Entry { state, terminal, action }));
        }
        let grammar = &fixed.model.grammar;
        let lost = case.explainer.lost_sentence(&entries, Parser { grammar, table: &fixed.table });
        let unused = newly_unused(case, fixed);

        let mut text = advice.to_owned();
        if let Some(production) = unused {
            text += &format!(
                ". The parser then never reduces `{}`",
                case.model().show_production(production)
            );
        }
        if let Some(sentence) = &lost {
            let who = if unused.is_some() { ", and" } else { ". The parser then" };
            text += &format!("{who} refuses `{}`", case.model().show_tokens(sentence));
        }
        Choosing { help: help(&text, lines, edits), lost, keeps_productions: unused.is_none() }
    }
}

/// `advice` is a sentence without its end, and `lines` are what to write.
pub(super) fn help(advice: &str, lines: &[String], edits: Vec<Edit>) -> Help {
    let text = lines.iter().fold(format!("{advice}:"), |text, line| text + "\n    " + line);
    Help { text, edits }
}

/// A production of the cause that the parser never reduces after the cure.
fn newly_unused(case: Case, fixed: &Fixed) -> Option<Production> {
    if fixed.model.grammar.production_count() != case.grammar().production_count() {
        // Lists have been copied, so the numbers differ.
        return None;
    }
    let unused = fixed.table.never_reduced(&fixed.model.grammar);
    if unused.is_empty() {
        return None;
    }
    let before = case.table.never_reduced(case.grammar());
    let mut parties = case.cause.conflicts.iter().flat_map(|conflict| case.table.parties(conflict));
    parties.find(|own| unused.contains(own) && !before.contains(own))
}
