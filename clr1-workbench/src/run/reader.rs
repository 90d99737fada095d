//! Scans a token at a time, for the classroom's parsers. It chooses as generated parsers do.

use std::collections::HashSet;
use std::ops::Range;

use clr1_core::Terminal;
use clr1_grammar::scanner::{ContextualPattern, RuleId, StateId};

use crate::run::scanning::Scanning;

#[derive(Clone, Debug)]
pub struct Token {
    /// `None` for text that is no token.
    pub terminal: Option<Terminal>,
    pub span: Range<usize>,
}

pub struct Reader<'a> {
    scanning: &'a Scanning,
    text: &'a str,
    end: Terminal,
    at: usize,
    /// States, each at a place, that lead to no match. Knowing them keeps scanning linear.
    dead_ends: HashSet<(StateId, usize)>,
}

impl<'a> Reader<'a> {
    pub fn new(scanning: &'a Scanning, text: &'a str, end: Terminal) -> Self {
        Reader { scanning, text, end, at: 0, dead_ends: HashSet::new() }
    }

    /// Each match from one start state: its end and its rule.
    fn matches(&mut self, mut state: StateId) -> Vec<(usize, RuleId)> {
        let (scanner, mut found, mut in_vain) = (&self.scanning.scanner, Vec::new(), Vec::new());
        for (offset, character) in self.text[self.at..].char_indices() {
            state = scanner.dfa.row(state)[scanner.classes.of(character)];
            let end = self.at + offset + character.len_utf8();
            if state == StateId::DEAD || self.dead_ends.contains(&(state, end)) {
                break;
            }
            found.extend(scanner.dfa.matches[state].iter().map(|&rule| (end, rule)));
            if scanner.dfa.matches[state].is_empty() {
                in_vain.push((state, end))
            } else {
                in_vain.clear()
            }
        }
        self.dead_ends.extend(in_vain);
        found
    }

    /// Whether it is a contextual pattern that starts with "anything but".
    fn takes_anything(&self, rule: RuleId) -> bool {
        let Scanning { lexicon, scanner, .. } = self.scanning;
        scanner.starts.contextual_patterns.iter().any(|&ContextualPattern { terminal, start }| {
            lexicon.rules[rule].terminal == Some(terminal)
                && scanner.dfa.row(start)[scanner.classes.of(char::MAX)] != StateId::DEAD
        })
    }

    /// `accepts` says whether the parser could take a terminal next.
    pub fn next(&mut self, mut accepts: impl FnMut(Terminal) -> bool) -> Token {
        let Scanning { lexicon, scanner, .. } = self.scanning;
        let terminal =
            |rule: RuleId| lexicon.rules.get(rule.index()).and_then(|rule| rule.terminal);
        let quality = |&(end, rule): &(usize, RuleId)| (end, !scanner.ranks[rule]);
        while self.at < self.text.len() {
            let (start, starts) = (self.at, &scanner.starts);
            let contextual: Vec<_> =
                starts.contextual().flat_map(|start| self.matches(start)).collect();
            let own = contextual
                .iter()
                .copied()
                .filter(|&(_, rule)| terminal(rule).is_some_and(&mut accepts))
                .max_by_key(quality);
            let from = if own.is_some() { starts.without_skips } else { starts.ordinary };
            let ordinary = self.matches(from).into_iter().max_by_key(quality);
            // A tie goes by rank, unless the ordinary token would only be an error.
            let ordinary = ordinary.filter(|&(end, rule)| {
                own.is_none_or(|own| own.0 != end) || terminal(rule).is_some_and(&mut accepts)
            });
            // Where nothing else matches, a token that cannot come is still what the text is.
            let misplaced = contextual.into_iter().filter(|&(_, rule)| !self.takes_anything(rule));
            let best = own.into_iter().chain(ordinary).max_by_key(quality);
            let Some((end, rule)) = best.or_else(|| misplaced.max_by_key(quality)) else {
                if start == 0 && self.text.starts_with('\u{feff}') {
                    self.at = '\u{feff}'.len_utf8();
                    continue;
                }
                let ends = self.text[start..].char_indices().skip(1);
                let end = ends
                    .filter(|(_, next)| !next.is_alphanumeric())
                    .map(|(offset, _)| start + offset)
                    .next();
                self.at = end.unwrap_or(self.text.len());
                return Token { terminal: None, span: start..self.at };
            };
            self.at = end;
            if terminal(rule).is_some() {
                return Token { terminal: terminal(rule), span: start..end };
            }
        }
        Token { terminal: Some(self.end), span: self.at..self.at }
    }
}
