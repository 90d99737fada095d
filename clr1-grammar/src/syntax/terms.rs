//! A grammar as it was written.

use clr1_core::{Algorithm, Associativity};
use proc_macro2::{Group, Ident, TokenStream};

use crate::diagnostic::{Code, Place};
use crate::spelling::quoted;

/// Brackets, parameters and operators may nest this deep.
pub const MAX_NESTING: usize = 64;

#[derive(Clone, Debug)]
pub struct Name {
    /// Without `r#`.
    pub text: String,
    pub token: Ident,
}

impl Name {
    pub fn place(&self) -> Place {
        Place::of(self.token.span())
    }
}

/// A type that the user wrote.
#[derive(Clone, Debug)]
pub struct RustType {
    pub tokens: TokenStream,
    pub place: Place,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum AtomKind {
    Name(String),
    Literal(String),
    Pattern(String),
    End,
}

/// One symbol.
#[derive(Clone, Debug)]
pub struct Atom {
    pub kind: AtomKind,
    pub place: Place,
}

impl std::fmt::Display for AtomKind {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            AtomKind::Name(name) => formatter.write_str(name),
            AtomKind::Literal(text) => formatter.write_str(&quoted(text)),
            AtomKind::Pattern(text) => {
                let after_quotes = text.split('"').skip(1);
                let runs = after_quotes.map(|rest| rest.len() - rest.trim_start_matches('#').len());
                let hashes = "#".repeat(runs.max().map_or(0, |longest| longest + 1));
                write!(formatter, "r{hashes}\"{text}\"{hashes}")
            }
            AtomKind::End => formatter.write_str("$"),
        }
    }
}

#[derive(Debug)]
pub struct Term {
    pub kind: TermKind,
    pub place: Place,
}

#[derive(Debug)]
pub enum TermKind {
    /// With the arguments of a rule that has parameters.
    Atom(Atom, Vec<Term>),
    Group(Vec<Vec<Term>>),
    Optional(Box<Term>),
    Repeat {
        element: Box<Term>,
        separator: Option<Box<Term>>,
        may_be_empty: bool,
        operator: Place,
    },
}

impl Term {
    /// Visits each atom with its number of arguments, in written order.
    pub fn visit<'a>(&'a self, visit: &mut dyn FnMut(&'a Atom, usize)) {
        match &self.kind {
            TermKind::Atom(atom, arguments) => {
                visit(atom, arguments.len());
                arguments.iter().for_each(|argument| argument.visit(visit));
            }
            TermKind::Group(choices) => choices.iter().flatten().for_each(|term| term.visit(visit)),
            TermKind::Optional(inner) => inner.visit(visit),
            TermKind::Repeat { element, separator, .. } => {
                element.visit(visit);
                separator.iter().for_each(|separator| separator.visit(visit));
            }
        }
    }
}

#[derive(Debug)]
pub struct Binding {
    pub name: Name,
    pub mutable: Option<Ident>,
}

#[derive(Debug)]
pub struct Item {
    pub binding: Option<Binding>,
    pub term: Term,
}

#[derive(Debug)]
pub struct Alternative {
    /// Its symbols, or for the empty one what stands there.
    pub place: Place,
    pub attributes: TokenStream,
    pub items: Vec<Item>,
    pub action: Option<Group>,
    pub label: Option<Name>,
    pub precedence: Option<Atom>,
    pub shift_on: Vec<Atom>,
    pub reduce_on: Vec<Atom>,
}

#[derive(Debug)]
pub struct Rule {
    /// Without `#[inline]`.
    pub attributes: Vec<TokenStream>,
    pub inline: bool,
    pub public: bool,
    pub name: Name,
    pub parameters: Vec<Name>,
    pub value: Option<RustType>,
    pub alternatives: Vec<Alternative>,
}

/// One entry of `%token`, or without a name one of `%skip`.
#[derive(Debug)]
pub struct TokenDeclaration {
    pub name: Option<Name>,
    /// A literal or a pattern.
    pub spelling: Atom,
    pub display: Option<String>,
    pub function: Option<TokenStream>,
}

#[derive(Debug)]
pub struct ExternToken {
    pub name: Atom,
    pub value: Option<RustType>,
    pub pattern: TokenStream,
    pub display: Option<String>,
}

#[derive(Debug)]
pub struct Extern {
    pub token_type: RustType,
    pub tokens: Vec<ExternToken>,
}

#[derive(Debug, Default)]
pub struct Grammar {
    pub uses: Vec<TokenStream>,
    pub rules: Vec<Rule>,
    pub tokens: Vec<TokenDeclaration>,
    /// Where the first `%skip` is. It may list nothing.
    pub skip: Option<Place>,
    pub ignore_case: Option<Place>,
    pub contextual: Vec<Atom>,
    pub external: Option<Extern>,
    pub levels: Vec<(Associativity, Vec<Atom>)>,
    pub algorithm: Option<Algorithm>,
    pub parameters: Vec<(Name, RustType)>,
    pub error: Option<RustType>,
    pub sync: Vec<Atom>,
    pub max_depth: Option<usize>,
    pub allowed: Vec<Code>,
    pub derive: Option<Vec<TokenStream>>,
    /// Those before declarations and entries of `%extern`, where they can do nothing.
    pub declaration_attributes: Vec<TokenStream>,
    /// Names in statements that could not be read. They may have been defined there.
    pub unread: Vec<String>,
}
