//! One core: a set of LR(0) items, with each lookahead as a formula.
//!
//! Kernel item *i* gets the variable *i*, so every lookahead in the closure is a fixed set of
//! terminals and some variables. With the kernel `S -> a • A B` and `B -> b | ε`, the items of `A`
//! have the lookahead `{b}` ∪ *variable 0*. The LR(1) constructions only evaluate these formulas,
//! so closure runs once for each core, however many states share it.

use std::ops::Range;

use super::items::ItemId;
use crate::grammar::{Nonterminal, Production, SetId, SetPool, Symbol};

index_type! {
    /// A state of the LR(0) collection.
    pub(super) CoreId
}

index_type! {
    /// A formula of one core. Formula *i* is the lookahead of kernel item *i*, where there is one.
    pub(super) FormulaId
}

/// A lookahead: `fixed`, and the lookaheads of some kernel items.
#[derive(Debug)]
pub(super) struct Formula {
    pub(super) fixed: SetId,
    /// The places of those items in the kernel.
    pub(super) variables: Vec<u32>,
}

impl Formula {
    /// The lookahead in a state whose kernel items have the lookaheads `kernel`.
    pub(super) fn evaluate(&self, kernel: &[SetId], pool: &mut SetPool) -> SetId {
        let mut set = self.fixed;
        for &variable in &self.variables {
            set = pool.union(set, kernel[variable as usize]);
        }
        set
    }
}

/// A nonterminal whose productions closure adds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Prediction {
    pub(super) rule: Nonterminal,
    pub(super) lookahead: FormulaId,
}

/// A complete item.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reduction {
    pub(super) production: Production,
    pub(super) lookahead: FormulaId,
}

#[derive(Debug)]
pub(super) struct Transition {
    pub(super) symbol: Symbol,
    pub(super) target: CoreId,
    /// Its part of the core's `sources`.
    pub(super) sources: Range<u32>,
}

#[derive(Debug)]
pub(super) struct Core {
    pub(super) kernel: Vec<ItemId>,
    pub(super) closure: Vec<Prediction>,
    pub(super) formulas: Vec<Formula>,
    /// In symbol order.
    pub(super) transitions: Vec<Transition>,
    /// What [`Core::sources`] gives, for one transition after another.
    pub(super) sources: Vec<FormulaId>,
    /// In production order, without a start production.
    pub(super) reductions: Vec<Reduction>,
    /// Whether a start production is complete.
    pub(super) accepts: bool,
    /// The terminals with a transition, and the end marker if it accepts.
    pub(super) shifts: SetId,
}

impl Core {
    /// A core that has only its kernel so far.
    pub(super) fn new(kernel: Vec<ItemId>) -> Self {
        let variable = |index| Formula { fixed: SetId::EMPTY, variables: vec![index] };
        Core {
            formulas: (0..kernel.len() as u32).map(variable).collect(),
            kernel,
            closure: Vec::new(),
            transitions: Vec::new(),
            sources: Vec::new(),
            reductions: Vec::new(),
            accepts: false,
            shifts: SetId::EMPTY,
        }
    }

    /// The lookahead of each kernel item of the transition's target.
    #[inline(always)]
    pub(super) fn sources(&self, transition: &Transition) -> &[FormulaId] {
        &self.sources.as_slice()[transition.sources.start as usize..transition.sources.end as usize]
    }

    /// The index of the transition on a symbol.
    pub(super) fn transition_on(&self, symbol: Symbol) -> Option<usize> {
        self.transitions.binary_search_by(|transition| transition.symbol.cmp(&symbol)).ok()
    }

    /// The entries that it holds, for budgets.
    pub(super) fn size(&self) -> usize {
        self.sources.len() + self.closure.len() + self.formulas.len() + self.reductions.len()
    }
}
