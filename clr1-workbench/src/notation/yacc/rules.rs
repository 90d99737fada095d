//! Reads rules and their alternatives.

use clr1_grammar::diagnostic::Code;
use clr1_grammar::place::Place;
use clr1_grammar::syntax::{Alternative, Name, OwnLevel, Term};

use super::directives::Directive;
use super::lexer::Kind;
use super::reader::{Reader, Role, expect};

impl Reader<'_> {
    /// From its name on.
    pub(super) fn rule(&mut self) {
        let Some(symbol) = self.symbol(Role::Any) else { return };
        let rule = Name::new(symbol.kind.to_string(), symbol.place);
        self.draft.first_rule.get_or_insert(symbol);
        loop {
            let alternative = self.alternative();
            self.draft.add(&rule, alternative);
            // A `|` goes on with the rule even after a `;`.
            while self.sees_sign(';', 0) {
                self.advance();
            }
            if !self.sees_sign('|', 0) {
                return;
            }
        }
    }

    /// From its `:` or `|` on.
    fn alternative(&mut self) -> Alternative {
        let mut alternative = Alternative::new(Vec::new(), self.place());
        self.advance();
        let mut last_action = None;
        while let Some(kind) = self.peek(0)
            && !self.sees_rule()
        {
            let is_action = matches!(kind, Kind::Code(_));
            if (is_action || kind.is_symbol())
                && let Some(action) = last_action.take()
            {
                self.add_midrule(&mut alternative, action);
            }
            if let Some(symbol) = self.symbol(Role::Any) {
                alternative.items.push(Term::from(symbol).into());
            } else if is_action {
                last_action = Some(self.place());
                self.advance();
            } else if matches!(kind, Kind::Tag | Kind::Sign('=')) {
                // The type of an action, or the `=` that old yacc files have before one.
                self.advance();
            } else if !self.directive(&mut alternative) {
                break;
            }
        }
        if let (Some(first), Some(last)) = (alternative.items.first(), alternative.items.last()) {
            alternative.place = first.term.place.to(last.term.place);
        }
        alternative
    }

    /// An action with more after it is an empty rule of its own, which Bison calls `$@1` and so on.
    fn add_midrule(&mut self, alternative: &mut Alternative, action: Place) {
        self.draft.midrules += 1;
        let rule = Name::new(format!("$@{}", self.draft.midrules), action);
        alternative.items.push(Term::from(rule.atom()).into());
        let mut empty = Alternative::new(Vec::new(), action);
        empty.expectation = alternative.expectation.take();
        self.draft.add(&rule, empty);
    }

    /// Reads a directive that belongs in an alternative, and says whether one came next.
    fn directive(&mut self, alternative: &mut Alternative) -> bool {
        let Some(Kind::Directive(directive, word)) = self.peek(0) else { return false };
        let place = self.place();
        match *directive {
            Directive::Empty => {
                self.advance();
                alternative.place = place;
            }
            Directive::OwnLevel => {
                self.advance();
                match self.symbol(Role::Token) {
                    Some(token) => alternative.level = Some(OwnLevel::Of(token)),
                    None => self.fail(Code::Syntax, place, "`%prec` takes a token"),
                }
            }
            Directive::Expect(kind) => {
                self.advance();
                if let Some(&Kind::Number(count)) = self.peek(0) {
                    self.advance();
                    expect(&mut alternative.expectation, kind, count, place);
                } else {
                    self.fail_without_number(word, place);
                }
            }
            Directive::Rank => {
                self.advance();
                if let Some(&Kind::Number(rank)) = self.peek(0) {
                    self.advance();
                    alternative.rank = u32::try_from(rank).unwrap_or(u32::MAX);
                } else {
                    self.fail_without_number(word, place);
                }
            }
            Directive::GlrCode => {
                // Each of these has one argument.
                self.advance();
                self.advance();
                self.refuse_glr_code(word, place);
            }
            _ => return false,
        }
        true
    }
}
