//! Parsers against other people's test data and tools. These tests are ignored by default.

mod half_typed;
mod json;
mod lua;
mod python;

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// The folder of shared test data.
fn shared() -> PathBuf {
    std::env::var_os("CLR1_SHARED")
        .map_or_else(|| Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared"), PathBuf::from)
}

/// Builds an example as the README says to, and gives a way to run it on a file.
fn example(name: &str) -> impl Fn(&Path) -> Output + use<> {
    let mut cargo = Command::new(env!("CARGO"));
    let built = cargo
        .args(["build", "--release", "--message-format=json", "--example", name])
        .output()
        .unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    let messages =
        serde_json::Deserializer::from_slice(&built.stdout).into_iter::<serde_json::Value>();
    let program = messages
        .filter_map(|message| message.unwrap()["executable"].as_str().map(PathBuf::from))
        .last()
        .unwrap();
    move |file| Command::new(&program).arg(file).output().unwrap()
}

#[test]
#[ignore = "needs 5 GB of memory"]
fn a_text_of_four_gibibytes_is_one_error_leaf() {
    clr1::grammar! { %tree; %bytes; Zeros: () -> b"\0"*; }
    let tree = syntax_tree(&vec![0; 1 << 32]);
    let leaves: Vec<_> = tree.root().leaves().map(|leaf| (leaf.is_error(), leaf.range())).collect();
    assert_eq!(leaves, [(true, 0..1 << 32)]);
    assert_eq!(tree.errors()[0].kind(), clr1::ErrorKind::TooLong);
}
