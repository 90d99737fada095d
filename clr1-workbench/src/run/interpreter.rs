//! Runs a grammar on the engine of compiled parsers, and on the very arrays that they have.

use clr1::{__v2 as format, ActionTable, GotoTable, ParseError};
use clr1_codegen::arrays::Arrays;
use clr1_core::Table;
use clr1_core::pack::Tuning;
use clr1_grammar::model::Model;
use clr1_grammar::program::Program;

use super::language::Language;
use super::scanning::Scanning;
use super::tree::Tree;
use super::tree_builder::{Forest, TreeBuilder, TreeRules};

/// What an interpreter is made from.
#[derive(Clone, Copy)]
pub struct Parts<'a> {
    pub model: &'a Model,
    pub program: &'a Program,
    pub table: &'a Table,
    pub scanning: &'a Scanning,
}

/// Stands for a compiled parser, whose actions build the parse tree.
pub struct Interpreter {
    language: Language,
    rules: TreeRules,
    max_depth: usize,
}

/// What came of a parse.
#[derive(Debug)]
pub struct Outcome<'input> {
    pub tree: Option<Tree<'input>>,
    pub errors: Vec<ParseError>,
}

impl Interpreter {
    /// Users' parsers have the default tuning. With another one, repairs may differ from theirs.
    pub fn new(Parts { model, program, table, scanning }: Parts, tuning: Tuning) -> Self {
        let scanner = (&scanning.scanner, &scanning.lexicon);
        let arrays = Arrays::new(model, program, Some(table), Some(scanner), tuning);
        Interpreter {
            language: Language::new(&arrays),
            rules: TreeRules::new(model, &arrays.layout),
            max_depth: program.max_depth,
        }
    }

    /// A parser from the first entry point, with the grammar's `%max_depth`.
    pub fn parser(&self) -> Parser<'_> {
        Parser { interpreter: self, max_depth: self.max_depth, max_repair_steps: None }
    }

    /// What a generated parser has in its module `tables`.
    pub fn tables(&self) -> (ActionTable<usize>, GotoTable<usize>) {
        let textbook = self.language.textbook();
        (format::action_table(textbook), format::goto_table(textbook))
    }
}

/// Its methods are those of [`clr1::Parser`].
#[derive(Clone, Copy)]
#[must_use]
pub struct Parser<'a> {
    interpreter: &'a Interpreter,
    max_depth: usize,
    max_repair_steps: Option<usize>,
}

impl<'a> Parser<'a> {
    pub fn max_depth(self, symbols: usize) -> Self {
        Parser { max_depth: symbols, ..self }
    }

    pub fn max_repair_steps(self, steps: usize) -> Self {
        Parser { max_repair_steps: Some(steps), ..self }
    }

    pub fn parse(self, text: &str) -> Result<Tree<'_>, ParseError> {
        let forest = self.engine(text).parse(text)?;
        Ok(self.builder(text).finish(forest))
    }

    /// The same by way of a stream, which gets the text as one piece.
    pub fn parse_streamed(self, text: &str) -> Result<Tree<'_>, ParseError> {
        let mut stream = self.engine(text).stream();
        stream.push(text)?;
        Ok(self.builder(text).finish(stream.finish()?))
    }

    pub fn recover(self, text: &str) -> Outcome<'_> {
        let recovered = self.engine(text).recover(text);
        let tree = recovered.value.map(|forest| self.builder(text).finish(forest));
        Outcome { tree, errors: recovered.errors }
    }

    fn builder<'input>(self, text: &'input str) -> TreeBuilder<'a, 'input> {
        TreeBuilder { language: self.interpreter.language, rules: &self.interpreter.rules, text }
    }

    /// It must be given no other text than this.
    fn engine<'input>(
        self,
        text: &'input str,
    ) -> clr1::Parser<'input, TreeBuilder<'a, 'input>, Forest<'input>> {
        let entry = format::Entry::new(self.builder(text), 0, |forest| forest, self.max_depth);
        match self.max_repair_steps {
            Some(steps) => entry.for_text().max_repair_steps(steps),
            None => entry.for_text(),
        }
    }
}
