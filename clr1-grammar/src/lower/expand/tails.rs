//! Adds the productions of one alternative, and cuts it into pieces if they would be too many.

use std::collections::{HashMap, VecDeque};
use std::ops::Range;
use std::rc::Rc;

use clr1_core::{Nonterminal, Precedence};

use super::expander::{Directives, Expander};
use super::forms::{Forms, count_combinations};
use super::inlining::Choice;
use crate::diagnostic::{Code, Diagnostic};
use crate::model::{AlternativeId, MarkId, RuleKind, RuleOrigin};
use crate::outline::{Label, Outline};
use crate::place::Place;
use crate::program::{Build, Finish, Type};
use crate::spelling::shortened;

/// An alternative with up to this many combinations is written out whole.
const MAX_WHOLE: usize = 64;
/// Each piece of a longer one has about this many.
const PIECE_COMBINATIONS: usize = 8;
/// A tail carries at most this many items.
const MAX_TAIL: usize = 256;

/// The items of an alternative from `start` on, and what the items before them have decided.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Rest {
    start: usize,
    /// The level of its productions, if they have no terminal of their own.
    level: Option<Precedence>,
    marks: Vec<MarkId>,
}

/// A rule that is yet to get the productions of a rest.
struct Piece {
    rule: Nonterminal,
    rest: Rest,
    finish: Finish,
}

impl Expander<'_> {
    pub(super) fn define(
        &mut self,
        rule: Nonterminal,
        choice: &Choice,
        alternative: AlternativeId,
        directives: Directives,
    ) {
        let place = self.expansion.alternatives[alternative].place;
        let row = &choice.row;
        let items = self.forms_of_each(choice);
        let stays_whole = count_combinations(&items) <= MAX_WHOLE;
        let with_spans = self.wants_item_spans(&choice.finish);
        let rest = Rest { start: 0, level: None, marks: directives.marks };
        let mut pieces = VecDeque::from([Piece { rule, rest, finish: choice.finish.clone() }]);
        let mut tails: HashMap<Rest, Nonterminal> = HashMap::new();

        while let Some(piece) = pieces.pop_front() {
            let start = piece.rest.start;
            let end = if stays_whole { row.len() } else { piece_end(&items, start) };
            if row.len() - end > MAX_TAIL {
                self.diagnostics.push(tail_too_long(place));
                return;
            }
            let outline = piece_outline(&choice.outline, start..end);
            for mut combination in self.combinations(&items[start..end]) {
                let level = directives.leveling.or(combination.leveling).level_or(piece.rest.level);
                combination.marks.extend(&piece.rest.marks);
                if end < row.len() {
                    let rest = Rest { start: end, level, marks: combination.marks.clone() };
                    let tail = match tails.get(&rest) {
                        Some(&known) => known,
                        None => {
                            let rule = self.add_tail(choice, end, with_spans, place);
                            tails.insert(rest.clone(), rule);
                            let finish = Finish::Carry { with_spans };
                            pieces.push_back(Piece { rule, rest, finish });
                            rule
                        }
                    };
                    let build = Build::Tail { items: row.len() - end, with_spans };
                    combination.symbols.push(tail.into());
                    combination.parts.push(Rc::new(build));
                }
                let form = combination.finished(piece.finish.clone(), outline.clone());
                self.add_production(piece.rule, form, level, alternative);
            }
        }
    }

    /// Whether an action asks for the span of an item, which a tail must then bring along.
    fn wants_item_spans(&self, finish: &Finish) -> bool {
        let Finish::Action(action) = finish else { return false };
        self.program.actions[*action].wants_item_spans()
    }

    /// Its value is a tuple of the choice's items from `start` on.
    fn add_tail(
        &mut self,
        choice: &Choice,
        start: usize,
        with_spans: bool,
        place: Place,
    ) -> Nonterminal {
        let row = &choice.row[start..];
        let mut carried = Vec::new();
        for (position, &item) in (start..).zip(row) {
            let (_, value) =
                self.meanings.spans.conversion((choice.owner, &choice.finish), position, item);
            carried.push(value.clone());
            if with_spans {
                carried.push(Type::Span);
            }
        }
        let name = format!("({})", shortened(self.meanings.expressions.show(row)));
        let origin = RuleOrigin { kind: RuleKind::Part, place };
        self.add_rule(&name, "Tail", Type::Tuple(carried), origin)
    }
}

/// That of the piece which has these items of an alternative, and a tail for any after them.
fn piece_outline(whole: &Outline, items: Range<usize>) -> Outline {
    if items.len() == whole.labels.len() {
        return whole.clone();
    }
    let tail = (items.end < whole.labels.len()).then_some(Label::Inherited);
    let node = whole.node.filter(|_| items.start == 0);
    Outline { node, labels: whole.labels[items].iter().copied().chain(tail).collect() }
}

/// Where the piece that starts at `start` ends: before the item that would give it too many forms.
fn piece_end(items: &[Forms], start: usize) -> usize {
    let mut count = 1;
    for (position, forms) in items.iter().enumerate().skip(start) {
        if count > 1 && forms.len() > 1 && count * forms.len() > PIECE_COMBINATIONS {
            debug_assert!(position > start, "each piece takes an item, or tails would never end");
            return position;
        }
        count *= forms.len();
    }
    items.len()
}

fn tail_too_long(place: Place) -> Diagnostic {
    let message = format!(
        "this alternative has very many combinations, and more than {MAX_TAIL} items after them"
    );
    Diagnostic::error(Code::Limit, place, message).help("split it into several rules")
}
