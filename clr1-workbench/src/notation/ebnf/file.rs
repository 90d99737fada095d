//! Reads a whole file.

use clr1_grammar::diagnostic::{Code, Diagnostic, has_errors};
use clr1_grammar::notation::Notation;
use clr1_grammar::place::File;
use clr1_grammar::syntax::{Grammar, Rule};

use super::rules::{self, Head, Names};
use super::style::Style;
use super::{doubts, lexer, parser};
use crate::notation::{terminals, textbook};

/// With `compact`, each character of a name on a right side is a symbol.
pub fn read(file: File, compact: bool, diagnostics: &mut Vec<Diagnostic>) -> Option<Grammar> {
    let mut lex = |style: &Style| {
        lexer::lex(file, style, compact).map_err(|error| diagnostics.push(*error)).ok()
    };
    // What is a comment or a class depends on the style, which a first reading shows.
    let guess = Style::of(&lex(&Style::default())?);
    let tokens = lex(&guess)?;
    let style = Style::of(&tokens);
    let heads = rules::split(&tokens, &style, diagnostics);
    let names = Names::of(&heads);
    let doubts = doubts::of(&heads, &style);
    let mut rules = Vec::new();
    for head in heads {
        if !rules.is_empty() && is_described(&head, file.text) {
            let message = format!("`{}` has only a comment, so it is a terminal", head.name.text);
            let warning = Diagnostic::warning(Code::Notation, head.name.place, message);
            diagnostics.push(warning.help("for an empty rule, write `ε`"));
            continue;
        }
        match parser::alternatives(&head, &style, &names, diagnostics) {
            Ok(alternatives) => rules.push(Rule::without_value(head.name, alternatives)),
            Err(error) => diagnostics.push(*error),
        }
    }
    if !has_errors(diagnostics) {
        diagnostics.extend(doubts);
        textbook::warn_of_compact_words(&rules, diagnostics);
    }
    terminals::declare(Notation::Ebnf, file.id, rules, diagnostics)
}

/// Whether a rule is given in prose, as Go's `letter = /* any letter */ .` is.
fn is_described(head: &Head, text: &str) -> bool {
    let rest = lexer::nearby(&text[head.arrow.place.bytes().end..]).trim_start().to_lowercase();
    head.body.is_empty()
        && (rest.starts_with("/*") || rest.starts_with("(*"))
        && !["empty", "nothing", "epsilon", "ε"].iter().any(|word| rest.contains(word))
}
