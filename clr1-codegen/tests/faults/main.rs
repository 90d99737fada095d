//! Faulty grammars and what is said of them.
//!
//! Each `.txt` file here holds cases: `=== title`, a grammar, `---`, and the expected report. To
//! rewrite the reports after a change, run the test with `CLR1_BLESS=1` and read the difference.

#![cfg(feature = "files")]

use clr1_grammar::Options;
use clr1_grammar::diagnostic::Diagnostic;
use clr1_grammar::files::{self, Files};

fn diagnose(grammar: &str) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    files::check(grammar, &Options::default(), &mut diagnostics);
    diagnostics
}

fn report(grammar: &str) -> String {
    let source = Files::only("g.clr1", grammar);
    diagnose(grammar).iter().map(|diagnostic| source.render(diagnostic, false) + "\n").collect()
}

fn check_cases(name: &str) {
    let path = format!("{}/tests/faults/{name}.txt", env!("CARGO_MANIFEST_DIR"));
    let expected = std::fs::read_to_string(&path).unwrap();
    let mut actual = String::new();
    for case in format!("\n{expected}").split("\n=== ").skip(1) {
        let (title, rest) = case.split_once('\n').unwrap();
        let grammar = rest.split("\n---").next().unwrap().trim_end();
        actual += &format!("=== {title}\n{grammar}\n---\n{}\n", report(grammar));
        // The stub that an editor gets must at least be Rust.
        if let Ok(tokens) = format!("::clr1; {grammar}").parse() {
            syn::parse2::<syn::File>(clr1_codegen::expand(tokens))
                .unwrap_or_else(|error| panic!("{title}: {error}"));
        }
    }
    if std::env::var_os("CLR1_BLESS").is_some() {
        return std::fs::write(path, actual).unwrap();
    }
    for (actual, expected) in actual.split("\n=== ").zip(expected.split("\n=== ")) {
        assert!(actual == expected, "now:\n{actual}\nexpected:\n{expected}");
    }
}

#[test]
fn syntax() {
    check_cases("syntax");
}

#[test]
fn meaning() {
    check_cases("meaning");
}

#[test]
fn tokens() {
    check_cases("tokens");
}

#[test]
fn warnings() {
    check_cases("warnings");
}

#[test]
fn conflicts() {
    check_cases("conflicts");
}
