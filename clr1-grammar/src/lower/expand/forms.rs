//! The ways to write an expression out, and their combinations.

use std::rc::Rc;

use clr1_core::Symbol;

use crate::lower::symbols::Leveling;
use crate::model::MarkId;
use crate::outline::Outline;
use crate::program::{Build, Finish};

/// One way to write an expression out.
#[derive(Clone, Debug)]
pub(super) struct Form {
    pub(super) symbols: Vec<Symbol>,
    pub(super) build: Rc<Build>,
    pub(super) leveling: Leveling,
    /// The marks of what was inlined into it.
    pub(super) marks: Vec<MarkId>,
    /// The positions of the symbols that have a `~`, in order.
    pub(super) same_line: Vec<usize>,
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
    pub(super) same_line: Vec<usize>,
}

impl Form {
    /// The same, with its value put through a finish.
    pub(super) fn converted(&self, finish: &Finish) -> Form {
        let parts = vec![Rc::clone(&self.build)];
        let build = Build::Row { parts, finish: finish.clone(), outline: Outline::transparent() };
        Form { build: Rc::new(build), ..self.clone() }
    }

    /// The same with a `~` before it.
    pub(super) fn on_same_line(&self) -> Form {
        let mut form = self.clone();
        if !form.symbols.is_empty() && !form.same_line.starts_with(&[0]) {
            form.same_line.insert(0, 0);
        }
        form
    }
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
            same_line: Vec::new(),
        };
        for form in chosen.into_iter().rev() {
            for position in &form.same_line {
                combination.same_line.push(combination.symbols.len() + position);
            }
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

    pub(super) fn finished(self, finish: Finish, outline: Outline) -> Form {
        let Combination { symbols, parts, leveling, marks, same_line } = self;
        let build = Rc::new(Build::Row { parts, finish, outline });
        Form { symbols, build, leveling, marks, same_line }
    }
}
