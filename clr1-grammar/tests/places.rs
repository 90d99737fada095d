//! Places in several files.

#![cfg(feature = "files")]

use clr1_grammar::diagnostic::Diagnostic;
use clr1_grammar::edit::{self, Anchor, Edit};
use clr1_grammar::files::{self, Files, Text};
use clr1_grammar::{Options, check};

const FAULTY: &str =
    "S -> a;\n#[cfg(test)] T: &'b u8 -> Missing { 1 } %prec x;\nU -> b { 2 } | [;]";

#[test]
fn each_diagnostic_is_in_the_file_that_was_read() {
    let mut all = Files::only("first.clr1", "");
    let second = all.add("second.clr1", FAULTY);
    let mut diagnostics = Vec::new();
    check(Text::new(all.get(second), files::read), &Options::default(), &mut diagnostics);
    assert!(diagnostics.len() > 4, "{diagnostics:?}");
    for diagnostic in &diagnostics {
        assert!(all.render(diagnostic, false).contains("--> second.clr1:"), "{diagnostic:?}");
    }
}

#[test]
fn a_diagnostic_shows_each_file_that_it_points_into() {
    let mut files = Files::default();
    let main = files.add("main.clr1", "\nS -> a;");
    let other = files.add("other.clr1", "S -> b;");
    let error = Diagnostic::duplicate("rule", main.bytes(1..2), other.bytes(0..1));
    let expected = "\
error[duplicate]: duplicate rule
 --> main.clr1:2:1
  |
2 | S -> a;
  | ^
  |
 ::: other.clr1:1:1
  |
1 | S -> b;
  | - the first is here";
    assert_eq!(files.render(&error, false), expected);
}

#[test]
fn an_edit_changes_only_its_own_file() {
    let mut files = Files::default();
    let main = files.add("main.clr1", "S -> a;");
    let other = files.add("other.clr1", "T -> b;");
    let edits = [
        Edit::new(Anchor::After, main.bytes(5..6), " T"),
        Edit::new(Anchor::Instead, other.bytes(5..6), "c"),
        Edit::new(Anchor::Before, main.bytes(0..1), "pub "),
    ];
    assert_eq!(edit::apply(files.get(main), &edits), "pub S -> a T;");
    assert_eq!(edit::apply(files.get(other), &edits), "T -> c;");
}
