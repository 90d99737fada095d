//! How the command scans a grammar's inputs, and how it writes tokens so that they scan.

use std::collections::{HashSet, VecDeque};

use clr1_grammar::model::Model;
use clr1_grammar::scanner::{Lexicon, Matcher, Scanner, StateId, TokenRule};

/// The most texts of one pattern.
const EXAMPLES: usize = 8;

pub struct Scanning {
    pub lexicon: Lexicon,
    pub scanner: Scanner,
    /// Whether the grammar needs the user's Rust to scan, so that inputs are token names.
    pub takes_names: bool,
}

impl Scanning {
    /// `own` is the scanner of the model's lexicon. `None` if the names are too many to scan.
    pub fn new(model: &Model, own: Option<Scanner>) -> Option<Self> {
        if let Some((lexicon, scanner)) = model
            .lexicon
            .clone()
            .zip(own)
            .filter(|(lexicon, _)| lexicon.rules.iter().all(|rule| rule.function.is_none()))
        {
            return Some(Scanning { lexicon, scanner, takes_names: false });
        }
        let mut lexicon = Lexicon { skips_white_space: true, ..Lexicon::default() };
        let mut taken = HashSet::new();
        // A literal may also be written without its quotes, unless that is another's name.
        for is_bare in [false, true] {
            for (terminal, origin) in model
                .grammar
                .terminals()
                .zip(&model.terminals)
                .filter(|&(terminal, _)| Some(terminal) != model.error)
            {
                let name = model.grammar.name(terminal);
                let text = if is_bare { name.trim_matches('"') } else { name };
                if !text.trim().is_empty() && taken.insert(text) {
                    let (name, matcher) = (name.to_owned(), Matcher::Literal(text.to_owned()));
                    lexicon.rules.push(TokenRule {
                        name,
                        matcher,
                        terminal: Some(terminal),
                        is_contextual: false,
                        function: None,
                        place: origin.place,
                    });
                }
            }
        }
        Some(Scanning {
            scanner: Scanner::new(&lexicon, &mut Vec::new())?,
            lexicon,
            takes_names: true,
        })
    }

    /// For each of `count` terminals, some texts of it that fit on a line.
    pub fn examples(&self, count: usize) -> Vec<Vec<String>> {
        let mut examples = vec![Vec::new(); count];
        for rule in &self.lexicon.rules {
            if let (Some(terminal), Matcher::Literal(text)) = (rule.terminal, &rule.matcher)
                && examples[terminal].is_empty()
                && !text.contains(['\n', '\r'])
            {
                examples[terminal].push(text.clone());
            }
        }
        let (dfa, classes) = (&self.scanner.dfa, &self.scanner.classes);
        let mut characters: Vec<char> = (0..classes.count)
            .filter_map(|class| classes.example(class))
            .filter(|character| !character.is_control())
            .collect();
        characters.sort_by_key(|character| !character.is_ascii_alphanumeric());
        characters.extend("1x7".chars());
        let mut visits = vec![0; dfa.count()];
        let mut queue: VecDeque<_> =
            self.scanner.starts.all().map(|start| (start, String::new())).collect();
        while let Some((state, text)) = queue.pop_front() {
            let winner =
                dfa.matches[state].first().and_then(|rule| self.lexicon.rules.get(rule.index()));
            if let Some(TokenRule {
                terminal: Some(terminal), matcher: Matcher::Pattern(_), ..
            }) = winner
                && examples[*terminal].len() < EXAMPLES
                && (text.is_ascii() || examples[*terminal].is_empty())
            {
                examples[*terminal].push(text.clone());
            }
            for &character in &characters {
                let next = dfa.row(state)[classes.of(character)];
                if next != StateId::DEAD && visits[next] < EXAMPLES {
                    visits[next] += 1;
                    queue.push_back((next, format!("{text}{character}")));
                }
            }
        }
        examples
    }
}
