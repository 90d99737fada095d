//! What each word after a `%` stands for.

use clr1_core::Associativity;

/// These concern the generated code, and not the language.
const HARMLESS: [&str; 25] = [
    "code",
    "debug",
    "defines",
    "destructor",
    "error-verbose",
    "file-prefix",
    "fixed-output-files",
    "header",
    "initial-action",
    "language",
    "lex-param",
    "locations",
    "name-prefix",
    "no-lines",
    "output",
    "param",
    "parse-param",
    "printer",
    "pure-parser",
    "require",
    "token-table",
    "type",
    "union",
    "verbose",
    "yacc",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ConflictKind {
    ShiftReduce,
    ReduceReduce,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Directive {
    Token,
    Level(Associativity),
    Start,
    Nonterminal,
    Define,
    Skeleton,
    /// Alternatives take the level of their last token.
    DefaultLevels,
    NoDefaultLevels,
    /// It asks for a GLR parser.
    Glr,
    Harmless,
    /// It can be a declaration, or stand in an alternative.
    Expect(ConflictKind),
    /// `%prec`.
    OwnLevel,
    Empty,
    /// `%dprec`, which tells a GLR parser which of two parses to keep.
    Rank,
    /// It stands in an alternative, and has the user's code choose among a GLR parser's parses.
    GlrCode,
    Unknown,
}

impl Directive {
    /// `word` has no `%`, and `-` for each `_`.
    pub(super) fn from_word(word: &str) -> Self {
        match word {
            "token" | "term" => Directive::Token,
            "left" => Directive::Level(Associativity::Left),
            "right" => Directive::Level(Associativity::Right),
            "nonassoc" | "binary" => Directive::Level(Associativity::Forbidden),
            "precedence" => Directive::Level(Associativity::Unspecified),
            "start" => Directive::Start,
            "nterm" => Directive::Nonterminal,
            "define" => Directive::Define,
            "skeleton" => Directive::Skeleton,
            "default-prec" => Directive::DefaultLevels,
            "no-default-prec" => Directive::NoDefaultLevels,
            "glr-parser" | "nondeterministic-parser" => Directive::Glr,
            "expect" => Directive::Expect(ConflictKind::ShiftReduce),
            "expect-rr" => Directive::Expect(ConflictKind::ReduceReduce),
            "prec" => Directive::OwnLevel,
            "empty" => Directive::Empty,
            "dprec" => Directive::Rank,
            "merge" | "?" => Directive::GlrCode,
            _ if HARMLESS.contains(&word) => Directive::Harmless,
            _ => Directive::Unknown,
        }
    }
}
