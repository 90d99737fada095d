//! Reads the items of an alternative: bindings, symbols, groups and operators.

use proc_macro2::{Delimiter, TokenTree};

use super::cursor::{Cursor, Parsed, nesting_error, syntax_error};
use super::tokens::{flatten, gap};
use crate::diagnostic::{Code, Diagnostic};
use crate::place::Place;
use crate::rust::is_sign;
use crate::syntax::{Binding, Item, MAX_NESTING, Term, TermKind};

/// Reads the terms of one alternative.
#[derive(Clone, Copy)]
pub(super) struct Terms {
    /// The alternative has no quotes, bindings or action, so it may come straight from a textbook.
    pub(super) is_bare: bool,
}

impl Terms {
    pub(super) fn item(self, cursor: &mut Cursor) -> Parsed<Item> {
        let start = cursor.place();
        let binding = binding(cursor)?;
        let term = self.term(cursor, 0)?;
        match binding {
            None => refuse_idle_group(&term)?,
            Some(binding) if binding.name.text == "_" => {
                return Ok(omitted(term, cursor.since(start)).into());
            }
            Some(binding) => return Ok(Item { binding: Some(Box::new(binding)), term }),
        }
        Ok(term.into())
    }

    /// A symbol or a group, with its operators.
    fn term(self, cursor: &mut Cursor, mut depth: usize) -> Parsed<Term> {
        let start = cursor.place();
        let mut term = self.primary(cursor, depth)?;
        while let Some(sign) = ['?', '*', '+'].into_iter().find(|&sign| cursor.sees_sign(sign, 0)) {
            depth += 1;
            if depth > MAX_NESTING {
                return Err(nesting_error(cursor.place()).into());
            }
            let kind = self.operator(cursor, sign, term, depth)?;
            term = Term { kind, place: cursor.since(start) };
        }
        Ok(term)
    }

    /// What the operator that starts with `sign` makes of its operand.
    fn operator(
        self,
        cursor: &mut Cursor,
        sign: char,
        operand: Term,
        depth: usize,
    ) -> Parsed<TermKind> {
        let start = cursor.place();
        // Not `sees_pair`: `macro_rules!` forgets that the two signs touch.
        let is_doubled = sign != '?' && cursor.sees_sign(sign, 1);
        if is_doubled {
            cursor.advance(2);
        } else {
            self.refuse_infix(cursor, sign)?;
            cursor.advance(1);
        }
        let element = Box::new(operand);
        if sign == '?' {
            return Ok(TermKind::Optional(element));
        }
        let operator = cursor.since(start);
        let mut separator = None;
        if is_doubled {
            let sees_group = cursor.sees_group(Delimiter::Parenthesis, 0);
            if !cursor.sees_atom() && !sees_group && !sees_same_line(cursor) {
                let help =
                    format!("write `X {sign}{sign} \",\"`, or for a token `\"{sign}{sign}\"`");
                return Err(cursor.expected("a separator").help(help).into());
            }
            separator = Some(Box::new(self.primary(cursor, depth)?));
        }
        Ok(TermKind::Repeat { element, separator, may_be_empty: sign == '*', operator })
    }

    /// In `E + T` and `E+T` the sign was meant as a token.
    fn refuse_infix(self, cursor: &Cursor, sign: char) -> Parsed<()> {
        let has_space_before = gap(cursor.previous(), cursor.peek(0)).is_some_and(|gap| gap > 0);
        let touches_next = gap(cursor.peek(0), cursor.peek(1)) == Some(0);
        let follows_name = matches!(cursor.previous(), Some(TokenTree::Ident(_)));
        let has_operand = cursor.sees_name(1) || cursor.sees_group(Delimiter::Parenthesis, 1);
        let is_doubtful = if self.is_bare {
            has_space_before || touches_next && has_operand
        } else {
            has_space_before && follows_name && has_operand && sign != '?'
        };
        if !is_doubtful {
            return Ok(());
        }
        let message = format!("is this `{sign}` a token or an operator of the grammar?");
        let error = syntax_error(cursor.place(), message)
            .help(format!("a token needs quotes: `\"{sign}\"`"))
            .help(format!(
                "an operator goes directly after its symbol, with a space before the next: \
                 `X{sign} Y`"
            ));
        Err(error.into())
    }

    fn primary(self, cursor: &mut Cursor, depth: usize) -> Parsed<Term> {
        let start = cursor.place();
        if depth > MAX_NESTING {
            return Err(nesting_error(start).into());
        }
        if sees_same_line(cursor) {
            cursor.advance(1);
            let kind = TermKind::SameLine(Box::new(self.primary(cursor, depth + 1)?));
            return Ok(Term { kind, place: cursor.since(start) });
        }
        if let Some(group) = cursor.eat_group(Delimiter::Parenthesis) {
            let tokens = flatten(group.stream());
            let choices = self.choices(&mut cursor.inside(group, &tokens), depth + 1)?;
            return Ok(Term { kind: TermKind::Group(choices), place: start });
        }
        if !cursor.sees_atom() {
            return Err(unquoted(cursor).into());
        }
        let takes_arguments = cursor.sees_name(0) && cursor.sees_sign('<', 1);
        let atom = cursor.atom("a symbol")?;
        let arguments =
            if takes_arguments { self.arguments(cursor, depth + 1)? } else { Vec::new() };
        Ok(Term { kind: TermKind::Atom(atom, arguments), place: cursor.since(start) })
    }

    /// From the `<` on.
    fn arguments(self, cursor: &mut Cursor, depth: usize) -> Parsed<Vec<Term>> {
        let is_closer = |token: &&TokenTree| is_sign(token, '>') || is_sign(token, '|');
        if !cursor.rest().iter().find(is_closer).is_some_and(|token| is_sign(token, '>')) {
            return Err(unquoted(cursor).into());
        }
        cursor.advance(1);
        let mut arguments = Vec::new();
        while arguments.is_empty() || !cursor.eat_sign('>') {
            arguments.push(self.term(cursor, depth)?);
            if !cursor.sees_sign('>', 0) && !cursor.eat_sign(',') {
                let help = "several symbols make one argument in parentheses";
                return Err(cursor.expected("`,` or `>`").help(help).into());
            }
        }
        Ok(arguments)
    }

    /// The inside of a group.
    fn choices(self, cursor: &mut Cursor, depth: usize) -> Parsed<Vec<Vec<Term>>> {
        let mut choices = Vec::new();
        let mut row = Vec::new();
        while !cursor.is_done() {
            if cursor.eat_sign('|') {
                choices.push(std::mem::take(&mut row));
            } else if cursor.sees_word("_", 0) && cursor.sees_lone_colon(1) {
                let start = cursor.place();
                cursor.advance(2);
                let term = self.term(cursor, depth)?;
                row.push(omitted(term, cursor.since(start)));
            } else if !cursor.eat_directive("empty") {
                refuse_in_group(cursor)?;
                if !cursor.eat_word("ε") {
                    let term = self.term(cursor, depth)?;
                    refuse_idle_group(&term)?;
                    row.push(term);
                }
            }
        }
        choices.push(row);
        Ok(choices)
    }
}

fn omitted(term: Term, place: Place) -> Term {
    Term { kind: TermKind::Omitted(Box::new(term)), place }
}

/// Whether a `~` comes next, directly before a symbol. One that stands apart was meant as a token.
fn sees_same_line(cursor: &Cursor) -> bool {
    let has_operand = cursor.sees_group(Delimiter::Parenthesis, 1)
        || matches!(cursor.peek(1), Some(TokenTree::Ident(_) | TokenTree::Literal(_)));
    let stands_apart = gap(cursor.peek(0), cursor.peek(1)).is_some_and(|gap| gap > 0);
    cursor.sees_sign('~', 0) && has_operand && !stands_apart
}

/// `name:` or `mut name:`, if that comes next.
fn binding(cursor: &mut Cursor) -> Parsed<Option<Binding>> {
    let mut mutable = None;
    if let Some(TokenTree::Ident(word)) = cursor.peek(0)
        && word == "mut"
        && cursor.sees_name(1)
        && cursor.sees_sign(':', 2)
    {
        mutable = Some(word.clone());
        cursor.advance(1);
    } else if !cursor.sees_name(0) || !cursor.sees_lone_colon(1) {
        return Ok(None);
    }
    let name = cursor.name("a name")?;
    cursor.advance(1);
    Ok(Some(Binding { name, mutable }))
}

/// Parentheses that group nothing were meant as tokens.
fn refuse_idle_group(term: &Term) -> Parsed<()> {
    if !matches!(&term.kind, TermKind::Group(choices) if choices.len() == 1) {
        return Ok(());
    }
    let error = syntax_error(term.place, "these parentheses group nothing")
        .help(r#"as tokens they need quotes: `"(" … ")"`"#)
        .note(
            "a group has several alternatives, a binding, or one of `?`, `*` and `+` directly \
             after it",
        );
    Err(error.into())
}

/// What an alternative can hold, and a group cannot.
fn refuse_in_group(cursor: &Cursor) -> Parsed<()> {
    let misuse = |message| Diagnostic::error(Code::Misuse, cursor.place(), message);
    if cursor.sees_name(0) && cursor.sees_sign(':', 1) {
        let help = r#"bind the whole group, as in `pairs:(Name "=" Value)*`: its value is a tuple"#;
        return Err(misuse("a binding cannot be inside a group").help(help).into());
    }
    let sees_directive = cursor.sees_sign('%', 0) && cursor.sees_name(1);
    if sees_directive || cursor.sees_group(Delimiter::Brace, 0) || cursor.sees_pair('=', '>', 0) {
        let help = "move this after the group, or make the group a rule with `#[inline]`";
        return Err(misuse("a group holds nothing but symbols").help(help).into());
    }
    Ok(())
}

pub(super) fn misplaced_attribute(cursor: &Cursor) -> Diagnostic {
    syntax_error(cursor.place(), "a doc comment or an attribute cannot stand here")
        .help("put it before a rule or an alternative, or write a plain `//` comment")
}

/// The error for a sign or a bracket where a symbol should be.
fn unquoted(cursor: &Cursor) -> Diagnostic {
    if cursor.attributes_length() > 0 {
        return misplaced_attribute(cursor);
    }
    let error = cursor.expected("a symbol");
    if cursor.sees_group(Delimiter::Bracket, 0) {
        return error.help(
            r#"as tokens, brackets need quotes: `"[" … "]"`; for an optional part, write `( … )?`"#,
        );
    }
    let Some(TokenTree::Punct(sign)) = cursor.peek(0) else { return error };
    let touches_name = cursor.sees_name(1) && gap(cursor.peek(0), cursor.peek(1)) == Some(0);
    match sign.as_char() {
        '%' if touches_name => error.help(
            "an alternative can hold `%prec`, `%shift`, `%reduce` and `%empty`; before a \
             declaration, end the rule with `;`",
        ),
        '~' => error
            .help(r#"a token needs quotes: `"~"`"#)
            .help("to keep a symbol on the same line, put the `~` directly before it: `~X`"),
        '\'' => error.help("a token of several characters takes double quotes"),
        other => error.help(format!("a token needs quotes: `\"{other}\"`")),
    }
}
