//! Builds the scanner: a deterministic automaton over classes of characters.
//!
//! | Module | Gives |
//! |---|---|
//! | `markers`, `patterns`, `bytes` | a syntax tree for each rule of the `lexicon` |
//! | `conditions`, `skips` | the tree of each `branch`: one way for a rule to match |
//! | `nfa`, `lazy` | one nondeterministic automaton for all of them |
//! | `classes` | the classes of characters that no pattern tells apart |
//! | `dfa`, `look_aheads` | the deterministic automata |
//! | `shadows`, `doubts` | diagnostics about tokens that cannot match as they were meant to |
//! | `keywords`, `shortcut` | a smaller automaton for the common paths |
//!
//! `build` runs these steps, and `automaton` holds the result.

mod automaton;
mod branch;
mod build;
mod bytes;
mod classes;
mod conditions;
mod dfa;
mod doubts;
mod keywords;
mod lazy;
mod lexicon;
mod limits;
mod look_aheads;
mod markers;
mod nfa;
mod patterns;
mod refusal;
mod shadows;
mod shortcut;
mod skips;

pub use self::automaton::{GuardedPattern, Mode, Scanner, Starts};
pub use self::branch::{Branch, BranchId, LookAheadId};
pub use self::classes::Classes;
pub use self::conditions::LINE_ENDS;
pub use self::dfa::{Dfa, StateId};
pub use self::keywords::Keyword;
pub use self::lexicon::{Implied, Indentation, Lexicon, Matcher, NamedPattern, RuleId, TokenRule};
pub use self::look_aheads::{LookAhead, LookAheads, Sighting};
pub use self::shadows::Rivalry;
pub use self::shortcut::{Condition, Fork, Shortcut, ShortcutMode};
