//! The scanner's rules, from the tokens that are declared and those that are written in rules.

use std::collections::HashMap;

use clr1_core::Terminal;

use super::functions;
use super::symbols::{Symbols, TokenSource};
use crate::diagnostic::{Code, Diagnostic};
use crate::program::Program;
use crate::scanner::{Implied, Indentation, Lexicon, Matcher, NamedPattern, TokenRule};
use crate::syntax::{self, Atom, AtomKind, Keyword, Name, Role};

pub(super) fn lower(
    symbols: &Symbols,
    program: &mut Program,
    diagnostics: &mut Vec<Diagnostic>,
) -> Lexicon {
    let syntax = symbols.syntax;
    functions::declare_states(syntax, program, diagnostics);
    // Declared patterns rank before those that are written in rules.
    let mut rules = declared_rules(symbols, program, diagnostics);
    for (terminal, token) in symbols.terminals() {
        if let TokenSource::Inline(atom) = token.source {
            rules.push(plain_rule(atom, Some(terminal)));
        }
    }

    let contextual = with_text(symbols, &syntax.contextual, diagnostics);
    let verbatim = with_text(symbols, &syntax.verbatim, diagnostics);
    for rule in &mut rules {
        let Some(terminal) = rule.terminal else { continue };
        rule.is_verbatim = verbatim.contains(&terminal);
        rule.is_contextual = rule.is_verbatim || contextual.contains(&terminal);
    }
    Lexicon {
        rules,
        named: named_patterns(symbols, diagnostics),
        ignore_case: symbols.ignores_case,
        skips_white_space: syntax.declaration(Keyword::Skip).is_none(),
        reads_bytes: program.reads_bytes,
        indentation: syntax
            .indentation
            .as_ref()
            .and_then(|own| indentation(own, symbols, diagnostics)),
        implied: syntax.implied.as_ref().and_then(|own| implied(own, symbols, diagnostics)),
    }
}

fn declared_rules(
    symbols: &Symbols,
    program: &mut Program,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<TokenRule> {
    let mut rules = Vec::new();
    for (declaration, terminal) in symbols.declarations() {
        if declaration.role == Role::Part {
            continue;
        }
        let written = declaration.function.as_ref();
        let function = written.map(|own| functions::add(own, symbols.syntax, program, diagnostics));
        let after = symbols.terminals_named(&declaration.after, diagnostics);
        for spelling in &declaration.spellings {
            let mut rule = plain_rule(spelling, terminal);
            rule.function = function;
            rule.may_decline = written.is_some_and(|own| own.arguments.is_some());
            rule.after.clone_from(&after);
            if let Some(name) = &declaration.name {
                rule.name.clone_from(&name.text);
            }
            rules.push(rule);
        }
    }
    rules
}

/// A rule that is named by its spelling.
fn plain_rule(spelling: &Atom, terminal: Option<Terminal>) -> TokenRule {
    TokenRule::new(spelling.kind.to_string(), matcher(spelling), terminal, spelling.place)
}

/// A bare word is its own literal.
fn matcher(spelling: &Atom) -> Matcher {
    match &spelling.kind {
        AtomKind::Pattern(text) => Matcher::Pattern(text.clone()),
        AtomKind::Literal(text) => Matcher::Literal(text.clone()),
        AtomKind::Bytes(bytes) => Matcher::Bytes(bytes.clone()),
        AtomKind::Name(_) | AtomKind::End => Matcher::Literal(spelling.kind.to_string()),
    }
}

/// Tokens, skips and parts share their names, since a pattern can use each.
fn named_patterns(symbols: &Symbols, diagnostics: &mut Vec<Diagnostic>) -> Vec<NamedPattern> {
    let mut named = Vec::new();
    let mut places = HashMap::new();
    for (declaration, _) in symbols.declarations() {
        let Some(Name { text, place }) = &declaration.name else { continue };
        if let Some(first) = places.insert(text, *place) {
            diagnostics.push(Diagnostic::duplicate(&format!("name `{text}`"), *place, first));
        } else if let Some(spelling) = declaration.spellings.first() {
            named.push(NamedPattern {
                name: text.clone(),
                matcher: matcher(spelling),
                is_part: declaration.role == Role::Part,
                place: spelling.place,
            });
        }
    }
    named
}

/// The terminals of these atoms, each of which must be one that the scanner matches.
fn with_text(
    symbols: &Symbols,
    atoms: &[Atom],
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Terminal> {
    let mut terminals = Vec::new();
    for atom in atoms {
        let Some(terminal) = symbols.terminal_named(atom, diagnostics) else { continue };
        match symbols.source(terminal) {
            Some(TokenSource::Declared(token)) if token.role == Role::Textless => {
                let message = format!("`{}` has no text, so it cannot stand here", atom.kind);
                diagnostics.push(Diagnostic::error(Code::Misuse, atom.place, message));
            }
            _ => terminals.push(terminal),
        }
    }
    terminals
}

/// `None` if the name is taken, which has been reported.
fn textless(name: &Name, symbols: &Symbols) -> Option<Terminal> {
    let mut declarations = symbols.declarations();
    let is_own = |declared: &Name| declared.text == name.text;
    declarations
        .find(|(own, _)| own.role == Role::Textless && own.name.as_ref().is_some_and(is_own))?
        .1
}

fn indentation(
    written: &syntax::Indentation,
    symbols: &Symbols,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Indentation> {
    let mut openers = Vec::new();
    let mut closers = Vec::new();
    for pair in &written.brackets {
        let [opener, closer] = with_text(symbols, pair, diagnostics)[..] else { continue };
        openers.push(opener);
        closers.push(closer);
        for (atom, terminal) in pair.iter().zip([opener, closer]) {
            if openers.contains(&terminal) && closers.contains(&terminal) {
                let message = format!("`{}` cannot both open and close brackets", atom.kind);
                let error = Diagnostic::error(Code::Misuse, atom.place, message);
                diagnostics.push(error.help("for the text between quotes, use `%verbatim`"));
                break;
            }
        }
    }
    Some(Indentation {
        newline: textless(&written.newline, symbols)?,
        indent: textless(&written.indent, symbols)?,
        dedent: textless(&written.dedent, symbols)?,
        openers,
        closers,
        place: written.newline.place,
    })
}

fn implied(
    written: &syntax::Implied,
    symbols: &Symbols,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Implied> {
    let before = with_text(symbols, &written.before, diagnostics);
    Some(Implied { terminal: textless(&written.name, symbols)?, before })
}
