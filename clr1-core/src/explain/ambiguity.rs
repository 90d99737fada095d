//! Searches for one row of symbols with two trees, after Isradisaikul and Myers.
//!
//! # The idea
//!
//! Two derivations grow outwards from the conflict's items, cheapest pair first. Before the point
//! their symbols must be equal, since a parser has one stack. After it, they are expanded until
//! they are. There are three moves:
//!
//! - One derivation *climbs*: a production that uses its root is put around it.
//! - One *expands* the first of its symbols after the point that is not matched yet.
//! - Both *pass* that symbol, if it is the same. The first to be passed is the conflict's terminal.
//!
//! The search ends when all symbols are matched and the two roots are the same nonterminal, which
//! the terminal must be able to follow if it has not been passed. Unlike
//! the paper's, it walks the grammar and not the parser's states: states with hundreds of
//! predecessors then cost nothing.
//!
//! # An example
//!
//! `E -> E + E | n` has a conflict on `+`. Brackets stand for nodes.
//!
//! | Move | The one that reduces | The one that shifts |
//! |---|---|---|
//! | start | `[E + E •]` | `[E • + E]` |
//! | the second climbs, to match `E +` | `[E + E •]` | `[E + [E • + E]]` |
//! | the first climbs, to match `+ E` | `[[E + E •] + E]` | `[E + [E • + E]]` |
//!
//! Both then pass `+` and `E`, which shows that `E + E + E` has two trees.
//!
//! # Invariants
//!
//! - In a queued pair, at most one derivation has unmatched symbols before the point. They all lie
//!   in its outermost production, since a derivation climbs only when it has none.
//! - What is matched can never matter again. So a pair keeps only the rest, and the trees are built
//!   at the end by replaying the moves.
//! - The two trees that come out have the same root and the same leaves.
//!
//! # What it does not guarantee
//!
//! Ambiguity is undecidable, so finding nothing proves nothing. The example is short, but not
//! always the shortest. It shows that the productions are ambiguous, and takes no account of
//! precedence or of whether the parser would be in the conflict's very state.

use super::derivation::{Derivation, DerivationBuilder};
use super::pair::{Pair, Unmatched, Which};
use crate::containers::interner::Interner;
use crate::grammar::{Grammar, Production, Sets, Symbol, Terminal};
use crate::lr::{Item, Table};

/// About how many pairs the search looks at.
pub(super) const MAX_STEPS: usize = 60_000;
/// Copying this many symbols of a pair counts as one more step.
const SYMBOLS_PER_STEP: usize = 16;
/// A production costs 1 and a symbol this much, so long chains of unit productions are cheap.
const SYMBOL_COST: usize = 6;
/// One move pays for at most this many symbols, which keeps the queue short.
const MAX_PAID_SYMBOLS: usize = 16;

/// For each nonterminal, the useful items that have it after the dot.
#[derive(Debug)]
pub(super) struct Occurrences(Vec<Vec<Item>>);

impl Occurrences {
    pub(super) fn new(grammar: &Grammar, table: &Table) -> Self {
        let mut items = vec![Vec::new(); grammar.nonterminal_count()];
        for production in table.usefulness().productions() {
            for (dot, &symbol) in grammar.alternative(production).symbols.iter().enumerate() {
                if let Symbol::Nonterminal(rule) = symbol {
                    items[rule].push(Item { production, dot });
                }
            }
        }
        Occurrences(items)
    }
}

#[derive(Clone, Copy)]
enum Move {
    Climb(Which, Item),
    Expand(Which, Production),
    Pass,
}

index_type! {
    /// A pair that has been queued.
    PairId
}

/// How a pair came about.
#[derive(Clone, Copy)]
enum Origin {
    Start([Item; 2]),
    Moved(PairId, Move),
}

/// A pair in the queue.
struct Candidate {
    id: PairId,
    cost: usize,
    pair: Pair,
}

pub(super) struct Search<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    sets: &'a Sets,
    occurrences: &'a Occurrences,
    terminal: Terminal,
    /// The keys of the pairs that have been queued.
    seen: Interner,
    /// Room to put a key together.
    key: Vec<u32>,
    /// For each pair.
    origins: Vec<Origin>,
    /// For each cost, a stack of candidates. No move lowers the cost.
    queue: Vec<Vec<Candidate>>,
    pub(super) steps: usize,
}

impl<'a> Search<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        table: &'a Table,
        occurrences: &'a Occurrences,
        terminal: Terminal,
    ) -> Self {
        Search {
            grammar,
            table,
            sets: table.sets(),
            occurrences,
            terminal,
            seen: Interner::default(),
            key: Vec::new(),
            origins: Vec::new(),
            queue: Vec::new(),
            steps: 0,
        }
    }

    /// A tree around `first`, and one with the same leaves around any of `seconds`.
    pub(super) fn run(&mut self, first: Item, seconds: &[Item]) -> Option<[Derivation; 2]> {
        let grammar = self.grammar;
        for &second in seconds {
            let derivations = [Unmatched::new(grammar, first), Unmatched::new(grammar, second)];
            let cost = cost_of_symbols(derivations[1].after.len());
            let pair = Pair { derivations, is_past_terminal: false };
            self.offer(pair, cost, Origin::Start([first, second]));
        }
        let mut cost = 0;
        while cost < self.queue.len() && self.steps < MAX_STEPS {
            let Some(candidate) = self.queue[cost].pop() else {
                cost += 1;
                continue;
            };
            let [first, second] = &candidate.pair.derivations;
            debug_assert!(first.outermost.dot == 0 || second.outermost.dot == 0);
            let root = first.root(grammar);
            if first.is_empty()
                && second.is_empty()
                && root == second.root(grammar)
                && (candidate.pair.is_past_terminal
                    || self.sets.follow(root).contains(self.terminal))
            {
                return Some(self.replay(candidate.id));
            }
            self.offer_moves(&candidate);
        }
        None
    }

    fn offer_moves(&mut self, from: &Candidate) {
        let can_pass = self.can_pass(&from.pair);
        for which in Which::BOTH {
            self.expand(from, which, can_pass);
        }
        if can_pass {
            self.pass(from);
        }
        for which in Which::BOTH {
            self.climb(from, which);
        }
    }

    fn can_pass(&self, pair: &Pair) -> bool {
        let [first, second] = &pair.derivations;
        let Some(next) = first.next() else { return false };
        second.next() == Some(next) && (pair.is_past_terminal || next == self.terminal.into())
    }

    fn pass(&mut self, from: &Candidate) {
        let mut pair = from.pair.clone();
        pair.is_past_terminal = true;
        for derivation in &mut pair.derivations {
            derivation.after.pop();
        }
        self.offer(pair, from.cost, Origin::Moved(from.id, Move::Pass));
    }

    fn expand(&mut self, from: &Candidate, which: Which, can_pass: bool) {
        let (own, other) = from.pair.seen_from(which);
        let Some(Symbol::Nonterminal(rule)) = own.next() else { return };
        // With nothing to match it against, or an equal, it can only make way by being empty.
        let must_vanish = can_pass || other.after.is_empty();
        for &production in self.table.useful_productions(rule) {
            let symbols = self.grammar.alternative(production).symbols.as_slice();
            let is_promising = if must_vanish {
                self.sets.are_nullable(symbols)
            } else {
                self.may_come_next(symbols, &from.pair, other)
            };
            if !is_promising {
                continue;
            }
            let mut pair = from.pair.clone();
            let after = &mut pair.derivations[which as usize].after;
            after.pop();
            after.extend(symbols.iter().rev());
            let cost = from.cost + 1 + cost_of_symbols(symbols.len().saturating_sub(1));
            self.offer(pair, cost, Origin::Moved(from.id, Move::Expand(which, production)));
        }
    }

    /// A derivation climbs to get more symbols after the point, or those that the other has before.
    fn climb(&mut self, from: &Candidate, which: Which) {
        let (own, other) = from.pair.seen_from(which);
        let lacks_after = own.after.is_empty();
        let lacks_before = other.after.is_empty() && other.outermost.dot > 0;
        if own.outermost.dot > 0 || !(lacks_after || lacks_before) {
            return;
        }
        let grammar = self.grammar;
        let wanted_before = other.outermost.previous(grammar);
        for &parent in &self.occurrences.0[own.root(grammar)] {
            if parent.dot > 0
                && wanted_before.is_some()
                && parent.previous(grammar) != wanted_before
            {
                continue;
            }
            let rest = parent.rest(grammar);
            if lacks_after && !self.may_come_next(rest, &from.pair, other) {
                continue;
            }
            let mut pair = from.pair.clone();
            let climber = &mut pair.derivations[which as usize];
            climber.outermost = parent;
            climber.after.splice(..0, rest.iter().rev().copied());
            // Symbols that the other derivation has already paid for are free.
            let paid_after = other.after.len().saturating_sub(own.after.len());
            let new_after = rest.len().saturating_sub(paid_after);
            let new_before = parent.dot.saturating_sub(other.outermost.dot);
            let cost = from.cost + 1 + cost_of_symbols(new_before + new_after);
            self.offer(pair, cost, Origin::Moved(from.id, Move::Climb(which, parent)));
        }
    }

    /// Whether these symbols could match what has to come next, to judge by the first of them.
    fn may_come_next(&self, symbols: &[Symbol], pair: &Pair, other: &Unmatched) -> bool {
        let wanted = if pair.is_past_terminal { other.next() } else { Some(self.terminal.into()) };
        let (Some(&first), Some(wanted)) = (symbols.first(), wanted) else { return true };
        let sets = self.sets;
        sets.is_nullable(first) || sets.is_nullable(wanted) || sets.overlap(first, wanted)
    }

    /// Queues a pair, unless its derivations differ before the point or it has been seen.
    fn offer(&mut self, mut pair: Pair, cost: usize, origin: Origin) {
        let [first, second] = &pair.derivations;
        self.steps += 1 + (first.after.len() + second.after.len()) / SYMBOLS_PER_STEP;
        if !pair.match_before_point(self.grammar) {
            return;
        }
        pair.write_key(self.grammar, &mut self.key);
        let (_, is_new) = self.seen.intern(&self.key);
        if !is_new {
            return;
        }
        if self.queue.len() <= cost {
            self.queue.resize_with(cost + 1, Vec::new);
        }
        let id = PairId::new(self.origins.len());
        self.origins.push(origin);
        self.queue[cost].push(Candidate { id, cost, pair });
    }

    /// Builds the two trees of a pair that is wholly matched.
    fn replay(&self, mut id: PairId) -> [Derivation; 2] {
        let mut moves = Vec::new();
        let items = loop {
            match self.origins[id] {
                Origin::Start(items) => break items,
                Origin::Moved(parent, made) => {
                    moves.push(made);
                    id = parent;
                }
            }
        };
        let mut builders = items.map(|item| DerivationBuilder::new(self.grammar, item));
        for made in moves.into_iter().rev() {
            match made {
                Move::Climb(which, item) => builders[which as usize].climb(item),
                Move::Expand(which, production) => builders[which as usize].expand(production),
                Move::Pass => builders.iter_mut().for_each(DerivationBuilder::pass),
            }
        }
        let [first, second] = builders.map(DerivationBuilder::finish);
        debug_assert!(first.node(first.root()).symbol == second.node(second.root()).symbol);
        debug_assert!(first.split() == second.split());
        [first, second]
    }
}

fn cost_of_symbols(count: usize) -> usize {
    count.min(MAX_PAID_SYMBOLS) * SYMBOL_COST
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::explain::derivation::DerivationNodeId;
    use crate::grammar::Definition;
    use crate::lr::Algorithm;

    fn brackets(grammar: &Grammar, tree: &Derivation, id: DerivationNodeId) -> String {
        let node = tree.node(id);
        if node.production.is_none() {
            return grammar.name(node.symbol).to_owned();
        }
        let children: Vec<_> =
            node.children.iter().map(|&child| brackets(grammar, tree, child)).collect();
        format!("[{}]", children.join(" "))
    }

    #[test]
    fn the_opening_example_is_true() {
        let rules = [("E", vec!["E", "+", "E"]), ("E", vec!["n"])];
        let grammar = Grammar::new(Definition::from_names(&rules));
        let table = Table::new(&grammar, Algorithm::Canonical, 100).unwrap();
        let occurrences = Occurrences::new(&grammar, &table);
        let sum = |dot| Item { production: Production::new(1), dot };

        let mut search = Search::new(&grammar, &table, &occurrences, table.conflicts()[0].terminal);
        let trees = search.run(sum(3), &[sum(1)]).unwrap();
        let shown = trees.map(|tree| brackets(&grammar, &tree, tree.root()));
        assert_eq!(shown, ["[[E + E] + E]", "[E + [E + E]]"]);
    }
}
