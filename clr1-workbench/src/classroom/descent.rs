//! Writes a recursive-descent parser: a function for each rule, in a fixed frame.

use std::collections::BTreeMap;

use clr1_core::classroom::Predictions;
use clr1_core::{Nonterminal, Production, Symbol, Terminal};
use clr1_grammar::model::{Model, RuleKind};
use clr1_grammar::spelling::{Unique, camel_case, snake_case, unquoted};

use crate::text::escape;

/// It has an `@` for the tokens, one for the functions, and one for the name of the first.
const FRAME: &str = include_str!("descent.rs.in");
/// An arm whose pattern and calls are longer than this gets a line for each call.
const MAX_ARM_WIDTH: usize = 70;

/// The table must have no conflicts.
pub(crate) fn program(model: &Model, table: &Predictions) -> String {
    let writer = Writer::new(model, table);
    let functions: Vec<_> = model.grammar.rules().map(|rule| writer.function(rule)).collect();
    let functions = functions.join("\n");
    let tokens = writer.token_definitions();
    let start = &writer.function_names[model.grammar.starts()[0]];

    let mut program = String::new();
    for (fixed, part) in FRAME.split('@').zip([&tokens, functions.trim_end(), start, ""]) {
        program += fixed;
        program += part;
    }
    program
}

struct Writer<'a> {
    model: &'a Model,
    table: &'a Predictions,
    /// For each terminal, its variant of `Token`.
    variants: Vec<String>,
    /// One for each rule.
    function_names: Vec<String>,
}

impl<'a> Writer<'a> {
    fn new(model: &'a Model, table: &'a Predictions) -> Self {
        let grammar = &model.grammar;
        let mut taken = Unique::default();
        taken.reserve("End");
        let mut variants = Vec::new();
        for terminal in grammar.terminals() {
            variants.push(if terminal == grammar.end() {
                "End".to_owned()
            } else {
                taken.take(&camel_case(unquoted(grammar.name(terminal))))
            });
        }
        let mut function_names = Vec::new();
        for rule in grammar.rules() {
            let name = snake_case(&camel_case(&grammar.name(rule).replace('\'', " prime")));
            function_names.push(taken.take(&format!("parse_{name}")));
        }
        Writer { model, table, variants, function_names }
    }

    fn token_definitions(&self) -> String {
        let grammar = &self.model.grammar;
        let mut text = String::from("#[derive(Clone, Copy, Debug, PartialEq)]\npub enum Token {\n");
        for variant in &self.variants {
            text += &format!("    {variant},\n");
        }
        text += "}\n\n/// Each token, with its name and how an input writes it.\n";
        text += "const TOKENS: &[(Token, &str, &str)] = &[\n";
        for terminal in grammar.terminals().filter(|&terminal| terminal != grammar.end()) {
            let name = grammar.name(terminal);
            // Any token but a literal is written as its name.
            let spelling = self.model.literal(terminal).unwrap_or(unquoted(name));
            text += &format!("    ({}, {name:?}, {spelling:?}),\n", self.token(terminal));
        }
        text + "];"
    }

    fn token(&self, terminal: Terminal) -> String {
        format!("Token::{}", self.variants[terminal])
    }

    fn function(&self, rule: Nonterminal) -> String {
        let grammar = &self.model.grammar;
        let mut expected = Vec::new();
        let mut patterns: BTreeMap<Production, Vec<String>> = BTreeMap::new();
        for (terminal, cell) in self.table.row(rule) {
            expected.push(self.token(terminal));
            patterns.entry(cell[0]).or_default().push(self.token(terminal));
        }
        let name = &self.function_names[rule];
        let opening = match self.model.kind(rule) {
            RuleKind::List => "self.repeat(".to_owned(),
            RuleKind::Part => "self.node(PART, ".to_owned(),
            RuleKind::Plain | RuleKind::Instance => format!("self.node({:?}, ", grammar.name(rule)),
        };

        let mut text = format!("    fn {name}(&mut self) -> Result<Tree<'a>, Error> {{\n");
        text += &format!("        {opening}|parser| match parser.peek() {{\n");
        for (production, tokens) in patterns {
            text += &self.arm(production, &tokens.join(" | "));
        }
        if expected.len() < grammar.terminal_count() {
            let expected = expected.join(", ");
            text += &format!("            _ => Err(parser.unexpected(&[{expected}])),\n");
        }
        text + "        })\n    }\n"
    }

    fn arm(&self, production: Production, pattern: &str) -> String {
        let alternative = self.model.grammar.alternative(production);
        let mut symbols = &alternative.symbols[..];
        // The loop takes the place of a list's call to itself.
        if self.model.kind(alternative.rule) == RuleKind::List {
            symbols = symbols.strip_suffix(&[alternative.rule.into()]).unwrap_or(symbols);
        }
        let calls: Vec<String> = symbols.iter().map(|&symbol| self.call(symbol)).collect();
        let mut children = calls.join(", ");
        if pattern.len() + children.len() > MAX_ARM_WIDTH && calls.len() > 1 {
            children = calls.iter().map(|call| format!("\n                {call},")).collect();
            children += "\n            ";
        }
        let comment = escape::terminal(&self.model.show_production(production));
        format!("            // {comment}\n            {pattern} => Ok(vec![{children}]),\n")
    }

    fn call(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Terminal(terminal) => format!("parser.expect({})?", self.token(terminal)),
            Symbol::Nonterminal(rule) => format!("parser.{}()?", self.function_names[rule]),
        }
    }
}
