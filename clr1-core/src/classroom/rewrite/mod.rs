//! Rewrites that keep a grammar's language.

mod apply;
mod empty;
mod error;
mod factor;
mod recursion;
mod rules;
mod units;

pub use apply::Rewrite;
pub use error::RewriteError;
pub use recursion::left_recursive;
