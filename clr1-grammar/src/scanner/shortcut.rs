//! The automaton from which the scanner's common paths are written as code.
//!
//! # The idea
//!
//! The full scanner runs an automaton for each guarded pattern, and compares their matches. Code
//! can do better, because few patterns share a first character. It tests the conditions of just
//! those, and then runs the one automaton that has the very branches which are left. Such a
//! decision is a *fork*.
//!
//! A guarded literal is short, so it stays in every automaton and is tested once it has matched.
//! Only one that starts as a skip does is tested first, since its match ends all skips.
//!
//! # An example
//!
//! Take `"/"`, the skip `//[^\n]*`, and a contextual `/[^/]+/`. The class of `/` has a fork with
//! one condition. Where the parser can take the pattern, all three run together. Elsewhere the
//! first two do, from the mode's start, as for every other character.
//!
//! # What it does not guarantee
//!
//! A fork has no state for some answers, and the full scanner must then decide.

use std::collections::HashMap;

use clr1_core::Terminal;

use super::automaton::Scanner;
use super::branch::BranchId;
use super::conditions::LINE_ENDS;
use super::dfa::{Dfa, Recipe, StateId};
use super::keywords::{self, Keyword};
use super::lexicon::{Lexicon, TokenRule};

/// A fork with more conditions than this has no state for any answer.
const MAX_CONDITIONS: usize = 3;
/// The most starts that forks add to the automaton.
const MAX_STARTS: usize = 512;

#[derive(Debug)]
pub struct Shortcut {
    pub dfa: Dfa,
    pub normal: ShortcutMode,
    pub verbatim: ShortcutMode,
    pub keywords: Vec<Keyword>,
    /// The branches whose text may be a keyword, in the normal mode.
    pub names: Vec<BranchId>,
}

#[derive(Debug)]
pub struct ShortcutMode {
    /// For where no condition of a fork holds.
    pub start: StateId,
    /// For each class.
    pub forks: Vec<Fork>,
    /// The literals that are to be tested once they have matched.
    pub tested_late: Vec<BranchId>,
}

/// What a branch needs before it can start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Condition {
    /// The terminal whose guard must hold.
    pub guard: Option<Terminal>,
    pub at_line_start: bool,
}

/// What to do with a first character.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Fork {
    pub conditions: Vec<Condition>,
    /// The state after the character, for each set of conditions that hold. The set is the index,
    /// with a bit for each. Those that are `None` or left out are for the full scanner.
    pub next: Vec<Option<StateId>>,
}

impl Scanner {
    /// `in_verbatim` says which terminals can come where a `%verbatim` token can. `None` where the
    /// automaton would be too large.
    pub fn shortcut(&self, lexicon: &Lexicon, in_verbatim: &[bool]) -> Option<Shortcut> {
        let mut normal = self.select(|_| true);
        normal.retain(|&id| !self.rule(id, lexicon).is_some_and(|rule| rule.is_verbatim));
        let verbatim =
            self.select(|branch| branch.terminal.is_some_and(|own| in_verbatim[own.index()]));

        let mut planner = Planner::new(self, lexicon);
        let (early, late) = planner.split(&normal, false);
        let sorted = keywords::take_out(self, lexicon, &late)?;
        let normal = planner.plan(&early, sorted.others, false);
        let (early, late) = planner.split(&verbatim, true);
        let verbatim = planner.plan(&early, late, true);

        let recipe = Recipe { guarded_ends_skips: true, ..self.recipe() };
        let (dfa, starts) = Dfa::new(recipe, &planner.groups).ok()?;
        let normal = normal.finish(&dfa, &starts);
        let verbatim = verbatim.finish(&dfa, &starts);
        Some(Shortcut { dfa, normal, verbatim, keywords: sorted.keywords, names: sorted.names })
    }

    /// For each class, the skips that stop short before it if a token starts there: any skip before
    /// a line end, and else those that match the character alone.
    pub fn stopped_skips(&self, lexicon: &Lexicon) -> Vec<Vec<BranchId>> {
        let line_ends = LINE_ENDS.map(|character| self.classes.of(character));
        let mut starts_token = vec![false; self.classes.count];
        for id in self.select(|branch| branch.is_guarded) {
            if self.rule(id, lexicon).is_some_and(TokenRule::has_after) {
                self.first_classes(id).into_iter().for_each(|class| starts_token[class] = true);
            }
        }
        if lexicon.indentation.is_some() {
            line_ends.into_iter().for_each(|class| starts_token[class] = true);
        }
        let from_start = self.dfa.row(self.normal.within_line.ordinary);
        let mut stopped = vec![Vec::new(); self.classes.count];
        for class in (0..stopped.len()).filter(|&class| starts_token[class]) {
            stopped[class] = self.select(|branch| branch.is_skip());
            // A line end may share its class with other characters, which is only slower.
            if !line_ends.contains(&class) {
                stopped[class].retain(|skip| self.dfa.matches[from_start[class]].contains(skip));
            }
        }
        stopped
    }
}

/// The number of a group of branches.
type GroupId = usize;

/// A mode whose starts are still groups.
struct Plan {
    start: GroupId,
    /// For each class, the conditions and a group for each set of them.
    forks: Vec<(Vec<Condition>, Vec<Option<GroupId>>)>,
    tested_late: Vec<BranchId>,
}

impl Plan {
    fn finish(self, dfa: &Dfa, starts: &[StateId]) -> ShortcutMode {
        let mut forks = Vec::new();
        for (class, (conditions, groups)) in self.forks.into_iter().enumerate() {
            let next = groups.into_iter().map(|group| Some(dfa.row(starts[group?])[class]));
            forks.push(Fork { conditions, next: next.collect() });
        }
        ShortcutMode { start: starts[self.start], forks, tested_late: self.tested_late }
    }
}

struct Planner<'a> {
    scanner: &'a Scanner,
    /// For each branch, the classes that it can start with. Empty where no branch has a condition.
    first_classes: Vec<Vec<usize>>,
    groups: Vec<Vec<BranchId>>,
    numbers: HashMap<Vec<BranchId>, GroupId>,
}

impl<'a> Planner<'a> {
    fn new(scanner: &'a Scanner, lexicon: &Lexicon) -> Self {
        let mut first_classes = Vec::new();
        if lexicon.has_guarded() || scanner.branches.iter().any(|branch| branch.at_line_start) {
            let all = BranchId::range(scanner.branches.len());
            first_classes.extend(all.map(|id| scanner.first_classes(id)));
        }
        Planner { scanner, first_classes, groups: Vec::new(), numbers: HashMap::new() }
    }

    fn condition(&self, id: BranchId, is_verbatim: bool) -> Condition {
        let branch = &self.scanner.branches[id];
        let guard = branch.terminal.filter(|_| branch.is_guarded || is_verbatim);
        Condition { guard, at_line_start: branch.at_line_start }
    }

    /// The branches that are tested before they start, and the others.
    fn split(&self, branches: &[BranchId], is_verbatim: bool) -> (Vec<BranchId>, Vec<BranchId>) {
        let all = &self.scanner.branches;
        let skips: Vec<_> = branches.iter().copied().filter(|&id| all[id].is_skip()).collect();
        branches.iter().partition(|&&id| {
            let Condition { guard, at_line_start } = self.condition(id, is_verbatim);
            let starts_as_skip = || {
                self.first_classes[id].iter().any(|&class| !self.starting(&skips, class).is_empty())
            };
            at_line_start || guard.is_some() && (!all[id].is_literal || starts_as_skip())
        })
    }

    fn starting(&self, branches: &[BranchId], class: usize) -> Vec<BranchId> {
        let starts = |id: &BranchId| self.first_classes[id.index()].binary_search(&class).is_ok();
        branches.iter().copied().filter(starts).collect()
    }

    fn plan(&mut self, early: &[BranchId], others: Vec<BranchId>, is_verbatim: bool) -> Plan {
        let mut forks = Vec::new();
        for class in 0..self.scanner.classes.count {
            let own = self.starting(early, class);
            let mut conditions = Vec::new();
            for condition in own.iter().map(|&id| self.condition(id, is_verbatim)) {
                if !conditions.contains(&condition) {
                    conditions.push(condition);
                }
            }
            let mut groups = vec![None];
            let count = if conditions.len() > MAX_CONDITIONS { 0 } else { 1 << conditions.len() };
            for set in 1..count {
                let mut group = self.starting(&others, class);
                group.extend(own.iter().filter(|&&id| {
                    let condition = self.condition(id, is_verbatim);
                    (0..conditions.len())
                        .any(|bit| set >> bit & 1 != 0 && conditions[bit] == condition)
                }));
                groups.push(self.decidable(group).and_then(|group| self.number(group)));
            }
            forks.push((conditions, groups));
        }
        let mut tested_late = others.clone();
        tested_late.retain(|&id| self.condition(id, is_verbatim).guard.is_some());
        self.groups.push(others);
        Plan { start: self.groups.len() - 1, forks, tested_late }
    }

    /// Only a certain match ends the skips. Beside another guarded token they are left out, so that
    /// the full scanner decides if that fails; and then no ordinary token may win in their place.
    fn decidable(&self, mut group: Vec<BranchId>) -> Option<Vec<BranchId>> {
        let all = &self.scanner.branches;
        let is_in_doubt = group.iter().any(|&id| all[id].is_guarded && !all[id].is_certain());
        if !is_in_doubt || !group.iter().any(|&id| all[id].is_skip()) {
            return Some(group);
        }
        group.retain(|&id| !all[id].is_skip());
        if group.iter().all(|&id| all[id].is_guarded) { Some(group) } else { None }
    }

    fn number(&mut self, group: Vec<BranchId>) -> Option<GroupId> {
        if let Some(&known) = self.numbers.get(&group) {
            return Some(known);
        }
        if self.numbers.len() == MAX_STARTS {
            return None;
        }
        self.numbers.insert(group.clone(), self.groups.len());
        self.groups.push(group);
        Some(self.groups.len() - 1)
    }
}
