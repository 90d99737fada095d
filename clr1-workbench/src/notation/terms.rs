//! Walks over the terms of a syntax tree.

use std::collections::HashMap;

use clr1_core::Symbol;
use clr1_grammar::model::{Model, RuleKind};
use clr1_grammar::syntax::{Atom, Term, TermKind};

/// Lets `change` alter each atom, in written order.
pub fn change_atoms(term: &mut Term, change: &mut dyn FnMut(&mut Atom)) {
    match &mut term.kind {
        TermKind::Atom(atom, arguments) => {
            change(atom);
            arguments.iter_mut().for_each(|argument| change_atoms(argument, change));
        }
        TermKind::Group(choices) => {
            choices.iter_mut().flatten().for_each(|part| change_atoms(part, change));
        }
        TermKind::Optional(inner) | TermKind::SameLine(inner) | TermKind::Omitted(inner) => {
            change_atoms(inner, change)
        }
        TermKind::Repeat { element, separator, .. } => {
            change_atoms(element, change);
            separator.iter_mut().for_each(|separator| change_atoms(separator, change));
        }
    }
}

/// The symbol of each atom, in a notation that names all its tokens.
pub struct SymbolsByName<'a>(HashMap<&'a str, Symbol>);

impl<'a> SymbolsByName<'a> {
    pub fn new(model: &'a Model) -> Self {
        let grammar = &model.grammar;
        let rules = grammar.rules().filter(|&rule| model.kind(rule) == RuleKind::Plain);
        let all = grammar.terminals().map(Symbol::from).chain(rules.map(Symbol::from));
        SymbolsByName(all.map(|symbol| (grammar.name(symbol), symbol)).collect())
    }

    /// The atom must be of the grammar that the model was lowered from.
    pub fn of(&self, atom: &Atom) -> Symbol {
        self.0[atom.kind.to_string().as_str()]
    }
}
