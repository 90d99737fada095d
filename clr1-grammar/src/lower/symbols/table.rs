//! The symbol table, and what later passes ask of it.

use std::collections::HashMap;
use std::ops::Range;

use clr1_core::{Terminal, index_type};

use super::rules::{NamedRule, RuleId};
use crate::diagnostic::{Code, Diagnostic};
use crate::model::Level;
use crate::place::Place;
use crate::spelling::{camel_case, shortened, type_name};
use crate::syntax::{self, Atom, AtomKind, Keyword};

index_type! {
    /// A terminal, in order of declaration.
    pub(super) TokenId
}

/// What defines a token.
#[derive(Clone, Copy, Debug)]
pub(in crate::lower) enum TokenSource<'a> {
    Declared(&'a syntax::TokenDeclaration),
    /// It is spelled where it is used: a literal, a pattern, or a lower-case name.
    Inline(&'a Atom),
    Extern(&'a syntax::ExternToken),
    /// It is `error`.
    Error,
    Undefined,
}

#[derive(Debug)]
pub(in crate::lower) struct Token<'a> {
    /// In tables and in messages about the grammar.
    pub name: String,
    /// In a parser's messages.
    pub display: String,
    pub rust_name: String,
    pub place: Place,
    pub source: TokenSource<'a>,
    pub(super) terminal: Option<Terminal>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::lower) enum Meaning {
    Rule(RuleId),
    Terminal(Terminal),
}

/// What has a level. All ways to write one terminal are the same key.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) enum LevelKey {
    Terminal(Terminal),
    /// Only `%prec` can use it. It may share a rule's name.
    Other(AtomKind),
}

pub(in crate::lower) struct Symbols<'a> {
    pub syntax: &'a syntax::Grammar,
    pub ignores_case: bool,
    pub rules: Vec<NamedRule<'a>>,
    /// Each statement in written order: its rule, and which of that rule's alternatives it has.
    pub statements: Vec<(RuleId, Range<usize>)>,
    pub levels: Vec<Level>,
    pub(super) rule_names: HashMap<&'a str, RuleId>,
    pub(super) tokens: Vec<Token<'a>>,
    pub(super) token_keys: HashMap<AtomKind, TokenId>,
    /// The token of each of the grammar's token declarations. Only terminals have one, and no
    /// duplicate does.
    pub(super) declared: Vec<Option<TokenId>>,
    /// The token of each terminal.
    pub(super) numbered: Vec<TokenId>,
    /// Indices into `levels`.
    pub(super) level_keys: HashMap<LevelKey, usize>,
}

impl<'a> Symbols<'a> {
    pub(super) fn empty(syntax: &'a syntax::Grammar) -> Self {
        Symbols {
            syntax,
            ignores_case: syntax.declaration(Keyword::IgnoreCase).is_some(),
            rules: Vec::new(),
            statements: Vec::new(),
            levels: Vec::new(),
            rule_names: HashMap::new(),
            tokens: Vec::new(),
            token_keys: HashMap::new(),
            declared: Vec::new(),
            numbered: Vec::new(),
            level_keys: HashMap::new(),
        }
    }

    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> + Clone + use<> {
        RuleId::range(self.rules.len())
    }

    pub fn rule(&self, name: &str) -> Option<RuleId> {
        self.rule_names.get(name).copied()
    }

    /// The terminals in order, without the end marker.
    pub fn terminals(&self) -> impl Iterator<Item = (Terminal, &Token<'a>)> {
        let tokens = self.numbered.iter().map(|&token| &self.tokens[token]);
        Terminal::range(self.numbered.len()).zip(tokens)
    }

    pub fn end(&self) -> Terminal {
        Terminal::new(self.numbered.len())
    }

    pub fn error_token(&self) -> Option<Terminal> {
        let mut terminals = self.terminals();
        Some(terminals.find(|(_, token)| matches!(token.source, TokenSource::Error))?.0)
    }

    /// `None` for the end marker.
    pub fn source(&self, terminal: Terminal) -> Option<TokenSource<'a>> {
        Some(self.tokens[*self.numbered.get(terminal.index())?].source)
    }

    /// Each token declaration with its terminal, if it is one. A duplicate terminal is left out.
    pub fn declarations(
        &self,
    ) -> impl Iterator<Item = (&'a syntax::TokenDeclaration, Option<Terminal>)> {
        let all = self.syntax.tokens.iter().zip(&self.declared);
        all.filter_map(|(declaration, token)| match *token {
            Some(token) => Some((declaration, self.tokens[token].terminal)),
            None if !declaration.is_terminal() => Some((declaration, None)),
            None => None,
        })
    }

    /// Whether the user's lexer makes the tokens.
    pub fn has_lexer(&self) -> bool {
        self.syntax.external.is_some()
    }

    pub fn meaning(&self, kind: &AtomKind) -> Option<Meaning> {
        if *kind == AtomKind::End {
            return Some(Meaning::Terminal(self.end()));
        }
        if let AtomKind::Name(name) = kind
            && let Some(rule) = self.rule(name)
        {
            return Some(Meaning::Rule(rule));
        }
        self.tokens[self.token(kind)?].terminal.map(Meaning::Terminal)
    }

    /// The terminal that a declaration or a directive names. Anything else is an error.
    pub fn terminal_named(
        &self,
        atom: &Atom,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Terminal> {
        let written = &atom.kind;
        let message = match self.meaning(written) {
            Some(Meaning::Terminal(terminal)) => return Some(terminal),
            _ if !self.syntax.unread.is_empty() => return None,
            Some(Meaning::Rule(_)) => {
                format!("`{written}` is a rule, and only a token can stand here")
            }
            None => format!("`{written}` is no token of this grammar"),
        };
        let names = self.tokens.iter().map(|token| token.name.as_str());
        let error = Diagnostic::error(Code::Undefined, atom.place, message);
        diagnostics.push(error.suggest(&written.to_string(), names));
        None
    }

    pub fn terminals_named(
        &self,
        atoms: &[Atom],
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Vec<Terminal> {
        atoms.iter().filter_map(|atom| self.terminal_named(atom, diagnostics)).collect()
    }

    /// The same for all ways to write one literal.
    pub(super) fn key(&self, kind: &AtomKind) -> AtomKind {
        match kind {
            AtomKind::Literal(text) if self.ignores_case => AtomKind::Literal(text.to_lowercase()),
            _ => kind.clone(),
        }
    }

    pub(super) fn token(&self, kind: &AtomKind) -> Option<TokenId> {
        // This runs for each symbol of the grammar, so a key is made only where it could differ.
        if self.ignores_case {
            self.token_keys.get(&self.key(kind)).copied()
        } else {
            self.token_keys.get(kind).copied()
        }
    }

    pub(super) fn add_token(&mut self, atom: &Atom, source: TokenSource<'a>) -> TokenId {
        let name = atom.kind.to_string();
        let rust_name = match &atom.kind {
            AtomKind::Name(text) if text.contains(char::is_lowercase) => type_name(text),
            AtomKind::Name(text) | AtomKind::Literal(text) => camel_case(text),
            AtomKind::Bytes(_) => "Bytes".to_owned(),
            AtomKind::Pattern(_) | AtomKind::End => "Pattern".to_owned(),
        };
        let display = shortened(name.clone());
        let id = TokenId::new(self.tokens.len());
        self.tokens.push(Token {
            name,
            display,
            rust_name,
            place: atom.place,
            source,
            terminal: None,
        });
        self.token_keys.entry(self.key(&atom.kind)).or_insert(id);
        id
    }

    /// Gives the token the next number, unless it has one.
    pub(super) fn number(&mut self, token: TokenId) {
        if self.tokens[token].terminal.is_none() {
            self.tokens[token].terminal = Some(Terminal::new(self.numbered.len()));
            self.numbered.push(token);
        }
    }
}
