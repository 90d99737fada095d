//! Turns the journal of a parse into the records of a tree.
//!
//! # The idea
//!
//! An LR parser reduces children before their parent. Read backwards, its steps therefore go from
//! the root down, and from right to left. Each reduction then says, by its outline, what is to come
//! before it, and each symbol knows its field before it is met. A record is written when its node
//! is left, so the records come in preorder, reversed.
//!
//! # Gaps
//!
//! The text between two tokens goes into the smallest node that holds both, directly before the
//! child that has the second. That place is the `seam`: after the latest record that has text. But
//! the gap is only known once the first token is met, and records without text may have been
//! written by then. So its leaves are put in at the seam, and those records move to its start.
//!
//! In `a  b`, with `Pair -> Left Right; Left -> a Empty; Right -> Empty b`:
//!
//! | Step met | Records so far, with the seam as `^` |
//! |---|---|
//! | `b`, `Empty`, and `Right` is left | `b Empty Right ^` |
//! | `Empty` in `Left` | `b Empty Right ^ Empty` |
//! | `a` | `b Empty Right gap Empty a ^` |
//!
//! # Invariants
//!
//! - The records before the seam cover the text from `position` on, and those after it have none.
//! - A node that is open has text exactly if its first record lies before the seam.

use alloc::vec;
use alloc::vec::Vec;

use clr1_encoding::outlines::{Label, Stroke, UNNAMED_SKIP};
use clr1_encoding::words::Words;

use super::grammar::Outlines;
use super::records::Record;
use crate::engine::journal::{Aside, Journal, Step};
use crate::engine::table::Production;
use crate::hints::impossible;
use crate::scan::input::Sealed;

/// What is to be built besides the journal.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub(super) outlines: Outlines,
    pub(super) root: u16,
    /// Whether a rule's node gives way to its only child, if that is a rule's too.
    pub(super) drops_wrappers: bool,
}

/// What is yet to be met. They lie on a stack, with the rightmost on top.
#[derive(Clone, Copy)]
enum Task {
    /// A word of an outline, and the label that it inherits.
    Stroke(u32, Label),
    Root,
    /// To put this reduction back among the steps.
    Restore(Production),
}

/// The records in preorder. The text is shorter than 4 GiB.
pub(super) fn build(journal: Journal, text: &(impl Sealed + ?Sized), plan: Plan) -> Vec<Record> {
    let Journal { steps, asides, is_given_up, .. } = journal;
    let mut builder = Builder {
        records: Vec::with_capacity(steps.len() + steps.len() / 2 + 2),
        plan,
        text,
        steps,
        asides,
        tasks: if is_given_up { Vec::new() } else { vec![Task::Root] },
        open: Vec::new(),
        position: text.raw().len() as u32,
        seam: 0,
    };
    builder.run();
    let mut records = builder.records;
    records.reverse();
    records.shrink_to_fit();
    records
}

struct Builder<'a, I: ?Sized> {
    plan: Plan,
    text: &'a I,
    /// Those that are yet to be met.
    steps: Vec<Step>,
    asides: Vec<Aside>,
    tasks: Vec<Task>,
    records: Vec<Record>,
    /// For each open node but the root, the index of its first record.
    open: Vec<usize>,
    /// Where the latest text starts.
    position: u32,
    seam: usize,
}

impl<I: Sealed + ?Sized> Builder<'_, I> {
    #[inline(always)]
    fn run(&mut self) {
        // What a parse that was given up has left on its stack are children of the root.
        loop {
            match self.tasks.pop() {
                Some(Task::Stroke(word, outer)) => match Stroke::decode(word) {
                    Stroke::Symbol(label) => self.meet(label.within(outer)),
                    Stroke::Open(kind, label) => self.leave(kind, label.within(outer)),
                    Stroke::Close => self.open_node(),
                },
                Some(Task::Root) => self.meet_root(),
                Some(Task::Restore(production)) => self.steps.push(Step::Reduce(production)),
                None if self.steps.is_empty() => break,
                None => self.add_task(Stroke::Symbol(Label::NONE)),
            }
        }
        self.fill_gap(0);
        self.write_node(self.plan.root, Label::NONE, 0);
    }

    /// Takes the reduction that has made the root. That is already open, and takes in all the text.
    #[inline(always)]
    fn meet_root(&mut self) {
        match self.steps.pop() {
            Some(Step::Reduce(production)) => {
                let outline = self.plan.outlines.of(production);
                let inside = outline.slice(1..outline.len() - 1);
                self.tasks.extend(inside.iter().map(|word| Task::Stroke(word, Label::NONE)));
            }
            Some(Step::Abandon(count)) => {
                self.tasks.push(Task::Root);
                self.expand_error(count, Label::NONE);
            }
            _ => impossible(),
        }
    }

    /// Takes the latest step, which has made a symbol with this label. From a reduction it goes
    /// straight down to the rightmost leaf.
    #[inline(always)]
    fn meet(&mut self, mut label: Label) {
        let Outlines { terminals, error, .. } = self.plan.outlines;
        let kind_of = |terminal: u16| terminals.get(terminal.into()) as u16;
        while let Some(step) = self.steps.pop() {
            match step {
                Step::Reduce(production) => {
                    if let Some(last) = self.enter(self.plan.outlines.of(production), label) {
                        label = last;
                        continue;
                    }
                }
                Step::Token { terminal, start, end } => {
                    self.leaf(kind_of(terminal), label, start, end)
                }
                Step::Junk { start, end } => self.leaf(error, label, start, end),
                Step::Missing { terminal, start, end } => {
                    self.write_leaf(kind_of(terminal), label.0 | Record::MISSING, self.position);
                    if start < end {
                        self.leaf(error, Label::NONE, start, end);
                    }
                }
                Step::Abandon(count) => {
                    self.add_task(Stroke::Symbol(label));
                    self.expand_error(count, Label::NONE);
                }
                Step::Error => self.meet_error(label),
            }
            return;
        }
    }

    /// Takes an outline from its right end up to its last symbol, and gives the label of that. The
    /// other strokes become tasks.
    #[inline(always)]
    fn enter(&mut self, outline: Words, label: Label) -> Option<Label> {
        // Most productions have one symbol. Guard: `bench/run trees`.
        if outline.len() == 3
            && let Stroke::Symbol(own) = Stroke::decode(outline.get(1))
            && outline.get(2) == Stroke::Close.encode()
        {
            self.open_node();
            self.tasks.push(Task::Stroke(outline.get(0), label));
            return Some(own);
        }
        let mut length = outline.len();
        let last = loop {
            match Stroke::decode(outline.get(length.checked_sub(1)?)) {
                Stroke::Close => self.open_node(),
                Stroke::Symbol(own) => {
                    length -= 1;
                    break Some(own.within(label));
                }
                Stroke::Open(..) => break None,
            }
            length -= 1;
        };
        for word in outline.slice(0..length).iter() {
            self.tasks.push(Task::Stroke(word, label));
        }
        last
    }

    #[inline(always)]
    fn open_node(&mut self) {
        self.open.push(self.records.len());
    }

    /// The symbols that `error` stands for were given up before the reductions that it called for.
    #[inline(always)]
    fn meet_error(&mut self, label: Label) {
        loop {
            match self.steps.pop() {
                Some(Step::Reduce(production)) => self.tasks.push(Task::Restore(production)),
                Some(Step::Abandon(count)) => return self.expand_error(count, label),
                _ => impossible(),
            }
        }
    }

    #[inline(always)]
    fn expand_error(&mut self, symbols: u32, label: Label) {
        self.add_task(Stroke::Open(self.plan.outlines.error, label));
        (0..symbols).for_each(|_| self.add_task(Stroke::Symbol(Label::NONE)));
        self.open_node();
    }

    #[inline(always)]
    fn add_task(&mut self, stroke: Stroke) {
        self.tasks.push(Task::Stroke(stroke.encode(), Label::NONE));
    }

    /// Writes the record of the innermost open node.
    #[inline(always)]
    fn leave(&mut self, kind: u16, label: Label) {
        let first = self.open.pop().unwrap_or_default();
        let descendants = self.records.len() - first;
        let first_rule = self.plan.outlines.first_rule;
        if self.plan.drops_wrappers
            && let Some(child) = self.records[first..].last_mut()
            && child.size as usize == descendants
            && child.kind >= first_rule
            && kind >= first_rule
        {
            child.role = label.0;
        } else {
            self.write_node(kind, label, first);
        }
        if first < self.seam {
            self.seam = self.records.len();
        }
    }

    #[inline(always)]
    fn leaf(&mut self, kind: u16, label: Label, start: u32, end: u32) {
        let end = self.fitted(end as usize, self.position);
        let start = self.fitted(start as usize, end);
        if start == end {
            return self.write_leaf(kind, label.0, self.position);
        }
        if end < self.position {
            self.fill_gap(end);
        }
        self.write_leaf(kind, label.0, start);
        self.position = start;
        self.seam = self.records.len();
    }

    /// The place, no later than `limit` and not inside a character. A lexer may give any span.
    #[inline(always)]
    fn fitted(&self, place: usize, limit: u32) -> u32 {
        let mut place = place.min(limit as usize);
        while !self.text.can_cut(place) {
            place -= 1;
        }
        place as u32
    }

    /// Puts in the leaves for the text from `start` up to `position`.
    #[inline(always)]
    fn fill_gap(&mut self, start: u32) {
        let gap = self.records.len();
        if self.asides.last().is_some_and(|aside| aside.span.end > start as usize) {
            self.write_asides(start);
        }
        self.cover(start, UNNAMED_SKIP);
        let count = self.records.len() - gap;
        if self.seam < gap {
            self.records[self.seam..].rotate_right(count);
            self.records[self.seam + count..].iter_mut().for_each(|record| record.start = start);
        }
        let seam = self.seam;
        for first in self.open.iter_mut().rev().take_while(|first| **first >= seam) {
            *first += count;
        }
    }

    #[inline(always)]
    fn write_asides(&mut self, start: u32) {
        while let Some(Aside { span, skip }) =
            self.asides.pop_if(|own| own.span.end > start as usize)
        {
            self.cover(self.fitted(span.end, self.position), UNNAMED_SKIP);
            let from = self.fitted(span.start, self.position).max(start);
            self.cover(from, skip.unwrap_or(self.plan.outlines.error));
        }
    }

    /// Makes the text from `start` up to `position` a leaf, if there is any.
    #[inline(always)]
    fn cover(&mut self, start: u32, kind: u16) {
        if start < self.position {
            self.write_leaf(kind, Label::NONE.0, start);
            self.position = start;
        }
    }

    /// Writes the node of the records from `first` on.
    #[inline(always)]
    fn write_node(&mut self, kind: u16, label: Label, first: usize) {
        let descendants = &mut self.records[first..];
        let count = descendants.len() as u32;
        let mut distance = 1;
        while let Some(child) = descendants.get_mut(count.wrapping_sub(distance) as usize) {
            child.to_parent = distance;
            distance += child.size;
        }
        let (start, role) = (self.position, label.0);
        self.records.push(Record { start, size: count + 1, to_parent: 0, kind, role });
    }

    #[inline(always)]
    fn write_leaf(&mut self, kind: u16, role: u16, start: u32) {
        self.records.push(Record { start, size: 1, to_parent: 0, kind, role });
    }
}
