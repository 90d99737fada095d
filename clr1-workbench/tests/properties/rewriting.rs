//! Grammars that clr1 writes out or converts, against what they came from.

use clr1_core::Algorithm;
use clr1_core::pack::Tuning;
use clr1_grammar::analysis::analyse;
use clr1_grammar::diagnostic::Code;

use super::{Built, Random, TOKENS, load, rounds, texts};
use clr1_grammar::notation::Notation;
use clr1_workbench::print::convert;
use clr1_workbench::run::Scanning;

fn language(built: &Built, texts: &[String]) -> Vec<bool> {
    let engine = built.engine(Tuning::default());
    texts.iter().map(|text| engine.parser().max_depth(300).parse(text).is_ok()).collect()
}

/// A term, and the rows of symbols that it stands for. Each list gets a rule in `lists`.
fn term(random: &mut Random, depth: usize, lists: &mut Vec<String>) -> (String, Vec<String>) {
    let form = if depth == 0 { 0 } else { random.below(9) };
    if form < 3 {
        let symbol = random.pick(&[&TOKENS[..], &["A"]].concat());
        return (symbol.to_owned(), vec![symbol.to_owned()]);
    }
    let (mut text, mut rows) = term(random, depth - 1, lists);
    if form != 3 && text.ends_with(['?', '*', '+', '"']) {
        (text, rows) = (format!("({text} b)"), rows.into_iter().map(|row| row + " b").collect());
    }
    if form == 3 {
        let (other, others) = row(random, 2, depth - 1, lists);
        return (
            format!("({text} | {other} c)"),
            rows.into_iter().chain(others.into_iter().map(|row| row + " c")).collect(),
        );
    }
    if form < 6 {
        return (format!("{text}?"), [vec![String::new()], rows].concat());
    }
    let name = format!("L{}", lists.len());
    let separator = if form == 8 { "d" } else { "" };
    let sides: Vec<_> =
        rows.iter().flat_map(|row| [row.clone(), format!("{name} {separator} {row}")]).collect();
    lists.push(format!("{name}: () -> {};", sides.join(" | ")));
    (
        text + ["+", "*", r#" ** "d""#][form - 6],
        if form == 6 { vec![name] } else { vec![String::new(), name] },
    )
}

fn row(
    random: &mut Random,
    length: usize,
    depth: usize,
    lists: &mut Vec<String>,
) -> (String, Vec<String>) {
    (0..1 + random.below(length)).fold((String::new(), vec![String::new()]), |(text, rows), _| {
        let (next, forms) = term(random, depth, lists);
        (
            format!("{text} {next}"),
            rows.iter()
                .flat_map(|row| forms.iter().map(move |form| format!("{row} {form}")))
                .collect(),
        )
    })
}

#[test]
fn operators_mean_what_their_written_out_forms_do() {
    let mut random = Random(11);
    let texts = texts(4);
    let mut count = 0;
    // Seven optionals make a tail.
    let long: Vec<_> = (0..128)
        .map(|bits| {
            (0..7)
                .filter(|bit| bits >> bit & 1 != 0)
                .map(|bit| format!(" t{bit}"))
                .collect::<String>()
        })
        .collect();
    for round in 0..rounds(250) {
        let mut lists = Vec::new();
        let (start, mut starts) = row(&mut random, 3, 2, &mut lists);
        let (inner, inners) = row(&mut random, 2, 1, &mut lists);
        let mut tail = "";
        if round % 10 == 0 && starts.len() < 4 {
            (tail, starts) = (
                "t0? t1? t2? t3? t4? t5? t6?",
                starts
                    .iter()
                    .flat_map(|row| long.iter().map(move |rest| format!("{row}{rest}")))
                    .collect(),
            );
        }
        let short = format!("S: () -> {start} {tail} | a a | e A; A: () -> {inner} | d;");
        let written = format!(
            "S: () -> {} | a a | e A; A: () -> {} | d; {}",
            starts.join(" | "),
            inners.join(" | "),
            lists.concat()
        );
        let Some(plain) = Built::sound(&written, Algorithm::Canonical) else { continue };
        let built = Built::sound(&short, Algorithm::Canonical)
            .unwrap_or_else(|| panic!("{short} has errors, and {written} has none"));
        assert_eq!(language(&built, &texts), language(&plain, &texts), "{short} against {written}");
        count += 1;
    }
    assert!(count > 50, "{count}");
}

#[test]
fn a_converted_grammar_makes_yaccs_choices() {
    let mut random = Random(13);
    let texts = texts(4);
    let mut with_conflicts = 0;
    for round in 0..rounds(250) {
        let (mut levels, mut rules) = random.parts(&[]);
        if round % 5 == 0 {
            levels.push("%no-default-prec".to_owned());
        }
        for side in rules.iter_mut().flat_map(|(_, sides)| sides) {
            *side += random.pick(&["", "", "", "", "", "", " %prec a", " %prec c", " {} b"]);
        }
        let rules: String =
            rules.iter().map(|(rule, sides)| format!("{rule}: {};\n", sides.join(" | "))).collect();
        let text = format!(
            "%token a b c d\n%expect 9999\n%expect-rr 9999\n{}\n%%\n{rules}",
            levels.join("\n")
        );
        let mut diagnostics = Vec::new();
        let mut loaded = load(Notation::Yacc, &text, &mut diagnostics).unwrap();
        let analysis = analyse(&mut loaded, &Default::default(), &mut diagnostics);
        if diagnostics.iter().any(|fault| fault.code == Code::Cycle && fault.is_error()) {
            continue;
        }
        let Some(table) = analysis.table else { continue };
        let converted = convert::to_clr1(&loaded, &table);
        let model = loaded.model;
        let result = Built::new(&converted, None).unwrap_or_else(|| panic!("{converted}"));
        // What yacc's choices lose is worth a warning, so that one is not silenced.
        let is_clean = result.diagnostics.iter().all(|own| own.code == Code::LostSentence);
        assert!(is_clean, "{text}\n{converted}\n{:?}", result.diagnostics);
        with_conflicts += usize::from(!table.conflicts().is_empty());
        let original = Built {
            scanning: Scanning::new(&model, analysis.scanner).unwrap(),
            model,
            program: loaded.program,
            table,
            diagnostics,
        };
        assert_eq!(language(&result, &texts), language(&original, &texts), "{text}\n{converted}");
    }
    assert!(with_conflicts > 20, "{with_conflicts}");
}
