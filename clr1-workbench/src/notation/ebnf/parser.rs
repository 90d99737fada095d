//! Reads the right side of a rule, by recursive descent.

use std::collections::HashMap;

use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::place::Place;
use clr1_grammar::syntax::{Alternative, MAX_NESTING, Term, TermKind};

use super::brackets;
use super::copies::{Copies, refuse_bounds, repeat};
use super::cursor::Cursor;
use super::errors::{Parsed, fail, too_deep};
use super::rules::{RuleNames, Statement};
use super::style::Style;
use super::tokens::place_of;
use crate::notation::counts::{Count, depth, group};
use crate::notation::messages::doubt;

pub(super) fn alternatives(
    statement: &Statement,
    style: &Style,
    rules: &RuleNames,
    diagnostics: &mut Vec<Diagnostic>,
) -> Parsed<Vec<Alternative>> {
    let mut parser = Parser {
        cursor: Cursor::new(statement.body, style, rules),
        closers: brackets::pair(statement.body, style)?,
        copies: Copies::new(),
        open_groups: 0,
        diagnostics,
    };
    parser.choices(statement.body.len(), statement.arrow.place)
}

/// Its methods read up to the token at `end`, which closes the innermost group.
struct Parser<'a> {
    cursor: Cursor<'a>,
    /// For the index of each bracket that groups, that of its closer.
    closers: HashMap<usize, usize>,
    copies: Copies,
    open_groups: usize,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Parser<'_> {
    /// `opening` is what stands before the first.
    fn choices(&mut self, end: usize, opening: Place) -> Parsed<Vec<Alternative>> {
        let mut choices = vec![self.row(end, opening)?];
        while self.cursor.at() < end {
            let bar = self.cursor.take();
            choices.push(self.row(end, bar.place)?);
        }
        Ok(choices)
    }

    /// Up to a bar. An empty one has the place of its `opening`.
    fn row(&mut self, end: usize, opening: Place) -> Parsed<Alternative> {
        let start = self.cursor.at();
        let mut terms = Vec::new();
        while self.cursor.at() < end && !self.cursor.sees('|') {
            if self.cursor.style.has_commas && self.cursor.sees(',') {
                self.cursor.advance(1);
                continue;
            }
            let copies = self.copies.count(&mut self.cursor, end)?;
            terms.extend(repeat(self.terms(end)?, copies)?);
            refuse_bounds(&self.cursor)?;
        }
        let place = place_of(&self.cursor.passed()[start..]).unwrap_or(opening);
        Ok(Alternative::new(terms, place))
    }

    /// What a symbol or a group adds to its row: nothing for `ε`, and for a group with one choice
    /// and no operator the terms in it.
    fn terms(&mut self, end: usize) -> Parsed<Vec<Term>> {
        let has_parentheses = self.cursor.sees('(');
        let Some(term) = self.term(end)? else { return Ok(Vec::new()) };
        match term.kind {
            TermKind::Group(mut choices) if choices.len() == 1 => {
                if has_parentheses {
                    self.diagnostics.push(idle_parentheses(term.place));
                }
                Ok(choices.remove(0))
            }
            _ => Ok(vec![term]),
        }
    }

    /// A symbol or a group, with its operators. `None` for a word that means the empty text.
    fn term(&mut self, end: usize) -> Parsed<Option<Term>> {
        let start = self.cursor.rest()[0].place;
        let mut term = self.primary()?;
        while self.cursor.at() < end
            && let Some(count) = self.cursor.operator(term.as_ref())
        {
            let follows_braces = self.cursor.previous().is_some_and(|before| before.is('}'));
            let place = start.to(self.cursor.take().place);
            if let Some(inner) = term {
                // `{ x }+` is how some books write one or more.
                let overrules = follows_braces && count.repeats();
                term = Some(count.of(operand(inner, count, overrules, place)?, place));
            }
        }
        Ok(term)
    }

    fn primary(&mut self) -> Parsed<Option<Term>> {
        if let Some(&closer) = self.closers.get(&self.cursor.at()) {
            return self.group(closer).map(Some);
        }
        match self.cursor.range() {
            Some(range) => range.map(Some),
            None => self.cursor.symbol(),
        }
    }

    /// From its opening bracket on.
    fn group(&mut self, end: usize) -> Parsed<Term> {
        let opener = self.cursor.take();
        self.open_groups += 1;
        if self.open_groups > MAX_NESTING {
            return too_deep(opener.place);
        }
        let choices = self.choices(end, opener.place)?;
        self.open_groups -= 1;
        // A special sequence may have taken the closer for one of its words, as in `[ ? a ] ?`.
        self.cursor.move_to(end);
        let place = opener.place.to(self.cursor.take().place);

        if choices.iter().all(|choice| choice.items.is_empty()) {
            let message = "these brackets hold nothing";
            return fail(Code::Syntax, place, message, "as terminals they need quotes");
        }
        let count = match opener.sign() {
            Some('{') => Count::Any,
            Some('[') => Count::Optional,
            _ => Count::Once,
        };
        let rows = choices.iter().map(|choice| choice.terms().cloned().collect());
        Ok(count.of(group(rows.collect(), place), place))
    }
}

/// What an operator that says `count` applies to, if it follows `term`. A term that has another
/// count keeps it in a group, unless the operator `overrules` it.
fn operand(term: Term, count: Count, overrules: bool, place: Place) -> Parsed<Term> {
    let (own, counted) = Count::split(&term);
    if own == Count::Once || own == count || overrules {
        Ok(counted.clone())
    } else if depth(&term) >= MAX_NESTING {
        too_deep(place)
    } else {
        Ok(group(vec![vec![term]], place))
    }
}

fn idle_parentheses(place: Place) -> Diagnostic {
    let help = "this file quotes its terminals, so as terminals they need quotes too";
    doubt(place, "these parentheses group nothing", help)
}
