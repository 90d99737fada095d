//! One type for all that clr1 has to say of a grammar. Only its rendering differs between the
//! macro, the build script and the command.

use std::ops::Range;

use proc_macro2::Span;

/// A stretch of a grammar.
#[derive(Clone, Copy, Debug)]
pub enum Place {
    /// From one Rust token to another.
    Tokens(Span, Span),
    /// From one byte of a file to just before another.
    Bytes(usize, usize),
}

impl Place {
    pub fn of(span: Span) -> Self {
        Place::Tokens(span, span)
    }

    /// From here to the end of `last`.
    #[must_use]
    pub fn to(self, last: Place) -> Self {
        match (self, last) {
            (Place::Tokens(first, _), Place::Tokens(_, last)) => Place::Tokens(first, last),
            (Place::Bytes(start, _), Place::Bytes(_, end)) => Place::Bytes(start, end),
            _ => self,
        }
    }

    /// The first token and the last.
    pub fn spans(self) -> (Span, Span) {
        match self {
            Place::Tokens(first, last) => (first, last),
            Place::Bytes(..) => (Span::call_site(), Span::call_site()),
        }
    }

    /// The bytes, if the grammar came from a file.
    pub fn bytes(self) -> Range<usize> {
        match self {
            Place::Tokens(first, last) => first.byte_range().start..last.byte_range().end,
            Place::Bytes(start, end) => start..end,
        }
    }

    /// Sorts places as they come in the grammar.
    pub fn order(self) -> (usize, usize) {
        match self {
            Place::Tokens(first, _) => (first.start().line, first.start().column),
            Place::Bytes(start, _) => (0, start),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

macro_rules! codes {
    (errors { $($error:ident $error_name:literal)* } warnings { $($warning:ident $warning_name:literal)* }) => {
        /// The kinds of diagnostic. Their names are stable.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Code {
            $($error,)*
            $($warning,)*
        }

        impl Code {
            /// Those that `%allow` can silence.
            pub const WARNINGS: &[Code] = &[$(Code::$warning),*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Code::$error => $error_name,)*
                    $(Code::$warning => $warning_name,)*
                }
            }
        }
    };
}

codes! {
    errors {
        Syntax "syntax"
        Encoding "encoding"
        Unsupported "unsupported"
        NoRules "no_rules"
        Undefined "undefined"
        Duplicate "duplicate"
        Misuse "misuse"
        Pattern "pattern"
        ShadowedToken "shadowed_token"
        Unproductive "unproductive"
        Cycle "cycle"
        EmptyRepetition "empty_repetition"
        Limit "limit"
        ShiftReduce "shift_reduce"
        ReduceReduce "reduce_reduce"
        MoreConflicts "more_conflicts"
        Expect "expect"
        Predict "ll1_conflict"
        Compact "compact"
        Title "title"
        Notation "notation"
        Input "input"
        Dropped "dropped"
    }
    warnings {
        UnusedRule "unused_rule"
        UnusedToken "unused_token"
        UnusedPrecedence "unused_precedence"
        NeverReduced "never_reduced"
        MisspeltRule "misspelt_rule"
        SkippedToken "skipped_token"
        LiteralPattern "literal_pattern"
        UnusedAttribute "unused_attribute"
    }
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
    pub helps: Vec<String>,
}

impl Diagnostic {
    pub fn error(code: Code, place: Place, message: impl Into<String>) -> Self {
        let (label, related, notes, helps) = Default::default();
        Diagnostic {
            severity: Severity::Error,
            code,
            message: message.into(),
            place,
            label,
            related,
            notes,
            helps,
        }
    }

    pub fn warning(code: Code, place: Place, message: impl Into<String>) -> Self {
        Diagnostic { severity: Severity::Warning, ..Self::error(code, place, message) }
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
        self.helps.push(help.into());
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
