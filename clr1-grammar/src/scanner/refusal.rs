//! Why a token's spelling is refused, and what the user is told.

use super::limits::{MAX_FILLED_IN, MAX_NESTING, MAX_PIECES, MAX_STATES, MAX_STEPS};
use crate::diagnostic::{Code, Diagnostic};
use crate::place::Place;
use crate::spelling::shortened;

#[derive(Clone, Debug)]
pub(super) enum Refusal {
    /// With what the pattern's parser says.
    Syntax(String),
    Empty,
    Impossible,
    /// A `\A`, a `\b` or the like.
    Anchor,
    /// A `$` that does not end a look-ahead.
    End,
    LineStartInside,
    LookAheadInside,
    EmptyLookAhead,
    LookBehind,
    /// It is not UTF-8, in a grammar without `%bytes`.
    NotText,
    Undefined {
        name: String,
        near: Option<String>,
    },
    /// The names from this pattern's own back to it.
    Cycle(Vec<String>),
    /// It uses a pattern that is refused, which says why.
    Inherited,
    TooDeep,
    TooLong,
    TooManyConditions,
    TooLarge,
}

impl Refusal {
    /// For the pattern of this name.
    pub(super) fn diagnostic(&self, name: &str, place: Place) -> Option<Diagnostic> {
        let name = shortened(name.to_owned());
        let error =
            |code, problem: &str| Diagnostic::error(code, place, format!("`{name}` {problem}"));
        let fault = |problem: &str| error(Code::Pattern, problem);
        let simplify =
            "match something simpler, and check the text in an action or a `with` function";
        Some(match self {
            Refusal::Inherited => return None,
            Refusal::Syntax(problem) => fault(&format!("is not a valid pattern: {problem}")).note(
                "a raw string is a pattern, in the syntax of the regex crate; a plain string is a \
                 literal",
            ),
            Refusal::Empty => fault("matches the empty text").help(
                "a token takes at least one character: write `+` for `*`, and make the token \
                 optional in the rule",
            ),
            Refusal::Impossible => fault("matches no text at all"),
            Refusal::Anchor => {
                fault("has an anchor or a word boundary, which a scanner cannot use").help(
                    "leave it out: a token starts where the last one ended, and the longest match \
                     wins. To test what follows, end with a look-ahead such as `(?!\\w)`",
                )
            }
            Refusal::End => fault("has an anchor, `$` or `\\z`, that does not end a look-ahead")
                .help("for a token at the end of a line, end the pattern with `(?=$)`"),
            Refusal::LineStartInside => fault("has a `^` that is not at its start")
                .help("to match the character itself, write `\\^`"),
            Refusal::LookAheadInside => fault("has a look-ahead that is not at its end")
                .note("a look-ahead says what follows the whole token, and a token has only one")
                .help("to test for several things, write them as choices: `(?!a|b)`"),
            Refusal::EmptyLookAhead => fault("has a look-ahead that matches the empty text")
                .note("the empty text follows everything")
                .help("write `+` for `*`, or add what must come after it"),
            Refusal::LookBehind => fault("has a look-behind, which a scanner cannot use")
                .help("name the tokens that it must follow, with `after` in its `%token`"),
            Refusal::NotText => {
                fault("is not UTF-8, so no text has it").help("to read bytes, add `%bytes;`")
            }
            Refusal::Undefined { name, near } => {
                let problem = format!("uses `{}`, which is not defined", shortened(name.clone()));
                error(Code::Undefined, &problem).help(match near {
                    Some(near) => format!("did you mean `{near}`?"),
                    None => "define it with `%pattern`, or name a `%token` or a `%skip`".to_owned(),
                })
            }
            Refusal::Cycle(names) => {
                fault(&format!("uses itself, in the cycle {}", shortened(names.join(" -> "))))
                    .help("no pattern can nest: write rules for that, or use a `with` function")
            }
            Refusal::TooDeep => error(
                Code::Limit,
                &format!("nests more than {MAX_NESTING} levels deep, with its named parts"),
            ),
            Refusal::TooLong => error(Code::Limit, "is too long with the patterns that it uses")
                .note(format!("named patterns may add {MAX_FILLED_IN} characters to all others"))
                .help(simplify),
            Refusal::TooManyConditions => error(
                Code::Limit,
                &format!("has more than {MAX_PIECES} combinations of `^` and look-ahead"),
            ),
            Refusal::TooLarge => error(Code::Limit, "makes the scanner too large")
                .note(format!(
                    "the limits are {MAX_STATES} states, and {MAX_STEPS} characters with counted \
                     repetitions written out"
                ))
                .help(simplify),
        })
    }
}
