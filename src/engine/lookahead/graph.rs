//! The stacks of all readings, as one graph after Tomita, and their step over one token.
//!
//! A *link* is a state on top of a node, and a *node* is a chain of links that have the same state,
//! or else a level of the real stack. So a node stands for all the stacks that lie under it.
//!
//! Links are only chained at the start of a token. Each that its reductions add is a node of its
//! own, which spares empty rules the special care that they need in Tomita's parser. A link that
//! comes about twice has *joined* two readings. If that changes its trace, the token's steps are
//! taken again, so that all that was built on it changes too. Where a higher rank has replaced the
//! trace, what was built on the old one is no rival of the new, so it is first made *void*.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cmp::Ordering;

use clr1_encoding::entry::Entry;

use super::history::{Choice, History, Origin, Trace};
use crate::engine::table::{Column, Production, State, Table};

/// The links of one token are searched one by one, while they are no more than this.
const FEW_LINKS: usize = 24;

/// What the graph stands on.
#[derive(Clone, Copy)]
pub(crate) struct Ground<'a> {
    pub(crate) table: &'a Table,
    /// The states under the real stack's top one.
    pub(crate) real: &'a [State],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct LinkId(pub(super) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Node {
    /// This many of the real states.
    Real(u32),
    /// By its first link.
    Links(LinkId),
}

/// A state on top of a node.
#[derive(Clone, Copy, Debug)]
pub(super) struct Top {
    pub(super) state: State,
    pub(super) under: Node,
    /// That of the symbol between them.
    pub(super) trace: Trace,
    /// That of the symbol's production.
    pub(super) rank: u32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub(super) top: Top,
    /// The next of its node.
    next: Option<LinkId>,
    /// In a node's first link, that of the node.
    origin: Origin,
    /// Likewise, whether the node stands for just one stack.
    is_single: bool,
    /// Whether it waits for a new trace, of its rank or a higher one. No way leads through it.
    is_void: bool,
}

/// What came of a token.
#[derive(Debug, Default)]
pub(super) struct Outcome {
    pub(super) shifted: Vec<Top>,
    /// The whole traces of the readings that accept.
    pub(super) accepted: Vec<Trace>,
    /// Whether some way has ended in an error.
    pub(super) met_refusal: bool,
    /// Whether some way has led down through a node with several links.
    pub(super) met_branches: bool,
}

impl Outcome {
    pub(super) fn is_taken(&self) -> bool {
        !self.shifted.is_empty() || !self.accepted.is_empty()
    }
}

/// A place to go back to.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Size {
    links: usize,
    ropes: usize,
}

#[derive(Debug, Default)]
pub(super) struct Graph {
    links: Vec<Link>,
    pub(super) history: History,
    /// Those that are left. Once they are used up, what comes of a token is incomplete.
    pub(super) steps: usize,
    pub(super) outcome: Outcome,
    /// The first link of the token under way.
    first: usize,
    /// Its nodes, each with the number of empty symbols on top that it has pushed.
    nodes: Vec<(LinkId, usize)>,
    /// Its links by their state and what lies under them, once they are many.
    index: BTreeMap<(State, Node), LinkId>,
    /// Whether a join has changed a trace.
    has_changed: bool,
    /// Whether a higher rank has.
    was_outranked: bool,
    /// The links as they were before each such change.
    replaced: Vec<(LinkId, Top)>,
    /// The ways down that a reduction is yet to follow: where, how much further, and the trace.
    ways: Vec<(Node, u32, Trace)>,
}

/// Whether some reading of one stack takes the terminal. The stack has the real states, then
/// `supposed`, then `top`.
pub(crate) fn accepts(
    ground: Ground<'_>,
    supposed: &[State],
    top: State,
    terminal: Column,
) -> bool {
    /// Only a grammar that no input gets through needs more.
    const STEPS_PER_STATE: usize = 1024;

    let states = ground.real.len() + supposed.len() + ground.table.row_count();
    let mut graph = Graph { steps: states.saturating_mul(STEPS_PER_STATE), ..Graph::default() };
    let mut under = Node::Real(ground.real.len() as u32);
    for &state in supposed {
        under = graph.add_node(Top { state, under, trace: Trace::EMPTY, rank: 0 });
    }
    graph.try_token(ground, Top { state: top, under, trace: Trace::EMPTY, rank: 0 }, terminal)
}

impl Graph {
    pub(super) fn size(&self) -> Size {
        Size { links: self.links.len(), ropes: self.history.size() }
    }

    pub(super) fn truncate(&mut self, size: Size) {
        self.links.truncate(size.links);
        self.history.truncate(size.ropes);
    }

    pub(super) fn link_count(&self) -> usize {
        self.links.len()
    }

    #[inline]
    pub(super) fn link(&self, id: LinkId) -> &Link {
        &self.links[id.0 as usize]
    }

    /// The links of the node that starts with this one.
    #[inline]
    pub(super) fn chain(&self, first: LinkId) -> impl Iterator<Item = Top> {
        core::iter::successors(Some(first), |&id| self.link(id).next).map(|id| self.link(id).top)
    }

    /// Says whether there were enough.
    #[inline]
    pub(super) fn spend(&mut self, steps: usize) -> bool {
        self.steps = self.steps.saturating_sub(steps);
        self.steps > 0
    }

    #[inline]
    pub(super) fn origin(&self, top: Top) -> Origin {
        match top.under {
            Node::Links(id) if self.link(id).origin != Origin::Open => self.link(id).origin,
            _ => self.history.origin(top.trace),
        }
    }

    #[inline]
    pub(super) fn is_single(&self, node: Node) -> bool {
        match node {
            Node::Real(_) => true,
            Node::Links(id) => self.link(id).is_single,
        }
    }

    /// A node of just this link.
    pub(super) fn add_node(&mut self, top: Top) -> Node {
        let (origin, is_single) = (self.origin(top), self.is_single(top.under));
        self.links.push(Link { top, next: None, origin, is_single, is_void: false });
        Node::Links(LinkId(self.links.len() as u32 - 1))
    }

    /// Whether some stack of this top takes the terminal. The graph stays as it is.
    pub(super) fn try_token(&mut self, ground: Ground<'_>, top: Top, terminal: Column) -> bool {
        let size = self.size();
        self.take(ground, &mut [top].into_iter(), terminal, Trace::EMPTY);
        self.truncate(size);
        self.outcome.is_taken()
    }

    /// Takes the tops over a terminal, which adds `token` to the traces. It fills in `outcome`.
    pub(super) fn take(
        &mut self,
        ground: Ground<'_>,
        tops: &mut dyn Iterator<Item = Top>,
        terminal: Column,
        token: Trace,
    ) {
        self.first = self.links.len();
        self.nodes.clear();
        if !self.index.is_empty() {
            self.index.clear();
        }
        for top in tops {
            self.add_source(ground, top);
        }
        let first_reduced = self.links.len();
        self.replaced.clear();
        self.outcome.met_refusal = false;
        self.outcome.met_branches = false;
        loop {
            self.has_changed = false;
            self.was_outranked = false;
            self.outcome.shifted.clear();
            self.outcome.accepted.clear();
            let mut done = 0;
            while done < self.nodes.len() && self.spend(1) {
                let (node, height) = self.nodes[done];
                self.act(Step { ground, node, height, terminal, token });
                done += 1;
            }
            if !self.has_changed {
                break;
            }
            if self.was_outranked {
                self.void_reductions(first_reduced);
            }
        }
        self.sum_up();
    }

    /// Forgets the traces that the token's reductions have made, and keeps the ranks.
    #[cold]
    fn void_reductions(&mut self, first_reduced: usize) {
        self.spend(self.replaced.len());
        for &(id, old) in self.replaced.iter().rev() {
            let link = &mut self.links[id.0 as usize];
            link.top.trace = old.trace;
            link.is_void = old.rank < link.top.rank;
        }
        for link in &mut self.links[first_reduced..] {
            link.is_void = true;
        }
    }

    /// Adds a top from the token before, to the node that has its state.
    fn add_source(&mut self, ground: Ground<'_>, top: Top) {
        let Some(id) = self.add_or_join(ground, top) else { return };
        self.spend(1 + self.nodes.len() / FEW_LINKS);
        match self.nodes.iter().find(|&&(node, _)| self.link(node).top.state == top.state) {
            Some(&(node, _)) => {
                let next = self.links[node.0 as usize].next.replace(id);
                self.links[id.0 as usize].next = next;
            }
            None => self.nodes.push((id, 0)),
        }
    }

    /// The new link, unless the token has one with the same state on the same node.
    #[inline]
    fn add_or_join(&mut self, ground: Ground<'_>, top: Top) -> Option<LinkId> {
        let id = LinkId(self.links.len() as u32);
        let own = &self.links[self.first..];
        let key = (top.state, top.under);
        let known = if own.len() <= FEW_LINKS {
            let position = own.iter().position(|link| (link.top.state, link.top.under) == key);
            position.map(|position| LinkId((self.first + position) as u32))
        } else {
            self.find_among_many(key, id)
        };
        if let Some(known) = known {
            self.join(ground, known, top);
            return None;
        }
        self.links.push(Link {
            top,
            next: None,
            origin: Origin::Open,
            is_single: true,
            is_void: false,
        });
        Some(id)
    }

    /// If there is no such link, it notes that `new` is to be it.
    #[cold]
    fn find_among_many(&mut self, key: (State, Node), new: LinkId) -> Option<LinkId> {
        for id in (self.first + self.index.len()..self.links.len()).map(|id| LinkId(id as u32)) {
            let Top { state, under, .. } = self.link(id).top;
            self.index.insert((state, under), id);
        }
        Some(*self.index.entry(key).or_insert(new)).filter(|&id| id != new)
    }

    #[cold]
    fn join(&mut self, ground: Ground<'_>, id: LinkId, new: Top) {
        let Link { top: old, is_void, .. } = *self.link(id);
        let trace = match new.rank.cmp(&old.rank) {
            Ordering::Less => None,
            _ if is_void => Some(new.trace),
            Ordering::Equal => self.better(ground, old.trace, new.trace),
            Ordering::Greater => {
                self.was_outranked = true;
                Some(new.trace)
            }
        };
        if let Some(trace) = trace {
            let link = &mut self.links[id.0 as usize];
            (link.top, link.is_void) = (Top { trace, ..new }, false);
            self.replaced.push((id, old));
            self.has_changed = true;
        }
    }

    /// As in `History`.
    pub(super) fn better(&mut self, ground: Ground<'_>, old: Trace, new: Trace) -> Option<Trace> {
        let better = self.history.better(ground.table, old, new);
        let steps = core::mem::take(&mut self.history.steps);
        self.spend(steps);
        better
    }

    /// Gives the token's nodes their origins. Each lies only on nodes that come before it.
    fn sum_up(&mut self) {
        for index in 0..self.nodes.len() {
            let (id, _) = self.nodes[index];
            let Link { top, next, .. } = *self.link(id);
            let origins = self.chain(id).map(|top| self.origin(top));
            let origin = origins.reduce(Origin::with).unwrap_or(Origin::Open);
            let is_single = next.is_none() && self.is_single(top.under);
            self.links[id.0 as usize] = Link { origin, is_single, ..*self.link(id) };
        }
    }

    /// Carries out each entry of a node's cell.
    #[inline]
    fn act(&mut self, step: Step<'_>) {
        let table = step.ground.table;
        let state = self.link(step.node).top.state;
        let entry = table.action_on_any_line(state, step.terminal);
        if table.fork(entry).is_none() {
            return self.follow(step, entry, Trace::EMPTY);
        }
        for (fork, number, entry) in table.choices_on_any_line(state, step.terminal) {
            let trace = self.history.choice(Choice { visit: step.node.0, fork, number });
            self.follow(step, entry, trace);
        }
    }

    /// `trace` has the choice of this entry, if it was one.
    #[inline]
    fn follow(&mut self, step: Step<'_>, entry: Entry, mut trace: Trace) {
        let under = Node::Links(step.node);
        if entry.shifts() {
            trace = self.history.then(trace, step.token);
        }
        if entry.reduces() {
            self.reduce(step, entry, trace);
        } else if entry.shifts() {
            let state = State::after_shift(entry);
            self.outcome.shifted.push(Top { state, under, trace, rank: 0 });
        } else if entry.accepts() {
            // Only the start state can lie under it, so it has one link.
            let before = self.link(step.node).top.trace;
            let trace = self.history.then(trace, step.token);
            self.outcome.accepted.push(self.history.then(before, trace));
        } else {
            self.outcome.met_refusal = true;
        }
    }

    /// Reduces along each way down. If the entry is fused, the token is the last symbol.
    fn reduce(&mut self, step: Step<'_>, entry: Entry, trace: Trace) {
        let Ground { table, real } = step.ground;
        let production = Production::of(entry);
        let shape = table.shape(production);
        let rank = table.rank(production);
        self.ways.clear();
        self.ways.push((Node::Links(step.node), shape.length - u32::from(entry.shifts()), trace));
        while let Some((node, count, trace)) = self.ways.pop()
            && self.spend(1)
        {
            let (under, exposed) = match node {
                Node::Real(depth) => {
                    (Node::Real(depth - count), real[(depth - count) as usize - 1])
                }
                Node::Links(id) if count == 0 => (node, self.link(id).top.state),
                Node::Links(id) => {
                    self.go_down(id, count, trace);
                    continue;
                }
            };
            let top = Top { state: table.goto(exposed, shape.rule), under, trace, rank };
            if entry.shifts() {
                self.outcome.shifted.push(top);
                continue;
            }
            let height = (step.height + 1).saturating_sub(shape.length as usize);
            // Past that, some state has come twice with no input between, so it would never end.
            if height <= table.row_count()
                && let Some(id) = self.add_or_join(step.ground, top)
            {
                self.nodes.push((id, height));
            }
        }
    }

    #[inline]
    fn go_down(&mut self, first: LinkId, count: u32, trace: Trace) {
        let mut next = Some(first);
        while let Some(id) = next {
            let Link { top, is_void, .. } = *self.link(id);
            if !is_void {
                self.ways.push((top.under, count - 1, self.history.then(top.trace, trace)));
            }
            next = self.link(id).next;
            self.outcome.met_branches |= next.is_some();
        }
    }
}

/// A node that is acting on a token.
#[derive(Clone, Copy)]
struct Step<'a> {
    ground: Ground<'a>,
    node: LinkId,
    height: usize,
    terminal: Column,
    token: Trace,
}
