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

/// `kinds` has the number of cases that each function is to give.
fn write_cases(file: &str, random: &mut Random, kinds: &[(usize, MakeCase)]) {
    let mut cases = Vec::new();
    for &(count, make) in kinds {
        cases.extend(std::iter::repeat_with(|| make(random)).flatten().take(count));
    }
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    std::fs::write(folder.join(file), format!("&[{}]", cases.join(","))).unwrap();
}

fn main() {
    println!("cargo::rerun-if-env-changed=CLR1_SEED");
    let mut random = Random(std::env::var("CLR1_SEED").map_or(1, |seed| seed.parse().unwrap()));
    write_cases("scanners.rs", &mut random, &[(56, scanners::case)]);
    write_cases("tables.rs", &mut random, &[(15, tables::case)]);
    write_cases("parity.rs", &mut random, &[(20, parity::case), (6, parity::case_with_forks)]);
    write_cases("forms.rs", &mut random, &[(20, forms::case), (7, forms::case_with_fork)]);
}
