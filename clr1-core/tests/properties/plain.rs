//! The algorithms as a textbook states them, with no thought for speed.

use std::collections::{BTreeMap, BTreeSet};

use clr1_core::{Action, Grammar, Production, State, Symbol, Terminal};

const START: Production = Production::new(0);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Row {
    pub actions: BTreeMap<Terminal, BTreeSet<Action>>,
    pub successors: BTreeMap<Symbol, State>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Item {
    production: Production,
    dot: usize,
    lookahead: Terminal,
}

type Items = BTreeSet<Item>;

/// Each symbol with each terminal that it can start with. `None` stands for ε.
type First = BTreeSet<(Symbol, Option<Terminal>)>;

/// Adds what `step` finds, until it finds nothing new.
fn fixed_point<T: Ord>(mut set: BTreeSet<T>, step: impl Fn(&BTreeSet<T>) -> Vec<T>) -> BTreeSet<T> {
    loop {
        let size = set.len();
        set.extend(step(&set));
        if set.len() == size {
            return set;
        }
    }
}

fn left(grammar: &Grammar, production: Production) -> Symbol {
    grammar.alternative(production).rule.into()
}

fn right(grammar: &Grammar, production: Production) -> &[Symbol] {
    &grammar.alternative(production).symbols
}

fn useful_productions(grammar: &Grammar) -> Vec<Production> {
    let made_of = |symbols: &BTreeSet<Symbol>| -> Vec<Production> {
        let fits =
            |&each: &Production| right(grammar, each).iter().all(|own| symbols.contains(own));
        grammar.productions().filter(fits).collect()
    };
    let terminals = grammar.terminals().map(Symbol::from).collect();
    let productive = made_of(&fixed_point(terminals, |known| {
        made_of(known).into_iter().map(|each| left(grammar, each)).collect()
    }));
    let defining = |symbols: &BTreeSet<Symbol>| -> Vec<Production> {
        productive.iter().copied().filter(|&each| symbols.contains(&left(grammar, each))).collect()
    };
    defining(&fixed_point([left(grammar, START)].into(), |known| {
        defining(known).into_iter().flat_map(|each| right(grammar, each).to_vec()).collect()
    }))
}

fn first_sets(grammar: &Grammar, productions: &[Production]) -> First {
    let terminals = grammar.terminals().map(|terminal| (terminal.into(), Some(terminal))).collect();
    fixed_point(terminals, |first| {
        let mut found = Vec::new();
        for &production in productions {
            for start in first_of(first, right(grammar, production)) {
                found.push((left(grammar, production), start));
            }
        }
        found
    })
}

fn first_of(first: &First, symbols: &[Symbol]) -> Vec<Option<Terminal>> {
    let Some((head, rest)) = symbols.split_first() else { return vec![None] };
    let mut starts = Vec::new();
    for &(_, start) in first.iter().filter(|(symbol, _)| symbol == head) {
        match start {
            Some(_) => starts.push(start),
            None => starts.extend(first_of(first, rest)),
        }
    }
    starts
}

/// A state of the canonical collection.
struct Canonical {
    items: Items,
    /// Each symbol with the index of the state that it leads to.
    moves: Vec<(Symbol, usize)>,
}

pub struct Plain<'a> {
    grammar: &'a Grammar,
    useful: Vec<Production>,
    first: First,
}

impl<'a> Plain<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let useful = useful_productions(grammar);
        let first = first_sets(grammar, &useful);
        Plain { grammar, useful, first }
    }

    fn after_dot(&self, item: &Item) -> &[Symbol] {
        &right(self.grammar, item.production)[item.dot..]
    }

    fn closure(&self, kernel: Items) -> Items {
        fixed_point(kernel, |items| items.iter().flat_map(|item| self.predicted(item)).collect())
    }

    fn predicted(&self, item: &Item) -> Vec<Item> {
        let Some((&next, rest)) = self.after_dot(item).split_first() else { return Vec::new() };
        let mut items = Vec::new();
        for &production in self.useful.iter().filter(|&&each| left(self.grammar, each) == next) {
            for start in first_of(&self.first, rest) {
                items.push(Item { production, dot: 0, lookahead: start.unwrap_or(item.lookahead) });
            }
        }
        items
    }

    fn goto(&self, items: &Items, symbol: Symbol) -> Items {
        let moving = items.iter().filter(|item| self.after_dot(item).first() == Some(&symbol));
        self.closure(moving.map(|&item| Item { dot: item.dot + 1, ..item }).collect())
    }

    /// Breadth first.
    fn collection(&self) -> Vec<Canonical> {
        let initial = Item { production: START, dot: 0, lookahead: self.grammar.end() };
        let mut found = vec![self.closure([initial].into())];
        let mut states = Vec::new();
        while let Some(items) = found.get(states.len()).cloned() {
            let symbols: BTreeSet<Symbol> =
                items.iter().filter_map(|item| self.after_dot(item).first().copied()).collect();
            let mut moves = Vec::new();
            for symbol in symbols {
                moves.push((symbol, index_in(&mut found, self.goto(&items, symbol))));
            }
            states.push(Canonical { items, moves });
        }
        states
    }

    /// The table of the canonical collection. With `merge`, states of one core become one.
    pub fn table(&self, merge: bool) -> Vec<Row> {
        let states = self.collection();
        let mut cores = Vec::new();
        let mut numbers = Vec::new();
        for (index, state) in states.iter().enumerate() {
            let core: BTreeSet<_> =
                state.items.iter().map(|item| (item.production, item.dot)).collect();
            numbers.push(State::new(if merge { index_in(&mut cores, core) } else { index }));
        }

        let mut rows = vec![Row::default(); if merge { cores.len() } else { states.len() }];
        for (state, &number) in states.iter().zip(&numbers) {
            let Row { actions, successors } = &mut rows[number];
            for &(symbol, target) in &state.moves {
                successors.insert(symbol, numbers[target]);
                if let Symbol::Terminal(terminal) = symbol {
                    actions.entry(terminal).or_default().insert(Action::Shift(numbers[target]));
                }
            }
            for item in state.items.iter().filter(|item| self.after_dot(item).is_empty()) {
                let action = match item.production {
                    START => Action::Accept,
                    production => Action::Reduce(production),
                };
                actions.entry(item.lookahead).or_default().insert(action);
            }
        }
        rows
    }
}

/// Where a value is in a list. A new one is added at the end.
fn index_in<T: PartialEq>(list: &mut Vec<T>, value: T) -> usize {
    if let Some(index) = list.iter().position(|known| *known == value) {
        return index;
    }
    list.push(value);
    list.len() - 1
}

/// The symbol derives the tokens from `start` up to `end`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Stretch {
    start: usize,
    symbol: Symbol,
    end: usize,
}

/// Whether the text is a sentence, by finding all that each stretch of it can be.
pub fn derives(grammar: &Grammar, text: &[Terminal]) -> bool {
    let mut tokens = BTreeSet::new();
    for (start, &terminal) in text.iter().enumerate() {
        tokens.insert(Stretch { start, symbol: terminal.into(), end: start + 1 });
    }
    let stretches = fixed_point(tokens, |known| {
        let mut found = Vec::new();
        for start in 0..=text.len() {
            for production in grammar.written() {
                for end in ends(known, start, right(grammar, production)) {
                    found.push(Stretch { start, symbol: left(grammar, production), end });
                }
            }
        }
        found
    });
    stretches.contains(&Stretch { start: 0, symbol: grammar.starts()[0].into(), end: text.len() })
}

/// Where a row of symbols that begins at `start` can end.
fn ends(known: &BTreeSet<Stretch>, start: usize, symbols: &[Symbol]) -> Vec<usize> {
    let Some((&symbol, rest)) = symbols.split_first() else { return vec![start] };
    let up_to = |end| Stretch { start, symbol, end };
    let firsts = known.range(up_to(start)..=up_to(usize::MAX));
    firsts.flat_map(|first| ends(known, first.end, rest)).collect()
}

/// All texts of up to `length` tokens.
pub fn texts(grammar: &Grammar, length: usize) -> BTreeSet<Vec<Terminal>> {
    fixed_point([Vec::new()].into(), |known| {
        let mut longer = Vec::new();
        for text in known.iter().filter(|text| text.len() < length) {
            for next in Terminal::range(grammar.end().index()) {
                longer.push([&text[..], &[next]].concat());
            }
        }
        longer
    })
}
