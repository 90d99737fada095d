//! How the command writes the parts of a parser.

use clr1_core::{Action, Grammar, Item, StateItem, Symbol};

/// Such as `s3`.
pub fn entry(action: Action) -> String {
    match action {
        Action::Accept => "acc".to_owned(),
        Action::Reduce(production) => format!("r{}", production.index()),
        Action::Shift(state) => format!("s{}", state.index()),
    }
}

pub fn names(grammar: &Grammar, symbols: impl IntoIterator<Item: Into<Symbol>>) -> Vec<&str> {
    symbols.into_iter().map(|symbol| grammar.name(symbol)).collect()
}

/// Such as `C -> c • C`.
pub fn dotted(grammar: &Grammar, item: Item) -> String {
    let alternative = grammar.alternative(item.production);
    let mut words = names(grammar, alternative.symbols.iter().copied());
    words.insert(item.dot, "•");
    format!("{} -> {}", grammar.name(alternative.rule), words.join(" "))
}

pub fn lookaheads<'a>(grammar: &'a Grammar, item: &StateItem) -> Option<Vec<&'a str>> {
    Some(names(grammar, item.lookaheads.as_ref()?.iter()))
}

/// Such as `C -> c • C, c/d`.
pub fn item_line(grammar: &Grammar, item: &StateItem) -> String {
    let after =
        lookaheads(grammar, item).map_or(String::new(), |names| format!(", {}", names.join("/")));
    dotted(grammar, item.item) + &after
}
