//! How a step of reading fails.

use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::place::Place;
use clr1_grammar::syntax::nesting_error;

/// What was read, or why it could not be.
pub(super) type Parsed<T> = Result<T, Box<Diagnostic>>;

pub(super) const EXPECTED_RULE: &str = "expected a rule: one name, and an arrow or `=`";

pub(super) fn fail<T>(code: Code, place: Place, message: &str, help: &str) -> Parsed<T> {
    Err(Diagnostic::error(code, place, message).help(help).into())
}

pub(super) fn too_deep<T>(place: Place) -> Parsed<T> {
    Err(nesting_error(place).help("move the inner part to a rule of its own").into())
}
