//! Syntax diagrams.

use clr1_codegen::model::Model;
use clr1_core::{Nonterminal, Symbol};
use railroad::{
    Choice, Diagram, Empty, Link, Node, NonTerminal, Repeat, Sequence, SimpleEnd, SimpleStart,
    Stack, Terminal,
};

use crate::escape::{markup, terminal};

/// A longer alternative is folded.
const ROW: usize = 7;

type Part = Box<dyn Node>;

pub(super) fn all(model: &Model) -> String {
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
            vec![Box::new(SimpleStart) as Part, body(model, rule), Box::new(SimpleEnd)],
        );
        let diagram = Diagram::new(Sequence::new(whole));
        let size = format!("<svg width=\"{}\" height=\"{}\" ", diagram.width(), diagram.height());
        let picture = diagram.to_string().replacen("<svg ", &size, 1);
        format!(
            "<article id=\"rule-{}\" class=\"card\"><h3>{name}</h3><div class=\"scroll\">{picture}</div><ol>{list}</ol></article>\n",
            rule.index()
        )
    };
    model.grammar.rules().map(figure).collect()
}

fn row(model: &Model, symbols: &[Symbol]) -> Part {
    let part = |&symbol: &Symbol| -> Part {
        let name = terminal(model.grammar.name(symbol));
        match symbol {
            Symbol::Terminal(_) => Box::new(Terminal::new(name)),
            Symbol::Nonterminal(rule) => {
                Box::new(Link::new(NonTerminal::new(name), format!("#rule-{}", rule.index())))
            }
        }
    };
    match symbols.len() {
        0 => Box::new(Empty),
        1..=ROW => Box::new(Sequence::new(symbols.iter().map(part).collect())),
        _ => Box::new(Stack::new(symbols.chunks(ROW).map(|chunk| row(model, chunk)).collect())),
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
