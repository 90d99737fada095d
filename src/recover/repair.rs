//! Finds the fewest edits that let a parse go on: CPCT+, after Diekmann and Tratt.
//!
//! Unlike the paper, a replacement is one edit, the search is bounded by steps and not by time, and
//! of equal repairs it keeps one, by a fixed order.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::trial::{Outcome, Trial, Trials};
use crate::engine::details::{Details, Shelf};
use crate::engine::table::{Column, Production};
use crate::scan::{Cursor, Lexeme, Source};

/// A repair holds once this many tokens follow it without an error.
const PROOF: u8 = 3;
/// Of the cheapest repairs, the one wins that gets furthest within this many tokens.
const HORIZON: usize = 250;
/// A node costs about as much time as this many steps of the table.
const NODE_STEPS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Edit {
    Insert(Column),
    Delete(Lexeme),
    Replace(Lexeme, Column),
    Keep(Lexeme),
}

#[derive(Clone, Copy)]
struct Node {
    trial: Trial,
    cursor: Cursor,
    /// Tokens kept since the last edit.
    kept: u8,
    /// Tokens of the input that it has passed.
    passed: usize,
    /// Edits that lose or invent something. Fewer are better.
    harm: u32,
    step: Option<(usize, Edit)>,
}

pub(super) struct Search<'a, 'b, S> {
    trials: &'a mut Trials<'b>,
    details: &'a Details,
    source: &'a mut S,
    nodes: Vec<Node>,
    seen: BTreeSet<(Trial, Cursor, u8)>,
}

impl<'a, 'b, S: Source> Search<'a, 'b, S> {
    pub(super) fn new(trials: &'a mut Trials<'b>, details: &'a Details, source: &'a mut S) -> Self {
        Search { trials, details, source, nodes: Vec::new(), seen: BTreeSet::new() }
    }

    /// The edits, from the token at `cursor` on. `None` if the steps run out first.
    pub(super) fn repair(&mut self, start: Trial, cursor: Cursor) -> Option<Vec<Edit>> {
        self.nodes.push(Node { trial: start, cursor, kept: 0, passed: 0, harm: 0, step: None });
        // The nodes of one cost lie together.
        let mut level = 0..1;
        while !level.is_empty() && self.trials.steps > 0 {
            for index in level.clone() {
                self.edit(index);
            }
            let mut successes = Vec::new();
            let mut index = level.end;
            while index < self.nodes.len() && self.trials.steps > 0 {
                if self.keep(index) {
                    successes.push(index);
                }
                index += 1;
            }
            if !successes.is_empty() {
                return Some(self.best(&successes));
            }
            level = level.end..self.nodes.len();
        }
        None
    }

    /// Tokens that finish the input, found by closing one construct after another. They need not
    /// be the fewest, but deep nesting costs only linear time.
    pub(super) fn complete(&mut self, start: Trial, cursor: Cursor) -> Option<Vec<Edit>> {
        let end = self.trials.machine.end();
        self.nodes.push(Node { trial: start, cursor, kept: 0, passed: 0, harm: 0, step: None });
        let (mut index, mut depth) = (0, start.depth);
        while index < self.nodes.len() && self.trials.steps > 0 {
            let first_new = self.nodes.len();
            self.insert(index, None);
            index += 1;
            let mut new = first_new..self.nodes.len();
            if let Some(done) = new.clone().find(|&new| {
                matches!(self.trials.feed(self.nodes[new].trial, end), Outcome::Accepted)
            }) {
                return Some(self.without_guesses(self.edits(done)));
            }
            // A node that has closed something is the only one to go on from.
            if let Some(lower) = new.find(|&new| self.nodes[new].trial.depth < depth) {
                self.nodes.truncate(lower + 1);
                self.seen.clear();
                (index, depth) = (lower, self.nodes[lower].trial.depth);
            }
        }
        None
    }

    fn add(&mut self, parent: usize, edit: Edit, trial: Trial) {
        let mut node = Node { trial, kept: 0, step: Some((parent, edit)), ..self.nodes[parent] };
        if let Edit::Delete(token) | Edit::Replace(token, _) | Edit::Keep(token) = edit {
            node.cursor = self.source.after(node.cursor, token);
            node.passed += 1;
        }
        let has_value = |terminal| u32::from(self.details.shelf(terminal) != Shelf::Nowhere);
        match edit {
            Edit::Keep(_) => node.kept = self.nodes[parent].kept + 1,
            Edit::Insert(terminal) => node.harm += 2 * has_value(terminal),
            Edit::Delete(token) => node.harm += has_value(token.terminal),
            Edit::Replace(token, terminal) => {
                node.harm += 1 + has_value(token.terminal) + 2 * has_value(terminal)
            }
        }
        self.trials.spend(NODE_STEPS);
        if self.seen.insert((trial, node.cursor, node.kept)) {
            self.nodes.push(node);
        }
    }

    /// Adds what one more edit makes of a node.
    fn edit(&mut self, index: usize) {
        let node = self.nodes[index];
        if self.trials.steps == 0 {
            return;
        }
        let token = self.trials.peek(node.trial, self.source, node.cursor);
        let removable = Some(token).filter(|token| token.terminal != self.trials.machine.end());
        if let Some(token) = removable {
            self.add(index, Edit::Delete(token), node.trial);
        }
        self.insert(index, removable);
    }

    /// Adds each insertion, and each replacement of `replaced`. Tokens without a value go first.
    fn insert(&mut self, index: usize, replaced: Option<Lexeme>) {
        let (trial, details) = (self.nodes[index].trial, self.details);
        for with_value in [false, true] {
            for terminal in (0..self.trials.machine.end().0).map(Column) {
                if (details.shelf(terminal) != Shelf::Nowhere) == with_value
                    && Some(terminal) != details.error
                    && let Outcome::Shifted(next) = self.trials.feed(trial, terminal)
                {
                    self.add(index, Edit::Insert(terminal), next);
                    if let Some(token) = replaced.filter(|token| token.terminal != terminal) {
                        self.add(index, Edit::Replace(token, terminal), next);
                    }
                }
            }
        }
    }

    /// Whether the node is a success. If not, adds what keeping the next token makes of it.
    fn keep(&mut self, index: usize) -> bool {
        let node = self.nodes[index];
        if node.kept == PROOF {
            return true;
        }
        let token = self.trials.peek(node.trial, self.source, node.cursor);
        match self.trials.feed(node.trial, token.terminal) {
            Outcome::Accepted => return true,
            Outcome::Shifted(next) => self.add(index, Edit::Keep(token), next),
            Outcome::Refused => {}
        }
        false
    }

    fn best(&mut self, successes: &[usize]) -> Vec<Edit> {
        let mut ranked = successes.to_vec();
        ranked.sort_by_key(|&index| self.nodes[index].harm);
        let mut best = (0, ranked[0]);
        for index in ranked {
            let reach = self.reach(self.nodes[index]);
            if reach > best.0 {
                best = (reach, index);
            }
            if reach >= HORIZON {
                break;
            }
        }
        let mut edits = self.without_guesses(self.edits(best.1));
        while edits.pop_if(|edit| matches!(edit, Edit::Keep(_))).is_some() {}
        edits
    }

    /// An inserted `true` would be a value that nobody wrote. Where a number or a name does as
    /// well, that is inserted in its place, and the value stays missing.
    fn without_guesses(&mut self, mut edits: Vec<Edit>) -> Vec<Edit> {
        let (machine, details) = (self.trials.machine, self.details);
        let has_value = |&column: &Column| details.shelf(column) != Shelf::Nowhere;
        let constants: BTreeSet<usize> = (1..machine.shapes.len() as u32 / 2)
            .map(Production)
            .filter(|&production| machine.shape(production).length == 1)
            .filter_map(|production| {
                Some((machine.shape(production).rule, details.side(production).next()?.0))
            })
            .filter(|(rule, symbol)| {
                symbol.0 < machine.end().0 && !has_value(symbol) && has_value(rule)
            })
            .map(|(_, symbol)| symbol.0)
            .collect();
        for index in 0..edits.len() {
            let edit = edits[index];
            let (Edit::Insert(terminal) | Edit::Replace(_, terminal)) = edit else { continue };
            let Some(reach) =
                constants.contains(&terminal.0).then(|| self.replay(&edits)).flatten()
            else {
                continue;
            };
            let others = (0..machine.end().0)
                .map(Column)
                .filter(|other| has_value(other) && Some(*other) != details.error);
            for other in others {
                edits[index] = match edit {
                    Edit::Replace(token, _) => Edit::Replace(token, other),
                    _ => Edit::Insert(other),
                };
                if self.replay(&edits) >= Some(reach) {
                    break;
                }
                edits[index] = edit;
            }
        }
        edits
    }

    /// The reach of these edits, if the parser takes them.
    fn replay(&mut self, edits: &[Edit]) -> Option<usize> {
        let mut node = self.nodes[0];
        for &edit in edits {
            if let Edit::Delete(token) | Edit::Replace(token, _) | Edit::Keep(token) = edit {
                (node.cursor, node.passed) =
                    (self.source.after(node.cursor, token), node.passed + 1);
            }
            if let Edit::Insert(terminal)
            | Edit::Replace(_, terminal)
            | Edit::Keep(Lexeme { terminal, .. }) = edit
            {
                let Outcome::Shifted(next) = self.trials.feed(node.trial, terminal) else {
                    return None;
                };
                node.trial = next;
            }
        }
        Some(self.reach(node))
    }

    /// How many tokens of the input lie before the node's next error, up to the horizon.
    fn reach(&mut self, Node { mut trial, mut cursor, mut passed, .. }: Node) -> usize {
        while passed < HORIZON {
            let token = self.trials.peek(trial, self.source, cursor);
            match self.trials.feed(trial, token.terminal) {
                Outcome::Accepted => return HORIZON,
                Outcome::Refused => break,
                Outcome::Shifted(next) => {
                    (trial, cursor, passed) = (next, self.source.after(cursor, token), passed + 1)
                }
            }
        }
        passed
    }

    fn edits(&self, mut index: usize) -> Vec<Edit> {
        let mut edits = Vec::new();
        while let Some((parent, edit)) = self.nodes[index].step {
            edits.push(edit);
            index = parent;
        }
        edits.reverse();
        edits
    }
}
