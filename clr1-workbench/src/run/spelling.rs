//! Writes a row of terminals as text, in ways that may scan as those terminals again.

use std::collections::VecDeque;

use clr1_core::Terminal;
use clr1_grammar::scanner::{Lexicon, Matcher, Scanner, StateId};

use super::scanning::Scanning;

/// The most texts of one pattern.
const MAX_EXAMPLES: usize = 8;

/// How a terminal is written.
#[derive(Clone, Debug)]
pub(super) enum Spelling {
    /// As one of these. Only one that has `after` may hold a line end.
    Texts(Vec<String>),
    /// It ends a line: it is that of `%indentation`, or the implied one.
    LineEnd,
    Indent,
    Dedent,
}

/// A token of a sentence.
#[derive(Clone, Copy)]
pub(super) enum Word<'a> {
    Text(&'a str),
    Layout(&'a Spelling),
}

/// That of each terminal.
pub(super) fn spellings(scanning: &Scanning, terminal_count: usize) -> Vec<Spelling> {
    let lexicon = &scanning.lexicon;
    let mut examples = vec![Vec::new(); terminal_count];
    for rule in &lexicon.rules {
        if let Some(terminal) = rule.terminal
            && let Matcher::Literal(text) = &rule.matcher
            && examples[terminal].is_empty()
            && (rule.has_after() || !text.contains(['\n', '\r']))
        {
            examples[terminal.index()].push(text.clone());
        }
    }
    add_examples_of_patterns(scanning, &mut examples);

    let mut spellings: Vec<_> = examples.into_iter().map(Spelling::Texts).collect();
    if let Some(indentation) = &lexicon.indentation {
        spellings[indentation.newline] = Spelling::LineEnd;
        spellings[indentation.indent] = Spelling::Indent;
        spellings[indentation.dedent] = Spelling::Dedent;
    }
    if let Some(implied) = &lexicon.implied {
        spellings[implied.terminal] = Spelling::LineEnd;
    }
    spellings
}

/// Searches the automaton breadth first, so the texts are among the shortest.
fn add_examples_of_patterns(scanning: &Scanning, examples: &mut [Vec<String>]) {
    let Scanning { scanner, lexicon, .. } = scanning;
    let Scanner { dfa, classes, normal, .. } = scanner;
    let alphabet = alphabet(scanner, lexicon);
    let mut visits = vec![0; dfa.count()];
    let mut queue: VecDeque<_> =
        normal.at_line_start.all().map(|start| (start, String::new())).collect();
    while let Some((state, text)) = queue.pop_front() {
        // One whose look-ahead fails leaves the text to the next.
        let matches = &dfa.matches[state];
        let certain = matches.iter().position(|&id| scanner.branches[id].is_certain());
        for &id in matches.iter().take(certain.map_or(usize::MAX, |index| index + 1)) {
            if let Some(rule) = scanner.rule(id, lexicon).filter(|rule| !rule.is_literal())
                && let Some(terminal) = rule.terminal
                && wants(examples, terminal, &text)
                && (rule.has_after() || !text.contains('\n'))
            {
                examples[terminal.index()].push(text.clone());
            }
        }
        for &character in &alphabet {
            let next = dfa.row(state)[classes.of(character)];
            if next != StateId::DEAD && visits[next] < MAX_EXAMPLES {
                visits[next] += 1;
                queue.push_back((next, format!("{text}{character}")));
            }
        }
    }
}

fn wants(examples: &[Vec<String>], terminal: Terminal, text: &str) -> bool {
    let own = &examples[terminal.index()];
    own.len() < MAX_EXAMPLES && (text.is_ascii() || own.is_empty())
}

/// A printable character of each class, with letters and digits first, and a few for variety.
fn alphabet(scanner: &Scanner, lexicon: &Lexicon) -> Vec<char> {
    let classes = &scanner.classes;
    let mut alphabet: Vec<char> = (0..classes.count)
        .filter_map(|class| classes.example(class))
        .filter(|character| {
            !character.is_control() && (character.is_ascii() || !lexicon.reads_bytes)
        })
        .collect();
    alphabet.sort_by_key(|character| !character.is_ascii_alphanumeric());
    alphabet.extend(['1', 'x', '7']);
    if lexicon.has_after() {
        alphabet.push('\n');
    }
    alphabet
}

/// The words with a space between all, between none, and between those that would run together.
pub(super) fn texts(words: &[Word]) -> [String; 3] {
    let would_join = |left: char, right: char| left.is_alphanumeric() && right.is_alphanumeric();
    [write(words, &|_, _| true), write(words, &|_, _| false), write(words, &would_join)]
}

fn write(words: &[Word], has_space: &dyn Fn(char, char) -> bool) -> String {
    let mut text = String::new();
    let mut depth = 0usize;
    for &word in words {
        match word {
            Word::Layout(Spelling::Indent) => depth += 1,
            Word::Layout(Spelling::Dedent) => depth = depth.saturating_sub(1),
            Word::Layout(_) => text.push('\n'),
            Word::Text(own) => {
                match (text.chars().next_back(), own.chars().next()) {
                    (None | Some('\n'), _) => text += &"  ".repeat(depth),
                    (Some(left), Some(right)) if right != '\n' && has_space(left, right) => {
                        text.push(' ')
                    }
                    _ => {}
                }
                text += own;
            }
        }
    }
    // The end of the input ends the last line.
    if words.iter().any(|word| matches!(word, Word::Layout(_))) {
        text.truncate(text.trim_end_matches('\n').len());
    }
    text
}
