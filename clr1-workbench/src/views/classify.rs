//! Which of LL(1), LR(0), SLR(1), LALR(1) and LR(1) a grammar is, and why not.

use std::io::{self, Write};

use clr1_core::classroom::{Predictions, Witness, witness};
use clr1_core::{Algorithm, Grammar, TooLarge};
use clr1_grammar::Loaded;
use clr1_grammar::model::Model;
use serde_json::Map;

use super::json::Object;
use super::view::View;
use crate::classroom::predictive;
use crate::load::top_down_model;
use crate::session::{Direction, Reported, Session};
use crate::text::escape;
use crate::text::grid::Style;
use crate::text::wording::dotted;

/// Past this many canonical states, IELR(1) answers for LR(1). It has a conflict just when that
/// has one.
const MAX_CANONICAL_STATES: usize = 100_000;

/// Each holds those before it.
const LR_CLASSES: [(Algorithm, &str); 4] = [
    (Algorithm::Lr0, "LR(0)"),
    (Algorithm::Slr, "SLR(1)"),
    (Algorithm::Lalr, "LALR(1)"),
    (Algorithm::Canonical, "LR(1)"),
];

pub struct Classes {
    classes: Vec<Class>,
    has_precedence: bool,
}

struct Class {
    /// Its name in JSON.
    key: &'static str,
    name: &'static str,
    /// Lines that say why the grammar is not in it. There are none if it is.
    objection: Vec<String>,
}

impl Classes {
    pub fn new(session: &mut Session) -> Result<Self, Reported> {
        let loaded = session.load_productive(Direction::BottomUp)?;
        let max_states = session.options.max_states;
        match session.during("building the parsers", |_| classify(&loaded, max_states)) {
            Ok(classes) => Ok(Classes { classes, has_precedence: loaded.model.has_precedence() }),
            Err(excess) => {
                let message = format!("a parser is too large: it has {excess}");
                Err(session.refuse(&loaded.model, &message, "raise `--max-states`"))
            }
        }
    }
}

fn classify(loaded: &Loaded, max_states: usize) -> Result<Vec<Class>, TooLarge> {
    let model = &loaded.model;
    let objection = top_down_objection(top_down_model(loaded).as_ref().unwrap_or(model));
    let mut classes = vec![Class { key: "ll1", name: "LL(1)", objection }];

    let mut is_in_smaller = false;
    for (algorithm, name) in LR_CLASSES {
        let mut objection = Vec::new();
        if !is_in_smaller {
            match find_witness(&model.grammar, algorithm, max_states)? {
                Some(witness) => objection = bottom_up_objection(model, &witness),
                None => is_in_smaller = true,
            }
        }
        classes.push(Class { key: algorithm.keyword(), name, objection });
    }
    Ok(classes)
}

fn find_witness(
    grammar: &Grammar,
    algorithm: Algorithm,
    max_states: usize,
) -> Result<Option<Witness>, TooLarge> {
    if algorithm != Algorithm::Canonical {
        return witness(grammar, algorithm, max_states);
    }
    witness(grammar, algorithm, max_states.min(MAX_CANONICAL_STATES))
        .or_else(|_| witness(grammar, Algorithm::Ielr, max_states))
}

fn top_down_objection(model: &Model) -> Vec<String> {
    let grammar = &model.grammar;
    let table = Predictions::new(grammar);
    let Some((rule, terminal)) = table.conflicts().next() else { return Vec::new() };
    let mut lines =
        vec![format!("to expand `{}` with `{}` next:", grammar.name(rule), grammar.name(terminal))];
    for &production in &table.cell(rule, terminal)[..2] {
        lines.push(predictive::reason(model, &table, production, terminal));
    }
    lines
}

fn bottom_up_objection(model: &Model, witness: &Witness) -> Vec<String> {
    let grammar = &model.grammar;
    let place = if witness.prefix.is_empty() {
        "at the start".to_owned()
    } else {
        format!("after `{}`", model.show(&witness.prefix))
    };
    let mut lines = vec![format!("{place}, with `{}` next:", grammar.name(witness.terminal))];
    for item in witness.items {
        let verb = match item.next(grammar) {
            Some(_) => "shifts",
            None if grammar.is_start(item.production) => "accepts",
            None => "reduces",
        };
        lines.push(format!("`{}` {verb}", dotted(grammar, item)));
    }
    if witness.is_ambiguous {
        lines.push("the grammar is ambiguous".to_owned());
    }
    lines
}

impl View for Classes {
    fn write_text(&self, _: Style, out: &mut dyn Write) -> io::Result<()> {
        for Class { name, objection, .. } in &self.classes {
            let Some((first, others)) = objection.split_first() else {
                writeln!(out, "{name:8} yes")?;
                continue;
            };
            writeln!(out, "{name:8} no   {}", escape::terminal(first))?;
            for line in others {
                writeln!(out, "{:16}{}", "", escape::terminal(line))?;
            }
        }
        if self.has_precedence {
            writeln!(out, "\nPrecedence does not count here. `clr1 check` says what it settles.")?;
        }
        Ok(())
    }

    fn write_fields(&self, object: &mut Object) -> io::Result<()> {
        let mut holding = Vec::new();
        let mut witnesses = Map::new();
        for class in &self.classes {
            if class.objection.is_empty() {
                holding.push(class.key);
            } else {
                witnesses.insert(class.key.to_owned(), class.objection.clone().into());
            }
        }
        object.field("classes", holding)?;
        object.field("witnesses", witnesses)
    }
}
