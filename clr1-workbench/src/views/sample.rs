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

    /// The next one. It fits on a line.
    pub fn sentence(&mut self, session: &mut Session) -> Result<String, Reported> {
        self.sampler.sentence(self.max_length).ok_or_else(|| {
            let tokens = counted(self.max_length as usize, "token");
            let message = format!("found no sentence of at most {tokens} that fits on a line");
            session.refuse(&self.model, &message, "try a larger `--max-length`")
        })
    }

    /// The next few.
    pub fn sentences(
        &mut self,
        session: &mut Session,
        count: usize,
    ) -> Result<Sentences, Reported> {
        let sentences: Result<_, _> = (0..count).map(|_| self.sentence(session)).collect();
        Ok(Sentences(sentences?))
    }
}

pub struct Sentences(Vec<String>);

impl View for Sentences {
    fn write_text(&self, _: Style, out: &mut dyn Write) -> io::Result<()> {
        self.0.iter().try_for_each(|sentence| writeln!(out, "{sentence}"))
    }

    fn write_fields(&self, object: &mut Object) -> io::Result<()> {
        object.field("sentences", self.0.as_slice())
    }
}
