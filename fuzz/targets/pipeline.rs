//! What lies behind the readers. Each byte is a word of a grammar, so most inputs get to a parser.

#![no_main]

use clr1_core::classroom::{Predictions, Rewrite};
use clr1_core::pack::Tuning;
use clr1_grammar::diagnostic::has_errors;
use clr1_grammar::files;
use clr1_workbench::run::{
    Interpreter, Lexer, LosslessParser, Parts, Scanning, StepKind, bottom_up, top_down,
};

const WORDS: [&str; 49] = [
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
    "%shift",
    "%reduce",
    "%lookahead",
    "%prefer",
    "%prefer a",
    "; %lookahead; S ->",
    "r\"a+b\"",
    "; %left a; S ->",
    "; %nonassoc b c; S ->",
    "; %contextual \"ab\"; A -> \"ab\"",
    "; %sync d; A ->",
    "Twice<A>",
    "~a",
    "~B",
    "r\"^b|c+(?!a*d)\"",
    "; %verbatim r\"[^b]+\"; A -> a r\"[^b]+\"",
    "; %token e = r\"\\n\" after a b; %token a b c d; A -> e",
    "; %indentation N I D except c d; S -> a N (I S D)?",
    "; %implied E before b; B -> E",
    "; %bytes; A ->",
    "; %skip r\" \", Remark = r\"\\?[^\\n]*\"; A ->",
    "; %spanned; %visit; %tree; B ->",
    "x:(a _:B)*",
];
const ALGORITHMS: [&str; 5] = ["canonical", "ielr", "lalr", "slr", "lr0"];
const REWRITES: [Rewrite; 5] =
    [Rewrite::Empty, Rewrite::Unit, Rewrite::Cycles, Rewrite::LeftRecursion, Rewrite::LeftFactor];
const LETTERS: [char; 10] = ['a', 'b', 'c', 'd', 'a', 'b', ' ', '?', '\n', '\n'];
const MAX_WORDS: usize = 40;

fn pick<T: Copy>(choices: &[T], byte: u8) -> T {
    choices[usize::from(byte) % choices.len()]
}

/// `choice` picks the algorithm, the rewrite and the layout of the table.
fn run(choice: u8, words: &[u8], letters: &[u8]) {
    let algorithm = pick(&ALGORITHMS, choice);
    let words: Vec<_> = words.iter().take(MAX_WORDS).map(|&byte| pick(&WORDS, byte)).collect();
    let words = words.join(" ");
    let text = format!("%algorithm {algorithm}; S -> {words}; A -> d; B -> c; Twice<X> -> X X;");

    let mut diagnostics = Vec::new();
    let Some(checked) = files::check(&text, &clr1_fuzz::options(), &mut diagnostics) else {
        return;
    };
    let model = &checked.model;
    drop(pick(&REWRITES, choice / ALGORITHMS.len() as u8).apply(&model.grammar));
    if has_errors(&diagnostics) {
        return;
    }
    let table = &checked.analysis.table.unwrap();
    let scanning = &Scanning::new(model, checked.analysis.scanner).unwrap();
    let parts = Parts { model, program: &checked.program, table, scanning };
    let tuning = Tuning { dense: choice < 128, ..Tuning::default() };
    let input: String = letters.iter().map(|&byte| pick(&LETTERS, byte)).collect();
    compare_parsers(parts, tuning, &input, &text);
}

fn compare_parsers(parts: Parts, tuning: Tuning, input: &str, text: &str) {
    let interpreter = Interpreter::new(parts, tuning);
    let parser = interpreter.parser().max_depth(2_000).max_repair_steps(2_000);
    let first = parser.parse(input).err();
    let all = parser.recover(input).errors;
    assert_eq!(first.is_some(), !all.is_empty(), "{input:?} in {text}");

    let lossless = LosslessParser::new(parts);
    let (nodes, errors) = lossless.parse(input.as_bytes());
    assert_eq!(errors.is_empty(), all.is_empty(), "{input:?} in {text}");
    let outline = nodes.iter().map(|node| (node.depth, node.span.clone()));
    clr1_fuzz::check_nesting(input, outline);

    let grammar = &parts.model.grammar;
    let lexer = &Lexer::new(parts.model, Some(parts.table), parts.scanning);
    let exact = Interpreter::new(parts, Tuning { skip_units: false, ..tuning });
    let choices = exact.choices(input.as_bytes());
    if !all.iter().any(clr1_fuzz::is_tie)
        && let Ok(trace) = bottom_up::trace(grammar, parts.table, lexer, input.as_bytes(), &choices)
    {
        let is_error = matches!(trace.steps.last().unwrap().kind, StepKind::Error);
        assert_eq!(is_error, first.is_some(), "{input:?} in {text}");
    }
    let predictions = Predictions::new(grammar);
    if predictions.conflicts().next().is_none() {
        let settings = top_down::Settings { recovers: true, traces: false };
        drop(top_down::parse(grammar, &predictions, lexer, input.as_bytes(), settings));
    }
}

libfuzzer_sys::fuzz_target!(|data: (u8, &[u8], &[u8])| run(data.0, data.1, data.2));
