//! The grammar language as written: its tree, and the reader that makes it from Rust tokens.

mod cursor;
mod declarations;
mod rules;

use clr1_core::{Algorithm, Associativity};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};

use self::cursor::Cursor;
use crate::diagnostic::{Code, Diagnostic, Place};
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

/// Reads as much as can be read.
pub fn read(tokens: TokenStream, diagnostics: &mut Vec<Diagnostic>) -> Grammar {
    let mut reader = Reader { grammar: Grammar::default(), diagnostics, seen: Vec::new() };
    if let Some(place) = too_deep(tokens.clone()) {
        reader.diagnostics.push(nesting_error(place));
        return reader.grammar;
    }
    let tokens = cursor::flatten(tokens);
    let mut rest = tokens.as_slice();
    while !rest.is_empty() {
        let (statement, after) = rest.split_at(statement_length(rest));
        rest = after;
        let mut cursor = Cursor::statement(statement);
        if let Err(error) = reader.statement(&mut cursor) {
            reader.fail(*error, statement);
        }
    }
    reader.grammar
}

/// Up to a `;`, or for `%extern` to its braces.
fn statement_length(tokens: &[TokenTree]) -> usize {
    let start = &tokens[Cursor::statement(tokens).attributes_length()..];
    let is_extern = matches!(start, [first, TokenTree::Ident(word), ..] if cursor::is_sign(first, '%') && word == "extern");
    let is_last =
        |token: &TokenTree| cursor::is_sign(token, ';') || is_extern && cursor::is_braces(token);
    tokens.iter().position(is_last).map_or(tokens.len(), |last| last + 1)
}

/// The first bracket that nests too deep. Everything after this check may recurse.
fn too_deep(tokens: TokenStream) -> Option<Place> {
    let mut open = vec![tokens.into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(TokenTree::Group(group)) if open.len() > MAX_NESTING => {
                return Some(Place::of(group.span_open()));
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
    }
    None
}

fn nesting_error(place: Place) -> Diagnostic {
    Diagnostic::error(Code::Limit, place, format!("this nests more than {MAX_NESTING} levels deep"))
        .help("move the inner part to a rule or a function of its own")
}

type Reading<T> = Result<T, Box<Diagnostic>>;

struct Reader<'a> {
    grammar: Grammar,
    diagnostics: &'a mut Vec<Diagnostic>,
    /// The declarations that may come only once.
    seen: Vec<(String, Place)>,
}

impl Reader<'_> {
    fn statement(&mut self, cursor: &mut Cursor) -> Reading<()> {
        if cursor.is_done() {
            return Ok(());
        }
        let attributes = cursor.attributes()?;
        let has_type = cursor.sees_sign(':', 1) && !cursor.sees_sign(':', 2);
        if cursor.sees_word("use", 0) && !cursor.sees_arrow(1) && !has_type {
            return self.use_item(cursor, attributes);
        }
        if !cursor.eat_sign('%') {
            return self.rule(cursor, attributes);
        }
        self.grammar.declaration_attributes.extend(attributes);
        self.declaration(cursor)
    }

    fn fail(&mut self, error: Diagnostic, unread: &[TokenTree]) {
        self.diagnostics.push(error);
        let mut pending = unread.to_vec();
        while let Some(token) = pending.pop() {
            match token {
                TokenTree::Ident(word) => self.grammar.unread.push(cursor::name(word).text),
                TokenTree::Group(group) => pending.extend(group.stream()),
                _ => {}
            }
        }
    }
}
