//! Left factoring.

use std::collections::{HashMap, VecDeque};

use super::RewriteError;
use super::rules::{Rules, Side};

pub(super) fn factor(rules: &mut Rules) -> Result<(), RewriteError> {
    let mut pending: VecDeque<_> = rules.all().collect();
    while let Some(rule) = pending.pop_front() {
        let (mut groups, mut numbers) = (Vec::<Vec<Side>>::new(), HashMap::new());
        for side in std::mem::take(&mut rules.sides[rule]) {
            rules.spend(side.len())?;
            let number = *numbers.entry(side.first().copied()).or_insert(groups.len());
            groups.resize(groups.len().max(number + 1), Vec::new());
            groups[number].push(side);
        }
        for group in groups {
            let mut factored = group[0].clone();
            if group.len() > 1 {
                let is_shared = |&index: &usize| {
                    group.iter().all(|side| side.get(index) == factored.get(index))
                };
                let length = (0..factored.len()).take_while(is_shared).count();
                let rest = rules.add_beside(rule);
                rules.sides[rest] = group.iter().map(|side| side[length..].to_vec()).collect();
                factored.splice(length.., [rest.into()]);
                pending.push_back(rest);
            }
            rules.sides[rule].push(factored);
        }
    }
    Ok(())
}
