//! Gives every name its meaning, and numbers the terminals in order of first use.

mod declare;
mod levels;
mod misspellings;
mod rules;
mod table;
mod uses;

pub(super) use self::levels::Leveling;
pub(super) use self::rules::{NamedRule, RuleId};
pub(super) use self::table::{Meaning, Symbols, TokenSource};
