//! Nullable, FIRST and FOLLOW.

use std::io::{self, Write};

use clr1_core::{Grammar, Nonterminal, Sets, TerminalSet};
use serde_json::Map;

use super::json::Object;
use super::view::View;
use crate::session::{Direction, Reported, Session};
use crate::text::grid::{Grid, Style};
use crate::text::wording::{names, yes_or_no};

pub struct RuleSets {
    grammar: Grammar,
    sets: Sets,
}

impl RuleSets {
    pub fn new(session: &mut Session) -> Result<Self, Reported> {
        let grammar = session.load_whole(Direction::TopDown)?.model.grammar;
        Ok(RuleSets { sets: Sets::new(&grammar), grammar })
    }

    fn row(&self, rule: Nonterminal) -> Vec<String> {
        let RuleSets { grammar, sets } = self;
        vec![
            grammar.name(rule).to_owned(),
            yes_or_no(sets.is_nullable(rule)).to_owned(),
            names(grammar, sets.first(rule).iter()).join(" "),
            names(grammar, sets.follow(rule).iter()).join(" "),
        ]
    }

    /// Each rule's set, with the tokens in the order of their names.
    fn by_rule(&self, set: fn(&Sets, Nonterminal) -> TerminalSet) -> serde_json::Value {
        let mut by_rule = Map::new();
        for rule in self.grammar.rules() {
            let mut tokens = names(&self.grammar, set(&self.sets, rule).iter());
            tokens.sort_unstable();
            by_rule.insert(self.grammar.name(rule).to_owned(), tokens.into());
        }
        by_rule.into()
    }
}

impl View for RuleSets {
    fn write_text(&self, style: Style, out: &mut dyn Write) -> io::Result<()> {
        let grid = Grid {
            heading: vec!["", "nullable", "FIRST", "FOLLOW"],
            dividers: &[1, 2, 3],
            row_count: self.grammar.rule_count(),
            row: &|index| self.row(Nonterminal::new(index)),
        };
        grid.write(style, out)
    }

    fn write_fields(&self, object: &mut Object) -> io::Result<()> {
        let nullable = self.grammar.rules().filter(|&rule| self.sets.is_nullable(rule));
        object.field("nullable", names(&self.grammar, nullable))?;
        object.field("first", self.by_rule(Sets::first))?;
        object.field("follow", self.by_rule(Sets::follow))
    }
}
