//! Lossless trees.
//!
//! | Module | Holds |
//! |---|---|
//! | `grammar` | What generated code says of its productions. |
//! | `parser` | Recovery with no values, which keeps a journal of its steps. |
//! | `builder` | Turns that journal into records. |
//! | `records` | The flat array that a tree is. |
//! | `whole`, `node`, `walk` | What users see of it. |

mod builder;
pub(crate) mod grammar;
mod node;
pub(crate) mod parser;
mod records;
#[cfg(feature = "rowan")]
mod rowan;
mod walk;
mod whole;

pub use self::node::Node;
pub use self::parser::TreeParser;
#[cfg(feature = "rowan")]
pub use self::rowan::RowanLanguage;
pub use self::walk::WalkEvent;
pub use self::whole::Tree;
