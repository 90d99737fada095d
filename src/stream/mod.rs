//! Push parsers: the caller hands over the input as it comes.
//!
//! | Module | Its job |
//! |---|---|
//! | `streams` | Has the public types. |
//! | `held` | Keeps the end of a piece that is cut inside a token. |
//! | `texts` | Takes pieces of text. |
//! | `pieces` | Takes tokens, for any kind of input, and runs the actions. |
//! | `completion`, `choices` | Say what may follow some text, and how its forks are decided. |
//! | `reading`, `recognizer` | Try text and tokens on the states alone. |
//! | `forks`, `undecided` | Decide a fork as the tokens after it come. |
//! | `waiting` | Keeps those tokens from the driver until then. |

#[cfg(feature = "__workbench")]
mod choices;
mod completion;
mod forks;
mod held;
mod pieces;
mod reading;
mod recognizer;
mod starts;
mod streams;
mod texts;
mod undecided;
mod waiting;

#[cfg(feature = "__workbench")]
pub use choices::choices;
pub(crate) use completion::expected_after;
pub(crate) use held::Held;
pub(crate) use pieces::Pieces;
pub(crate) use recognizer::Recognizer;
pub use streams::{CopyingStream, Stream, TokenStream};
pub(crate) use texts::Texts;
