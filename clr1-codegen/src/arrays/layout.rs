//! Where each symbol's value is kept.

use std::collections::HashMap;

use clr1_core::pack::Values;
use clr1_core::{Grammar, Production, Symbol, Terminal};
use clr1_encoding::symbols::Storage;
use clr1_grammar::model::Model;
use clr1_grammar::program::{Build, Finish, Program, Type};

use super::unread::read_symbols;

pub struct Layout<'a> {
    grammar: &'a Grammar,
    program: &'a Program,
    /// The type on each stack. Each has its own, so that no value is wrapped in an enum of all.
    pub(crate) stacks: Vec<&'a Type>,
    terminals: Vec<Storage>,
    rules: Vec<Storage>,
    /// For each rule, whether a production of it has a rank. Lookahead must see those reduced.
    is_ranked: Vec<bool>,
}

/// Gives each type a stack when it first comes.
#[derive(Default)]
struct Stacks<'a> {
    types: Vec<&'a Type>,
    numbers: HashMap<&'a Type, u32>,
}

impl<'a> Stacks<'a> {
    fn storage_for(&mut self, value: &'a Type) -> Storage {
        if *value == Type::Unit {
            return Storage::Nowhere;
        }
        let number = self.numbers.entry(value).or_insert_with(|| {
            self.types.push(value);
            self.types.len() as u32 - 1
        });
        Storage::Stack(*number)
    }
}

impl<'a> Layout<'a> {
    pub(crate) fn new(model: &'a Model, program: &'a Program) -> Self {
        let grammar = &model.grammar;
        let read = read_symbols(model, program);
        let mut stacks = Stacks::default();
        let mut rules = Vec::new();
        for (rule, value) in grammar.rules().zip(&program.rule_types) {
            let is_read = read.contains(&rule.into());
            rules.push(if is_read { stacks.storage_for(value) } else { Storage::Nowhere });
        }
        let mut terminals = Vec::new();
        for (terminal, value) in grammar.terminals().zip(&program.terminal_types) {
            terminals.push(match value {
                Type::Unit => Storage::Nowhere,
                Type::Error => stacks.storage_for(value),
                _ if read.contains(&terminal.into()) => Storage::Tokens,
                _ => Storage::Nowhere,
            });
        }
        let has_rank = |&own: &Production| grammar.alternative(own).rank > 0;
        let is_ranked = |rule| grammar.productions_of(rule).iter().any(has_rank);
        let is_ranked = grammar.rules().map(is_ranked).collect();
        Layout { grammar, program, stacks: stacks.types, terminals, rules, is_ranked }
    }

    pub(crate) fn storage(&self, symbol: Symbol) -> Storage {
        match symbol {
            Symbol::Terminal(terminal) => self.terminals[terminal],
            Symbol::Nonterminal(rule) => self.rules[rule],
        }
    }

    /// The number of each stack, with its type.
    pub(crate) fn numbered_stacks(&self) -> impl Iterator<Item = (u32, &'a Type)> {
        (0..).zip(self.stacks.iter().copied())
    }

    /// Whether the production's value, if it has one, is already where it belongs, and no other.
    pub(crate) fn is_idle(&self, production: Production) -> bool {
        let alternative = self.grammar.alternative(production);
        let result = self.rules[alternative.rule];
        let mut kept = Storage::Nowhere;
        for &symbol in &alternative.symbols {
            match (kept, self.storage(symbol)) {
                (_, Storage::Nowhere) => {}
                (Storage::Nowhere, first) => kept = first,
                _ => return false,
            }
        }
        kept == result && only_selects(self.program.build(production), result != Storage::Nowhere)
    }
}

/// Whether the build runs no code and, if its value is kept, just picks that of one symbol.
fn only_selects(build: &Build, is_kept: bool) -> bool {
    let (parts, finish) = match build {
        Build::Symbol => return true,
        Build::Tail { .. } => return false,
        Build::Row { parts, finish, .. } => (parts, finish),
    };
    let picked = match finish {
        Finish::Action(_) => return false,
        _ if !is_kept => None,
        Finish::Select(items) if items.len() == 1 => Some(items[0]),
        _ => return false,
    };
    parts.iter().enumerate().all(|(index, part)| only_selects(part, picked == Some(index)))
}

impl Values for Layout<'_> {
    fn has_value(&self, terminal: Terminal) -> bool {
        matches!(self.terminals[terminal], Storage::Tokens)
    }

    fn passes_on(&self, production: Production) -> bool {
        matches!(self.grammar.alternative(production).symbols[..], [Symbol::Nonterminal(_)])
            && !self.grammar.is_start(production)
            && !self.is_ranked[self.grammar.alternative(production).rule]
            && self.is_idle(production)
    }
}
