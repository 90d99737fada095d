//! Runs a grammar on an input, with no Rust compiler.
//!
//! | Module | Its job |
//! |---|---|
//! | `scanning` | Chooses what to scan for: the grammar's tokens, or their names. |
//! | `language` | Hands the arrays of `clr1-codegen` to the engine of compiled parsers. |
//! | `interpreter` | Parses on that engine, with the actions of `tree_builder` and `unit_chains`. |
//! | `lossless` | Gets a lossless tree from that engine. |
//! | `bottom_up`, `top_down` | Run the classroom's parsers on the `lexer`, for a `trace`. |
//! | `sampler` | Makes up sentences, which `spelling` writes so that they scan. |

pub mod bottom_up;
mod interpreter;
mod language;
mod lexer;
mod lossless;
mod sampler;
mod scanning;
mod spelling;
pub mod top_down;
mod trace;
mod tree;
mod tree_builder;
mod unit_chains;

pub use self::interpreter::{Interpreter, Outcome, Parser, Parts};
pub use self::lexer::Lexer;
pub use self::lossless::{LosslessNode, LosslessParser, Role};
pub(crate) use self::sampler::Sampler;
pub use self::scanning::Scanning;
pub(crate) use self::trace::MAX_SYMBOLS;
pub use self::trace::{Step, StepKind, TooLong, Trace};
pub use self::tree::{Tree, TreeNode, TreeNodeId};
