//! Sets of terminals, as bits.

use crate::Terminal;
use crate::interner::Interner;

/// A set of terminals.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TerminalSet(pub(crate) Vec<u32>);

impl TerminalSet {
    /// Whether `terminal` is a member.
    pub fn contains(&self, terminal: Terminal) -> bool {
        terminal.index() / 32 < self.0.len() && contains(&self.0, terminal.index())
    }

    /// The members, in order.
    pub fn iter(&self) -> impl Iterator<Item = Terminal> + use<> {
        members(&self.0).into_iter().map(Terminal)
    }
}

pub(crate) fn words_for(bits: usize) -> usize {
    bits.div_ceil(32)
}

#[inline(always)]
pub(crate) fn contains(words: &[u32], bit: usize) -> bool {
    words[bit / 32] >> (bit % 32) & 1 != 0
}

#[inline(always)]
pub(crate) fn insert(words: &mut [u32], bit: usize) {
    words[bit / 32] |= 1 << (bit % 32);
}

/// `into` may be longer than `from`.
#[inline(always)]
pub(crate) fn unite(into: &mut [u32], from: &[u32]) {
    let mut index = 0;
    while index < from.len() {
        into[index] |= from[index];
        index += 1;
    }
}

pub(crate) fn members(words: &[u32]) -> Vec<u32> {
    let mut members = Vec::new();
    let mut index = 0;
    while index < words.len() {
        let mut word = words[index];
        while word != 0 {
            members.push(index as u32 * 32 + word.trailing_zeros());
            word &= word - 1;
        }
        index += 1;
    }
    members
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
    pub(crate) width: usize,
    sets: Interner,
    pairs: Interner,
    unions: Vec<SetId>,
}

impl SetPool {
    pub(crate) fn new(terminals: usize) -> Self {
        let width = words_for(terminals);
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
        contains(self.get(set), terminal.index())
    }

    pub(crate) fn intern(&mut self, words: &[u32]) -> SetId {
        SetId(self.sets.intern(words).0)
    }

    pub(crate) fn of(&mut self, terminals: impl IntoIterator<Item = Terminal>) -> SetId {
        let mut words = vec![0; self.width];
        for terminal in terminals {
            insert(&mut words, terminal.index());
        }
        self.intern(&words)
    }

    pub(crate) fn union(&mut self, left: SetId, right: SetId) -> SetId {
        let (low, high) = if left.0 < right.0 { (left, right) } else { (right, left) };
        if low.0 == SetId::EMPTY.0 || low.0 == high.0 {
            return high;
        }
        let (pair, new) = self.pairs.intern(&[low.0, high.0]);
        if new {
            let mut words = self.get(low).to_vec();
            unite(&mut words, self.get(high));
            let union = self.intern(&words);
            self.unions.push(union);
        }
        self.unions[pair as usize]
    }

    pub(crate) fn intersection(&mut self, left: SetId, right: SetId) -> SetId {
        if left == SetId::EMPTY || right == SetId::EMPTY {
            return SetId::EMPTY;
        }
        let words: Vec<u32> =
            self.get(left).iter().zip(self.get(right)).map(|(a, b)| a & b).collect();
        self.intern(&words)
    }
}
