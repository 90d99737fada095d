//! What the symbols of another notation are called in the grammar language.

use clr1_core::{Nonterminal, Symbol, Terminal};
use clr1_grammar::model::Model;
use clr1_grammar::spelling::{Unique, is_identifier, snake_case, type_name};
use clr1_grammar::syntax::AtomKind;

pub(super) struct Names {
    terminals: Vec<AtomKind>,
    rules: Vec<String>,
    /// Whether each terminal keeps its name, and so needs a `%token`.
    is_named: Vec<bool>,
}

impl Names {
    pub(super) fn new(model: &Model) -> Self {
        let grammar = &model.grammar;
        let mut taken = Unique::default();
        for reserved in ["error", "ε", "ϵ", "_"] {
            taken.reserve(reserved);
        }
        let mut names = Names { terminals: Vec::new(), rules: Vec::new(), is_named: Vec::new() };
        for terminal in grammar.terminals() {
            let name = grammar.name(terminal);
            let is_named =
                model.notation.follows_yacc() && is_identifier(name) && taken.reserve(name);
            names.is_named.push(is_named);
            names.terminals.push(match model.literal(terminal) {
                Some(text) if !is_named => AtomKind::Literal(text.to_owned()),
                _ => AtomKind::Name(name.to_owned()),
            });
        }
        let mut functions = Unique::default();
        for rule in grammar.rules() {
            let mut wish = wish(model, rule);
            // Each entry point gives its name, in snake case, to a function.
            while grammar.starts().contains(&rule) && !functions.reserve(&snake_case(&wish)) {
                wish.push('2');
            }
            names.rules.push(taken.take(&wish));
        }
        names
    }

    pub(super) fn of(&self, symbol: impl Into<Symbol>) -> AtomKind {
        match symbol.into() {
            Symbol::Terminal(terminal) => self.terminals[terminal].clone(),
            Symbol::Nonterminal(rule) => AtomKind::Name(self.rules[rule].clone()),
        }
    }

    pub(super) fn of_rule(&self, rule: Nonterminal) -> &str {
        &self.rules[rule]
    }

    pub(super) fn is_named(&self, terminal: Terminal) -> bool {
        self.is_named[terminal]
    }
}

/// A rule of yacc has the type `()`, and keeps its name if it can. Any other names a derived type.
fn wish(model: &Model, rule: Nonterminal) -> String {
    let plain = (model.grammar.name(rule))
        .replace("$@", "midrule_")
        .replace(['.', '-', ' '], "_")
        .replace('\'', "_prime")
        .replace(['<', '>'], "");
    if !model.notation.follows_yacc() {
        // The first may leave a `_` in place of a name that Rust keeps for itself.
        type_name(&type_name(&plain))
    } else if is_identifier(&plain) {
        plain
    } else {
        type_name(&plain)
    }
}
