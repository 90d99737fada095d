//! Random grammars in each style of EBNF, against a matcher that tries every way.

use std::collections::BTreeSet;

use clr1_core::classroom::Predictions;
use clr1_core::pack::Tuning;
use clr1_grammar::analysis::analyse;
use clr1_grammar::diagnostic::has_errors;
use clr1_grammar::model::Model;

use super::{Built, Random, TOKENS, load, rounds, texts};
use clr1_grammar::Loaded;
use clr1_grammar::notation::Notation;
use clr1_workbench::load::top_down_model;
use clr1_workbench::print::convert;
use clr1_workbench::print::rewritten;
use clr1_workbench::run::{Lexer, Scanning, Tree, top_down};
use clr1_workbench::views::{Shown, Style as TextStyle, TreeView, View};

enum Part {
    Token(&'static str),
    /// The rule `T`, which does not use itself.
    Inner,
    /// Choices, and `""`, `"?"`, `"*"` or `"+"`.
    Group(Vec<Vec<Part>>, &'static str),
}

fn row(random: &mut Random, depth: usize, may_nest: bool) -> Vec<Part> {
    let part = |_| match random.below(if depth == 0 { 4 } else { 7 }) {
        0 if may_nest => Part::Inner,
        0..=3 => Part::Token(random.pick(&TOKENS)),
        _ => {
            let sign = random.pick(&["", "?", "*", "+"]);
            let count = if sign.is_empty() { 2 } else { 1 + random.below(2) };
            Part::Group((0..count).map(|_| row(random, depth - 1, may_nest)).collect(), sign)
        }
    };
    (0..1 + depth).map(part).collect()
}

/// Where the row can end, if it starts at one of `places`.
fn ends(row: &[Part], inner: &[Part], text: &str, places: BTreeSet<usize>) -> BTreeSet<usize> {
    row.iter().fold(places, |places, part| match part {
        Part::Token(token) => places
            .into_iter()
            .filter(|&at| text[at..].starts_with(token))
            .map(|at| at + 1)
            .collect(),
        Part::Inner => ends(inner, inner, text, places),
        Part::Group(choices, sign) => {
            let turn = |from: &BTreeSet<usize>| -> BTreeSet<usize> {
                choices.iter().flat_map(|choice| ends(choice, inner, text, from.clone())).collect()
            };
            let mut found = turn(&places);
            while ["*", "+"].contains(sign) && !turn(&found).is_subset(&found) {
                found.extend(turn(&found));
            }
            if ["?", "*"].contains(sign) {
                found.extend(places);
            }
            found
        }
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Course,
    Wirth,
    Iso,
    W3c,
}

fn write(row: &[Part], style: Style) -> String {
    let part = |part: &Part| match part {
        Part::Token(token) if style == Style::Course => token.to_string(),
        Part::Token(token) => format!("\"{token}\""),
        Part::Inner => "T".to_owned(),
        Part::Group(choices, sign) => {
            let inside =
                choices.iter().map(|choice| write(choice, style)).collect::<Vec<_>>().join(" | ");
            match (*sign, style) {
                ("", _) | (_, Style::W3c) | ("+", Style::Course | Style::Wirth) => {
                    format!("({inside}){sign}")
                }
                ("?", _) => format!("[ {inside} ]"),
                ("*", _) => format!("{{{inside}}}"),
                _ => format!("{{ {inside} }}-"),
            }
        }
    };
    row.iter().map(part).collect::<Vec<_>>().join(if style == Style::Iso { ", " } else { " " })
}

fn file(start: &[Part], inner: &[Part], style: Style) -> String {
    let start = write(start, style);
    let inner = write(inner, style);
    match style {
        Style::Course => format!("S --> {start}\nT --> {inner}\n"),
        Style::Wirth => format!("S = {start} . T =\n {inner} ."),
        Style::Iso => format!("(* S = ; *)\nS = {start};\nT = {inner};"),
        Style::W3c => format!("[1] S ::= {start} /* | */\n[2] T\n    ::= {inner}"),
    }
}

/// `None` if it has conflicts.
fn built(mut loaded: Loaded) -> Option<Built> {
    let model = &loaded.model;
    let table = clr1_core::Table::new(&model.grammar, model.algorithm, 2_000).ok()?;
    if !table.conflicts().is_empty() {
        return None;
    }
    let mut diagnostics = Vec::new();
    let analysis = analyse(&mut loaded, &Default::default(), &mut diagnostics);
    let model = &loaded.model;
    let scanning = Scanning::new(model, analysis.scanner)?;
    if has_errors(&diagnostics) {
        return None;
    }
    Some(Built { model: loaded.model, program: loaded.program, table, scanning, diagnostics })
}

fn shown(tree: &Tree, model: &Model) -> Vec<u8> {
    let mut text = Vec::new();
    TreeView { model, tree: Shown::Parsed(tree) }.write_text(TextStyle::Plain, &mut text).unwrap();
    text
}

#[test]
fn each_form_of_a_grammar_has_its_language() {
    let mut random = Random(23);
    let texts = texts(5);
    let mut counts = [0; 3];
    for round in 0..rounds(400) {
        let start = row(&mut random, 2, true);
        let inner = row(&mut random, 1, false);
        let text =
            file(&start, &inner, [Style::Course, Style::Wirth, Style::Iso, Style::W3c][round % 4]);
        let read = |text: &str| {
            load(Notation::Ebnf, text, &mut Vec::new()).unwrap_or_else(|| panic!("{text}"))
        };
        let Some(bottom_up) = built(read(&text)) else { continue };
        let extended = read(&text);
        let converted = convert::to_clr1(&extended, &bottom_up.table);
        let as_clr1 = Built::sound(&converted, bottom_up.model.algorithm)
            .unwrap_or_else(|| panic!("{converted}"));
        let predicted = top_down_model(&extended).unwrap();
        let printed = built(read(&rewritten::ebnf(&predicted.grammar, &predicted, false)));
        let predictions = Predictions::new(&predicted.grammar);
        let top_down = predictions
            .conflicts()
            .next()
            .is_none()
            .then(|| built(Loaded { model: predicted, ..extended }).unwrap());
        let plain = Tuning { skip_units: false, ..Tuning::default() };
        let others: Vec<_> =
            [&as_clr1].into_iter().chain(&printed).map(|other| other.engine(plain)).collect();
        let engine = bottom_up.engine(plain);
        for input in &texts {
            let expected = ends(&start, &inner, input, [0].into()).contains(&input.len());
            let tree = engine.parser().parse(input).ok();
            assert_eq!(tree.is_some(), expected, "{input:?} in\n{text}");
            if !expected && random.below(20) > 0 {
                continue;
            }
            assert!(
                others.iter().all(|other| other.parser().parse(input).is_ok() == expected),
                "{input:?} in\n{text}"
            );
            if let Some(Built { model, scanning, .. }) = &top_down {
                let lexer = Lexer::new(model, None, scanning);
                let settings = top_down::Settings::default();
                let (outcome, _) = top_down::parse(
                    &model.grammar,
                    &predictions,
                    &lexer,
                    input.as_bytes(),
                    settings,
                )
                .unwrap();
                let own = outcome.tree.map(|tree| shown(&tree, model));
                assert_eq!(
                    own,
                    tree.map(|tree| shown(&tree, &bottom_up.model)),
                    "{input:?} in\n{text}"
                );
                counts[2] += usize::from(expected);
            }
            counts[1] += usize::from(expected);
        }
        counts[0] += 1;
    }
    assert!(counts[0] > 50 && counts[1] > 200 && counts[2] > 50, "{counts:?}");
}
