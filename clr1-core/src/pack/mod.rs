//! Turns a table into the arrays that the `clr1` crate runs on. Its `Machine` type explains the
//! encoding, and its tests hold the two crates to it.

mod displace;
mod rows;
mod units;

use rows::{Cell, Row};

use crate::interner::Interner;
use crate::{Algorithm, Grammar, Production, State, Symbol, Table, Terminal, bits};

/// Small tables are kept whole, which saves a load on each step. This many cells are 128 KiB.
const DENSE_LIMIT: usize = 32_768;

const SHIFT: u32 = 1;
const REDUCE: u32 = 2;
const VALUE: u32 = 4;
const ACCEPT: u32 = VALUE;
const FLAG_BITS: u32 = 3;
const NO_COLUMN: u16 = u16::MAX;

/// Terminals and nonterminals together may be this many.
pub const MAX_SYMBOLS: usize = NO_COLUMN as usize - 1;

/// Which optimisations to apply. None of them changes what a parser accepts or builds.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// Shift and reduce in one step where the state between can do nothing else.
    pub fuse: bool,
    /// Skip unit productions that only pass a value on.
    pub skip_units: bool,
    /// Keep a small table whole.
    pub dense: bool,
}

impl Default for Tuning {
    fn default() -> Self {
        Tuning { fuse: true, skip_units: true, dense: true }
    }
}

/// What packing needs to know of values.
pub trait Values {
    /// Whether shifting the terminal pushes a value.
    fn has_value(&self, terminal: Terminal) -> bool;
    /// Whether the production is a single nonterminal whose value it leaves where it is.
    fn passes_on(&self, production: Production) -> bool;
}

/// How the engine comes to reduce by a production.
#[derive(Clone, Copy, Debug, Default)]
pub struct Uses {
    /// Whether some cell does so on a lookahead.
    pub unfused: bool,
    /// The number of cells that do so together with a shift.
    pub fused: usize,
}

/// The arrays. The fields have the meaning of their namesakes in the `clr1` crate.
#[derive(Debug, Default)]
#[allow(missing_docs)]
pub struct Packed {
    pub width: u32,
    pub terminals: u32,
    pub exact: bool,
    pub cells: Vec<u32>,
    pub checks: Vec<u16>,
    pub rows: Vec<u32>,
    pub shapes: Vec<u32>,
    pub states: u32,
    pub targets: Vec<u32>,
    pub lookaheads: Vec<u32>,
    /// For each row: the production that it is forced to reduce by, if any.
    pub forced: Vec<Option<Production>>,
    /// One for each production.
    pub uses: Vec<Uses>,
    /// For each row: the symbol that leads to it.
    pub symbols: Vec<Option<Symbol>>,
}

/// Packs a table. In a conflict it takes yacc's choice.
pub fn pack(grammar: &Grammar, table: &Table, values: &dyn Values, tuning: Tuning) -> Packed {
    let mut rows: Vec<Row> = table.states().map(|state| Row::new(table, grammar, state)).collect();
    if tuning.skip_units {
        units::skip(&mut rows, grammar, &|production| values.passes_on(production));
    }
    // One more column for text that is no token.
    let terminals = grammar.terminal_count() + 1;
    let width = terminals + grammar.rule_count();
    let dense = tuning.dense && rows.len() * width <= DENSE_LIMIT;
    let has_errors = rows.iter().any(|row| row.cells.iter().any(|&(_, cell)| cell == Cell::Error));
    let mut packed = Packed {
        width: if dense { width as u32 } else { 0 },
        terminals: terminals as u32,
        // Only levels and marks can make a canonical parser reduce on a token that it won't shift.
        exact: dense
            && table.algorithm() == Algorithm::Canonical
            && !has_errors
            && !reduces_endlessly(grammar, table),
        states: table.state_count() as u32,
        forced: rows.iter().map(|row| row.forced).collect(),
        symbols: rows.iter().map(|row| row.symbol).collect(),
        ..Packed::default()
    };
    for production in grammar.productions() {
        let alternative = grammar.alternative(production);
        packed
            .shapes
            .extend([alternative.symbols.len() as u32, terminals as u32 + alternative.rule.0]);
    }
    let encoder = Encoder {
        rows: &rows,
        values,
        fuse: tuning.fuse,
        scale: packed.width.max(1),
        terminals: terminals as u32,
    };
    if dense {
        encoder.dense(&mut packed)
    } else {
        encoder.displaced(&mut packed)
    }
    packed.uses = encoder.uses(grammar);
    packed
}

/// Whether a conflict was settled for an empty production, which may then be reduced forever.
fn reduces_endlessly(grammar: &Grammar, table: &Table) -> bool {
    table.resolution.distinct_cells(&table.nodes).iter().any(|(_, outcome)| {
        outcome.is_conflict()
            || outcome
                .reductions
                .iter()
                .any(|&production| grammar.alternative(production).symbols.is_empty())
    })
}

struct Encoder<'a> {
    rows: &'a [Row],
    values: &'a dyn Values,
    fuse: bool,
    /// A state's handle is its number times this.
    scale: u32,
    terminals: u32,
}

fn reduce(production: Production) -> u32 {
    production.0 << FLAG_BITS | REDUCE
}

impl Encoder<'_> {
    /// Each cell as three words: the column, the engine's entry, and the textbook's target.
    fn actions(&self, row: &Row) -> Vec<u32> {
        let mut words = Vec::with_capacity(row.cells.len() * 3);
        for &(terminal, cell) in &row.cells {
            let (entry, target) = match cell {
                Cell::Error => (0, 0),
                Cell::Accept => (ACCEPT, 0),
                Cell::Reduce(production) => (reduce(production), 0),
                Cell::Shift(target) => (self.shift(terminal, target), target.0),
            };
            words.extend_from_slice(&[terminal.0, entry, target]);
        }
        words
    }

    fn shift(&self, terminal: Terminal, target: State) -> u32 {
        let flags = if self.values.has_value(terminal) { SHIFT | VALUE } else { SHIFT };
        self.fused(target).map_or((target.0 * self.scale) << FLAG_BITS, reduce) | flags
    }

    /// The reduction that stands in for a shift to `target`.
    fn fused(&self, target: State) -> Option<Production> {
        self.rows[target.index()].forced.filter(|_| self.fuse)
    }

    fn uses(&self, grammar: &Grammar) -> Vec<Uses> {
        let mut uses = vec![Uses::default(); grammar.production_count()];
        for (state, row) in State::range(self.rows.len()).zip(self.rows) {
            // The engine never enters such a state.
            if matches!(row.symbol, Some(Symbol::Terminal(_))) && self.fused(state).is_some() {
                continue;
            }
            for &(_, cell) in &row.cells {
                match cell {
                    Cell::Reduce(production) => uses[production].unfused = true,
                    Cell::Shift(target) => self
                        .fused(target)
                        .into_iter()
                        .for_each(|production| uses[production].fused += 1),
                    Cell::Error | Cell::Accept => {}
                }
            }
            row.usual.iter().for_each(|(production, _)| uses[*production].unfused = true);
        }
        uses
    }

    fn gotos(&self, row: &Row) -> Vec<u32> {
        let mut words = Vec::with_capacity(row.gotos.len() * 3);
        for goto in &row.gotos {
            words.extend_from_slice(&[
                self.terminals + goto.rule.0,
                goto.tuned.0 * self.scale,
                goto.target.0,
            ]);
        }
        words
    }

    fn dense(&self, packed: &mut Packed) {
        packed.cells = vec![0; self.rows.len() * self.scale as usize];
        packed.targets = packed.cells.clone();
        for (row, base) in self.rows.iter().zip((0..).step_by(self.scale as usize)) {
            if let Some((production, set)) = &row.usual {
                for terminal in bits::members(set) {
                    packed.cells[base + terminal as usize] = reduce(*production);
                }
            }
            write(packed, base, &self.actions(row));
            write(packed, base, &self.gotos(row));
        }
        packed.targets.truncate((packed.states * self.scale) as usize);
    }

    fn displaced(&self, packed: &mut Packed) {
        let mut distinct = Interner::default();
        let numbers: Vec<[u32; 2]> = (self.rows.iter())
            .map(|row| [distinct.intern(&self.actions(row)).0, distinct.intern(&self.gotos(row)).0])
            .collect();
        let columns: Vec<Vec<u32>> = (0..distinct.count() as u32)
            .map(|number| distinct.get(number).iter().step_by(3).copied().collect())
            .collect();
        let bases = displace::bases(&columns);
        // Padded, so that any terminal can be looked up in any row.
        let end = |(&base, columns): (&u32, &Vec<u32>)| {
            base + columns.last().map_or(0, |last| last + 1).max(self.terminals)
        };
        let size = bases.iter().zip(&columns).map(end).max().unwrap_or(0) as usize;
        (packed.cells, packed.targets, packed.checks) =
            (vec![0; size], vec![0; size], vec![NO_COLUMN; size]);
        for (number, &base) in bases.iter().enumerate() {
            write(packed, base as usize, distinct.get(number as u32));
            for &column in &columns[number] {
                packed.checks[(base + column) as usize] = column as u16;
            }
        }
        let mut sets = Interner::default();
        let mut offsets = Vec::new();
        packed.lookaheads = vec![0; packed.states as usize];
        for (state, (row, [actions, gotos])) in self.rows.iter().zip(numbers).enumerate() {
            let usual = row.usual.as_ref().map_or(0, |(production, _)| reduce(*production));
            packed.rows.extend_from_slice(&[bases[actions as usize], bases[gotos as usize], usual]);
            if let Some((_, set)) = row.usual.as_ref().filter(|_| state < packed.states as usize) {
                let (number, new) = sets.intern(set);
                if new {
                    offsets.push(packed.lookaheads.len() as u32);
                    packed.lookaheads.extend_from_slice(set);
                }
                packed.lookaheads[state] = offsets[number as usize];
            }
        }
    }
}

fn write(packed: &mut Packed, base: usize, words: &[u32]) {
    for cell in words.chunks_exact(3) {
        packed.cells[base + cell[0] as usize] = cell[1];
        packed.targets[base + cell[0] as usize] = cell[2];
    }
}
