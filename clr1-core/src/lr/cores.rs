//! The LR(0) collection: closure and goto.

use super::budget::{Budget, TooLarge};
use super::item_set::{Core, CoreId, Formula, FormulaId, Prediction, Reduction, Transition};
use super::items::{ItemId, Items};
use crate::containers::bits;
use crate::containers::graph::Graph;
use crate::containers::interner::Interner;
use crate::containers::sorting::sort_by_key;
use crate::grammar::{
    Grammar, Nonterminal, Production, SetId, SetPool, Sets, Symbol, Terminal, Usefulness,
};

/// This many words of terminal sets count as one entry of a core.
const WORDS_PER_ENTRY: usize = 8;

/// The cores, and what they were made from.
#[derive(Debug)]
pub(super) struct Cores {
    /// In breadth-first order. The first ones are those of the entry points.
    pub(super) list: Vec<Core>,
    pub(super) items: Items,
    /// From the useful productions alone.
    pub(super) sets: Sets,
    pub(super) usefulness: Usefulness,
    pub(super) pool: SetPool,
    /// The useful productions of each nonterminal.
    pub(super) productions: Vec<Vec<Production>>,
}

impl Cores {
    pub(super) fn new(grammar: &Grammar, budget: Budget) -> Result<Self, TooLarge> {
        let usefulness = Usefulness::new(grammar);
        let sets = Sets::of_useful(grammar, &usefulness);
        let mut pool = SetPool::new(grammar.terminal_count());
        let items = Items::new(grammar, &sets, &mut pool);
        let mut productions = vec![Vec::new(); grammar.nonterminal_count()];
        for production in usefulness.productions() {
            productions[grammar.alternative(production).rule].push(production);
        }
        let mut cores = Cores { list: Vec::new(), items, sets, usefulness, pool, productions };
        cores.collect(grammar, budget.for_cores())?;
        Ok(cores)
    }

    /// Fills `list` with every core that the entry points lead to.
    fn collect(&mut self, grammar: &Grammar, budget: Budget) -> Result<(), TooLarge> {
        let corners = left_corners(self);
        let mut closure = Closure::new(grammar);
        let mut goto = Goto::new(grammar);
        for start in grammar.start_productions() {
            goto.kernels.intern(&[self.items.initial[start].0]);
        }
        let mut entries = 0;
        while self.list.len() < goto.kernels.count() {
            let kernel = goto.kernels.get(self.list.len() as u32);
            let mut core = Core::new(kernel.iter().map(|&item| ItemId(item)).collect());
            closure.close(&mut core, self, &corners);
            goto.advance(&mut core, self);
            entries += core.size();
            self.list.push(core);
            budget.check(goto.kernels.count(), entries + self.pool.size() / WORDS_PER_ENTRY)?;
        }
        Ok(())
    }
}

/// A nonterminal that starts productions of another, and what follows it in them.
#[derive(Clone, Copy)]
struct LeftCorner {
    rule: Nonterminal,
    first_of_rest: SetId,
    rest_is_nullable: bool,
}

/// The left corners of each nonterminal. Adjacent productions with the same one share it.
fn left_corners(cores: &mut Cores) -> Vec<Vec<LeftCorner>> {
    let mut all = Vec::new();
    for productions in &cores.productions {
        let mut corners: Vec<LeftCorner> = Vec::new();
        for &production in productions {
            let facts = cores.items.facts[cores.items.initial[production]];
            let Some(Symbol::Nonterminal(rule)) = facts.next else { continue };
            match corners.last_mut() {
                Some(last) if last.rule == rule => {
                    last.first_of_rest = cores.pool.union(last.first_of_rest, facts.first_of_rest);
                    last.rest_is_nullable |= facts.rest_is_nullable;
                }
                _ => corners.push(LeftCorner {
                    rule,
                    first_of_rest: facts.first_of_rest,
                    rest_is_nullable: facts.rest_is_nullable,
                }),
            }
        }
        all.push(corners);
    }
    all
}

/// The place of a nonterminal that is not in the closure.
const ABSENT: u32 = u32::MAX;

/// Finds the nonterminals after a dot, and the formula for each. It is empty between cores.
struct Closure {
    rules: Vec<Nonterminal>,
    /// Where each nonterminal is in `rules`.
    places: Vec<u32>,
    /// The formula of each of `rules`, as bits: the fixed terminals, then the variables.
    rows: Vec<u32>,
    /// The number of words in a row.
    width: usize,
}

impl Closure {
    fn new(grammar: &Grammar) -> Self {
        let places = vec![ABSENT; grammar.nonterminal_count()];
        Closure { rules: Vec::new(), places, rows: Vec::new(), width: 0 }
    }

    fn close(&mut self, core: &mut Core, cores: &mut Cores, corners: &[Vec<LeftCorner>]) {
        let pool = &mut cores.pool;
        self.width = pool.width + bits::words_for(core.kernel.len());
        for (variable, &item) in core.kernel.iter().enumerate() {
            let facts = cores.items.facts[item];
            let Some(Symbol::Nonterminal(rule)) = facts.next else { continue };
            let place = self.add(rule, pool.get(facts.first_of_rest));
            if facts.rest_is_nullable {
                let variables = place as usize * self.width + pool.width;
                bits::insert(&mut self.rows[variables..], variable);
            }
        }
        if self.rules.is_empty() {
            return;
        }

        // A left corner with a nullable rest includes the lookahead of its parent.
        let mut includes = Vec::new();
        let mut parent = 0;
        while parent < self.rules.len() {
            for corner in &corners[self.rules[parent].index()] {
                let place = self.add(corner.rule, pool.get(corner.first_of_rest));
                if corner.rest_is_nullable {
                    includes.push((place, parent as u32));
                }
            }
            parent += 1;
        }
        Graph::new(self.rules.len(), &includes).propagate(&mut self.rows, self.width);
        self.move_into(core, pool);
    }

    /// Adds terminals to a nonterminal's lookahead, and gives its place.
    fn add(&mut self, rule: Nonterminal, terminals: &[u32]) -> u32 {
        if self.places[rule] == ABSENT {
            self.places[rule] = self.rules.len() as u32;
            self.rules.push(rule);
            self.rows.resize(self.rows.len() + self.width, 0);
        }
        let place = self.places[rule];
        bits::unite(&mut self.rows[place as usize * self.width..], terminals);
        place
    }

    /// Gives the core its closure, with one formula for each distinct row.
    fn move_into(&mut self, core: &mut Core, pool: &mut SetPool) {
        let mut distinct = Interner::default();
        for (&rule, row) in self.rules.iter().zip(self.rows.chunks(self.width)) {
            self.places[rule] = ABSENT;
            let (number, is_new) = distinct.intern(row);
            if is_new {
                let (fixed, variables) = row.split_at(pool.width);
                let fixed = pool.intern(fixed);
                core.formulas.push(Formula { fixed, variables: bits::members(variables) });
            }
            let lookahead = FormulaId(core.kernel.len() as u32 + number);
            core.closure.push(Prediction { rule, lookahead });
        }
        self.rules.clear();
        self.rows.clear();
    }
}

/// A kernel item of a successor, and its lookahead in terms of the core that it comes from.
#[derive(Clone, Copy)]
struct MovedItem {
    item: ItemId,
    lookahead: FormulaId,
}

/// Moves the dot over each symbol. Here a symbol has a *code*: the nonterminals come first, and
/// then the terminals.
struct Goto<'a> {
    grammar: &'a Grammar,
    first_terminal_code: usize,
    /// The kernels found so far. A kernel's number is its core's.
    kernels: Interner,
    /// For each code, the items of the present core that have moved over it.
    moved: Vec<Vec<MovedItem>>,
    /// The codes that have such items, as bits.
    codes: Vec<u32>,
}

impl<'a> Goto<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let symbols = grammar.nonterminal_count() + grammar.terminal_count();
        Goto {
            grammar,
            first_terminal_code: grammar.nonterminal_count(),
            kernels: Interner::default(),
            moved: vec![Vec::new(); symbols],
            codes: vec![0; bits::words_for(symbols)],
        }
    }

    /// Gives a closed core its reductions and its transitions.
    fn advance(&mut self, core: &mut Core, cores: &mut Cores) {
        let mut complete = Vec::new();
        for (index, &item) in core.kernel.iter().enumerate() {
            self.move_dot(&cores.items, item, FormulaId::new(index), &mut complete);
        }
        for prediction in &core.closure {
            for &production in &cores.productions[prediction.rule] {
                let item = cores.items.initial[production];
                self.move_dot(&cores.items, item, prediction.lookahead, &mut complete);
            }
        }
        for reduction in complete {
            if self.grammar.is_start(reduction.production) {
                core.accepts = true;
            } else {
                core.reductions.push(reduction);
            }
        }
        sort_by_key(&mut core.reductions, |reduction| reduction.production.0.into());
        self.add_transitions(core, &mut cores.pool);
    }

    /// Adds the item to `moved`, or to `complete` if its dot is at the end.
    fn move_dot(
        &mut self,
        items: &Items,
        item: ItemId,
        lookahead: FormulaId,
        complete: &mut Vec<Reduction>,
    ) {
        let facts = &items.facts[item];
        let code = match facts.next {
            Some(Symbol::Nonterminal(rule)) => rule.index(),
            Some(Symbol::Terminal(terminal)) => self.first_terminal_code + terminal.index(),
            None => {
                complete.push(Reduction { production: facts.item.production, lookahead });
                return;
            }
        };
        bits::insert(&mut self.codes, code);
        self.moved[code].push(MovedItem { item: ItemId(item.0 + 1), lookahead });
    }

    /// Turns `moved` into transitions, and leaves it empty.
    fn add_transitions(&mut self, core: &mut Core, pool: &mut SetPool) {
        let mut shifts = vec![0; pool.width];
        if core.accepts {
            bits::insert(&mut shifts, self.grammar.end().index());
        }
        let mut kernel = Vec::new();
        for code in bits::members(&self.codes) {
            let code = code as usize;
            let symbol = if code < self.first_terminal_code {
                Symbol::Nonterminal(Nonterminal::new(code))
            } else {
                let terminal = Terminal::new(code - self.first_terminal_code);
                bits::insert(&mut shifts, terminal.index());
                Symbol::Terminal(terminal)
            };
            let moved = &mut self.moved[code];
            sort_by_key(moved, |each| each.item.0.into());
            let start = core.sources.len() as u32;
            for each in moved.iter() {
                kernel.push(each.item.0);
                core.sources.push(each.lookahead);
            }
            let sources = start..core.sources.len() as u32;
            let target = CoreId(self.kernels.intern(&kernel).0);
            core.transitions.push(Transition { symbol, target, sources });
            moved.clear();
            kernel.clear();
        }
        self.codes.fill(0);
        core.shifts = pool.intern(&shifts);
    }
}
