//! Random patterns with lazy repetitions, against a matcher that tries every way.

#[path = "../../tests/optimisations/src/random.rs"]
mod random;

use clr1_grammar::place::FileId;
use clr1_grammar::scanner::{Lexicon, Matcher, Scanner, TokenRule};
use random::Random;

enum Pattern {
    /// Any of these letters.
    Letters(&'static str),
    Row(Box<[Pattern; 2]>),
    Choice(Box<[Pattern; 2]>),
    Repeat {
        turn: Box<Pattern>,
        sign: &'static str,
        is_lazy: bool,
    },
}

/// Where the whole match ends, given where a part does.
type Rest<'a> = &'a dyn Fn(usize) -> Option<usize>;

impl Pattern {
    fn random(random: &mut Random, depth: usize) -> Self {
        let form = if depth == 0 { 0 } else { random.below(8) };
        let mut pair = || Box::new([0, 1].map(|_| Pattern::random(random, depth - 1)));
        match form {
            0 => Pattern::Letters(random.pick(&["a", "b", "c", "ab", "abc"])),
            1..=3 => Pattern::Row(pair()),
            4 | 5 => Pattern::Choice(pair()),
            _ => {
                let mut turns = std::iter::repeat_with(|| Pattern::random(random, depth - 1));
                let turn = turns.find(|turn| turn.longest("").is_none()).unwrap();
                let sign = random.pick(&["*", "+", "?"]);
                Pattern::Repeat { turn: Box::new(turn), sign, is_lazy: random.below(3) > 0 }
            }
        }
    }

    fn text(&self) -> String {
        match self {
            Pattern::Letters(letters) => format!("[{letters}]"),
            Pattern::Row(parts) => parts[0].text() + &parts[1].text(),
            Pattern::Choice(parts) => format!("(?:{}|{})", parts[0].text(), parts[1].text()),
            Pattern::Repeat { turn, sign, is_lazy } => {
                format!("(?:{}){sign}{}", turn.text(), if *is_lazy { "?" } else { "" })
            }
        }
    }

    fn longest(&self, text: &str) -> Option<usize> {
        self.end(text.as_bytes(), 0, false, &Some)
    }

    /// Within a lazy repetition the first way that matches counts, and elsewhere the longest.
    fn end(&self, text: &[u8], at: usize, in_lazy: bool, rest: Rest) -> Option<usize> {
        let better = |first: Option<usize>, second: Option<usize>| {
            if in_lazy { first.or(second) } else { first.max(second) }
        };
        match self {
            Pattern::Letters(letters) => text
                .get(at)
                .filter(|next| letters.as_bytes().contains(next))
                .and_then(|_| rest(at + 1)),
            Pattern::Row(parts) => {
                parts[0].end(text, at, in_lazy, &|at| parts[1].end(text, at, in_lazy, rest))
            }
            Pattern::Choice(parts) => {
                better(parts[0].end(text, at, in_lazy, rest), parts[1].end(text, at, in_lazy, rest))
            }
            Pattern::Repeat { .. } => self.turns(text, at, in_lazy, rest, 0),
        }
    }

    fn turns(
        &self,
        text: &[u8],
        at: usize,
        in_lazy: bool,
        rest: Rest,
        done: usize,
    ) -> Option<usize> {
        let Pattern::Repeat { turn, sign, is_lazy } = self else { unreachable!() };
        let stop = if *sign == "+" && done == 0 { None } else { rest(at) };
        if *sign == "?" && done == 1 || *is_lazy && stop.is_some() {
            return stop;
        }
        let again = |at| self.turns(text, at, in_lazy, rest, done + 1);
        let more = turn.end(text, at, in_lazy || *is_lazy, &again);
        if in_lazy { more.or(stop) } else { more.max(stop) }
    }
}

fn scanner(pattern: &str) -> Option<Scanner> {
    let matcher = Matcher::Pattern(pattern.to_owned());
    let rule = TokenRule::new(pattern.to_owned(), matcher, None, FileId::FIRST.start());
    let mut faults = Vec::new();
    let scanner = Scanner::new(&Lexicon { rules: vec![rule], ..Lexicon::default() }, &mut faults);
    scanner.filter(|_| faults.is_empty())
}

fn longest(scanner: &Scanner, text: &str) -> Option<usize> {
    Some(scanner.dfa.longest(scanner.normal.within_line.ordinary, text, &scanner.classes)?.0)
}

#[test]
fn a_lazy_repetition_stops_at_its_first_chance_and_all_else_is_longest() {
    let (mut random, mut matches) = (Random(1), 0);
    for _ in 0..3_000 {
        let pattern = Pattern::random(&mut random, 4);
        let scanner = scanner(&pattern.text());
        assert_eq!(scanner.is_none(), pattern.longest("").is_some(), "{}", pattern.text());
        let Some(scanner) = scanner else { continue };
        for _ in 0..40 {
            let text: String =
                (0..random.below(9)).map(|_| random.pick(&["a", "b", "c"])).collect();
            let expected = pattern.longest(&text);
            assert_eq!(longest(&scanner, &text), expected, "{text:?} in {}", pattern.text());
            matches += usize::from(expected.is_some());
        }
    }
    assert!(matches > 5_000, "{matches}");
}

#[test]
fn patterns_that_people_write() {
    for (pattern, text, token) in [
        (r"<|<=|/\*.*?\*/", "<= 1", "<="),
        (r"<|<.*?>", "<a> <b>", "<a>"),
        (r#"".*?"|""".*?""""#, r#""""a"b""" "c""#, r#""""a"b""""#),
        (r#"""".*?""""#, r#""""""""""#, r#""""""""#),
        (r#""(\\.|.)*?""#, r#""a\\" "c""#, r#""a\\""#),
        (r#"(".*?")+"#, r#""a""b" "c""#, r#""a""b""#),
        (r"\[(\w+|.*?)\]", "[é] [b]", "[é]"),
        (r"/.*?/(i|ix)", "/a/ix /b/i", "/a/ix"),
        (r"a.*?b|a.*?c", "abc", "abc"),
        (r"\w+.*?foo.*?bar.*?;", "x foo bar; y", "x foo bar;"),
        (r"(a*)*?(b??)*c", "aabbcc", "aabbc"),
        (r"'.{0,300}?'", "'a' 'b'", "'a'"),
    ] {
        assert_eq!(longest(&scanner(pattern).unwrap(), text), Some(token.len()), "{pattern}");
    }
}
