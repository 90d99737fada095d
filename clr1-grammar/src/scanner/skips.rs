//! Keeps skipped text from swallowing a token that starts inside it, such as a line end.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};

use super::nfa::{Alphabet, Nfa};
use super::{Lexicon, RuleId, patterns};

fn class_of(characters: impl Iterator<Item = char>) -> ClassUnicode {
    ClassUnicode::new(characters.map(|character| ClassUnicodeRange::new(character, character)))
}

fn white_space() -> impl Iterator<Item = char> {
    ('\0'..='\u{3000}').filter(|character| character.is_whitespace())
}

fn without(class: &ClassUnicode, others: &ClassUnicode) -> ClassUnicode {
    let mut rest = class.clone();
    rest.difference(others);
    rest
}

fn is_subset(class: &ClassUnicode, of: &ClassUnicode) -> bool {
    without(class, of).ranges().is_empty()
}

fn run_of(class: ClassUnicode, min: u32) -> Hir {
    let sub = Box::new(Hir::class(Class::Unicode(class)));
    Hir::repetition(Repetition { min, max: None, greedy: true, sub })
}

/// The characters of each contextual token.
pub(super) struct Contextual(Vec<Alphabet>);

impl Contextual {
    pub(super) fn new(lexicon: &Lexicon) -> Self {
        let mut nfa = Nfa::default();
        for rule in lexicon.rules.iter().filter(|rule| rule.is_contextual) {
            // A refusal is reported when the scanner itself is built.
            drop(nfa.add(patterns::parse(&rule.matcher, lexicon.ignore_case)));
        }
        Contextual(RuleId::range(nfa.starts.len()).map(|rule| nfa.alphabet(rule)).collect())
    }

    /// A skip that stops wherever a contextual token can start, if it is a repetition. That changes
    /// nothing else, since the next skip goes on from there: `\s+` becomes `\s[^\S\n]*`.
    pub(super) fn interrupt(&self, skip: Hir) -> Hir {
        let mut turns = Vec::new();
        collect_turns(&skip, &mut turns);
        if !turns.iter().any(|&(turn, repeats)| repeats && self.can_start_like(turn)) {
            return skip;
        }
        let interrupted = |(turn, repeats): (&Hir, bool)| match turn.kind() {
            HirKind::Class(Class::Unicode(class)) if repeats => {
                // A token that matches each of the characters had its chance at the first.
                let later = self.0.iter().filter(|token| !is_subset(class, &token.single));
                let rest = later.fold(class.clone(), |rest, token| without(&rest, &token.first));
                Hir::concat(vec![turn.clone(), run_of(rest, 0)])
            }
            _ => turn.clone(),
        };
        Hir::alternation(turns.into_iter().map(interrupted).collect())
    }

    fn can_start_like(&self, turn: &Hir) -> bool {
        let mut nfa = Nfa::default();
        drop(nfa.add(Ok(turn.clone())));
        let first = nfa.first_characters();
        self.0.iter().any(|token| without(&first, &token.first) != first)
    }

    /// The default skips, for the tokens in `nfa`. A run of white space stops before a character
    /// that starts a token, such as a `"\n"`. That one is skipped alone, if no token takes it.
    ///
    /// A token of nothing but blanks keeps them from being skipped even if it is contextual.
    pub(super) fn default_skips(&self, nfa: &Nfa) -> [Hir; 2] {
        let all = class_of(white_space());
        let blanks = class_of(white_space().filter(|space| !matches!(space, '\n' | '\r')));
        let blank_tokens = self.0.iter().filter(|token| is_subset(&token.all, &blanks));
        let alone = blank_tokens.fold(all.clone(), |rest, token| without(&rest, &token.single));
        [run_of(without(&all, &nfa.first_characters()), 1), Hir::class(Class::Unicode(alone))]
    }
}

/// The parts of which a skip is a choice, each with whether it is a turn of a repetition.
fn collect_turns<'a>(skip: &'a Hir, turns: &mut Vec<(&'a Hir, bool)>) {
    match skip.kind() {
        HirKind::Capture(_) | HirKind::Alternation(_) => {
            skip.kind().subs().iter().for_each(|choice| collect_turns(choice, turns));
        }
        HirKind::Repetition(Repetition { min: 1, max: None, greedy: true, sub }) => {
            let first = turns.len();
            collect_turns(sub, turns);
            turns[first..].iter_mut().for_each(|(_, repeats)| *repeats = true);
        }
        _ => turns.push((skip, false)),
    }
}
