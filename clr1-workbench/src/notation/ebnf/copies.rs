//! ISO's `3 * x`, which stands for `x x x`.

use clr1_grammar::diagnostic::Code;
use clr1_grammar::syntax::{MAX_NESTING, Term};

use super::cursor::Cursor;
use super::errors::{Parsed, fail, too_deep};
use crate::notation::counts::{Count, choices, depth, group};

/// The greatest product of the counts in a rule.
const MAX_COPIES: usize = 4_096;

/// Reads the counts of one rule.
pub(super) struct Copies {
    /// That of the counts so far.
    product: usize,
}

impl Copies {
    pub(super) fn new() -> Self {
        Copies { product: 1 }
    }

    /// Reads a `3 *` if one comes next, with a term after it and before the token at `end`.
    /// Without one, the count is 1.
    pub(super) fn count(&mut self, cursor: &mut Cursor, end: usize) -> Parsed<usize> {
        let [number, star, next, ..] = &cursor.rest()[..end - cursor.at()] else { return Ok(1) };
        let may_be_terminal = !cursor.style.has_quotes && !cursor.style.has_commas;
        if may_be_terminal || !number.is_number() || !star.is('*') || next.is('|') {
            return Ok(1);
        }
        let count = number.name().and_then(|digits| digits.parse().ok()).unwrap_or(usize::MAX);
        self.product = self.product.saturating_mul(count.max(1));
        if self.product > MAX_COPIES {
            let message = format!("the counts of one rule multiply to more than {MAX_COPIES}");
            return fail(Code::Limit, number.place, &message, "move a part to a rule of its own");
        }
        cursor.advance(2);
        Ok(count)
    }
}

/// The row so many times over.
pub(super) fn repeat(row: Vec<Term>, copies: usize) -> Parsed<Vec<Term>> {
    if let [only] = &row[..]
        && copies > 1
    {
        match Count::split(only) {
            (Count::Any, _) => return Ok(row),
            (Count::Optional, operand) => return nested_options(only, operand, copies),
            _ => {}
        }
    }
    Ok(std::iter::repeat_n(row, copies).flatten().collect())
}

/// A row of equal options would be ambiguous, so `3 * [x]` is `[x [x [x]]]`.
fn nested_options(option: &Term, operand: &Term, copies: usize) -> Parsed<Vec<Term>> {
    if depth(option) + copies > MAX_NESTING {
        return too_deep(option.place);
    }
    let once = match &choices(operand)[..] {
        [only] => only.clone(),
        _ => vec![operand.clone()],
    };
    let mut nested = Vec::new();
    for _ in 0..copies {
        let row = [once.clone(), nested].concat();
        nested = vec![Count::Optional.of(group(vec![row], option.place), option.place)];
    }
    Ok(nested)
}

/// Refuses the `{2,3}` of regular expressions, if that comes next.
pub(super) fn refuse_bounds(cursor: &Cursor) -> Parsed<()> {
    let [brace, number, next, ..] = cursor.rest() else { return Ok(()) };
    let are_bounds = brace.is('{') && number.is_number() && next.is_one_of(&[',', '}']);
    if !are_bounds || !brace.touches || !cursor.style.has_quotes {
        return Ok(());
    }
    let message = "braces repeat what is in them, and take no count";
    fail(Code::Unsupported, brace.place, message, "for two or three, write `2 * x [ x ]`")
}
