//! Loads a grammar in any notation.

use std::path::Path;

use clr1_grammar::diagnostic::{Diagnostic, has_errors};
use clr1_grammar::files;
use clr1_grammar::lower::lower;
use clr1_grammar::model::Model;
use clr1_grammar::program::Program;

use crate::notation::ebnf::{self, Direction, Extended};
use crate::notation::textbook;
use crate::notation::yacc;

#[derive(Clone, Copy, Debug)]
pub enum Notation {
    Clr1,
    Yacc,
    Textbook,
    Ebnf,
}

/// How to read a grammar, where that is not left to its file.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reading {
    pub notation: Option<Notation>,
    pub compact: bool,
    pub algorithm: Option<clr1_core::Algorithm>,
}

/// A file's text, with what is wrong with it so far.
pub struct Document {
    pub name: String,
    pub text: String,
    pub diagnostics: Vec<Diagnostic>,
}

pub struct Loaded {
    pub model: Model,
    /// Only a `.clr1` file has one.
    pub program: Option<Program>,
    /// Only EBNF has one. The model is then its form for bottom-up parsers.
    pub extended: Option<Extended>,
    /// Whether the model is all that the file means.
    pub is_whole: bool,
}

impl Loaded {
    /// The other form of a grammar in EBNF.
    pub fn top_down_model(&self) -> Option<Model> {
        // All that could be said of it has been said of the first form.
        self.extended.as_ref()?.model(Direction::TopDown, &mut Vec::new())
    }
}

impl Document {
    fn notation(&self) -> Notation {
        match Path::new(&self.name)
            .extension()
            .map(|extension| extension.to_string_lossy().to_lowercase())
            .as_deref()
        {
            Some("clr1") => Notation::Clr1,
            Some("y" | "yy" | "ypp" | "y++" | "yxx" | "yacc") => Notation::Yacc,
            Some("ebnf") => Notation::Ebnf,
            _ => Notation::Textbook,
        }
    }

    /// The grammar in it, before any analysis.
    pub fn load(&mut self, options: Reading) -> Option<Loaded> {
        let notation = options.notation.unwrap_or(self.notation());
        // Old yacc files have other code pages in their comments, which do no harm there.
        let fault = self.diagnostics.pop();
        let (text, diagnostics) = (&self.text, &mut self.diagnostics);
        let plain = |model| Loaded { model, program: None, extended: None, is_whole: true };
        let loaded = match notation {
            Notation::Yacc => yacc::read(text, diagnostics).map(plain),
            _ if fault.is_some() => None,
            Notation::Textbook => textbook::read(text, options.compact, diagnostics).map(plain),
            Notation::Ebnf => ebnf::read(text, options.compact, diagnostics).and_then(|extended| {
                let model = extended.model(Direction::BottomUp, diagnostics)?;
                Some(Loaded { extended: Some(extended), ..plain(model) })
            }),
            Notation::Clr1 => {
                let syntax = clr1_grammar::read::read(files::lex(text, diagnostics)?, diagnostics);
                lower(&syntax, diagnostics).map(|lowered| Loaded {
                    model: lowered.model,
                    program: Some(lowered.program),
                    extended: None,
                    is_whole: lowered.is_whole,
                })
            }
        };
        let is_garbled = |loaded: &Loaded| {
            let grammar = &loaded.model.grammar;
            grammar
                .terminals()
                .map(|terminal| grammar.name(terminal))
                .chain(loaded.model.display_names())
                .any(|name| name.contains('\u{fffd}'))
        };
        if let Some(fault) = fault.filter(|_| loaded.as_ref().is_none_or(is_garbled)) {
            self.diagnostics = vec![fault];
            return None;
        }
        debug_assert!(loaded.is_some() || has_errors(&self.diagnostics));
        let mut loaded = loaded?;
        loaded.model.algorithm = options.algorithm.unwrap_or(loaded.model.algorithm);
        Some(loaded)
    }
}
