//! The tokens and skips of a grammar, as they are written.

use clr1_core::{Terminal, index_type};

use crate::place::Place;

index_type! {
    /// An entry of a lexicon.
    pub RuleId
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Matcher {
    Literal(String),
    /// A literal that is not UTF-8.
    Bytes(Vec<u8>),
    Pattern(String),
}

impl Matcher {
    /// `None` for a pattern.
    pub fn literal(&self) -> Option<&[u8]> {
        match self {
            Matcher::Literal(text) => Some(text.as_bytes()),
            Matcher::Bytes(bytes) => Some(bytes),
            Matcher::Pattern(_) => None,
        }
    }
}

/// One spelling of a terminal, or of something to skip.
#[derive(Clone, Debug)]
pub struct TokenRule {
    pub name: String,
    pub matcher: Matcher,
    /// `None` for a skip.
    pub terminal: Option<Terminal>,
    pub is_contextual: bool,
    /// Such a one is contextual too.
    pub is_verbatim: bool,
    /// The terminals that it must follow one of, if there are any.
    pub after: Vec<Terminal>,
    /// The number of its `with` function.
    pub function: Option<u32>,
    /// Whether that function gives a verdict.
    pub may_decline: bool,
    pub place: Place,
}

/// What `(?&name)` stands for.
#[derive(Clone, Debug)]
pub struct NamedPattern {
    pub name: String,
    pub matcher: Matcher,
    /// Whether it comes from `%pattern`. The others are rules too.
    pub is_part: bool,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub struct Indentation {
    pub newline: Terminal,
    pub indent: Terminal,
    pub dedent: Terminal,
    pub openers: Vec<Terminal>,
    pub closers: Vec<Terminal>,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub struct Implied {
    pub terminal: Terminal,
    pub before: Vec<Terminal>,
}

#[derive(Clone, Debug, Default)]
pub struct Lexicon {
    /// Of two patterns that match the same text, the earlier wins.
    pub rules: Vec<TokenRule>,
    pub named: Vec<NamedPattern>,
    pub ignore_case: bool,
    /// Whether white space that no token takes is skipped.
    pub skips_white_space: bool,
    /// If so, the characters of the automata are the bytes 0 to 255.
    pub reads_bytes: bool,
    pub indentation: Option<Indentation>,
    pub implied: Option<Implied>,
}

impl TokenRule {
    /// One that is tried everywhere, and has no function.
    pub fn new(name: String, matcher: Matcher, terminal: Option<Terminal>, place: Place) -> Self {
        TokenRule {
            name,
            matcher,
            terminal,
            is_contextual: false,
            is_verbatim: false,
            after: Vec::new(),
            function: None,
            may_decline: false,
            place,
        }
    }

    pub fn is_skip(&self) -> bool {
        self.terminal.is_none()
    }

    pub fn is_literal(&self) -> bool {
        self.matcher.literal().is_some()
    }

    pub fn has_after(&self) -> bool {
        !self.after.is_empty()
    }

    /// Whether the parser or the token before it must allow it. It then beats the skips.
    pub fn is_guarded(&self) -> bool {
        self.is_contextual || self.has_after()
    }
}

impl Lexicon {
    pub fn has_functions(&self) -> bool {
        self.rules.iter().any(|rule| rule.function.is_some())
    }

    pub fn has_after(&self) -> bool {
        self.rules.iter().any(TokenRule::has_after)
    }

    pub fn has_guarded(&self) -> bool {
        self.rules.iter().any(TokenRule::is_guarded)
    }

    /// Whether the scanner must know the token before another.
    pub fn minds_previous(&self) -> bool {
        self.implied.is_some() || self.rules.iter().any(|rule| rule.is_verbatim || rule.has_after())
    }

    /// The terminals of `%verbatim`.
    pub fn verbatim(&self) -> Vec<Terminal> {
        self.rules.iter().filter(|rule| rule.is_verbatim).filter_map(|rule| rule.terminal).collect()
    }

    /// The skips that have names, in written order.
    pub fn named_skips(&self) -> Vec<RuleId> {
        let has_name = |rule: &TokenRule| self.named.iter().any(|own| own.name == rule.name);
        let named = self.written().filter(|(_, rule)| rule.is_skip() && has_name(rule));
        named.map(|(id, _)| id).collect()
    }

    /// The rules with their numbers.
    pub(super) fn written(&self) -> impl Iterator<Item = (RuleId, &TokenRule)> {
        RuleId::range(self.rules.len()).zip(&self.rules)
    }
}
