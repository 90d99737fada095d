//! Reads rules and their alternatives.

use proc_macro2::{Delimiter, TokenTree};

use super::cursor::{Cursor, Parsed, syntax_error};
use super::reader::Reader;
use super::terms::{Terms, misplaced_attribute};
use super::tokens::is_group;
use crate::diagnostic::{Code, Diagnostic};
use crate::place::Place;
use crate::rust::is_sign;
use crate::syntax::{Alternative, Attribute, Mark, Name, OwnLevel, Rule, RustType};

impl Reader<'_> {
    pub(super) fn rule(
        &mut self,
        cursor: &mut Cursor,
        mut attributes: Vec<Attribute>,
    ) -> Parsed<()> {
        // A rule may be called `pub`.
        let is_public =
            !cursor.sees_arrow(1) && !cursor.sees_sign(':', 1) && cursor.eat_word("pub");
        let name = cursor.name("a rule such as `A -> b c;`, or a declaration")?;
        let is_inline = Attribute::take(&mut attributes, "inline").is_some();
        self.grammar.mark_spanned(Attribute::take(&mut attributes, "spanned"), vec![name.atom()]);
        let mut rule = Rule { is_public, is_inline, attributes, ..Rule::new(name, Vec::new()) };
        rule.parameters = parameters(cursor)?;
        rule.value = rule_type(cursor)?;

        if sees_arrow_after_attributes(cursor) {
            let before_arrow = cursor.attributes()?;
            cursor.advance(2);
            self.alternatives(cursor, &mut rule, before_arrow);
        } else {
            let name = &rule.name.text;
            let help =
                format!("a rule is `{name} -> a b | c;`, or with a type `{name}: Type -> …;`");
            self.fail(cursor.expected("`->`").help(help), cursor.rest());
        }
        // Even half a rule gives its name and its type.
        self.grammar.rules.push(rule);
        Ok(())
    }

    /// `attributes` are those before the arrow, which are the first alternative's.
    fn alternatives(
        &mut self,
        cursor: &mut Cursor,
        rule: &mut Rule,
        mut attributes: Vec<Attribute>,
    ) {
        if let Some(ahead) = cursor.find_arrow() {
            let unread = cursor.rest();
            cursor.advance(ahead);
            return self.fail(second_arrow(cursor, &rule.name), unread);
        }
        loop {
            let start = cursor.passed().len();
            match alternative(cursor, &mut attributes) {
                Ok(alternative) => rule.alternatives.push(alternative),
                Err(error) => {
                    cursor.advance(cursor.rest_of_alternative().len());
                    self.fail(*error, &cursor.passed()[start..]);
                }
            }
            if !cursor.eat_sign('|') {
                return;
            }
        }
    }
}

fn sees_arrow_after_attributes(cursor: &Cursor) -> bool {
    cursor.sees_arrow(cursor.attributes_length())
}

/// `<A, B>`, if that comes next.
fn parameters(cursor: &mut Cursor) -> Parsed<Vec<Name>> {
    let mut parameters = Vec::new();
    if cursor.eat_sign('<') {
        while parameters.is_empty() || !cursor.eat_sign('>') {
            parameters.push(cursor.name("a parameter's name")?);
            if !cursor.sees_sign('>', 0) {
                cursor.sign(',')?;
            }
        }
    }
    Ok(parameters)
}

/// `: Type`, if that comes next and an arrow follows.
fn rule_type(cursor: &mut Cursor) -> Parsed<Option<RustType>> {
    if !cursor.sees_lone_colon(0) {
        return Ok(None);
    }
    if cursor.find_arrow().is_some() {
        cursor.advance(1);
        return cursor.rust::<syn::Type>("a type", sees_arrow_after_attributes).map(Some);
    }
    // In `A: Type = …`, all is well up to the `=`.
    if let Some(ahead) = cursor.rest().iter().position(|token| is_sign(token, '=')) {
        cursor.advance(ahead);
    }
    Ok(None)
}

fn second_arrow(cursor: &mut Cursor, rule: &Name) -> Diagnostic {
    let start = cursor.place();
    cursor.advance(2);
    syntax_error(cursor.since(start), "a second `->` in one rule")
        .help(format!("end the rule for `{}` with `;`, or for a token write `\"->\"`", rule.text))
}

/// `before_bar` holds the attributes before this alternative's `|`, and then those before the next.
fn alternative(cursor: &mut Cursor, before_bar: &mut Vec<Attribute>) -> Parsed<Alternative> {
    let mut alternative = Alternative::new(Vec::new(), cursor.previous_place());
    alternative.attributes = std::mem::take(before_bar);
    let has_own_attributes = cursor.attributes_length() > 0;
    alternative.attributes.extend(cursor.attributes()?);
    let after_attributes = cursor.place();
    let terms = Terms { is_bare: is_bare(cursor.rest_of_alternative()) };
    let mut empty_mark = None;

    while !cursor.is_done() && !cursor.sees_sign('|', 0) {
        let start = cursor.place();
        if cursor.eat_directive("empty") || cursor.eat_word("ε") || cursor.eat_word("ϵ") {
            empty_mark = Some(cursor.since(start));
        } else if cursor.attributes_length() > 0 {
            if !cursor.sees_sign('|', cursor.attributes_length()) {
                return Err(misplaced_attribute(cursor).into());
            }
            *before_bar = cursor.attributes()?;
        } else if !read_suffix(cursor, &mut alternative)? {
            refuse_symbol_after_suffix(cursor, &alternative)?;
            let first = if alternative.items.is_empty() { start } else { alternative.place };
            alternative.items.push(terms.item(cursor)?);
            alternative.place = cursor.since(first);
        }
    }

    if alternative.items.is_empty() && empty_mark.is_none() && has_own_attributes {
        alternative.directives_before = Some(after_attributes);
    }
    if let Some(place) = empty_mark {
        if !alternative.items.is_empty() {
            let message = "this alternative is marked empty, but has symbols";
            return Err(syntax_error(place, message).into());
        }
        alternative.place = place;
    }
    Ok(alternative)
}

/// Whether an alternative has no quotes, bindings or action.
fn is_bare(tokens: &[TokenTree]) -> bool {
    !tokens.iter().any(|token| {
        matches!(token, TokenTree::Literal(_))
            || is_sign(token, ':')
            || is_group(token, Delimiter::Brace)
    })
}

/// Reads a directive, an action or a label, and says whether one came next.
fn read_suffix(cursor: &mut Cursor, alternative: &mut Alternative) -> Parsed<bool> {
    let start = cursor.place();
    if cursor.eat_directive("prec") {
        let level = OwnLevel::Of(cursor.atom("a token or a level's name")?);
        set_once(&mut alternative.level, level, "`%prec`", start)?;
    } else if let Some(&(kind, _)) = Mark::KINDS.iter().find(|(_, word)| cursor.eat_directive(word))
    {
        let place = cursor.since(start);
        let tokens = if cursor.sees_atom() { cursor.atoms("a token")? } else { Vec::new() };
        alternative.marks.push(Mark { kind, place, tokens });
    } else if let Some(action) = cursor.eat_group(Delimiter::Brace) {
        set_once(&mut alternative.action, action.clone(), "action", start)?;
    } else if cursor.eat_pair('=', '>') {
        let label = cursor
            .name("the variant's name")
            .map_err(|error| error.help("an action is written in braces, without `=>`"))?;
        set_once(&mut alternative.label, label, "label", start)?;
    } else {
        return Ok(false);
    }
    Ok(true)
}

fn set_once<T>(slot: &mut Option<T>, value: T, what: &str, place: Place) -> Parsed<()> {
    if slot.replace(value).is_none() {
        return Ok(());
    }
    let message = format!("duplicate {what} in one alternative");
    Err(Diagnostic::error(Code::Duplicate, place, message).into())
}

fn refuse_symbol_after_suffix(cursor: &Cursor, alternative: &Alternative) -> Parsed<()> {
    if alternative.label.is_some() {
        let help = "`=>` names a variant; an action is written in braces, without `=>`";
        return Err(cursor.expected("`|` or `;`").help(help).into());
    }
    if let Some(action) = &alternative.action {
        let help = "to run code midway, give it an empty rule of its own; for tokens, write \
                    `\"{\"` and `\"}\"`";
        let error = syntax_error(cursor.place(), "nothing but `|` or `;` can follow an action")
            .related(cursor.place_of(action.span()), "this is an action");
        return Err(error.help(help).into());
    }
    Ok(())
}
