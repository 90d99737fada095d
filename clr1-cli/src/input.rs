//! Reads files and standard input.

use std::io::Read;
use std::path::Path;

use clr1_grammar::files::Decoded;
use clr1_workbench::load::Document;

use crate::Failure;

/// A grammar. `-` is standard input.
pub fn read(path: &Path) -> Result<Document, Failure> {
    let (name, decoded) = decode(path)?;
    Ok(Document::new(&name, &decoded.normalised()))
}

/// The file's name in messages, and its text with its own line ends.
pub fn decode(path: &Path) -> Result<(String, Decoded), Failure> {
    let mut bytes = Vec::new();
    let (name, read) = match path.to_string_lossy().into_owned() {
        name if name == "-" => ("<stdin>".to_owned(), std::io::stdin().read_to_end(&mut bytes)),
        name => (name, std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))),
    };
    read.map_err(|error| Failure::Usage(format!("cannot read {name}: {error}")))?;
    Ok((name, Decoded::new(&bytes)))
}
