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
