//! What a `with` function that has parentheses is given, and what it answers.

use alloc::string::String;

/// A match that a `with` function is to judge. Under `%bytes` it is a `Candidate<[u8]>`.
///
/// ```
/// use clr1::{Candidate, Verdict};
///
/// fn short(word: Candidate, most: &usize) -> Verdict {
///     if word.text.len() <= *most { Verdict::Take(0) } else { Verdict::Decline }
/// }
///
/// clr1::grammar! {
///     %param most: usize;
///     %token Short = r"[a-z]+" with short(most), Long = r"[a-z]+";
///     Word -> Short | Long;
/// }
///
/// assert_eq!(parse("ab", 2), Ok(Word::Short("ab")));
/// assert_eq!(parse("abc", 2), Ok(Word::Long("abc")));
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct Candidate<'a, I: ?Sized = str> {
    /// What the pattern or the literal has matched.
    pub text: &'a I,
    /// The input after it.
    pub rest: &'a I,
    /// Whether more may come after `rest`, as in [`feed`](crate::CopyingStream::feed). A function
    /// that comes to the end of `rest` should then answer [`Verdict::Unfinished`].
    pub is_cut: bool,
}

impl<I: ?Sized> Clone for Candidate<'_, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I: ?Sized> Copy for Candidate<'_, I> {}

/// What a `with` function says of a [`Candidate`]. Only if it takes the match do its changes to a
/// `%state` last.
///
/// ```
/// use clr1::{Candidate, Verdict};
///
/// /// `3:abc` is a count, and that many bytes.
/// fn counted(count: Candidate) -> Verdict {
///     match count.text.trim_end_matches(':').parse() {
///         Ok(length) => Verdict::Take(length),
///         Err(_) => Verdict::Refuse("this count is too large".into()),
///     }
/// }
///
/// clr1::grammar! {
///     %token Counted = r"[0-9]+:" with counted();
///     Strings: Vec<&'input str> -> Counted*;
/// }
///
/// assert_eq!(parse("2:1: 0:").unwrap(), ["2:1:", "0:"]);
/// assert!(parse("5:abc").unwrap_err().is_incomplete());
/// let error = parse("99999999999999999999:").unwrap_err();
/// assert_eq!(error.message().to_string(), "this count is too large");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It is this token, with so many bytes of the rest. If the rest is shorter, it is unfinished.
    Take(usize),
    /// It is not this token, so the next best is tried.
    Decline,
    /// It is an error, with this message.
    Refuse(String),
    /// The input ends before the token does.
    Unfinished,
}

/// What either kind of `with` function gives.
#[derive(Debug)]
pub enum Answer {
    /// That of one without parentheses.
    Length(Option<usize>),
    /// That of one with them.
    Verdict(Verdict),
}
