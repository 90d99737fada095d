//! Reads files and standard input.

use std::io::Read;
use std::path::Path;

use clr1_grammar::diagnostic::Diagnostic;
use clr1_grammar::files;
use clr1_workbench::load::Document;

use crate::Failure;

/// A grammar. `-` is standard input.
pub fn read(path: &Path) -> Result<Document, Failure> {
    read_by(path, files::decode)
}

/// An input, which the parser gets as a generated one would: with its own line ends.
pub fn read_input(path: &Path) -> Result<Document, Failure> {
    read_by(path, files::decode_exactly)
}

fn read_by(
    path: &Path,
    decode: fn(&[u8]) -> (String, Option<Diagnostic>),
) -> Result<Document, Failure> {
    let mut bytes = Vec::new();
    let (name, read) = match path.to_string_lossy().into_owned() {
        name if name == "-" => ("<stdin>".to_owned(), std::io::stdin().read_to_end(&mut bytes)),
        name => (name, std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))),
    };
    read.map_err(|error| Failure::Usage(format!("cannot read {name}: {error}")))?;
    let (text, fault) = decode(&bytes);
    Ok(Document { name, text, diagnostics: fault.into_iter().collect() })
}
