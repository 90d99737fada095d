//! Finds the tokens and lists whose values nothing reads, such as a separator that is a pattern.
//!
//! They are not kept. That saves work, and recovery can insert one without losing what is around
//! it.

use std::collections::HashSet;

use clr1_core::{Grammar, Nonterminal, Symbol};
use clr1_grammar::model::{Model, RuleKind};
use clr1_grammar::program::{Build, Finish, Program};

/// The symbols whose values are read, and all rules that the user wrote.
pub(super) fn read_symbols(model: &Model, program: &Program) -> HashSet<Symbol> {
    let grammar = &model.grammar;
    let mut pending = Vec::new();
    for rule in grammar.rules() {
        match model.kind(rule) {
            // An unread list may still run inlined actions, which read their arguments.
            RuleKind::List => pending.extend(read_by(grammar, program, rule, false)),
            _ => pending.push(rule.into()),
        }
    }
    let mut read = HashSet::new();
    while let Some(symbol) = pending.pop() {
        if read.insert(symbol)
            && let Symbol::Nonterminal(rule) = symbol
        {
            pending.extend(read_by(grammar, program, rule, true));
        }
    }
    read
}

/// The symbols that a rule's productions read, given whether the rule's own value is read.
fn read_by(grammar: &Grammar, program: &Program, rule: Nonterminal, is_read: bool) -> Vec<Symbol> {
    let mut read = Vec::new();
    for &production in grammar.productions_of(rule) {
        let mut marks = Vec::new();
        mark(program, program.build(production), is_read, &mut marks);
        for (&symbol, is_read) in grammar.alternative(production).symbols.iter().zip(marks) {
            if is_read {
                read.push(symbol);
            }
        }
    }
    read
}

/// Adds a mark for each symbol of the build, in order, which says whether its value is read.
fn mark(program: &Program, build: &Build, is_read: bool, marks: &mut Vec<bool>) {
    let Build::Row { parts, finish, .. } = build else {
        marks.push(is_read);
        return;
    };
    for (index, part) in parts.iter().enumerate() {
        let is_part_read = match finish {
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
        mark(program, part, is_part_read, marks);
    }
}
