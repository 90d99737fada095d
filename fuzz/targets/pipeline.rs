//! What lies behind the readers. Each byte is a word of a grammar, so most inputs get to a parser.

#![no_main]

use clr1_core::classroom::{Predictions, Rewrite};
use clr1_core::pack::Tuning;
use clr1_grammar::diagnostic::has_errors;
use clr1_grammar::files;
use clr1_workbench::run::interpreter::Engine;
use clr1_workbench::run::scanning::Scanning;
use clr1_workbench::run::trace;

const WORDS: [&str; 32] = [
    "a",
    "b",
    "c",
    "d",
    "a",
    "b",
    "S",
    "A",
    "B",
    "|",
    "|",
    "; S ->",
    "; A ->",
    "; B ->",
    "; #[inline] B ->",
    "c?",
    "A?",
    "a*",
    "B+",
    "(a | A b)",
    "A ** d",
    "error",
    "$",
    "%prec a",
    "%shift b",
    "%reduce c",
    "r\"a+b\"",
    "; %left a; S ->",
    "; %nonassoc b c; S ->",
    "; %contextual \"ab\"; A -> \"ab\"",
    "; %sync d; A ->",
    "Twice<A>",
];
const ALGORITHMS: [&str; 5] = ["canonical", "ielr", "lalr", "slr", "lr0"];

libfuzzer_sys::fuzz_target!(|data: (u8, &[u8], &[u8])| {
    let (choice, words, letters) = (usize::from(data.0), data.1, data.2);
    let words: Vec<_> = words.iter().take(40).map(|&byte| WORDS[usize::from(byte) % 32]).collect();
    let text = format!(
        "%algorithm {}; S -> {}; A -> d; B -> c; Twice<X> -> X X;",
        ALGORITHMS[choice % 5],
        words.join(" ")
    );
    let (options, mut diagnostics) = (clr1_fuzz::options(), Vec::new());
    let Some(checked) = files::check(&text, &options, &mut diagnostics) else { return };
    let rewrites = [
        Rewrite::Empty,
        Rewrite::Unit,
        Rewrite::Cycles,
        Rewrite::LeftRecursion,
        Rewrite::LeftFactor,
    ];
    drop(rewrites[choice / 5 % 5].apply(&checked.model.grammar));
    if has_errors(&diagnostics) {
        return;
    }
    let (model, table) = (&checked.model, checked.analysis.table.unwrap());
    let scanning = Scanning::new(model, checked.analysis.scanner).unwrap();
    let engine =
        Engine::new(model, &table, &scanning, Tuning { dense: choice < 128, ..Tuning::default() });
    let input: String =
        letters.iter().map(|&byte| b"abcdab ?"[usize::from(byte) % 8] as char).collect();
    let parser = engine.parser().max_depth(2_000).max_repair_steps(2_000);
    let (first, all) = (parser.parse(&input).err(), parser.recover(&input).errors);
    assert_eq!(first.is_some(), !all.is_empty(), "{input:?} in {text}");
    if let Ok(trace) = trace::bottom_up(&model.grammar, &table, &scanning, &input) {
        let is_error = matches!(trace.steps.last().unwrap().deed, trace::Deed::Error);
        assert_eq!(is_error, first.is_some(), "{input:?} in {text}");
    }
    let predictions = Predictions::new(&model.grammar);
    if predictions.conflicts().next().is_none() {
        drop(trace::top_down((&model.grammar, &predictions, &scanning), &input, true, false));
    }
});
