//! Keeps skipped text from swallowing a token that starts inside it, such as a line end.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};

use super::lexicon::{Lexicon, RuleId};
use super::nfa::{Alphabet, Nfa};
use super::patterns;

/// No later character is white space.
const LAST_WHITE_SPACE: char = '\u{3000}';

fn class_of(characters: impl Iterator<Item = char>) -> ClassUnicode {
    ClassUnicode::new(characters.map(|character| ClassUnicodeRange::new(character, character)))
}

fn white_space() -> impl Iterator<Item = char> {
    ('\0'..=LAST_WHITE_SPACE).filter(|character| character.is_whitespace())
}

fn without(class: &ClassUnicode, others: &ClassUnicode) -> ClassUnicode {
    let mut rest = class.clone();
    rest.difference(others);
    rest
}

fn is_subset(class: &ClassUnicode, of: &ClassUnicode) -> bool {
    without(class, of).ranges().is_empty()
}

fn overlap(class: &ClassUnicode, other: &ClassUnicode) -> bool {
    without(class, other) != *class
}

/// At least `min` characters of the class.
fn run_of(class: ClassUnicode, min: u32) -> Hir {
    let sub = Box::new(Hir::class(Class::Unicode(class)));
    Hir::repetition(Repetition { min, max: None, greedy: true, sub })
}

/// One of the parts of which a skip is a choice. `(a|b)+|c` has `a`, `b` and `c`.
struct Choice<'a> {
    pattern: &'a Hir,
    /// Whether it is under a `+`.
    repeats: bool,
}

fn collect_choices<'a>(pattern: &'a Hir, repeats: bool, choices: &mut Vec<Choice<'a>>) {
    match pattern.kind() {
        HirKind::Capture(_) | HirKind::Alternation(_) => {
            for part in pattern.kind().subs() {
                collect_choices(part, repeats, choices);
            }
        }
        HirKind::Repetition(Repetition { min: 1, max: None, greedy: true, sub }) => {
            collect_choices(sub, true, choices);
        }
        _ => choices.push(Choice { pattern, repeats }),
    }
}

/// The characters of each contextual token.
pub(super) struct ContextualTokens(Vec<Alphabet>);

impl ContextualTokens {
    pub(super) fn new(lexicon: &Lexicon) -> Self {
        let mut nfa = Nfa::default();
        for rule in lexicon.rules.iter().filter(|rule| rule.is_contextual) {
            // A refusal is reported when the scanner itself is built.
            drop(nfa.add_pattern(patterns::parse(&rule.matcher, lexicon.ignore_case)));
        }
        ContextualTokens(RuleId::range(nfa.rule_count()).map(|rule| nfa.alphabet(rule)).collect())
    }

    /// A skip that stops wherever a contextual token can start, if it is a repetition. That changes
    /// nothing else, since the next skip goes on from there: `\s+` becomes `\s[^\S\n]*`.
    pub(super) fn interrupt(&self, skip: Hir) -> Hir {
        let mut choices = Vec::new();
        collect_choices(&skip, false, &mut choices);
        if !choices.iter().any(|choice| choice.repeats && self.can_start_like(choice.pattern)) {
            return skip;
        }
        Hir::alternation(choices.iter().map(|choice| self.interrupt_choice(choice)).collect())
    }

    /// One turn of the choice. A class then goes on for as long as no contextual token can start.
    fn interrupt_choice(&self, choice: &Choice) -> Hir {
        let turn = choice.pattern.clone();
        let class = match choice.pattern.kind() {
            HirKind::Class(Class::Unicode(class)) if choice.repeats => class,
            _ => return turn,
        };
        let mut rest = class.clone();
        for token in &self.0 {
            // A token that matches each of the characters had its chance at the first.
            if !is_subset(class, &token.single) {
                rest.difference(&token.first);
            }
        }
        Hir::concat(vec![turn, run_of(rest, 0)])
    }

    fn can_start_like(&self, pattern: &Hir) -> bool {
        let mut nfa = Nfa::default();
        // A pattern that is refused starts with nothing.
        drop(nfa.add_pattern(Ok(pattern.clone())));
        let first = nfa.first_characters();
        self.0.iter().any(|token| overlap(&first, &token.first))
    }

    /// The default skips, for the tokens in `nfa`. A run of white space stops before a character
    /// that starts a token, such as a `"\n"`. That one is skipped alone, if no token takes it.
    ///
    /// A token of nothing but blanks keeps them from being skipped even if it is contextual.
    pub(super) fn default_skips(&self, nfa: &Nfa) -> [Hir; 2] {
        let all = class_of(white_space());
        let run = run_of(without(&all, &nfa.first_characters()), 1);

        let blanks = without(&all, &class_of(['\n', '\r'].into_iter()));
        let mut alone = all;
        for token in &self.0 {
            if is_subset(&token.all, &blanks) {
                alone.difference(&token.single);
            }
        }
        [run, Hir::class(Class::Unicode(alone))]
    }
}
