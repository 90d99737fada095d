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

/// Each question is a full `match`, so that a new notation has to answer it.
impl Notation {
    /// Whether Rust is written from it as it stands. Others are converted first, which drops what
    /// derives nothing, so such a grammar is worth a table all the same.
    pub fn is_compiled(self) -> bool {
        match self {
            Self::Clr1 => true,
            Self::Yacc | Self::Textbook | Self::Ebnf => false,
        }
    }

    /// Whether it has `%algorithm`, `#[inline]`, `%shift` and `%reduce`.
    pub fn has_directives(self) -> bool {
        match self {
            Self::Clr1 => true,
            Self::Yacc | Self::Textbook | Self::Ebnf => false,
        }
    }

    /// Whether it has precedence levels.
    pub fn has_levels(self) -> bool {
        match self {
            Self::Clr1 | Self::Yacc => true,
            Self::Textbook | Self::Ebnf => false,
        }
    }

    /// Whether it has yacc's habits: a conflict goes to the shift or else to the earliest
    /// production, any name with a level is a token, and comments may be in any code page.
    pub fn follows_yacc(self) -> bool {
        match self {
            Self::Yacc => true,
            Self::Clr1 | Self::Textbook | Self::Ebnf => false,
        }
    }

    /// Whether it follows the books, which write `$` after an input.
    pub fn follows_books(self) -> bool {
        match self {
            Self::Textbook | Self::Ebnf => true,
            Self::Clr1 | Self::Yacc => false,
        }
    }

    /// Whether it has repetitions that are meant for no one kind of parser. They are then drawn as
    /// they are written, and a top-down parser gets rules of its own for them.
    pub fn has_neutral_repetitions(self) -> bool {
        match self {
            Self::Ebnf => true,
            Self::Clr1 | Self::Yacc | Self::Textbook => false,
        }
    }
}
