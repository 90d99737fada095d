//! The grammar at each stage. Each method starts from the text, and an error ends the session.

use clr1_core::classroom::Predictions;
use clr1_core::{Shortest, Table, Usefulness};
use clr1_grammar::analysis::{Analysis, analyse, huge_empty_tree, unproductive_error};
use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::model::Model;
use clr1_grammar::scanner::Scanner;
use clr1_grammar::{Loaded, Options};

use super::document::Document;
use super::leniency;
use super::listener::Listener;
use crate::classroom::predictive;
use crate::load::{Reading, top_down_model};
use crate::run::Scanning;

/// The work cannot be done, and the document's diagnostics say why.
#[derive(Clone, Copy, Debug)]
pub struct Reported;

/// The work on one grammar.
pub struct Session {
    pub document: Document,
    pub(crate) reading: Reading,
    pub(crate) options: Options,
    listener: Box<dyn Listener>,
}

/// The kind of parser that EBNF is written out for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    TopDown,
    BottomUp,
}

/// A grammar with its table.
pub(crate) struct Built {
    pub(crate) loaded: Loaded,
    pub(crate) table: Table,
    pub(crate) scanner: Option<Scanner>,
}

impl Session {
    pub fn new(
        document: Document,
        reading: Reading,
        options: Options,
        listener: impl Listener + 'static,
    ) -> Self {
        Session { document, reading, options, listener: Box::new(listener) }
    }

    fn load(&mut self) -> Result<Loaded, Reported> {
        self.document.load(self.reading, &self.options).ok_or(Reported)
    }

    /// The productions, with no analysis that could refuse them.
    pub(crate) fn load_whole(&mut self, direction: Direction) -> Result<Loaded, Reported> {
        let mut loaded = self.load()?;
        if !loaded.is_whole {
            return Err(Reported);
        }
        self.stop_at_errors()?;
        if direction == Direction::TopDown
            && let Some(model) = top_down_model(&loaded)
        {
            loaded.model = model;
        }
        Ok(loaded)
    }

    /// The same, as long as each entry point has a sentence.
    pub(crate) fn load_productive(&mut self, direction: Direction) -> Result<Loaded, Reported> {
        let loaded = self.load_whole(direction)?;
        let model = &loaded.model;
        let shortest = Shortest::new(&model.grammar);
        for &start in model.grammar.starts() {
            if shortest.length(start).is_none() {
                return Err(self.fail(unproductive_error(model, start)));
            }
        }
        Ok(loaded)
    }

    /// The LL(1) table, whatever conflicts it has.
    pub(crate) fn build_predictive(&mut self) -> Result<(Model, Predictions), Reported> {
        let model = self.load_productive(Direction::TopDown)?.model;
        let table = Predictions::new(&model.grammar);
        let diagnostics = &mut self.document.diagnostics;
        diagnostics.extend(huge_empty_tree(&model, &Usefulness::new(&model.grammar)));
        diagnostics.extend(predictive::report(&model, &table, self.options.all_conflicts));
        Ok((model, table))
    }

    /// For views that analyse nothing else.
    pub(crate) fn build_scanner(&mut self, model: &Model) -> Option<Scanner> {
        Scanner::new(model.lexicon.as_ref()?, &mut self.document.diagnostics)
    }

    /// The LR table, whatever conflicts it has.
    pub(crate) fn build_table(&mut self) -> Result<Built, Reported> {
        let mut loaded = self.load()?;
        let task = format!("building the {} parser", loaded.model.algorithm);
        let Analysis { table, scanner } = self.during(&task, |session| {
            analyse(&mut loaded, &session.options, &mut session.document.diagnostics)
        });
        Ok(Built { loaded, table: table.ok_or(Reported)?, scanner })
    }

    /// A table to parse with. In a yacc file's conflicts it takes yacc's choices, with a warning.
    pub(crate) fn build_parser(&mut self) -> Result<Built, Reported> {
        let built = self.build_as_yacc_would()?;
        self.stop_at_errors()?;
        Ok(built)
    }

    /// The same for views that can do without a parser: what keeps the grammar from having one is
    /// only a warning. It also says whether there is one.
    pub(crate) fn build_even_if_ambiguous(&mut self) -> Result<(Built, bool), Reported> {
        let built = self.build_as_yacc_would()?;
        let diagnostics = &mut self.document.diagnostics;
        let has_parser = !leniency::excuse_ambiguity(&built.loaded.model, diagnostics);
        self.stop_at_errors()?;
        Ok((built, has_parser))
    }

    fn build_as_yacc_would(&mut self) -> Result<Built, Reported> {
        let built = self.build_table()?;
        let diagnostics = &mut self.document.diagnostics;
        leniency::take_yaccs_choices(&built.loaded.model, &built.table, diagnostics);
        Ok(built)
    }

    /// How inputs are scanned. `scanner` is that of the model's lexicon.
    pub(crate) fn scanning(
        &mut self,
        model: &Model,
        scanner: Option<Scanner>,
    ) -> Result<Scanning, Reported> {
        let scanning = self.quiet_scanning(model, scanner)?;
        if scanning.takes_names {
            self.listener.note(
                "this grammar needs its own Rust to scan, so inputs are token names here, with \
                 spaces between",
            );
        }
        Ok(scanning)
    }

    /// The same without a note.
    pub(crate) fn quiet_scanning(
        &mut self,
        model: &Model,
        scanner: Option<Scanner>,
    ) -> Result<Scanning, Reported> {
        Scanning::new(model, scanner).ok_or_else(|| {
            let message = "the tokens' names are too many to scan";
            self.refuse(model, message, "give them shorter names")
        })
    }

    /// Does work that may take long, and tells the listener of it.
    pub(crate) fn during<T>(&mut self, task: &str, work: impl FnOnce(&mut Self) -> T) -> T {
        self.listener.start_task(task);
        let result = work(self);
        self.listener.finish_task();
        result
    }

    pub(crate) fn stop_at_errors(&self) -> Result<(), Reported> {
        if self.document.has_errors() { Err(Reported) } else { Ok(()) }
    }

    pub(crate) fn fail(&mut self, error: Diagnostic) -> Reported {
        self.document.diagnostics.push(error);
        Reported
    }

    /// Reports a limit that the grammar passes.
    pub(crate) fn refuse(&mut self, model: &Model, message: &str, help: &str) -> Reported {
        self.fail(Diagnostic::error(Code::Limit, model.place(), message).help(help))
    }
}
