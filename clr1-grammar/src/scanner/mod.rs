//! Builds the scanner: a deterministic automaton over classes of characters.
//!
//! | Module | Gives |
//! |---|---|
//! | `patterns`, `skips` | a syntax tree for each rule of the `lexicon` |
//! | `nfa`, `lazy` | one nondeterministic automaton for all of them |
//! | `classes` | the classes of characters that no pattern tells apart |
//! | `dfa` | the deterministic automaton |
//! | `shadows`, `doubts` | diagnostics about tokens that cannot match as they were meant to |
//! | `keywords` | a smaller automaton for the common paths, which scans keywords as names |
//!
//! `build` runs these steps, and `automaton` holds the result.

mod automaton;
mod build;
mod classes;
mod dfa;
mod doubts;
mod keywords;
mod lazy;
mod lexicon;
mod limits;
mod nfa;
mod patterns;
mod refusal;
mod shadows;
mod skips;

pub use self::automaton::{ContextualPattern, Scanner, Starts};
pub use self::classes::Classes;
pub use self::dfa::{Dfa, StateId};
pub use self::keywords::{Keyword, Shortcut};
pub use self::lexicon::{Lexicon, Matcher, RuleId, TokenRule};
pub use self::shadows::Rivalry;
