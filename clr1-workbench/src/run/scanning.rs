//! How the workbench scans a grammar's inputs, and how it writes tokens so that they scan.

use std::collections::{HashSet, VecDeque};

use clr1_grammar::model::Model;
use clr1_grammar::scanner::{Lexicon, Matcher, Scanner, StateId, TokenRule};
use clr1_grammar::spelling::unquoted;

/// The most texts of one pattern.
const MAX_EXAMPLES: usize = 8;

pub struct Scanning {
    pub(crate) lexicon: Lexicon,
    pub(crate) scanner: Scanner,
    /// Whether the grammar needs the user's Rust to scan, so that inputs are token names.
    pub(crate) takes_names: bool,
}

impl Scanning {
    /// `own` is the scanner of the model's lexicon. `None` if the names are too many to scan.
    pub fn new(model: &Model, own: Option<Scanner>) -> Option<Self> {
        if let Some(lexicon) = &model.lexicon
            && let Some(scanner) = own
            && lexicon.rules.iter().all(|rule| rule.function.is_none())
        {
            return Some(Scanning { lexicon: lexicon.clone(), scanner, takes_names: false });
        }
        let lexicon = lexicon_of_names(model);
        let scanner = Scanner::new(&lexicon, &mut Vec::new())?;
        Some(Scanning { lexicon, scanner, takes_names: true })
    }

    /// For each terminal, some texts of it that fit on a line.
    pub(super) fn examples(&self, terminal_count: usize) -> Vec<Vec<String>> {
        let mut examples = vec![Vec::new(); terminal_count];
        for rule in &self.lexicon.rules {
            if let Some(terminal) = rule.terminal
                && let Matcher::Literal(text) = &rule.matcher
                && examples[terminal].is_empty()
                && !text.contains(['\n', '\r'])
            {
                examples[terminal.index()].push(text.clone());
            }
        }
        self.add_examples_of_patterns(&mut examples);
        examples
    }

    /// Searches the automaton breadth first, so the texts are among the shortest.
    fn add_examples_of_patterns(&self, examples: &mut [Vec<String>]) {
        let Scanner { dfa, classes, starts, .. } = &self.scanner;
        let alphabet = self.alphabet();
        let mut visits = vec![0; dfa.count()];
        let mut queue: VecDeque<_> = starts.all().map(|start| (start, String::new())).collect();
        while let Some((state, text)) = queue.pop_front() {
            if let Some(rule) = dfa.winner(state).and_then(|rule| self.lexicon.rule(rule))
                && let Matcher::Pattern(_) = rule.matcher
                && let Some(terminal) = rule.terminal
                && examples[terminal.index()].len() < MAX_EXAMPLES
                && (text.is_ascii() || examples[terminal.index()].is_empty())
            {
                examples[terminal.index()].push(text.clone());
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

    /// A printable character of each class, with letters and digits first, and a few for variety.
    fn alphabet(&self) -> Vec<char> {
        let classes = &self.scanner.classes;
        let mut alphabet: Vec<char> = (0..classes.count)
            .filter_map(|class| classes.example(class))
            .filter(|character| !character.is_control())
            .collect();
        alphabet.sort_by_key(|character| !character.is_ascii_alphanumeric());
        alphabet.extend(['1', 'x', '7']);
        alphabet
    }
}

/// Each terminal is spelled as its name. A literal may also be written without its quotes, unless
/// that is another's name.
fn lexicon_of_names(model: &Model) -> Lexicon {
    let mut lexicon = Lexicon { skips_white_space: true, ..Lexicon::default() };
    let mut taken = HashSet::new();
    for is_bare in [false, true] {
        for (terminal, origin) in model.grammar.terminals().zip(&model.terminals) {
            let name = model.grammar.name(terminal);
            let text = if is_bare { unquoted(name) } else { name };
            if Some(terminal) == model.error || text.trim().is_empty() || !taken.insert(text) {
                continue;
            }
            lexicon.rules.push(TokenRule {
                name: name.to_owned(),
                matcher: Matcher::Literal(text.to_owned()),
                terminal: Some(terminal),
                is_contextual: false,
                function: None,
                place: origin.place,
            });
        }
    }
    lexicon
}
