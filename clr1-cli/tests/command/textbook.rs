//! Classroom grammars.

use serde_json::{Value, json};

use crate::{PAIRS, clr1, file, read, shared};

/// Each shared grammar's path, with its right answers.
pub fn classroom() -> Vec<(String, Value)> {
    let entries = std::fs::read_dir(shared("textbook")).unwrap().map(|entry| entry.unwrap().path());
    let all: Vec<_> = entries
        .filter(|path| path.extension().is_some_and(|extension| extension == "txt"))
        .map(|path| {
            (path.display().to_string(), read(path.with_extension("json")).parse().unwrap())
        })
        .collect();
    assert!(all.len() >= 11);
    all
}

#[test]
#[ignore = "needs the shared folder"]
fn the_four_tables_match_cell_for_cell() {
    for (path, answers) in classroom() {
        for algorithm in ["canonical", "lalr", "slr", "lr0"] {
            let table = clr1(&["table", &path, "--algorithm", algorithm, "--format", "json"]);
            assert_eq!(table.json()["states"], answers[algorithm], "{path} under {algorithm}");
            let holds = answers["classes"].as_array().unwrap().contains(&json!(algorithm));
            assert_eq!(table.status, i32::from(!holds), "{path} under {algorithm}");
        }
    }
}

#[test]
fn the_table_is_laid_out_as_in_the_books() {
    let table = clr1(&["table", file("pairs.txt", PAIRS)]).fine();
    assert!(table.starts_with("state │ c   d   $   │ S  C\n"), "{table}");
    assert!(table.contains("\n0     │ s3  s4      │ 1  2\n1     │         acc │\n"), "{table}");
    assert!(table.ends_with("1. S -> C C\n2. C -> c C\n3. C -> d\n"), "{table}");
}

#[test]
fn states_list_the_kernel_first() {
    let states = clr1(&["states", file("pairs.txt", PAIRS)]).fine();
    let expected =
        "state 3\n    C -> c • C, c/d\n  + C -> • c C, c/d\n  + C -> • d, c/d\n  on C go to 8\n";
    assert!(states.contains(expected), "{states}");
}

#[test]
fn every_way_to_write_a_grammar_gives_one_table() {
    let table = |name, text: &str, more: &[&str]| {
        clr1(&[&["table", file(name, text), "--format=csv"], more].concat()).fine()
    };
    let expected = table("plain.txt", "S -> a S b | A\nA -> | c\n", &[]);
    for text in [
        "S → a S b\n  | A\nA ::= ε | c",
        "# a comment\nS --> a S b\n// another\nS -> A\nA -> λ\nA -> 'c'",
        "Grammar 4.1\n1. S\u{a0}⟶\u{a0}“a” S ‘b’\n2. S -> A\n(3) A -> epsilon\n(4) A -> c\n",
    ] {
        assert_eq!(table("other.txt", text, &[]), expected, "{text}");
    }
    assert_eq!(table("compact.txt", "S->aSb|A\nA->ε|c", &["--compact"]), expected);
}

#[test]
fn symbols_run_together_get_a_warning_that_names_the_flag() {
    clr1(&["check", file("pairs.txt", "S -> CC\nC -> cC | d")]).says(0, &["`CC`", "--compact"]);
}

#[test]
fn a_faulty_line_is_shown_at_its_place() {
    clr1(&["check", file("bad.txt", "S -> a B\nB = b\n")])
        .says(1, &["bad.txt:2:1", "B = b", "no arrow"]);
}

#[test]
fn an_unknown_token_is_named_with_the_known_ones() {
    clr1(&["parse", file("pairs.txt", PAIRS), "--text", "c x d"])
        .says(1, &["\"x\"", "the tokens are c d"]);
}

#[test]
fn only_merged_states_have_the_conflict() {
    let name = file(
        "merge.txt",
        "S -> P . | Q .\nP -> get K | get V !\nQ -> put V | put K !\nK -> id\nV -> id",
    );
    for algorithm in ["canonical", "ielr"] {
        clr1(&["check", name, "--algorithm", algorithm]).fine();
    }
    for algorithm in ["lalr", "slr", "lr0"] {
        clr1(&["check", name, "--algorithm", algorithm]).says(1, &["reduce/reduce", "LR(1)"]);
    }
}

#[test]
fn merging_loses_no_sentence_under_ielr() {
    let name = file("lost.clr1", r#"%left x; S -> "<" R x | ">" R y; R -> x | x x;"#);
    for (algorithm, status) in [("canonical", 0), ("ielr", 0), ("lalr", 1), ("slr", 1)] {
        clr1(&["parse", name, "--algorithm", algorithm, "--text", "> x x y"]).says(status, &[]);
        clr1(&["parse", name, "--algorithm", algorithm, "--text", "< x x"]).fine();
    }
}

#[test]
fn the_expected_tokens_are_exact_under_each_algorithm() {
    let name = file("exact.txt", "S -> V . | [ V ] | < V >\nV -> id");
    for algorithm in ["canonical", "ielr", "lalr", "slr", "lr0"] {
        let run =
            clr1(&["parse", name, "--algorithm", algorithm, "--text", "[ id >", "--format=json"]);
        assert_eq!(run.json()["errors"][0]["expected"], json!(["\"]\""]), "{algorithm}");
    }
}
