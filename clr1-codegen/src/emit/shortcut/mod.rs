//! The scanner's common paths as code, which becomes part of the parse loop.
//!
//! It dispatches on a token's first byte (`method`), tests the conditions of the patterns that
//! start with that (`forks`), and follows the automaton as nested `match`es (`states`), with
//! self-loops taken a word at a time. Where that stops, it tries what has matched (`endings`).
//!
//! For all else it hands the token to the full scanner: going back far to a shorter match, most
//! non-ASCII characters, and whatever lies beyond a budget, since a large automaton as code takes
//! rustc minutes. `bench/run race lua tokens` guards each of its tricks, and `bench/run edits` its
//! budgets.
//!
//! In the generated code, the token starts at `start` and has been read up to `at`. `break 'token`
//! hands it to the full scanner, and `continue 'token` goes on after a skip.

mod automaton;
mod bytes;
mod endings;
mod forks;
mod method;
mod states;

pub(super) use self::method::{idle_method, method};
