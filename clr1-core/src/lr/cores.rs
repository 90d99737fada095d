//! The LR(0) collection, with each lookahead as a formula.
//!
//! Closure runs once for each core. Kernel item *i* gets the variable *i*, so every lookahead in the
//! closure is a fixed set of terminals and some variables. The LR(1) constructions only evaluate
//! these formulas.

use std::ops::Range;

use super::items::{ItemId, Items};
use super::{Budget, TooLarge};
use crate::bits::{self, SetId, SetPool};
use crate::graph::Graph;
use crate::interner::Interner;
use crate::sorting::sort_by_key;
use crate::{Grammar, Nonterminal, Production, Sets, Symbol, Terminal, Usefulness};

index_type! {
    /// A state of the LR(0) collection.
    pub(crate) CoreId
}
index_type! {
    /// A formula of one core. Formula *i* is the lookahead of kernel item *i*, where there is one.
    pub(crate) FormulaId
}

/// A lookahead: `fixed`, and the lookaheads of some kernel items.
#[derive(Debug)]
pub(crate) struct Formula {
    pub(crate) fixed: SetId,
    pub(crate) variables: Vec<u32>,
}

impl Formula {
    pub(crate) fn evaluate(&self, kernel: &[SetId], pool: &mut SetPool) -> SetId {
        let mut set = self.fixed;
        for &variable in &self.variables {
            set = pool.union(set, kernel[variable as usize]);
        }
        set
    }
}

#[derive(Debug)]
pub(crate) struct Transition {
    pub(crate) symbol: Symbol,
    pub(crate) target: CoreId,
    sources: Range<u32>,
}

#[derive(Debug)]
pub(crate) struct Core {
    pub(crate) kernel: Vec<ItemId>,
    /// The nonterminals that closure adds, each with the lookahead of its items.
    pub(crate) closure: Vec<(Nonterminal, FormulaId)>,
    pub(crate) formulas: Vec<Formula>,
    /// In symbol order.
    pub(crate) transitions: Vec<Transition>,
    sources: Vec<FormulaId>,
    /// In production order, without a start production.
    pub(crate) reductions: Vec<(Production, FormulaId)>,
    /// Whether a start production is complete.
    pub(crate) accepts: bool,
    /// The terminals with a transition, and the end marker if it accepts.
    pub(crate) shifts: SetId,
}

impl Core {
    /// The lookahead of each kernel item of the transition's target.
    #[inline(always)]
    pub(crate) fn sources(&self, transition: &Transition) -> &[FormulaId] {
        &self.sources.as_slice()[transition.sources.start as usize..transition.sources.end as usize]
    }

    pub(crate) fn find(&self, symbol: Symbol) -> Option<usize> {
        self.transitions.binary_search_by(|transition| transition.symbol.cmp(&symbol)).ok()
    }
}

/// The cores in breadth-first order. The first ones are those of the entry points.
#[derive(Debug)]
pub(crate) struct Cores {
    pub(crate) list: Vec<Core>,
    pub(crate) items: Items,
    pub(crate) sets: Sets,
    pub(crate) usefulness: Usefulness,
    pub(crate) pool: SetPool,
    /// The useful productions of each nonterminal.
    pub(crate) productions: Vec<Vec<Production>>,
    /// Items and transitions in all.
    pub(crate) size: usize,
}

impl Cores {
    pub(crate) fn new(grammar: &Grammar, budget: Budget) -> Result<Self, TooLarge> {
        let usefulness = Usefulness::new(grammar);
        let sets = Sets::of_useful(grammar, &usefulness);
        let mut pool = SetPool::new(grammar.terminal_count());
        let items = Items::new(grammar, &sets, &mut pool);
        let useful = |rule| {
            grammar
                .productions_of(rule)
                .iter()
                .copied()
                .filter(|&each| usefulness.is_useful(each))
                .collect()
        };
        let productions = Nonterminal::range(grammar.nonterminal_count()).map(useful).collect();
        let mut cores =
            Cores { list: Vec::new(), items, sets, usefulness, pool, productions, size: 0 };
        let mut builder = Builder::new(grammar, &mut cores);
        for start in grammar.start_productions() {
            builder.kernels.intern(&[cores.items.initial[start].0]);
        }
        while cores.list.len() < builder.kernels.count() {
            let kernel = builder
                .kernels
                .get(cores.list.len() as u32)
                .iter()
                .map(|&item| ItemId(item))
                .collect();
            let core = builder.expand(kernel, &mut cores);
            cores.size += core.sources.len()
                + core.closure.len()
                + core.formulas.len()
                + core.reductions.len();
            cores.list.push(core);
            budget
                .for_cores()
                .check(builder.kernels.count(), cores.size + cores.pool.size() / 8)?;
        }
        Ok(cores)
    }
}

/// `rule` starts a production of some nonterminal, and `first` can follow it there.
#[derive(Clone, Copy)]
struct LeftCorner {
    rule: Nonterminal,
    first: SetId,
    transparent: bool,
}

const ABSENT: u32 = u32::MAX;

struct Builder<'a> {
    grammar: &'a Grammar,
    kernels: Interner,
    corners: Vec<Vec<LeftCorner>>,
    /// Each nonterminal's place in the closure under way.
    places: Vec<u32>,
    /// For each symbol, nonterminals first: the items that move over it.
    moving: Vec<Vec<(ItemId, FormulaId)>>,
}

impl<'a> Builder<'a> {
    fn new(grammar: &'a Grammar, cores: &mut Cores) -> Self {
        let rules = grammar.nonterminal_count();
        let mut corners = vec![Vec::<LeftCorner>::new(); rules];
        for (productions, corners) in cores.productions.iter().zip(&mut corners) {
            for &production in productions {
                let facts = cores.items.facts[cores.items.initial[production]];
                let Some(Symbol::Nonterminal(rule)) = facts.next else { continue };
                match corners.last_mut() {
                    Some(corner) if corner.rule == rule => {
                        corner.first = cores.pool.union(corner.first, facts.first_after);
                        corner.transparent |= facts.transparent;
                    }
                    _ => corners.push(LeftCorner {
                        rule,
                        first: facts.first_after,
                        transparent: facts.transparent,
                    }),
                }
            }
        }
        let moving = vec![Vec::new(); rules + grammar.terminal_count()];
        Builder {
            grammar,
            kernels: Interner::default(),
            corners,
            places: vec![ABSENT; rules],
            moving,
        }
    }

    fn expand(&mut self, kernel: Vec<ItemId>, cores: &mut Cores) -> Core {
        let variable = |index| Formula { fixed: SetId::EMPTY, variables: vec![index] };
        let mut core = Core {
            formulas: (0..kernel.len() as u32).map(variable).collect(),
            kernel,
            closure: Vec::new(),
            transitions: Vec::new(),
            sources: Vec::new(),
            reductions: Vec::new(),
            accepts: false,
            shifts: SetId::EMPTY,
        };
        self.close(&mut core, cores);
        self.advance(&mut core, cores);
        core
    }

    /// Closure: finds the nonterminals after a dot, and the formula for each.
    fn close(&mut self, core: &mut Core, cores: &mut Cores) {
        // A row is the fixed terminals, then the variables.
        let fixed_width = cores.pool.width;
        let width = fixed_width + bits::words_for(core.kernel.len());
        let (mut rules, mut rows, mut edges) = (Vec::new(), Vec::new(), Vec::new());
        let mut add =
            |rules: &mut Vec<Nonterminal>, rows: &mut Vec<u32>, rule: Nonterminal, first| {
                if self.places[rule] == ABSENT {
                    self.places[rule] = rules.len() as u32;
                    rules.push(rule);
                    rows.resize(rows.len() + width, 0);
                }
                let place = self.places[rule];
                bits::unite(&mut rows[place as usize * width..], cores.pool.get(first));
                place
            };
        for (variable, &item) in core.kernel.iter().enumerate() {
            let facts = cores.items.facts[item];
            if let Some(Symbol::Nonterminal(rule)) = facts.next {
                let place = add(&mut rules, &mut rows, rule, facts.first_after);
                if facts.transparent {
                    bits::insert(&mut rows[place as usize * width + fixed_width..], variable);
                }
            }
        }
        let mut done = 0;
        while done < rules.len() {
            for corner in &self.corners[rules[done]] {
                let place = add(&mut rules, &mut rows, corner.rule, corner.first);
                if corner.transparent {
                    edges.push((place, done as u32));
                }
            }
            done += 1;
        }
        if rules.is_empty() {
            return;
        }
        Graph::new(rules.len(), &edges).propagate(&mut rows, width);
        let mut distinct = Interner::default();
        for (&rule, row) in rules.iter().zip(rows.chunks(width)) {
            self.places[rule] = ABSENT;
            let (number, new) = distinct.intern(row);
            if new {
                let (fixed, variables) = row.split_at(fixed_width);
                core.formulas.push(Formula {
                    fixed: cores.pool.intern(fixed),
                    variables: bits::members(variables),
                });
            }
            core.closure.push((rule, FormulaId(core.kernel.len() as u32 + number)));
        }
    }

    /// Goto: moves the dot over each symbol, and notes the complete items.
    fn advance(&mut self, core: &mut Core, cores: &mut Cores) {
        let rules = self.grammar.nonterminal_count();
        let mut symbols = vec![0; bits::words_for(self.moving.len())];
        let mut sort = |item: ItemId, formula| {
            let facts = &cores.items.facts[item];
            let code = match facts.next {
                Some(Symbol::Nonterminal(rule)) => rule.index(),
                Some(Symbol::Terminal(terminal)) => rules + terminal.index(),
                None if self.grammar.is_start(facts.item.production) => return core.accepts = true,
                None => return core.reductions.push((facts.item.production, formula)),
            };
            bits::insert(&mut symbols, code);
            self.moving[code].push((ItemId(item.0 + 1), formula));
        };
        for (index, &item) in core.kernel.iter().enumerate() {
            sort(item, FormulaId::new(index));
        }
        for &(rule, formula) in &core.closure {
            for &production in &cores.productions[rule] {
                sort(cores.items.initial[production], formula);
            }
        }
        sort_by_key(&mut core.reductions, |(production, _)| production.0.into());

        let mut shifts = vec![0; cores.pool.width];
        if core.accepts {
            bits::insert(&mut shifts, self.grammar.end().index());
        }
        let mut kernel = Vec::new();
        for code in bits::members(&symbols) {
            let moving = &mut self.moving[code as usize];
            sort_by_key(moving, |(item, _)| item.0.into());
            let start = core.sources.len() as u32;
            for &(item, formula) in moving.iter() {
                kernel.push(item.0);
                core.sources.push(formula);
            }
            let symbol = match (code as usize).checked_sub(rules) {
                None => Symbol::Nonterminal(Nonterminal(code)),
                Some(terminal) => {
                    bits::insert(&mut shifts, terminal);
                    Symbol::Terminal(Terminal::new(terminal))
                }
            };
            let target = CoreId(self.kernels.intern(&kernel).0);
            core.transitions.push(Transition {
                symbol,
                target,
                sources: start..core.sources.len() as u32,
            });
            moving.clear();
            kernel.clear();
        }
        core.shifts = cores.pool.intern(&shifts);
    }
}
