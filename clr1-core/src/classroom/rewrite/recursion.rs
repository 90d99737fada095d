//! Removes left recursion by Paull's algorithm. It substitutes only within a knot of rules that are
//! left-recursive through each other, so the others stay as they are.

use super::rules::{Rules, as_rule, distinct};
use super::{RewriteError, empty, units};
use crate::{Grammar, Nonterminal, Symbol};

/// The nonterminals that derive a row of symbols that starts with themselves.
pub fn left_recursive(grammar: &Grammar) -> Vec<Nonterminal> {
    let knots = knots(&Rules::new(grammar));
    grammar.rules().filter(|&rule| knots[rule].is_some()).collect()
}

fn knots(rules: &Rules) -> Vec<Option<u32>> {
    let shortest = rules.shortest();
    rules.knots(|side| {
        side.iter()
            .position(|&symbol| !shortest.is_nullable(symbol))
            .map_or(side, |solid| &side[..=solid])
    })
}

pub(super) fn remove(rules: &mut Rules) -> Result<(), RewriteError> {
    units::remove_cycles(rules)?;
    // Empty productions are in the way only where they hide a recursion.
    let mut direct = rules.clone();
    if substitute(&mut direct).is_ok() && knots(&direct).iter().all(Option::is_none) {
        *rules = direct;
        return Ok(());
    }
    empty::remove(rules)?;
    units::remove_cycles(rules)?;
    substitute(rules)
}

fn substitute(rules: &mut Rules) -> Result<(), RewriteError> {
    let knots = knots(rules);
    for rule in rules.all().filter(|&rule| knots[rule].is_some()) {
        let mut sides = Vec::new();
        // Each side with the last rule put into it. Only later ones follow, so this ends.
        let mut pending: Vec<_> =
            rules.sides[rule].iter().rev().map(|side| (side.clone(), None)).collect();
        while let Some((side, last)) = pending.pop() {
            let is_next = |&first: &Nonterminal| {
                Some(first) > last && first < rule && knots[first] == knots[rule]
            };
            let Some(first) = side.first().and_then(as_rule).filter(is_next) else {
                sides.push(side);
                continue;
            };
            for index in (0..rules.sides[first].len()).rev() {
                rules.spend(rules.sides[first][index].len() + side.len())?;
                pending.push(([&rules.sides[first][index], &side[1..]].concat(), Some(first)));
            }
        }
        let own = Symbol::from(rule);
        let (recursive, mut others): (Vec<_>, Vec<_>) =
            distinct(sides).into_iter().partition(|side| side.first() == Some(&own));
        if !recursive.is_empty() && !others.is_empty() {
            let tail = rules.add_beside(rule);
            others.iter_mut().for_each(|side| side.push(tail.into()));
            let steps = recursive.iter().map(|side| [&side[1..], &[tail.into()]].concat());
            rules.sides[tail] = steps.chain([Vec::new()]).collect();
        }
        rules.sides[rule] = others;
    }
    Ok(())
}
