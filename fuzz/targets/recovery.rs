//! Generated parsers with recovery: the lua and json examples.

#![no_main]

#[path = "../../examples/json/grammar.rs"]
mod json;
#[allow(dead_code)]
#[path = "../../examples/lua"]
mod lua {
    pub mod grammar;
    pub mod lexical;
    pub mod tree;
}

use clr1::{ErrorKind, ParseError};

fn check(text: &str, first: Option<ParseError>, all: &[ParseError]) {
    assert_eq!(first.is_some(), !all.is_empty());
    // An action may fail on something that starts before the first syntax error.
    if let Some(first) = first.filter(|first| first.kind() != ErrorKind::Action) {
        assert!(
            all.iter()
                .any(|error| error.span() == first.span() && error.expected() == first.expected())
        );
    }
    assert!(all.is_sorted_by_key(|error| error.span().start));
    for error in all {
        assert!(text.get(error.span()).is_some() && !error.render("file", text).is_empty());
    }
}

fn run(text: &str) {
    let steps = [0, 200, 20_000][text.len() % 3];

    let mut tree = lua::tree::Tree::default();
    let parser = lua::grammar::parser(&mut tree, text).max_repair_steps(steps).max_errors(10_000);
    let all = parser.recover(text).errors;
    check(text, lua::grammar::parse(text, &mut tree, text).err(), &all);

    let all = json::parser().max_repair_steps(steps).recover(text).errors;
    check(text, json::parse(text).err(), &all);
}

libfuzzer_sys::fuzz_target!(|text: &str| run(text));
