//! The scanner's rules, from the tokens that are declared and those that are written in rules.

use clr1_core::Terminal;

use super::symbols::{Symbols, TokenSource};
use crate::diagnostic::Diagnostic;
use crate::program::Program;
use crate::scanner::{Lexicon, Matcher, TokenRule};
use crate::syntax::{Atom, AtomKind, Keyword};

pub(super) fn lower(
    symbols: &Symbols,
    program: &mut Program,
    diagnostics: &mut Vec<Diagnostic>,
) -> Lexicon {
    let mut rules = Vec::new();
    // Declared patterns rank before those that are written in rules.
    for (declaration, terminal) in symbols.declarations() {
        let function = declaration.function.as_ref().map(|path| {
            program.functions.push(path.clone());
            program.functions.len() as u32 - 1
        });
        for spelling in &declaration.spellings {
            let mut rule = TokenRule { function, ..plain_rule(spelling, terminal) };
            if let Some(name) = &declaration.name {
                rule.name.clone_from(&name.text);
            }
            rules.push(rule);
        }
    }
    for (terminal, token) in symbols.terminals() {
        if let TokenSource::Inline(atom) = token.source {
            rules.push(plain_rule(atom, Some(terminal)));
        }
    }

    let contextual = symbols.terminals_named(&symbols.syntax.contextual, diagnostics);
    for rule in &mut rules {
        rule.is_contextual = rule.terminal.is_some_and(|own| contextual.contains(&own));
    }
    Lexicon {
        rules,
        ignore_case: symbols.ignores_case,
        skips_white_space: symbols.syntax.declaration(Keyword::Skip).is_none(),
    }
}

/// A rule that is named by its spelling. A bare word is its own literal.
fn plain_rule(spelling: &Atom, terminal: Option<Terminal>) -> TokenRule {
    let name = spelling.kind.to_string();
    let matcher = match &spelling.kind {
        AtomKind::Pattern(text) => Matcher::Pattern(text.clone()),
        AtomKind::Literal(text) => Matcher::Literal(text.clone()),
        AtomKind::Name(_) | AtomKind::End => Matcher::Literal(name.clone()),
    };
    let place = spelling.place;
    TokenRule { name, matcher, terminal, is_contextual: false, function: None, place }
}
