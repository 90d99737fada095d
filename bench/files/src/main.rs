//! Parsers on whole files. The argument `recovery` is for mistakes, and the others are for speed.

#[path = "../../../examples/json/grammar.rs"]
mod json;
#[allow(dead_code)]
#[path = "../../../examples/lua"]
mod lua {
    pub mod grammar;
    pub mod lexical;
    pub mod tree;
}
#[path = "../../../tests/conformance/half_typed.rs"]
mod half_typed;
mod lookahead;
mod recovery;
mod spans;
mod speed;
mod tokens;
mod trees;

use std::process::Command;
use std::time::Instant;

/// The path and the text of each Lua file in Debian's nmap-common.
fn lua_files() -> Vec<(String, String)> {
    let listing = Command::new("dpkg").args(["--listfiles", "nmap-common"]).output().unwrap();
    let listing = String::from_utf8(listing.stdout).unwrap();
    let paths = listing.lines().filter(|path| path.ends_with(".lua") || path.ends_with(".nse"));
    let read = |path: &str| String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned();
    let files: Vec<_> = paths.map(|path| (path.to_owned(), read(path))).collect();
    assert!(!files.is_empty(), "nmap-common is not installed");
    files
}

/// The result, and the seconds that it took.
fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = std::hint::black_box(work());
    (result, start.elapsed().as_secs_f64())
}

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["lookahead"] => lookahead::run(),
        ["lua"] => speed::run(),
        ["recovery"] => recovery::run(),
        ["spans"] => spans::run(),
        ["tokens"] => tokens::run(),
        ["trees"] => trees::run(),
        // `trees` runs this, to have a process for each figure.
        ["memory", name, which] => trees::memory(name, which),
        _ => panic!("usage: files lookahead|lua|recovery|spans|tokens|trees"),
    }
}
