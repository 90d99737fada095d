//! Left factoring: `A -> a b | a c` becomes `A -> a A'` and `A' -> b | c`.

use std::collections::{HashMap, VecDeque};

use super::error::RewriteError;
use super::rules::{RightSide, Rules};

pub(super) fn factor(rules: &mut Rules) -> Result<(), RewriteError> {
    let mut pending: VecDeque<_> = rules.all().collect();
    while let Some(rule) = pending.pop_front() {
        let right_sides = std::mem::take(&mut rules.right_sides[rule]);
        for right in &right_sides {
            rules.spend(right.len())?;
        }
        for group in group_by_first_symbol(right_sides) {
            let length = common_prefix_length(&group);
            let mut factored = group[0][..length].to_vec();
            if group.len() > 1 {
                let rest = rules.add_beside(rule);
                let suffixes = group.iter().map(|right| right[length..].to_vec());
                rules.right_sides[rest] = suffixes.collect();
                factored.push(rest.into());
                pending.push_back(rest);
            }
            rules.right_sides[rule].push(factored);
        }
    }
    Ok(())
}

/// The groups are in the order of their first members.
fn group_by_first_symbol(right_sides: Vec<RightSide>) -> Vec<Vec<RightSide>> {
    let mut groups: Vec<Vec<RightSide>> = Vec::new();
    let mut numbers = HashMap::new();
    for right in right_sides {
        let number = *numbers.entry(right.first().copied()).or_insert(groups.len());
        if number == groups.len() {
            groups.push(Vec::new());
        }
        groups[number].push(right);
    }
    groups
}

fn common_prefix_length(group: &[RightSide]) -> usize {
    let first = &group[0];
    let is_shared = |&index: &usize| group.iter().all(|right| right.get(index) == first.get(index));
    (0..first.len()).take_while(is_shared).count()
}
