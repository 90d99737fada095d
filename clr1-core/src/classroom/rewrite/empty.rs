//! Removes empty productions.

use super::RewriteError;
use super::rules::{Rules, Side, distinct};
use crate::Shortest;

pub(super) fn remove(rules: &mut Rules) -> Result<(), RewriteError> {
    let shortest = rules.shortest();
    for rule in rules.all() {
        let mut sides = Vec::new();
        for side in std::mem::take(&mut rules.sides[rule]) {
            let forms = forms(rules, &side, &shortest)?;
            sides.extend(
                forms.into_iter().filter(|form| !form.is_empty() && *form != [rule.into()]),
            );
        }
        rules.sides[rule] = distinct(sides);
    }
    rules.remove_undefined();
    for index in 0..rules.starts.len() {
        let start = rules.starts[index];
        if !shortest.is_nullable(start) {
            continue;
        }
        if rules.sides.iter().flatten().any(|side| side.contains(&start.into())) {
            let added = rules.add_beside(start);
            rules.sides[added].push(vec![start.into()]);
            rules.starts[index] = added;
        }
        rules.sides[rules.starts[index]].push(Vec::new());
    }
    Ok(())
}

/// The side with each choice of its nullable symbols left out.
fn forms(rules: &mut Rules, side: &Side, shortest: &Shortest) -> Result<Vec<Side>, RewriteError> {
    let mut forms = vec![Vec::new()];
    for &symbol in side {
        if !shortest.is_nullable(symbol) {
            rules.spend(forms.len())?;
            forms.iter_mut().for_each(|form| form.push(symbol));
            continue;
        }
        let mut doubled = Vec::new();
        for form in forms {
            rules.spend(form.len())?;
            doubled.extend([[&form[..], &[symbol]].concat(), form]);
        }
        forms = distinct(doubled);
    }
    Ok(forms)
}
