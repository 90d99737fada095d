//! Reads `%extern`.

use proc_macro2::{Delimiter, TokenStream};

use super::cursor::{Cursor, Parsed, syntax_error};
use super::embedded::check_size;
use super::tokens::flatten;
use crate::syntax::{AtomKind, Attribute, Extern, ExternToken, Grammar};

/// After its keyword. The attributes of its entries go to the grammar.
pub(super) fn external(cursor: &mut Cursor, grammar: &mut Grammar) -> Parsed<Extern> {
    let sees_braces = |cursor: &Cursor| cursor.sees_group(Delimiter::Brace, 0);
    let token_type = cursor.rust::<syn::Type>("the type of the lexer's tokens", sees_braces)?;
    let Some(braces) = cursor.eat_group(Delimiter::Brace) else {
        return Err(cursor.expected("`{`, and the tokens").into());
    };
    let inside = flatten(braces.stream());
    let mut cursor = cursor.inside(braces, &inside);
    let mut tokens = Vec::new();
    while !cursor.is_done() {
        let mut attributes = cursor.attributes()?;
        let spanned = Attribute::take(&mut attributes, "spanned");
        grammar.declaration_attributes.extend(attributes);
        let token = entry(&mut cursor)?;
        grammar.mark_spanned(spanned, vec![token.name.clone()]);
        tokens.push(token);
        if !cursor.is_done() {
            cursor.sign(',')?;
        }
    }
    Ok(Extern { token_type, tokens })
}

/// Such as `Int: i64 = Token::Int(_) as "integer"`.
fn entry(cursor: &mut Cursor) -> Parsed<ExternToken> {
    let name = cursor.atom("a token's name, or a literal")?;
    if matches!(name.kind, AtomKind::Pattern(_) | AtomKind::Bytes(_) | AtomKind::End) {
        return Err(syntax_error(name.place, "expected a token's name, or a literal").into());
    }
    let mut value = None;
    if cursor.eat_sign(':') {
        value = Some(cursor.rust::<syn::Type>("a type", |cursor| cursor.sees_sign('=', 0))?);
    }
    cursor.sign('=')?;
    let pattern = pattern(cursor)?;
    check_size(&pattern, "a pattern", name.place)?;
    let display = if cursor.eat_word("as") { Some(display_name(cursor)?) } else { None };
    Ok(ExternToken { name, value, pattern, display })
}

/// The tokens up to a `,` or an `as`.
fn pattern(cursor: &mut Cursor) -> Parsed<TokenStream> {
    let mut length = 0;
    while cursor.peek(length).is_some()
        && !cursor.sees_sign(',', length)
        && !cursor.sees_word("as", length)
    {
        // An `=` that is not that of `..=` can only belong to the next entry.
        if length > 0 && cursor.sees_sign('=', length) && !cursor.sees_sign('.', length - 1) {
            cursor.advance(length - 1);
            return Err(cursor.expected("`,`").into());
        }
        length += 1;
    }
    if length == 0 {
        return Err(cursor.expected("a pattern such as `Token::Plus`").into());
    }
    Ok(cursor.advance(length).iter().cloned().collect())
}

/// What follows `as`, here and in `%token`.
pub(super) fn display_name(cursor: &mut Cursor) -> Parsed<String> {
    const WHAT: &str = "the token's name in messages, in quotes";
    let atom = cursor.atom(WHAT)?;
    match atom.kind {
        AtomKind::Literal(text) | AtomKind::Pattern(text) if !text.is_empty() => Ok(text),
        _ => {
            Err(syntax_error(atom.place, format!("expected {WHAT}, such as `\"integer\"`")).into())
        }
    }
}
