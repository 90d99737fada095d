//! The steps of a parse, as a textbook shows them.

use std::borrow::Cow;
use std::io::{self, Write};

use clr1_core::classroom::Move;
use clr1_core::{Action, Production, Terminal};
use clr1_grammar::model::Model;
use serde_json::{Value, json};

use super::json::Object;
use super::view::View;
use crate::run::{Step, StepKind, Trace};
use crate::text::grid::{Grid, Style};
use crate::text::wording::{as_text, entry, names};

pub(super) struct TraceView<'a> {
    pub(super) model: &'a Model,
    pub(super) trace: Trace,
    pub(super) text: &'a [u8],
}

impl TraceView<'_> {
    /// The symbols, between their states if they have any.
    fn stack(&self, step: &Step) -> Vec<String> {
        let mut states = step.states.iter().map(|state| state.index().to_string());
        let mut stack = Vec::from_iter(states.next());
        for &symbol in &step.symbols {
            stack.push(self.model.grammar.name(symbol).to_owned());
            stack.extend(states.next());
        }
        stack
    }

    /// The tokens that are left. Text that is no token stands as it is.
    fn input(&self, step: &Step) -> Vec<Cow<'_, str>> {
        let mut input = Vec::new();
        for token in &self.trace.tokens[step.position..] {
            input.push(match token.terminal {
                Some(terminal) => self.model.grammar.name(Terminal::new(terminal)).into(),
                None => as_text(self.model, &self.text[token.span()]),
            });
        }
        input
    }

    fn action_in_words(&self, step: &Step, kind: StepKind) -> String {
        let top = step.symbols.last().map_or("", |&top| self.model.grammar.name(top));
        let numbered = |production: Production| {
            format!("{}: {}", production.index(), self.model.show_production(production))
        };
        match kind {
            StepKind::ByLookahead(own) => {
                self.action_in_words(step, StepKind::BottomUp(own)) + ", by lookahead"
            }
            StepKind::BottomUp(Action::Shift(state)) => format!("shift {}", state.index()),
            StepKind::BottomUp(Action::Reduce(own)) => format!("reduce {}", numbered(own)),
            StepKind::BottomUp(Action::Accept) | StepKind::TopDown(Move::Accept) => {
                "accept".to_owned()
            }
            StepKind::TopDown(Move::Predict(own)) => format!("predict {}", numbered(own)),
            StepKind::TopDown(Move::Match) => format!("match {top}"),
            StepKind::TopDown(Move::Pop) => format!("pop {top}"),
            StepKind::TopDown(_) => "skip".to_owned(),
            StepKind::Error => "error".to_owned(),
        }
    }

    fn row(&self, index: usize) -> Vec<String> {
        let step = &self.trace.steps[index];
        vec![
            (index + 1).to_string(),
            self.stack(step).join(" "),
            self.input(step).join(" "),
            self.action_in_words(step, step.kind),
        ]
    }

    fn step_json(&self, step: &Step) -> Value {
        let symbols = names(&self.model.grammar, step.symbols.iter().copied());
        let stack: Value = if step.states.is_empty() {
            symbols.clone().into()
        } else {
            step.states.iter().map(|state| state.index()).collect()
        };
        let mut json = json!({
            "stack": stack,
            "symbols": symbols,
            "input": self.input(step),
            "action": action_as_entry(step.kind),
        });
        if let StepKind::ByLookahead(_) = step.kind {
            json["lookahead"] = true.into();
        }
        json
    }
}

/// The action as a table has it.
fn action_as_entry(kind: StepKind) -> String {
    match kind {
        StepKind::BottomUp(action) | StepKind::ByLookahead(action) => entry(action),
        StepKind::TopDown(Move::Accept) => entry(Action::Accept),
        StepKind::TopDown(Move::Predict(production)) => format!("p{}", production.index()),
        StepKind::TopDown(Move::Match) => "match".to_owned(),
        StepKind::TopDown(Move::Pop) => "pop".to_owned(),
        StepKind::TopDown(_) => "skip".to_owned(),
        StepKind::Error => "error".to_owned(),
    }
}

impl View for TraceView<'_> {
    fn write_text(&self, style: Style, out: &mut dyn Write) -> io::Result<()> {
        let grid = Grid {
            heading: vec!["step", "stack", "input", "action"],
            dividers: &[1, 2, 3],
            row_count: self.trace.steps.len(),
            row: &|index| self.row(index),
        };
        grid.write(style, out)
    }

    fn write_fields(&self, object: &mut Object) -> io::Result<()> {
        object.list("steps", self.trace.steps.iter().map(|step| self.step_json(step)))
    }
}
