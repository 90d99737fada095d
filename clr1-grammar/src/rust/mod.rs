//! Looks into the user's Rust tokens, and rewrites them, without parsing them.

mod lifetimes;
mod needs;
mod tokens;

pub(crate) use self::lifetimes::{borrowing_input, is_function_word, name_lifetimes};
pub use self::lifetimes::{lifetime, lifetimes, outlives};
pub(crate) use self::needs::Needs;
pub use self::needs::WrittenStretch;
pub use self::tokens::{Window, attributes, ours, regroup, rewrite, walk};
pub(crate) use self::tokens::{has_word, is_sign, plain_name};
