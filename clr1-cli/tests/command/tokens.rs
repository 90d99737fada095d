//! The command runs the token forms that need no Rust.

use serde_json::Value;

use crate::{clr1, file};

const BLOCKS: &str = r##"
    %skip r"[ \t]+", Comment = r"^#[^\r\n]*";
    %pattern Digits = r"[0-9]+";
    %token Int = r"(?&Digits)", Float = r"(?&Digits)\.(?!\.)", Text = r#"[^"{\n]+"#;
    %verbatim Text;
    %indentation Newline Indent Dedent except "(" ")";
    Line -> Value Newline (Indent Line+ Dedent)?;
    Value -> Float | Int ".." Int | "(" Value ")" | '"' (Text | "{" Value "}")* '"';
"##;
const IMPLIED: &str = r#"
    %implied End before "}";
    Block -> "{" ("go" ~"on"? End | "on" End | Block)* "}";
"#;
const AFTER: &str = r#"
    %token Name = r"[a-z]+", End = "\n" after Name;
    Lines -> (Name ++ "+" End)+;
"#;
const BYTES: &str = r#"%bytes; %skip; %contextual r"(?s).."; Data -> b"\xff" r"(?s).."*;"#;

fn leaves(node: &Value) -> Vec<String> {
    match node["children"].as_array() {
        Some(children) => children.iter().flat_map(leaves).collect(),
        None => {
            let text = node["text"].as_str().filter(|text| !text.is_empty());
            vec![text.or(node["symbol"].as_str()).unwrap().to_owned()]
        }
    }
}

fn tokens(grammar: &str, input: &[u8]) -> String {
    let parsed = clr1(&["parse", file("g.clr1", grammar), file("input", input), "--format=json"]);
    leaves(&parsed.says(0, &[]).json()["tree"]).join("|")
}

#[test]
fn each_form_gives_its_tokens() {
    assert_eq!(
        tokens(BLOCKS, b"1.\n#\n \" a{(\n1..2)}\""),
        r#"1.|Newline|Indent|"| a|{|(|1|..|2|)|}|"|Newline|Dedent"#
    );
    assert_eq!(tokens(IMPLIED, b"{ go\non\ngo on }"), "{|go|End|on|End|go|on|End|}");
    assert_eq!(tokens(AFTER, b"\na +\n b \n\n"), "a|+|b|\n");
    assert_eq!(tokens(BYTES, b"\xff\xfe\0"), "\u{ff}|\u{fe}\0");
}

#[test]
fn a_trace_and_a_recovery_have_the_tokens_without_text() {
    let trace = clr1(&["parse", file("g.clr1", IMPLIED), "--trace", "--text", "{ go\non }"]).fine();
    assert!(trace.contains(r#""{" "go" End "on" End "}" $"#), "{trace}");
    let recovered =
        clr1(&["parse", file("g.clr1", BLOCKS), "--recover", "--text", "1.\n   2.\n  3."]);
    assert!(recovered.says(1, &["matches no outer block", ":3:3"]).out.contains("Float \"3.\""));
}

#[test]
fn samples_have_the_lines_that_their_grammar_needs() {
    for grammar in [BLOCKS, IMPLIED, AFTER] {
        let samples = clr1(&["sample", file("g.clr1", grammar), "--count=10", "--format=json"]);
        let samples = samples.json()["sentences"].take();
        let mut sentences = samples.as_array().unwrap().iter().map(|own| own.as_str().unwrap());
        for sentence in sentences.clone() {
            clr1(&["parse", "g.clr1", "--text", sentence]).fine();
        }
        assert!(sentences.any(|sentence| sentence.trim_end().contains('\n')), "{grammar}");
    }
    clr1(&["sample", file("g.clr1", BYTES)]).says(1, &["that is text"]);
}

#[test]
fn a_rewrite_keeps_the_forms_and_says_what_it_cannot_keep() {
    let input = b"1.\n \" a\"";
    let rewritten = clr1(&["transform", file("g.clr1", BLOCKS), "left-recursion"]).fine();
    assert_eq!(tokens(&rewritten, input), tokens(BLOCKS, input));
    clr1(&["transform", file("g.clr1", IMPLIED), "left-factor"]).says(0, &["each `~` is left out"]);
}
