//! Seeded random grammars, against answers that are worked out in other ways.

#[cfg(feature = "classroom")]
mod classroom;
mod explanations;
mod plain;
mod tables;

use clr1_core::{Definition, Grammar, Usefulness};

/// Grammars whose start symbol derives something. They have empty and useless rules, and cycles.
fn grammars(count: usize) -> impl Iterator<Item = Grammar> {
    let mut state = 1u64;
    let mut below = move |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    let random = move || {
        let rules = &["S", "A", "B", "C"][..1 + below(4)];
        let symbols = [rules, &["a", "b", "c", "a", "b"]].concat();
        let mut productions = Vec::new();
        for &rule in rules {
            for _ in 0..1 + below(3) {
                productions
                    .push((rule, (0..below(4)).map(|_| symbols[below(symbols.len())]).collect()));
            }
        }
        Grammar::new(Definition::from_names(&productions))
    };
    std::iter::repeat_with(random)
        .filter(|grammar| Usefulness::new(grammar).is_productive(grammar.starts()[0]))
        .take(count)
}
