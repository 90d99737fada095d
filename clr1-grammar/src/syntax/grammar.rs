//! The root of the syntax tree.

use clr1_core::Algorithm;
use proc_macro2::TokenStream;

use super::declarations::{Declaration, Extern, Keyword, Level, Parameter, SpannedAttribute};
use super::rules::{Attribute, Expectation, Rule, RustType};
use super::terms::{Atom, Name};
use super::tokens::{Implied, Indentation, TokenDeclaration};
use crate::diagnostic::Code;
use crate::notation::Notation;
use crate::place::{FileId, Place};

#[derive(Clone, Debug)]
pub struct Grammar {
    pub notation: Notation,
    /// The file that reading began with.
    pub file: FileId,
    pub uses: Vec<TokenStream>,
    pub rules: Vec<Rule>,
    /// Entry points that are named apart from their rules, as by yacc's `%start`.
    pub starts: Vec<Name>,
    pub tokens: Vec<TokenDeclaration>,
    pub contextual: Vec<Atom>,
    pub verbatim: Vec<Atom>,
    pub indentation: Option<Indentation>,
    pub implied: Option<Implied>,
    pub states: Vec<Parameter>,
    pub external: Option<Extern>,
    /// Loosest first.
    pub levels: Vec<Level>,
    /// Where it asks for lookahead in all its conflicts.
    pub lookahead: Option<Place>,
    pub algorithm: Option<Algorithm>,
    pub parameters: Vec<Parameter>,
    pub error: Option<RustType>,
    pub sync: Vec<Atom>,
    pub max_depth: Option<usize>,
    pub allowed: Vec<Code>,
    pub derive: Option<Vec<TokenStream>>,
    pub spanned: Vec<SpannedAttribute>,
    pub expectation: Option<Expectation>,
    /// The algorithm under which clr1 counts conflicts as the file's own tool does.
    pub counts_exactly_under: Option<Algorithm>,
    /// The declarations of the grammar language, in written order.
    pub declarations: Vec<Declaration>,
    /// What a new declaration can be put before: the first rule, or yacc's `%%`.
    pub start_of_rules: Option<Place>,
    /// Those before declarations and entries of `%extern`, where they can do nothing.
    pub declaration_attributes: Vec<Attribute>,
    /// Names in statements that could not be read. They may have been defined there.
    pub unread: Vec<String>,
}

impl Grammar {
    /// A grammar with nothing in it.
    pub fn new(notation: Notation, file: FileId) -> Self {
        Grammar {
            notation,
            file,
            uses: Vec::new(),
            rules: Vec::new(),
            starts: Vec::new(),
            tokens: Vec::new(),
            contextual: Vec::new(),
            verbatim: Vec::new(),
            indentation: None,
            implied: None,
            states: Vec::new(),
            external: None,
            levels: Vec::new(),
            lookahead: None,
            algorithm: None,
            parameters: Vec::new(),
            error: None,
            sync: Vec::new(),
            max_depth: None,
            allowed: Vec::new(),
            derive: None,
            spanned: Vec::new(),
            expectation: None,
            counts_exactly_under: None,
            declarations: Vec::new(),
            start_of_rules: None,
            declaration_attributes: Vec::new(),
            unread: Vec::new(),
        }
    }

    /// Gives back the room that reading left spare, which in a large grammar is about half.
    pub(crate) fn shrink_to_fit(&mut self) {
        for rule in &mut self.rules {
            rule.alternatives.shrink_to_fit();
            for alternative in &mut rule.alternatives {
                alternative.items.shrink_to_fit();
            }
        }
    }

    /// Notes that these symbols are spanned, if the attribute at `place` says so.
    pub(crate) fn mark_spanned(&mut self, place: Option<Place>, symbols: Vec<Atom>) {
        self.spanned.extend(place.map(|place| SpannedAttribute { place, symbols }));
    }

    /// The first declaration with this keyword.
    pub fn declaration(&self, keyword: Keyword) -> Option<&Declaration> {
        self.declarations.iter().find(|declaration| declaration.keyword == keyword)
    }
}
