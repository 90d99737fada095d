//! Finds the tokens and lists whose values nothing reads, such as a separator that is a pattern.
//!
//! They are not kept. That saves work, and recovery can insert one without losing what is around it.

use std::collections::HashSet;

use clr1_core::{Nonterminal, Symbol};

use clr1_grammar::model::{Model, RuleKind};
use clr1_grammar::program::{Build, Finish, Program};

/// The symbols whose values are read, and all rules that the user wrote.
pub(super) fn read_symbols(model: &Model, program: &Program) -> HashSet<Symbol> {
    let grammar = &model.grammar;
    let reads = |rule: Nonterminal, is_read: bool| {
        let mut found = Vec::new();
        for &production in grammar.productions_of(rule) {
            let mut symbols = grammar.alternative(production).symbols.iter().copied();
            let build = &program.builds[production.index() - 1];
            visit(program, build, is_read, &mut |is_read| {
                found.extend(symbols.next().filter(|_| is_read));
            });
        }
        found
    };
    // An unread list may still run inlined actions, which read their arguments.
    let mut pending: Vec<Symbol> = (grammar.rules())
        .flat_map(|rule| match model.kind(rule) {
            RuleKind::List => reads(rule, false),
            _ => vec![rule.into()],
        })
        .collect();
    let mut read = HashSet::new();
    while let Some(symbol) = pending.pop() {
        if read.insert(symbol)
            && let Symbol::Nonterminal(rule) = symbol
        {
            pending.extend(reads(rule, true));
        }
    }
    read
}

/// Says of each symbol of the build, in order, whether its value is read.
fn visit(program: &Program, build: &Build, is_read: bool, symbol: &mut dyn FnMut(bool)) {
    let Build::Row { parts, finish } = build else { return symbol(is_read) };
    for (index, part) in parts.iter().enumerate() {
        let is_read = match finish {
            // It stands for several items.
            _ if matches!(**part, Build::Tail { .. }) => true,
            Finish::Action(action) => {
                program.actions[*action].arguments.iter().any(|argument| argument.item == index)
            }
            Finish::Select(items) | Finish::Construct { items, .. } => {
                is_read && items.binary_search(&index).is_ok()
            }
            Finish::Append => is_read && (index == 0 || index + 1 == parts.len()),
            _ => is_read,
        };
        visit(program, part, is_read, symbol);
    }
}
