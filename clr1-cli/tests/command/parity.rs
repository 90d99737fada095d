//! `clr1 parse` against compiled parsers. `tests/optimisations` does this on random grammars.

use serde_json::{Value, json};

use crate::{clr1, file};

/// The parser of a grammar, and its text as `GRAMMAR`.
macro_rules! compiled {
    ($($grammar:tt)*) => {
        clr1::grammar! { $($grammar)* }
        pub const GRAMMAR: &str = stringify!($($grammar)*);
    };
}

mod maps {
    compiled! {
        %token Int = r"[0-9]+";
        Value -> Int | "{" (Int ":" Value) ** "," "}" => Map;
    }
}

fn recovered_tree(grammar: &str, text: &str) -> String {
    clr1(&["parse", file("g.clr1", grammar), "--recover", "--text", text]).says(1, &[]).out
}

#[test]
fn a_missing_value_is_one_error_however_long_the_rest_is() {
    let grammar = file("maps.clr1", maps::GRAMMAR);
    for entries in [10, 100] {
        let text = format!("{{0: {}}}", ", 1: 1".repeat(entries));
        let compiled = maps::parser().recover(&text);
        let run = clr1(&["parse", grammar, "--recover", "--format=json", "--text", &text]);
        let answer = run.says(1, &[]).json();

        let errors = compiled.errors.iter().map(|error| {
            json!({
                "message": error.message().to_string(),
                "line": error.line(),
                "column": error.column(),
                "expected": error.expected(),
                "found": error.found(),
            })
        });
        assert_eq!(answer["errors"], Value::from_iter(errors));
        assert_eq!(compiled.errors.len(), 1);
        assert_eq!(answer["errors"][0]["message"], r#"missing Int before ",""#);

        let children = answer["tree"]["children"].as_array().unwrap();
        let kept = children.iter().filter(|child| child["symbol"] == "Value").count();
        assert_eq!(kept, entries);
        assert!(matches!(compiled.value, Some(maps::Value::Map(all)) if all.len() == kept));
    }
}

#[test]
fn an_inserted_literal_is_in_the_tree() {
    let grammar = r#"%token N = r"[0-9]+"; L -> "[" N ** "," "]";"#;
    let tree = "L\n  \"[\"\n  N \"1\"\n  \",\"\n  N \"2\"\n  \"]\"\n";
    assert_eq!(recovered_tree(grammar, "[1, 2"), tree);
}

#[test]
fn a_token_does_not_take_in_what_was_dropped_after_it() {
    let grammar = r#"%ignore_case; %token N = r"[0-9]+"; S -> "var" ("=" N)? ";";"#;
    assert_eq!(recovered_tree(grammar, "VAR = ;"), "S\n  \"var\" \"VAR\"\n  \";\"\n");
}

#[test]
fn skipped_unit_productions_are_in_the_tree() {
    let grammar = r#"
        %token N = r"[0-9]+";
        Sum: u32 -> Product | a:Sum "+" b:Product { a + b };
        Product: u32 -> Atom | a:Product "*" b:Atom { a * b };
        Atom: u32 -> n:N { n.parse()? };
    "#;
    assert_eq!(recovered_tree(grammar, "1 +"), "Sum\n  Product\n    Atom\n      N \"1\"\n");
}

#[test]
fn a_rule_of_which_nothing_is_kept_shows_as_an_error() {
    let grammar = r#"%token N = r"[0-9]+"; S: () -> "<" Check ">"; Check: () -> n:N { drop(n) };"#;
    assert_eq!(recovered_tree(grammar, "<>"), "S\n  \"<\"\n  error\n  \">\"\n");
}

#[test]
fn a_predictive_parser_words_its_errors_as_the_others_do() {
    let grammar = file("g.clr1", r#"%token N = r"[0-9]+" as "number"; S -> "(" S ")" | N;"#);
    for text in ["(1 2", "((", "(\n?? 1", ""] {
        let parse = |algorithm| {
            clr1(&["parse", grammar, "--format=json", "--text", text, "--algorithm", algorithm])
        };
        assert_eq!(parse("ll1").says(1, &["--> <text>:"]), parse("canonical"));
    }
}
