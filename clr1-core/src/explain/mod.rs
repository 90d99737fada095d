//! Explains conflicts by examples. Searches are bounded by steps, so results never vary.

mod ambiguity;
mod context;
mod derivation;
mod explainer;
mod lookahead;
mod pair;
mod paths;
mod replay;

pub use derivation::{Derivation, DerivationNode, DerivationNodeId};
pub use explainer::{Choice, Explainer, Explanation};
