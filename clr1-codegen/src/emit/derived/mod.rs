//! The types of rules that have none of their own.

mod boxes;
mod definitions;
mod serde;
mod trees;
mod variants;
mod visitors;

pub(super) use self::boxes::drop_spans;
pub(super) use self::definitions::{definitions, field_reads};
pub(super) use self::trees::tree_impls;
pub(super) use self::variants::construct;
pub(super) use self::visitors::visitors;
