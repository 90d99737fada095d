//! Draws a derivation as its leaves, with a bracket under them for each production.

use std::ops::Range;

use clr1_core::explain::Derivation;
use clr1_core::{Production, Symbol};

use crate::model::{Model, RuleKind};
use crate::spelling::shortened;

/// Of a tree with more productions than this, those that only rename a symbol are left out.
const CROWDED: usize = 7;
const MAX_BRACKETS: usize = 3 * CROWDED;
/// A longer row of symbols is cut at its far end.
const MAX_SYMBOLS: usize = 24;

/// The symbols around the point, such as `E "+" E • "+" E`.
pub(super) fn sentence(model: &Model, before: &[Symbol], after: &[Symbol]) -> String {
    let name = |symbol: &Symbol| model.grammar.name(*symbol);
    let mut words = Vec::new();
    if before.len() > MAX_SYMBOLS {
        words.push("…");
    }
    words.extend(before[before.len().saturating_sub(MAX_SYMBOLS)..].iter().map(name));
    words.push("•");
    words.extend(after.iter().take(MAX_SYMBOLS).map(name));
    if after.len() > MAX_SYMBOLS {
        words.push("…");
    }
    words.join(" ")
}

pub(super) fn draw(model: &Model, tree: &Derivation) -> String {
    let (before, after) = tree.split();
    let mut drawing = sentence(model, &before, &after);
    if before.len().max(after.len()) > MAX_SYMBOLS {
        return drawing;
    }
    let width = drawing.chars().count();
    let columns = Columns::new(model, &before, &after);
    let mut brackets = brackets(tree);
    if brackets.len() > CROWDED {
        brackets.retain(|bracket| bracket.is_essential || !renames(model, bracket.production));
    }
    for bracket in brackets.iter().take(MAX_BRACKETS) {
        let line = columns.line_under(bracket.leaves.clone());
        drawing += &format!("\n{line:width$}   {}", caption(model, bracket.production));
    }
    drawing
}

/// A production of the tree.
struct Bracket {
    production: Production,
    leaves: Range<usize>,
    /// Whether it is the root, or the one that the conflict is about.
    is_essential: bool,
}

/// Innermost first.
fn brackets(tree: &Derivation) -> Vec<Bracket> {
    let mut brackets = Vec::new();
    let mut leaves = 0;
    // A node comes up twice: first alone, and after its children with the number of its first leaf.
    let mut pending = vec![(tree.root(), None)];
    while let Some((id, first_leaf)) = pending.pop() {
        let node = tree.node(id);
        match (node.production, first_leaf) {
            (None, _) => leaves += 1,
            (Some(_), None) => {
                pending.push((id, Some(leaves)));
                pending.extend(node.children.iter().rev().map(|&child| (child, None)));
            }
            (Some(production), Some(first)) => {
                let is_essential = id == tree.focus() || id == tree.root();
                brackets.push(Bracket { production, leaves: first..leaves, is_essential });
            }
        }
    }
    brackets
}

fn renames(model: &Model, production: Production) -> bool {
    matches!(model.grammar.alternative(production).symbols[..], [Symbol::Nonterminal(_)])
}

fn caption(model: &Model, production: Production) -> String {
    let rule = model.grammar.alternative(production).rule;
    match model.kind(rule) {
        RuleKind::List => model.grammar.name(rule).to_owned(),
        _ => shortened(model.show_production(production)),
    }
}

/// Where the leaves stand in the sentence, in characters.
struct Columns {
    leaves: Vec<Range<usize>>,
    /// The number of leaves before the point.
    before_point: usize,
}

impl Columns {
    fn new(model: &Model, before: &[Symbol], after: &[Symbol]) -> Self {
        let mut leaves = Vec::new();
        let mut column = 0;
        for (index, &symbol) in before.iter().chain(after).enumerate() {
            if index == before.len() {
                column += "• ".chars().count();
            }
            let end = column + model.grammar.name(symbol).chars().count();
            leaves.push(column..end);
            column = end + 1;
        }
        Columns { leaves, before_point: before.len() }
    }

    /// A bracket under these leaves, or where there is no room for one, a tick.
    fn line_under(&self, leaves: Range<usize>) -> String {
        let tick = |column| format!("{}╵", " ".repeat(column));
        if leaves.is_empty() {
            let Some(previous) = leaves.start.checked_sub(1) else { return tick(0) };
            let is_at_point = leaves.start == self.before_point;
            return tick(self.leaves[previous].end + usize::from(is_at_point));
        }
        let start = self.leaves[leaves.start].start;
        match self.leaves[leaves.end - 1].end - start {
            ..=1 => tick(start),
            width => format!("{}╰{}╯", " ".repeat(start), "─".repeat(width - 2)),
        }
    }
}
