//! Seeded random grammars through the whole pipeline, on the engine of generated parsers.

mod bison;
mod bison_glr;
mod earley;
mod extended;
mod fixes;
mod lookahead;
mod lossless;
mod parsing;
#[path = "../../../tests/optimisations/src/random.rs"]
mod random;
mod rewriting;

use clr1_core::pack::Tuning;
use clr1_core::{Algorithm, Table};
use clr1_grammar::diagnostic::{Diagnostic, has_errors};
use clr1_grammar::model::Model;
use clr1_grammar::notation::Notation;
use clr1_grammar::place::File;
use clr1_grammar::program::Program;
use clr1_grammar::{Loaded, Options, files};
use clr1_workbench::load::Reading;
use clr1_workbench::run::{Interpreter, Parts, Scanning};

use self::random::Random;

const TOKENS: [&str; 4] = ["a", "b", "c", "d"];

/// Set `CLR1_ROUNDS` to try that many times as many grammars.
fn rounds(usual: usize) -> usize {
    usual * std::env::var("CLR1_ROUNDS").map_or(1, |factor| factor.parse().unwrap())
}

impl Random {
    /// Precedence lines, and each rule's alternatives. `more` are further symbols to use.
    fn parts(&mut self, more: &[&str]) -> (Vec<String>, Vec<(&'static str, Vec<String>)>) {
        let rules = &["S", "A", "B", "C"][..2 + self.below(3)];
        let symbols = [rules, &TOKENS, more].concat();
        let first = self.below(4);
        let level = |index: usize| {
            format!(
                "{} {}",
                self.pick(&["%left", "%right", "%nonassoc", "%left"]),
                TOKENS[(first + index) % 4]
            )
        };
        let levels = (0..first * 2).take(4).map(level).collect();
        let mut side =
            || (0..self.below(4)).map(|_| self.pick(&symbols)).collect::<Vec<_>>().join(" ");
        (levels, rules.iter().map(|&rule| (rule, vec![side(), side(), side()])).collect())
    }

    fn grammar(&mut self, more: &[&str]) -> String {
        let (levels, rules) = self.parts(more);
        let rules = rules.iter().map(|(rule, sides)| {
            format!("{rule}: () -> {};\n", sides[..2 + self.below(2)].join(" | "))
        });
        levels.iter().map(|level| format!("{level};\n")).chain(rules).collect()
    }
}

fn load(notation: Notation, text: &str, diagnostics: &mut Vec<Diagnostic>) -> Option<Loaded> {
    Reading { notation, compact: false }.load(File::only(text), &Options::default(), diagnostics)
}

struct Built {
    model: Model,
    program: Program,
    table: Table,
    scanning: Scanning,
    diagnostics: Vec<Diagnostic>,
}

impl Built {
    /// `None` if it has errors other than conflicts.
    fn new(grammar: &str, algorithm: Option<Algorithm>) -> Option<Built> {
        let mut diagnostics = Vec::new();
        let checked =
            files::check(grammar, &Options { algorithm, ..Options::default() }, &mut diagnostics)?;
        let scanning = Scanning::new(&checked.model, checked.analysis.scanner)?;
        let table = checked.analysis.table?;
        Some(Built { model: checked.model, program: checked.program, table, scanning, diagnostics })
    }

    /// The same, without the time that it takes to explain conflicts.
    fn sound(grammar: &str, algorithm: Algorithm) -> Option<Built> {
        let model = load(Notation::Clr1, grammar, &mut Vec::new())?.model;
        Table::new(&model.grammar, algorithm, 10_000)
            .ok()
            .filter(|table| table.conflicts().is_empty())?;
        Built::new(grammar, Some(algorithm)).filter(|built| !has_errors(&built.diagnostics))
    }

    fn engine(&self, tuning: Tuning) -> Interpreter {
        let Built { model, program, table, scanning, .. } = self;
        Interpreter::new(Parts { model, program, table, scanning }, tuning)
    }
}

/// All texts of up to `length` tokens.
fn texts(length: usize) -> Vec<String> {
    let longer = |texts: Vec<String>, _| {
        texts
            .iter()
            .flat_map(|text| TOKENS.map(|token| format!("{text}{token}")))
            .chain([String::new()])
            .collect()
    };
    (0..length).fold(vec![String::new()], longer)
}
