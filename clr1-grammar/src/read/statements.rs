//! Splits a grammar into statements, and tells their kinds apart.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

use super::cursor::{Cursor, Parsed, nesting_error};
use super::reader::Reader;
use super::scanner::After;
use super::tokens::{flatten, is_group, too_deep};
use crate::diagnostic::Diagnostic;
use crate::notation::Notation;
use crate::place::FileId;
use crate::rust::is_sign;
use crate::syntax::{Attribute, Grammar, Name};

/// Reads as much as can be read.
pub(crate) fn read(
    file: FileId,
    tokens: TokenStream,
    diagnostics: &mut Vec<Diagnostic>,
) -> Grammar {
    if let Some(bracket) = too_deep(tokens.clone()) {
        diagnostics.push(nesting_error(file.token(bracket)));
        return Grammar::new(Notation::Clr1, file);
    }
    let tokens = flatten(tokens);
    let earlier = diagnostics.len();
    let grammar = statements(file, &tokens, After::Option, diagnostics);
    if After::meant_by(&grammar) == After::Option {
        return grammar;
    }
    diagnostics.truncate(earlier);
    statements(file, &tokens, After::Name, diagnostics)
}

fn statements(
    file: FileId,
    tokens: &[TokenTree],
    after: After,
    diagnostics: &mut Vec<Diagnostic>,
) -> Grammar {
    let mut reader = Reader { grammar: Grammar::new(Notation::Clr1, file), diagnostics, after };
    let mut start = 0;
    while start < tokens.len() {
        let rest = &tokens[start..];
        let statement = &rest[..statement_length(rest, Cursor::statement(file, rest, start))];
        if let Err(error) = reader.statement(&mut Cursor::statement(file, statement, start)) {
            reader.fail(*error, statement);
        }
        start += statement.len();
    }
    reader.grammar
}

/// Up to a `;`, or for `%extern` to its braces. The cursor is at the start of the tokens.
fn statement_length(tokens: &[TokenTree], mut cursor: Cursor) -> usize {
    cursor.advance(cursor.attributes_length());
    let is_extern = cursor.eat_directive("extern");
    let is_last = |token| is_sign(token, ';') || is_extern && is_group(token, Delimiter::Brace);
    tokens.iter().position(is_last).map_or(tokens.len(), |last| last + 1)
}

impl Reader<'_> {
    fn statement(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        if cursor.is_done() {
            return Ok(());
        }
        let start = cursor.place();
        let attributes = cursor.attributes()?;
        // A rule may be called `use`.
        let has_type = cursor.sees_sign(':', 1) && !cursor.sees_sign(':', 2);
        if cursor.sees_word("use", 0) && !cursor.sees_arrow(1) && !has_type {
            self.use_item(cursor, &attributes)
        } else if cursor.sees_sign('%', 0) {
            self.declaration_with(cursor, attributes)
        } else {
            self.grammar.start_of_rules.get_or_insert(start);
            self.rule(cursor, attributes)
        }
    }

    fn declaration_with(
        &mut self,
        cursor: &mut Cursor,
        mut attributes: Vec<Attribute>,
    ) -> Parsed<()> {
        let is_token = cursor.sees_word("token", 1);
        let spanned = if is_token { Attribute::take(&mut attributes, "spanned") } else { None };
        self.grammar.declaration_attributes.extend(attributes);
        let earlier = self.grammar.tokens.len();
        let outcome = self.declaration(cursor);
        let names = self.grammar.tokens[earlier..].iter().flat_map(|token| &token.name);
        self.grammar.mark_spanned(spanned, names.map(Name::atom).collect());
        outcome
    }

    fn use_item(&mut self, cursor: &mut Cursor, attributes: &[Attribute]) -> Parsed<()> {
        let item = cursor.rest();
        cursor.advance(1);
        cursor.use_tree()?;
        cursor.finish()?;
        let attributes = attributes.iter().map(|attribute| &attribute.tokens);
        self.grammar.uses.push(quote!(#(#attributes)* #(#item)*;));
        Ok(())
    }
}
