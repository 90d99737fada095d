//! Explains conflicts by examples. Searches are bounded by steps, so results never vary.

mod ambiguity;
mod branches;
mod context;
mod derivation;
mod explainer;
mod lookahead;
mod loss;
mod pair;
mod paths;
mod replay;

pub use branches::Parser;
pub use derivation::{Derivation, DerivationNode, DerivationNodeId};
pub use explainer::{Choice, Explainer, Explanation};
pub use loss::{Entry, lost_entries};
