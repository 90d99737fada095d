//! Reads the lines of a file as rules.

use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::notation::Notation;
use clr1_grammar::place::{File, Place};
use clr1_grammar::syntax::{Alternative, Atom, AtomKind, Grammar, Name, Rule, Term};

use super::habits;
use super::words::words;
use crate::notation::messages::{not_one_name, title};
use crate::notation::signs::{ARROWS, BARS, EMPTY, is_space, without_label};
use crate::notation::terminals;

/// With `compact`, each character on a right side is a symbol.
pub fn read(file: File, compact: bool, diagnostics: &mut Vec<Diagnostic>) -> Option<Grammar> {
    let mut reader = Reader { file, compact, rules: Vec::new(), title: None, diagnostics };
    let mut start = 0;
    for whole in file.text.split('\n') {
        let end = start + whole.len();
        let line = whole.trim_start_matches(is_space);
        if !line.is_empty() && !line.starts_with('#') && !line.starts_with("//") {
            let text = without_label(line);
            reader.line(Line { text, start: end - text.len() });
        }
        start = end + 1;
    }
    let Reader { rules, title, .. } = reader;
    if !rules.is_empty() {
        diagnostics.extend(title);
    }
    habits::name_other_notation(file.text, diagnostics);
    habits::warn(&rules, diagnostics);
    if !compact {
        habits::warn_of_compact_words(&rules, diagnostics);
    }
    terminals::declare(Notation::Textbook, file.id, rules, diagnostics)
}

/// A line without its label.
#[derive(Clone, Copy)]
struct Line<'a> {
    text: &'a str,
    /// Where it starts in the file.
    start: usize,
}

struct Reader<'a> {
    file: File<'a>,
    compact: bool,
    rules: Vec<Rule>,
    /// The warning for a first line that is no rule.
    title: Option<Diagnostic>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Reader<'_> {
    fn place(&self, line: Line, from: usize, to: usize) -> Place {
        self.file.place(line.start + from..line.start + to)
    }

    fn fail(&mut self, place: Place, message: &str, help: &str) {
        self.diagnostics.push(Diagnostic::error(Code::Syntax, place, message).help(help));
    }

    fn line(&mut self, line: Line) {
        if let Some(bar) = line.text.chars().next().filter(|first| BARS.contains(first))
            && !self.rules.is_empty()
        {
            return self.right_side(line, 0, bar.len_utf8());
        }
        let Some((at, arrow)) = first_arrow(line.text) else { return self.without_arrow(line) };
        let after_arrow = at + arrow.len();
        match &words(self.file.id, line.start, &line.text[..at], false)[..] {
            [Atom { kind: AtomKind::Name(name), place }] => {
                self.rules.push(Rule::without_value(Name::new(name, *place), Vec::new()));
            }
            // An arrow with nothing before it goes on with the rule above.
            [] if !self.rules.is_empty() => {}
            _ => {
                let place = self.place(line, 0, after_arrow);
                self.diagnostics.push(not_one_name(place, "expected one name before the arrow"));
                return;
            }
        }
        self.right_side(line, at, after_arrow);
    }

    fn without_arrow(&mut self, line: Line) {
        let place = self.place(line, 0, line.text.len());
        let looks_like_rule = line.text.contains(BARS) || line.text.contains(['=', '>']);
        if self.rules.is_empty() && self.title.is_none() && !looks_like_rule {
            self.title = Some(title(place));
        } else {
            let help = "write a rule as `A -> b C`, go on with one by a leading `|`, and start a \
                        comment with `#`";
            self.fail(place, "this line has no arrow", help);
        }
    }

    /// Adds alternatives to the latest rule. The arrow or bar before them is at `opening..start`.
    fn right_side(&mut self, line: Line, opening: usize, start: usize) {
        let all = words(self.file.id, line.start + start, &line.text[start..], self.compact);
        let is_among =
            |word: &Atom, signs: &[&str]| word.name().is_some_and(|own| signs.contains(&own));
        if let Some(second) = all.iter().find(|word| is_among(word, &ARROWS)) {
            let help = "give each rule a line of its own, or put the token in quotes";
            self.fail(second.place, "a second arrow in one line", help);
        }
        let opening = self.place(line, opening, start);
        let Some(rule) = self.rules.last_mut() else { return };
        for words in all.split(|word| is_among(word, &["|"])) {
            let place = match words {
                [] => opening,
                [first, ..] => first.place.to(words[words.len() - 1].place),
            };
            let symbols = words.iter().filter(|word| !is_among(word, &EMPTY)).cloned();
            rule.alternatives.push(Alternative::new(symbols.map(Term::from).collect(), place));
        }
    }
}

/// Of two that start at one place, the longer.
fn first_arrow(line: &str) -> Option<(usize, &'static str)> {
    let found = ARROWS.iter().filter_map(|&arrow| Some((line.find(arrow)?, arrow)));
    found.min_by_key(|&(at, arrow)| (at, std::cmp::Reverse(arrow.len())))
}
