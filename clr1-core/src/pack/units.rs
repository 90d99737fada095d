//! Skips unit productions that only pass a value on, such as `Sum -> Product`.
//!
//! After a goto from state *s*, a chain of such reductions comes back to *s* each time, so where it
//! ends depends on the lookahead alone. An added state holds, for each lookahead, the action at the
//! end of its chain, and the goto leads there. The engine needs to know nothing of this.

use super::rows::{Cell, Goto, Row};
use crate::interner::Interner;
use crate::sorting::{sort_by_key, sorted_set};
use crate::{Grammar, Nonterminal, Production, State, bits};

/// Steps of work, past which the remaining gotos stay as they are. It keeps builds quick.
const BUDGET: usize = 2_000_000;

pub(super) fn skip(rows: &mut Vec<Row>, grammar: &Grammar, passes_on: &dyn Fn(Production) -> bool) {
    // For each state, the left sides of the unit productions that it reduces by.
    let lifts: Vec<Vec<Nonterminal>> = (rows.iter())
        .map(|row| {
            let listed = row.cells.iter().filter_map(|(_, cell)| match cell {
                Cell::Reduce(production) => Some(*production),
                _ => None,
            });
            let units = listed
                .chain(row.usual.as_ref().map(|usual| usual.0))
                .filter(|&production| passes_on(production));
            let rules = units.map(|production| grammar.alternative(production).rule);
            sorted_set(rules.collect(), |rule| rule.0.into())
        })
        .collect();
    let (mut chains, mut shortcuts) = (Interner::default(), Vec::new());
    let mut added: Vec<(Row, Vec<State>)> = Vec::new();
    let mut work = 0;
    'states: for state in State::range(rows.len()) {
        for index in 0..rows[state].gotos.len() {
            let target = rows[state].gotos[index].target;
            if lifts[target].is_empty() {
                continue;
            }
            if work > BUDGET {
                break 'states;
            }
            let mut chain = vec![target.0];
            let mut done = 0;
            while done < chain.len() {
                for goto in
                    lifts[State(chain[done])].iter().filter_map(|&rule| rows[state].goto(rule))
                {
                    if !chain.contains(&goto.target.0) {
                        chain.push(goto.target.0);
                    }
                }
                done += 1;
            }
            work += chain.len() * (2 + chain.len() / 16);
            let (number, new) = chains.intern(&chain);
            if new {
                let merged = merge(rows, state, target, grammar, passes_on, &mut work);
                shortcuts.push(merged.is_some().then(|| State::new(rows.len() + added.len())));
                added.extend(merged);
            }
            rows[state].gotos[index].tuned = shortcuts[number as usize].unwrap_or(target);
        }
    }
    for (mut row, ends) in added {
        row.gotos = shared_gotos(rows, &ends).unwrap_or_default();
        rows.push(row);
    }
}

/// The row that stands for all chains from `target`, and the states that they end in. `None` if
/// those disagree on a goto, since the added state stays on the stack in their place.
fn merge(
    rows: &[Row],
    origin: State,
    target: State,
    grammar: &Grammar,
    passes_on: &dyn Fn(Production) -> bool,
    work: &mut usize,
) -> Option<(Row, Vec<State>)> {
    let width = bits::words_for(grammar.terminal_count());
    let mut row = Row {
        cells: Vec::new(),
        usual: None,
        gotos: Vec::new(),
        forced: None,
        symbol: rows[target.index()].symbol,
    };
    let mut reductions = Vec::new();
    let mut ends = Vec::new();
    let mut pending = vec![(target, vec![u32::MAX; width])];
    let mut visits = 0;
    while let Some((state, arriving)) = pending.pop() {
        let current = &rows[state.index()];
        visits += 1;
        *work += current.cells.len() + current.gotos.len() + width + 8;
        // Only a cycle of unit productions makes a chain this long.
        if visits > 4096 {
            return None;
        }
        let mut leaving = Vec::new();
        for &(terminal, cell) in
            current.cells.iter().filter(|(terminal, _)| bits::contains(&arriving, terminal.index()))
        {
            match cell {
                Cell::Reduce(production) => {
                    bits::insert(lookaheads(&mut leaving, production, width), terminal.index())
                }
                _ => row.cells.push((terminal, cell)),
            }
        }
        if let Some((production, set)) = &current.usual {
            *lookaheads(&mut leaving, *production, width) =
                set.iter().zip(&arriving).map(|(own, arriving)| own & arriving).collect();
        }
        for (production, set) in
            leaving.into_iter().filter(|(_, set)| set.iter().any(|&word| word != 0))
        {
            if passes_on(production) {
                pending.push((
                    rows[origin.index()].goto(grammar.alternative(production).rule)?.target,
                    set,
                ));
            } else {
                bits::unite(lookaheads(&mut reductions, production, width), &set);
            }
        }
        ends.push(state);
    }
    shared_gotos(rows, &ends)?;
    if let Some(&last) =
        ends.last().filter(|_| ends.iter().all(|end| rows[end.index()].forced.is_some()))
    {
        row.forced = rows[last.index()].forced.filter(|&production| !passes_on(production));
    }
    row.take_reductions(reductions);
    sort_by_key(&mut row.cells, |(terminal, _)| terminal.0.into());
    Some((row, ends))
}

/// The set of one production in a list that is in production order. A new set is empty.
fn lookaheads(
    sets: &mut Vec<(Production, Vec<u32>)>,
    production: Production,
    width: usize,
) -> &mut Vec<u32> {
    let index = sets.partition_point(|(other, _)| *other < production);
    if sets.get(index).is_none_or(|(other, _)| *other != production) {
        sets.insert(index, (production, vec![0; width]));
    }
    &mut sets[index].1
}

/// The gotos of several states in one row. `None` if two of them could be told apart.
fn shared_gotos(rows: &[Row], states: &[State]) -> Option<Vec<Goto>> {
    // A tuned goto depends on the state's other gotos, but these are all in the row and all agree.
    let mut gotos = Vec::new();
    for state in states {
        gotos.extend_from_slice(&rows[state.index()].gotos);
    }
    sort_by_key(&mut gotos, |goto| goto.rule.0.into());
    gotos.dedup_by_key(|goto| (goto.rule, goto.target));
    gotos.windows(2).all(|pair| pair[0].rule != pair[1].rule).then_some(gotos)
}
