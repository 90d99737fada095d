//! Writes rows into the arrays.

use std::collections::HashMap;

use clr1_encoding::entry::Entry;
use clr1_encoding::forks::{Choice, ForkWriter};
use clr1_encoding::table::{
    Columns, DefaultLookaheads, DisplacedRow, Layout, NO_COLUMN, NO_TARGET, Shape,
};

use super::hints::Hints;
use super::options::{Tuning, Values};
use super::packed::{Packed, Uses};
use super::rows::{Cell, Row};
use super::{displace, units};
use crate::containers::bits;
use crate::containers::interner::Interner;
use crate::grammar::{Grammar, Production, Symbol, Terminal};
use crate::lr::{Action, Algorithm, State, Table};

/// Small tables are kept whole, which saves a load on each step. This many cells are 128 KiB.
const MAX_DENSE_CELLS: usize = 32_768;

/// A cell's column, its word in `cells`, and its word in `targets`. It is an array so that a row of
/// them can be interned as it is.
type EncodedCell = [u32; 3];

/// Packs a table. In a conflict it takes yacc's choice.
pub fn pack(grammar: &Grammar, table: &Table, values: &dyn Values, tuning: Tuning) -> Packed {
    let mut rows: Vec<Row> = table.states().map(|state| Row::new(grammar, table, state)).collect();
    let chains =
        if tuning.skip_units { units::skip(&mut rows, grammar, values) } else { Vec::new() };
    let columns = Columns::new(grammar.terminal_count() as u32);
    let width = columns.nonterminal(grammar.rule_count() as u32);
    let layout = if tuning.dense && rows.len() * width as usize <= MAX_DENSE_CELLS {
        Layout::dense(width)
    } else {
        Layout::DISPLACED
    };
    let mut encoder =
        Encoder { rows: &rows, values, fuse: tuning.fuse, columns, layout, forks: Vec::new() };
    let is_exact = is_exact(grammar, table, &rows);
    let hints =
        (tuning.hints && !table.forks().is_empty()).then(|| Hints::new(grammar, table, is_exact));
    let mut packed = Packed {
        width: layout.width,
        terminals: columns.actions,
        exact: layout.is_dense() && is_exact,
        forks: encoder.write_forks(grammar, table, hints),
        ranks: ranks(grammar, table),
        shapes: shapes(grammar, columns),
        states: table.state_count() as u32,
        forced: rows.iter().map(|row| row.forced).collect(),
        uses: encoder.uses(grammar, table),
        symbols: rows.iter().map(|row| row.symbol).collect(),
        chains,
        ..Packed::default()
    };
    if layout.is_dense() {
        encoder.write_dense(&mut packed);
    } else {
        encoder.write_displaced(&mut packed);
    }
    packed
}

/// Whether each token that the table reduces on is then shifted. In a canonical table only levels
/// and marks can spoil that.
fn is_exact(grammar: &Grammar, table: &Table, rows: &[Row]) -> bool {
    table.algorithm() == Algorithm::Canonical
        && !rows.iter().any(Row::has_error_cell)
        && !may_reduce_endlessly(grammar, table)
}

/// Whether a conflict is left, or was settled for an empty production.
fn may_reduce_endlessly(grammar: &Grammar, table: &Table) -> bool {
    let is_empty = |&production: &Production| grammar.alternative(production).symbols.is_empty();
    let cells = table.distinct_contested_cells();
    cells.iter().any(|(_, cell)| cell.is_conflict() || cell.reductions.iter().any(is_empty))
}

fn shapes(grammar: &Grammar, columns: Columns) -> Vec<u32> {
    let mut shapes = Vec::new();
    for production in grammar.productions() {
        let alternative = grammar.alternative(production);
        let length = alternative.symbols.len() as u32;
        let rule = columns.nonterminal(alternative.rule.0);
        shapes.extend_from_slice(&Shape { length, rule }.encode());
    }
    shapes
}

fn ranks(grammar: &Grammar, table: &Table) -> Vec<u32> {
    if table.forks().is_empty() {
        return Vec::new();
    }
    let ranks = table.ranks(grammar);
    if ranks.iter().all(|&rank| rank == 0) { Vec::new() } else { ranks }
}

struct Encoder<'a> {
    rows: &'a [Row],
    values: &'a dyn Values,
    fuse: bool,
    columns: Columns,
    layout: Layout,
    /// The entry of each of the table's forks.
    forks: Vec<Entry>,
}

impl Encoder<'_> {
    fn actions(&self, row: &Row) -> Vec<EncodedCell> {
        let mut cells = Vec::with_capacity(row.cells.len());
        for &(terminal, cell) in &row.cells {
            let (entry, target) = match cell {
                Cell::Error => (Entry::ERROR, NO_TARGET),
                Cell::Action(action) => self.entry(terminal, action),
                Cell::Fork(index) => (self.forks[index], NO_TARGET),
            };
            cells.push([terminal.0, entry.encode(), target]);
        }
        cells
    }

    /// Gives the array. Equal forks are kept once, and so are equal hints.
    fn write_forks(
        &mut self,
        grammar: &Grammar,
        table: &Table,
        mut hints: Option<Hints>,
    ) -> Vec<u32> {
        let mut writer = ForkWriter::default();
        let mut known_hints = HashMap::new();
        let mut known_forks = HashMap::new();
        for fork in table.forks() {
            let actions = table.choices(fork.state, fork.terminal);
            let mut choices = Vec::new();
            for &action in &actions {
                let (entry, target) = self.entry(fork.terminal, action);
                let preference = table.preference(grammar, fork, action);
                choices.push(Choice { entry, target, preference });
            }
            let row = hints.as_mut().and_then(|hints| hints.row(fork, &actions));
            let row = row
                .map(|row| *known_hints.entry(row).or_insert_with_key(|row| writer.add_hints(row)));
            let words = |own: &Choice| [own.entry.encode(), own.target, own.preference];
            let key = (choices.iter().map(words).collect::<Vec<_>>(), row);
            let place = *known_forks.entry(key).or_insert_with(|| writer.add(&choices, row).0);
            self.forks.push(Entry::fork(place));
        }
        writer.encode()
    }

    /// With its word in `targets`.
    #[inline(always)]
    fn entry(&self, terminal: Terminal, action: Action) -> (Entry, u32) {
        match action {
            Action::Accept => (Entry::ACCEPT, NO_TARGET),
            Action::Reduce(production) => (Entry::reduce(production.0), NO_TARGET),
            Action::Shift(target) => (self.shift(terminal, target), target.0),
        }
    }

    fn shift(&self, terminal: Terminal, target: State) -> Entry {
        let keeps_token = self.values.has_value(terminal);
        match self.fused(target) {
            Some(production) => Entry::fused(production.0, keeps_token),
            None => Entry::shift(self.layout.state(target.0), keeps_token),
        }
    }

    /// The reduction that stands in for a shift to `target`.
    fn fused(&self, target: State) -> Option<Production> {
        if self.fuse { self.rows[target.index()].forced } else { None }
    }

    fn gotos(&self, row: &Row) -> Vec<EncodedCell> {
        let mut cells = Vec::with_capacity(row.gotos.len());
        for goto in &row.gotos {
            let column = self.columns.nonterminal(goto.rule.0);
            cells.push([column, self.layout.state(goto.shortcut.0), goto.target.0]);
        }
        cells
    }

    fn uses(&self, grammar: &Grammar, table: &Table) -> Vec<Uses> {
        let mut uses = vec![Uses::default(); grammar.production_count()];
        for (state, row) in State::range(self.rows.len()).zip(self.rows) {
            // The engine never enters a state whose shifts are fused.
            if matches!(row.symbol, Some(Symbol::Terminal(_))) && self.fused(state).is_some() {
                continue;
            }
            for &(terminal, cell) in &row.cells {
                match cell {
                    Cell::Action(action) => self.note_use(action, &mut uses),
                    Cell::Fork(index) => {
                        for action in table.cell(table.forks()[index].state, terminal) {
                            self.note_use(action, &mut uses);
                        }
                    }
                    Cell::Error => {}
                }
            }
            if let Some(default) = &row.default {
                uses[default.production].unfused = true;
            }
        }
        uses
    }

    #[inline(always)]
    fn note_use(&self, action: Action, uses: &mut [Uses]) {
        match action {
            Action::Reduce(production) => uses[production.index()].unfused = true,
            Action::Shift(target) => {
                if let Some(production) = self.fused(target) {
                    uses[production.index()].fused += 1;
                }
            }
            Action::Accept => {}
        }
    }

    fn write_dense(&self, packed: &mut Packed) {
        let start_of = |row: u32| self.layout.state(row) as usize;
        let size = start_of(self.rows.len() as u32);
        packed.cells = vec![Entry::ERROR.encode(); size];
        packed.targets = vec![NO_TARGET; size];
        for (number, row) in self.rows.iter().enumerate() {
            let base = start_of(number as u32);
            if let Some(default) = &row.default {
                let entry = Entry::reduce(default.production.0);
                for terminal in bits::members(&default.lookaheads) {
                    packed.cells[base + terminal as usize] = entry.encode();
                }
            }
            write_cells(packed, base, &self.actions(row));
            write_cells(packed, base, &self.gotos(row));
        }
        packed.targets.truncate(start_of(packed.states));
    }

    /// Actions and gotos are displaced apart, since many rows agree in just one of the two.
    fn write_displaced(&self, packed: &mut Packed) {
        let mut distinct = Interner::default();
        let mut halves = Vec::with_capacity(self.rows.len());
        for row in self.rows {
            let (actions, _) = distinct.intern(self.actions(row).as_flattened());
            let (gotos, _) = distinct.intern(self.gotos(row).as_flattened());
            halves.push((actions, gotos));
        }
        let bases = self.write_distinct(packed, &distinct);
        for (row, (actions, gotos)) in self.rows.iter().zip(halves) {
            let default = match &row.default {
                Some(default) => Entry::reduce(default.production.0),
                None => Entry::ERROR,
            };
            let actions = bases[actions as usize];
            let gotos = bases[gotos as usize];
            packed.rows.extend_from_slice(&DisplacedRow { actions, gotos, default }.encode());
        }
        packed.lookaheads = default_lookaheads(&self.rows[..packed.states as usize]);
    }

    /// Lays interned rows of cells over each other, and gives the base of each.
    fn write_distinct(&self, packed: &mut Packed, distinct: &Interner) -> Vec<u32> {
        let mut rows: Vec<&[EncodedCell]> = Vec::new();
        let mut columns: Vec<Vec<u32>> = Vec::new();
        for number in 0..distinct.count() as u32 {
            let (cells, _) = distinct.get(number).as_chunks();
            rows.push(cells);
            columns.push(cells.iter().map(|&[column, _, _]| column).collect());
        }
        let bases = displace::bases(&columns);

        let mut size = 0;
        for (&base, columns) in bases.iter().zip(&columns) {
            let length = columns.last().map_or(0, |last| last + 1);
            // Padded, so that any terminal can be looked up in any row.
            size = size.max((base + length.max(self.columns.actions)) as usize);
        }
        packed.cells = vec![Entry::ERROR.encode(); size];
        packed.targets = vec![NO_TARGET; size];
        packed.checks = vec![NO_COLUMN; size];
        for (&base, cells) in bases.iter().zip(rows) {
            write_cells(packed, base as usize, cells);
            let checks = &mut packed.checks[base as usize..];
            for &[column, _, _] in cells {
                checks[column as usize] = column as u16;
            }
        }
        bases
    }
}

fn write_cells(packed: &mut Packed, base: usize, encoded: &[EncodedCell]) {
    let cells = packed.cells.as_mut_slice();
    let targets = packed.targets.as_mut_slice();
    for &[column, word, target] in encoded {
        cells[base + column as usize] = word;
        targets[base + column as usize] = target;
    }
}

/// The lookaheads of the rows' default reductions, with equal sets shared.
fn default_lookaheads(rows: &[Row]) -> Vec<u32> {
    let mut lookaheads = DefaultLookaheads::new(rows.len());
    let mut distinct = Interner::default();
    let mut places = Vec::new();
    for (number, row) in rows.iter().enumerate() {
        let Some(default) = &row.default else { continue };
        let (set, is_new) = distinct.intern(&default.lookaheads);
        if is_new {
            places.push(lookaheads.add_set(&default.lookaheads));
        }
        lookaheads.assign(number, places[set as usize]);
    }
    lookaheads.encode()
}
