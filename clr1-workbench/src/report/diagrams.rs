//! Syntax diagrams.

use std::collections::HashMap;

use clr1_core::{Nonterminal, Symbol};
use clr1_grammar::Loaded;
use clr1_grammar::model::Model;
use clr1_grammar::notation::Notation;
use clr1_grammar::syntax::{Alternative, Term, TermKind};
use railroad::{
    Choice, Diagram, Empty, Link, Node, NonTerminal, Optional, Repeat, Sequence, SimpleEnd,
    SimpleStart, Stack, Terminal,
};

use crate::notation::terms::SymbolsByName;
use crate::text::escape::{markup, terminal};

/// A wider alternative is folded, in pixels.
const ROW_WIDTH: i64 = 480;

type Part = Box<dyn Node>;

pub(super) fn all(loaded: &Loaded) -> String {
    let model = &loaded.model;
    let written = (model.notation == Notation::Ebnf).then(|| Written::new(loaded));
    let body =
        |rule| written.as_ref().and_then(|own| own.rule(rule)).unwrap_or_else(|| body(model, rule));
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
    symbols: SymbolsByName<'a>,
    /// Those of all rules of one name.
    alternatives: HashMap<&'a str, Vec<&'a Alternative>>,
}

impl<'a> Written<'a> {
    fn new(Loaded { syntax, model, .. }: &'a Loaded) -> Self {
        let mut alternatives = HashMap::<_, Vec<_>>::new();
        for rule in &syntax.rules {
            alternatives.entry(rule.name.text.as_str()).or_default().extend(&rule.alternatives);
        }
        Written { model, symbols: SymbolsByName::new(model), alternatives }
    }

    /// `None` for a rule that lowering has added.
    fn rule(&self, rule: Nonterminal) -> Option<Part> {
        let alternatives = self.alternatives.get(self.model.grammar.name(rule))?;
        Some(Box::new(Choice::new(alternatives.iter().map(|own| self.row(own.terms())).collect())))
    }

    fn row<'t>(&self, terms: impl IntoIterator<Item = &'t Term>) -> Part {
        folded(terms.into_iter().map(|term| self.term(term)).collect())
    }

    fn term(&self, term: &Term) -> Part {
        match &term.kind {
            TermKind::Atom(atom, _) => symbol_box(self.model, self.symbols.of(atom)),
            TermKind::Group(choices) => {
                Box::new(Choice::new(choices.iter().map(|own| self.row(own)).collect()))
            }
            TermKind::Optional(inner) => Box::new(Optional::new(self.term(inner))),
            TermKind::Repeat { element, may_be_empty, .. } => {
                let turns = Repeat::new(self.term(element), Empty);
                if *may_be_empty { Box::new(Optional::new(turns)) } else { Box::new(turns) }
            }
        }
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
