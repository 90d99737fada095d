//! Symbols, and what operators and brackets make of them.

use proc_macro2::Ident;

use crate::diagnostic::{Code, Diagnostic};
use crate::place::Place;
use crate::spelling::{identifier, quoted};

/// Brackets, parameters and operators may nest this deep.
pub const MAX_NESTING: usize = 64;

/// The error for what passes [`MAX_NESTING`].
pub fn nesting_error(place: Place) -> Diagnostic {
    Diagnostic::error(Code::Limit, place, format!("this nests more than {MAX_NESTING} levels deep"))
}

#[derive(Clone, Debug)]
pub struct Name {
    /// Without `r#`.
    pub text: String,
    pub place: Place,
}

impl Name {
    pub fn new(text: impl Into<String>, place: Place) -> Self {
        Name { text: text.into(), place }
    }

    /// The name as a symbol.
    pub fn atom(&self) -> Atom {
        Atom { kind: AtomKind::Name(self.text.clone()), place: self.place }
    }

    /// The name in Rust, for one that was read from Rust tokens.
    pub(crate) fn identifier(&self) -> Ident {
        identifier(&self.text, self.place.first_span())
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum AtomKind {
    Name(String),
    Literal(String),
    /// A literal that is not UTF-8.
    Bytes(Vec<u8>),
    Pattern(String),
    /// The end marker, `$`.
    End,
}

/// One symbol.
#[derive(Clone, Debug)]
pub struct Atom {
    pub kind: AtomKind,
    pub place: Place,
}

impl Atom {
    pub fn name(&self) -> Option<&str> {
        match &self.kind {
            AtomKind::Name(name) => Some(name),
            _ => None,
        }
    }
}

/// As the grammar language writes it.
impl std::fmt::Display for AtomKind {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            AtomKind::Name(name) => formatter.write_str(name),
            AtomKind::Literal(text) => formatter.write_str(&quoted(text)),
            AtomKind::Bytes(bytes) => write!(formatter, "b\"{}\"", bytes.escape_ascii()),
            AtomKind::Pattern(text) => {
                let hashes = "#".repeat(hashes_needed(text));
                write!(formatter, "r{hashes}\"{text}\"{hashes}")
            }
            AtomKind::End => formatter.write_str("$"),
        }
    }
}

/// A raw string needs one `#` more than follow any quote in it.
fn hashes_needed(text: &str) -> usize {
    let after_quotes = text.split('"').skip(1);
    let runs = after_quotes.map(|rest| rest.len() - rest.trim_start_matches('#').len());
    runs.max().map_or(0, |longest| longest + 1)
}

#[derive(Clone, Debug)]
pub struct Term {
    pub kind: TermKind,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub enum TermKind {
    /// With the arguments of a rule that has parameters.
    Atom(Atom, Vec<Term>),
    /// Its choices, each a row of terms.
    Group(Vec<Vec<Term>>),
    Optional(Box<Term>),
    /// `~X`: no line may end before it.
    SameLine(Box<Term>),
    /// `_:X`: its value is left out.
    Omitted(Box<Term>),
    Repeat {
        element: Box<Term>,
        separator: Option<Box<Term>>,
        may_be_empty: bool,
        /// Where the list is reported.
        operator: Place,
    },
}

impl From<Atom> for Term {
    fn from(atom: Atom) -> Self {
        Term { place: atom.place, kind: TermKind::Atom(atom, Vec::new()) }
    }
}

impl Term {
    /// Visits each atom with its number of arguments, in written order.
    pub fn visit<'a>(&'a self, visit: &mut dyn FnMut(&'a Atom, usize)) {
        if let TermKind::Atom(atom, arguments) = &self.kind {
            visit(atom, arguments.len());
        }
        for part in self.parts() {
            part.visit(visit);
        }
    }

    /// The terms directly in this one, in written order.
    pub fn parts(&self) -> Vec<&Term> {
        match &self.kind {
            TermKind::Atom(_, arguments) => arguments.iter().collect(),
            TermKind::Group(choices) => choices.iter().flatten().collect(),
            TermKind::Optional(inner) | TermKind::SameLine(inner) | TermKind::Omitted(inner) => {
                vec![inner]
            }
            TermKind::Repeat { element, separator: None, .. } => vec![element],
            TermKind::Repeat { element, separator: Some(separator), .. } => {
                vec![element, separator]
            }
        }
    }

    /// The atom, if the term is no more than that.
    pub fn atom(&self) -> Option<&Atom> {
        match &self.kind {
            TermKind::Atom(atom, arguments) if arguments.is_empty() => Some(atom),
            _ => None,
        }
    }
}
