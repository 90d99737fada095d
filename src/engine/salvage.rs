//! Plans the reduction of a production with holes in it, so that no action sees them.
//!
//! The rule's value is built from the symbols that are whole: by its longest alternative that needs
//! no others, or as one of them that is already such a value. So a list loses one element, and
//! `1 + _` is `1`. If there is no way, the rule is a hole in turn.

use alloc::vec;
use alloc::vec::Vec;

use clr1_encoding::symbols::Storage;

use super::details::{Details, Symbol};
use super::table::{Column, Production, Table};

/// What to do in place of the production's own action.
pub(super) struct Salvage {
    /// The values to drop first, in this order.
    pub(super) dropped: Vec<Dropped>,
    /// The positions of the symbols that stay, in order.
    pub(super) kept: Vec<usize>,
    pub(super) value: Value,
}

/// A value that has `above` others over it in its storage.
pub(super) struct Dropped {
    pub(super) storage: Storage,
    pub(super) above: usize,
}

/// Where the rule's value comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Value {
    Missing,
    /// It is that of the one symbol that is kept.
    StandIn,
    /// From the action of this production, whose symbols are those that are kept.
    Substitute(Production),
}

/// A symbol that is no hole.
#[derive(Clone, Copy)]
struct Part {
    position: usize,
    symbol: Symbol,
}

/// `first` is the position of the production's first symbol, and `holes` are those of its holes.
pub(super) fn plan(
    table: &Table,
    details: &Details,
    production: Production,
    first: usize,
    holes: &[usize],
) -> Salvage {
    let mut parts = Vec::new();
    for (symbol, position) in details.right_side(production).zip(first..) {
        if holes.binary_search(&position).is_err() {
            parts.push(Part { position, symbol });
        }
    }
    let (value, kept) = choose(table, details, table.shape(production).rule, &parts, holes);
    Salvage { dropped: dropped(details, &parts, &kept), kept, value }
}

/// The way to a value that keeps the most parts, and their positions.
fn choose(
    table: &Table,
    details: &Details,
    rule: Column,
    parts: &[Part],
    holes: &[usize],
) -> (Value, Vec<usize>) {
    let mut value = Value::Missing;
    let mut kept = Vec::new();
    if !details.has_value(rule) {
        return (value, kept);
    }
    if let Some(part) = parts.iter().find(|part| part.symbol.stands_in) {
        value = Value::StandIn;
        kept = vec![part.position];
    }
    for other in table.productions() {
        if table.shape(other).rule == rule
            && let Some(needed) = parts_for(details, other, parts)
            && only_trims(parts, &needed, holes)
            && (value == Value::Missing || needed.len() > kept.len())
        {
            value = Value::Substitute(other);
            kept = needed;
        }
    }
    (value, kept)
}

/// The positions of the first parts that spell the production's right side, with gaps.
fn parts_for(details: &Details, production: Production, parts: &[Part]) -> Option<Vec<usize>> {
    let mut remaining = parts.iter();
    let mut positions = Vec::new();
    for symbol in details.right_side(production) {
        let part = remaining.find(|part| part.symbol.column == symbol.column)?;
        positions.push(part.position);
    }
    Some(positions)
}

/// Whether every part that is dropped hangs together with a hole. Otherwise the parts that are kept
/// would change their roles, as if `let x = _;` were just `x`.
fn only_trims(parts: &[Part], kept: &[usize], holes: &[usize]) -> bool {
    let gap = |position: usize| kept.partition_point(|&kept| kept < position);
    let mut dropped = parts.iter().filter(|part| kept.binary_search(&part.position).is_err());
    dropped.all(|part| holes.iter().any(|&hole| gap(hole) == gap(part.position)))
}

/// The values of the parts that are not kept, from the top of the stack down.
fn dropped(details: &Details, parts: &[Part], kept: &[usize]) -> Vec<Dropped> {
    let mut dropped = Vec::new();
    let mut kept_above = Vec::new();
    for part in parts.iter().rev() {
        let storage = details.storage(part.symbol.column);
        if kept.binary_search(&part.position).is_ok() {
            kept_above.push(storage);
        } else {
            let above = kept_above.iter().filter(|&&other| other == storage).count();
            dropped.push(Dropped { storage, above });
        }
    }
    dropped
}
