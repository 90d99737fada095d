//! The readings of one decision, each at its own place in the text.
//!
//! Which token comes next can depend on what a reading can take: `>>` may be one token to the one
//! and two to the other. So each *round* takes the readings that are furthest behind and see the
//! same token, and gives them that.

use alloc::vec::Vec;

use super::graph::{Graph, Ground, Node, Size, Top};
use super::history::{Events, Origin, TokenId, Trace};
use super::plan::Planned;
use crate::engine::source::{Cursor, Lexeme, Scanned};
use crate::engine::table::{Column, State};

/// Scans at a cursor, for a parser that answers as the function does.
pub(crate) type Scan<'a, M> =
    dyn FnMut(Cursor<M>, &mut dyn FnMut(Column) -> bool) -> Scanned<M> + 'a;

/// The readings that have one top.
#[derive(Clone, Copy, Debug)]
struct Head<M> {
    top: Top,
    cursor: Cursor<M>,
    /// Whether it has come to the end of a stream's piece.
    is_parked: bool,
}

/// The token that some readings see next, and their place before it.
#[derive(Clone, Copy)]
pub(crate) struct Round<M> {
    pub(crate) cursor: Cursor<M>,
    pub(crate) next: Scanned<M>,
}

/// How far the readings agree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    /// They began with different choices.
    Open,
    /// They began alike.
    SameStart,
    /// Only one is left.
    Single,
    /// None is left.
    Refused,
    OutOfSteps,
}

/// The readings as they were, to go back to.
#[derive(Debug)]
pub(crate) struct Checkpoint<M> {
    size: Size,
    steps: usize,
    heads: Vec<Head<M>>,
}

/// One stack: `depth` of the real states, and then those that were pushed.
pub(crate) struct Stack {
    pub(crate) depth: usize,
    pub(crate) pushed: Vec<State>,
}

#[derive(Debug)]
pub(crate) struct Readings<M> {
    graph: Graph,
    heads: Vec<Head<M>>,
    /// Those of the round under way. They are not among `heads`.
    round: Vec<Head<M>>,
    /// Those that have refused the furthest token, and that token.
    refused: Vec<Head<M>>,
    refused_token: Lexeme,
    /// The trace of the best reading that has been accepted.
    accepted: Option<Trace>,
    events: Events,
}

impl<M> Default for Readings<M> {
    fn default() -> Self {
        Readings {
            graph: Graph::default(),
            heads: Vec::new(),
            round: Vec::new(),
            refused: Vec::new(),
            refused_token: Lexeme::empty(Column(0), 0),
            accepted: None,
            events: Events::default(),
        }
    }
}

/// Reading on.
impl<M: Copy + Ord> Readings<M> {
    /// Starts afresh with the real stack, which has `top` on it, and may take this many steps.
    pub(crate) fn begin(
        &mut self,
        ground: Ground<'_>,
        top: State,
        cursor: Cursor<M>,
        steps: usize,
    ) {
        let under = Node::Real(ground.real.len() as u32);
        let top = Top { state: top, under, trace: Trace::EMPTY, rank: 0 };
        // Links and ropes are numbered in 32 bits, and a step makes only a few.
        self.go_back_to(Size::default(), steps.min(u32::MAX as usize / 16), &[]);
        self.heads.push(Head { top, cursor, is_parked: false });
    }

    /// Starts a round. `None` if no reading is waiting for a token.
    pub(crate) fn look(&mut self, ground: Ground<'_>, scan: &mut Scan<'_, M>) -> Option<Round<M>> {
        let waiting = self.heads.iter().filter(|head| !head.is_parked);
        let cursor = waiting.map(|head| head.cursor).min()?;
        self.graph.spend(self.heads.len() / 8);
        self.round.clear();
        let mut seen = None;
        // Whether the token is the same whatever a reading can take.
        let mut is_for_all = false;
        let mut index = 0;
        while let Some(&head) = self.heads.get(index) {
            let mut is_in_round = head.cursor == cursor && !head.is_parked;
            if is_in_round && !is_for_all {
                let mut questions = Questions::default();
                let graph = &mut self.graph;
                let next = scan(cursor, &mut |own| questions.ask(graph, ground, head.top, own));
                if questions.has_divided_answer && self.graph.steps > 0 {
                    self.divide(index);
                    continue;
                }
                is_for_all = !questions.has_any;
                is_in_round = *seen.get_or_insert(next) == next;
            }
            if is_in_round {
                self.round.push(self.heads.swap_remove(index));
            } else {
                index += 1;
            }
        }
        seen.map(|next| Round { cursor, next })
    }

    /// Ends a round: gives its readings a terminal, after which they are at a cursor. Says whether
    /// any has taken it.
    pub(crate) fn take(
        &mut self,
        ground: Ground<'_>,
        token: Lexeme,
        after: Cursor<M>,
        id: Option<TokenId>,
    ) -> bool {
        let trace = id.map_or(Trace::EMPTY, |id| self.graph.history.token(id));
        self.graph.take(ground, &mut self.round.iter().map(|head| head.top), token.terminal, trace);
        let shifted = self.graph.outcome.shifted.iter();
        self.heads.extend(shifted.map(|&top| Head { top, cursor: after, is_parked: false }));
        let is_taken = self.graph.outcome.is_taken();
        while let Some(new) = self.graph.outcome.accepted.pop() {
            self.accepted = Some(match self.accepted {
                Some(old) => self.graph.better(ground, old, new).unwrap_or(old),
                None => new,
            });
        }
        if !is_taken {
            self.note_refusal(token);
        }
        is_taken
    }

    /// Keeps the readings of the round, unless others have got further.
    fn note_refusal(&mut self, token: Lexeme) {
        if let Some((old, new)) = self.refused.last().zip(self.round.last()) {
            let earlier = self.refused_token;
            if token.start < earlier.start {
                return;
            }
            // A token without text lies before any other that starts there.
            if token.start > earlier.start
                || earlier.is_empty() && earlier != token && old.cursor != new.cursor
            {
                self.refused.clear();
            }
        }
        self.refused_token = token;
        self.refused.append(&mut self.round);
    }

    /// As `look` and `take`, for a token that all readings get wherever they are.
    pub(crate) fn force(
        &mut self,
        ground: Ground<'_>,
        terminal: Column,
        after: Cursor<M>,
        id: Option<TokenId>,
    ) -> bool {
        self.round.clear();
        self.round.append(&mut self.heads);
        self.refused.clear();
        self.take(ground, Lexeme::empty(terminal, 0), after, id)
    }

    /// The same for several terminals, of which the first has this id. If all readings refuse one,
    /// it says so, and leaves them before that.
    pub(crate) fn force_all(
        &mut self,
        ground: Ground<'_>,
        terminals: &[Column],
        after: Cursor<M>,
        mut id: Option<TokenId>,
    ) -> bool {
        for &terminal in terminals {
            if !self.force(ground, terminal, after, id) {
                self.revive();
                return false;
            }
            id = id.map(TokenId::next);
        }
        self.cursors().for_each(|cursor| *cursor = after);
        true
    }

    /// Ends a round whose readings are to wait at a cursor for the next piece of a stream.
    pub(crate) fn park(&mut self, cursor: Cursor<M>) {
        self.heads.extend(self.round.drain(..).map(|head| Head {
            cursor,
            is_parked: true,
            ..head
        }));
    }

    /// Parks those that were refused at this offset or later, where the next piece begins. They
    /// will be refused again, but may still be the ones that got furthest.
    pub(crate) fn park_refused(&mut self, offset: usize) {
        let ahead = self.refused.drain(..).filter(|head| head.cursor.offset >= offset);
        self.heads.extend(ahead.map(|head| Head { is_parked: true, ..head }));
    }

    /// Lets all go on, with a piece of this length. One that is already past that is dropped.
    pub(crate) fn unpark(&mut self, length: usize) {
        self.heads.retain(|head| head.cursor.offset <= length);
        self.refused.clear();
        for head in &mut self.heads {
            head.is_parked = false;
        }
    }

    /// Whether the round under way has all readings.
    pub(crate) fn is_round_whole(&self) -> bool {
        self.heads.is_empty()
    }

    pub(crate) fn cursors(&mut self) -> impl Iterator<Item = &mut Cursor<M>> {
        self.heads.iter_mut().map(|head| &mut head.cursor)
    }

    /// Whether some reading can take the terminal.
    pub(crate) fn accepts(&mut self, ground: Ground<'_>, terminal: Column) -> bool {
        // Only `look` has to stay within the limit.
        let steps = core::mem::replace(&mut self.graph.steps, u32::MAX as usize / 16);
        let mut questions = Questions::default();
        let mut heads = self.heads.iter();
        let answer = heads.any(|head| questions.ask(&mut self.graph, ground, head.top, terminal));
        self.graph.steps = steps;
        answer || self.accepted.is_some() && terminal == ground.table.end()
    }

    /// Once none is left, takes up those again that got furthest. Gives their place.
    pub(crate) fn revive(&mut self) -> Option<Cursor<M>> {
        let cursor = self.refused.last()?.cursor;
        self.heads.extend(self.refused.drain(..).map(|head| Head { cursor, ..head }));
        Some(cursor)
    }

    pub(crate) fn checkpoint(&self) -> Checkpoint<M> {
        Checkpoint { size: self.graph.size(), steps: self.graph.steps, heads: self.heads.clone() }
    }

    pub(crate) fn restore(&mut self, checkpoint: &Checkpoint<M>) {
        self.go_back_to(checkpoint.size, checkpoint.steps, &checkpoint.heads);
    }

    fn go_back_to(&mut self, size: Size, steps: usize, heads: &[Head<M>]) {
        self.graph.truncate(size);
        self.graph.steps = steps;
        self.heads.clear();
        self.heads.extend_from_slice(heads);
        self.refused.clear();
        self.accepted = None;
    }

    /// Puts a head for each link of the first node that has several, in place of one head.
    ///
    /// Where states are merged, the stacks under one top may differ in what they can take. This
    /// lets each scan as it would in a canonical table.
    #[cold]
    fn divide(&mut self, index: usize) {
        let head = self.heads.swap_remove(index);
        let mut above = alloc::vec![head.top];
        let mut branches = Vec::new();
        while let Some(&Top { under: Node::Links(id), .. }) = above.last() {
            branches = self.graph.chain(id).collect();
            let [only] = branches[..] else { break };
            above.push(only);
        }
        self.graph.spend(above.len() * branches.len());
        for mut top in branches {
            for &next in above.iter().rev() {
                top = Top { under: self.graph.add_node(top), ..next };
            }
            self.heads.push(Head { top, ..head });
        }
    }
}

/// What comes of it.
impl<M: Copy + Ord> Readings<M> {
    pub(crate) fn standing(&self) -> Standing {
        let tops = || self.heads.iter().map(|head| head.top);
        // A reading that is out may yet prove to have got furthest.
        let is_behind = !self.refused.is_empty()
            && self.heads.iter().any(|head| head.cursor.offset <= self.refused_token.start);
        match (&self.heads[..], self.accepted) {
            _ if self.graph.steps == 0 => Standing::OutOfSteps,
            ([], None) => Standing::Refused,
            ([], Some(_)) => Standing::Single,
            (_, Some(_)) => Standing::Open,
            _ if is_behind => Standing::Open,
            ([only], None) if self.graph.is_single(only.top.under) => Standing::Single,
            _ => match tops().map(|top| self.graph.origin(top)).reduce(Origin::with) {
                Some(Origin::One(_)) => Standing::SameStart,
                _ => Standing::Open,
            },
        }
    }

    /// The choices that all readings have made alike.
    pub(crate) fn agreed(&mut self, ground: Ground<'_>) -> impl Iterator<Item = Planned> {
        self.write_best(ground);
        if self.standing() != Standing::Single {
            let is_disputed = self.disputed_visits();
            let mut choices = self.events.choices.iter();
            if let Some(position) = choices.position(|choice| is_disputed[choice.visit as usize]) {
                self.events.choices.truncate(position);
            }
        }
        self.events.planned()
    }

    /// All the choices of one reading, which is preferred if any is.
    pub(crate) fn best(&mut self, ground: Ground<'_>) -> impl Iterator<Item = Planned> {
        self.write_best(ground);
        self.events.planned().map(|planned| Planned { is_tie: false, ..planned })
    }

    /// After either of those, the tokens of the one reading.
    pub(crate) fn tokens(&self) -> &[TokenId] {
        &self.events.tokens
    }

    fn write_best(&mut self, ground: Ground<'_>) {
        let mut best = self.accepted;
        for index in 0..self.heads.len() {
            let Top { mut under, mut trace, .. } = self.heads[index].top;
            while let Node::Links(id) = under {
                let top = self.graph.link(id).top;
                trace = self.graph.history.then(top.trace, trace);
                under = top.under;
            }
            if best.is_none_or(|old| self.graph.history.is_preferred(ground.table, trace, old)) {
                best = Some(trace);
            }
            if index + 1 == COMPARED_HEADS {
                break;
            }
        }
        self.graph.history.write(best.unwrap_or(Trace::EMPTY), &mut self.events);
    }

    /// For each visit of a fork, whether readings that are left have made different choices there.
    fn disputed_visits(&self) -> Vec<bool> {
        let mut traces = Vec::new();
        let mut pending: Vec<Top> = self.heads.iter().map(|head| head.top).collect();
        let mut is_seen = alloc::vec![false; self.graph.link_count()];
        while let Some(top) = pending.pop() {
            traces.push(top.trace);
            if let Node::Links(id) = top.under
                && !core::mem::replace(&mut is_seen[id.0 as usize], true)
            {
                pending.extend(self.graph.chain(id));
            }
        }
        self.graph.history.disputed_visits(traces, self.graph.link_count())
    }

    /// Some of the stacks that are left, for a repair to start from.
    pub(crate) fn stacks(&self, most: usize) -> Vec<Stack> {
        let mut stacks = Vec::new();
        // Each top with the number of states above it, which lie in `above` from the top down.
        let mut pending: Vec<_> = self.heads.iter().rev().map(|head| (head.top, 0)).collect();
        let mut above = Vec::new();
        while let Some((top, count)) = pending.pop()
            && stacks.len() < most
        {
            above.truncate(count);
            above.push(top.state);
            match top.under {
                Node::Links(id) => pending.extend(self.graph.chain(id).map(|own| (own, count + 1))),
                Node::Real(depth) => {
                    let pushed = above.iter().rev().copied().collect();
                    stacks.push(Stack { depth: depth as usize, pushed });
                }
            }
        }
        stacks
    }
}

/// Each comparison walks a whole stack, so the best reading is sought among only this many heads.
const COMPARED_HEADS: usize = 8;

/// What the scanner has asked about one head.
#[derive(Default)]
struct Questions {
    has_any: bool,
    /// Whether some stacks of the head may have said yes to one, and others no.
    has_divided_answer: bool,
}

impl Questions {
    fn ask(&mut self, graph: &mut Graph, ground: Ground<'_>, top: Top, terminal: Column) -> bool {
        self.has_any = true;
        if let Some(answer) = ground.table.quick_answer(top.state, terminal) {
            return answer;
        }
        let answer = graph.try_token(ground, top, terminal);
        self.has_divided_answer |=
            answer && graph.outcome.met_refusal && graph.outcome.met_branches;
        answer
    }
}
