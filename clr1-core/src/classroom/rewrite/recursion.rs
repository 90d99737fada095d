//! Removes left recursion by Paull's algorithm. It substitutes only within a strongly connected
//! component of rules that are left-recursive through each other, so the others stay as they are.

use super::error::RewriteError;
use super::rules::{RightSide, Rules, distinct};
use super::{empty, units};
use crate::grammar::{Grammar, Nonterminal, Symbol};

/// The nonterminals that derive a row of symbols that starts with themselves.
pub fn left_recursive(grammar: &Grammar) -> Vec<Nonterminal> {
    let components = left_recursive_components(&Rules::new(grammar));
    grammar.rules().filter(|&rule| components[rule].is_some()).collect()
}

/// For each rule that is left-recursive, its component.
fn left_recursive_components(rules: &Rules) -> Vec<Option<u32>> {
    let shortest = rules.shortest();
    rules.cyclic_components(|right| {
        match right.iter().position(|&symbol| !shortest.is_nullable(symbol)) {
            Some(first_non_nullable) => &right[..=first_non_nullable],
            None => right,
        }
    })
}

pub(super) fn remove(rules: &mut Rules) -> Result<(), RewriteError> {
    units::remove_cycles(rules)?;
    // Empty productions are in the way only where they hide a recursion.
    let mut attempt = rules.clone();
    if paull(&mut attempt).is_ok()
        && left_recursive_components(&attempt).iter().all(Option::is_none)
    {
        *rules = attempt;
        return Ok(());
    }
    empty::remove(rules)?;
    units::remove_cycles(rules)?;
    paull(rules)
}

fn paull(rules: &mut Rules) -> Result<(), RewriteError> {
    let components = left_recursive_components(rules);
    for rule in rules.all() {
        if components[rule].is_some() {
            let right_sides = substitute_earlier(rules, rule, &components)?;
            rules.right_sides[rule] = without_direct_recursion(rules, rule, right_sides);
        }
    }
    Ok(())
}

/// The rule's right sides. Where one starts with an earlier rule of the same component, that rule's
/// alternatives are put in its place.
fn substitute_earlier(
    rules: &mut Rules,
    rule: Nonterminal,
    components: &[Option<u32>],
) -> Result<Vec<RightSide>, RewriteError> {
    let mut finished = Vec::new();
    // Each right side with the last rule put into it. Only later ones follow, so this ends.
    let mut pending: Vec<(RightSide, Option<Nonterminal>)> =
        rules.right_sides[rule].iter().rev().map(|right| (right.clone(), None)).collect();
    while let Some((right, last)) = pending.pop() {
        if let Some(&Symbol::Nonterminal(first)) = right.first()
            && last.is_none_or(|last| last < first)
            && first < rule
            && components[first.index()] == components[rule.index()]
        {
            for index in (0..rules.right_sides[first].len()).rev() {
                rules.spend(rules.right_sides[first][index].len() + right.len())?;
                let substituted = [&rules.right_sides[first][index], &right[1..]].concat();
                pending.push((substituted, Some(first)));
            }
        } else {
            finished.push(right);
        }
    }
    Ok(distinct(finished))
}

/// Turns `A -> A x | y` into `A -> y A'`, and adds `A' -> x A' | ε`.
fn without_direct_recursion(
    rules: &mut Rules,
    rule: Nonterminal,
    right_sides: Vec<RightSide>,
) -> Vec<RightSide> {
    let is_recursive = |right: &RightSide| right.first() == Some(&rule.into());
    let (recursive, mut others): (Vec<_>, Vec<_>) = right_sides.into_iter().partition(is_recursive);
    if recursive.is_empty() || others.is_empty() {
        return others;
    }
    let tail = rules.add_beside(rule);
    for right in &mut others {
        right.push(tail.into());
    }
    for mut right in recursive {
        right.remove(0);
        right.push(tail.into());
        rules.right_sides[tail].push(right);
    }
    rules.right_sides[tail].push(Vec::new());
    others
}
