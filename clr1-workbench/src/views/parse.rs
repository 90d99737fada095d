//! What came of parsing an input.

use std::io::{self, Write};

use clr1::{ErrorKind, ParseError};
use clr1_grammar::model::Model;
use serde_json::{Value, json};

use super::derivation::Derivation;
use super::json::Object;
use super::trace::TraceView;
use super::tree::{Shown, TreeView};
use super::view::View;
use crate::run::{LosslessNode, Outcome};
use crate::text::escape;
use crate::text::grid::Style;
use crate::text::wording::names;

/// A longer list of the known tokens is cut short.
const MAX_LISTED: usize = 60;

/// A text to parse.
pub struct Input {
    /// What messages call it.
    pub name: String,
    pub content: Content,
}

pub enum Content {
    Text(String),
    /// For a grammar with `%bytes`.
    Bytes(Vec<u8>),
}

impl Content {
    pub fn bytes(&self) -> &[u8] {
        match self {
            Content::Text(text) => text.as_bytes(),
            Content::Bytes(bytes) => bytes,
        }
    }
}

pub struct Parse<'a> {
    pub model: &'a Model,
    pub outcome: Outcome<'a>,
    /// It takes the place of the outcome's tree.
    pub lossless: Option<Vec<LosslessNode<'a>>>,
    pub(super) input: &'a Input,
    pub(super) trace: Option<TraceView<'a>>,
    pub(super) derivation: Option<Derivation<'a>>,
}

impl Parse<'_> {
    pub fn is_accepted(&self) -> bool {
        self.outcome.errors.is_empty()
    }

    /// Each error with its line of the input, and then a note if some text was no token.
    pub fn messages(&self) -> Vec<String> {
        let Input { name, content } = self.input;
        let errors = &self.outcome.errors;
        let render = |error: &ParseError| match content {
            Content::Text(text) => error.render(name, text),
            Content::Bytes(bytes) => error.render_bytes(name, bytes),
        };
        let mut messages: Vec<_> = errors.iter().map(render).collect();
        // A fault of indentation has no text.
        if errors.iter().any(|error| error.kind() == ErrorKind::Lexical && !error.span().is_empty())
        {
            messages.push(escape::terminal(&note_on_tokens(self.model)));
        }
        messages
    }

    /// The tree, if there is one.
    pub fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        self.tree().map_or(Ok(()), |tree| tree.write_dot(out))
    }

    fn tree(&self) -> Option<TreeView<'_>> {
        let tree = match &self.lossless {
            Some(nodes) => Shown::Lossless(nodes, self.input.content.bytes()),
            None => Shown::Parsed(self.outcome.tree.as_ref()?),
        };
        Some(TreeView { model: self.model, tree })
    }
}

fn note_on_tokens(model: &Model) -> String {
    let grammar = &model.grammar;
    let is_token = |&terminal: &_| terminal != grammar.end() && Some(terminal) != model.error;
    let known = names(grammar, grammar.terminals().filter(is_token));
    let (listed, others) = known.split_at(known.len().min(MAX_LISTED));
    let mut note = format!("note: the tokens are {}", listed.join(" "));
    if !others.is_empty() {
        note += &format!(" and {} more", others.len());
    }
    note
}

fn error_json(error: &ParseError) -> Value {
    json!({
        "message": error.message().to_string(),
        "line": error.line(),
        "column": error.column(),
        "expected": error.expected(),
        "found": error.found(),
    })
}

impl View for Parse<'_> {
    /// A trace or a derivation takes the place of the tree.
    fn write_text(&self, style: Style, out: &mut dyn Write) -> io::Result<()> {
        if let Some(trace) = &self.trace {
            trace.write_text(style, out)?;
        }
        if let Some(derivation) = &self.derivation {
            derivation.write_text(style, out)?;
        }
        if self.trace.is_none()
            && self.derivation.is_none()
            && let Some(tree) = self.tree()
        {
            tree.write_text(style, out)?;
        }
        Ok(())
    }

    fn write_fields(&self, object: &mut Object) -> io::Result<()> {
        if let Some(tree) = self.tree() {
            tree.write_fields(object)?;
        }
        object.field("accepted", self.is_accepted())?;
        object.list("errors", self.outcome.errors.iter().map(error_json))?;
        if let Some(trace) = &self.trace {
            trace.write_fields(object)?;
        }
        if let Some(derivation) = &self.derivation {
            derivation.write_fields(object)?;
        }
        Ok(())
    }
}

/// Stands for a parse that could not be made.
pub struct NoParse;

impl View for NoParse {
    fn write_text(&self, _: Style, _: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }

    fn write_fields(&self, object: &mut Object) -> io::Result<()> {
        object.field("accepted", false)
    }
}
