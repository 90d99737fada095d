//! The `with` functions of the random languages. The first has no parentheses.

use clr1::{Candidate, Verdict};

pub fn lengthen<I: AsRef<[u8]> + ?Sized>(_: &I, rest: &I) -> Option<usize> {
    rest.as_ref().iter().position(|&byte| byte == b'!').map(|at| at + 1)
}

pub fn judge<const NUMBER: usize, I: AsRef<[u8]> + ?Sized>(
    candidate: Candidate<I>,
    count: &mut usize,
) -> Verdict {
    decide(NUMBER, candidate.text.as_ref(), candidate.rest.as_ref(), count)
}

/// Each changes the count, also where that must not last.
pub fn decide(number: usize, text: &[u8], rest: &[u8], count: &mut usize) -> Verdict {
    *count += usize::from(number > 0);
    match number {
        0 | 1 => lengthen(text, rest).map_or(Verdict::Unfinished, Verdict::Take),
        2 if text.len().is_multiple_of(2) => Verdict::Decline,
        3 if count.is_multiple_of(3) => Verdict::Decline,
        4 => Verdict::Take(*count % 3),
        5 if text.len() > 3 => Verdict::Refuse("too long".into()),
        _ => Verdict::Take(0),
    }
}
