//! A cell of ACTION.

const SHIFT: u32 = 0b001;
const REDUCE: u32 = 0b010;
const VALUE: u32 = 0b100;
const FLAG_BITS: u32 = 3;

/// A cell of ACTION: three flags, and above them an operand.
///
/// | Flags | Operand | Meaning |
/// |---|---|---|
/// | none | 0 | error |
/// | none | a place | *fork*: the input decides among [several entries](crate::forks) |
/// | value | 0 | accept |
/// | shift | a state | shift, and go to the state |
/// | reduce | a production | reduce by the production |
/// | shift, reduce | a production | *fused*: shift, then reduce by the production |
///
/// With a shift, the value flag says that the token is kept for an action. A shift is fused where
/// the state that it leads to could do nothing but reduce. That state is then never entered.
///
/// A state is in the form that [`Layout::state`](crate::table::Layout::state) gives.
///
/// # Free codes
/// One combination of flags is unused: reduce and value, without shift. [`Entry::reduces`] holds
/// for it, so every reduction would pay a test for it. Accept with an operand other than 0 is
/// unused too. Like a fork it neither shifts nor reduces, and so leaves the engine's inner loop by
/// its cold exit, at no cost to any other cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry(u32);

impl Entry {
    /// The token cannot come here. Its word is 0, so a row starts out full of these.
    pub const ERROR: Entry = Entry(0);
    /// The input is a sentence.
    pub const ACCEPT: Entry = Entry(VALUE);

    /// Takes the token, and goes to `state`.
    #[inline(always)]
    pub const fn shift(state: u32, keeps_token: bool) -> Entry {
        Entry(state << FLAG_BITS | if keeps_token { SHIFT | VALUE } else { SHIFT })
    }

    /// Reduces, and leaves the token for the next state.
    #[inline(always)]
    pub const fn reduce(production: u32) -> Entry {
        Entry(production << FLAG_BITS | REDUCE)
    }

    /// Takes the token, and reduces by the production that it ends.
    #[inline(always)]
    pub const fn fused(production: u32, keeps_token: bool) -> Entry {
        Entry(Entry::shift(production, keeps_token).0 | REDUCE)
    }

    /// Reads on, to decide among the entries at `place` in `forks`. That is never 0.
    #[inline(always)]
    pub const fn fork(place: u32) -> Entry {
        Entry(place << FLAG_BITS)
    }

    /// The word in the array.
    #[inline(always)]
    pub const fn encode(self) -> u32 {
        self.0
    }

    /// Reads a word of the array.
    #[inline(always)]
    pub const fn decode(word: u32) -> Entry {
        Entry(word)
    }

    /// Whether it takes the token, fused or not.
    #[inline(always)]
    pub const fn shifts(self) -> bool {
        self.0 & SHIFT != 0
    }

    /// Whether it reduces, fused or not.
    #[inline(always)]
    pub const fn reduces(self) -> bool {
        self.0 & REDUCE != 0
    }

    /// Whether it is [`Entry::ACCEPT`].
    #[inline(always)]
    pub const fn accepts(self) -> bool {
        self.0 == Entry::ACCEPT.0
    }

    /// If it is a fork, its place in `forks`.
    #[inline(always)]
    pub const fn fork_place(self) -> Option<u32> {
        if self.0 & (SHIFT | REDUCE | VALUE) == 0 && self.0 != 0 {
            Some(self.0 >> FLAG_BITS)
        } else {
            None
        }
    }

    /// Of an entry that shifts: whether the token is kept for an action.
    #[inline(always)]
    pub const fn keeps_token(self) -> bool {
        self.0 & VALUE != 0
    }

    /// Of an entry that shifts: whether it neither keeps the token nor reduces.
    #[inline(always)]
    pub const fn only_shifts(self) -> bool {
        self.0 & (REDUCE | VALUE) == 0
    }

    /// Of an entry that shifts and is not fused: the state that it goes to.
    #[inline(always)]
    pub const fn state(self) -> usize {
        self.0 as usize >> FLAG_BITS
    }

    /// Of an entry that reduces: the production.
    #[inline(always)]
    pub const fn production(self) -> u32 {
        self.0 >> FLAG_BITS
    }
}
