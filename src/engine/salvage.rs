//! Reduces a production with holes in it, without showing them to any action.
//!
//! The rule's value is built from the symbols that are whole: by its longest alternative that needs
//! no others, or as one of them that is already such a value. So a list loses one element, and
//! `1 + _` is `1`. If there is no way, the rule is a hole in turn.

use alloc::vec::Vec;

use super::{Driver, Semantics};
use crate::engine::details::Shelf;
use crate::engine::language::Language;
use crate::engine::table::{Column, Production};

/// A symbol that is no hole.
#[derive(Clone, Copy)]
struct Part {
    position: usize,
    column: Column,
    stands_for_rule: bool,
}

impl<M: Semantics<K, Error = E>, K, E> Driver<M, K, E> {
    /// `first` is the position of the production's first symbol. Says whether a value was built.
    pub(super) fn salvage(
        &mut self,
        production: Production,
        first: usize,
        next_start: usize,
    ) -> bool {
        let details = self.semantics.language().details();
        let holes = self.holes.split_off(self.holes.partition_point(|&hole| hole < first));
        let parts: Vec<Part> = (details.side(production).zip(first..))
            .filter(|(_, position)| holes.binary_search(position).is_err())
            .map(|((column, stands_for_rule), position)| Part { position, column, stands_for_rule })
            .collect();
        let plan = self.plan(production, &parts, &holes);
        let kept = plan.as_ref().map_or(&[][..], |(_, kept)| kept);

        let mut above: Vec<Shelf> = Vec::new();
        for part in parts.iter().rev() {
            let shelf = details.shelf(part.column);
            if kept.binary_search(&part.position).is_ok() {
                above.push(shelf);
            } else {
                self.discard(shelf, above.iter().filter(|&&other| other == shelf).count());
            }
        }
        self.semantics.keep_only(first, kept);
        let Some((Some(substitute), kept)) = plan else { return plan.is_some() };
        if !M::Language::SPANS {
            return self.run_action(substitute, 0, next_start);
        }
        let whole = self.stack.marks[first];
        for (to, &from) in (first..).zip(&kept) {
            self.stack.marks[to] = self.stack.marks[from];
        }
        let built = self.run_action(substitute, first + kept.len(), next_start);
        self.stack.marks[first] = whole;
        built
    }

    /// The production to use, if any is needed, and the positions of the parts to keep.
    fn plan(
        &self,
        production: Production,
        parts: &[Part],
        holes: &[usize],
    ) -> Option<(Option<Production>, Vec<usize>)> {
        let (machine, details) = (self.machine(), self.semantics.language().details());
        let rule = machine.shape(production).rule;
        if details.shelf(rule) == Shelf::Nowhere {
            return None;
        }
        let mut best = parts
            .iter()
            .find(|part| part.stands_for_rule)
            .map(|part| (None, alloc::vec![part.position]));
        for other in (0..machine.shapes.len() as u32 / 2)
            .map(Production)
            .filter(|&other| machine.shape(other).rule == rule)
        {
            let mut remaining = parts.iter();
            let kept: Option<Vec<usize>> = (details.side(other))
                .map(|(column, _)| {
                    remaining.find(|part| part.column == column).map(|part| part.position)
                })
                .collect();
            if let Some(kept) = kept
                .filter(|kept| only_trims(parts, kept, holes))
                .filter(|kept| best.as_ref().is_none_or(|(_, best)| kept.len() > best.len()))
            {
                best = Some((Some(other), kept));
            }
        }
        best
    }
}

/// Whether every part that is dropped hangs together with a hole. Otherwise the parts that are kept
/// would change their roles, as if `let x = _;` were just `x`.
fn only_trims(parts: &[Part], kept: &[usize], holes: &[usize]) -> bool {
    let gap = |position: usize| kept.partition_point(|&kept| kept < position);
    let mut dropped = parts.iter().filter(|part| kept.binary_search(&part.position).is_err());
    dropped.all(|part| holes.iter().any(|&hole| gap(hole) == gap(part.position)))
}
