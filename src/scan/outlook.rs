//! What a token would bring about if it came right after the pieces that a stream has taken.

use clr1_encoding::forms::Traits;

use super::context::{Context, Line};
use super::language::{Scan, State};
use super::levels::Fit;
use super::memory::Carry;
use super::scanner::Forms;
use super::steps::counts_line_ends;
use crate::engine::table::Column;

pub(crate) struct Outlook {
    forms: Forms,
    /// The starts or the ends of blocks that would come first, and how many.
    layout: Option<(Column, usize)>,
    /// The implied token, unless it has just come.
    pub(crate) implied: Option<Column>,
    is_on_new_line: bool,
}

impl Outlook {
    /// The language is stateful.
    pub(crate) fn new<L: Scan>(language: L, carry: &Carry<State<L>>) -> Self {
        let forms = language.forms();
        let context = carry.context.unwrap_or(Context::start(language.table().invalid().0 as u32));
        let layout = forms.layout.filter(|_| context.line == Line::Start).and_then(|layout| {
            match carry.levels.fit(context.level, carry.opening.margin) {
                Fit::Deeper => Some((layout.indent, 1)),
                Fit::Level(outer) => {
                    Some((layout.dedent, carry.levels.distance(context.level, outer)))
                }
                Fit::Between(_) | Fit::Ambiguous(_) => None,
            }
        });
        let implied = forms.implied.filter(|&implied| implied != Column::new(context.previous));
        let is_on_new_line = counts_line_ends(&forms, context) && context.has_line_end;
        Outlook { forms, layout, implied, is_on_new_line }
    }

    pub(crate) fn layout(&self) -> impl Iterator<Item = Column> {
        self.layout.into_iter().flat_map(|(terminal, count)| core::iter::repeat_n(terminal, count))
    }

    /// Whether the implied token can come before this one.
    pub(crate) fn implies(&self, terminal: Column) -> bool {
        self.is_on_new_line || self.forms.traits(terminal).has(Traits::IMPLIES)
    }

    /// The column by which to ask the parser for a terminal.
    pub(crate) fn as_asked(&self, terminal: Column) -> Column {
        let must_stay = self.is_on_new_line && self.forms.traits(terminal).has(Traits::SAME_LINE);
        if must_stay { terminal.on_new_line() } else { terminal }
    }
}
