//! Draws a derivation as its leaves, with a bracket under them for each production.

use clr1_core::Symbol;
use clr1_core::explain::Derivation;

use crate::model::{Model, RuleKind};
use crate::spelling::shortened;

/// Of a tree with more productions than this, those that only rename a symbol are left out.
const ROWS: usize = 7;
/// A longer row of symbols is cut at its far end.
const SYMBOLS: usize = 24;

/// The symbols around the point, such as `E "+" E • "+" E`.
pub(super) fn sentence(model: &Model, before: &[Symbol], after: &[Symbol]) -> String {
    let name = |symbol: &Symbol| model.grammar.name(*symbol);
    let cut = |symbols: &[Symbol]| (symbols.len() > SYMBOLS).then_some("…");
    let left = cut(before)
        .into_iter()
        .chain(before[before.len().saturating_sub(SYMBOLS)..].iter().map(name));
    left.chain(["•"])
        .chain(after.iter().take(SYMBOLS).map(name))
        .chain(cut(after))
        .collect::<Vec<_>>()
        .join(" ")
}

pub(super) fn draw(model: &Model, tree: &Derivation) -> String {
    let (before, after) = tree.split();
    let mut drawing = sentence(model, &before, &after);
    if before.len().max(after.len()) > SYMBOLS {
        return drawing;
    }
    let mut columns = Vec::new();
    let mut width = 0;
    for (index, &symbol) in before.iter().chain(&after).enumerate() {
        let start = width + if index == before.len() { 2 } else { 0 };
        width = start + model.grammar.name(symbol).chars().count() + 1;
        columns.push(start..width - 1);
    }
    let point = before.len().checked_sub(1).map_or(0, |last| columns[last].end + 1);
    let width = drawing.chars().count();

    // Each production with its leaves, innermost first.
    let (mut rows, mut leaves, mut pending) = (Vec::new(), 0, vec![(tree.root(), None)]);
    while let Some((index, first)) = pending.pop() {
        let node = &tree.node(index);
        match (node.production, first) {
            (None, _) => leaves += 1,
            (Some(production), Some(first)) => rows.push((index, production, first..leaves)),
            (Some(_), None) => {
                pending.push((index, Some(leaves)));
                pending.extend(node.children.iter().rev().map(|&child| (child, None)));
            }
        }
    }
    let is_crowded = rows.len() > ROWS;
    rows.retain(|&(index, production, _)| {
        let alternative = model.grammar.alternative(production);
        let renames = matches!(alternative.symbols[..], [Symbol::Nonterminal(_)]);
        index == tree.focus() || index == tree.root() || !(renames && is_crowded)
    });
    for (_, production, leaves) in rows.iter().take(3 * ROWS) {
        let (start, bracket) = match &columns[leaves.clone()] {
            [] if leaves.start == before.len() => (point, "╵".to_owned()),
            [] => (leaves.start.checked_sub(1).map_or(0, |last| columns[last].end), "╵".to_owned()),
            [only] if only.len() == 1 => (only.start, "╵".to_owned()),
            spanned => (
                spanned[0].start,
                format!("╰{}╯", "─".repeat(spanned[spanned.len() - 1].end - spanned[0].start - 2)),
            ),
        };
        let rule = model.grammar.alternative(*production).rule;
        let text = if model.kind(rule) == RuleKind::List {
            model.grammar.name(rule).to_owned()
        } else {
            shortened(model.show_production(*production))
        };
        drawing += &format!("\n{:width$}   {text}", " ".repeat(start) + &bracket);
    }
    drawing
}
