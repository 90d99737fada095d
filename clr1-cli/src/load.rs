//! Reads files: a grammar in any notation, and inputs.

use std::io::Read;
use std::path::Path;

use clr1_codegen::diagnostic::Diagnostic;
use clr1_codegen::files;
use clr1_codegen::lower::lower;
use clr1_codegen::model::Model;
use clr1_codegen::program::Program;

use crate::Failure;
use crate::arguments::{Notation, Options};
use crate::notation::{textbook, yacc};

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
    /// Whether the model is all that the file means.
    pub is_whole: bool,
}

impl Document {
    /// `-` is standard input.
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let mut bytes = Vec::new();
        let (name, read) = match path.to_string_lossy().into_owned() {
            name if name == "-" => ("<stdin>".to_owned(), std::io::stdin().read_to_end(&mut bytes)),
            name => {
                (name, std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes)))
            }
        };
        read.map_err(|error| Failure::Usage(format!("cannot read {name}: {error}")))?;
        let (text, fault) = files::decode(&bytes);
        Ok(Document { name, text, diagnostics: fault.into_iter().collect() })
    }

    fn notation(&self) -> Notation {
        match Path::new(&self.name)
            .extension()
            .map(|extension| extension.to_string_lossy().to_lowercase())
            .as_deref()
        {
            Some("clr1") => Notation::Clr1,
            Some("y" | "yy") => Notation::Yacc,
            _ => Notation::Textbook,
        }
    }

    /// The grammar in it, before any analysis.
    pub fn load(&mut self, options: &Options) -> Option<Loaded> {
        let notation = options.notation.unwrap_or(self.notation());
        // Old yacc files have other code pages in their comments, which do no harm there.
        let fault = self.diagnostics.pop();
        let (text, diagnostics) = (&self.text, &mut self.diagnostics);
        let plain = |model| Loaded { model, program: None, is_whole: true };
        let loaded = match notation {
            Notation::Yacc => yacc::read(text, diagnostics).map(plain),
            _ if fault.is_some() => None,
            Notation::Textbook => textbook::read(text, options.compact, diagnostics).map(plain),
            Notation::Clr1 => {
                let syntax =
                    clr1_codegen::syntax::read(files::lex(text, diagnostics)?, diagnostics);
                lower(&syntax, diagnostics).map(|lowered| Loaded {
                    model: lowered.model,
                    program: Some(lowered.program),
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
        let mut loaded = loaded?;
        loaded.model.algorithm = options.lr_algorithm().unwrap_or(loaded.model.algorithm);
        Some(loaded)
    }
}
