//! Random sentences.

use std::io::{self, Write};

use clr1_grammar::model::Model;
use clr1_grammar::spelling::counted;

use super::json::Object;
use super::view::View;
use crate::run::{Parts, Sampler};
use crate::session::{Built, Reported, Session};
use crate::text::grid::Style;

/// A source of sentences. The same seed gives the same ones.
pub struct Samples {
    model: Model,
    sampler: Sampler,
    max_length: u64,
}

impl Samples {
    /// `max_length` is the most tokens in one.
    pub fn new(session: &mut Session, seed: u64, max_length: u64) -> Result<Self, Reported> {
        let (Built { loaded, table, scanner }, has_parser) = session.build_even_if_ambiguous()?;
        let scanning = session.scanning(&loaded.model, scanner)?;
        let parts = Parts {
            model: &loaded.model,
            program: &loaded.program,
            table: &table,
            scanning: &scanning,
        };
        let sampler = Sampler::new(parts, has_parser, seed);
        Ok(Samples { model: loaded.model, sampler, max_length })
    }

    /// The next one.
    pub fn sentence(&mut self, session: &mut Session) -> Result<String, Reported> {
        self.sampler.sentence(self.max_length).ok_or_else(|| {
            let tokens = counted(self.max_length as usize, "token");
            let demand = if self.model.reads_bytes() { "is text and fits" } else { "fits" };
            let message = format!("found no sentence of at most {tokens} that {demand} on a line");
            session.refuse(&self.model, &message, "try a larger `--max-length`")
        })
    }

    /// Writes it. If the grammar's sentences can have several lines, an empty one ends each.
    pub fn write(&self, sentence: &str, out: &mut dyn Write) -> io::Result<()> {
        write_sentence(sentence, self.has_lines(), out)
    }

    fn has_lines(&self) -> bool {
        self.model.lexicon.as_ref().is_some_and(|lexicon| {
            lexicon.has_after() || lexicon.indentation.is_some() || lexicon.implied.is_some()
        })
    }

    /// The next few.
    pub fn sentences(
        &mut self,
        session: &mut Session,
        count: usize,
    ) -> Result<Sentences, Reported> {
        let sentences: Result<_, _> = (0..count).map(|_| self.sentence(session)).collect();
        Ok(Sentences { sentences: sentences?, has_lines: self.has_lines() })
    }
}

fn write_sentence(sentence: &str, has_lines: bool, out: &mut dyn Write) -> io::Result<()> {
    let gap = if has_lines && !sentence.ends_with('\n') { "\n" } else { "" };
    writeln!(out, "{sentence}{gap}")
}

pub struct Sentences {
    sentences: Vec<String>,
    has_lines: bool,
}

impl View for Sentences {
    fn write_text(&self, _: Style, out: &mut dyn Write) -> io::Result<()> {
        self.sentences.iter().try_for_each(|own| write_sentence(own, self.has_lines, out))
    }

    fn write_fields(&self, object: &mut Object) -> io::Result<()> {
        object.field("sentences", self.sentences.as_slice())
    }
}
