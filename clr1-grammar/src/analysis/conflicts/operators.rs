//! How most languages rank their operators.

use clr1_core::Associativity::{self, Left, Right};
use clr1_core::{Grammar, Terminal};

use crate::spelling::unquoted;

/// Loosest first.
const CONVENTION: [(Associativity, &[&str]); 12] = [
    (Right, &["=", ":=", "+=", "-=", "?", ":"]),
    (Left, &["||", "or"]),
    (Left, &["&&", "and"]),
    (Left, &["==", "!=", "<>"]),
    (Left, &["<", ">", "<=", ">="]),
    (Left, &["|"]),
    (Left, &["&"]),
    (Left, &["<<", ">>"]),
    (Left, &["+", "-"]),
    (Left, &["*", "/", "%"]),
    (Right, &["^", "**", "!", "~", "not"]),
    (Left, &[".", "(", "["]),
];

/// A line of precedence that we propose.
pub(super) struct Proposal {
    pub(super) associativity: Associativity,
    pub(super) tokens: Vec<Terminal>,
}

/// Levels for these tokens, loosest first. Those that no convention ranks share the loosest.
pub(super) fn conventional_levels(grammar: &Grammar, tokens: &[Terminal]) -> Vec<Proposal> {
    let rank = |token: Terminal| {
        let sign = unquoted(grammar.name(token));
        CONVENTION.iter().position(|(_, signs)| signs.contains(&sign))
    };
    let ranked = |wanted| tokens.iter().copied().filter(|&token| rank(token) == wanted).collect();
    let mut levels = vec![Proposal { associativity: Left, tokens: ranked(None) }];
    for (row, &(associativity, _)) in CONVENTION.iter().enumerate() {
        levels.push(Proposal { associativity, tokens: ranked(Some(row)) });
    }
    levels.retain(|level| !level.tokens.is_empty());
    levels
}
