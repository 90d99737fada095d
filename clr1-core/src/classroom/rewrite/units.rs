//! Removes unit productions, and cycles.

use std::collections::HashSet;

use super::rules::{Rules, distinct};
use super::{RewriteError, empty};
use crate::{Nonterminal, Symbol};

/// Puts B's alternatives in place of each `A -> B` that `goes`.
pub(super) fn remove(
    rules: &mut Rules,
    goes: impl Fn(Nonterminal, Nonterminal) -> bool,
) -> Result<(), RewriteError> {
    let old = rules.sides.clone();
    for rule in rules.all() {
        let (mut sides, mut seen) = (Vec::new(), HashSet::from([rule]));
        let mut pending: Vec<_> = old[rule].iter().rev().collect();
        while let Some(side) = pending.pop() {
            rules.spend(side.len())?;
            match side[..] {
                [Symbol::Nonterminal(next)] if goes(rule, next) => {
                    if seen.insert(next) {
                        pending.extend(old[next].iter().rev());
                    }
                }
                _ => sides.push(side.clone()),
            }
        }
        rules.sides[rule] = distinct(sides);
    }
    Ok(())
}

fn remove_unit_cycles(rules: &mut Rules) -> Result<(), RewriteError> {
    let knots = rules.knots(|side| if side.len() == 1 { side } else { &[] });
    remove(rules, |rule, next| knots[rule].is_some() && knots[rule] == knots[next])
}

pub(super) fn remove_cycles(rules: &mut Rules) -> Result<(), RewriteError> {
    remove_unit_cycles(rules)?;
    // What is left goes through a production whose other symbols can be empty.
    let shortest = rules.shortest();
    let knots = rules.knots(|side| {
        let mut solid = (0..side.len()).filter(|&index| !shortest.is_nullable(side[index]));
        match (solid.next(), solid.next()) {
            (None, _) => side,
            (Some(only), None) => &side[only..=only],
            _ => &[],
        }
    });
    if knots.iter().any(Option::is_some) {
        empty::remove(rules)?;
        remove_unit_cycles(rules)?;
    }
    Ok(())
}
