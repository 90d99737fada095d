//! Decides a *fork*, a cell with several entries, by reading on.
//!
//! # The idea
//!
//! Typed stacks cannot branch, and need not. At a fork, each choice starts a *reading*, on states
//! alone. The readings take the tokens that follow side by side, each from its own place in the
//! text, and branch again at further forks. One that refuses a token is out. Once all that are left
//! began with the same choice, that is the decision. It comes with all the later choices that they
//! agree on, as a *plan*, and the real parser then follows that over the same text.
//!
//! | Module | Its job |
//! |---|---|
//! | `decision` | Runs the readings on a source that can be read again. |
//! | `readings` | Keeps them, gives each its tokens, and says when they agree. |
//! | `graph` | Has their stacks, which share what they can, and takes them over one token. |
//! | `history` | Has the choices that each has made, and says which of two readings wins. |
//! | `plan` | Has the choices that the real parser is yet to make. |
//!
//! # An example
//!
//! In `(a = (b = 1) => b)`, `a` may be a parameter or an operand, and so may `b`. There are four
//! readings after `b =`, but the two for `b` push the same states whatever `a` is, so the graph has
//! only two tops. The `=>` ends the reading of `b` as an operand, and the end of the text that of
//! `a` as a parameter. The plan has both choices, so `b` is not decided a second time.
//!
//! # Invariants
//!
//! - No action runs, and the real stack does not change, while there are readings.
//! - A plan only holds choices that some reading has made, and that has taken their tokens.
//!
//! # What it does not guarantee
//!
//! Where readings multiply and do not join, as in a long row of ambiguous operators, the work grows
//! with up to the cube of the length. Steps are counted, and a decision gives up at its limit.

pub(crate) mod decision;
mod graph;
mod history;
pub(crate) mod plan;
pub(crate) mod readings;

pub(crate) use graph::{Ground, accepts};
pub(crate) use history::TokenId;
