//! The messages that more than one notation gives.

use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::place::Place;
use clr1_grammar::syntax::Name;

use super::signs::END;

/// The warning for what is read one way, and may be meant in another.
pub(super) fn doubt(place: Place, message: impl Into<String>, help: &str) -> Diagnostic {
    Diagnostic::warning(Code::Notation, place, message).help(help)
}

/// The doubt about a word that is part of the notation elsewhere, such as a `;` after each rule.
pub(super) fn read_as_terminal(word: &str, place: Place, help: &str) -> Diagnostic {
    doubt(place, format!("`{word}` is read as a terminal"), help)
}

/// The warning for a first line that is no rule.
pub(super) fn title(place: Place) -> Diagnostic {
    Diagnostic::warning(Code::Title, place, "this line has no arrow, so it is taken for a title")
}

/// The error for a rule that does not start with one name.
pub(super) fn not_one_name(place: Place, message: &str) -> Diagnostic {
    Diagnostic::error(Code::Syntax, place, message)
        .help("a name with spaces goes in angle brackets: `<if statement>`")
}

/// The error for a rule that is called `$`, if this one is.
pub(super) fn refuse_end_marker(rule: &Name) -> Option<Diagnostic> {
    let message = "this is the end marker, `$`, so it cannot name a rule";
    (rule.text == END).then(|| Diagnostic::error(Code::Misuse, rule.place, message))
}
