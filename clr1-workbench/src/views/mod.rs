//! What a host can ask about a grammar. Each takes a session through the stages that it needs.
//!
//! An answer with several formats is a [`View`]. The others are plain text.

mod check;
mod classify;
mod derivation;
mod generate;
mod json;
mod parse;
mod pictures;
mod runner;
mod sample;
mod sets;
mod states;
mod table;
mod trace;
mod transform;
mod tree;
mod view;

pub use self::check::{PredictiveSummary, Summary};
pub use self::classify::Classes;
pub use self::generate::{convert, descent, generate};
pub use self::parse::{Content, Input, NoParse, Parse};
pub use self::pictures::{NoSuchState, StateGraph, report};
pub use self::runner::{Request, Runner};
pub use self::sample::{Samples, Sentences};
pub use self::sets::RuleSets;
pub use self::states::States;
pub use self::table::{ParseTable, PredictiveTable};
pub use self::transform::transform;
pub use self::tree::{Shown, TreeView};
pub use self::view::{NoAnswer, View};
pub use crate::text::grid::Style;
