//! Tells the operators `?`, `*` and `+` from the terminals that look like them.

use clr1_grammar::syntax::Term;

use super::cursor::Cursor;
use super::tokens::Token;
use crate::notation::counts::Count;

fn count_of(token: &Token) -> Option<Count> {
    match token.sign()? {
        '?' => Some(Count::Optional),
        '*' => Some(Count::Any),
        '+' => Some(Count::AtLeastOnce),
        _ => None,
    }
}

fn ends_row(token: &Token) -> bool {
    token.is('|') || token.is_closer()
}

/// Whether the first token looks like an operator, in a file without quotes. In `( E ) * F` and
/// `(E)++` the signs are terminals.
pub(super) fn starts_with_operator(tokens: &[Token]) -> bool {
    match tokens {
        [] => false,
        [sign, ..] if count_of(sign).is_none() => false,
        [_] => true,
        [sign, next, ..] => {
            let is_longer_sign = next.touches && (next.kind == sign.kind || next.is('='));
            !is_longer_sign && (sign.touches || next.is_one_of(&['|', ']', '}']))
        }
    }
}

impl Cursor<'_> {
    /// What the next token says, if it is an operator. `operand` is `None` for a word such as `ε`.
    pub(super) fn operator(&self, operand: Option<&Term>) -> Option<Count> {
        let before = self.previous()?;
        let sign = self.peek(0)?;
        let next = self.peek(1);
        // ISO writes one or more as `{ x }-`.
        if self.style.has_commas && before.is('}') && sign.is('-') {
            let is_last = next.is_none_or(|next| next.is(',') || ends_row(next));
            return is_last.then_some(Count::AtLeastOnce);
        }
        let count = count_of(sign)?;
        if self.style.has_quotes {
            return Some(count);
        }
        let is_attached = if operand.is_some_and(|operand| operand.atom().is_none()) {
            sign.touches || before.is(')')
        } else {
            // In `a+b`, it stands between two symbols.
            let is_infix = next.is_some_and(|next| next.touches && !ends_row(next));
            sign.touches && !is_infix && before.sign().is_none()
        };
        (is_attached && starts_with_operator(self.rest())).then_some(count)
    }
}
