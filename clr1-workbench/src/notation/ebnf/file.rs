//! Reads a whole file.

use clr1_grammar::diagnostic::{Diagnostic, has_errors};
use clr1_grammar::notation::Notation;
use clr1_grammar::place::File;
use clr1_grammar::syntax::{Grammar, Rule};

use super::errors::Parsed;
use super::lexer::lex;
use super::rules::{self, RuleNames, Statement};
use super::style::Style;
use super::text::nearby;
use super::tokens::Token;
use super::{doubts, parser};
use crate::notation::messages::doubt;
use crate::notation::{terminals, textbook};

/// With `compact`, each character of a name on a right side is a symbol.
pub fn read(file: File, compact: bool, diagnostics: &mut Vec<Diagnostic>) -> Option<Grammar> {
    let tokens = match tokens(file, compact) {
        Ok(tokens) => tokens,
        Err(error) => {
            diagnostics.push(*error);
            return None;
        }
    };
    let style = Style::of(&tokens);
    let statements = rules::split(&tokens, &style, diagnostics);
    let names = RuleNames::of(&statements);
    let mut rules = Vec::new();
    for statement in &statements {
        let name = &statement.name;
        if !rules.is_empty() && is_described(statement, file.text) {
            let message = format!("`{}` has only a comment, so it is a terminal", name.text);
            diagnostics.push(doubt(name.place, message, "for an empty rule, write `ε`"));
            continue;
        }
        match parser::alternatives(statement, &style, &names, diagnostics) {
            Ok(alternatives) => rules.push(Rule::without_value(name.clone(), alternatives)),
            Err(error) => diagnostics.push(*error),
        }
    }
    if !has_errors(diagnostics) {
        diagnostics.extend(doubts::of(&statements, &style));
        textbook::warn_of_compact_words(&rules, diagnostics);
    }
    terminals::declare(Notation::Ebnf, file.id, rules, diagnostics)
}

/// What is a comment or a class depends on the style, which a first reading shows.
fn tokens(file: File, compact: bool) -> Parsed<Vec<Token>> {
    let first_reading = lex(file, &Style::default(), compact)?;
    lex(file, &Style::of(&first_reading), compact)
}

/// Whether a rule is given in prose, as Go's `letter = /* any letter */ .` is.
fn is_described(statement: &Statement, text: &str) -> bool {
    let after_arrow = &text[statement.arrow.place.bytes().end..];
    let rest = nearby(after_arrow).trim_start().to_lowercase();
    statement.body.is_empty()
        && (rest.starts_with("/*") || rest.starts_with("(*"))
        && !["empty", "nothing", "epsilon", "ε"].iter().any(|word| rest.contains(word))
}
