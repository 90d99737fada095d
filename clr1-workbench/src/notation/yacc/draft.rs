//! What the yacc and textbook readers collect, and how it becomes a model.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use clr1_core::{
    Algorithm, Alternative, Definition, Grammar, Nonterminal, Precedence, Symbol, Terminal, Token,
};
use clr1_grammar::diagnostic::{Code, Diagnostic, Place};
use clr1_grammar::model::{
    Expectations, Level, Model, Notation, ProductionOrigin, RuleKind, RuleOrigin, TerminalOrigin,
    Written,
};
use clr1_grammar::scanner::{Lexicon, Matcher, TokenRule};
use clr1_grammar::spelling::quoted;

/// The name of the end marker.
pub const END: &str = "$";

/// A symbol's name at one of its places.
#[derive(Clone, Debug)]
pub struct Word {
    pub name: String,
    pub place: Place,
}

#[derive(Debug)]
pub struct DraftToken {
    pub word: Word,
    /// How an input may write it, best first.
    pub spellings: Vec<String>,
    pub display: Option<String>,
    pub level: Option<(Precedence, Place)>,
}

#[derive(Debug)]
pub struct DraftProduction {
    pub rule: Word,
    pub symbols: Vec<Word>,
    pub place: Place,
    /// The token whose level it takes, in place of its last.
    pub level_of: Option<Word>,
}

#[derive(Debug, Default)]
pub struct Draft {
    pub tokens: Vec<DraftToken>,
    token_numbers: HashMap<String, usize>,
    pub productions: Vec<DraftProduction>,
    pub starts: Vec<Word>,
    /// Rules that may have no productions.
    pub declared_rules: Vec<Word>,
    /// yacc's `%no-default-prec`.
    pub needs_explicit_levels: bool,
}

impl Draft {
    /// The token of this name, which is new if there is none.
    pub fn token(&mut self, word: &Word, spellings: &[&str]) -> &mut DraftToken {
        let number = *self.token_numbers.entry(word.name.clone()).or_insert_with(|| {
            let spellings = spellings.iter().map(|&spelling| spelling.to_owned()).collect();
            self.tokens.push(DraftToken {
                word: word.clone(),
                spellings,
                display: None,
                level: None,
            });
            self.tokens.len() - 1
        });
        &mut self.tokens[number]
    }

    pub fn find_token(&self, name: &str) -> Option<&DraftToken> {
        self.token_numbers.get(name).map(|&number| &self.tokens[number])
    }

    /// `None` after an error.
    pub fn finish(
        &self,
        notation: Notation,
        algorithm: Algorithm,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Model> {
        if self.productions.is_empty()
            && diagnostics.iter().all(|diagnostic| !diagnostic.is_error())
        {
            diagnostics.push(Diagnostic::error(
                Code::NoRules,
                Place::Bytes(0, 0),
                "the grammar has no rules",
            ));
        }
        let (mut definition, mut symbols, mut rules) =
            (Definition::default(), HashMap::new(), Vec::new());
        let defined = self.productions.iter().map(|production| &production.rule);
        for Word { name, place } in defined.chain(&self.declared_rules) {
            symbols.entry(name.as_str()).or_insert_with(|| {
                if name == END {
                    let message = "this is the end marker, `$`, so it cannot name a rule";
                    diagnostics.push(Diagnostic::error(Code::Misuse, *place, message));
                } else if let Some(token) = self.find_token(name) {
                    let error = Diagnostic::error(
                        Code::Duplicate,
                        *place,
                        format!("`{name}` is a token, so it cannot have rules"),
                    );
                    diagnostics.push(error.related(token.word.place, "it is declared here"));
                }
                definition.rules.push(name.clone());
                rules.push(RuleOrigin { kind: RuleKind::Plain, place: *place });
                Symbol::Nonterminal(Nonterminal::new(rules.len() - 1))
            });
        }
        let used = self
            .productions
            .iter()
            .flat_map(|production| &production.symbols)
            .filter_map(|word| self.find_token(&word.name));
        let mut tokens = Vec::new();
        for token in used.chain(&self.tokens).filter(|token| token.word.name != END) {
            symbols.entry(&token.word.name).or_insert_with(|| {
                tokens.push(token);
                Symbol::Terminal(Terminal::new(tokens.len() - 1))
            });
        }
        symbols.insert(END, Terminal::new(tokens.len()).into());
        self.check_names(&symbols, diagnostics);
        if diagnostics.iter().any(Diagnostic::is_error) {
            return None;
        }

        let level = |name: &str| Some(self.find_token(name)?.level?.0);
        for token in &tokens {
            let mut numbered = Token::new(&token.word.name);
            numbered.precedence = level(&token.word.name);
            definition.tokens.push(numbered);
        }
        definition.end_precedence = level(END);
        let rule = |word: &Word| {
            if let Symbol::Nonterminal(rule) = symbols[word.name.as_str()] {
                Some(rule)
            } else {
                None
            }
        };
        let mut productions = Vec::new();
        for production in &self.productions {
            let names: Vec<_> = production.symbols.iter().map(|word| word.name.as_str()).collect();
            let mut alternative = Alternative::new(
                rule(&production.rule)?,
                names.iter().map(|name| symbols[name]).collect(),
            );
            let last = production
                .symbols
                .iter()
                .rfind(|word| rule(word).is_none())
                .filter(|_| !self.needs_explicit_levels);
            alternative.precedence =
                production.level_of.as_ref().or(last).and_then(|word| level(&word.name));
            definition.alternatives.push(alternative);
            let text = format!(
                "{} -> {}",
                production.rule.name,
                if names.is_empty() { "ε".to_owned() } else { names.join(" ") }
            );
            let has_own_level = production.level_of.is_some() || self.needs_explicit_levels;
            let written = Rc::new(Written {
                place: production.place,
                text,
                has_own_level,
                takes_marks: false,
            });
            productions.push(ProductionOrigin { written, marks: Vec::new() });
        }
        definition.starts = self.starts.iter().filter_map(rule).collect();
        let terminal = |name: &str| {
            if let Symbol::Terminal(terminal) = *symbols.get(name)? { Some(terminal) } else { None }
        };
        let mut levels: Vec<_> = (self.tokens.iter())
            .filter_map(|token| {
                token.level.map(|(precedence, place)| Level {
                    name: token.word.name.clone(),
                    place,
                    precedence,
                    terminal: terminal(&token.word.name),
                })
            })
            .collect();
        levels.sort_by_key(|level| level.place.order());
        let display = |token: &DraftToken| {
            token
                .display
                .clone()
                .or(token.spellings.first().map(|text| quoted(text)))
                .unwrap_or_default()
        };
        Some(Model {
            notation,
            grammar: Grammar::new(definition),
            algorithm,
            terminals: tokens
                .iter()
                .map(|token| TerminalOrigin { display: display(token), place: token.word.place })
                .collect(),
            rules,
            productions,
            levels,
            marks: Vec::new(),
            lexicon: Some(lexicon(&tokens)),
            error: terminal("error").filter(|_| notation == Notation::Yacc),
            sync: Vec::new(),
            allowed: Vec::new(),
            expected: Expectations::default(),
        })
    }

    fn check_names(&self, symbols: &HashMap<&str, Symbol>, diagnostics: &mut Vec<Diagnostic>) {
        let mut reported = HashSet::new();
        for word in
            self.productions.iter().flat_map(|production| &production.symbols).chain(&self.starts)
        {
            if !symbols.contains_key(word.name.as_str()) && reported.insert(&word.name) {
                let error = Diagnostic::error(
                    Code::Undefined,
                    word.place,
                    format!("`{}` has no rules, and is not declared as a token", word.name),
                );
                diagnostics.push(if reported.len() <= 50 {
                    error.suggest(&word.name, symbols.keys().copied())
                } else {
                    error
                });
            }
        }
        for start in self
            .starts
            .iter()
            .filter(|start| matches!(symbols.get(start.name.as_str()), Some(Symbol::Terminal(_))))
        {
            diagnostics.push(Diagnostic::error(
                Code::Misuse,
                start.place,
                format!("`{}` is a token, so it cannot be the start symbol", start.name),
            ));
        }
    }
}

/// A spelling that two tokens want goes to the one that it is the name of.
fn lexicon(tokens: &[&DraftToken]) -> Lexicon {
    let mut owners: HashMap<&str, usize> = tokens
        .iter()
        .enumerate()
        .map(|(number, token)| (token.word.name.as_str(), number))
        .collect();
    let mut rules = Vec::new();
    for (number, token) in tokens.iter().enumerate() {
        for (index, text) in token.spellings.iter().enumerate() {
            if !text.is_empty()
                && *owners.entry(text).or_insert(number) == number
                && !token.spellings[..index].contains(text)
            {
                let (name, matcher, terminal) = (
                    token.word.name.clone(),
                    Matcher::Literal(text.clone()),
                    Some(Terminal::new(number)),
                );
                rules.push(TokenRule {
                    name,
                    matcher,
                    terminal,
                    is_contextual: false,
                    function: None,
                    place: token.word.place,
                });
            }
        }
    }
    Lexicon { rules, ignore_case: false, skips_white_space: true }
}
