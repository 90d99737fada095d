//! The subset construction. A state is the set of steps that the text so far can lead to.

use clr1_core::index_type;
use clr1_core::interner::Interner;
use clr1_core::sorting::sort_by_key;

use super::branch::{Branch, BranchId};
use super::classes::Classes;
use super::limits::{MAX_STATES, MAX_WORK, WORK_PER_STEP};
use super::nfa::{Nfa, Step, StepId};

/// The blame for an automaton that is too large is found in this many of its latest states.
const BLAMED_STATES: usize = 16;

index_type! {
    /// A state of the scanner.
    pub StateId
}

impl StateId {
    /// The state from which nothing matches.
    pub const DEAD: StateId = StateId(0);
}

/// An automaton passed a limit.
pub(super) struct TooLarge {
    /// The branch most to blame.
    pub(super) culprit: BranchId,
}

/// The transition by which a state was first reached.
#[derive(Clone, Copy, Debug)]
struct Arrival {
    from: StateId,
    class: u32,
}

/// States are numbered breadth first, so the first arrivals spell shortest texts.
#[derive(Debug)]
pub struct Dfa {
    class_count: usize,
    /// For each state and class.
    next: Vec<StateId>,
    /// For each state, the branches that match there, best first.
    pub matches: Vec<Vec<BranchId>>,
    /// For each state. A start has none.
    arrivals: Vec<Option<Arrival>>,
}

/// What an automaton is built from.
#[derive(Clone, Copy)]
pub(super) struct Recipe<'a> {
    pub(super) nfa: &'a Nfa,
    pub(super) classes: &'a Classes,
    pub(super) branches: &'a [Branch],
    /// Whether the certain match of a guarded token ends all skips, there and further on.
    pub(super) guarded_ends_skips: bool,
}

impl Dfa {
    /// The automaton, and a start for each group of branches.
    pub(super) fn new(
        recipe: Recipe,
        groups: &[Vec<BranchId>],
    ) -> Result<(Dfa, Vec<StateId>), TooLarge> {
        let mut builder = Builder::new(recipe);
        let starts = groups.iter().map(|branches| builder.add_start(branches)).collect();
        Ok((builder.finish()?, starts))
    }

    /// The number of states.
    pub fn count(&self) -> usize {
        self.matches.len()
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        StateId::range(self.count())
    }

    /// The next state for each class.
    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.next[state.index() * self.class_count..][..self.class_count]
    }

    /// The best branch that matches in a state.
    pub fn winner(&self, state: StateId) -> Option<BranchId> {
        self.matches[state].first().copied()
    }

    /// The states that these lead to, and these themselves, in order.
    pub fn reachable(&self, starts: &[StateId]) -> Vec<StateId> {
        let mut is_reached = vec![false; self.count()];
        let mut pending = starts.to_vec();
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_reached[state], true) {
                pending.extend_from_slice(self.row(state));
            }
        }
        self.states().filter(|&state| is_reached[state]).collect()
    }

    /// The length of the longest match at the start of the text, with its branches.
    pub fn longest(
        &self,
        mut state: StateId,
        text: &str,
        classes: &Classes,
    ) -> Option<(usize, &[BranchId])> {
        let mut longest = None;
        for (at, character) in text.char_indices() {
            state = self.row(state)[classes.of(character)];
            if !self.matches[state].is_empty() {
                longest = Some((at + character.len_utf8(), &self.matches[state][..]));
            }
        }
        longest
    }

    /// A shortest text that leads to the state.
    pub(super) fn example(&self, mut state: StateId, classes: &Classes) -> String {
        let mut reversed = Vec::new();
        while let Some(Arrival { from, class }) = self.arrivals[state] {
            reversed.extend(classes.example(class as usize));
            state = from;
        }
        reversed.iter().rev().collect()
    }
}

struct Builder<'a> {
    nfa: &'a Nfa,
    classes: &'a Classes,
    branches: &'a [Branch],
    guarded_ends_skips: bool,
    dfa: Dfa,
    /// The states found so far, each as its steps in order. Choices are left out.
    subsets: Interner,
    /// The lists of steps that have been closed. Many classes lead to the same list.
    closed: Interner,
    /// The state that each of those lists gave.
    closures: Vec<StateId>,
    /// For each step, the number of the last closure that met it. That spares clearing a set.
    last_seen: Vec<u32>,
    closure_number: u32,
    work: usize,
}

impl<'a> Builder<'a> {
    fn new(Recipe { nfa, classes, branches, guarded_ends_skips }: Recipe<'a>) -> Self {
        let mut subsets = Interner::default();
        let (dead, _) = subsets.intern(&[]);
        debug_assert!(StateId(dead) == StateId::DEAD);
        let dfa = Dfa {
            class_count: classes.count,
            next: Vec::new(),
            matches: Vec::new(),
            arrivals: vec![None],
        };
        Builder {
            nfa,
            classes,
            branches,
            guarded_ends_skips,
            dfa,
            subsets,
            closed: Interner::default(),
            closures: Vec::new(),
            last_seen: vec![0; nfa.steps.len()],
            closure_number: 0,
            work: 0,
        }
    }

    fn add_start(&mut self, branches: &[BranchId]) -> StateId {
        let steps = branches.iter().filter_map(|&branch| self.nfa.starts[branch]);
        let steps: Vec<u32> = steps.map(|step| step.0).collect();
        self.close(&steps, None)
    }

    /// Gives each state its matches and its row, until no new state turns up.
    fn finish(mut self) -> Result<Dfa, TooLarge> {
        // For each class, the steps that it leads to from the present state.
        let mut moves = vec![Vec::new(); self.classes.count];
        while self.dfa.count() < self.subsets.count() {
            if self.subsets.count() > MAX_STATES || self.work > MAX_WORK {
                return Err(TooLarge { culprit: self.busiest_branch() });
            }
            let state = StateId::new(self.dfa.count());
            let matches = self.sort_steps(state, &mut moves);
            self.dfa.matches.push(matches);
            self.add_row(state, &mut moves);
        }
        Ok(self.dfa)
    }

    /// Fills `moves` from the steps that take a character, and gives the branches of the others.
    fn sort_steps(&self, state: StateId, moves: &mut [Vec<u32>]) -> Vec<BranchId> {
        let mut matches = Vec::new();
        for &step in self.subsets.get(state.0) {
            if let Step::Character(set, next) = self.nfa.steps[StepId(step)] {
                for &class in &self.classes.of_set[set] {
                    moves[class as usize].push(next.0);
                }
            } else {
                matches.push(self.nfa.owners[StepId(step)]);
            }
        }
        // The parts of look-aheads have no rank.
        sort_by_key(&mut matches, |id| {
            self.branches.get(id.index()).map_or(0, |own| own.rank.into())
        });
        matches
    }

    /// Turns `moves` into the state's row, and leaves them empty.
    fn add_row(&mut self, from: StateId, moves: &mut [Vec<u32>]) {
        for (class, steps) in (0..).zip(moves) {
            self.work += 1 + steps.len();
            if steps.is_empty() {
                self.dfa.next.push(StateId::DEAD);
                continue;
            }
            let (number, is_new) = self.closed.intern(steps);
            if is_new {
                let state = self.close(steps, Some(Arrival { from, class }));
                self.closures.push(state);
            }
            self.dfa.next.push(self.closures[number as usize]);
            steps.clear();
        }
    }

    /// The state of all that these steps lead to without a character.
    fn close(&mut self, steps: &[u32], arrival: Option<Arrival>) -> StateId {
        self.closure_number += 1;
        let mut pending: Vec<StepId> = steps.iter().rev().map(|&step| StepId(step)).collect();
        let mut subset = Vec::new();
        while let Some(step) = pending.pop() {
            self.work += WORK_PER_STEP;
            if self.last_seen[step] == self.closure_number {
                continue;
            }
            self.last_seen[step] = self.closure_number;
            match self.nfa.steps[step] {
                Step::Either(first, second) => pending.extend_from_slice(&[second, first]),
                Step::Character(..) | Step::Match => subset.push(step.0),
            }
        }
        if self.guarded_ends_skips {
            self.end_skips(&mut subset);
        }
        subset.sort_unstable();
        let (state, is_new) = self.subsets.intern(&subset);
        if is_new {
            self.dfa.arrivals.push(arrival);
        }
        StateId(state)
    }

    fn end_skips(&self, subset: &mut Vec<u32>) {
        let owner = |step: u32| &self.branches[self.nfa.owners[StepId(step)].index()];
        let is_guarded_match = |&step: &u32| {
            let is_match = matches!(self.nfa.steps[StepId(step)], Step::Match);
            is_match && owner(step).is_guarded && owner(step).is_certain()
        };
        if subset.iter().any(is_guarded_match) {
            subset.retain(|&step| !owner(step).is_skip());
        }
    }

    /// The branch with the most steps in the latest states.
    fn busiest_branch(&self) -> BranchId {
        let mut counts = vec![0usize; self.nfa.branch_count()];
        for state in (0..self.subsets.count() as u32).rev().take(BLAMED_STATES) {
            for &step in self.subsets.get(state) {
                counts[self.nfa.owners[StepId(step)]] += 1;
            }
        }
        BranchId::range(counts.len())
            .max_by_key(|&branch| counts[branch])
            .unwrap_or(BranchId::new(0))
    }
}
