//! Sets, traces, LL(1), classes and rewrites.

use std::process::Command;

use serde_json::{Value, json};

use crate::random::Random;
use crate::textbook::classroom;
use crate::{PAIRS, clr1, file, folder, run};

const EXPRESSIONS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | a\n";
const PREDICTIVE: &str =
    "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | a\n";

fn actions(report: &Value) -> Value {
    report["steps"].as_array().unwrap().iter().map(|step| step["action"].clone()).collect()
}

#[test]
#[ignore = "needs the shared folder"]
fn classes_sets_cells_and_traces_are_the_textbooks() {
    let sorted = |list: &Value| {
        list.as_array()
            .unwrap()
            .iter()
            .map(Value::to_string)
            .collect::<std::collections::BTreeSet<_>>()
    };
    for (path, answers) in classroom() {
        let ask =
            |arguments: &[&str]| clr1(&[arguments, &[&path, "--format=json"]].concat()).json();
        assert_eq!(sorted(&ask(&["classify"])["classes"]), sorted(&answers["classes"]), "{path}");
        for key in ["nullable", "first", "follow"] {
            assert_eq!(ask(&["sets"])[key], answers[key], "{key} of {path}");
        }
        assert_eq!(ask(&["table", "--algorithm=ll1"])["cells"], answers["ll1"], "{path}");
        for (input, expected) in answers["traces"].as_object().unwrap() {
            assert_eq!(
                &actions(&ask(&["parse", "--trace", "--text", input])),
                expected,
                "{input} in {path}"
            );
        }
    }
}

#[test]
fn sets_are_a_row_a_rule() {
    let sets = clr1(&["sets", file("e.txt", PREDICTIVE)]).fine();
    assert!(sets.contains("\nT' │ yes      │ *     │ + ) $\n"), "{sets}");
}

#[test]
fn a_trace_shows_every_step_up_to_the_error() {
    let trace = clr1(&["parse", file("pairs.txt", PAIRS), "--trace", "--text", "c d"])
        .says(1, &["expected"])
        .out;
    assert!(
        trace.ends_with("2    │ 0 c 3     │ d $   │ shift 4\n3    │ 0 c 3 d 4 │ $     │ error\n"),
        "{trace}"
    );
    // Weaker tables reduce before they notice.
    for algorithm in ["lalr", "slr", "lr0"] {
        let report = clr1(&[
            "parse",
            "pairs.txt",
            "--trace",
            "--text",
            "c d",
            "--format=json",
            "--algorithm",
            algorithm,
        ])
        .json();
        assert_eq!(actions(&report), json!(["s3", "s4", "r3", "r2", "error"]));
        assert_eq!(
            (&report["steps"][2]["stack"], &report["steps"][1]["input"]),
            (&json!([0, 3, 4]), &json!(["d", "$"]))
        );
    }
    assert!(
        clr1(&["parse", "pairs.txt", "--trace", "--text", "c x d"])
            .out
            .contains("│ x d $   │ error")
    );
    clr1(&["parse", "pairs.txt", "--trace", "--text", &"c".repeat(9000)])
        .says(1, &["2000000 symbols"]);
}

#[test]
fn a_trace_scans_by_context() {
    let name = file("let.clr1", r#"%token Name = r"[a-z]+"; %contextual "let"; S -> "let" Name;"#);
    for algorithm in ["canonical", "ll1"] {
        let report = clr1(&[
            "parse",
            name,
            "--trace",
            "--text",
            "let let",
            "--format=json",
            "--algorithm",
            algorithm,
        ])
        .json();
        assert_eq!(report["steps"][0]["input"], json!(["\"let\"", "Name", "$"]));
    }
}

#[test]
fn derivations_expand_from_either_side() {
    let derive = |side| {
        clr1(&["parse", file("pairs.txt", PAIRS), "--text", "c d d", "--derivation", side]).fine()
    };
    assert_eq!(derive("leftmost"), "   S\n=> C C\n=> c C C\n=> c d C\n=> c d d\n");
    assert_eq!(derive("rightmost"), "   S\n=> C C\n=> C d\n=> c C d\n=> c d d\n");
}

#[test]
fn the_predictive_parser_recovers_by_follow_sets() {
    let arguments = [
        "parse",
        file("e.txt", PREDICTIVE),
        "--algorithm=ll1",
        "--trace",
        "--format=json",
        "--text",
        ") a * + a",
        "--recover",
    ];
    let report = clr1(&arguments).says(1, &["found \")\"", "found \"+\""]).json();
    let expected = "error skip p1 p4 p8 match p5 match error pop p6 p2 match p4 p8 match p6 p3 acc";
    assert_eq!(actions(&report), expected.split(' ').collect::<Value>());
    assert_eq!(actions(&clr1(&arguments[..7]).json()), json!(["error"]));
}

#[test]
fn predictive_conflicts_are_marked_and_explained() {
    let table = clr1(&["table", file("e.txt", EXPRESSIONS), "--algorithm=ll1"])
        .says(1, &["e.txt:1:6", "left-recursive"])
        .out;
    assert!(table.contains("1/2"), "{table}");
    clr1(&["descent", "e.txt"]).says(1, &["LL(1) conflict in `E`"]);
    clr1(&["graph", "e.txt", "--algorithm=ll1"]).says(2, &["needs an LR algorithm"]);
}

#[test]
fn each_failed_class_has_a_witness() {
    let classes =
        clr1(&["classify", file("g.txt", "S -> A a A b | B b B a\nA -> ε\nB -> ε")]).fine();
    assert!(
        classes.starts_with("LL(1)    yes\nLR(0)    no   at the start, with `a` next:\n"),
        "{classes}"
    );
    assert!(classes.ends_with("`B -> •` reduces\nLALR(1)  yes\nLR(1)    yes\n"), "{classes}");
    assert!(
        clr1(&["classify", file("g.clr1", "%left x; E -> E x E | n;")])
            .fine()
            .contains("ambiguous")
    );
}

#[test]
fn rewrites_give_the_textbooks_results() {
    let transform = |text, step| clr1(&["transform", file("g.txt", text), step]).fine();
    assert_eq!(transform(EXPRESSIONS, "left-recursion"), PREDICTIVE);
    assert_eq!(
        transform("S -> A a | b\nA -> A c | S d | ε", "left-recursion"),
        "S -> A a | b\nA -> b d A' | A'\nA' -> c A' | a d A' | ε\n"
    );
    assert_eq!(
        transform("S -> i E t S | i E t S e S | a\nE -> b", "left-factor"),
        "S -> i E t S S' | a\nS' -> ε | e S\nE -> b\n"
    );
    assert_eq!(transform("S -> a S b | ε", "empty"), "S' -> S | ε\nS -> a S b | a b\n");
    assert_eq!(transform("S -> A | a\nA -> S | b", "unit"), "S -> b | a\nA -> a | b\n");
    assert_eq!(transform("S -> a | B\nB -> B b\nC -> c", "useless"), "S -> a\n");
    assert_eq!(transform("S -> S | k", "cycles"), "S -> k\n");
    clr1(&["transform", file("g.txt", "S -> S k"), "useless"]).says(1, &["derives nothing"]);
}

#[test]
fn a_rewritten_grammar_can_be_fed_back_in() {
    let yacc = "%token N\n%start list\n%%\n\
        epsilon: N | '|' | '\\'' | \"->\" | '$' | \"a b\" | \"list\";\n\
        list: list ',' epsilon | epsilon;";
    let own = r#"%token N = r"[0-9]+"; %skip " ";
        Item: u8 -> n:N { n.parse()? } | "(" List ")" { 0 };
        pub List: Vec<u8> -> Item ++ ",";"#;
    for (from, to, text, input) in [
        ("g.y", "again.txt", yacc, "N, |, ', ->, $, a b, list"),
        ("g.clr1", "again.clr1", own, "1, (22, 3)"),
    ] {
        clr1(&["transform", file(from, text), "left-recursion", "left-factor", "-o", to]).fine();
        clr1(&["parse", to, "--algorithm=ll1", "--text", input]).fine();
    }
}

#[test]
fn recursive_descent_agrees_with_both_tables() {
    let mut random = Random(8);
    let symbols = ["S", "type", "A'", "type", "A'", "a", "\\", "*/", "End"];
    let mut grammars = vec![PREDICTIVE.to_owned()];
    while grammars.len() < 6 {
        let mut side =
            || (0..random.below(4)).map(|_| random.pick(&symbols)).collect::<Vec<_>>().join(" ");
        let text: String = symbols[..3]
            .iter()
            .map(|rule| format!("{rule} -> {} | {}\n", side(), side()))
            .collect();
        let is_sound =
            |algorithm| clr1(&["check", file("g.txt", &text), algorithm]).errors.is_empty();
        if is_sound("--algorithm=ll1") && is_sound("--algorithm=canonical") {
            grammars.push(text);
        }
    }
    for text in grammars {
        clr1(&["descent", file("g.txt", &text), "-o", "parser.rs"]).fine();
        crate::compile("parser.rs");
        for sentence in clr1(&["sample", "g.txt", "--count=6"]).fine().lines() {
            let mut words: Vec<_> = sentence.split(' ').collect();
            words.remove(random.below(words.len()));
            for input in [sentence, &words.join(" ")] {
                let descent = run(&mut Command::new(folder().join("parser")), input.as_bytes());
                let [top_down, bottom_up] = ["ll1", "canonical"].map(|algorithm| {
                    clr1(&[
                        "parse",
                        "g.txt",
                        "--text",
                        input,
                        "--algorithm",
                        algorithm,
                        "--format=json",
                    ])
                    .json()
                });
                let plain = clr1(&["parse", "g.txt", "--text", input]);
                assert_eq!(
                    (descent.status, descent.out),
                    (plain.status, plain.out),
                    "{input} in {text}"
                );
                for key in ["/tree", "/errors/0/column", "/errors/0/expected"] {
                    assert_eq!(top_down.pointer(key), bottom_up.pointer(key), "{input} in {text}");
                }
            }
        }
    }
}

#[test]
fn whatever_a_rewrite_prints_reads_back() {
    let words = (0..25).map(|number| format!("word{number}")).collect::<Vec<_>>().join("|");
    for (grammar, input) in [
        (format!(r#"S -> S r"({words})" | S r"({words})!" | "x";"#), "x word24 word3!"),
        (format!(r#"S -> S "{words}" | "x";"#), &format!("x {words}")),
        (r###"S -> S r##"a"#"## | "x";"###.to_owned(), "x a\"#"),
        (
            r#"%contextual "gone" "x"; %sync "gone"; S -> S "x" | "x"; T -> "gone";"#.to_owned(),
            "x x",
        ),
        ("a_b: () -> a_b AB | AB; AB: () -> x;".to_owned(), "x x"),
    ] {
        clr1(&[
            "transform",
            file("g.clr1", &grammar),
            "useless",
            "left-recursion",
            "-o",
            "again.clr1",
        ])
        .fine();
        clr1(&["parse", "again.clr1", "--text", input]).fine();
    }
}
