//! What a grammar declares for its scanner.

use proc_macro2::TokenStream;

use super::terms::{Atom, Name};

/// Which declaration an entry belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// `%token`.
    Token,
    /// `%skip`.
    Skip,
    /// `%pattern`.
    Part,
    /// `%indentation` or `%implied`.
    Textless,
}

/// One entry of such a declaration.
#[derive(Clone, Debug)]
pub struct TokenDeclaration {
    pub role: Role,
    /// Only a skip can do without.
    pub name: Option<Name>,
    /// Literals or patterns, best first. The grammar language gives one, except to a token without
    /// text. In yacc a token has its name and its string, and `error` has none.
    pub spellings: Vec<Atom>,
    pub display: Option<String>,
    pub function: Option<Function>,
    /// The tokens that it must follow one of, if there are any.
    pub after: Vec<Atom>,
}

impl TokenDeclaration {
    /// One without options.
    pub fn new(role: Role, name: Option<Name>, spellings: Vec<Atom>) -> Self {
        TokenDeclaration { role, name, spellings, display: None, function: None, after: Vec::new() }
    }

    /// One of `%token`.
    pub fn token(name: Name, spellings: Vec<Atom>, display: Option<String>) -> Self {
        TokenDeclaration { display, ..TokenDeclaration::new(Role::Token, Some(name), spellings) }
    }

    /// Whether the parser gets to see it.
    pub fn is_terminal(&self) -> bool {
        matches!(self.role, Role::Token | Role::Textless)
    }
}

/// What follows `with`.
#[derive(Clone, Debug)]
pub struct Function {
    pub path: TokenStream,
    /// The `%param`s and `%state`s in its parentheses, if it has parentheses.
    pub arguments: Option<Vec<Name>>,
}

/// Its three tokens are among the grammar's token declarations too.
#[derive(Clone, Debug)]
pub struct Indentation {
    pub newline: Name,
    pub indent: Name,
    pub dedent: Name,
    /// Each opener with its closer.
    pub brackets: Vec<[Atom; 2]>,
}

/// Its token is among the grammar's token declarations too.
#[derive(Clone, Debug)]
pub struct Implied {
    pub name: Name,
    pub before: Vec<Atom>,
}
