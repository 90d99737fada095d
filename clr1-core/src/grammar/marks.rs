//! What a production says of its conflicts, besides its level, `shift_on` and `reduce_on`.

use super::precedence::Precedence;
use super::symbols::Terminal;

/// What is to become of a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MarkKind {
    /// The production yields to a shift.
    Shift,
    /// It wins.
    Reduce,
    /// The input that follows decides.
    Lookahead,
    /// The same, and if that leaves both, the production wins.
    Prefer,
    /// It meets a shift as if it had this level.
    Level(Precedence),
}

impl MarkKind {
    /// Whether it makes a fork of a conflict.
    pub fn reads_on(self) -> bool {
        matches!(self, MarkKind::Lookahead | MarkKind::Prefer)
    }
}

/// It settles only what levels, `shift_on` and `reduce_on` leave, and so can only remove conflicts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark {
    /// What it says.
    pub kind: MarkKind,
    /// Without one, it is for each terminal that no other mark of the production names. But
    /// `Lookahead` is then for all, since it only takes what the others leave.
    pub terminal: Option<Terminal>,
    /// The exception: the production's level then does not count on that terminal.
    pub overrules_level: bool,
}

/// The kinds of those marks that count on a terminal.
pub(crate) fn kinds_on(marks: &[Mark], terminal: Terminal) -> impl Iterator<Item = MarkKind> {
    let wanted = marks.iter().any(|mark| mark.terminal == Some(terminal)).then_some(terminal);
    let counts = move |mark: &&Mark| {
        mark.terminal == wanted || mark.terminal.is_none() && mark.kind == MarkKind::Lookahead
    };
    marks.iter().filter(counts).map(|mark| mark.kind)
}
