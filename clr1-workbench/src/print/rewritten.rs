//! Writes a rewritten grammar, so that it can be read again.

use std::collections::HashSet;

use clr1_core::{Grammar, Nonterminal, Symbol, Terminal};
use clr1_grammar::Loaded;
use clr1_grammar::model::Model;
use clr1_grammar::notation::Notation;
use clr1_grammar::spelling::{Unique, camel_case, is_identifier, quoted, type_name};
use clr1_grammar::syntax::{self, Alternative, Atom, Keyword, Name, Rule, Term};

use super::clr1::{self, Layout, compact_rule};
use crate::notation::textbook::reads_as;
use crate::text::escape;

/// How each symbol is written.
struct Words {
    terminals: Vec<String>,
    rules: Vec<String>,
}

impl Words {
    /// The symbols of each production of the rule.
    fn sides(&self, grammar: &Grammar, rule: Nonterminal) -> Vec<Vec<&str>> {
        let word = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(terminal) => self.terminals[terminal].as_str(),
            Symbol::Nonterminal(rule) => self.rules[rule].as_str(),
        };
        let productions = grammar.productions_of(rule).iter();
        productions
            .map(|&own| grammar.alternative(own).symbols.iter().map(word).collect())
            .collect()
    }

    /// The rules, as textbook notation and EBNF write them.
    fn lines(&self, grammar: &Grammar) -> String {
        let mut text = String::new();
        for rule in grammar.rules() {
            let join =
                |side: Vec<&str>| if side.is_empty() { "ε".to_owned() } else { side.join(" ") };
            let sides: Vec<_> = self.sides(grammar, rule).into_iter().map(join).collect();
            text += &compact_rule(&self.rules[rule], &sides);
            text.push('\n');
        }
        text
    }
}

/// Whether the name would be read as several symbols.
fn falls_apart(name: &str, compact: bool) -> bool {
    let is_bracketed = name.starts_with('<') && name.ends_with('>');
    compact && !is_bracketed && name.trim_end_matches('\'').chars().count() > 1
}

/// A rewrite puts its prime after the `>`.
fn bracketed(name: &str) -> String {
    format!("<{}>", name.replace(['<', '>'], ""))
}

/// `model` is what the grammar was made from. With `compact`, it is to be read that way.
pub fn textbook(grammar: &Grammar, model: &Model, compact: bool) -> String {
    let rules: Vec<_> = grammar.rules().map(|rule| grammar.name(rule).to_owned()).collect();
    let mut taken: HashSet<_> =
        grammar.terminals().map(|terminal| grammar.name(terminal)).collect();
    taken.extend(rules.iter().map(String::as_str));
    // A yacc rule may be called `epsilon`.
    let readable = |name: &String| match name {
        _ if falls_apart(name, compact) => bracketed(name),
        _ if reads_as(name, name) => name.clone(),
        _ => format!("<rule {name}>"),
    };
    let terminals = grammar.terminals().map(|terminal| {
        let name = escape::terminal(grammar.name(terminal));
        let text = &escape::terminal(
            model.literal(terminal).filter(|_| name.starts_with(['\'', '"'])).unwrap_or(&name),
        );
        let text = text.as_str();
        let bare = Some(text.to_owned())
            .filter(|_| (text == name || !taken.contains(text)) && !falls_apart(text, compact));
        let mut words = bare.into_iter().chain([
            format!("'{text}'"),
            format!("\"{text}\""),
            format!("“{text}”"),
        ]);
        words
            .find(|word| terminal == grammar.end() || reads_as(word, text))
            .unwrap_or(name.replace(char::is_whitespace, "_"))
    });
    Words { terminals: terminals.collect(), rules: rules.iter().map(readable).collect() }
        .lines(grammar)
}

/// Plain productions that EBNF reads as they are: each terminal but a word has quotes.
pub fn ebnf(grammar: &Grammar, model: &Model, compact: bool) -> String {
    // ISO's names have spaces without brackets.
    let rule_name = |rule| match grammar.name(rule) {
        name if name.contains(['<', ' ']) || falls_apart(name, compact) => bracketed(name),
        name => name.to_owned(),
    };
    let terminal = |terminal| {
        let name = grammar.name(terminal);
        let text = model.literal(terminal).unwrap_or(name);
        match text {
            _ if terminal == grammar.end()
                || text == name && is_identifier(name) && !falls_apart(name, compact) =>
            {
                name.to_owned()
            }
            "\n" | "\r" | "\t" | "\\" => quoted(text),
            _ if text.contains('\'') => format!("\"{text}\""),
            _ => format!("'{text}'"),
        }
    };
    let terminals = grammar.terminals().map(terminal).collect();
    Words { terminals, rules: grammar.rules().map(rule_name).collect() }.lines(grammar)
}

/// With the tokens of `loaded`, which this grammar was made from and whose text is `source`, but
/// with no types or actions.
pub fn clr1(grammar: &Grammar, loaded: &Loaded, source: &str) -> String {
    let model = &loaded.model;
    let terminals = grammar.terminals().map(|terminal| grammar.name(terminal).to_owned()).collect();
    let words = Words { terminals, rules: identifiers(grammar) };
    // A terminal's name is already as the grammar language writes it.
    let name = |word: &str| Name::new(word, model.place());

    let mut rewritten = syntax::Grammar::new(Notation::Clr1, loaded.syntax.file);
    for rule in grammar.rules() {
        let alternative = |side: Vec<&str>| {
            let terms = side.into_iter().map(|word| Term::from(name(word).atom()));
            Alternative::new(terms.collect(), model.place())
        };
        let alternatives = words.sides(grammar, rule).into_iter().map(alternative).collect();
        let is_public = grammar.starts().contains(&rule);
        rewritten
            .rules
            .push(Rule { is_public, ..Rule::new(name(&words.rules[rule]), alternatives) });
    }

    // A token that a rewrite has dropped can no longer be named.
    let used: HashSet<_> =
        grammar.written().flat_map(|own| &grammar.alternative(own).symbols).collect();
    let if_used = |terminal: Terminal| -> Option<Atom> {
        used.contains(&Symbol::from(terminal)).then(|| name(&words.terminals[terminal]).atom())
    };
    let token_rules = model.lexicon.iter().flat_map(|lexicon| &lexicon.rules);
    let contextual = token_rules.filter(|rule| rule.is_contextual).filter_map(|rule| rule.terminal);
    rewritten.contextual = contextual.filter_map(if_used).collect();
    rewritten.sync = model.sync.iter().copied().filter_map(if_used).collect();
    clr1::grammar(&rewritten, &token_declarations(&loaded.syntax, source), Layout::Compact)
}

/// The declarations that say what the tokens are, and the algorithm, as they were written.
fn token_declarations(syntax: &syntax::Grammar, source: &str) -> String {
    let mut text = String::new();
    for declaration in &syntax.declarations {
        let end = match declaration.keyword {
            Keyword::Token | Keyword::Skip | Keyword::IgnoreCase | Keyword::Algorithm => ";\n",
            Keyword::Extern => "\n",
            _ => continue,
        };
        text += &source[declaration.place.bytes()];
        text += end;
    }
    text
}

/// A name for each rule. Without their types, two rules must not derive one.
fn identifiers(grammar: &Grammar) -> Vec<String> {
    let mut taken = Unique::default();
    for symbol in grammar.terminals().map(Symbol::from).chain(grammar.rules().map(Symbol::from)) {
        taken.reserve(grammar.name(symbol));
    }
    let mut types = Unique::default();
    let identifier = |rule| {
        let name = grammar.name(rule);
        if is_identifier(name) && types.reserve(&type_name(name)) {
            return name.to_owned();
        }
        let wish = camel_case(&name.replace('\'', " Rest"));
        loop {
            let name = taken.take(&wish);
            if types.reserve(&name) {
                return name;
            }
        }
    };
    grammar.rules().map(identifier).collect()
}
