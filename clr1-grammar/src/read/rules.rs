//! Reads rules.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::cursor::{Cursor, flatten, is_braces, is_sign, syntax_error};
use super::{
    Alternative, Binding, Item, MAX_NESTING, Reader, Reading, Rule, Term, TermKind, nesting_error,
};
use crate::diagnostic::{Code, Diagnostic, Place};

impl Reader<'_> {
    pub(super) fn rule(
        &mut self,
        cursor: &mut Cursor,
        mut attributes: Vec<TokenStream>,
    ) -> Reading<()> {
        let written = attributes.len();
        attributes.retain(|attribute| attribute.to_string().replace(' ', "") != "#[inline]");
        let inline = attributes.len() < written;
        let public = !cursor.sees_arrow(1) && !cursor.sees_sign(':', 1) && cursor.eat_word("pub");
        let name = cursor.name("a rule such as `A -> b c;`, or a declaration")?;
        let mut parameters = Vec::new();
        if cursor.eat_sign('<') {
            while parameters.is_empty() || !cursor.eat_sign('>') {
                parameters.push(cursor.name("a parameter's name")?);
                if !cursor.sees_sign('>', 0) {
                    cursor.sign(',')?;
                }
            }
        }
        let has_arrow = (0..cursor.rest().len()).any(|ahead| cursor.sees_arrow(ahead));
        let equals = (1..cursor.rest().len()).find(|&ahead| cursor.sees_sign('=', ahead));
        if let Some(ahead) = equals
            .filter(|_| !has_arrow && cursor.sees_sign(':', 0) && !cursor.sees_pair(':', ':', 0))
        {
            // In `A: Type = …`, all is well up to the `=`.
            cursor.advance(ahead);
        }
        let typed = has_arrow && !cursor.sees_pair(':', ':', 0) && cursor.eat_sign(':');
        let value = if typed {
            Some(cursor.rust::<syn::Type>("a type", |cursor| {
                cursor.sees_arrow(cursor.attributes_length())
            })?)
        } else {
            None
        };
        let mut rule =
            Rule { attributes, inline, public, name, parameters, value, alternatives: Vec::new() };
        if cursor.sees_arrow(cursor.attributes_length()) {
            let before_arrow = cursor.attributes()?;
            cursor.advance(2);
            self.alternatives(cursor, &mut rule, before_arrow);
        } else {
            let error = cursor.expected("`->`").help(format!(
                "a rule is `{0} -> a b | c;`, or with a type `{0}: Type -> …;`",
                rule.name.text
            ));
            self.fail(error, cursor.rest());
        }
        // Even half a rule gives its name and its type.
        self.grammar.rules.push(rule);
        Ok(())
    }

    /// `before_bar` has the attributes before the arrow, which are the first alternative's.
    fn alternatives(
        &mut self,
        cursor: &mut Cursor,
        rule: &mut Rule,
        mut before_bar: Vec<TokenStream>,
    ) {
        if let Some(arrow) = (0..cursor.rest().len()).find(|&ahead| cursor.sees_arrow(ahead)) {
            let rest = cursor.rest();
            cursor.advance(arrow);
            let error = syntax_error(
                cursor.place().to(Place::of(rest[arrow + 1].span())),
                "a second `->` in one rule",
            );
            let error = error.help(format!(
                "end the rule for `{}` with `;`, or for a token write `\"->\"`",
                rule.name.text
            ));
            return self.fail(error, rest);
        }
        loop {
            let rest = cursor.rest();
            match alternative(cursor, &mut before_bar) {
                Ok(alternative) => rule.alternatives.push(alternative),
                Err(error) => {
                    while !cursor.is_done() && !cursor.sees_sign('|', 0) {
                        cursor.advance(1);
                    }
                    self.fail(*error, &rest[..rest.len() - cursor.rest().len()]);
                }
            }
            if !cursor.eat_sign('|') {
                return;
            }
        }
    }
}

/// `before_bar` holds the attributes before this alternative's `|`, and then those before the next.
fn alternative(cursor: &mut Cursor, before_bar: &mut Vec<TokenStream>) -> Reading<Alternative> {
    let opening = cursor.previous().map_or(cursor.place(), |token| Place::of(token.span()));
    let attributes = before_bar.drain(..).chain(cursor.attributes()?).collect();
    let own = cursor.rest().iter().take_while(|token| !is_sign(token, '|'));
    let is_bare = !own.into_iter().any(|token| {
        matches!(token, TokenTree::Literal(_)) || is_sign(token, ':') || is_braces(token)
    });
    let (shift_on, reduce_on) = Default::default();
    let mut alternative = Alternative {
        place: opening,
        attributes,
        items: Vec::new(),
        action: None,
        label: None,
        precedence: None,
        shift_on,
        reduce_on,
    };
    let mut empty = None;
    while !cursor.is_done() && !cursor.sees_sign('|', 0) {
        let start = cursor.place();
        let once = |taken: bool, what: &str| {
            if taken {
                Err(Box::new(Diagnostic::error(
                    Code::Duplicate,
                    start,
                    format!("duplicate {what} in one alternative"),
                )))
            } else {
                Ok(())
            }
        };
        let directive = ["prec", "shift", "reduce", "empty"]
            .into_iter()
            .find(|word| cursor.sees_sign('%', 0) && cursor.sees_word(word, 1));
        if let Some(directive) = directive {
            cursor.advance(2);
            match directive {
                "prec" => once(
                    alternative
                        .precedence
                        .replace(cursor.atom("a token or a level's name")?)
                        .is_some(),
                    "`%prec`",
                )?,
                "shift" => alternative.shift_on.extend(cursor.atoms("a token")?),
                "reduce" => alternative.reduce_on.extend(cursor.atoms("a token")?),
                _ => empty = Some(cursor.since(start)),
            }
        } else if let length @ 1.. = cursor.attributes_length() {
            if !cursor.sees_sign('|', length) {
                return Err(misplaced_attribute(cursor).into());
            }
            *before_bar = cursor.attributes()?;
        } else if cursor.eat_word("ε") || cursor.eat_word("ϵ") {
            empty = Some(start);
        } else if let Some(action) = cursor.eat_group(Delimiter::Brace) {
            once(alternative.action.replace(action.clone()).is_some(), "action")?;
        } else if cursor.sees_pair('=', '>', 0) {
            cursor.advance(2);
            let label = cursor
                .name("the variant's name")
                .map_err(|error| error.help("an action is written in braces, without `=>`"))?;
            once(alternative.label.replace(label).is_some(), "label")?;
        } else if alternative.label.is_some() {
            return Err(cursor
                .expected("`|` or `;`")
                .help("`=>` names a variant; an action is written in braces, without `=>`")
                .into());
        } else if let Some(action) = &alternative.action {
            let error = syntax_error(start, "nothing but `|` or `;` can follow an action")
                .related(Place::of(action.span()), "this is an action");
            return Err(error.help("to run code midway, give it an empty rule of its own; for tokens, write `\"{\"` and `\"}\"`").into());
        } else {
            alternative.items.push(item(cursor, is_bare)?);
            alternative.place =
                cursor.since(if alternative.items.len() == 1 { start } else { alternative.place });
        }
    }
    match empty {
        Some(place) if !alternative.items.is_empty() => {
            return Err(
                syntax_error(place, "this alternative is marked empty, but has symbols").into()
            );
        }
        Some(place) => alternative.place = place,
        None => {}
    }
    Ok(alternative)
}

fn item(cursor: &mut Cursor, is_bare: bool) -> Reading<Item> {
    let mutable = cursor.sees_word("mut", 0) && cursor.sees_name(1) && cursor.sees_sign(':', 2);
    let mut binding = None;
    if mutable || cursor.sees_name(0) && cursor.sees_sign(':', 1) && !cursor.sees_pair(':', ':', 1)
    {
        let mutable = if mutable { Some(cursor.name("`mut`")?.token) } else { None };
        binding = Some(Binding { name: cursor.name("a name")?, mutable });
        cursor.advance(1);
    }
    let term = Terms { is_bare }.term(cursor, 0)?;
    if binding.is_none() {
        refuse_idle_group(&term)?;
    }
    Ok(Item { binding: binding.filter(|binding| binding.name.text != "_"), term })
}

/// Parentheses that group nothing were meant as tokens.
fn refuse_idle_group(term: &Term) -> Reading<()> {
    match &term.kind {
        TermKind::Group(choices) if choices.len() == 1 => Err(syntax_error(term.place, "these parentheses group nothing")
            .help("as tokens they need quotes: `\"(\" … \")\"`")
            .note("a group has several alternatives, a binding, or one of `?`, `*` and `+` directly after it")
            .into()),
        _ => Ok(()),
    }
}

/// How far apart two tokens are. Tokens from different lines or macros have no such measure.
fn gap(left: Option<&TokenTree>, right: Option<&TokenTree>) -> Option<usize> {
    let (left, right) = (left?.span(), right?.span());
    (left.end().line == right.start().line && left.start() != right.start())
        .then(|| right.start().column.checked_sub(left.end().column))?
}

#[derive(Clone, Copy)]
struct Terms {
    /// The alternative has no quotes, bindings or action, so it may come straight from a textbook.
    is_bare: bool,
}

impl Terms {
    fn term(self, cursor: &mut Cursor, mut depth: usize) -> Reading<Term> {
        let start = cursor.place();
        let mut term = self.primary(cursor, depth)?;
        while let Some(sign) = ['?', '*', '+'].into_iter().find(|&sign| cursor.sees_sign(sign, 0)) {
            let mut operator = cursor.place();
            depth += 1;
            if depth > MAX_NESTING {
                return Err(nesting_error(operator).into());
            }
            let mut separator = None;
            // Not `sees_pair`: `macro_rules!` forgets that the two signs touch.
            if sign != '?' && cursor.sees_sign(sign, 1) {
                cursor.advance(2);
                operator = cursor.since(operator);
                if !cursor.sees_atom()
                    && !matches!(cursor.peek(0), Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis)
                {
                    let error = cursor.expected("a separator");
                    return Err(error
                        .help(format!(
                            "write `X {sign}{sign} \",\"`, or for a token `\"{sign}{sign}\"`"
                        ))
                        .into());
                }
                separator = Some(Box::new(self.primary(cursor, depth)?));
            } else {
                self.refuse_infix(cursor, sign)?;
                cursor.advance(1);
            }
            let element = Box::new(term);
            let kind = match sign {
                '?' => TermKind::Optional(element),
                _ => TermKind::Repeat { element, separator, may_be_empty: sign == '*', operator },
            };
            term = Term { kind, place: cursor.since(start) };
        }
        Ok(term)
    }

    /// In `E + T` and `E+T` the sign was meant as a token.
    fn refuse_infix(self, cursor: &Cursor, sign: char) -> Reading<()> {
        let spaced = gap(cursor.previous(), cursor.peek(0)).is_some_and(|gap| gap > 0);
        let operand_follows = cursor.sees_name(1)
            || matches!(cursor.peek(1), Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis);
        let glued = gap(cursor.peek(0), cursor.peek(1)) == Some(0);
        let after_name = matches!(cursor.previous(), Some(TokenTree::Ident(_)));
        if self.is_bare && (spaced || glued && operand_follows)
            || spaced && after_name && operand_follows && sign != '?'
        {
            let error = syntax_error(cursor.place(), format!("is this `{sign}` a token or an operator of the grammar?"))
                .help(format!("a token needs quotes: `\"{sign}\"`"))
                .help(format!("an operator goes directly after its symbol, with a space before the next: `X{sign} Y`"));
            return Err(error.into());
        }
        Ok(())
    }

    fn primary(self, cursor: &mut Cursor, depth: usize) -> Reading<Term> {
        let start = cursor.place();
        if depth > MAX_NESTING {
            return Err(nesting_error(start).into());
        }
        if let Some(group) = cursor.eat_group(Delimiter::Parenthesis) {
            let tokens = flatten(group.stream());
            let choices = self.choices(&mut Cursor::inside(group, &tokens), depth + 1)?;
            return Ok(Term { kind: TermKind::Group(choices), place: start });
        }
        if !cursor.sees_atom() {
            return Err(unquoted(cursor).into());
        }
        let takes_arguments = cursor.sees_name(0) && cursor.sees_sign('<', 1);
        let atom = cursor.atom("a symbol")?;
        let mut arguments = Vec::new();
        if takes_arguments {
            if !cursor
                .rest()
                .iter()
                .take_while(|token| !is_sign(token, '|'))
                .any(|token| is_sign(token, '>'))
            {
                return Err(unquoted(cursor).into());
            }
            cursor.advance(1);
            while arguments.is_empty() || !cursor.eat_sign('>') {
                arguments.push(self.term(cursor, depth + 1)?);
                if !cursor.sees_sign('>', 0) && !cursor.eat_sign(',') {
                    return Err(cursor
                        .expected("`,` or `>`")
                        .help("several symbols make one argument in parentheses")
                        .into());
                }
            }
        }
        Ok(Term { kind: TermKind::Atom(atom, arguments), place: cursor.since(start) })
    }

    fn choices(self, cursor: &mut Cursor, depth: usize) -> Reading<Vec<Vec<Term>>> {
        let (mut choices, mut current) = (Vec::new(), Vec::new());
        while !cursor.is_done() {
            if cursor.eat_sign('|') {
                choices.push(std::mem::take(&mut current));
            } else if cursor.sees_sign('%', 0) && cursor.sees_word("empty", 1) {
                cursor.advance(2);
            } else if cursor.sees_name(0) && cursor.sees_sign(':', 1) {
                let error = Diagnostic::error(
                    Code::Misuse,
                    cursor.place(),
                    "a binding cannot be inside a group",
                );
                return Err(error.help("bind the whole group, as in `pairs:(Name \"=\" Value)*`: its value is a tuple").into());
            } else if cursor.sees_sign('%', 0) && cursor.sees_name(1)
                || cursor.peek(0).is_some_and(is_braces)
                || cursor.sees_pair('=', '>', 0)
            {
                let error = Diagnostic::error(
                    Code::Misuse,
                    cursor.place(),
                    "a group holds nothing but symbols",
                );
                return Err(error
                    .help("move this after the group, or make the group a rule with `#[inline]`")
                    .into());
            } else if !cursor.eat_word("ε") {
                current.push(self.term(cursor, depth)?);
                refuse_idle_group(&current[current.len() - 1])?;
            }
        }
        choices.push(current);
        Ok(choices)
    }
}

fn misplaced_attribute(cursor: &Cursor) -> Diagnostic {
    syntax_error(cursor.place(), "a doc comment or an attribute cannot stand here")
        .help("put it before a rule or an alternative, or write a plain `//` comment")
}

/// The error for a sign or a bracket where a symbol should be.
fn unquoted(cursor: &Cursor) -> Diagnostic {
    if cursor.attributes_length() > 0 {
        return misplaced_attribute(cursor);
    }
    let error = cursor.expected("a symbol");
    match cursor.peek(0) {
        Some(_) if cursor.sees_sign('%', 0) && gap(cursor.peek(0), cursor.peek(1)) == Some(0) && cursor.sees_name(1) => {
            error.help("an alternative can hold `%prec`, `%shift`, `%reduce` and `%empty`; before a declaration, end the rule with `;`")
        }
        Some(TokenTree::Punct(sign)) if sign.as_char() == '\'' => error.help("a token of several characters takes double quotes"),
        Some(TokenTree::Punct(sign)) => error.help(format!("a token needs quotes: `\"{}\"`", sign.as_char())),
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Bracket => {
            error.help("as tokens, brackets need quotes: `\"[\" … \"]\"`; for an optional part, write `( … )?`")
        }
        _ => error,
    }
}
