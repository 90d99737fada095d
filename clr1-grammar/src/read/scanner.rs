//! Reads the declarations that give the scanner its tokens.

use proc_macro2::{Delimiter, TokenTree};

use super::cursor::{Cursor, Parsed, syntax_error};
use super::external::display_name;
use super::tokens::flatten;
use crate::syntax::{
    Atom, AtomKind, Function, Grammar, Implied, Indentation, Name, Role, TokenDeclaration,
};

/// What the word is in `%token A = "a" after B;`. Commas can be left out, so in format 1 that
/// declares three tokens.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum After {
    Option,
    Name,
}

impl After {
    /// For a grammar that was read with the option. It is a name if the rules need such a token.
    pub(super) fn meant_by(grammar: &Grammar) -> After {
        let tokens = grammar.tokens.iter().filter_map(|token| token.name.as_ref());
        let mut names = tokens.chain(grammar.rules.iter().map(|rule| &rule.name));
        let mut is_used = false;
        for rule in &grammar.rules {
            rule.visit(&mut |atom, _| is_used |= atom.name() == Some("after"));
        }
        if is_used && names.all(|name| name.text != "after") { After::Name } else { After::Option }
    }
}

/// The entries of `%token`.
pub(super) fn tokens(
    cursor: &mut Cursor,
    after: After,
    declared: &mut Vec<TokenDeclaration>,
) -> Parsed<()> {
    loop {
        let name = cursor.name("the token's name")?;
        let is_spelled = cursor.eat_sign('=');
        let spelling = if is_spelled {
            spelling(cursor)?
        } else {
            Atom { kind: AtomKind::Literal(name.text.clone()), place: name.place }
        };
        let mut token = TokenDeclaration::token(name, vec![spelling], None);
        read_options(cursor, &mut token)?;
        if is_spelled && after == After::Option && sees_after(cursor) {
            cursor.advance(1);
            token.after = predecessors(cursor)?;
            read_options(cursor, &mut token)?;
        }
        declared.push(token);
        cursor.eat_sign(',');
        if sees_rule(cursor) || !cursor.sees_name(0) {
            return Ok(());
        }
    }
}

/// The entries of `%skip`.
pub(super) fn skips(cursor: &mut Cursor, declared: &mut Vec<TokenDeclaration>) -> Parsed<()> {
    while !cursor.is_done() {
        let mut name = None;
        if sees_definition(cursor) {
            name = Some(cursor.name("the skip's name")?);
            cursor.advance(1);
        }
        let mut skip = TokenDeclaration::new(Role::Skip, name, vec![spelling(cursor)?]);
        read_options(cursor, &mut skip)?;
        declared.push(skip);
        if sees_after(cursor) {
            let error = syntax_error(cursor.place(), "a skip cannot have `after`");
            return Err(error
                .help("skip the text everywhere, and make it a token `after` the others")
                .into());
        }
        if !cursor.eat_sign(',') && !cursor.sees_literal() && !sees_definition(cursor) {
            break;
        }
    }
    Ok(())
}

/// The entries of `%pattern`.
pub(super) fn parts(cursor: &mut Cursor, declared: &mut Vec<TokenDeclaration>) -> Parsed<()> {
    loop {
        let name = cursor.name("the pattern's name")?;
        cursor.sign('=')?;
        declared.push(TokenDeclaration::new(Role::Part, Some(name), vec![spelling(cursor)?]));
        cursor.eat_sign(',');
        if !sees_definition(cursor) {
            return Ok(());
        }
    }
}

/// What follows `%indentation`.
pub(super) fn indentation(
    cursor: &mut Cursor,
    declared: &mut Vec<TokenDeclaration>,
) -> Parsed<Indentation> {
    let mut token = |what: &str, display| {
        if cursor.sees_word("except", 0) || !cursor.sees_name(0) {
            let help = "it declares three tokens: `%indentation Newline Indent Dedent;`";
            return Err(cursor.expected(what).help(help).into());
        }
        let name = textless(cursor, declared, display);
        cursor.eat_sign(',');
        name
    };
    let newline = token("a name for the end of a line", "end of line")?;
    let indent = token("a name for the start of a block", "indented block")?;
    let dedent = token("a name for the end of a block", "end of block")?;

    let mut brackets = Vec::new();
    if cursor.eat_word("except") {
        while brackets.is_empty() || cursor.sees_atom() {
            brackets
                .push([cursor.atom("an opening bracket")?, cursor.atom("its closing bracket")?]);
            cursor.eat_sign(',');
        }
    }
    Ok(Indentation { newline, indent, dedent, brackets })
}

/// What follows `%implied`.
pub(super) fn implied(
    cursor: &mut Cursor,
    declared: &mut Vec<TokenDeclaration>,
) -> Parsed<Implied> {
    let name = textless(cursor, declared, "line break")?;
    let before = if cursor.eat_word("before") { cursor.atoms("a token")? } else { Vec::new() };
    Ok(Implied { name, before })
}

/// Declares a token without text, and gives its name. An `as` replaces `display`.
fn textless(
    cursor: &mut Cursor,
    declared: &mut Vec<TokenDeclaration>,
    display: &str,
) -> Parsed<Name> {
    let name = cursor.name("the token's name")?;
    let mut token = TokenDeclaration::new(Role::Textless, Some(name.clone()), Vec::new());
    token.display =
        Some(if cursor.eat_word("as") { display_name(cursor)? } else { display.into() });
    declared.push(token);
    Ok(name)
}

fn spelling(cursor: &mut Cursor) -> Parsed<Atom> {
    const WHAT: &str = r#"a literal such as `"if"` or a pattern such as `r"[0-9]+"`"#;
    if cursor.sees_literal() { cursor.atom(WHAT) } else { Err(cursor.expected(WHAT).into()) }
}

/// `as "name"` and `with function`, in either order.
fn read_options(cursor: &mut Cursor, token: &mut TokenDeclaration) -> Parsed<()> {
    loop {
        if token.display.is_none() && token.role == Role::Token && cursor.eat_word("as") {
            token.display = Some(display_name(cursor)?);
        } else if token.function.is_none() && cursor.eat_word("with") {
            token.function = Some(function(cursor)?);
        } else {
            return Ok(());
        }
    }
}

fn function(cursor: &mut Cursor) -> Parsed<Function> {
    let stops = |cursor: &Cursor| {
        cursor.sees_sign(',', 0)
            || cursor.sees_word("as", 0)
            || cursor.sees_group(Delimiter::Parenthesis, 0)
            || sees_after(cursor)
    };
    let path = cursor.rust::<syn::ExprPath>("the path of a function", stops)?.tokens;
    let Some(parentheses) = cursor.eat_group(Delimiter::Parenthesis) else {
        return Ok(Function { path, arguments: None });
    };
    let tokens = flatten(parentheses.stream());
    let mut inside = cursor.inside(parentheses, &tokens);
    let mut arguments = Vec::new();
    while !inside.is_done() {
        arguments.push(inside.name("the name of a `%param` or a `%state`")?);
        if !inside.is_done() {
            inside.sign(',')?;
        }
    }
    Ok(Function { path, arguments: Some(arguments) })
}

/// The tokens that follow `after`, up to the next option or entry.
fn predecessors(cursor: &mut Cursor) -> Parsed<Vec<Atom>> {
    let mut atoms = Vec::new();
    loop {
        atoms.push(cursor.atom("a token")?);
        cursor.eat_sign(',');
        let is_over = sees_option(cursor, 0) || sees_definition(cursor) || sees_rule(cursor);
        if is_over || !cursor.sees_atom() {
            return Ok(atoms);
        }
    }
}

/// Whether the option `after` comes next, and not a token or a function of that name.
fn sees_after(cursor: &Cursor) -> bool {
    let has_operand = matches!(cursor.peek(1), Some(TokenTree::Ident(_) | TokenTree::Literal(_)));
    let is_entry = sees_option(cursor, 1) || cursor.sees_sign('=', 2);
    cursor.sees_word("after", 0) && has_operand && !is_entry
}

fn sees_option(cursor: &Cursor, ahead: usize) -> bool {
    cursor.sees_word("as", ahead) || cursor.sees_word("with", ahead)
}

fn sees_definition(cursor: &Cursor) -> bool {
    cursor.sees_name(0) && cursor.sees_sign('=', 1)
}

/// A rule within a declaration means that the `;` is missing.
fn sees_rule(cursor: &Cursor) -> bool {
    cursor.sees_word("pub", 0) || cursor.sees_arrow(1) || cursor.sees_sign(':', 1)
}
