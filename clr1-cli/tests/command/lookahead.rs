//! Cells that lookahead decides, as each command shows them.

use serde_json::json;

use crate::{clr1, file};

pub const SECTIONS: &str = r#"File -> Section+;
Section -> id ":" Entry+ %lookahead;
Entry -> id "=" num;"#;

#[test]
fn a_fork_is_shown_and_is_no_conflict() {
    let path = file("sections.clr1", SECTIONS);
    assert!(clr1(&["check", path]).fine().contains("no conflicts, 1 cell decided by lookahead"));
    assert_eq!(clr1(&["check", path, "--format=json"]).json()["lookahead"], 1);
    assert!(clr1(&["table", path]).fine().contains("8     │ r2?s9 "));
    let state = &clr1(&["table", path, "--format=json"]).json()["states"][8];
    assert_eq!(
        [&state["action"]["id"], &state["lookahead"]],
        [&json!(["r2", "s9"]), &json!(["id"])]
    );
    assert!(clr1(&["states", path]).fine().contains("lookahead on id: r2?s9"));
}

#[test]
fn a_trace_has_the_choices_that_were_made() {
    let path = file("sections.clr1", SECTIONS);
    let arguments = ["parse", path, "--trace", "--text", "id : id = num id = num id : id = num"];
    assert_eq!(clr1(&arguments).fine().matches(", by lookahead").count(), 2);
    let trace = clr1(&[&arguments[..], &["--format=json"]].concat()).json();
    let steps = trace["steps"].as_array().unwrap().iter();
    let decided: Vec<_> =
        steps.filter(|step| step["lookahead"] == true).map(|step| &step["action"]).collect();
    assert_eq!(decided, ["s9", "r2"]);
}

#[test]
fn a_glr_grammar_is_converted_with_its_ranks() {
    let grammar = "%glr-parser\n%token T X\n%%\n\
        statement: value ';' %dprec 1 | declaration ';' %dprec 2;\n\
        value: X | T '(' value ')' | value '+' X;\n\
        declaration: T '(' name ')';\n\
        name: X;\n";
    let converted = clr1(&["convert", file("c.y", grammar)]).fine();
    file("c.clr1", converted);
    for (text, rule) in [("T ( X ) ;", "declaration"), ("T ( X ) + X ;", "value")] {
        let tree = clr1(&["parse", "c.y", "--text", text]).fine();
        assert!(tree.starts_with(&format!("statement\n  {rule}\n")), "{tree}");
        assert_eq!(clr1(&["parse", "c.clr1", "--text", text]).fine().replace('"', "'"), tree);
    }
}

/// The answer is Bison's.
#[test]
fn what_was_built_on_an_outranked_reading_is_no_rival() {
    let grammar = "%glr-parser\n%token a b\n%%\n\
        S: b A %dprec 3 | A %dprec 1 | %dprec 2;\n\
        A: a a S %dprec 3 | A a S %dprec 1 | b S %dprec 2;\n";
    let arguments =
        ["parse", file("g.y", grammar), "--derivation=leftmost", "--text=a a b a a b a"];
    let derivation = clr1(&arguments).out;
    assert!(derivation.contains("a a b a a A a S\n"), "{derivation}");
}

#[test]
fn a_fork_that_is_ambiguous_is_not_called_free_of_conflicts() {
    let path = file("g.clr1", "S -> A x | B x; A -> a %lookahead; B -> a;");
    let summary = clr1(&["check", path]).says(1, &["the grammar is ambiguous"]).out;
    assert!(summary.contains("states, an ambiguity, 1 cell"), "{summary}");
    let page = clr1(&["report", path]).out;
    assert!(page.contains(">an ambiguity<") && !page.contains(">no conflicts<"));
}
