//! Puts new levels of precedence among those that a grammar has.

use clr1_core::{Associativity, Terminal};

use super::operators::{Proposal, conventional_level};
use crate::analysis::conflicts::case::Case;
use crate::edit::{Anchor, Edit};
use crate::model::Level;
use crate::syntax::Keyword;

/// Such as `%left "+" "-"`.
pub(super) fn line(associativity: Associativity, names: &[&str]) -> String {
    format!("%{} {}", Keyword::Level(associativity).word(), names.join(" "))
}

pub(super) struct Lines<'a> {
    case: Case<'a>,
    /// Those that go before the levels that the grammar has, and those that go after.
    pub(super) looser: Vec<String>,
    pub(super) tighter: Vec<String>,
    /// Those that go right before one of its levels.
    between: Vec<(String, &'a Level)>,
    /// Tokens that go on the line of one of its levels.
    joining: Vec<(Vec<Terminal>, &'a Level)>,
}

/// The lines as edits, and as they are shown.
pub(super) struct Written {
    pub(super) edits: Vec<Edit>,
    pub(super) shown: Vec<String>,
    /// Words that say where they go.
    pub(super) place: &'static str,
}

impl<'a> Lines<'a> {
    pub(super) fn new(case: Case<'a>) -> Self {
        Lines {
            case,
            looser: Vec::new(),
            tighter: Vec::new(),
            between: Vec::new(),
            joining: Vec::new(),
        }
    }

    /// Says whether the other token has a level to join.
    pub(super) fn join(&mut self, token: Terminal, other: Terminal) -> bool {
        let level = self.case.model().levels.iter().find(|own| own.terminal == Some(other));
        self.joining.extend(level.map(|level| (vec![token], level)));
        level.is_some()
    }

    /// Puts a level where most languages have it. Looser ones must come first.
    pub(super) fn add(&mut self, Proposal { rank, associativity, tokens }: Proposal) {
        let case = self.case;
        let rank_of =
            |level: &Level| Some(conventional_level(case.grammar(), level.terminal?)?.rank);
        let levels = || case.model().levels.iter().filter(|_| rank.is_some());
        let text = line(associativity, &case.names(&tokens));
        if let Some(equal) = levels().find(|own| rank_of(own) == rank) {
            self.joining.push((tokens, equal));
        } else if let Some(tighter) = levels().find(|own| rank_of(own) > rank) {
            self.between.push((text, tighter));
        } else {
            self.tighter.push(text);
        }
    }

    pub(super) fn write(&self) -> Option<Written> {
        let Lines { case, looser, tighter, between, joining } = self;
        let syntax = &case.loaded.syntax;
        let declarations =
            || syntax.declarations.iter().filter(|own| matches!(own.keyword, Keyword::Level(_)));
        let end = if syntax.notation.follows_yacc() { "" } else { ";" };
        let ended = |lines: &[String]| -> Vec<_> {
            lines.iter().map(|own| format!("{own}{end}")).collect()
        };
        let before = |place, lines: &[String]| {
            Edit::new(Anchor::Before, place, ended(lines).join("\n") + "\n")
        };
        let mut written = Written { edits: Vec::new(), shown: ended(looser), place: "" };
        let (Some(first), Some(last)) = (declarations().next(), declarations().next_back()) else {
            let all = [&looser[..], tighter].concat();
            if !all.is_empty() {
                written.edits.push(before(syntax.start_of_rules?, &all));
            }
            return Some(Written { shown: ended(&all), ..written });
        };

        if !looser.is_empty() {
            written.edits.push(before(first.place, looser));
            written.shown.push("… the levels that you have …".to_owned());
        }
        for (text, level) in between {
            let own = declarations().nth(level.precedence.level as usize - 1)?;
            written.edits.push(before(own.place, std::slice::from_ref(text)));
            written.shown.push(format!("{text}{end}  // before the line of {}", level.name));
        }
        for (tokens, level) in joining {
            let names = case.names(tokens).join(" ");
            written.edits.push(Edit::new(Anchor::Before, level.place, format!("{names} ")));
            written
                .shown
                .push(line(level.precedence.associativity, &["…", &names, &level.name, "…"]));
        }
        let is_all_tighter = written.edits.is_empty();
        if is_all_tighter {
            written.place = ", after the levels that you have";
        }
        let comment =
            if is_all_tighter || !looser.is_empty() { "" } else { "  // after the others" };
        written.shown.extend(ended(tighter).into_iter().map(|own| own + comment));
        if !tighter.is_empty() {
            // The `;` of that declaration ends the last new one.
            let text: String = tighter.iter().map(|own| format!("{end}\n{own}")).collect();
            written.edits.push(Edit::new(Anchor::After, last.place, text));
        }
        Some(written)
    }
}
