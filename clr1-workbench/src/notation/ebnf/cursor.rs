//! Steps through the tokens of a right side.

use super::rules::RuleNames;
use super::style::Style;
use super::tokens::Token;

pub(super) struct Cursor<'a> {
    tokens: &'a [Token],
    at: usize,
    pub(super) style: &'a Style,
    pub(super) rules: &'a RuleNames,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(tokens: &'a [Token], style: &'a Style, rules: &'a RuleNames) -> Self {
        Cursor { tokens, at: 0, style, rules }
    }

    /// The index of the next token.
    pub(super) fn at(&self) -> usize {
        self.at
    }

    pub(super) fn move_to(&mut self, index: usize) {
        self.at = index;
    }

    pub(super) fn passed(&self) -> &'a [Token] {
        &self.tokens[..self.at]
    }

    pub(super) fn rest(&self) -> &'a [Token] {
        &self.tokens[self.at..]
    }

    pub(super) fn previous(&self) -> Option<&'a Token> {
        self.passed().last()
    }

    pub(super) fn peek(&self, ahead: usize) -> Option<&'a Token> {
        self.rest().get(ahead)
    }

    pub(super) fn sees(&self, sign: char) -> bool {
        self.peek(0).is_some_and(|next| next.is(sign))
    }

    /// Passes over some tokens, which must be there, and gives them.
    pub(super) fn advance(&mut self, count: usize) -> &'a [Token] {
        let passed = &self.rest()[..count];
        self.at += count;
        passed
    }

    /// Passes over one token, which must be there, and gives it.
    pub(super) fn take(&mut self) -> &'a Token {
        &self.advance(1)[0]
    }
}
