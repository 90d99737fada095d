//! Removes empty productions.

use super::error::RewriteError;
use super::rules::{RightSide, Rules, distinct};
use crate::grammar::{Nonterminal, Shortest, Symbol};

pub(super) fn remove(rules: &mut Rules) -> Result<(), RewriteError> {
    let shortest = rules.shortest();
    for rule in rules.all() {
        let mut right_sides = Vec::new();
        for right in std::mem::take(&mut rules.right_sides[rule]) {
            right_sides.extend(variants(rules, &right, &shortest)?);
        }
        right_sides.retain(|right| !right.is_empty() && *right != [rule.into()]);
        rules.right_sides[rule] = distinct(right_sides);
    }
    rules.remove_undefined();
    for index in 0..rules.starts.len() {
        let start = rules.starts[index];
        if shortest.is_nullable(start) {
            rules.starts[index] = with_empty_sentence(rules, start);
        }
    }
    Ok(())
}

/// An entry point like `start` that also derives the empty text. No right side uses it.
fn with_empty_sentence(rules: &mut Rules, start: Nonterminal) -> Nonterminal {
    let is_used = rules.right_sides.iter().flatten().any(|right| right.contains(&start.into()));
    let mut entry = start;
    if is_used {
        entry = rules.add_beside(start);
        rules.right_sides[entry].push(vec![start.into()]);
    }
    rules.right_sides[entry].push(Vec::new());
    entry
}

/// The right side with each choice of its nullable symbols left out.
fn variants(
    rules: &mut Rules,
    right: &[Symbol],
    shortest: &Shortest,
) -> Result<Vec<RightSide>, RewriteError> {
    let mut variants = vec![Vec::new()];
    for &symbol in right {
        if !shortest.is_nullable(symbol) {
            rules.spend(variants.len())?;
            for variant in &mut variants {
                variant.push(symbol);
            }
            continue;
        }
        let mut doubled = Vec::new();
        for without in variants {
            rules.spend(without.len())?;
            let mut with = without.clone();
            with.push(symbol);
            doubled.extend([with, without]);
        }
        variants = distinct(doubled);
    }
    Ok(variants)
}
