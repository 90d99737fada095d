//! Reads the grammar language, from Rust tokens.

mod cursor;
mod declarations;
mod rules;

use proc_macro2::{TokenStream, TokenTree};

use self::cursor::Cursor;
use crate::diagnostic::{Code, Diagnostic, Place};
use crate::syntax::*;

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
