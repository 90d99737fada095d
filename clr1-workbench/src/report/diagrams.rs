//! Syntax diagrams.

use std::collections::HashMap;

use clr1_core::{Nonterminal, Symbol};
use clr1_grammar::Loaded;
use clr1_grammar::model::Model;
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

/// A card for each rule.
pub(super) fn all(loaded: &Loaded) -> String {
    let model = &loaded.model;
    let written = model.notation.has_neutral_repetitions().then(|| Written::new(loaded));
    let mut cards = String::new();
    for rule in model.grammar.rules() {
        let as_written = written.as_ref().and_then(|written| written.rule(rule));
        let picture = picture(as_written.unwrap_or_else(|| from_productions(model, rule)));
        let number = rule.index();
        let name = markup(model.grammar.name(rule));
        let productions = production_list(model, rule);
        cards += &format!(
            "<article id=\"rule-{number}\" class=\"card\"><h3>{name}</h3>\
             <div class=\"scroll\">{picture}</div><ol>{productions}</ol></article>\n"
        );
    }
    cards
}

fn production_list(model: &Model, rule: Nonterminal) -> String {
    let mut list = String::new();
    for &production in model.grammar.productions_of(rule) {
        let text = markup(&model.show_production(production));
        list += &format!("<li value=\"{}\">{text}", production.index());
    }
    list
}

fn picture(body: Part) -> String {
    let parts: Vec<Part> = vec![Box::new(SimpleStart), body, Box::new(SimpleEnd)];
    let diagram = Diagram::new(Sequence::new(parts));
    let width = diagram.width();
    let height = diagram.height();
    // A wide one shrinks to fit its card, as far as it stays readable.
    let least = width * 3 / 5;
    let tag = format!("<svg width=\"{width}\" height=\"{height}\" style=\"min-width: {least}px\" ");
    diagram.to_string().replacen("<svg ", &tag, 1)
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

/// The parts one after another, in as many rows as they need.
fn folded(parts: Vec<Part>) -> Part {
    let mut rows: Vec<Vec<Part>> = Vec::new();
    let mut width = 0;
    for part in parts {
        let own_width = part.width();
        match rows.last_mut() {
            Some(row) if width == 0 || width + own_width <= ROW_WIDTH => {
                row.push(part);
                width += own_width;
            }
            _ => {
                rows.push(vec![part]);
                width = own_width;
            }
        }
    }
    let mut rows: Vec<Part> =
        rows.into_iter().map(|row| Box::new(Sequence::new(row)) as Part).collect();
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
            TermKind::SameLine(inner) | TermKind::Omitted(inner) => self.term(inner),
            TermKind::Repeat { element, may_be_empty, .. } => {
                let turns = Repeat::new(self.term(element), Empty);
                if *may_be_empty { Box::new(Optional::new(turns)) } else { Box::new(turns) }
            }
        }
    }
}

fn from_productions(model: &Model, rule: Nonterminal) -> Part {
    let grammar = &model.grammar;
    let productions = grammar.productions_of(rule).iter();
    let mut right_sides: Vec<&[Symbol]> =
        productions.map(|&production| &grammar.alternative(production).symbols[..]).collect();
    right_sides.sort_by_key(|symbols| !symbols.is_empty());
    if let [first, second] = right_sides[..]
        && let Some(list) =
            as_loop(model, rule, first, second).or_else(|| as_loop(model, rule, second, first))
    {
        return list;
    }
    Box::new(Choice::new(right_sides.into_iter().map(|symbols| row(model, symbols)).collect()))
}

/// A list, such as `L -> x | L "," x`, if these are its two right sides.
fn as_loop(
    model: &Model,
    rule: Nonterminal,
    element: &[Symbol],
    longer: &[Symbol],
) -> Option<Part> {
    let separator = longer.strip_prefix(&[rule.into()])?.strip_suffix(element)?;
    // The way back runs from right to left, so it can hold only one symbol.
    if separator.len() > 1 || element.is_empty() {
        return None;
    }
    Some(Box::new(Repeat::new(row(model, element), row(model, separator))))
}
