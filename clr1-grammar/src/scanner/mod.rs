//! Builds the scanner: a deterministic automaton over classes of characters.

mod classes;
mod dfa;
mod doubts;
mod keywords;
mod lazy;
mod nfa;
mod patterns;
mod shadows;
mod skips;

use clr1_core::sorting::sorted_set;
use clr1_core::{Terminal, index_type};

pub use self::classes::Classes;
pub use self::dfa::{Dfa, StateId};
pub use self::keywords::KeywordTable;
use self::nfa::{Nfa, Refusal};
pub use self::shadows::Contest;
use crate::diagnostic::{Code, Diagnostic, has_errors};
use crate::place::Place;
use crate::spelling::shortened;

index_type! {
    /// An entry of a lexicon, or after those one of the two default skips.
    pub RuleId
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Matcher {
    Literal(String),
    Pattern(String),
}

/// One spelling of a terminal, or of something to skip.
#[derive(Clone, Debug)]
pub struct TokenRule {
    pub name: String,
    pub matcher: Matcher,
    /// `None` for a skip.
    pub terminal: Option<Terminal>,
    pub is_contextual: bool,
    /// The number of its `with` function.
    pub function: Option<u32>,
    pub place: Place,
}

#[derive(Clone, Debug, Default)]
pub struct Lexicon {
    /// Of two patterns that match the same text, the earlier wins.
    pub rules: Vec<TokenRule>,
    pub ignore_case: bool,
    /// Whether white space that no token takes is skipped.
    pub skips_white_space: bool,
}

#[derive(Debug)]
pub struct Scanner {
    pub classes: Classes,
    /// Its starts are: ordinary tokens and skips; ordinary tokens; contextual literals; and then
    /// each contextual pattern.
    pub dfa: Dfa,
    pub contextual_patterns: Vec<Terminal>,
    pub ranks: Vec<u32>,
    nfa: Nfa,
}

/// The ordinary tokens and skips, with keywords taken out and hashed.
#[derive(Debug)]
pub struct Shortcut {
    pub dfa: Dfa,
    pub keywords: Option<KeywordTable>,
    /// The rules whose text may be a keyword.
    pub names: Vec<RuleId>,
}

impl Scanner {
    pub fn new(lexicon: &Lexicon, diagnostics: &mut Vec<Diagnostic>) -> Option<Self> {
        let (mut nfa, contextual) = (Nfa::default(), skips::Contextual::new(lexicon));
        for rule in &lexicon.rules {
            let mut pattern = patterns::parse(&rule.matcher, lexicon.ignore_case);
            if rule.terminal.is_none() && rule.function.is_none() {
                pattern = pattern.map(|skip| contextual.interrupt(skip));
            }
            let added = match pattern {
                Ok(pattern) if lazy::has_lazy_part(&pattern) => {
                    nfa.add_automaton(lazy::automaton(pattern))
                }
                other => nfa.add(other),
            };
            if let Err(refusal) = added {
                diagnostics.push(refuse(rule, &refusal));
                if matches!(refusal, Refusal::TooLarge) {
                    return None;
                }
            }
        }
        if lexicon.skips_white_space {
            for skip in contextual.default_skips(&nfa) {
                // It is refused if tokens leave it no character, and then matches nothing.
                drop(nfa.add(Ok(skip)));
            }
        }
        let ranks: Vec<u32> = (0..nfa.starts.len())
            .map(|index| {
                (index + if is_literal(lexicon, RuleId::new(index)) { 0 } else { nfa.starts.len() })
                    as u32
            })
            .collect();
        let rules = |keep: &dyn Fn(RuleId) -> bool| {
            RuleId::range(nfa.starts.len()).filter(|&rule| keep(rule)).collect::<Vec<_>>()
        };
        let terminal =
            |rule: RuleId| lexicon.rules.get(rule.index()).and_then(|rule| rule.terminal);
        let patterns = rules(&|rule| is_contextual(lexicon, rule) && !is_literal(lexicon, rule));
        let has_contextual = lexicon.rules.iter().any(|rule| rule.is_contextual);
        let mut starts = vec![
            rules(&|rule| !is_contextual(lexicon, rule)),
            rules(&|rule| {
                has_contextual && !is_contextual(lexicon, rule) && terminal(rule).is_some()
            }),
            rules(&|rule| is_contextual(lexicon, rule) && is_literal(lexicon, rule)),
        ];
        starts.extend(patterns.iter().map(|&rule| vec![rule]));
        let classes = Classes::new(&nfa.sets, dfa::BUDGET / 4)
            .filter(|classes| classes.count <= u16::MAX.into());
        let built = classes
            .ok_or(RuleId::new(0))
            .and_then(|classes| Ok((Dfa::new(&nfa, &classes, &ranks, &starts)?, classes)));
        match built {
            Ok((dfa, classes)) => {
                let contextual_patterns = patterns.into_iter().filter_map(terminal).collect();
                let scanner = Scanner { classes, dfa, contextual_patterns, ranks, nfa };
                scanner.report_shadowed(lexicon, diagnostics);
                scanner.report_skipped(lexicon, diagnostics);
                if !has_errors(diagnostics) {
                    scanner.report_overrun(lexicon, diagnostics);
                }
                doubts::report_literal_patterns(lexicon, diagnostics);
                Some(scanner)
            }
            Err(rule) => {
                let rule = lexicon.rules.get(rule.index()).or(lexicon.rules.first())?;
                diagnostics.push(refuse(rule, &Refusal::TooLarge));
                None
            }
        }
    }

    /// `None` where the automaton without keywords would be too large.
    pub fn shortcut(&self, lexicon: &Lexicon) -> Option<Shortcut> {
        let ordinary =
            || RuleId::range(self.ranks.len()).filter(|&rule| !is_contextual(lexicon, rule));
        let build =
            |rules: Vec<RuleId>| Dfa::new(&self.nfa, &self.classes, &self.ranks, &[rules]).ok();
        let patterns = build(ordinary().filter(|&rule| !is_literal(lexicon, rule)).collect())?;
        let (mut kept, mut keywords, mut names) = (Vec::new(), Vec::new(), Vec::new());
        for id in ordinary() {
            match (
                keywords::covering(lexicon, id, &patterns, &self.classes),
                lexicon.rules.get(id.index()),
            ) {
                (
                    Some(covering),
                    Some(TokenRule {
                        matcher: Matcher::Literal(text),
                        terminal: Some(terminal),
                        ..
                    }),
                ) => {
                    keywords.push((
                        if lexicon.ignore_case { text.to_ascii_lowercase() } else { text.clone() },
                        *terminal,
                    ));
                    names.extend(covering);
                }
                _ => kept.push(id),
            }
        }
        let names = sorted_set(names, |name| name.index() as u64);
        Some(Shortcut {
            dfa: build(kept)?,
            keywords: (!keywords.is_empty()).then(|| KeywordTable::new(&keywords)),
            names,
        })
    }
}

fn is_literal(lexicon: &Lexicon, rule: RuleId) -> bool {
    lexicon.rules.get(rule.index()).is_some_and(|rule| matches!(rule.matcher, Matcher::Literal(_)))
}

fn is_contextual(lexicon: &Lexicon, rule: RuleId) -> bool {
    lexicon.rules.get(rule.index()).is_some_and(|rule| rule.is_contextual)
}

fn refuse(rule: &TokenRule, refusal: &Refusal) -> Diagnostic {
    let error = |code, problem: &str| {
        Diagnostic::error(code, rule.place, format!("`{}` {problem}", shortened(rule.name.clone())))
    };
    match refusal {
        Refusal::Syntax(problem) => error(Code::Pattern, &format!("is not a valid pattern: {problem}"))
            .note("a raw string is a pattern, in the syntax of the regex crate; a plain string is a literal"),
        Refusal::Empty => error(Code::Pattern, "matches the empty text")
            .help("a token takes at least one character: write `+` for `*`, and make the token optional in the rule"),
        Refusal::Impossible => error(Code::Pattern, "matches no text at all"),
        Refusal::Anchor => error(Code::Pattern, "has an anchor or a word boundary, which a scanner cannot use")
            .help("leave out `^`, `$` and `\\b`: a token starts where the last one ended, and the longest match wins"),
        Refusal::TooLarge => error(Code::Limit, "makes the scanner too large")
            .note(format!("the limits are {} states, and {} characters with counted repetitions written out", dfa::MAX_STATES, nfa::MAX_STEPS))
            .help("match something simpler, and check the text in an action or a `with` function"),
    }
}
