//! The kinds of diagnostic.

macro_rules! codes {
    (
        errors { $($error:ident $error_name:literal)* }
        warnings { $($warning:ident $warning_name:literal)* }
    ) => {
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
        Dropped "dropped"
    }
    warnings {
        UnusedRule "unused_rule"
        UnusedToken "unused_token"
        UnusedPrecedence "unused_precedence"
        NeverReduced "never_reduced"
        LostSentence "lost_sentence"
        MisspeltRule "misspelt_rule"
        SkippedToken "skipped_token"
        LiteralPattern "literal_pattern"
        UnusedAttribute "unused_attribute"
        UncheckedLine "unchecked_line"
    }
}

impl Code {
    /// Whether it reports a conflict of the LR table, or counts those that are left out.
    pub fn is_conflict(self) -> bool {
        matches!(self, Code::ShiftReduce | Code::ReduceReduce | Code::MoreConflicts)
    }
}
