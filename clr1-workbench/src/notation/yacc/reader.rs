//! The state of the reading, and the steps that declarations and rules share.

use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::place::{FileId, Place};
use clr1_grammar::syntax::{Atom, Expectation, Name};

use super::directives::ConflictKind;
use super::draft::Draft;
use super::lexer::{Kind, Lexeme};
use super::names::{ERROR, Names, UNDEFINED};

/// What the place of a symbol says of it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// To stand there declares it as a token.
    Token,
    /// A name there may be a rule's.
    Any,
}

pub(super) struct Reader<'a> {
    /// There is at least one: the `%%`.
    lexemes: &'a [Lexeme],
    at: usize,
    names: Names,
    pub(super) draft: Draft,
    pub(super) diagnostics: &'a mut Vec<Diagnostic>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(
        file: FileId,
        lexemes: &'a [Lexeme],
        diagnostics: &'a mut Vec<Diagnostic>,
    ) -> Self {
        Reader { lexemes, at: 0, names: Names::new(lexemes), draft: Draft::new(file), diagnostics }
    }

    pub(super) fn peek(&self, ahead: usize) -> Option<&'a Kind> {
        self.lexemes.get(self.at + ahead).map(|lexeme| &lexeme.kind)
    }

    /// That of the next lexeme, or at the end that of the last.
    pub(super) fn place(&self) -> Place {
        self.lexemes[self.at.min(self.lexemes.len() - 1)].place
    }

    pub(super) fn advance(&mut self) {
        self.at = self.lexemes.len().min(self.at + 1);
    }

    pub(super) fn sees_sign(&self, sign: char, ahead: usize) -> bool {
        self.peek(ahead) == Some(&Kind::Sign(sign))
    }

    /// A name and a colon. No `;` need end what stands before them.
    pub(super) fn sees_rule(&self) -> bool {
        matches!(self.peek(0), Some(Kind::Name(_))) && self.sees_sign(':', 1)
    }

    pub(super) fn sees_end_of_declaration(&self) -> bool {
        match self.peek(0) {
            None | Some(Kind::Directive(..) | Kind::Divider | Kind::Sign(';')) => true,
            Some(_) => self.sees_rule(),
        }
    }

    /// Passes over it, and gives it.
    pub(super) fn rest_of_declaration(&mut self) -> &'a [Lexeme] {
        let start = self.at;
        while !self.sees_end_of_declaration() {
            self.advance();
        }
        &self.lexemes[start..self.at]
    }

    /// Takes the symbol that comes next, if one does.
    pub(super) fn symbol(&mut self, role: Role) -> Option<Atom> {
        let kind = self.peek(0)?;
        let own = self.names.own(kind)?;
        let symbol = Atom { kind: self.names.meaning(&own), place: self.place() };
        self.advance();
        if let Some(name) = symbol.name() {
            self.note_token(&Name::new(name, symbol.place), kind, own, role);
        }
        Some(symbol)
    }

    /// A literal is a token from its first use on, and a name only where its role says so.
    /// `kind` is how the symbol was written here, and `own` is the own name of that.
    fn note_token(&mut self, name: &Name, kind: &Kind, own: String, role: Role) {
        match kind {
            Kind::Text { value, .. } if name.text != own => {
                self.draft.token(name, &[&name.text]).add_alias(value, own);
            }
            Kind::Text { value, .. } | Kind::Character(value) => {
                self.draft.token(name, &[value, &own]);
            }
            _ if name.text == ERROR => {
                self.draft.token(name, &[]).display.get_or_insert(own);
            }
            _ if role == Role::Token || own == UNDEFINED => {
                self.draft.token(name, &[&name.text]).display.get_or_insert(own);
            }
            _ => {}
        }
    }

    pub(super) fn fail(&mut self, code: Code, place: Place, message: impl Into<String>) {
        self.diagnostics.push(Diagnostic::error(code, place, message));
    }

    pub(super) fn fail_without_number(&mut self, word: &str, place: Place) {
        self.fail(Code::Syntax, place, format!("`%{word}` takes a number"));
    }

    pub(super) fn refuse_glr_code(&mut self, word: &str, place: Place) {
        let message = format!("`%{word}` is not supported");
        self.diagnostics.push(Diagnostic::error(Code::Unsupported, place, message).note(
            "it has code of your own choose among the parses, and clr1 does not read that code",
        ));
    }
}

/// Adds an `%expect` or an `%expect-rr` to what a file or an alternative expects.
pub(super) fn expect(
    expectation: &mut Option<Expectation>,
    kind: ConflictKind,
    count: usize,
    place: Place,
) {
    let nothing = Expectation { place, shift_reduce: None, reduce_reduce: None };
    let expectation = expectation.get_or_insert(nothing);
    match kind {
        ConflictKind::ShiftReduce => {
            expectation.place = place;
            expectation.shift_reduce = Some(count);
        }
        ConflictKind::ReduceReduce => expectation.reduce_reduce = Some(count),
    }
}
