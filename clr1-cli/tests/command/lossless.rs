//! `clr1 parse --lossless`.

use serde_json::{Value, json};

use crate::{clr1, file};

const GRAMMAR: &str = r##"
    %skip r"\s+", Comment = r"#[^\n]*";
    %token Name = r"[a-z]+";
    Pair -> key:Name Sign value:Name;
    #[inline]
    Sign -> "=";
"##;

#[test]
fn a_faulty_input_has_its_whole_tree() {
    let grammar = file("g.clr1", GRAMMAR);
    let run = clr1(&["parse", grammar, "--lossless", "--text", "é a= #c"]);
    let expected = r##"Pair 0..8
  error 0..2 "é"
  skipped 2..3 " "
  key: Name 3..4 "a"
  Sign 4..5
    "=" 4..5
  value: Name 5..5 missing
  skipped 5..6 " "
  Comment 6..8 "#c"
"##;
    assert_eq!((run.status, run.out.as_str()), (1, expected));

    let run = clr1(&["parse", grammar, "--lossless", "--text", "a=", "--format", "json"]);
    let leaf = |symbol, text: &str, start: usize| {
        let end = start + text.len();
        json!({"symbol": symbol, "start": start, "end": end, "text": text})
    };
    let sign = json!({"symbol": "Sign", "start": 1, "end": 2, "children": [leaf("\"=\"", "=", 1)]});
    let children = [leaf("Name", "a", 0), sign, leaf("Name", "", 2)];
    let object: Value = run.out.parse().unwrap();
    assert_eq!(
        object["tree"],
        json!({"symbol": "Pair", "start": 0, "end": 2, "children": children})
    );
    assert_eq!((&object["accepted"], &object["errors"][0]["column"]), (&json!(false), &json!(3)));
}

#[test]
fn any_notation_and_any_depth_will_do() {
    let grammar = file("g.txt", "S -> ( S ) | x");
    let input = file("input", format!("\u{feff}{}x{} $", "(".repeat(50_000), ")".repeat(50_000)));
    let run = clr1(&["parse", grammar, input, "--lossless", "--format", "json"]);
    assert!(run.out.contains(r#"{"symbol":"error","start":100005,"end":100006,"text":"$"}"#));
    assert_eq!(run.out.matches(r#""symbol":"S""#).count(), 50_001);
    clr1(&["parse", grammar, "--lossless", "--text", "x", "--algorithm", "ll1"]).says(1, &["LR"]);
}

#[test]
fn too_many_bindings_are_refused() {
    let rules: String = (0..16_001).map(|number| format!(" b{number}:x")).collect();
    let grammar = file("g.clr1", format!("S: () -> {rules};"));
    clr1(&["parse", grammar, "--lossless", "--text", "x"]).says(1, &["16000 names of bindings"]);
}
