//! Keeps skipped text from swallowing a token that starts inside it, such as a line end.

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Repetition};

use super::branch::BranchId;
use super::conditions::{Piece, class_of, line_ends};
use super::lexicon::Lexicon;
use super::nfa::{Alphabet, Nfa};

/// No later character is white space.
const LAST_WHITE_SPACE: char = '\u{3000}';
/// What a line can be indented by.
const MARGIN: [char; 3] = [' ', '\t', '\x0c'];

fn white_space(lexicon: &Lexicon) -> ClassUnicode {
    let last = if lexicon.reads_bytes { '\x7f' } else { LAST_WHITE_SPACE };
    class_of(('\0'..=last).filter(|character| character.is_whitespace()))
}

fn one_of(class: ClassUnicode) -> Hir {
    Hir::class(Class::Unicode(class))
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
    let sub = Box::new(one_of(class));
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

/// The characters of a pattern. One that is refused has none, and is reported elsewhere.
fn alphabet(pattern: &Hir) -> Alphabet {
    let mut nfa = Nfa::default();
    drop(nfa.add_pattern(pattern));
    nfa.alphabet(BranchId::new(0))
}

/// Something that a skip must leave a chance to.
struct Interruption {
    alphabet: Alphabet,
    is_contextual: bool,
    /// Whether it may fail at one place of a run and match at the next.
    has_condition: bool,
}

/// The guarded tokens, those that start a line, and under `%indentation` the line ends.
pub(super) struct Interruptions(Vec<Interruption>);

impl Interruptions {
    /// `pieces` are those of each rule.
    pub(super) fn new(lexicon: &Lexicon, pieces: &[Vec<Piece>]) -> Self {
        let mut all = Vec::new();
        // Nothing is skipped where a `%verbatim` token can come.
        for (rule, pieces) in lexicon.rules.iter().zip(pieces).filter(|(own, _)| !own.is_verbatim) {
            for piece in pieces.iter().filter(|piece| rule.is_guarded() || piece.at_line_start) {
                let alphabet = alphabet(&piece.body);
                let is_contextual = rule.is_contextual;
                let has_condition = !piece.is_plain() || rule.may_decline;
                all.push(Interruption { alphabet, is_contextual, has_condition });
            }
        }
        if lexicon.indentation.is_some() {
            let alphabet = alphabet(&one_of(line_ends()));
            all.push(Interruption { alphabet, is_contextual: false, has_condition: false });
        }
        Interruptions(all)
    }

    /// A skip that stops wherever one of them can start, if it is a repetition. That changes
    /// nothing else, since the next skip goes on from there: `\s+` becomes `\s[^\S\n]*`.
    pub(super) fn interrupt(&self, skip: Hir) -> Hir {
        let mut choices = Vec::new();
        collect_choices(&skip, false, &mut choices);
        if !choices.iter().any(|choice| choice.repeats && self.can_start_like(choice.pattern)) {
            return skip;
        }
        Hir::alternation(choices.iter().map(|choice| self.interrupt_choice(choice)).collect())
    }

    /// One turn of the choice. A class then goes on for as long as none of them can start.
    fn interrupt_choice(&self, choice: &Choice) -> Hir {
        let turn = choice.pattern.clone();
        let class = match choice.pattern.kind() {
            HirKind::Class(Class::Unicode(class)) if choice.repeats => class,
            _ => return turn,
        };
        let mut rest = class.clone();
        for Interruption { alphabet, is_contextual, has_condition } in &self.0 {
            // A token that matches each of the characters had its chance at the first.
            if !(*is_contextual && !has_condition && is_subset(class, &alphabet.single)) {
                rest.difference(&alphabet.first);
            }
        }
        Hir::concat(vec![turn, run_of(rest, 0)])
    }

    fn can_start_like(&self, pattern: &Hir) -> bool {
        if self.0.is_empty() {
            return false;
        }
        let first = alphabet(pattern).first;
        self.0.iter().any(|own| overlap(&first, &own.alphabet.first))
    }

    /// The skips that the scanner has of itself. `first` is what the written rules can start with.
    pub(super) fn unwritten_skips(&self, lexicon: &Lexicon, first: &ClassUnicode) -> Vec<Hir> {
        let mut skips = Vec::new();
        let mut first = first.clone();
        if lexicon.indentation.is_some() {
            // Inside brackets a line end and the margin after it mean nothing.
            skips.push(Hir::concat(vec![one_of(line_ends()), run_of(class_of(MARGIN), 0)]));
            first.union(&line_ends());
        }
        if lexicon.skips_white_space {
            skips.extend(self.default_skips(white_space(lexicon), &first));
        }
        skips
    }

    /// A run of white space stops before a character that starts a token, such as a `"\n"`. That
    /// one is skipped alone, if no token takes it.
    ///
    /// A token of nothing but blanks keeps them from being skipped even if it is contextual.
    fn default_skips(&self, all: ClassUnicode, first: &ClassUnicode) -> [Hir; 2] {
        let run = run_of(without(&all, first), 1);

        let blanks = without(&all, &line_ends());
        let mut alone = all;
        alone.intersect(first);
        for Interruption { alphabet, is_contextual, .. } in &self.0 {
            if *is_contextual && is_subset(&alphabet.all, &blanks) {
                alone.difference(&alphabet.single);
            }
        }
        [run, one_of(alone)]
    }
}
