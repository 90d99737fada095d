//! Random grammars, each with several tunings of its table.

use clr1_codegen::Options;
use clr1_core::Algorithm;
use clr1_core::pack::Tuning;

use crate::compile::{Variant, parse_functions};
use crate::random::Random;

const SYMBOLS: [&str; 9] = ["S", "T", "U", "T", "U", "\"a\"", "\"b\"", "C", "D"];

/// Its value is its tree as text. A unit production passes that on, and some actions fail.
fn alternative(random: &mut Random, rule: &str) -> String {
    let symbols: Vec<_> = (0..random.below(4)).map(|_| random.pick(&SYMBOLS)).collect();
    if let [only @ ("S" | "T" | "U")] = symbols[..] {
        return only.to_owned();
    }
    let mut items = String::new();
    let mut values = String::new();
    for (index, symbol) in symbols.iter().enumerate() {
        if symbol.starts_with('"') {
            items += &format!("{symbol} ");
        } else {
            items += &format!("v{index}:{symbol} ");
            values += &format!(" {{v{index}}}");
        }
    }
    let may_fail = symbols.last() == Some(&"D") && random.below(4) == 0;
    let failure = if may_fail { r#"if span!().start > 1 { Err("late")?; }"# } else { "" };
    format!(r#"{items} {{ {failure} format!("({rule}{values})") }}"#)
}

fn tuned(algorithm: Option<Algorithm>, tuning: Tuning) -> Variant {
    Variant { algorithm, options: Options { tuning, ..Options::default() } }
}

/// A `Grammar`.
pub fn case(random: &mut Random) -> Option<String> {
    let associativity = random.pick(&["%left", "%right", "%nonassoc"]);
    let mut text = format!(r#"%token C = r"c"; %token D = r"d"; {associativity} "a" C;"#);
    for rule in ["S", "T", "U"] {
        for _ in 0..2 + random.below(2) {
            text += &format!("{rule}: String -> {};", alternative(random, rule));
        }
    }
    let variants = [
        tuned(None, Tuning { fuse: false, skip_units: false, ..Tuning::default() }),
        Variant::default(),
        tuned(Some(Algorithm::Ielr), Tuning { dense: false, ..Tuning::default() }),
    ];
    let parsers = parse_functions(&text, &variants)?;
    Some(format!("Grammar {{ text: {text:?}, parsers: {parsers} }}"))
}
