//! Sets of terminals, alone and interned.

use super::symbols::Terminal;
use crate::containers::bits;
use crate::containers::interner::Interner;

/// A set of terminals.
///
/// ```
/// use clr1_core::{Definition, Grammar, Sets};
///
/// let grammar = Grammar::new(Definition::from_names(&[("S", vec!["a", "b"]), ("S", vec!["c"])]));
/// let first = Sets::new(&grammar).first(grammar.starts()[0]);
///
/// let names: Vec<&str> = first.iter().map(|terminal| grammar.name(terminal)).collect();
/// assert_eq!(names, ["a", "c"]);
/// assert!(!first.contains(grammar.end()));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TerminalSet(pub(crate) Vec<u32>);

impl TerminalSet {
    /// Whether `terminal` is a member.
    pub fn contains(&self, terminal: Terminal) -> bool {
        let capacity = self.0.len() * u32::BITS as usize;
        terminal.index() < capacity && bits::contains(&self.0, terminal.index())
    }

    /// The members, in order.
    pub fn iter(&self) -> impl Iterator<Item = Terminal> + use<> {
        bits::members(&self.0).into_iter().map(Terminal)
    }
}

index_type! {
    /// A set in a [`SetPool`]. Equal sets have equal numbers.
    pub(crate) SetId
}

impl SetId {
    pub(crate) const EMPTY: SetId = SetId(0);
}

/// Interned terminal sets, with their unions remembered.
#[derive(Clone, Debug)]
pub(crate) struct SetPool {
    /// The number of words in each set.
    pub(crate) width: usize,
    sets: Interner,
    /// The pairs of sets whose union is known, the lower number first.
    pairs: Interner,
    /// The union of each of those pairs.
    unions: Vec<SetId>,
}

impl SetPool {
    pub(crate) fn new(terminals: usize) -> Self {
        let width = bits::words_for(terminals);
        let mut sets = Interner::default();
        sets.intern(&vec![0; width]);
        SetPool { width, sets, pairs: Interner::default(), unions: Vec::new() }
    }

    /// The words that the pool holds, for budgets.
    pub(crate) fn size(&self) -> usize {
        self.sets.size() + self.pairs.size()
    }

    #[inline(always)]
    pub(crate) fn get(&self, set: SetId) -> &[u32] {
        self.sets.get(set.0)
    }

    #[inline(always)]
    pub(crate) fn contains(&self, set: SetId, terminal: Terminal) -> bool {
        bits::contains(self.get(set), terminal.index())
    }

    pub(crate) fn intern(&mut self, words: &[u32]) -> SetId {
        SetId(self.sets.intern(words).0)
    }

    /// The set of these terminals.
    pub(crate) fn of(&mut self, terminals: impl IntoIterator<Item = Terminal>) -> SetId {
        let mut words = vec![0; self.width];
        for terminal in terminals {
            bits::insert(&mut words, terminal.index());
        }
        self.intern(&words)
    }

    /// The canonical construction's hottest function. It compares plain numbers, since a derived
    /// comparison is a call when unoptimised.
    pub(crate) fn union(&mut self, left: SetId, right: SetId) -> SetId {
        let (low, high) = if left.0 < right.0 { (left, right) } else { (right, left) };
        if low.0 == SetId::EMPTY.0 || low.0 == high.0 {
            return high;
        }
        let (pair, is_new) = self.pairs.intern(&[low.0, high.0]);
        if is_new {
            let mut words = self.get(low).to_vec();
            bits::unite(&mut words, self.get(high));
            let union = self.intern(&words);
            self.unions.push(union);
        }
        self.unions[pair as usize]
    }

    pub(crate) fn intersection(&mut self, left: SetId, right: SetId) -> SetId {
        if left == SetId::EMPTY || right == SetId::EMPTY {
            return SetId::EMPTY;
        }
        let words = bits::intersection(self.get(left), self.get(right));
        self.intern(&words)
    }
}
