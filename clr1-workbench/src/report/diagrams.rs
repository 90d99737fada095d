//! Syntax diagrams.

use clr1_core::{Nonterminal, Symbol};
use clr1_grammar::model::Model;
use railroad::{
    Choice, Diagram, Empty, Link, Node, NonTerminal, Optional, Repeat, Sequence, SimpleEnd,
    SimpleStart, Stack, Terminal,
};

use crate::notation::ebnf::{self, Extended, Item};
use crate::notation::textbook::Piece;
use crate::text::escape::{markup, terminal};

/// A wider alternative is folded, in pixels.
const ROW_WIDTH: i64 = 480;

type Part = Box<dyn Node>;

pub(super) fn all(model: &Model, extended: Option<&Extended>) -> String {
    let written =
        extended.map(|extended| (extended.choices_by_name(), extended.symbols(&model.grammar)));
    let body = |rule: Nonterminal| {
        if let Some((choices, symbol)) = &written
            && let Some(choices) = choices.get(model.grammar.name(rule))
        {
            return Written { model, symbol }.choices(choices.iter().copied());
        }
        body(model, rule)
    };
    let figure = |rule: Nonterminal| {
        let productions = model.grammar.productions_of(rule).iter();
        let list: String = productions
            .map(|&production| {
                format!(
                    "<li value=\"{}\">{}",
                    production.index(),
                    markup(&model.show_production(production))
                )
            })
            .collect();
        let (name, whole) = (
            markup(model.grammar.name(rule)),
            vec![Box::new(SimpleStart) as Part, body(rule), Box::new(SimpleEnd)],
        );
        let diagram = Diagram::new(Sequence::new(whole));
        // A wide one shrinks to fit its card, as far as it stays readable.
        let (width, height, least) = (diagram.width(), diagram.height(), diagram.width() * 3 / 5);
        let size =
            format!("<svg width=\"{width}\" height=\"{height}\" style=\"min-width: {least}px\" ");
        let picture = diagram.to_string().replacen("<svg ", &size, 1);
        format!(
            "<article id=\"rule-{}\" class=\"card\"><h3>{name}</h3><div class=\"scroll\">{picture}</div><ol>{list}</ol></article>\n",
            rule.index()
        )
    };
    model.grammar.rules().map(figure).collect()
}

fn symbol_box(model: &Model, symbol: Symbol) -> Part {
    let name = terminal(model.grammar.name(symbol));
    match symbol {
        Symbol::Terminal(_) => Box::new(Terminal::new(name)),
        Symbol::Nonterminal(rule) => {
            Box::new(Link::new(NonTerminal::new(name), format!("#rule-{}", rule.index())))
        }
    }
}

fn folded(parts: Vec<Part>) -> Part {
    let (mut parts, mut rows) = (parts.into_iter().peekable(), Vec::<Part>::new());
    while parts.peek().is_some() {
        let mut width = 0;
        let mut fits = |part: &Part| {
            let is_first = width == 0;
            width += part.width();
            is_first || width <= ROW_WIDTH
        };
        rows.push(Box::new(Sequence::new(
            std::iter::from_fn(|| parts.next_if(&mut fits)).collect(),
        )));
    }
    if rows.len() > 1 { Box::new(Stack::new(rows)) } else { rows.pop().unwrap_or(Box::new(Empty)) }
}

fn row(model: &Model, symbols: &[Symbol]) -> Part {
    folded(symbols.iter().map(|&symbol| symbol_box(model, symbol)).collect())
}

/// Draws EBNF as it was written, with a loop for each repetition.
struct Written<'a> {
    model: &'a Model,
    symbol: &'a dyn Fn(&Piece) -> Symbol,
}

impl Written<'_> {
    fn choices<'a>(&self, choices: impl Iterator<Item = &'a ebnf::Sequence>) -> Part {
        let sequence = |choice: &ebnf::Sequence| {
            folded(choice.items.iter().map(|item| self.item(item)).collect())
        };
        Box::new(Choice::new(choices.map(sequence).collect()))
    }

    fn item(&self, item: &Item) -> Part {
        let group = match item {
            Item::Symbol(piece) => return symbol_box(self.model, (self.symbol)(piece)),
            Item::Group(group) => group,
        };
        let mut part = self.choices(group.choices.iter());
        if group.count.repeats() {
            part = Box::new(Repeat::new(part, Empty));
        }
        if group.count.may_be_absent() { Box::new(Optional::new(part)) } else { part }
    }
}

/// A list, such as `L -> x | L "," x`, is drawn as a loop.
fn body(model: &Model, rule: Nonterminal) -> Part {
    let grammar = &model.grammar;
    let mut sides: Vec<_> = grammar
        .productions_of(rule)
        .iter()
        .map(|&production| &grammar.alternative(production).symbols[..])
        .collect();
    sides.sort_by_key(|side| !side.is_empty());
    if let [first, second] = sides[..] {
        for (element, longer) in [(first, second), (second, first)] {
            // The way back runs from right to left, so it can hold only one symbol.
            let separator =
                longer.strip_prefix(&[rule.into()]).and_then(|rest| rest.strip_suffix(element));
            if let Some(separator) =
                separator.filter(|separator| separator.len() <= 1 && !element.is_empty())
            {
                return Box::new(Repeat::new(row(model, element), row(model, separator)));
            }
        }
    }
    Box::new(Choice::new(sides.into_iter().map(|side| row(model, side)).collect()))
}
