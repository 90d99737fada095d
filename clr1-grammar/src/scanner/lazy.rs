//! Turns a pattern with lazy repetitions into an automaton whose longest match is the right one.
//!
//! A lazy repetition stops at its first chance, and all else takes the longest match. So in
//! `<|<=|<.*?>`, the match `<` ends nothing, while the match `<a>` ends the search for a later `>`.
//!
//! This is the subset construction, on trees of steps in place of sets. Each choice in the pattern
//! is a fork. In a lazy repetition it is *ordered*: once a branch has matched, the later ones are
//! dropped. Any other is *free*, and all its branches go on. After `<`, that pattern's tree is
//! `free(=, ordered(>, .))`.
//!
//! There are finitely many trees, for three reasons. No fork has a branch of its own kind. A free
//! fork's branches are a set. And no step comes again in a later branch of an ordered fork, where
//! it could only match when the earlier one does.

use std::collections::HashSet;

use clr1_core::index_type;
use clr1_core::interner::Interner;
use regex_syntax::hir::Hir;

use super::classes::Classes;
use super::limits::{MAX_STATES, MAX_WORK, WORK_PER_STEP};
use super::nfa::{BranchState, Nfa, Step, StepId};
use super::refusal::Refusal;

/// The most forks within each other. Trees are walked by recursion.
const MAX_DEPTH: usize = 256;
/// Looking at this many ranges of characters is one unit of work.
const RANGES_PER_WORK: usize = 16;

index_type! {
    /// Equal trees have equal numbers.
    TreeId
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum ForkKind {
    Free,
    Ordered,
}

enum Tree<'a> {
    /// A step that takes a character.
    Leaf(StepId),
    /// With the numbers of its branches, of which there are at least two.
    Fork(ForkKind, &'a [u32]),
}

/// Interned trees. A key is a tag, then the step or the branches.
#[derive(Default)]
struct Trees(Interner);

impl Trees {
    const LEAF: u32 = 0;
    const FREE: u32 = 1;
    const ORDERED: u32 = 2;

    fn get(&self, tree: TreeId) -> Tree<'_> {
        match self.0.get(tree.0) {
            [Self::LEAF, step] => Tree::Leaf(StepId(*step)),
            [Self::FREE, branches @ ..] => Tree::Fork(ForkKind::Free, branches),
            [Self::ORDERED, branches @ ..] => Tree::Fork(ForkKind::Ordered, branches),
            _ => unreachable!("only `leaf` and `fork` add keys"),
        }
    }

    fn leaf(&mut self, step: StepId) -> TreeId {
        TreeId(self.0.intern(&[Self::LEAF, step.0]).0)
    }

    /// A fork of one branch is that branch, and one of none is no tree.
    fn fork(&mut self, kind: ForkKind, mut branches: Vec<u32>) -> Option<TreeId> {
        if kind == ForkKind::Free {
            branches.sort_unstable();
            branches.dedup();
        }
        if branches.len() < 2 {
            return branches.pop().map(TreeId);
        }
        let tag = match kind {
            ForkKind::Free => Self::FREE,
            ForkKind::Ordered => Self::ORDERED,
        };
        branches.insert(0, tag);
        Some(TreeId(self.0.intern(&branches).0))
    }
}

/// What is left of a search after some text.
#[derive(Clone, Copy)]
struct Search {
    tree: Option<TreeId>,
    has_matched: bool,
}

impl Search {
    const FAILED: Search = Search { tree: None, has_matched: false };

    fn has_failed(self) -> bool {
        self.tree.is_none() && !self.has_matched
    }

    fn key(self) -> [u32; 2] {
        [self.tree.map_or(0, |tree| tree.0 + 1), self.has_matched.into()]
    }
}

/// The automaton's states. It starts in the first.
pub(super) fn automaton(pattern: &Hir) -> Result<Vec<BranchState>, Refusal> {
    let mut nfa = Nfa::default();
    nfa.add_pattern(pattern)?;
    let [Some(start)] = nfa.starts[..] else { return Err(Refusal::Impossible) };
    let classes = Classes::new(&nfa.sets).ok_or(Refusal::TooLarge)?;
    let mut builder = Builder {
        nfa: &nfa,
        classes: &classes,
        trees: Trees::default(),
        earlier: Vec::new(),
        is_earlier: HashSet::new(),
        open: Vec::new(),
        work: 0,
    };
    let first = builder.close(start)?;
    let mut searches = vec![first];
    let mut numbers = Interner::default();
    numbers.intern(&first.key());

    let mut states = Vec::new();
    while let Some(&search) = searches.get(states.len()) {
        if searches.len() > MAX_STATES {
            return Err(Refusal::TooLarge);
        }
        let mut targets = vec![None; classes.count];
        for (class, target) in (0..).zip(&mut targets) {
            let next = builder.after(search, class)?;
            if next.has_failed() {
                continue;
            }
            let (number, is_new) = numbers.intern(&next.key());
            if is_new {
                searches.push(next);
            }
            *target = Some(number as usize);
        }
        builder.work += classes.starts.len() / RANGES_PER_WORK;
        states.push(BranchState { accepts: search.has_matched, moves: classes.sets_by(&targets) });
    }
    Ok(states)
}

struct Builder<'a> {
    nfa: &'a Nfa,
    classes: &'a Classes,
    trees: Trees,
    /// The steps in earlier branches of the ordered forks that are open, as a list and as a set.
    earlier: Vec<StepId>,
    is_earlier: HashSet<StepId>,
    /// Where each open fork starts, so that a repetition of nothing comes to an end.
    open: Vec<Option<StepId>>,
    work: usize,
}

impl Builder<'_> {
    /// What a character of the class makes of a whole search.
    fn after(&mut self, search: Search, class: u32) -> Result<Search, Refusal> {
        self.forget_since(0);
        match search.tree {
            Some(tree) => self.advance(tree, class),
            None => Ok(Search::FAILED),
        }
    }

    /// What a character of the class makes of a tree.
    fn advance(&mut self, tree: TreeId, class: u32) -> Result<Search, Refusal> {
        match self.trees.get(tree) {
            Tree::Fork(kind, branches) => {
                let branches = branches.to_vec();
                let advance = |builder: &mut Self, branch| builder.advance(TreeId(branch), class);
                self.fork(kind, None, &branches, advance)
            }
            Tree::Leaf(step) => {
                if let Step::Character(set, next) = self.nfa.steps[step]
                    && self.classes.of_set[set].binary_search(&class).is_ok()
                {
                    self.close(next)
                } else {
                    Ok(Search::FAILED)
                }
            }
        }
    }

    /// All that a step leads to without a character.
    fn close(&mut self, step: StepId) -> Result<Search, Refusal> {
        if self.is_earlier.contains(&step) || self.open.contains(&Some(step)) {
            return Ok(Search::FAILED);
        }
        match self.nfa.steps[step] {
            Step::Match => Ok(Search { tree: None, has_matched: true }),
            Step::Character(..) => {
                self.remember(step);
                Ok(Search { tree: Some(self.trees.leaf(step)), has_matched: false })
            }
            Step::Either(..) => {
                let branches = self.branches(step);
                let close = |builder: &mut Self, branch| builder.close(StepId(branch));
                self.fork(self.kind(step), Some(step), &branches, close)
            }
        }
    }

    fn kind(&self, choice: StepId) -> ForkKind {
        if self.nfa.is_in_lazy_part(choice) { ForkKind::Ordered } else { ForkKind::Free }
    }

    /// The steps that a choice leads to, in order, through all choices of its own kind.
    fn branches(&mut self, choice: StepId) -> Vec<u32> {
        let kind = self.kind(choice);
        let mut pending = vec![choice];
        let mut seen = HashSet::new();
        let mut branches = Vec::new();
        while let Some(step) = pending.pop() {
            self.work += WORK_PER_STEP;
            if !seen.insert(step) {
                continue;
            }
            match self.nfa.steps[step] {
                Step::Either(first, second) if self.kind(step) == kind => {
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
        kind: ForkKind,
        start: Option<StepId>,
        branches: &[u32],
        follow: impl Fn(&mut Self, u32) -> Result<Search, Refusal>,
    ) -> Result<Search, Refusal> {
        self.work += WORK_PER_STEP * branches.len();
        if self.open.len() > MAX_DEPTH || self.work > MAX_WORK {
            return Err(Refusal::TooLarge);
        }
        self.open.push(start);
        let earlier_outside = self.earlier.len();
        let mut set_aside = Vec::new();
        let mut trees = Vec::new();
        let mut has_matched = false;
        for &branch in branches {
            let search = follow(self, branch)?;
            if let Some(tree) = search.tree {
                match self.trees.get(tree) {
                    Tree::Fork(own, inner) if own == kind => trees.extend_from_slice(inner),
                    _ => trees.push(tree.0),
                }
            }
            has_matched |= search.has_matched;
            match kind {
                // No free branch comes before another, but all come before what follows the fork.
                ForkKind::Free => set_aside.extend(self.forget_since(earlier_outside)),
                ForkKind::Ordered if has_matched => break,
                ForkKind::Ordered => {}
            }
        }
        self.open.pop();
        for step in set_aside {
            self.remember(step);
        }
        Ok(Search { tree: self.trees.fork(kind, trees), has_matched })
    }

    fn remember(&mut self, step: StepId) {
        if self.is_earlier.insert(step) {
            self.earlier.push(step);
        }
    }

    /// Keeps the first `count` earlier steps, and gives the others.
    fn forget_since(&mut self, count: usize) -> Vec<StepId> {
        let forgotten = self.earlier.split_off(count);
        for step in &forgotten {
            self.is_earlier.remove(step);
        }
        forgotten
    }
}
