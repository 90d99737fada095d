//! The ways to write an expression out, and their combinations.

use std::rc::Rc;

use clr1_core::Symbol;

use crate::lower::symbols::Leveling;
use crate::model::MarkId;
use crate::program::{Build, Finish};

/// One way to write an expression out.
#[derive(Clone, Debug)]
pub(super) struct Form {
    pub(super) symbols: Vec<Symbol>,
    pub(super) build: Rc<Build>,
    pub(super) leveling: Leveling,
    /// The `%shift` and `%reduce` of what was inlined into it.
    pub(super) marks: Vec<MarkId>,
}

/// All forms of an expression.
pub(super) type Forms = Rc<Vec<Form>>;

/// One form of each of several items, one after another.
#[derive(Debug)]
pub(super) struct Combination {
    pub(super) symbols: Vec<Symbol>,
    /// The build of each item.
    pub(super) parts: Vec<Rc<Build>>,
    pub(super) leveling: Leveling,
    pub(super) marks: Vec<MarkId>,
}

pub(super) fn count_combinations(items: &[Forms]) -> usize {
    items.iter().fold(1, |count, forms| count.saturating_mul(forms.len()))
}

impl Combination {
    /// The one with this number. They count as an odometer does: the last item turns fastest.
    pub(super) fn numbered(items: &[Forms], mut number: usize) -> Self {
        let mut chosen = Vec::with_capacity(items.len());
        for forms in items.iter().rev() {
            chosen.push(&forms[number % forms.len()]);
            number /= forms.len();
        }
        let mut combination = Combination {
            symbols: Vec::new(),
            parts: Vec::with_capacity(items.len()),
            leveling: Leveling::Silent,
            marks: Vec::new(),
        };
        for form in chosen.into_iter().rev() {
            combination.symbols.extend_from_slice(&form.symbols);
            combination.parts.push(Rc::clone(&form.build));
            combination.leveling = form.leveling.or(combination.leveling);
            combination.marks.extend_from_slice(&form.marks);
        }
        combination
    }

    /// A measure of the memory and the code that it takes.
    pub(super) fn size(&self) -> usize {
        1 + self.parts.iter().map(|part| part.size()).sum::<usize>()
    }

    pub(super) fn finished(self, finish: Finish) -> Form {
        let Combination { symbols, parts, leveling, marks } = self;
        Form { symbols, build: Rc::new(Build::Row { parts, finish }), leveling, marks }
    }
}
