//! What a grammar says besides its rules.

use clr1_core::Associativity;
use proc_macro2::TokenStream;

use super::rules::RustType;
use super::terms::{Atom, AtomKind, Name};
use crate::diagnostic::Diagnostic;
use crate::place::Place;

/// The word after the `%` of a declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Token,
    Skip,
    IgnoreCase,
    Contextual,
    Pattern,
    Verbatim,
    Indentation,
    Implied,
    Bytes,
    State,
    Extern,
    Level(Associativity),
    Lookahead,
    Algorithm,
    Param,
    Error,
    Sync,
    MaxDepth,
    Allow,
    Derive,
    Spanned,
    Visit,
    Tree,
}

impl Keyword {
    /// Each with its word.
    pub const ALL: [(Keyword, &str); 26] = [
        (Keyword::Token, "token"),
        (Keyword::Skip, "skip"),
        (Keyword::IgnoreCase, "ignore_case"),
        (Keyword::Contextual, "contextual"),
        (Keyword::Pattern, "pattern"),
        (Keyword::Verbatim, "verbatim"),
        (Keyword::Indentation, "indentation"),
        (Keyword::Implied, "implied"),
        (Keyword::Bytes, "bytes"),
        (Keyword::State, "state"),
        (Keyword::Extern, "extern"),
        (Keyword::Level(Associativity::Left), "left"),
        (Keyword::Level(Associativity::Right), "right"),
        (Keyword::Level(Associativity::Forbidden), "nonassoc"),
        (Keyword::Level(Associativity::Unspecified), "precedence"),
        (Keyword::Lookahead, "lookahead"),
        (Keyword::Algorithm, "algorithm"),
        (Keyword::Param, "param"),
        (Keyword::Error, "error"),
        (Keyword::Sync, "sync"),
        (Keyword::MaxDepth, "max_depth"),
        (Keyword::Allow, "allow"),
        (Keyword::Derive, "derive"),
        (Keyword::Spanned, "spanned"),
        (Keyword::Visit, "visit"),
        (Keyword::Tree, "tree"),
    ];

    pub fn from_word(word: &str) -> Option<Self> {
        Keyword::ALL.iter().find(|(_, own)| *own == word).map(|&(keyword, _)| keyword)
    }

    pub fn word(self) -> &'static str {
        Keyword::ALL.iter().find(|(own, _)| *own == self).map_or("", |&(_, word)| word)
    }

    /// Whether it is for clr1's own scanner, and so means nothing beside `%extern`.
    pub fn is_for_scanner(self) -> bool {
        match self {
            Self::Token
            | Self::Skip
            | Self::IgnoreCase
            | Self::Contextual
            | Self::Pattern
            | Self::Verbatim
            | Self::Indentation
            | Self::Implied
            | Self::Bytes
            | Self::State => true,
            Self::Extern
            | Self::Level(_)
            | Self::Lookahead
            | Self::Algorithm
            | Self::Param
            | Self::Error
            | Self::Sync
            | Self::MaxDepth
            | Self::Allow
            | Self::Derive
            | Self::Spanned
            | Self::Visit
            | Self::Tree => false,
        }
    }

    /// Whether a grammar may have only one such declaration. The others add up.
    pub(crate) fn is_unique(self) -> bool {
        use Keyword::{Algorithm, Derive, Error, Extern, Implied, Indentation, MaxDepth};
        matches!(self, Algorithm | Derive | Error | Extern | Implied | Indentation | MaxDepth)
    }
}

/// Where a declaration stands. What it says is in the other fields of the grammar.
#[derive(Clone, Copy, Debug)]
pub struct Declaration {
    pub keyword: Keyword,
    pub keyword_place: Place,
    /// From its `%` on, without its `;`.
    pub place: Place,
}

#[derive(Clone, Debug)]
pub struct ExternToken {
    pub name: Atom,
    pub value: Option<RustType>,
    pub pattern: TokenStream,
    pub display: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Extern {
    pub token_type: RustType,
    pub tokens: Vec<ExternToken>,
}

/// One line of `%left` or the like.
#[derive(Clone, Debug)]
pub struct Level {
    pub associativity: Associativity,
    pub names: Vec<Atom>,
}

/// The error for a name that gets a level at `place`, and has got one at `first`.
pub fn duplicate_level(name: &AtomKind, place: Place, first: Place) -> Diagnostic {
    Diagnostic::duplicate(&format!("precedence for `{name}`"), place, first)
}

/// One entry of `%param` or of `%state`.
#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: Name,
    pub value: RustType,
}

/// A `#[spanned]`.
#[derive(Clone, Debug)]
pub struct SpannedAttribute {
    pub place: Place,
    /// Its rule, or the tokens of its declaration.
    pub symbols: Vec<Atom>,
}
