//! The algorithms as a textbook states them, with no thought for speed.

use std::collections::{BTreeMap, BTreeSet};

use clr1_core::{Action, Grammar, Production, State, Symbol, Terminal};

pub type Item = (Production, usize, Terminal);
pub type Row = (BTreeMap<Terminal, BTreeSet<Action>>, BTreeMap<Symbol, State>);

pub struct Plain<'a> {
    grammar: &'a Grammar,
    useful: Vec<Production>,
    /// `None` stands for ε.
    first: BTreeSet<(Symbol, Option<Terminal>)>,
}

fn grow<T: Ord>(mut set: BTreeSet<T>, step: impl Fn(&BTreeSet<T>) -> Vec<T>) -> BTreeSet<T> {
    loop {
        let size = set.len();
        set.extend(step(&set));
        if set.len() == size {
            return set;
        }
    }
}

fn first_of(
    first: &BTreeSet<(Symbol, Option<Terminal>)>,
    symbols: &[Symbol],
) -> Vec<Option<Terminal>> {
    let Some((head, rest)) = symbols.split_first() else { return vec![None] };
    let own = first.iter().filter(|(symbol, _)| symbol == head);
    own.flat_map(|&(_, start)| if start.is_some() { vec![start] } else { first_of(first, rest) })
        .collect()
}

impl<'a> Plain<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let (left, right) =
            (|p| Symbol::from(grammar.alternative(p).rule), |p| &grammar.alternative(p).symbols);
        let all_in = |set: &BTreeSet<Symbol>, p| right(p).iter().all(|symbol| set.contains(symbol));
        let productive = grow(grammar.terminals().map(Symbol::from).collect(), |set| {
            grammar.productions().filter(|&p| all_in(set, p)).map(left).collect()
        });
        let kept = |set: &BTreeSet<Symbol>| {
            grammar
                .productions()
                .filter(|&p| all_in(&productive, p) && set.contains(&left(p)))
                .collect::<Vec<_>>()
        };
        let useful = kept(&grow([left(Production::new(0))].into(), |set| {
            kept(set).into_iter().flat_map(|p| right(p).clone()).collect()
        }));
        let first = grow(
            grammar.terminals().map(|terminal| (terminal.into(), Some(terminal))).collect(),
            |first| {
                useful
                    .iter()
                    .flat_map(|&p| {
                        first_of(first, right(p)).into_iter().map(move |start| (left(p), start))
                    })
                    .collect()
            },
        );
        Plain { grammar, useful, first }
    }

    fn rest(&self, &(production, dot, _): &Item) -> &[Symbol] {
        &self.grammar.alternative(production).symbols[dot..]
    }

    fn closure(&self, kernel: BTreeSet<Item>) -> BTreeSet<Item> {
        grow(kernel, |items| {
            let mut added = Vec::new();
            for item in items {
                let Some((&next, rest)) = self.rest(item).split_first() else { continue };
                for &production in
                    self.useful.iter().filter(|&&p| next == self.grammar.alternative(p).rule.into())
                {
                    added.extend(
                        first_of(&self.first, rest)
                            .into_iter()
                            .map(|start| (production, 0, start.unwrap_or(item.2))),
                    );
                }
            }
            added
        })
    }

    /// The canonical collection, breadth first. With `merge`, states of one core become one.
    pub fn table(&self, merge: bool) -> Vec<Row> {
        let mut states = vec![self.closure([(Production::new(0), 0, self.grammar.end())].into())];
        let mut moves = Vec::new();
        while let Some(items) = states.get(moves.len()).cloned() {
            let symbols: BTreeSet<Symbol> =
                items.iter().filter_map(|item| self.rest(item).first().copied()).collect();
            let target = |symbol| {
                let moved = items
                    .iter()
                    .filter(|item| self.rest(item).first() == Some(&symbol))
                    .map(|&(p, dot, after)| (p, dot + 1, after));
                let next = self.closure(moved.collect());
                let known = states.iter().position(|state| *state == next);
                states.extend(known.is_none().then_some(next));
                (symbol, known.unwrap_or(states.len() - 1))
            };
            moves.push(symbols.into_iter().map(target).collect::<Vec<_>>());
        }
        let key = |items: &BTreeSet<Item>| {
            items
                .iter()
                .map(|&(p, dot, after)| (p, dot, (!merge).then_some(after)))
                .collect::<BTreeSet<_>>()
        };
        let mut keys = BTreeMap::new();
        let number = |items| {
            let next = State::new(keys.len());
            *keys.entry(key(items)).or_insert(next)
        };
        let numbers: Vec<State> = states.iter().map(number).collect();
        let mut rows = vec![Row::default(); keys.len()];
        for ((items, moves), &number) in states.iter().zip(moves).zip(&numbers) {
            let (actions, gotos) = &mut rows[number];
            for (symbol, target) in moves {
                gotos.insert(symbol, numbers[target]);
                if let Symbol::Terminal(terminal) = symbol {
                    actions.entry(terminal).or_default().insert(Action::Shift(numbers[target]));
                }
            }
            for item in items.iter().filter(|item| self.rest(item).is_empty()) {
                actions.entry(item.2).or_default().insert(if item.0.index() == 0 {
                    Action::Accept
                } else {
                    Action::Reduce(item.0)
                });
            }
        }
        rows
    }
}

/// Whether the text is a sentence, by finding all that each stretch of it can be.
pub fn derives(grammar: &Grammar, text: &[Terminal]) -> bool {
    let tokens =
        text.iter().enumerate().map(|(at, &terminal)| (at, Symbol::from(terminal), at + 1));
    let stretches = grow(tokens.collect(), |known| {
        let mut found = Vec::new();
        for (start, production) in (0..=text.len())
            .flat_map(|start| grammar.written().map(move |production| (start, production)))
        {
            let alternative = grammar.alternative(production);
            let ends = alternative.symbols.iter().fold(vec![start], |ends, &symbol| {
                ends.into_iter()
                    .flat_map(|at| {
                        known
                            .range((at, symbol, 0)..=(at, symbol, text.len()))
                            .map(|stretch| stretch.2)
                    })
                    .collect()
            });
            found.extend(ends.into_iter().map(|end| (start, alternative.rule.into(), end)));
        }
        found
    });
    stretches.contains(&(0, grammar.starts()[0].into(), text.len()))
}
