//! One type for all that clr1 has to say of a grammar. Only its rendering differs between the
//! macro, the build script and the command.

mod code;

pub use self::code::Code;
use crate::edit::Edit;
use crate::place::Place;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

/// What the user could do.
#[derive(Clone, Debug)]
pub struct Help {
    pub text: String,
    /// The edits that do it, if it is a fix that has been tried. Plain advice has none.
    pub edits: Vec<Edit>,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub code: Code,
    pub message: String,
    pub place: Place,
    /// What to write under the place. It may be empty.
    pub label: String,
    /// Other places that take part.
    pub related: Vec<(Place, String)>,
    pub notes: Vec<String>,
    pub helps: Vec<Help>,
}

impl Diagnostic {
    pub fn error(code: Code, place: Place, message: impl Into<String>) -> Self {
        Diagnostic {
            severity: Severity::Error,
            code,
            message: message.into(),
            place,
            label: String::new(),
            related: Vec::new(),
            notes: Vec::new(),
            helps: Vec::new(),
        }
    }

    pub fn warning(code: Code, place: Place, message: impl Into<String>) -> Self {
        Diagnostic::error(code, place, message).softened()
    }

    /// The error for a second definition of `what`.
    pub fn duplicate(what: &str, place: Place, first: Place) -> Self {
        Diagnostic::error(Code::Duplicate, place, format!("duplicate {what}"))
            .related(first, "the first is here")
    }

    /// The same as a warning.
    #[must_use]
    pub fn softened(self) -> Self {
        Diagnostic { severity: Severity::Warning, ..self }
    }

    #[must_use]
    pub fn label(mut self, label: impl Into<String>) -> Self {
        self.label = label.into();
        self
    }

    #[must_use]
    pub fn related(mut self, place: Place, label: impl Into<String>) -> Self {
        self.related.push((place, label.into()));
        self
    }

    #[must_use]
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.helps.push(Help { text: help.into(), edits: Vec::new() });
        self
    }

    /// Adds "did you mean", if one of `names` is near `name`.
    #[must_use]
    pub fn suggest<'a>(self, name: &str, names: impl IntoIterator<Item = &'a str>) -> Self {
        match crate::spelling::nearest(name, names) {
            Some(near) => self.help(format!("did you mean `{near}`?")),
            None => self,
        }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

pub fn has_errors(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(Diagnostic::is_error)
}

pub(crate) fn unused_rule(name: &str, place: Place) -> Diagnostic {
    Diagnostic::warning(
        Code::UnusedRule,
        place,
        format!("the rule `{name}` is unused: no entry point leads to it"),
    )
}
