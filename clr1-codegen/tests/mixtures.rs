//! Random mixtures of all forms, most of them faulty. The macro never panics, and gives Rust.

#![cfg(feature = "files")]

#[path = "../../tests/optimisations/src/random.rs"]
mod random;

use clr1_grammar::diagnostic::has_errors;
use clr1_grammar::{Options, files};
use random::Random;

/// Each `@` stands for a name, each `~` for a symbol and each `^` for a type.
const STATEMENTS: [&str; 26] = [
    "@ -> ~ ~ | ~ ;",
    "@ -> ~ | ;",
    "pub @ -> @ : ~ ~ => @ ;",
    "@ : ^ -> ~ ;",
    "pub @ : ^ -> @ : ~ ~ { span ! ( @ ) ? } | ~ ;",
    "# [ inline ] @ : ^ -> mut @ : ~ { @ } ;",
    "# [ deprecated ] @ -> ~ % prec ~ | ~ % shift ~ ;",
    "@ < @ > -> ~ ~ ;",
    "@ < @ > : ^ -> ~ ;",
    "% token @ = r\"[0-9]+\" ;",
    "% token @ , @ ;",
    "% token @ = \"(\" with @ as \"`\" ;",
    "% skip \"#\" with @ ;",
    "% extern ^ { \"+\" = @ , @ : ^ = @ ( _ ) }",
    "% extern ^ { @ = @ :: @ ( _ , _ ) }",
    "% param @ : ^ ;",
    "% error ^ ;",
    "% contextual ~ ;",
    "% sync ~ ;",
    "% left ~ ~ ;",
    "% derive serde :: Deserialize , Serialize ;",
    "% ignore_case ;",
    "use super :: * ;",
    "S -> a | T ;",
    "T -> b ;",
    "S : ( ) -> T ;",
];
const NAMES: [&str; 16] = [
    "S", "S", "S", "T", "T", "T", "a", "b", "_", "r#type", "self", "Self", "error", "é", "gen",
    "__",
];
const SYMBOLS: [&str; 12] = [
    "@",
    "@",
    "@",
    "@ ?",
    "@*",
    "( @ | \"+\" )+",
    "@ ** \"+\"",
    "@ < @ >",
    "\"+\"",
    "r\"x+\"",
    "$",
    "'²'",
];
const TYPES: [&str; 10] = [
    "@",
    "u8",
    "( )",
    "& str",
    "& 'r#a mut @ < 'input >",
    "Vec < @ >",
    "( @ , Option < @ > )",
    "fn ( & u8 ) -> @",
    "@ < '_ , 'static >",
    "& dyn for < 'a > Fn ( & 'a @ )",
];

fn fill(form: &str, random: &mut Random) -> String {
    let mut text = String::new();
    for character in form.chars() {
        match character {
            '@' => text += random.pick(&NAMES),
            '~' => text += &fill(random.pick(&SYMBOLS), random),
            '^' => text += &fill(random.pick(&TYPES), random),
            other => text.push(other),
        }
    }
    text
}

#[test]
fn the_macro_never_panics() {
    let (mut random, mut sound) = (Random(1), 0);
    for _ in 0..1_000 {
        let statements = (0..=random.below(4)).map(|_| fill(random.pick(&STATEMENTS), &mut random));
        let grammar = statements.collect::<Vec<_>>().join("\n");
        let outcome = std::panic::catch_unwind(|| {
            let expansion = clr1_codegen::expand(format!("::clr1; {grammar}").parse().unwrap());
            let (options, mut diagnostics) = (Options::default(), Vec::new());
            let checked = files::check(&grammar, &options, &mut diagnostics);
            let checked = checked.filter(|_| !has_errors(&diagnostics))?;
            syn::parse2::<syn::File>(expansion).unwrap();
            Some(
                clr1_codegen::file::generate(
                    &checked,
                    "g.clr1",
                    &grammar,
                    None,
                    &Default::default(),
                )
                .unwrap(),
            )
        });
        sound += usize::from(outcome.unwrap_or_else(|_| panic!("{grammar}")).is_some());
    }
    assert!(sound > 30, "{sound}");
}
