//! Writes a rewritten grammar, so that it can be read again.
//!
//! Each function takes the grammar after the rewrites, and the one that it was made from. With
//! `compact`, the text is to be read with each character as a symbol.

use std::collections::HashSet;

use clr1_core::{Grammar, Nonterminal, Symbol, Terminal};
use clr1_grammar::Loaded;
use clr1_grammar::model::Model;
use clr1_grammar::notation::Notation;
use clr1_grammar::spelling::{Unique, camel_case, is_identifier, quoted, type_name, unquoted};
use clr1_grammar::syntax::{self, Alternative, Atom, Keyword, Name, Rule, Term, TokenDeclaration};

use super::clr1::{self, Layout, compact_rule};
use crate::notation::textbook::reads_as;
use crate::text::escape;

/// How each symbol is written.
struct Words {
    terminals: Vec<String>,
    rules: Vec<String>,
}

impl Words {
    fn of(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal],
            Symbol::Nonterminal(rule) => &self.rules[rule],
        }
    }

    /// The words of each production of the rule.
    fn right_sides(&self, grammar: &Grammar, rule: Nonterminal) -> Vec<Vec<&str>> {
        let mut right_sides = Vec::new();
        for &production in grammar.productions_of(rule) {
            let symbols = &grammar.alternative(production).symbols;
            right_sides.push(symbols.iter().map(|&symbol| self.of(symbol)).collect());
        }
        right_sides
    }

    /// The rules, as textbook notation and EBNF write them.
    fn lines(&self, grammar: &Grammar) -> String {
        let join =
            |words: Vec<&str>| if words.is_empty() { "ε".to_owned() } else { words.join(" ") };
        let mut text = String::new();
        for rule in grammar.rules() {
            let right_sides: Vec<_> =
                self.right_sides(grammar, rule).into_iter().map(join).collect();
            text += &compact_rule(&self.rules[rule], &right_sides);
            text.push('\n');
        }
        text
    }
}

/// Those of all terminals and rules.
fn names(grammar: &Grammar) -> impl Iterator<Item = &str> {
    let terminals = grammar.terminals().map(|terminal| grammar.name(terminal));
    terminals.chain(grammar.rules().map(|rule| grammar.name(rule)))
}

/// Whether the name would be read as several symbols.
fn falls_apart(name: &str, compact: bool) -> bool {
    let is_bracketed = name.starts_with('<') && name.ends_with('>');
    compact && !is_bracketed && name.trim_end_matches('\'').chars().count() > 1
}

/// The name in one pair of angle brackets. A rewrite has put its prime after the `>`.
fn bracketed(name: &str) -> String {
    format!("<{}>", name.replace(['<', '>'], ""))
}

pub fn textbook(grammar: &Grammar, model: &Model, compact: bool) -> String {
    let taken: HashSet<&str> = names(grammar).collect();
    let terminal = |terminal| textbook_terminal(grammar, terminal, model, &taken, compact);
    let words = Words {
        terminals: grammar.terminals().map(terminal).collect(),
        rules: grammar.rules().map(|rule| textbook_rule(grammar.name(rule), compact)).collect(),
    };
    words.lines(grammar)
}

fn textbook_rule(name: &str, compact: bool) -> String {
    if falls_apart(name, compact) {
        bracketed(name)
    } else if reads_as(name, name) {
        name.to_owned()
    } else {
        // A yacc rule may be called `epsilon`.
        format!("<rule {name}>")
    }
}

/// The plainest word that is read as this terminal. `taken` has the names of all symbols.
fn textbook_terminal(
    grammar: &Grammar,
    terminal: Terminal,
    model: &Model,
    taken: &HashSet<&str>,
    compact: bool,
) -> String {
    let name = escape::terminal(grammar.name(terminal));
    if terminal == grammar.end() {
        return name;
    }
    let literal = if unquoted(&name) != name { model.literal(terminal) } else { None };
    let text = escape::terminal(literal.unwrap_or(&name));
    let is_name_of_another = text != name && taken.contains(text.as_str());
    if !is_name_of_another && !falls_apart(&text, compact) && reads_as(&text, &text) {
        return text;
    }
    for word in [format!("'{text}'"), format!("\"{text}\""), format!("“{text}”")] {
        if reads_as(&word, &text) {
            return word;
        }
    }
    name.replace(char::is_whitespace, "_")
}

/// Plain productions that EBNF reads as they are.
pub fn ebnf(grammar: &Grammar, model: &Model, compact: bool) -> String {
    let terminal = |terminal| ebnf_terminal(grammar, terminal, model, compact);
    let words = Words {
        terminals: grammar.terminals().map(terminal).collect(),
        rules: grammar.rules().map(|rule| ebnf_rule(grammar.name(rule), compact)).collect(),
    };
    words.lines(grammar)
}

fn ebnf_rule(name: &str, compact: bool) -> String {
    // ISO's names have spaces without brackets.
    if name.contains(['<', ' ']) || falls_apart(name, compact) {
        bracketed(name)
    } else {
        name.to_owned()
    }
}

/// Each terminal but a word has quotes.
fn ebnf_terminal(grammar: &Grammar, terminal: Terminal, model: &Model, compact: bool) -> String {
    let name = grammar.name(terminal);
    let text = model.literal(terminal).unwrap_or(name);
    let is_word = text == name && is_identifier(name) && !falls_apart(name, compact);
    if is_word || terminal == grammar.end() {
        name.to_owned()
    } else if matches!(text, "\n" | "\r" | "\t" | "\\") {
        quoted(text)
    } else if text.contains('\'') {
        format!("\"{text}\"")
    } else {
        format!("'{text}'")
    }
}

/// With the tokens of `loaded`, whose text is `source`, but with no types or actions.
pub fn clr1(grammar: &Grammar, loaded: &Loaded, source: &str) -> String {
    let model = &loaded.model;
    // A terminal's name is already as the grammar language writes it.
    let terminals = grammar.terminals().map(|terminal| grammar.name(terminal).to_owned()).collect();
    let words = Words { terminals, rules: identifiers(grammar) };

    let token_rules = model.lexicon.iter().flat_map(|lexicon| &lexicon.rules);
    let contextual = token_rules.filter(|rule| rule.is_contextual && !rule.is_verbatim);
    let verbatim = model.lexicon.iter().flat_map(|lexicon| lexicon.verbatim());
    let rewritten = syntax::Grammar {
        rules: grammar.rules().map(|rule| clr1_rule(grammar, rule, &words, model)).collect(),
        contextual: still_used(grammar, contextual.filter_map(|rule| rule.terminal), model),
        verbatim: still_used(grammar, verbatim, model),
        sync: still_used(grammar, model.sync.iter().copied(), model),
        ..syntax::Grammar::new(Notation::Clr1, loaded.syntax.file)
    };
    clr1::grammar(&rewritten, &token_declarations(&loaded.syntax, source), Layout::Compact)
}

fn clr1_rule(grammar: &Grammar, rule: Nonterminal, words: &Words, model: &Model) -> Rule {
    let name = |word: &str| Name::new(word, model.place());
    let mut alternatives = Vec::new();
    for right_side in words.right_sides(grammar, rule) {
        let terms = right_side.into_iter().map(|word| Term::from(name(word).atom()));
        alternatives.push(Alternative::new(terms.collect(), model.place()));
    }
    let is_public = grammar.starts().contains(&rule);
    Rule { is_public, ..Rule::new(name(&words.rules[rule]), alternatives) }
}

/// Without the tokens that a rewrite has dropped, which a declaration cannot name.
fn still_used(
    grammar: &Grammar,
    terminals: impl Iterator<Item = Terminal>,
    model: &Model,
) -> Vec<Atom> {
    let used: HashSet<&Symbol> =
        grammar.written().flat_map(|own| &grammar.alternative(own).symbols).collect();
    let kept = terminals.filter(|&terminal| used.contains(&Symbol::from(terminal)));
    kept.map(|terminal| Name::new(grammar.name(terminal), model.place()).atom()).collect()
}

/// The declarations that say what the tokens are, and the algorithm, as they were written.
fn token_declarations(syntax: &syntax::Grammar, source: &str) -> String {
    let takes_arguments = |token: &TokenDeclaration| {
        token.function.as_ref().is_some_and(|own| own.arguments.is_some())
    };
    let needs_parameters = syntax.tokens.iter().any(takes_arguments);
    let mut text = String::new();
    for declaration in &syntax.declarations {
        let end = match declaration.keyword {
            // It may name a token that is gone, so it is written anew.
            Keyword::Contextual | Keyword::Verbatim => continue,
            Keyword::Param if needs_parameters => ";\n",
            Keyword::Extern => "\n",
            keyword if keyword.is_for_scanner() || keyword == Keyword::Algorithm => ";\n",
            _ => continue,
        };
        text += &source[declaration.place.bytes()];
        text += end;
    }
    text
}

/// A name for each rule. The rules get derived types, and no two of those may have the same name.
fn identifiers(grammar: &Grammar) -> Vec<String> {
    let mut taken = Unique::default();
    for name in names(grammar) {
        taken.reserve(name);
    }
    let mut types = Unique::default();
    let mut identifiers = Vec::new();
    for name in grammar.rules().map(|rule| grammar.name(rule)) {
        if is_identifier(name) && types.reserve(&type_name(name)) {
            identifiers.push(name.to_owned());
            continue;
        }
        let wish = camel_case(&name.replace('\'', " Rest"));
        let mut identifier = taken.take(&wish);
        while !types.reserve(&identifier) {
            identifier = taken.take(&wish);
        }
        identifiers.push(identifier);
    }
    identifiers
}
