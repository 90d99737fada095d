//! A grammar ready for analysis, from any notation: plain productions, and where each came from.

use clr1_core::{
    Algorithm, Grammar, MarkKind, Nonterminal, Precedence, Production, Symbol, Terminal, index_type,
};

use crate::diagnostic::Code;
use crate::edit::Anchor;
use crate::notation::Notation;
use crate::place::Place;
use crate::scanner::{Lexicon, Matcher};
use crate::syntax::Expectation;

/// The name of the end marker in a parser's messages.
pub const END: &str = "end of input";

index_type! {
    /// An alternative as the user wrote it. One of a rule with parameters counts once for each use.
    pub AlternativeId
}
index_type! {
    /// One token of a mark, or a mark that names none.
    pub MarkId
}

#[derive(Clone, Debug)]
pub struct TerminalOrigin {
    /// Its name in a parser's messages.
    pub display: String,
    /// Its declaration, or else its first use.
    pub place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    /// A rule as the user wrote it.
    Plain,
    /// A rule with parameters, given its arguments.
    Instance,
    /// A repetition. Its place is the operator.
    List,
    /// The rest of an alternative, or a group, with too many forms to write out.
    Part,
}

#[derive(Clone, Copy, Debug)]
pub struct RuleOrigin {
    pub kind: RuleKind,
    pub place: Place,
}

/// An alternative as the user wrote it. With `?`, groups and inlining it gives several productions.
#[derive(Clone, Debug)]
pub struct AlternativeOrigin {
    pub place: Place,
    /// Such as `Sum -> Sum "+" Term?`, without bindings or action.
    pub text: String,
    pub has_own_level: bool,
    /// Where it can take a mark or a `%prec`. A repetition cannot take one.
    pub room_for_marks: Option<(Anchor, Place)>,
    /// The repetitions that are written in it. Equal ones anywhere in the grammar share a rule.
    pub lists: Vec<ListUse>,
}

/// A repetition where it stands.
#[derive(Clone, Debug)]
pub struct ListUse {
    pub rule: Nonterminal,
    pub operator: Place,
    /// If it is a whole item `X ++ Y` of two plain symbols.
    pub separated_item: Option<SeparatedItem>,
}

#[derive(Clone, Copy, Debug)]
pub struct SeparatedItem {
    /// Without its binding.
    pub place: Place,
    pub is_bound: bool,
}

/// A name on a precedence line.
#[derive(Clone, Debug)]
pub struct Level {
    pub name: String,
    pub place: Place,
    pub precedence: Precedence,
    pub terminal: Option<Terminal>,
}

/// One token of a `%shift`, `%reduce`, `%lookahead` or `%prefer`, or one that names none.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    pub place: Place,
    pub terminal: Option<Terminal>,
    pub kind: MarkKind,
}

#[derive(Clone, Debug)]
pub struct ProductionOrigin {
    pub alternative: AlternativeId,
    /// Its marks, those of what was inlined, and in a list those of the alternative around it.
    pub marks: Vec<MarkId>,
    /// The positions of its symbols that have a `~`, in order.
    pub same_line: Vec<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct Expectations {
    pub of_file: Option<Expectation>,
    pub of_productions: Vec<(Production, Expectation)>,
    /// The algorithm under which clr1 counts conflicts as Bison does for this file.
    pub exact_under: Option<Algorithm>,
}

#[derive(Clone, Debug)]
pub struct Model {
    pub notation: Notation,
    pub grammar: Grammar,
    pub algorithm: Algorithm,
    /// Without the end marker.
    pub terminals: Vec<TerminalOrigin>,
    pub rules: Vec<RuleOrigin>,
    pub alternatives: Vec<AlternativeOrigin>,
    /// From production 1 on.
    pub productions: Vec<ProductionOrigin>,
    pub levels: Vec<Level>,
    pub marks: Vec<Mark>,
    /// Where it asks for lookahead in all its conflicts.
    pub lookahead: Option<Place>,
    /// `None` where the user's lexer makes the tokens.
    pub lexicon: Option<Lexicon>,
    pub error: Option<Terminal>,
    pub sync: Vec<Terminal>,
    pub allowed: Vec<Code>,
    pub expected: Expectations,
}

impl Model {
    /// Where a production that is not a start production came from.
    pub fn origin(&self, production: Production) -> &ProductionOrigin {
        &self.productions[production.index() - 1]
    }

    /// The alternative that it is a form of.
    pub fn written(&self, production: Production) -> &AlternativeOrigin {
        &self.alternatives[self.origin(production).alternative]
    }

    /// The place of the first entry point, for what concerns the whole grammar.
    pub fn place(&self) -> Place {
        self.rules[self.grammar.starts()[0]].place
    }

    /// Each terminal's name in a parser's messages. That of `error` is empty: it is never expected.
    pub fn display_names(&self) -> impl Iterator<Item = &str> {
        self.grammar.terminals().map(|terminal| match self.terminals.get(terminal.index()) {
            _ if Some(terminal) == self.error => "",
            Some(origin) => origin.display.as_str(),
            None => END,
        })
    }

    /// The text of a terminal that is a literal.
    pub fn literal(&self, terminal: Terminal) -> Option<&str> {
        let rules = &self.lexicon.as_ref()?.rules;
        match &rules.iter().find(|rule| rule.terminal == Some(terminal))?.matcher {
            Matcher::Literal(text) => Some(text),
            Matcher::Bytes(_) | Matcher::Pattern(_) => None,
        }
    }

    /// Symbols with spaces between, or `ε`.
    pub fn show(&self, symbols: &[Symbol]) -> String {
        let names: Vec<_> = symbols.iter().map(|&symbol| self.grammar.name(symbol)).collect();
        if names.is_empty() { "ε".to_owned() } else { names.join(" ") }
    }

    /// The same for a sentence.
    pub fn show_tokens(&self, tokens: &[Terminal]) -> String {
        self.show(&tokens.iter().copied().map(Symbol::from).collect::<Vec<_>>())
    }

    /// Such as `C -> c C`.
    pub fn show_production(&self, production: Production) -> String {
        let alternative = self.grammar.alternative(production);
        format!("{} -> {}", self.grammar.name(alternative.rule), self.show(&alternative.symbols))
    }

    /// Whether it has levels or marks.
    pub fn has_precedence(&self) -> bool {
        !self.levels.is_empty() || !self.marks.is_empty()
    }

    pub fn reads_bytes(&self) -> bool {
        self.lexicon.as_ref().is_some_and(|lexicon| lexicon.reads_bytes)
    }

    /// Whether some symbol has a `~`.
    pub fn has_same_line(&self) -> bool {
        self.productions.iter().any(|origin| !origin.same_line.is_empty())
    }

    /// Whether the production is of a list, or of a group that has a rule. It then stands in no
    /// alternative of its own.
    pub fn is_helper(&self, production: Production) -> bool {
        !self.grammar.is_start(production) && self.written(production).room_for_marks.is_none()
    }

    pub fn kind(&self, rule: Nonterminal) -> RuleKind {
        self.rules.get(rule.index()).map_or(RuleKind::Plain, |origin| origin.kind)
    }
}
