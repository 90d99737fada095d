//! The notations, and what each lets a grammar say. Checks ask here, and never for one by name.

/// How a grammar is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    /// The grammar language, in a file or in the macro.
    #[default]
    Clr1,
    Yacc,
    Textbook,
    Ebnf,
}

impl Notation {
    /// Whether Rust is written from it as it stands. Others are converted first, which drops what
    /// derives nothing, so such a grammar is worth a table all the same.
    pub fn is_compiled(self) -> bool {
        self == Notation::Clr1
    }

    /// Whether it has `%algorithm`, `#[inline]`, `%shift` and `%reduce`.
    pub(crate) fn has_directives(self) -> bool {
        self == Notation::Clr1
    }

    /// Whether it has precedence levels.
    pub(crate) fn has_levels(self) -> bool {
        matches!(self, Notation::Clr1 | Notation::Yacc)
    }

    /// Whether it has yacc's habits: a conflict goes to the shift or else to the earliest
    /// production, and any name with a level is a token.
    pub fn follows_yacc(self) -> bool {
        self == Notation::Yacc
    }
}
