//! Which parts of a grammar can take part in a sentence, and which derive themselves.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, VecDeque};

use crate::graph::Graph;
use crate::{Grammar, Nonterminal, Production, Symbol, Terminal};

/// The shortest text that each nonterminal derives.
#[derive(Clone, Debug)]
pub struct Shortest(Vec<Option<(u64, Production)>>);

impl Shortest {
    /// Knuth's generalisation of Dijkstra's algorithm.
    pub fn new(grammar: &Grammar) -> Self {
        Self::without(grammar, None)
    }

    /// The same among the texts that lack one terminal, such as `error`.
    pub fn without(grammar: &Grammar, banned: Option<Terminal>) -> Self {
        let mut uses = vec![Vec::new(); grammar.nonterminal_count()];
        let mut waiting = vec![0u32; grammar.production_count()];
        let mut lengths = vec![0u64; grammar.production_count()];
        let mut ready = BinaryHeap::new();
        for production in grammar.productions() {
            for &symbol in &grammar.alternative(production).symbols {
                match symbol {
                    Symbol::Terminal(terminal) if Some(terminal) == banned => {
                        waiting[production] += 1
                    }
                    Symbol::Terminal(_) => lengths[production] += 1,
                    Symbol::Nonterminal(rule) => {
                        waiting[production] += 1;
                        uses[rule].push(production);
                    }
                }
            }
            if waiting[production] == 0 {
                ready.push(Reverse((lengths[production], production)));
            }
        }
        let mut best = vec![None; grammar.nonterminal_count()];
        while let Some(Reverse((length, production))) = ready.pop() {
            let rule = grammar.alternative(production).rule;
            if best[rule].is_some() {
                continue;
            }
            best[rule] = Some((length, production));
            for &user in &uses[rule] {
                lengths[user] = lengths[user].saturating_add(length);
                waiting[user] -= 1;
                if waiting[user] == 0 {
                    ready.push(Reverse((lengths[user], user)));
                }
            }
        }
        Shortest(best)
    }

    /// The number of tokens in the symbol's shortest text, or `None` if it derives no text.
    pub fn length(&self, symbol: impl Into<Symbol>) -> Option<u64> {
        match symbol.into() {
            Symbol::Terminal(_) => Some(1),
            Symbol::Nonterminal(rule) => self.0[rule].map(|(length, _)| length),
        }
    }

    /// The production that the shortest text starts from. Following these always ends.
    pub fn production(&self, rule: Nonterminal) -> Option<Production> {
        self.0[rule].map(|(_, production)| production)
    }

    /// Whether the symbol derives the empty text.
    pub fn is_nullable(&self, symbol: impl Into<Symbol>) -> bool {
        self.length(symbol) == Some(0)
    }

    /// The shortest text of a row of symbols, if it has one of at most `limit` tokens.
    pub fn text(
        &self,
        grammar: &Grammar,
        symbols: &[Symbol],
        limit: usize,
    ) -> Option<Vec<Terminal>> {
        let mut text = Vec::new();
        let mut pending: Vec<Symbol> = symbols.iter().rev().copied().collect();
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(_) if text.len() == limit => return None,
                Symbol::Terminal(terminal) => text.push(terminal),
                // An empty text may have an exponentially large tree.
                Symbol::Nonterminal(rule) if self.is_nullable(rule) => {}
                Symbol::Nonterminal(rule) => {
                    pending
                        .extend(grammar.alternative(self.production(rule)?).symbols.iter().rev());
                }
            }
        }
        Some(text)
    }
}

/// Which productions can take part in a sentence. Parsers are built from those alone.
#[derive(Clone, Debug)]
pub struct Usefulness {
    shortest: Shortest,
    mentioned: Vec<bool>,
    useful: Vec<bool>,
}

impl Usefulness {
    /// Examines a grammar.
    pub fn new(grammar: &Grammar) -> Self {
        let shortest = Shortest::new(grammar);
        let productive = |production| {
            let symbols = &grammar.alternative(production).symbols;
            symbols.iter().all(|&symbol| shortest.length(symbol).is_some())
        };
        let reached = reach(grammar, &productive);
        let useful = grammar
            .productions()
            .map(|production| {
                reached[grammar.alternative(production).rule] && productive(production)
            })
            .collect();
        Usefulness { mentioned: reach(grammar, &|_| true), useful, shortest }
    }

    /// The shortest texts.
    #[doc(hidden)]
    pub fn shortest(&self) -> &Shortest {
        &self.shortest
    }

    /// Whether the nonterminal derives any text.
    pub fn is_productive(&self, rule: Nonterminal) -> bool {
        self.shortest.length(rule).is_some()
    }

    /// Whether some chain of productions leads to the nonterminal from an entry point.
    pub fn is_reachable(&self, rule: Nonterminal) -> bool {
        self.mentioned[rule]
    }

    /// Whether the production is in the tree of some sentence.
    pub fn is_useful(&self, production: Production) -> bool {
        self.useful[production]
    }

    /// Ways in which a nonterminal derives itself alone: one shortest ring of productions for each
    /// knot of nonterminals that derive each other. Useless productions are left out.
    pub fn cycles(&self, grammar: &Grammar) -> Vec<Vec<Production>> {
        let mut edges = Vec::new();
        let mut via = HashMap::new();
        for production in grammar.written().filter(|&production| self.is_useful(production)) {
            let alternative = grammar.alternative(production);
            let solid = alternative
                .symbols
                .iter()
                .filter(|&&symbol| !self.shortest.is_nullable(symbol))
                .count();
            for &symbol in &alternative.symbols {
                if let Symbol::Nonterminal(next) = symbol
                    && solid == usize::from(!self.shortest.is_nullable(next))
                {
                    edges.push((alternative.rule.0, next.0));
                    via.entry((alternative.rule.0, next.0)).or_insert(production);
                }
            }
        }
        let graph = Graph::new(grammar.nonterminal_count(), &edges);
        let components = graph.components();
        let mut handled = vec![false; components.len()];
        let mut cycles = Vec::new();
        for rule in grammar.rules() {
            if !std::mem::replace(&mut handled[components[rule] as usize], true) {
                let ring = ring_through(&graph, &components, rule.0);
                cycles.extend(ring.map(|ring| ring.iter().map(|edge| via[edge]).collect()));
            }
        }
        cycles
    }
}

fn reach(grammar: &Grammar, allowed: &dyn Fn(Production) -> bool) -> Vec<bool> {
    let mut reached = vec![false; grammar.nonterminal_count()];
    let mut pending: Vec<_> =
        grammar.start_productions().map(|start| grammar.alternative(start).rule).collect();
    while let Some(rule) = pending.pop() {
        if std::mem::replace(&mut reached[rule], true) {
            continue;
        }
        for &production in
            grammar.productions_of(rule).iter().filter(|&&production| allowed(production))
        {
            for &symbol in &grammar.alternative(production).symbols {
                if let Symbol::Nonterminal(next) = symbol {
                    pending.push(next);
                }
            }
        }
    }
    reached
}

/// The edges of a shortest cycle through `root`.
fn ring_through(graph: &Graph, components: &[u32], root: u32) -> Option<Vec<(u32, u32)>> {
    let mut parents = HashMap::new();
    let mut queue = VecDeque::from([root]);
    while let Some(node) = queue.pop_front() {
        for &next in graph.successors(node) {
            if next == root {
                let mut ring = vec![(node, root)];
                while let Some(&parent) = parents.get(&ring[ring.len() - 1].0) {
                    ring.push((parent, ring[ring.len() - 1].0));
                }
                ring.reverse();
                return Some(ring);
            }
            if components[next as usize] == components[root as usize]
                && !parents.contains_key(&next)
            {
                parents.insert(next, node);
                queue.push_back(next);
            }
        }
    }
    None
}
