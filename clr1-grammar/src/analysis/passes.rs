#[path = "cycles.rs"]
mod circles;
pub mod conflicts;
mod contests;
mod expectations;
mod structure;
mod warnings;

use clr1_core::sorting::sort_by_key;
use clr1_core::{Algorithm, Table, TooLarge, Usefulness, pack};

pub use self::structure::huge_empty_tree;
use crate::Options;
use crate::diagnostic::{Code, Diagnostic, Severity, has_errors};
use crate::model::{Model, Notation};
use crate::scanner::Scanner;

#[derive(Debug, Default)]
pub struct Analysis {
    /// There is one even with conflicts, and for yacc and textbook grammars even with cycles.
    pub table: Option<Table>,
    pub scanner: Option<Scanner>,
}

/// Unless `is_whole`, parts of the grammar are missing, and only its patterns are checked.
pub fn analyse(
    model: &Model,
    is_whole: bool,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Analysis {
    let was_sound = is_whole && !has_errors(diagnostics);
    let scanner = model.lexicon.as_ref().and_then(|lexicon| Scanner::new(lexicon, diagnostics));
    let mut table = None;
    if is_whole {
        let (usefulness, mut faults) = (Usefulness::new(&model.grammar), Vec::new());
        structure::check(model, &usefulness, &mut faults);
        let can_start = model.grammar.starts().iter().all(|&start| usefulness.is_productive(start));
        let may_be_settled = model.has_precedence()
            && faults.iter().all(|fault| fault.code == Code::Cycle || !fault.is_error());
        let is_worth_building =
            !has_errors(&faults) || may_be_settled || can_start && model.notation != Notation::Clr1;
        if was_sound && is_worth_building {
            table = build(model, options).map_err(|error| diagnostics.push(*error)).ok();
        }
        table.iter().for_each(|table| excuse_cycles(model, table, &mut faults));
        let is_sound = !has_errors(&faults);
        diagnostics.append(&mut faults);
        if was_sound && is_sound {
            warnings::of_grammar(model, &usefulness, diagnostics);
            table.iter().for_each(|table| judge(model, table, options, diagnostics));
            if let (Some(table), Some(scanner), Some(lexicon)) = (&table, &scanner, &model.lexicon)
            {
                contests::report(model, table, scanner.contests(lexicon), diagnostics);
            }
        }
    }
    if !was_sound {
        // What looks unused may be used by what is broken.
        diagnostics.retain(|diagnostic| diagnostic.code != Code::UnusedRule);
    }
    tidy(model, diagnostics);
    Analysis { table, scanner }
}

fn build(model: &Model, options: &Options) -> Result<Table, Box<Diagnostic>> {
    let limit = |message| Diagnostic::error(Code::Limit, model.place(), message);
    if model.grammar.terminal_count() + model.grammar.nonterminal_count() > pack::MAX_SYMBOLS {
        return Err(limit(format!(
            "the grammar has more than {} tokens and rules",
            pack::MAX_SYMBOLS
        ))
        .into());
    }
    Table::new(&model.grammar, model.algorithm, options.max_states).map_err(|excess: TooLarge| {
        let error = limit(format!("the {} parser is too large: it has {excess}", model.algorithm));
        Box::new(match (model.algorithm, model.notation) {
            (Algorithm::Canonical, notation) => {
                let flag = if notation == Notation::Clr1 { "" } else { " (on the command line, `--algorithm ielr`)" };
                error
                    .note("canonical LR(1) copies a state for each set of tokens that can follow it")
                    .help(format!("`%algorithm ielr;`{flag} gives the same parser in far fewer states"))
            }
            _ => error.help("look for rules whose alternatives overlap over a long stretch: each combination is a state"),
        })
    })
}

/// A cycle does no harm if its conflicts are settled so that the parser never goes round it: by
/// precedence, or by yacc's own choices.
fn excuse_cycles(model: &Model, table: &Table, faults: &mut Vec<Diagnostic>) {
    let is_cycle = |fault: &Diagnostic| fault.code == Code::Cycle;
    let is_yacc = model.notation == Notation::Yacc;
    let is_settled = is_yacc || model.has_precedence() && table.conflicts().is_empty();
    if !is_settled || !faults.iter().any(is_cycle) || circles::may_go_round(&model.grammar, table) {
        return;
    }
    faults.retain(|fault| is_yacc || !is_cycle(fault));
    for fault in faults.iter_mut().filter(|fault| is_cycle(fault)) {
        fault.severity = Severity::Warning;
        fault.notes.push("with yacc's choices, the parser never goes round it".to_owned());
    }
}

fn judge(model: &Model, table: &Table, options: &Options, diagnostics: &mut Vec<Diagnostic>) {
    if expectations::check(model, table, diagnostics) {
        return warnings::of_table(model, table, diagnostics);
    }
    diagnostics
        .extend(conflicts::report(model, table, options).into_iter().map(|(report, _)| report));
}

/// Drops allowed warnings and repeats. Errors come first, then conflicts as reported, then warnings.
fn tidy(model: &Model, diagnostics: &mut Vec<Diagnostic>) {
    let mut seen = std::collections::HashSet::new();
    diagnostics.retain(|diagnostic| {
        let is_conflict = matches!(diagnostic.code, Code::ShiftReduce | Code::ReduceReduce);
        !model.allowed.contains(&diagnostic.code)
            && (is_conflict || seen.insert((diagnostic.place.order(), diagnostic.message.clone())))
    });
    sort_by_key(diagnostics, |diagnostic| {
        let (group, (line, column)) = match (diagnostic.code, diagnostic.severity) {
            (Code::ShiftReduce | Code::ReduceReduce | Code::MoreConflicts, _) => (1, (0, 0)),
            (_, Severity::Error) => (0, diagnostic.place.order()),
            (_, Severity::Warning) => (2, diagnostic.place.order()),
        };
        group << 62 | (line as u64) << 32 | column as u64
    });
}
