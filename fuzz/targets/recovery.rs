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

use clr1_fuzz::check_errors;

fn run(text: &str) {
    let steps = [0, 200, 20_000][text.len() % 3];

    let mut tree = lua::tree::Tree::default();
    let parser = lua::grammar::parser(&mut tree, text).max_repair_steps(steps).max_errors(10_000);
    let all = parser.recover(text).errors;
    check_errors(text, lua::grammar::parse(text, &mut tree, text).err().as_ref(), &all);

    let parser =
        lua::grammar::lossless_parser().max_repair_steps(steps).max_errors(1 + text.len() % 50);
    clr1_fuzz::check_tree(&parser.syntax_tree(text));

    let all = json::parser().max_repair_steps(steps).recover(text).errors;
    check_errors(text, json::parse(text).err().as_ref(), &all);
}

libfuzzer_sys::fuzz_target!(|text: &str| run(text));
