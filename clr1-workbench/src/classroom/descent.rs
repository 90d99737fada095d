//! Writes a recursive-descent parser: a function for each rule, around a fixed frame.

use std::collections::BTreeMap;

use clr1_core::classroom::Predictions;
use clr1_core::{Nonterminal, Symbol, Terminal};
use clr1_grammar::model::{Model, RuleKind};
use clr1_grammar::spelling::{Unique, camel_case, snake_case};

use crate::text::escape;

const FRAME: &str = include_str!("descent.rs.in");

struct Writer<'a> {
    model: &'a Model,
    table: &'a Predictions,
    variants: Vec<String>,
    functions: Vec<String>,
}

pub fn program(model: &Model, table: &Predictions) -> String {
    let (grammar, mut taken) = (&model.grammar, Unique::default());
    taken.reserve("End");
    let variant = |terminal| {
        if terminal == grammar.end() {
            "End".to_owned()
        } else {
            taken.take(&camel_case(grammar.name(terminal).trim_matches(['"', '\''])))
        }
    };
    let variants = grammar.terminals().map(variant).collect();
    let function = |rule| {
        taken.take(&format!(
            "parse_{}",
            snake_case(&camel_case(&grammar.name(rule).replace('\'', " prime")))
        ))
    };
    let writer =
        Writer { model, table, variants, functions: grammar.rules().map(function).collect() };

    let mut tokens = String::from("#[derive(Clone, Copy, Debug, PartialEq)]\npub enum Token {\n");
    tokens.extend(writer.variants.iter().map(|variant| format!("    {variant},\n")));
    tokens += "}\n\n/// Each token, with its name and how an input writes it.\nconst TOKENS: &[(Token, &str, &str)] = &[\n";
    for terminal in grammar.terminals().filter(|&terminal| terminal != grammar.end()) {
        tokens += &format!(
            "    (Token::{}, {:?}, {:?}),\n",
            writer.variants[terminal],
            grammar.name(terminal),
            writer.spelling(terminal)
        );
    }
    let rules: Vec<_> = grammar.rules().map(|rule| writer.function(rule)).collect();
    let parts = [
        tokens + "];",
        rules.join("\n").trim_end().to_owned(),
        writer.functions[grammar.starts()[0]].clone(),
    ];
    FRAME
        .split('@')
        .zip(parts.iter().map(String::as_str).chain([""]))
        .flat_map(<[&str; 2]>::from)
        .collect()
}

impl Writer<'_> {
    /// A literal's text. Any other token is written as its name.
    fn spelling(&self, terminal: Terminal) -> &str {
        self.model.literal(terminal).unwrap_or(self.model.grammar.name(terminal).trim_matches('"'))
    }

    fn tokens(&self, terminals: impl IntoIterator<Item = Terminal>, separator: &str) -> String {
        terminals
            .into_iter()
            .map(|terminal| format!("Token::{}", self.variants[terminal]))
            .collect::<Vec<_>>()
            .join(separator)
    }

    fn function(&self, rule: Nonterminal) -> String {
        let (grammar, mut columns) = (&self.model.grammar, BTreeMap::<_, Vec<_>>::new());
        for (terminal, cell) in self.table.row(rule) {
            columns.entry(cell[0]).or_default().push(terminal);
        }
        let function = &self.functions[rule];
        let repeats = self.model.kind(rule) == RuleKind::List;
        let opening = match self.model.kind(rule) {
            RuleKind::List => "self.repeat(".to_owned(),
            RuleKind::Part => "self.node(PART, ".to_owned(),
            _ => format!("self.node({:?}, ", grammar.name(rule)),
        };
        let mut text = format!("    fn {function}(&mut self) -> Result<Tree<'a>, Error> {{\n");
        text += &format!("        {opening}|parser| match parser.peek() {{\n");
        for (&production, terminals) in &columns {
            let symbols = &grammar.alternative(production).symbols[..];
            // The loop takes the place of the call at the end.
            let turn = symbols.strip_suffix(&[rule.into()]).filter(|_| repeats);
            let calls = turn.unwrap_or(symbols).iter().map(|&symbol| match symbol {
                Symbol::Terminal(terminal) => {
                    format!("parser.expect(Token::{})?", self.variants[terminal])
                }
                Symbol::Nonterminal(rule) => format!("parser.{}()?", self.functions[rule]),
            });
            let (pattern, calls) =
                (self.tokens(terminals.iter().copied(), " | "), calls.collect::<Vec<_>>());
            let mut children = calls.join(", ");
            if pattern.len() + children.len() > 70 && calls.len() > 1 {
                children = calls
                    .iter()
                    .map(|call| format!("\n                {call},"))
                    .collect::<String>()
                    + "\n            ";
            }
            text += &format!(
                "            // {}\n",
                escape::terminal(&self.model.show_production(production))
            );
            text += &format!("            {pattern} => Ok(vec![{children}]),\n");
        }
        if self.table.row(rule).count() < grammar.terminal_count() {
            let expected = self.tokens(self.table.row(rule).map(|(terminal, _)| terminal), ", ");
            text += &format!("            _ => Err(parser.unexpected(&[{expected}])),\n");
        }
        text + "        })\n    }\n"
    }
}
