mod classes;
mod comments;
mod doubts;
#[path = "top_down.rs"]
mod expand;
mod lexer;
mod parser;
mod rules;
mod style;
#[path = "counts.rs"]
mod tree;

use std::collections::{HashMap, HashSet};

use clr1_core::{Grammar, Symbol};
use clr1_grammar::diagnostic::{Code, Diagnostic, has_errors};
use clr1_grammar::model::Model;

pub use self::expand::Direction;
use self::rules::{Head, Names};
use self::style::Style;
use self::tree::Rule;
pub use self::tree::{Count, Extended, Group, Item, Sequence, show};
use super::draft::END;
use super::textbook::{self, Piece};

/// With `compact`, each character of a name on a right side is a symbol.
pub fn read(text: &str, compact: bool, diagnostics: &mut Vec<Diagnostic>) -> Option<Extended> {
    let mut lex = |style: &Style| {
        lexer::lex(text, style, compact).map_err(|error| diagnostics.push(*error)).ok()
    };
    // What is a comment or a class depends on the style, which a first reading shows.
    let guess = Style::of(&lex(&Style::default())?);
    let tokens = lex(&guess)?;
    let style = Style::of(&tokens);
    let heads = rules::split(&tokens, &style, diagnostics);
    let names = Names::of(&heads);
    let doubts = doubts::of(&heads, &style);
    let mut grammar = Extended { rules: Vec::new() };
    for head in heads {
        if !grammar.rules.is_empty() && is_described(&head, text) {
            let message = format!("`{}` has only a comment, so it is a terminal", head.name.name);
            let warning = Diagnostic::warning(Code::Notation, head.name.place, message);
            diagnostics.push(warning.help("for an empty rule, write `ε`"));
            continue;
        }
        match parser::choices(&head, &style, &names, diagnostics) {
            Ok(choices) => grammar.rules.push(Rule { name: head.name, choices }),
            Err(error) => diagnostics.push(*error),
        }
    }
    grammar.settle_end_markers();
    if has_errors(diagnostics) {
        return None;
    }
    diagnostics.extend(doubts);
    Some(grammar)
}

/// Whether a rule is given in prose, as Go's `letter = /* any letter */ .` is.
fn is_described(head: &Head, text: &str) -> bool {
    let rest = lexer::nearby(&text[head.arrow.place.bytes().end..]).trim_start().to_lowercase();
    head.body.is_empty()
        && (rest.starts_with("/*") || rest.starts_with("(*"))
        && !["empty", "nothing", "epsilon", "ε"].iter().any(|word| rest.contains(word))
}

impl Extended {
    /// As in textbook notation, `$` is the end marker only at the end of the start rule, and is
    /// needed there only if that rule is used again.
    fn settle_end_markers(&mut self) {
        fn quote_all(items: &mut [Item]) {
            for item in items {
                match item {
                    Item::Symbol(piece) => piece.is_quoted |= piece.word.name == END,
                    Item::Group(group) => {
                        group.choices.iter_mut().for_each(|choice| quote_all(&mut choice.items))
                    }
                }
            }
        }
        let Some(start) = self.rules.first().map(|first| first.name.name.clone()) else { return };
        let mut start_recurses = false;
        self.visit(&mut |piece| start_recurses |= piece.word.name == start);
        let is_marker = |item: &mut Item| match item {
            Item::Symbol(piece) => piece.word.name == END && !piece.is_quoted,
            Item::Group(_) => false,
        };
        for rule in &mut self.rules {
            for choice in &mut rule.choices {
                let marker = choice.items.pop_if(|last| rule.name.name == start && is_marker(last));
                quote_all(&mut choice.items);
                choice.items.extend(marker.filter(|_| start_recurses));
            }
        }
    }

    /// The plain productions, for one kind of parser.
    pub fn model(&self, direction: Direction, diagnostics: &mut Vec<Diagnostic>) -> Option<Model> {
        let expansion = expand::expand(self, direction);
        let mut model = textbook::model(&expansion.lines, false, diagnostics)?;
        for (rule, origin) in model.grammar.rules().zip(&mut model.rules) {
            origin.kind =
                expansion.helpers.get(model.grammar.name(rule)).copied().unwrap_or(origin.kind);
        }
        Some(model)
    }

    /// The choices of all rules of one name.
    pub fn choices_by_name(&self) -> HashMap<&str, Vec<&Sequence>> {
        let mut choices = HashMap::<_, Vec<_>>::new();
        for rule in &self.rules {
            choices.entry(rule.name.name.as_str()).or_default().extend(&rule.choices);
        }
        choices
    }

    /// What each piece is in a grammar that was made from this one.
    pub fn symbols<'a>(&'a self, grammar: &'a Grammar) -> impl Fn(&Piece) -> Symbol + 'a {
        let rules: HashSet<&str> = self.rules.iter().map(|rule| rule.name.name.as_str()).collect();
        let all = grammar.terminals().map(Symbol::from).chain(grammar.rules().map(Symbol::from));
        let symbols: HashMap<&str, Symbol> =
            all.map(|symbol| (grammar.name(symbol), symbol)).collect();
        move |piece| match piece.word.name.as_str() {
            name if !piece.is_quoted && (name == END || rules.contains(name)) => symbols[name],
            name => symbols[textbook::terminal_name(name, &rules).as_str()],
        }
    }
}
