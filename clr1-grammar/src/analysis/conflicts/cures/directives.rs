//! Gathers directives to add to alternatives, and makes edits of them.

use clr1_core::sorting::sorted_set;
use clr1_core::{MarkKind, Production, Terminal};

use crate::analysis::conflicts::case::Case;
use crate::edit::{Anchor, Edit};
use crate::lower::lists::lists_in;
use crate::model::AlternativeOrigin;
use crate::spelling::shortened;
use crate::syntax::Mark;

/// A mark with more tokens than this names none, where that means the same.
const MAX_NAMED: usize = 5;

/// Which alternatives get the directives of a list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Users {
    /// The one around it in the report's example.
    Shown,
    All,
}

impl Users {
    /// In that order. Without a list in the cause, they are the same.
    pub(super) fn to_try(case: Case) -> Vec<Users> {
        let mut parties = case.table.parties(case.cause.example);
        let has_list = parties.any(|own| case.model().is_helper(own));
        if has_list { vec![Users::Shown, Users::All] } else { vec![Users::Shown] }
    }
}

/// What one alternative gets.
struct Addition<'a> {
    alternative: &'a AlternativeOrigin,
    marks: Vec<(MarkKind, Vec<Terminal>)>,
    /// Any other directive.
    other: Option<String>,
    /// Its productions, and those of its lists, that the marks are for.
    productions: Vec<Production>,
}

pub(super) struct Directives<'a> {
    case: Case<'a>,
    users: Users,
    additions: Vec<Addition<'a>>,
}

/// The directives, ready to be tried and shown.
pub(super) struct Written {
    pub(super) edits: Vec<Edit>,
    /// Where they go, as in "add this to `A -> b`".
    pub(super) advice: String,
    pub(super) lines: Vec<String>,
}

impl<'a> Directives<'a> {
    pub(super) fn new(case: Case<'a>, users: Users) -> Self {
        Directives { case, users, additions: Vec::new() }
    }

    pub(super) fn mark(&mut self, production: Production, kind: MarkKind, terminal: Terminal) {
        for index in self.additions_for(production) {
            let marks = &mut self.additions[index].marks;
            match marks.iter_mut().find(|(own, _)| *own == kind) {
                Some((_, terminals)) => terminals.push(terminal),
                None => marks.push((kind, vec![terminal])),
            }
        }
    }

    /// An alternative keeps the first such directive that it is given.
    pub(super) fn other(&mut self, production: Production, directive: &str) {
        for index in self.additions_for(production) {
            self.additions[index].other.get_or_insert_with(|| directive.to_owned());
        }
    }

    /// The indices of the additions that reach a production. All uses of a rule with parameters
    /// have one.
    fn additions_for(&mut self, production: Production) -> Vec<usize> {
        let model = self.case.model();
        let mut owners = Vec::from_iter(self.case.owner(production));
        if model.is_helper(production) && (self.users == Users::All || owners.is_empty()) {
            let list = model.grammar.alternative(production).rule;
            let uses =
                |&own: &Production| !model.is_helper(own) && lists_in(model, own).contains(&list);
            owners = model.grammar.written().filter(uses).collect();
        }
        // Nobody wrote the production that accepts.
        owners.retain(|&owner| !model.grammar.is_start(owner));
        let mut indices = Vec::new();
        for alternative in owners.into_iter().map(|owner| model.written(owner)) {
            let mut known = self.additions.iter().map(|own| own.alternative.place.position());
            let index = known.position(|own| own == alternative.place.position());
            indices.push(index.unwrap_or(self.additions.len()));
            if index.is_none() {
                let (marks, productions) = (Vec::new(), Vec::new());
                self.additions.push(Addition { alternative, marks, other: None, productions });
            }
        }
        for &index in &indices {
            if !self.additions[index].productions.contains(&production) {
                self.additions[index].productions.push(production);
            }
        }
        indices
    }

    pub(super) fn write(&self) -> Written {
        let mut written = Written { edits: Vec::new(), advice: String::new(), lines: Vec::new() };
        for addition in &self.additions {
            let Some((anchor, place)) = addition.alternative.room_for_marks else { continue };
            let text = self.text(addition);
            let spaced =
                if anchor == Anchor::After { format!(" {text}") } else { format!("{text} ") };
            written.edits.push(Edit::new(anchor, place, spaced));
            let shown = shortened(addition.alternative.text.clone());
            if self.additions.len() == 1 {
                written.advice = format!("add this to `{shown}`, before its action");
                written.lines.push(text);
            } else {
                written.advice = "end these alternatives so, before their actions".to_owned();
                written.lines.push(format!("{shown} {text}"));
            }
        }
        written
    }

    fn text(&self, addition: &Addition) -> String {
        let mut words = Vec::from_iter(addition.other.clone());
        for (kind, terminals) in &addition.marks {
            let mut terminals = sorted_set(terminals.clone(), |own| own.index() as u64);
            if terminals.len() > MAX_NAMED && self.are_all_conflicts(addition, &terminals) {
                terminals.clear();
            }
            words.push(Mark::show(*kind, self.case.names(&terminals)));
        }
        words.join(" ")
    }

    /// Whether the alternative has no conflict but on these terminals, nor any other mark.
    fn are_all_conflicts(&self, addition: &Addition, terminals: &[Terminal]) -> bool {
        let model = self.case.model();
        let position = addition.alternative.place.position();
        let is_own = |production: &Production| {
            addition.productions.contains(production)
                || model.written(*production).place.position() == position
        };
        let mut conflicts = self.case.table.conflicts().iter();
        // Where it shifts, such a mark would also take the conflicts of others.
        matches!(addition.marks[..], [(MarkKind::Shift | MarkKind::Reduce, _)])
            && conflicts
                .all(|own| terminals.contains(&own.terminal) || !own.reductions.iter().any(is_own))
    }
}
