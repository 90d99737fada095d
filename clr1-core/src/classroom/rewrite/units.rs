//! Removes unit productions, and cycles.

use std::collections::HashSet;

use super::empty;
use super::error::RewriteError;
use super::rules::{Rules, distinct};
use crate::grammar::{Nonterminal, Symbol};

/// Puts B's alternatives in place of each `A -> B` for which `is_chosen(A, B)` holds.
pub(super) fn remove(
    rules: &mut Rules,
    is_chosen: impl Fn(Nonterminal, Nonterminal) -> bool,
) -> Result<(), RewriteError> {
    let original = rules.right_sides.clone();
    for rule in rules.all() {
        let mut right_sides = Vec::new();
        let mut seen = HashSet::from([rule]);
        let mut pending: Vec<_> = original[rule].iter().rev().collect();
        while let Some(right) = pending.pop() {
            rules.spend(right.len())?;
            match right[..] {
                [Symbol::Nonterminal(next)] if is_chosen(rule, next) => {
                    if seen.insert(next) {
                        pending.extend(original[next].iter().rev());
                    }
                }
                _ => right_sides.push(right.clone()),
            }
        }
        rules.right_sides[rule] = distinct(right_sides);
    }
    Ok(())
}

fn remove_unit_cycles(rules: &mut Rules) -> Result<(), RewriteError> {
    let components = rules.cyclic_components(|right| if right.len() == 1 { right } else { &[] });
    remove(rules, |rule, next| components[rule].is_some() && components[rule] == components[next])
}

pub(super) fn remove_cycles(rules: &mut Rules) -> Result<(), RewriteError> {
    remove_unit_cycles(rules)?;
    // What is left goes through a production whose other symbols can be empty.
    let shortest = rules.shortest();
    let components = rules.cyclic_components(|right| shortest.derived_alone(right));
    if components.iter().any(Option::is_some) {
        empty::remove(rules)?;
        remove_unit_cycles(rules)?;
    }
    Ok(())
}
