//! The subset construction.

use clr1_core::index_type;
use clr1_core::interner::Interner;
use clr1_core::sorting::sort_by_key;

use super::RuleId;
use super::classes::Classes;
use super::nfa::{Nfa, Step, StepId};

pub const MAX_STATES: usize = 30_000;
/// Steps of work, and cells of the table.
pub(super) const BUDGET: usize = 12_000_000;

index_type! {
    /// A state of the scanner.
    pub StateId
}

impl StateId {
    pub const DEAD: StateId = StateId(0);
}

#[derive(Debug)]
pub struct Dfa {
    width: usize,
    next: Vec<StateId>,
    /// For each state, the rules that match there, best first.
    pub matches: Vec<Vec<RuleId>>,
    /// For each state, the one that it was first reached from, and by which class.
    parents: Vec<Option<(StateId, u32)>>,
    /// One for each set of rules that it was built from.
    pub starts: Vec<StateId>,
}

impl Dfa {
    /// `ranks` orders the rules. The error is the rule most to blame for passing a limit.
    pub(super) fn new(
        nfa: &Nfa,
        classes: &Classes,
        ranks: &[u32],
        starts: &[Vec<RuleId>],
    ) -> Result<Dfa, RuleId> {
        let mut subsets = Subsets {
            nfa,
            known: Interner::default(),
            stamps: vec![0; nfa.steps.len()],
            stamp: 0,
            work: 0,
        };
        subsets.known.intern(&[]);
        let mut dfa = Dfa {
            width: classes.count,
            next: Vec::new(),
            matches: Vec::new(),
            parents: Vec::new(),
            starts: Vec::new(),
        };
        for rules in starts {
            dfa.starts.push(
                subsets.close(
                    &rules
                        .iter()
                        .filter_map(|&rule| nfa.starts[rule])
                        .map(|step| step.0)
                        .collect::<Vec<_>>(),
                ),
            );
        }
        dfa.parents.resize(subsets.known.count(), None);
        let (mut moves, mut move_states) = (Interner::default(), Vec::new());
        let mut targets = vec![Vec::new(); classes.count];
        while dfa.matches.len() < subsets.known.count() {
            let state = StateId::new(dfa.matches.len());
            let steps = subsets.known.get(state.0).to_vec();
            if subsets.known.count() > MAX_STATES || subsets.work > BUDGET {
                return Err(busiest(nfa, &subsets.known));
            }
            let mut matches = Vec::new();
            for &step in &steps {
                match nfa.steps[StepId(step)] {
                    Step::Character(set, next) => {
                        for &class in &classes.of_set[set] {
                            targets[class as usize].push(next.0);
                        }
                    }
                    _ => matches.push(nfa.owners[StepId(step)]),
                }
            }
            sort_by_key(&mut matches, |rule| ranks[rule.index()].into());
            dfa.matches.push(matches);
            for (class, target) in (0..).zip(&mut targets) {
                subsets.work += 1 + target.len();
                if target.is_empty() {
                    dfa.next.push(StateId::DEAD);
                    continue;
                }
                let (number, new) = moves.intern(target);
                if new {
                    move_states.push(subsets.close(target));
                    dfa.parents.resize(subsets.known.count(), Some((state, class)));
                }
                dfa.next.push(move_states[number as usize]);
                target.clear();
            }
        }
        Ok(dfa)
    }

    pub fn count(&self) -> usize {
        self.matches.len()
    }

    /// The next state for each class.
    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.next[state.index() * self.width..][..self.width]
    }

    /// For each of `count` rules, a state with a shortest match of it.
    pub(super) fn first_matches(&self, count: usize) -> Vec<Option<StateId>> {
        let mut firsts = vec![None; count];
        for state in StateId::range(self.count()) {
            for &rule in &self.matches[state] {
                firsts[rule].get_or_insert(state);
            }
        }
        firsts
    }

    /// The length of the longest match at the start of the text, with its rules.
    pub fn longest(
        &self,
        mut state: StateId,
        text: &str,
        classes: &Classes,
    ) -> Option<(usize, &[RuleId])> {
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
        while let Some((parent, class)) = self.parents[state] {
            reversed.extend(classes.example(class as usize));
            state = parent;
        }
        reversed.iter().rev().collect()
    }
}

/// The rule with the most steps in the latest states.
fn busiest(nfa: &Nfa, states: &Interner) -> RuleId {
    let mut counts = vec![0usize; nfa.starts.len()];
    for state in (0..states.count() as u32).rev().take(16) {
        states.get(state).iter().for_each(|&step| counts[nfa.owners[StepId(step)]] += 1);
    }
    RuleId::range(counts.len()).max_by_key(|&rule| counts[rule]).unwrap_or(RuleId::new(0))
}

struct Subsets<'a> {
    nfa: &'a Nfa,
    known: Interner,
    stamps: Vec<u32>,
    stamp: u32,
    work: usize,
}

impl Subsets<'_> {
    /// The state of all that these steps lead to without a character.
    fn close(&mut self, seeds: &[u32]) -> StateId {
        self.stamp += 1;
        let mut pending: Vec<StepId> = seeds.iter().rev().map(|&step| StepId(step)).collect();
        let mut found = Vec::new();
        while let Some(step) = pending.pop() {
            self.work += 4;
            if std::mem::replace(&mut self.stamps[step], self.stamp) == self.stamp {
                continue;
            }
            match self.nfa.steps[step] {
                Step::Either(first, second) => pending.extend_from_slice(&[second, first]),
                Step::Character(..) | Step::Match => found.push(step.0),
            }
        }
        found.sort_unstable();
        StateId(self.known.intern(&found).0)
    }
}
