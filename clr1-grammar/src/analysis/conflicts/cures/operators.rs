//! How most languages rank their operators.

use clr1_core::Associativity::{self, Left, Right};
use clr1_core::{Grammar, Terminal};

use crate::spelling::unquoted;

/// Loosest first.
const CONVENTION: [(Associativity, &[&str]); 13] = [
    (Right, &["=", ":=", "+=", "-=", "?", ":"]),
    (Left, &["||", "or"]),
    (Left, &["&&", "and"]),
    (Right, &["not"]),
    (Left, &["==", "!=", "<>"]),
    (Left, &["<", ">", "<=", ">=", "is", "in", "like", "between"]),
    (Left, &["|"]),
    (Left, &["&"]),
    (Left, &["<<", ">>"]),
    (Left, &["+", "-"]),
    (Left, &["*", "/", "%"]),
    (Right, &["^", "**", "!", "~"]),
    (Left, &[".", "(", "["]),
];

/// The place of an operator in that.
#[derive(Clone, Copy)]
pub(super) struct ConventionalLevel {
    /// Higher ranks bind tighter.
    pub(super) rank: usize,
    pub(super) associativity: Associativity,
    /// Whether it binds tighter than any prefix does.
    pub(super) is_postfix: bool,
}

pub(super) fn conventional_level(grammar: &Grammar, token: Terminal) -> Option<ConventionalLevel> {
    let sign = unquoted(grammar.name(token)).to_lowercase();
    let rank = CONVENTION.iter().position(|(_, signs)| signs.contains(&&*sign))?;
    let (associativity, _) = CONVENTION[rank];
    Some(ConventionalLevel { rank, associativity, is_postfix: rank + 1 == CONVENTION.len() })
}

/// A line of precedence that we propose.
pub(super) struct Proposal {
    /// `None` for tokens that no convention ranks.
    pub(super) rank: Option<usize>,
    pub(super) associativity: Associativity,
    pub(super) tokens: Vec<Terminal>,
}

/// Levels for these tokens, loosest first. Each ranks as the token that `leader` gives for it, and
/// those that no convention ranks share the loosest.
pub(super) fn conventional_levels(
    grammar: &Grammar,
    tokens: &[Terminal],
    leader: &dyn Fn(Terminal) -> Terminal,
) -> Vec<Proposal> {
    let ranks: Vec<_> = tokens
        .iter()
        .map(|&own| conventional_level(grammar, leader(own)).map(|own| own.rank))
        .collect();
    let ranked = |wanted| {
        let own = tokens.iter().zip(&ranks).filter(|&(_, &rank)| rank == wanted);
        own.map(|(&token, _)| token).collect()
    };
    let mut levels = vec![Proposal { rank: None, associativity: Left, tokens: ranked(None) }];
    for (row, &(associativity, _)) in CONVENTION.iter().enumerate() {
        levels.push(Proposal { rank: Some(row), associativity, tokens: ranked(Some(row)) });
    }
    levels.retain(|level| !level.tokens.is_empty());
    levels
}
