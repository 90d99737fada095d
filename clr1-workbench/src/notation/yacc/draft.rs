//! What the reader collects, yacc's checks of its names, and the syntax tree that it becomes.

use std::collections::{HashMap, HashSet};

use clr1_core::Algorithm;
use clr1_grammar::diagnostic::{Code, Diagnostic, has_errors};
use clr1_grammar::notation::Notation;
use clr1_grammar::place::{FileId, Place};
use clr1_grammar::spelling::{MAX_SUGGESTIONS, quoted};
use clr1_grammar::syntax::{
    Alternative, Atom, AtomKind, Grammar, Level, Name, OwnLevel, Rule, TokenDeclaration,
    duplicate_level,
};

use crate::notation::messages::refuse_end_marker;

pub(super) struct DraftToken {
    name: Name,
    /// How an input may write it, best first.
    spellings: Vec<String>,
    pub(super) display: Option<String>,
}

impl DraftToken {
    /// Lets an input write the token as its string. `written` is that string in its quotes.
    pub(super) fn add_alias(&mut self, value: &str, written: String) {
        if self.spellings.contains(&written) {
            return;
        }
        // Words such as "end of line" describe the token, and signs such as "+=" spell it.
        let is_description = value.contains(char::is_alphabetic);
        self.display = Some(if is_description { value.to_owned() } else { written.clone() });
        self.spellings.extend([value.to_owned(), written]);
    }
}

/// A grammar whose tokens may still gain spellings.
pub(super) struct Draft {
    pub(super) grammar: Grammar,
    /// Those of `%nterm`, which need no alternatives.
    pub(super) declared_rules: Vec<Name>,
    /// `%no-default-prec`: an alternative takes no level from its last token.
    pub(super) needs_explicit_levels: bool,
    pub(super) algorithm: Algorithm,
    /// Whether Bison would count the conflicts of states that clr1 drops.
    pub(super) keeps_unreachable_states: bool,
    /// The number of actions that have become rules.
    pub(super) midrules: usize,
    /// The start symbol, unless `%start` names one.
    pub(super) first_rule: Option<Atom>,
    starts: Vec<Atom>,
    /// The tokens that have a level, each with the place where it gets that.
    with_level: HashMap<AtomKind, Place>,
    tokens: Vec<DraftToken>,
    token_numbers: HashMap<String, usize>,
}

impl Draft {
    pub(super) fn new(file: FileId) -> Self {
        Draft {
            grammar: Grammar::new(Notation::Yacc, file),
            declared_rules: Vec::new(),
            needs_explicit_levels: false,
            algorithm: Algorithm::Lalr,
            keeps_unreachable_states: false,
            midrules: 0,
            first_rule: None,
            starts: Vec::new(),
            with_level: HashMap::new(),
            tokens: Vec::new(),
            token_numbers: HashMap::new(),
        }
    }

    /// The token of this name. If there is none, a new one gets these spellings.
    pub(super) fn token(&mut self, name: &Name, spellings: &[&str]) -> &mut DraftToken {
        let number = *self.token_numbers.entry(name.text.clone()).or_insert(self.tokens.len());
        if number == self.tokens.len() {
            let spellings = spellings.iter().map(|&spelling| spelling.to_owned()).collect();
            self.tokens.push(DraftToken { name: name.clone(), spellings, display: None });
        }
        &mut self.tokens[number]
    }

    pub(super) fn add(&mut self, rule: &Name, alternative: Alternative) {
        let rules = &mut self.grammar.rules;
        match rules.last_mut() {
            Some(last) if last.name.text == rule.text => last.alternatives.push(alternative),
            _ => rules.push(Rule::without_value(rule.clone(), vec![alternative])),
        }
    }

    /// Lowering would find a second level of a token too, but it is not run after any other error.
    pub(super) fn add_level(&mut self, level: Level, diagnostics: &mut Vec<Diagnostic>) {
        for Atom { kind, place } in &level.names {
            if let Some(&first) = self.with_level.get(kind) {
                diagnostics.push(duplicate_level(kind, *place, first));
            } else {
                self.with_level.insert(kind.clone(), *place);
            }
        }
        self.grammar.levels.push(level);
    }

    pub(super) fn add_start(&mut self, start: Atom) {
        if self.starts.iter().all(|earlier| earlier.kind != start.kind) {
            self.starts.push(start);
        }
    }

    /// `None` if there has been an error.
    pub(super) fn finish(mut self, diagnostics: &mut Vec<Diagnostic>) -> Option<Grammar> {
        if !self.grammar.rules.is_empty() {
            let declared = std::mem::take(&mut self.declared_rules).into_iter();
            self.grammar.rules.extend(declared.map(|name| Rule::without_value(name, Vec::new())));
        }
        if self.starts.is_empty() {
            self.starts.extend(self.first_rule.take());
        }
        let rules = self.rule_names(diagnostics);
        self.report_undefined(&rules, diagnostics);
        self.refuse_tokens_as_starts(&rules, diagnostics);
        if has_errors(diagnostics) {
            return None;
        }

        self.settle_levels();
        let starts = self.starts.iter().map(|start| Name::new(start.kind.to_string(), start.place));
        let counts_exactly_under =
            if self.keeps_unreachable_states { None } else { Some(self.algorithm) };
        Some(Grammar {
            tokens: self.declarations(),
            starts: starts.collect(),
            algorithm: Some(self.algorithm),
            counts_exactly_under,
            ..self.grammar
        })
    }

    /// It reports those that cannot be a rule's.
    fn rule_names(&self, diagnostics: &mut Vec<Diagnostic>) -> HashSet<&str> {
        let mut rules = HashSet::new();
        for Rule { name, .. } in &self.grammar.rules {
            if rules.insert(name.text.as_str()) {
                diagnostics.extend(refuse_end_marker(name).or_else(|| self.refuse_token(name)));
            }
        }
        rules
    }

    fn report_undefined(&self, rules: &HashSet<&str>, diagnostics: &mut Vec<Diagnostic>) {
        let tokens = self.tokens.iter().map(|token| token.name.text.as_str());
        let defined: HashSet<&str> = tokens.chain(rules.iter().copied()).collect();
        let mut reported = HashSet::new();
        for atom in self.uses().into_iter().chain(&self.starts) {
            let Some(name) = atom.name() else { continue };
            if defined.contains(name) || !reported.insert(name) {
                continue;
            }
            let message = format!("`{name}` has no rules, and is not declared as a token");
            let mut error = Diagnostic::error(Code::Undefined, atom.place, message);
            if reported.len() <= MAX_SUGGESTIONS {
                error = error.suggest(name, defined.iter().copied());
            }
            diagnostics.push(error);
        }
    }

    fn refuse_tokens_as_starts(&self, rules: &HashSet<&str>, diagnostics: &mut Vec<Diagnostic>) {
        for start in &self.starts {
            let name = start.kind.to_string();
            let is_token = start.kind == AtomKind::End || self.token_numbers.contains_key(&name);
            // A token with rules has its error already.
            if is_token && !rules.contains(name.as_str()) {
                let message = format!("`{name}` is a token, so it cannot be the start symbol");
                diagnostics.push(Diagnostic::error(Code::Misuse, start.place, message));
            }
        }
    }

    /// The symbols of all right sides, in written order.
    fn uses(&self) -> Vec<&Atom> {
        let mut atoms = Vec::new();
        for rule in &self.grammar.rules {
            rule.visit(&mut |atom, _| atoms.push(atom));
        }
        atoms
    }

    fn refuse_token(&self, rule: &Name) -> Option<Diagnostic> {
        let token = &self.tokens[*self.token_numbers.get(&rule.text)?];
        let message = format!("`{}` is a token, so it cannot have rules", rule.text);
        let error = Diagnostic::error(Code::Duplicate, rule.place, message);
        Some(error.related(token.name.place, "it is declared here"))
    }

    /// In yacc, `%prec` may name a token that has no level, and then gives none.
    fn settle_levels(&mut self) {
        for alternative in self.grammar.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
            let has_none = match &alternative.level {
                Some(OwnLevel::Of(token)) => !self.with_level.contains_key(&token.kind),
                _ => self.needs_explicit_levels,
            };
            if has_none {
                alternative.level = Some(OwnLevel::None);
            }
        }
    }

    /// A spelling that two tokens want goes to the one that it is the name of, or else to the one
    /// that the rules use first.
    fn declarations(&self) -> Vec<TokenDeclaration> {
        let used = self.uses().into_iter().filter_map(|atom| self.token_numbers.get(atom.name()?));
        let mut is_done = vec![false; self.tokens.len()];
        let mut taken = HashSet::new();
        let mut declarations = Vec::new();
        for number in used.copied().chain(0..self.tokens.len()) {
            if !std::mem::replace(&mut is_done[number], true) {
                declarations.push(self.declaration(&self.tokens[number], &mut taken));
            }
        }
        declarations
    }

    /// `taken` has the spellings that earlier tokens have got.
    fn declaration<'a>(
        &self,
        token: &'a DraftToken,
        taken: &mut HashSet<&'a str>,
    ) -> TokenDeclaration {
        let DraftToken { name, display, .. } = token;
        let mut spellings = Vec::new();
        for text in &token.spellings {
            let names_another = *text != name.text && self.token_numbers.contains_key(text);
            if !text.is_empty() && !names_another && taken.insert(text) {
                spellings.push(Atom { kind: AtomKind::Literal(text.clone()), place: name.place });
            }
        }
        let display = display.clone().or_else(|| token.spellings.first().map(|text| quoted(text)));
        TokenDeclaration::token(name.clone(), spellings, display)
    }
}
