//! Precedence levels, by the names that have one.

use clr1_core::Precedence;

use super::{Meaning, Symbols, duplicate};
use crate::diagnostic::{Code, Diagnostic};
use crate::model::Level;
use crate::syntax::{Atom, AtomKind};

impl Symbols<'_> {
    pub(super) fn declare_levels(&mut self, diagnostics: &mut Vec<Diagnostic>) {
        for (level, (associativity, atoms)) in (1..).zip(&self.syntax.levels) {
            for atom in atoms {
                let terminal = match self.meaning(&atom.kind) {
                    Some(Meaning::Terminal(terminal)) => Some(terminal),
                    // A level may share a rule's name, but then only `%prec` can use it.
                    _ => None,
                };
                let key = self.level_key(&atom.kind);
                if let Some(&first) = self.level_keys.get(&key) {
                    diagnostics.push(duplicate(
                        &format!("precedence for `{}`", atom.kind),
                        atom.place,
                        self.levels[first].place,
                    ));
                    continue;
                }
                self.level_keys.insert(key, self.levels.len());
                let precedence = Precedence { level, associativity: *associativity };
                self.levels.push(Level {
                    name: atom.kind.to_string(),
                    place: atom.place,
                    precedence,
                    terminal,
                });
            }
        }
    }

    /// The level that `%prec` names, which for `_` is none. `None` after an error.
    pub(in crate::lower) fn level(
        &self,
        atom: &Atom,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Option<Precedence>> {
        let found = self
            .level_keys
            .get(&self.level_key(&atom.kind))
            .map(|&index| self.levels[index].precedence);
        if found.is_none() && atom.kind == AtomKind::Name("_".to_owned()) {
            return Some(None);
        }
        if found.is_none() && self.syntax.unread.is_empty() {
            let error = Diagnostic::error(
                Code::Undefined,
                atom.place,
                format!("`{}` has no precedence level", atom.kind),
            );
            let error = error.suggest(
                &atom.kind.to_string(),
                self.levels.iter().map(|level| level.name.as_str()),
            );
            diagnostics.push(
                error.help(format!("give it one with a line such as `%right {};`", atom.kind)),
            );
        }
        found.map(Some)
    }

    /// The same for all ways to write one terminal.
    fn level_key(&self, kind: &AtomKind) -> AtomKind {
        match self.meaning(kind) {
            Some(Meaning::Terminal(terminal)) => AtomKind::Name(terminal.index().to_string()),
            _ => self.key(kind),
        }
    }
}
