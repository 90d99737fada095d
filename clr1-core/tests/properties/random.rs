//! The random grammars.

use clr1_core::{Definition, Grammar, Usefulness};

/// A linear congruential generator.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    fn grammar(&mut self) -> Grammar {
        let rules = &["S", "A", "B", "C"][..1 + self.below(4)];
        let symbols = [rules, &["a", "b", "c", "a", "b"]].concat();
        let mut productions = Vec::new();
        for &rule in rules {
            for _ in 0..1 + self.below(3) {
                let length = self.below(4);
                let right = (0..length).map(|_| symbols[self.below(symbols.len())]).collect();
                productions.push((rule, right));
            }
        }
        Grammar::new(Definition::from_names(&productions))
    }
}

/// Grammars whose start symbol derives something. They have empty and useless rules, and cycles.
pub fn grammars(count: usize) -> impl Iterator<Item = Grammar> {
    let mut random = Random(1);
    std::iter::repeat_with(move || random.grammar())
        .filter(|grammar| Usefulness::new(grammar).is_productive(grammar.starts()[0]))
        .take(count)
}
