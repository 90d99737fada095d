//! Random languages that mix all token forms. The build script and the tests make the same ones
//! from the same seeds.
//!
//! The tokens of a language follow a finite automaton, so it is plain which of them can come next.

use crate::random::Random;

const LITERALS: [&str; 9] = ["a", "ab", "b0", "!", "!!", "!a", "é", "0.", "."];
const PATTERNS: [&str; 14] = [
    "[ab]+",
    r"[a-z]\w*",
    "[0-9]+",
    r"[0-9]+\.",
    r"[0-9]+\.[0-9]+",
    "a",
    "!",
    "!+",
    "![^!]*!",
    "(ab)+0",
    "a+b",
    r"\.(a|é)",
    "(?i:b){2,3}",
    "(é|東)+",
];
/// Only a guarded token starts with white space, or it would matter how far each skip goes.
const BLANK_PATTERNS: [&str; 7] = [r"\n", r"\r?\n", r"\n+", " a", r"[^!(\n]+", r"[^)]", r"[ \t]+!"];
const LOOK_AHEADS: [&str; 9] =
    ["a", r"[.a-z]", r"\w", r" *\(", "[ab]*!", r"\s", "é|00", r"\z", r"!|0\z"];
const BLANKS: [&str; 4] = [r"\s+", r"[ \t]+", r"[ \t\r\n]+", r"\s"];
const COMMENTS: [&str; 4] = [r"#[^\r\n]*", "<[^>]*>", r"\\\n", r"![^\r\n!]*"];
const STATES: usize = 4;
/// The `with` functions, which the tests define.
pub const FUNCTIONS: usize = 6;

/// One choice of a pattern.
#[derive(Clone, Copy)]
pub struct Choice {
    pub at_line_start: bool,
    pub body: &'static str,
    /// Whether it must follow, and its pattern.
    pub look_ahead: Option<(bool, &'static str)>,
}

pub enum Spelling {
    Literal(&'static str),
    Pattern(Vec<Choice>),
    Textless,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Anywhere,
    Contextual,
    Verbatim,
}

/// A token or a skip.
pub struct Rule {
    pub spelling: Spelling,
    pub place: Place,
    pub after: Vec<usize>,
    pub function: Option<usize>,
}

#[derive(Clone, Copy)]
pub struct Step {
    pub next: usize,
    /// Whether it has a `~`.
    pub on_same_line: bool,
}

pub struct Language {
    pub reads_bytes: bool,
    pub algorithm: &'static str,
    /// `None` for the default skip, beside which there is no other.
    pub blanks: Option<&'static str>,
    pub comments: Vec<Rule>,
    /// The first two are brackets.
    pub tokens: Vec<Rule>,
    /// The first of the three tokens of `%indentation`.
    pub newline: Option<usize>,
    /// The token of `%implied`, which comes before a closing bracket too.
    pub implied: Option<usize>,
    /// For each state and token. The input may end in all states but the last.
    pub steps: Steps,
    /// Those of a second reading, which lookahead follows beside the first. They start alike.
    pub rival: Option<Steps>,
}

pub type Steps = Vec<Vec<Option<Step>>>;

/// A seed with this bit gives a language with two readings.
pub const WITH_RIVAL: u64 = 1 << 40;

impl Rule {
    fn plain(spelling: Spelling) -> Rule {
        Rule { spelling, place: Place::Anywhere, after: Vec::new(), function: None }
    }
}

fn one_in(random: &mut Random, count: usize) -> bool {
    random.below(count) == 0
}

fn choice(random: &mut Random, bodies: &[&'static str]) -> Choice {
    let look_ahead = (one_in(random, 2), random.pick(&LOOK_AHEADS));
    Choice {
        at_line_start: one_in(random, 8),
        body: random.pick(bodies),
        look_ahead: one_in(random, 4).then_some(look_ahead),
    }
}

/// `count` is that of all tokens.
fn token(
    random: &mut Random,
    count: usize,
    [has_functions, has_modes, has_blocks]: [bool; 3],
) -> Rule {
    let is_blank = one_in(random, 5);
    let spelling = if is_blank {
        Spelling::Pattern(vec![choice(random, &BLANK_PATTERNS)])
    } else if one_in(random, 3) {
        Spelling::Literal(random.pick(&LITERALS))
    } else {
        Spelling::Pattern((0..=random.below(4) / 3).map(|_| choice(random, &PATTERNS)).collect())
    };
    let mut rule = Rule::plain(spelling);
    match random.below(if is_blank { 3 } else { 9 }) {
        0 if has_modes => rule.place = Place::Verbatim,
        0 | 1 => rule.place = Place::Contextual,
        // It would matter which skip takes the margins inside brackets.
        2 if is_blank && has_blocks => rule.place = Place::Contextual,
        2 => rule.after = (0..count).filter(|&own| own == 1 || one_in(random, 2)).collect(),
        _ => {}
    }
    if has_functions && one_in(random, 3) {
        rule.function = Some(random.below(FUNCTIONS));
    }
    rule
}

impl Language {
    pub fn new(seed: u64) -> Language {
        let random = &mut Random(seed);
        let [has_blocks, has_implied, has_tildes, has_functions, has_modes, reads_bytes] =
            [2, 3, 3, 2, 2, 4].map(|count| one_in(random, count));
        let with_text = 6 + random.below(4);
        let newline = has_blocks.then_some(with_text);
        let implied = has_implied.then_some(with_text + 3 * usize::from(has_blocks));
        let count = with_text + 3 * usize::from(has_blocks) + usize::from(has_implied);

        let mut tokens = Vec::from(["(", ")"].map(Spelling::Literal).map(Rule::plain));
        tokens.resize_with(with_text, || {
            token(random, count, [has_functions, has_modes, has_blocks])
        });
        tokens.resize_with(count, || Rule::plain(Spelling::Textless));

        let blanks = BLANKS.get(random.below(BLANKS.len() + 1)).copied();
        let mut comments = Vec::new();
        for body in COMMENTS {
            if blanks.is_some() && one_in(random, 2) {
                let choice = Choice { at_line_start: one_in(random, 4), body, look_ahead: None };
                let function =
                    (has_functions && one_in(random, 5)).then(|| random.below(FUNCTIONS));
                comments.push(Rule { function, ..Rule::plain(Spelling::Pattern(vec![choice])) });
            }
        }

        let mut step = |state: usize, rule: &Rule| {
            let has_text = !matches!(rule.spelling, Spelling::Textless);
            let can_come = match rule.place {
                Place::Verbatim => state == STATES - 1,
                _ => !one_in(random, if has_text { 4 } else { 12 }),
            };
            let on_same_line = has_tildes && has_text && one_in(random, 5);
            can_come.then_some(Step { next: random.below(STATES), on_same_line })
        };
        let steps = (0..STATES).map(|state| tokens.iter().map(|own| step(state, own)).collect());
        let steps: Steps = steps.collect();
        let rival = (seed & WITH_RIVAL != 0).then(|| {
            let mut rival = steps.clone();
            for (state, row) in rival.iter_mut().enumerate().skip(1) {
                for (own, rule) in row.iter_mut().zip(&tokens).skip(state % 2).step_by(2) {
                    *own = step(state, rule);
                }
            }
            rival
        });
        let algorithm = random.pick(&["canonical", "ielr", "lalr"]);
        Language {
            reads_bytes,
            algorithm,
            blanks,
            comments,
            tokens,
            newline,
            implied,
            steps,
            rival,
        }
    }
}
