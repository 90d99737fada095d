//! How the parts of a parser are written.

use std::borrow::Cow;

use clr1_core::{Action, Grammar, Item, State, StateItem, Symbol, Table, Terminal};
use clr1_grammar::model::Model;
use clr1_grammar::spelling::counted;

/// Such as `s3`.
pub(crate) fn entry(action: Action) -> String {
    match action {
        Action::Accept => "acc".to_owned(),
        Action::Reduce(production) => format!("r{}", production.index()),
        Action::Shift(state) => format!("s{}", state.index()),
    }
}

/// Those of one cell of ACTION. Several are a conflict, or a fork.
pub(crate) fn entries(table: &Table, state: State, terminal: Terminal) -> Vec<String> {
    table.cell(state, terminal).into_iter().map(entry).collect()
}

/// Such as `r2/s3` for a conflict, and `r2?s3` where lookahead decides.
pub(crate) fn cell(table: &Table, state: State, terminal: Terminal) -> String {
    entries(table, state, terminal).join(if table.is_fork(state, terminal) { "?" } else { "/" })
}

/// Such as `2 cells decided by lookahead`, if it has any.
pub(crate) fn fork_count(table: &Table) -> Option<String> {
    let count = table.forks().len();
    (count > 0).then(|| format!("{} decided by lookahead", counted(count, "cell")))
}

pub(crate) fn names(
    grammar: &Grammar,
    symbols: impl IntoIterator<Item: Into<Symbol>>,
) -> Vec<&str> {
    symbols.into_iter().map(|symbol| grammar.name(symbol)).collect()
}

/// Such as `C -> c • C`.
pub(crate) fn dotted(grammar: &Grammar, item: Item) -> String {
    let alternative = grammar.alternative(item.production);
    let mut words = names(grammar, alternative.symbols.iter().copied());
    words.insert(item.dot, "•");
    format!("{} -> {}", grammar.name(alternative.rule), words.join(" "))
}

/// `None` under an algorithm whose items have none.
pub(crate) fn lookaheads<'a>(grammar: &'a Grammar, item: &StateItem) -> Option<Vec<&'a str>> {
    Some(names(grammar, item.lookaheads.as_ref()?.iter()))
}

/// Such as `C -> c • C, c/d`.
pub(crate) fn item_line(grammar: &Grammar, item: &StateItem) -> String {
    let core = dotted(grammar, item.item);
    match lookaheads(grammar, item) {
        Some(names) => format!("{core}, {}", names.join("/")),
        None => core,
    }
}

/// Such as `2 tokens`, `1 rule` and `3 productions`.
pub(crate) fn sizes(grammar: &Grammar) -> [String; 3] {
    [
        counted(grammar.terminal_count() - 1, "token"),
        counted(grammar.rule_count(), "rule"),
        counted(grammar.written().count(), "production"),
    ]
}

pub(crate) fn yes_or_no(answer: bool) -> &'static str {
    if answer { "yes" } else { "no" }
}

/// A part of an input. Under `%bytes`, each byte stands as the character of its number.
pub(crate) fn as_text<'a>(model: &Model, bytes: &'a [u8]) -> Cow<'a, str> {
    if model.reads_bytes() && !bytes.is_ascii() {
        bytes.iter().copied().map(char::from).collect()
    } else {
        String::from_utf8_lossy(bytes)
    }
}
