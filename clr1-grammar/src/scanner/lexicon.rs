//! The tokens and skips of a grammar, as they are written.

use clr1_core::{Terminal, index_type};

use crate::place::Place;

index_type! {
    /// An entry of a lexicon, or after those one of the two default skips.
    pub RuleId
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Matcher {
    Literal(String),
    Pattern(String),
}

/// One spelling of a terminal, or of something to skip.
#[derive(Clone, Debug)]
pub struct TokenRule {
    pub name: String,
    pub matcher: Matcher,
    /// `None` for a skip.
    pub terminal: Option<Terminal>,
    pub is_contextual: bool,
    /// The number of its `with` function.
    pub function: Option<u32>,
    pub place: Place,
}

#[derive(Clone, Debug, Default)]
pub struct Lexicon {
    /// Of two patterns that match the same text, the earlier wins.
    pub rules: Vec<TokenRule>,
    pub ignore_case: bool,
    /// Whether white space that no token takes is skipped.
    pub skips_white_space: bool,
}

impl TokenRule {
    pub(super) fn is_skip(&self) -> bool {
        self.terminal.is_none()
    }
}

impl Lexicon {
    /// `None` for a default skip, which is not written anywhere.
    pub fn rule(&self, id: RuleId) -> Option<&TokenRule> {
        self.rules.get(id.index())
    }

    /// `None` for a skip.
    pub fn terminal(&self, id: RuleId) -> Option<Terminal> {
        self.rule(id)?.terminal
    }

    /// The number of the rule's `with` function.
    pub fn function(&self, id: RuleId) -> Option<u32> {
        self.rule(id)?.function
    }

    pub fn is_contextual(&self, id: RuleId) -> bool {
        self.rule(id).is_some_and(|rule| rule.is_contextual)
    }

    pub fn has_contextual(&self) -> bool {
        self.rules.iter().any(|rule| rule.is_contextual)
    }

    pub(super) fn is_literal(&self, id: RuleId) -> bool {
        self.rule(id).is_some_and(|rule| matches!(rule.matcher, Matcher::Literal(_)))
    }

    /// The rules with their numbers.
    pub(super) fn written(&self) -> impl Iterator<Item = (RuleId, &TokenRule)> {
        RuleId::range(self.rules.len()).zip(&self.rules)
    }
}
