//! What each production adds to a lossless tree.
//!
//! A production's *outline* is a row of [`Stroke`]s. It has a `Symbol` for each of its symbols,
//! and an `Open` and a `Close` around those that make a node. So with an inlined rule `Sign`,
//! `Number -> sign:Sign Digits` has this outline for its production `Number -> "-" Digits`:
//!
//! ```text
//! Open(Number, inherited)  Open(Sign, sign)  Symbol(none)  Close  Symbol(none)  Close
//! ```
//!
//! The production of a list or of a group has no `Open` of its own, so it makes no node.
//!
//! Kinds are numbered in this order: unnamed skipped text, the named skips, errors, the tokens and
//! the rules.

/// The kind of skipped text that has no name.
pub const UNNAMED_SKIP: u16 = 0;

/// The field that a node or a leaf has in its parent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label(pub u16);

impl Label {
    /// It has no field.
    pub const NONE: Label = Label(0);
    /// It has the field of the symbol that its production was reduced to.
    pub const INHERITED: Label = Label(1);
    /// The number of fields that labels can tell apart.
    pub const MAX_FIELDS: usize = (1 << LABEL_BITS) - 2;

    /// That of the field with this number.
    #[inline(always)]
    pub const fn of_field(field: usize) -> Label {
        Label(field as u16 + 2)
    }

    /// The number of its field, if it has one of its own.
    #[inline(always)]
    pub const fn field(self) -> Option<usize> {
        (self.0 as usize).checked_sub(2)
    }

    /// This one, or `outer` if this one inherits.
    #[inline(always)]
    pub const fn within(self, outer: Label) -> Label {
        if self.0 == Label::INHERITED.0 { outer } else { self }
    }
}

/// One word of an outline: two bits for its variant, then its label, then its kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stroke {
    /// The next symbol of the production.
    Symbol(Label),
    /// The start of a node of this kind.
    Open(u16, Label),
    /// The end of the innermost open node.
    Close,
}

const TAG_BITS: u32 = 2;
const LABEL_BITS: u32 = 14;

impl Stroke {
    /// As a word.
    #[inline(always)]
    pub const fn encode(self) -> u32 {
        match self {
            Stroke::Symbol(label) => (label.0 as u32) << TAG_BITS,
            Stroke::Open(kind, label) => {
                1 | (label.0 as u32) << TAG_BITS | (kind as u32) << (TAG_BITS + LABEL_BITS)
            }
            Stroke::Close => 2,
        }
    }

    /// From a word.
    #[inline(always)]
    pub const fn decode(word: u32) -> Stroke {
        let label = Label(word as u16 >> TAG_BITS);
        match word & ((1 << TAG_BITS) - 1) {
            0 => Stroke::Symbol(label),
            1 => Stroke::Open((word >> (TAG_BITS + LABEL_BITS)) as u16, label),
            _ => Stroke::Close,
        }
    }
}
