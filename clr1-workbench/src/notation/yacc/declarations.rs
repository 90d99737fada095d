//! Reads the `%` declarations.

use clr1_core::Algorithm;
use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::place::Place;
use clr1_grammar::syntax::{Atom, Declaration, Keyword, Level, Name};

use super::directives::Directive;
use super::lexer::{Kind, Lexeme};
use super::reader::{Reader, Role, expect};

impl Reader<'_> {
    /// After its directive, which is `word` and stands at `place`.
    pub(super) fn declaration(&mut self, directive: Directive, word: &str, place: Place) {
        match directive {
            Directive::Token => {
                self.symbols(Role::Token);
            }
            Directive::Level(associativity) => {
                let names = self.symbols(Role::Token);
                let last = names.last().map_or(place, |name| name.place);
                self.note_declaration(Keyword::Level(associativity), place, last);
                self.draft.add_level(Level { associativity, names }, self.diagnostics);
            }
            Directive::Start => {
                for start in self.symbols(Role::Any) {
                    self.draft.add_start(start);
                }
            }
            Directive::Nonterminal => {
                for lexeme in self.rest_of_declaration() {
                    if let Kind::Name(name) = &lexeme.kind {
                        self.draft.declared_rules.push(Name::new(name, lexeme.place));
                    }
                }
            }
            _ => self.setting(directive, word, place),
        }
    }

    /// Notes where one stands that a cure may have to change. `last` is its last word.
    fn note_declaration(&mut self, keyword: Keyword, keyword_place: Place, last: Place) {
        let place = keyword_place.to(last);
        self.draft.grammar.declarations.push(Declaration { keyword, keyword_place, place });
    }

    /// The symbols up to the end of the declaration, without their types and numbers.
    fn symbols(&mut self, role: Role) -> Vec<Atom> {
        let mut symbols = Vec::new();
        while !self.sees_end_of_declaration() {
            if let Some(symbol) = self.symbol(role) {
                symbols.push(symbol);
                continue;
            }
            if !matches!(self.peek(0), Some(Kind::Tag | Kind::Number(_))) {
                self.fail(Code::Syntax, self.place(), "expected a symbol");
            }
            self.advance();
        }
        symbols
    }

    /// A declaration that names no symbols, or none that matter.
    fn setting(&mut self, directive: Directive, word: &str, place: Place) {
        let arguments = self.rest_of_declaration();
        match directive {
            Directive::Expect(kind) => match *arguments {
                [Lexeme { kind: Kind::Number(count), .. }] => {
                    expect(&mut self.draft.grammar.expectation, kind, count, place);
                }
                _ => self.fail_without_number(word, place),
            },
            Directive::Define => {
                if let [Lexeme { kind: Kind::Name(variable), .. }, value @ ..] = arguments {
                    let last = value.last().map_or(place, |lexeme| lexeme.place);
                    self.define(variable, value_of(value), place, last);
                }
            }
            Directive::Skeleton => {
                if let [Lexeme { kind: Kind::Text { value, .. }, .. }] = arguments
                    && value.contains("glr")
                {
                    self.draft.grammar.lookahead = Some(place);
                }
            }
            Directive::DefaultLevels => self.draft.needs_explicit_levels = false,
            Directive::NoDefaultLevels => self.draft.needs_explicit_levels = true,
            Directive::Glr => self.draft.grammar.lookahead = Some(place),
            Directive::Harmless => {}
            _ => {
                let message = format!("`%{word}` is not a declaration that clr1 knows");
                self.fail(Code::Unsupported, place, message);
            }
        }
    }

    fn define(&mut self, variable: &str, value: &str, place: Place, last: Place) {
        match variable.replace('_', "-").as_str() {
            "lr.type" => match algorithm(value) {
                Some(algorithm) => {
                    self.draft.algorithm = algorithm;
                    self.note_declaration(Keyword::Algorithm, place, last);
                }
                None => {
                    let message = "`lr.type` must be `lalr`, `ielr` or `canonical-lr`";
                    self.fail(Code::Unsupported, place, message);
                }
            },
            "lr.keep-unreachable-state" | "lr.keep-unreachable-states"
                if matches!(value, "" | "true") =>
            {
                self.draft.keeps_unreachable_states = true;
                let message = format!("`{variable}` is ignored");
                self.diagnostics.push(Diagnostic::warning(Code::Unsupported, place, message).note(
                    "clr1 drops the states that precedence makes unreachable, and their \
                     conflicts; the language is the same",
                ));
            }
            _ => {}
        }
    }
}

/// What `%define` gives its variable: a word that is bare, in quotes or in braces.
fn value_of(lexemes: &[Lexeme]) -> &str {
    let [only] = lexemes else { return "" };
    match &only.kind {
        Kind::Name(value) | Kind::Text { value, .. } | Kind::Code(value) => value.trim(),
        _ => "",
    }
}

fn algorithm(lr_type: &str) -> Option<Algorithm> {
    match lr_type {
        "lalr" => Some(Algorithm::Lalr),
        "ielr" => Some(Algorithm::Ielr),
        "canonical-lr" => Some(Algorithm::Canonical),
        "lr(0)" => Some(Algorithm::Lr0),
        _ => None,
    }
}
