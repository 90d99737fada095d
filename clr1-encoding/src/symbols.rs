//! What recovery and streams need to know of the grammar behind a table.
//!
//! | Array | Holds |
//! |---|---|
//! | `storage` | for each column, its [`Storage`] |
//! | `symbols` | for each row, the column of the symbol that leads to it, or [`NO_SYMBOL`] |
//! | `forced` | for each row, the production that it reduces by in any case, or [`NOT_FORCED`] |
//! | `side_starts` | for each production, and once more, where its right side starts in `sides` |
//! | `sides` | a [`RightSideSymbol`] for each symbol of each production |

/// In `symbols`: the row is a start state, so nothing leads to it, and its word is never read.
pub const NO_SYMBOL: u32 = 0;

/// In `forced`: the row looks at the next token. Production 0 is accepted and never reduced.
pub const NOT_FORCED: u32 = 0;

/// Where a symbol's value is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    /// It has no value.
    Nowhere,
    /// It is a token, on the engine's own stack of tokens.
    Tokens,
    /// On the stack of values that has this number. There is one for each type.
    Stack(u32),
}

impl Storage {
    const NOWHERE: u32 = 0;
    const TOKENS: u32 = 1;
    const FIRST_STACK: u32 = 2;

    /// The word in the array.
    #[inline(always)]
    pub const fn encode(self) -> u32 {
        match self {
            Storage::Nowhere => Self::NOWHERE,
            Storage::Tokens => Self::TOKENS,
            Storage::Stack(stack) => Self::FIRST_STACK + stack,
        }
    }

    /// Reads a word of the array.
    #[inline(always)]
    pub const fn decode(word: u32) -> Storage {
        match word {
            Self::NOWHERE => Storage::Nowhere,
            Self::TOKENS => Storage::Tokens,
            stack => Storage::Stack(stack - Self::FIRST_STACK),
        }
    }
}

/// A symbol on the right side of a production: its column, with one flag in the top bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RightSideSymbol {
    /// The symbol's column.
    pub column: u32,
    /// Whether its value could stand in for that of the left side, as `1` does for `1 + _`.
    pub stands_in: bool,
}

impl RightSideSymbol {
    const STANDS_IN: u32 = 1 << 31;

    /// The word in the array.
    #[inline(always)]
    pub const fn encode(self) -> u32 {
        if self.stands_in { self.column | Self::STANDS_IN } else { self.column }
    }

    /// Reads a word of the array.
    #[inline(always)]
    pub const fn decode(word: u32) -> RightSideSymbol {
        RightSideSymbol { column: word & !Self::STANDS_IN, stands_in: word & Self::STANDS_IN != 0 }
    }
}
