//! What the commands share: the grammar at each stage, and its diagnostics.

use std::io::{self, IsTerminal, Write};

use clr1_core::classroom::Predictions;
use clr1_core::{Shortest, Table, Usefulness};
use clr1_grammar::Loaded;
use clr1_grammar::analysis::{Analysis, analyse, huge_empty_tree};
use clr1_grammar::diagnostic::{Code, Diagnostic, has_errors};
use clr1_grammar::model::Model;
use clr1_grammar::notation::Notation;
use clr1_grammar::scanner::Scanner;
use serde_json::{Value, json};

use crate::Failure;
use crate::Verdict;
use crate::arguments::{Format, Method, Options};
use crate::progress;
use clr1_workbench::classroom::predictive;
use clr1_workbench::load::{Document, top_down_model};
use clr1_workbench::run::scanning::Scanning;

pub struct Context<'a> {
    pub(super) options: &'a Options,
    pub(super) format: Format,
    pub(super) document: Document,
    pub(super) out: &'a mut dyn Write,
    /// How many of the diagnostics have been printed.
    pub(super) reported: usize,
    /// Whether the text that was parsed has errors.
    pub(super) input_is_faulty: bool,
}

/// The kind of parser that EBNF is written out for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Direction {
    TopDown,
    BottomUp,
}

/// A grammar with its table.
pub(super) struct Built {
    pub(super) loaded: Loaded,
    pub(super) table: Table,
    pub(super) scanner: Option<Scanner>,
}

impl Built {
    pub(super) fn max_depth(&self) -> usize {
        self.loaded.program.max_depth
    }
}

fn is_conflict(diagnostic: &Diagnostic) -> bool {
    diagnostic.code.is_conflict()
}

/// A closed standard error is no reason to stop.
pub(super) fn tell(text: &str) {
    drop(writeln!(io::stderr(), "{text}"));
}

pub(super) fn wants_colour() -> bool {
    io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

impl<'a> Context<'a> {
    pub fn new(
        options: &'a Options,
        format: Format,
        document: Document,
        out: &'a mut dyn Write,
    ) -> Self {
        Context { options, format, document, out, reported: 0, input_is_faulty: false }
    }

    pub(super) fn generator_options(&self) -> clr1_grammar::Options {
        clr1_grammar::Options {
            max_states: self.options.max_states,
            algorithm: self.options.lr_algorithm(),
            ..Default::default()
        }
    }

    pub(super) fn load(&mut self) -> Result<Loaded, Failure> {
        self.document
            .load(self.options.reading(self.document.name()), &self.generator_options())
            .ok_or(Failure::Reported)
    }

    pub(super) fn analyse(&mut self, loaded: &Loaded, options: &clr1_grammar::Options) -> Analysis {
        let what = format!("building the {} parser", loaded.model.algorithm);
        progress::during(&what, || analyse(loaded, options, &mut self.document.diagnostics))
    }

    pub(super) fn is_ll1(&self) -> bool {
        self.options.algorithm == Some(Method::Ll1)
    }

    /// The productions, with no analysis that could refuse them. EBNF is written out for one kind
    /// of parser.
    pub(super) fn load_whole(&mut self, direction: Direction) -> Result<Loaded, Failure> {
        let mut loaded = self.load()?;
        if !loaded.is_whole || self.verdict() == Verdict::Faulty {
            return Err(Failure::Reported);
        }
        if direction == Direction::TopDown {
            loaded.model = top_down_model(&loaded).unwrap_or(loaded.model);
        }
        Ok(loaded)
    }

    /// The same, as long as there is a sentence.
    pub(super) fn load_productive(&mut self, direction: Direction) -> Result<Loaded, Failure> {
        let loaded = self.load_whole(direction)?;
        let (model, shortest) = (&loaded.model, Shortest::new(&loaded.model.grammar));
        let Some(&start) =
            model.grammar.starts().iter().find(|&&start| shortest.length(start).is_none())
        else {
            return Ok(loaded);
        };
        let message =
            format!("`{}` derives nothing: it can never be complete", model.grammar.name(start));
        self.document.diagnostics.push(Diagnostic::error(
            Code::Unproductive,
            model.rules[start].place,
            message,
        ));
        Err(Failure::Reported)
    }

    /// The LL(1) table, whatever conflicts it has. With `all`, each of them is reported.
    pub(super) fn build_predictive(&mut self, all: bool) -> Result<(Model, Predictions), Failure> {
        let model = self.load_productive(Direction::TopDown)?.model;
        let table = Predictions::new(&model.grammar);
        self.document.diagnostics.extend(huge_empty_tree(&model, &Usefulness::new(&model.grammar)));
        self.document.diagnostics.extend(predictive::report(&model, &table, all));
        Ok((model, table))
    }

    /// Builds the scanner, for commands that analyse nothing else.
    pub(super) fn check_tokens(&mut self, model: &Model) -> Option<Scanner> {
        Scanner::new(model.lexicon.as_ref()?, &mut self.document.diagnostics)
    }

    /// Reports a limit that the grammar passes.
    pub(super) fn refuse(
        &mut self,
        model: &Model,
        message: impl Into<String>,
        help: &str,
    ) -> Failure {
        self.document
            .diagnostics
            .push(Diagnostic::error(Code::Limit, model.place(), message).help(help));
        Failure::Reported
    }

    /// The table, whatever conflicts it has.
    pub(super) fn build(&mut self) -> Result<Built, Failure> {
        let loaded = self.load()?;
        let Analysis { table, scanner } = self.analyse(&loaded, &self.generator_options());
        Ok(Built { loaded, table: table.ok_or(Failure::Reported)?, scanner })
    }

    /// A table to parse with. In a yacc file's conflicts it takes yacc's choices, with a warning.
    pub(super) fn build_parser(&mut self) -> Result<Built, Failure> {
        let built = self.build()?;
        self.take_yaccs_choices(&built);
        if self.verdict() == Verdict::Fine { Ok(built) } else { Err(Failure::Reported) }
    }

    /// The same for commands that can do without a parser: what keeps the grammar from having one
    /// is only a warning. Also says whether it has one.
    pub(super) fn build_any(&mut self) -> Result<(Built, bool), Failure> {
        let built = self.build()?;
        self.take_yaccs_choices(&built);
        let is_yacc = built.loaded.model.notation == Notation::Yacc;
        let is_ambiguity = |fault: &Diagnostic| {
            is_conflict(fault)
                || !is_yacc
                    && matches!(fault.code, Code::Cycle | Code::EmptyRepetition | Code::Duplicate)
        };
        let diagnostics = &mut self.document.diagnostics;
        let first = diagnostics.iter().find(|fault| fault.is_error() && is_ambiguity(fault));
        let warning = first.map(|first| {
            Diagnostic::warning(first.code, first.place, first.message.clone())
                .note("the grammar has no parser until this is mended; `clr1 check` explains it")
        });
        let has_parser = warning.is_none();
        diagnostics.retain(|fault| !(fault.is_error() && is_ambiguity(fault)));
        diagnostics.extend(warning);
        if self.verdict() == Verdict::Fine {
            Ok((built, has_parser))
        } else {
            Err(Failure::Reported)
        }
    }

    fn take_yaccs_choices(&mut self, built: &Built) {
        if built.loaded.model.notation == Notation::Yacc {
            // Bison would not mention these.
            self.document
                .diagnostics
                .retain(|diagnostic| !Code::WARNINGS.contains(&diagnostic.code));
            if built.loaded.model.expected.of_file.is_none() {
                self.settle_conflicts(built);
            }
        }
    }

    /// Puts one warning in place of the conflicts.
    fn settle_conflicts(&mut self, built: &Built) {
        let Some(first) =
            self.document.diagnostics.iter().find(|diagnostic| is_conflict(diagnostic))
        else {
            return;
        };
        let (shifts, reductions) =
            (built.table.shift_reduce_count(), built.table.reduce_reduce_count());
        let message = format!(
            "{shifts} shift/reduce and {reductions} reduce/reduce conflicts are settled as yacc does"
        );
        let warning = Diagnostic::warning(Code::Expect, first.place, message)
            .note("the shift wins, or else the earliest production; `clr1 check` explains them");
        self.document.diagnostics.retain(|diagnostic| !is_conflict(diagnostic));
        self.document.diagnostics.push(warning);
    }

    pub(super) fn scanning(
        &mut self,
        model: &Model,
        scanner: Option<Scanner>,
    ) -> Result<Scanning, Failure> {
        let scanning = Scanning::new(model, scanner).ok_or_else(|| {
            self.refuse(model, "the tokens' names are too many to scan", "give them shorter names")
        })?;
        if scanning.takes_names {
            tell(
                "note: this grammar needs its own Rust to scan, so inputs are token names here, with spaces between",
            );
        }
        Ok(scanning)
    }

    pub fn verdict(&self) -> Verdict {
        if self.input_is_faulty || has_errors(&self.document.diagnostics) {
            Verdict::Faulty
        } else {
            Verdict::Fine
        }
    }

    /// Prints the diagnostics that have not been printed yet.
    pub fn report(&mut self) {
        let source = &self.document.files;
        drop(self.out.flush());
        for diagnostic in &self.document.diagnostics[self.reported..] {
            tell(&(source.render(diagnostic, wants_colour()) + "\n"));
        }
        self.reported = self.document.diagnostics.len();
    }

    fn diagnostics_json(&self) -> Value {
        let source = &self.document.files;
        let each = self.document.diagnostics.iter().map(|diagnostic| {
            let (line, column) = source.line_and_column(diagnostic.place);
            json!({
                "severity": if diagnostic.is_error() { "error" } else { "warning" },
                "code": diagnostic.code.name(),
                "message": diagnostic.message,
                "line": line,
                "column": column,
                "rendered": source.render(diagnostic, false),
            })
        });
        each.collect()
    }

    /// Prints an object, with the diagnostics added.
    pub fn json(&mut self, mut object: Value) -> io::Result<()> {
        object["diagnostics"] = self.diagnostics_json();
        writeln!(self.out, "{object}")
    }

    /// The same with one more key, whose value may be too large to keep in memory.
    pub(super) fn json_with(
        &mut self,
        object: Value,
        key: &str,
        value: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        write!(self.out, "{{\"{key}\":")?;
        value(self.out)?;
        for (key, value) in object.as_object().into_iter().flatten() {
            write!(self.out, ",\"{key}\":{value}")?;
        }
        let diagnostics = self.diagnostics_json();
        writeln!(self.out, ",\"diagnostics\":{diagnostics}}}")
    }
}

pub(super) fn json_list(
    out: &mut dyn Write,
    values: impl Iterator<Item = Value>,
) -> io::Result<()> {
    write!(out, "[")?;
    for (index, value) in values.enumerate() {
        write!(out, "{}{value}", if index == 0 { "" } else { "," })?;
    }
    write!(out, "]")
}
