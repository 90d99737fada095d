//! Writes random parsers. Each module makes the cases of its namesake in `src`. Set `CLR1_SEED` for
//! others.

mod compile;
mod forms;
#[path = "../src/forms/grammar.rs"]
mod grammar;
#[path = "../src/forms/language.rs"]
mod language;
mod parity;
#[path = "../src/random.rs"]
mod random;
mod scanners;
mod tables;

use std::path::PathBuf;

use random::Random;

/// Gives a case as an expression, or `None` if its grammar turned out to have no parser.
type MakeCase = fn(&mut Random) -> Option<String>;

fn write_cases(file: &str, count: usize, random: &mut Random, make: MakeCase) {
    let attempts = std::iter::repeat_with(|| make(random));
    let cases: Vec<String> = attempts.flatten().take(count).collect();
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    std::fs::write(folder.join(file), format!("&[{}]", cases.join(","))).unwrap();
}

fn main() {
    println!("cargo::rerun-if-env-changed=CLR1_SEED");
    let mut random = Random(std::env::var("CLR1_SEED").map_or(1, |seed| seed.parse().unwrap()));
    write_cases("scanners.rs", 56, &mut random, scanners::case);
    write_cases("tables.rs", 15, &mut random, tables::case);
    write_cases("parity.rs", 24, &mut random, parity::case);
    write_cases("forms.rs", 24, &mut random, forms::case);
}
