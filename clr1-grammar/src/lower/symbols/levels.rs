//! Precedence levels, by the names that have one.

use clr1_core::Precedence;

use super::table::{LevelKey, Meaning, Symbols};
use crate::diagnostic::{Code, Diagnostic};
use crate::model::Level;
use crate::syntax::{Atom, AtomKind, OwnLevel, duplicate_level};

/// What a stretch of an alternative says of the level of its production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::lower) enum Leveling {
    /// Nothing: it has no terminal and no `%prec`.
    Silent,
    /// Its last terminal or its `%prec` gives this level, or none.
    Says(Option<Precedence>),
}

impl Leveling {
    /// What this says, or if it is silent, what `weaker` does.
    pub fn or(self, weaker: Leveling) -> Leveling {
        if self == Leveling::Silent { weaker } else { self }
    }

    pub fn level_or(self, otherwise: Option<Precedence>) -> Option<Precedence> {
        match self {
            Leveling::Silent => otherwise,
            Leveling::Says(level) => level,
        }
    }
}

impl Symbols<'_> {
    pub(super) fn declare_levels(&mut self, diagnostics: &mut Vec<Diagnostic>) {
        for (level, line) in (1..).zip(&self.syntax.levels) {
            let precedence = Precedence { level, associativity: line.associativity };
            for atom in &line.names {
                self.declare_level(atom, precedence, diagnostics);
            }
        }
    }

    fn declare_level(
        &mut self,
        atom: &Atom,
        precedence: Precedence,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let key = self.level_key(&atom.kind);
        if let Some(&first) = self.level_keys.get(&key) {
            diagnostics.push(duplicate_level(&atom.kind, atom.place, self.levels[first].place));
            return;
        }
        let terminal = match key {
            LevelKey::Terminal(terminal) => Some(terminal),
            LevelKey::Other(_) => None,
        };
        self.level_keys.insert(key, self.levels.len());
        self.levels.push(Level {
            name: atom.kind.to_string(),
            place: atom.place,
            precedence,
            terminal,
        });
    }

    /// What an alternative's `%prec` says. After an error it is silent.
    pub fn own_level(
        &self,
        level: Option<&OwnLevel>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Leveling {
        let atom = match level {
            None => return Leveling::Silent,
            Some(OwnLevel::None) => return Leveling::Says(None),
            Some(OwnLevel::Of(atom)) => atom,
        };
        if let Some(&index) = self.level_keys.get(&self.level_key(&atom.kind)) {
            return Leveling::Says(Some(self.levels[index].precedence));
        }
        if atom.name() == Some("_") {
            return Leveling::Says(None);
        }
        if self.syntax.unread.is_empty() {
            diagnostics.push(self.no_level(atom));
        }
        Leveling::Silent
    }

    fn no_level(&self, atom: &Atom) -> Diagnostic {
        let name = atom.kind.to_string();
        Diagnostic::error(Code::Undefined, atom.place, format!("`{name}` has no precedence level"))
            .suggest(&name, self.levels.iter().map(|level| level.name.as_str()))
            .help(format!("give it one with a line such as `%right {name};`"))
    }

    fn level_key(&self, kind: &AtomKind) -> LevelKey {
        match self.meaning(kind) {
            Some(Meaning::Terminal(terminal)) => LevelKey::Terminal(terminal),
            _ => LevelKey::Other(self.key(kind)),
        }
    }
}
