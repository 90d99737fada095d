//! Which parts of a grammar can take part in a sentence.

use super::augmented::Grammar;
use super::cycles::cycles;
use super::shortest::Shortest;
use super::symbols::{Nonterminal, Production, Symbol};

/// Which productions can take part in a sentence. Parsers are built from those alone.
///
/// ```
/// use clr1_core::{Definition, Grammar, Nonterminal, Production, Usefulness};
///
/// let rules = [("S", vec!["a"]), ("S", vec!["Endless"]), ("Endless", vec!["a", "Endless"])];
/// let usefulness = Usefulness::new(&Grammar::new(Definition::from_names(&rules)));
///
/// let endless = Nonterminal::new(1);
/// assert!(usefulness.is_reachable(endless));
/// assert!(!usefulness.is_productive(endless));
/// assert!(usefulness.is_useful(Production::new(1)));
/// assert!(!usefulness.is_useful(Production::new(2)));
/// ```
#[derive(Clone, Debug)]
pub struct Usefulness {
    shortest: Shortest,
    /// For each nonterminal.
    reachable: Vec<bool>,
    /// For each production.
    useful: Vec<bool>,
}

impl Usefulness {
    /// Examines a grammar.
    pub fn new(grammar: &Grammar) -> Self {
        let shortest = Shortest::new(grammar);
        let is_productive = |production| {
            let symbols = &grammar.alternative(production).symbols;
            symbols.iter().all(|&symbol| shortest.length(symbol).is_some())
        };
        let reached = reachable_through(grammar, &is_productive);
        let mut useful = Vec::new();
        for production in grammar.productions() {
            let rule = grammar.alternative(production).rule;
            useful.push(reached[rule] && is_productive(production));
        }
        Usefulness { reachable: reachable_through(grammar, &|_| true), useful, shortest }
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
        self.reachable[rule]
    }

    /// Whether the production is in the tree of some sentence.
    pub fn is_useful(&self, production: Production) -> bool {
        self.useful[production]
    }

    /// The useful productions, in order.
    pub(crate) fn productions(&self) -> Vec<Production> {
        Production::range(self.useful.len()).filter(|&each| self.useful[each]).collect()
    }

    /// Ways in which a nonterminal derives itself alone: one shortest cycle of productions for each
    /// strongly connected component of nonterminals that derive each other. Useless productions
    /// are left out.
    pub fn cycles(&self, grammar: &Grammar) -> Vec<Vec<Production>> {
        cycles(grammar, &self.shortest, &self.productions())
    }
}

/// For each nonterminal, whether an entry point leads to it through `allowed` productions.
fn reachable_through(grammar: &Grammar, allowed: &dyn Fn(Production) -> bool) -> Vec<bool> {
    let mut reached = vec![false; grammar.nonterminal_count()];
    let mut pending: Vec<_> =
        grammar.start_productions().map(|start| grammar.alternative(start).rule).collect();
    while let Some(rule) = pending.pop() {
        if reached[rule] {
            continue;
        }
        reached[rule] = true;
        for &production in grammar.productions_of(rule) {
            if !allowed(production) {
                continue;
            }
            for &symbol in &grammar.alternative(production).symbols {
                if let Symbol::Nonterminal(next) = symbol {
                    pending.push(next);
                }
            }
        }
    }
    reached
}
