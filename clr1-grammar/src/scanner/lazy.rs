//! Turns a pattern with lazy repetitions into an automaton whose longest match is the right one.
//!
//! A lazy repetition stops at its first chance, and all else takes the longest match. So in
//! `<|<=|<.*?>`, the match `<` ends nothing, while the match `<a>` ends the search for a later `>`.
//!
//! This is the subset construction, on trees of steps in place of sets. Each choice in the pattern is
//! a fork. In a lazy repetition it is *ordered*: once a branch has matched, the later ones are
//! dropped. Any other is *free*, and all its branches go on. After `<`, that pattern's tree is
//! `free(=, ordered(>, .))`.
//!
//! There are finitely many trees, for three reasons. No fork has a branch of its own kind. A free
//! fork's branches are a set. And no step comes again in a later branch of an ordered fork, where it
//! could only match when the earlier one does.

use std::collections::HashSet;

use clr1_core::index_type;
use clr1_core::interner::Interner;
use regex_syntax::hir::{Hir, HirKind};

use super::classes::Classes;
use super::dfa::{BUDGET, MAX_STATES};
use super::nfa::{Junction, Nfa, Refusal, Step, StepId};

/// The most forks within each other. Trees are walked by recursion.
const MAX_DEPTH: usize = 256;

pub(super) fn has_lazy_part(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
        || hir.kind().subs().iter().any(has_lazy_part)
}

index_type! {
    /// Equal trees have equal numbers.
    TreeId
}

/// The first word of a tree. After it come its step, or its branches.
const LEAF: u32 = 0;
const FREE: u32 = 1;
const ORDERED: u32 = 2;

/// What is left of a search after some text.
#[derive(Clone, Copy, Default)]
struct Search {
    tree: Option<TreeId>,
    has_matched: bool,
}

struct Builder<'a> {
    nfa: &'a Nfa,
    classes: &'a Classes,
    trees: Interner,
    /// The steps in earlier branches of the ordered forks that are open, as a list and as a set.
    earlier: Vec<StepId>,
    is_earlier: HashSet<StepId>,
    /// Where each open fork starts, so that a repetition of nothing comes to an end.
    open: Vec<Option<StepId>>,
    work: usize,
}

pub(super) fn automaton(hir: Hir) -> Result<Vec<Junction>, Refusal> {
    let mut nfa = Nfa::default();
    nfa.add(Ok(hir))?;
    let classes = Classes::new(&nfa.sets, BUDGET / 4).ok_or(Refusal::TooLarge)?;
    let mut builder = Builder {
        nfa: &nfa,
        classes: &classes,
        trees: Interner::default(),
        earlier: Vec::new(),
        is_earlier: HashSet::new(),
        open: Vec::new(),
        work: 0,
    };
    let mut searches = vec![builder.close(nfa.starts[0].ok_or(Refusal::Impossible)?)?];
    let key =
        |search: Search| [search.tree.map_or(0, |tree| tree.0 + 1), search.has_matched.into()];
    let (mut numbers, mut junctions) = (Interner::default(), Vec::new());
    numbers.intern(&key(searches[0]));
    while let Some(&Search { tree, has_matched }) = searches.get(junctions.len()) {
        if searches.len() > MAX_STATES {
            return Err(Refusal::TooLarge);
        }
        let mut targets = vec![None; classes.count];
        for (class, target) in (0..).zip(&mut targets) {
            builder.forget_since(0);
            let next = tree.map_or(Ok(Search::default()), |tree| builder.advance(tree, class))?;
            if next.tree.is_some() || next.has_matched {
                let (number, is_new) = numbers.intern(&key(next));
                searches.extend(is_new.then_some(next));
                *target = Some(number as usize);
            }
        }
        builder.work += classes.starts.len() / 16;
        junctions.push(Junction { accepts: has_matched, moves: classes.sets_by(&targets) });
    }
    Ok(junctions)
}

impl Builder<'_> {
    /// What a character of the class makes of a tree.
    fn advance(&mut self, tree: TreeId, class: u32) -> Result<Search, Refusal> {
        let words = self.trees.get(tree.0).to_vec();
        if words[0] != LEAF {
            let advance = |builder: &mut Self, branch| builder.advance(TreeId(branch), class);
            return self.fork(words[0], None, &words[1..], advance);
        }
        match self.nfa.steps[StepId(words[1])] {
            Step::Character(set, next)
                if self.classes.of_set[set].binary_search(&class).is_ok() =>
            {
                self.close(next)
            }
            _ => Ok(Search::default()),
        }
    }

    /// All that a step leads to without a character.
    fn close(&mut self, step: StepId) -> Result<Search, Refusal> {
        if self.is_earlier.contains(&step) || self.open.contains(&Some(step)) {
            return Ok(Search::default());
        }
        match self.nfa.steps[step] {
            Step::Match => Ok(Search { tree: None, has_matched: true }),
            Step::Character(..) => {
                self.remember(step);
                Ok(Search { tree: Some(self.tree(&[LEAF, step.0])), has_matched: false })
            }
            Step::Either(..) => {
                let branches = self.branches(step);
                let close = |builder: &mut Self, branch| builder.close(StepId(branch));
                self.fork(self.kind(step), Some(step), &branches, close)
            }
        }
    }

    fn kind(&self, step: StepId) -> u32 {
        let parts = &self.nfa.lazy_parts;
        let next = parts.get(parts.partition_point(|part| part.end <= step.index()));
        if next.is_some_and(|part| part.contains(&step.index())) { ORDERED } else { FREE }
    }

    /// The steps that a choice leads to, in order, through all choices of its own kind.
    fn branches(&mut self, choice: StepId) -> Vec<u32> {
        let (mut pending, mut seen, mut branches) = (vec![choice], HashSet::new(), Vec::new());
        while let Some(step) = pending.pop() {
            self.work += 4;
            match self.nfa.steps[step] {
                _ if !seen.insert(step) => {}
                Step::Either(first, second) if self.kind(step) == self.kind(choice) => {
                    pending.extend([second, first]);
                }
                _ => branches.push(step.0),
            }
        }
        branches
    }

    /// The fork of what `follow` makes of each branch.
    fn fork(
        &mut self,
        kind: u32,
        start: Option<StepId>,
        branches: &[u32],
        follow: impl Fn(&mut Self, u32) -> Result<Search, Refusal>,
    ) -> Result<Search, Refusal> {
        self.work += 4 * branches.len();
        if self.open.len() > MAX_DEPTH || self.work > BUDGET {
            return Err(Refusal::TooLarge);
        }
        self.open.push(start);
        let (mut words, mut has_matched) = (vec![kind], false);
        let (before, mut passed) = (self.earlier.len(), Vec::new());
        for &branch in branches {
            let search = follow(self, branch)?;
            match search.tree.map(|tree| (tree, self.trees.get(tree.0))) {
                Some((_, [own, inner @ ..])) if *own == kind => words.extend_from_slice(inner),
                Some((tree, _)) => words.push(tree.0),
                None => {}
            }
            has_matched |= search.has_matched;
            if kind == FREE {
                passed.extend(self.forget_since(before));
            } else if has_matched {
                break;
            }
        }
        self.open.pop();
        passed.into_iter().for_each(|step| self.remember(step));
        if kind == FREE {
            let mut set = words.split_off(1);
            set.sort_unstable();
            set.dedup();
            words.extend(set);
        }
        let tree = match words[1..] {
            [] => None,
            [only] => Some(TreeId(only)),
            _ => Some(self.tree(&words)),
        };
        Ok(Search { tree, has_matched })
    }

    fn tree(&mut self, words: &[u32]) -> TreeId {
        TreeId(self.trees.intern(words).0)
    }

    fn remember(&mut self, step: StepId) {
        if self.is_earlier.insert(step) {
            self.earlier.push(step);
        }
    }

    fn forget_since(&mut self, count: usize) -> Vec<StepId> {
        let forgotten = self.earlier.split_off(count);
        for step in &forgotten {
            self.is_earlier.remove(step);
        }
        forgotten
    }
}
