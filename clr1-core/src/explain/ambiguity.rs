//! Searches for one row of symbols with two trees, after Isradisaikul and Myers.
//!
//! Two derivations grow outwards from the conflict's items, cheapest first. Before the point their
//! symbols must be equal, since a parser has one stack. After it, they are expanded until they are.
//! Unlike the paper's, this search walks the grammar and not the parser's states: states with
//! hundreds of predecessors then cost nothing.

use super::Explainer;
use super::derivation::{Derivation, Growth};
use crate::interner::Interner;
use crate::{Item, Nonterminal, Production, Symbol, Terminal};

/// Candidates that the search looks at.
const STEPS: usize = 60_000;
/// A symbol costs as much as this many productions, so long chains of unit productions are cheap.
const SYMBOL_COST: usize = 6;

#[derive(Clone, Copy)]
enum Move {
    Start(Item),
    Climb(usize, Item),
    Expand(usize, Production),
    Pass,
}

#[derive(Clone)]
struct Side {
    /// The outermost production. The symbols before its dot are still to be matched.
    item: Item,
    /// What is still to be matched after the point, last first.
    open: Vec<Symbol>,
}

#[derive(Clone)]
struct Pair {
    sides: [Side; 2],
    /// Whether the conflict's terminal has been passed.
    past_terminal: bool,
}

struct Search<'a> {
    explainer: &'a Explainer<'a>,
    terminal: Terminal,
    seen: Interner,
    key: Vec<u32>,
    /// Each pair's parent, and the move from it.
    history: Vec<(usize, Move)>,
    /// By cost.
    queue: Vec<Vec<(usize, Pair)>>,
    steps: usize,
}

pub(super) fn search(
    explainer: &Explainer,
    first: Item,
    seconds: &[Item],
    terminal: Terminal,
) -> Option<[Derivation; 2]> {
    let grammar = explainer.grammar;
    let side = |item: Item| Side {
        item,
        open: grammar.alternative(item.production).symbols[item.dot..]
            .iter()
            .rev()
            .copied()
            .collect(),
    };
    let mut search = Search {
        explainer,
        terminal,
        seen: Interner::default(),
        key: Vec::new(),
        history: Vec::new(),
        queue: Vec::new(),
        steps: 0,
    };
    for &second in seconds {
        let pair = Pair { sides: [side(first), side(second)], past_terminal: false };
        search.offer(pair.sides[1].open.len().min(16) * SYMBOL_COST, 0, Move::Start(second), pair);
    }
    let mut cost = 0;
    while cost < search.queue.len() && search.steps < STEPS {
        let Some((index, pair)) = search.queue[cost].pop() else {
            cost += 1;
            continue;
        };
        let rule = |side: &Side| grammar.alternative(side.item.production).rule;
        if pair.sides.iter().all(|side| side.item.dot == 0 && side.open.is_empty())
            && rule(&pair.sides[0]) == rule(&pair.sides[1])
        {
            return Some(search.replay(first, index));
        }
        search.advance(cost, index, &pair);
    }
    None
}

impl Search<'_> {
    fn advance(&mut self, cost: usize, index: usize, pair: &Pair) {
        let explainer = self.explainer;
        let heads = [pair.sides[0].open.last().copied(), pair.sides[1].open.last().copied()];
        let passes = heads[0].is_some()
            && heads[0] == heads[1]
            && (pair.past_terminal || heads[0] == Some(self.terminal.into()));
        for (own, head) in heads.into_iter().enumerate() {
            let Some(Symbol::Nonterminal(rule)) = head else { continue };
            // With nothing to match it against, or an equal, it can only make way by being empty.
            let must_vanish = passes || heads[1 - own].is_none();
            for &production in &explainer.table.automaton.cores.productions[rule] {
                let symbols = &explainer.grammar.alternative(production).symbols;
                if if must_vanish {
                    symbols.iter().all(|&symbol| explainer.sets.is_nullable(symbol))
                } else {
                    self.may_start(symbols, pair, own)
                } {
                    let mut next = pair.clone();
                    next.sides[own].open.pop();
                    next.sides[own].open.extend(symbols.iter().rev());
                    self.offer(
                        cost + 1 + symbols.len().saturating_sub(1).min(16) * SYMBOL_COST,
                        index,
                        Move::Expand(own, production),
                        next,
                    );
                }
            }
        }
        if passes {
            let mut next = Pair { past_terminal: true, ..pair.clone() };
            next.sides.iter_mut().for_each(|side| side.open.truncate(side.open.len() - 1));
            self.offer(cost, index, Move::Pass, next);
        }
        for own in 0..2 {
            let (side, other) = (&pair.sides[own], &pair.sides[1 - own]);
            // A side climbs for more symbols on its right, or for those that the other has on its left.
            if side.item.dot == 0
                && (side.open.is_empty() || other.open.is_empty() && other.item.dot > 0)
            {
                self.climb(
                    cost,
                    index,
                    pair,
                    own,
                    explainer.grammar.alternative(side.item.production).rule,
                );
            }
        }
    }

    fn climb(&mut self, cost: usize, index: usize, pair: &Pair, own: usize, rule: Nonterminal) {
        let grammar = self.explainer.grammar;
        let other = pair.sides[1 - own].item;
        let before = &grammar.alternative(other.production).symbols[..other.dot];
        for &parent in &self.explainer.uses[rule] {
            let symbols = &grammar.alternative(parent.production).symbols;
            let rest = &symbols[parent.dot + 1..];
            if parent.dot > 0 && before.last().is_some_and(|&last| last != symbols[parent.dot - 1])
                || pair.sides[own].open.is_empty() && !self.may_start(rest, pair, own)
            {
                continue;
            }
            let mut next = pair.clone();
            next.sides[own].item = parent;
            next.sides[own].open.splice(..0, rest.iter().rev().copied());
            // Symbols that the other side has already paid for are free.
            let new = parent.dot.saturating_sub(other.dot)
                + rest.len().saturating_sub(
                    pair.sides[1 - own].open.len().saturating_sub(pair.sides[own].open.len()),
                );
            self.offer(cost + 1 + new.min(16) * SYMBOL_COST, index, Move::Climb(own, parent), next);
        }
    }

    /// Whether these symbols could come next on one side, to judge by the first of them.
    fn may_start(&self, symbols: &[Symbol], pair: &Pair, own: usize) -> bool {
        let sets = self.explainer.sets;
        let wanted = if pair.past_terminal {
            pair.sides[1 - own].open.last().copied()
        } else {
            Some(self.terminal.into())
        };
        match (symbols.first(), wanted) {
            (Some(&first), Some(wanted)) => {
                sets.is_nullable(first) || sets.is_nullable(wanted) || sets.overlap(first, wanted)
            }
            _ => true,
        }
    }

    fn offer(&mut self, cost: usize, parent: usize, step: Move, mut pair: Pair) {
        let grammar = self.explainer.grammar;
        self.steps += 1 + (pair.sides[0].open.len() + pair.sides[1].open.len()) / 16;
        while pair.sides.iter().all(|side| side.item.dot > 0) {
            pair.sides.iter_mut().for_each(|side| side.item.dot -= 1);
            if pair.sides[0].item.next(grammar) != pair.sides[1].item.next(grammar) {
                return;
            }
        }
        self.key.clear();
        self.key.push(pair.past_terminal.into());
        for Side { item, open } in &pair.sides {
            // Once its left part is matched, only the production's rule matters.
            let identity = if item.dot == 0 {
                grammar.alternative(item.production).rule.0
            } else {
                item.production.0
            };
            self.key.extend_from_slice(&[identity, item.dot as u32, open.len() as u32]);
            for symbol in open {
                self.key.push(match symbol {
                    Symbol::Terminal(terminal) => terminal.0 * 2,
                    Symbol::Nonterminal(rule) => rule.0 * 2 + 1,
                });
            }
        }
        if self.seen.intern(&self.key).1 {
            self.queue.resize_with(self.queue.len().max(cost + 1), Vec::new);
            self.queue[cost].push((self.history.len(), pair));
            self.history.push((parent, step));
        }
    }

    fn replay(&self, first: Item, mut index: usize) -> [Derivation; 2] {
        let mut moves = Vec::new();
        let second = loop {
            match self.history[index] {
                (_, Move::Start(second)) => break second,
                (parent, step) => {
                    moves.push(step);
                    index = parent;
                }
            }
        };
        let mut growths = [first, second].map(|item| Growth::new(self.explainer.grammar, item));
        for step in moves.into_iter().rev() {
            match step {
                Move::Climb(own, item) => growths[own].climb(item),
                Move::Expand(own, production) => growths[own].expand(production),
                Move::Pass | Move::Start(_) => growths.iter_mut().for_each(Growth::pass),
            }
        }
        growths.map(|growth| growth.tree)
    }
}
