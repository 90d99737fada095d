//! Each fix that a conflict's report offers, pasted into the grammar's text.

use std::collections::BTreeSet;

use clr1_core::{Algorithm, Table};
use clr1_grammar::analysis::analyse;
use clr1_grammar::diagnostic::{Code, Diagnostic, has_errors};
use clr1_grammar::model::Model;
use clr1_grammar::notation::Notation;
use clr1_grammar::place::File;
use clr1_grammar::{MacroInput, Options, edit};

use super::{Built, Random, load, rounds};

/// Does what the help's text says, as its reader would.
fn paste(grammar: &str, help: &str) -> String {
    let mut text = grammar.to_owned();
    for line in help.lines().skip(1).map(str::trim) {
        let alternative =
            help.split_once("add this to `").and_then(|(_, rest)| rest.split_once('`'));
        let line = alternative.map_or(line.to_owned(), |(own, _)| format!("{own} {line}"));
        match line.split(' ').collect::<Vec<_>>()[..] {
            ["#[inline]", rule, _] => {
                text = text.replace(&format!("{rule}: ()"), &format!("#[inline] {rule}: ()"))
            }
            [rule, "->", ..] => {
                let (alternative, marks) = line.split_at(line.find(" %").unwrap());
                text = with_marks(&text, rule, &alternative[rule.len() + 4..], marks);
            }
            [_, "…", token, leader, _] => {
                let joined = |line: &str| match line.starts_with('%')
                    && line.contains(&format!(" {leader}"))
                {
                    true => line.replace(';', &format!(" {token};\n")),
                    false => format!("{line}\n"),
                };
                text = text.lines().map(joined).collect();
            }
            _ => text += &line,
        }
    }
    text
}

/// Adds marks to an alternative, in a grammar that has a line for each rule.
fn with_marks(grammar: &str, rule: &str, symbols: &str, marks: &str) -> String {
    let head = format!("{rule}: () -> ");
    let marked = |side: &str| {
        let plain = side.replace("%empty", "");
        let is_meant = plain.split('%').next().unwrap().trim() == symbols.trim_matches('ε');
        if is_meant { format!("{side}{marks}") } else { side.to_owned() }
    };
    let lines = grammar.lines().map(|line| match line.split_once(&head) {
        Some((before, sides)) => {
            let sides: Vec<_> = sides.trim_end_matches(';').split(" | ").map(marked).collect();
            format!("{before}{head}{};\n", sides.join(" | "))
        }
        None => format!("{line}\n"),
    });
    lines.collect()
}

/// Whether conflicts are gone or have lost entries, and none is new.
fn has_fewer(before: &Conflicts, after: &Conflicts) -> bool {
    let is_known = |(token, entries): &(String, BTreeSet<String>)| {
        before.iter().any(|known| known.0 == *token && entries.is_subset(&known.1))
    };
    after.iter().all(is_known) && !before.is_subset(after)
}

type Conflicts = BTreeSet<(String, BTreeSet<String>)>;

/// Each conflict as its token and its entries, in words that survive a change of the grammar.
fn conflicts(model: &Model, table: &Table) -> Conflicts {
    let each = table.conflicts().iter().map(|conflict| {
        let reductions = conflict.reductions.iter().map(|&own| model.written(own).text.clone());
        let entries = reductions.chain(conflict.shift.then(|| "shift".to_owned()));
        (model.grammar.name(conflict.terminal).to_owned(), entries.collect())
    });
    each.collect()
}

#[test]
fn a_fix_removes_a_conflict_and_adds_none() {
    let mut random = Random(17);
    let mut kinds = BTreeSet::new();
    for round in 0..rounds(120) {
        let grammar = random.grammar(&["S"]);
        let algorithm = if round % 3 == 0 { Algorithm::Slr } else { Algorithm::Canonical };
        let Some(built) = Built::new(&grammar, Some(algorithm)) else { continue };
        for report in built
            .diagnostics
            .iter()
            .filter(|report| matches!(report.code, Code::ShiftReduce | Code::ReduceReduce))
        {
            for help in
                report.helps.iter().map(|help| &help.text).filter(|help| help.contains('\n'))
            {
                let text = paste(&grammar, help);
                let fixed = Built::new(
                    &text,
                    if help.contains("%algorithm") { None } else { Some(algorithm) },
                )
                .unwrap_or_else(|| panic!("{text}"));
                let before = conflicts(&built.model, &built.table);
                let after = conflicts(&fixed.model, &fixed.table);
                assert!(has_fewer(&before, &after), "{help} on\n{grammar}");
                kinds.extend(
                    help.split_whitespace()
                        .rfind(|word| word.starts_with(['%', '#']))
                        .map(String::from),
                );
            }
        }
    }
    assert!(
        ["#[inline]", "%algorithm", "%left", "%lookahead", "%prefer", "%reduce", "%shift"]
            .iter()
            .all(|&kind| kinds.contains(kind)),
        "{kinds:?}"
    );
}

/// The grammar's conflicts, and the text after each fix that it is offered.
fn conflicts_and_fixes(notation: Notation, text: &str) -> Option<(Conflicts, Vec<String>)> {
    let mut diagnostics = Vec::new();
    let mut loaded = load(notation, text, &mut diagnostics)?;
    let table = analyse(&mut loaded, &Options::default(), &mut diagnostics).table?;
    let (reports, others): (Vec<_>, Vec<_>) =
        diagnostics.into_iter().partition(|own| own.code.is_conflict());
    let fixes =
        reports.iter().flat_map(|report| &report.helps).filter(|help| !help.edits.is_empty());
    let texts = fixes.map(|help| edit::apply(File::only(text), &help.edits));
    (!has_errors(&others)).then(|| (conflicts(&loaded.model, &table), texts.collect()))
}

/// With options, lists and rules with parameters, some of which cannot be inlined.
fn extended_grammar(random: &mut Random) -> String {
    let algorithm = random.pick(&["", "", "%algorithm slr;\n"]);
    let grammar = random.grammar(&["S", "a?", "b+", "L<a>", "M<c>"]);
    format!("{algorithm}{grammar}L<X>: () -> X | d L<b>;\nM<X>: () -> X | X d")
}

#[test]
fn the_edits_of_a_fix_leave_fewer_conflicts_and_no_error() {
    let mut random = Random(29);
    let mut counts = [0; 2];
    for round in 0..rounds(300) {
        let (notation, text) = if round % 2 == 0 {
            (Notation::Clr1, extended_grammar(&mut random))
        } else {
            let (levels, rules) = random.parts(&["S a S", "S b S"]);
            let rules: String = rules
                .iter()
                .map(|(rule, sides)| format!("{rule}: {};\n", sides.join(" | ")))
                .collect();
            (Notation::Yacc, format!("%token a b c d\n{}\n%%\n{rules}", levels.join("\n")))
        };
        let Some((before, fixes)) = conflicts_and_fixes(notation, &text) else { continue };
        for fixed in fixes {
            let (after, _) =
                conflicts_and_fixes(notation, &fixed).unwrap_or_else(|| panic!("{fixed}"));
            assert!(has_fewer(&before, &after), "{fixed}\nfrom\n{text}");
            counts[round % 2] += 1;
        }
    }
    assert!(counts[0] > 50 && counts[1] > 3, "{counts:?}");
}

#[test]
fn the_macro_is_offered_the_fixes_that_a_file_is() {
    let helps = |diagnostics: &[Diagnostic]| -> Vec<String> {
        diagnostics.iter().flat_map(|own| &own.helps).map(|help| help.text.clone()).collect()
    };
    let mut random = Random(31);
    let mut fixes = 0;
    for _ in 0..rounds(150) {
        let text = extended_grammar(&mut random);
        let mut of_file = Vec::new();
        let mut of_macro = Vec::new();
        clr1_grammar::files::check(&text, &Options::default(), &mut of_file);
        clr1_grammar::check(MacroInput(text.parse().unwrap()), &Options::default(), &mut of_macro);
        assert_eq!(helps(&of_macro), helps(&of_file), "{text}");
        fixes += of_macro
            .iter()
            .flat_map(|own| &own.helps)
            .filter(|help| !help.edits.is_empty())
            .count();
    }
    assert!(fixes > 30, "{fixes}");
}
