//! Reads files and standard input.

use std::io::{self, Read};
use std::path::Path;

use clr1_grammar::files::Decoded;
use clr1_workbench::session::Document;

use crate::arguments::{Parse, STANDARD_STREAM};
use crate::failure::Failure;

pub struct Content {
    /// What messages call it.
    pub name: String,
    pub bytes: Vec<u8>,
}

pub fn is_piped(path: &Path) -> bool {
    path == Path::new(STANDARD_STREAM)
}

pub fn grammar(path: &Path) -> Result<Document, Failure> {
    let Content { name, bytes } = read(path).map_err(Failure::Usage)?;
    Ok(Document::new(&name, &Decoded::new(&bytes).normalised()))
}

/// What `clr1 parse` is to parse.
pub fn text(arguments: &Parse) -> Result<Content, Failure> {
    if let Some(text) = &arguments.text {
        return Ok(Content { name: "<text>".to_owned(), bytes: text.clone().into_bytes() });
    }
    let path = arguments.input.as_deref().unwrap_or(Path::new(STANDARD_STREAM));
    read(path).map_err(|message| {
        Failure::Usage(message + "\nhelp: to parse the argument itself, put `--text` before it")
    })
}

/// The error is a message.
fn read(path: &Path) -> Result<Content, String> {
    let name = if is_piped(path) { "<stdin>".to_owned() } else { path.display().to_string() };
    let bytes = if is_piped(path) { read_standard_input() } else { std::fs::read(path) };
    match bytes {
        Ok(bytes) => Ok(Content { name, bytes }),
        Err(error) => Err(format!("cannot read {name}: {error}")),
    }
}

fn read_standard_input() -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    Ok(bytes)
}
