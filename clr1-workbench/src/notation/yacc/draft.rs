//! What the reader collects, yacc's checks of its names, and the syntax tree that it becomes.

use std::collections::{HashMap, HashSet};

use clr1_grammar::diagnostic::{Code, Diagnostic, has_errors};
use clr1_grammar::notation::Notation;
use clr1_grammar::place::FileId;
use clr1_grammar::spelling::quoted;
use clr1_grammar::syntax::{
    Alternative, Atom, AtomKind, Grammar, Name, OwnLevel, Rule, TokenDeclaration,
};

use crate::notation::signs::END;
use crate::notation::terminals::refuse_end_marker;

/// "Did you mean" is quadratic, so only this many errors get one.
const MAX_SUGGESTIONS: usize = 50;

/// A symbol by its name.
pub(super) fn atom(name: &Name) -> Atom {
    if name.text == END { Atom { kind: AtomKind::End, place: name.place } } else { name.atom() }
}

pub(super) struct DraftToken {
    name: Name,
    /// How an input may write it, best first.
    pub(super) spellings: Vec<String>,
    pub(super) display: Option<String>,
}

/// A grammar whose tokens may still gain spellings.
pub(super) struct Draft {
    pub(super) grammar: Grammar,
    /// Those of `%nterm`, which need no alternatives.
    pub(super) declared_rules: Vec<Name>,
    /// `%no-default-prec`: an alternative takes no level from its last token.
    pub(super) needs_explicit_levels: bool,
    tokens: Vec<DraftToken>,
    token_numbers: HashMap<String, usize>,
}

impl Draft {
    pub(super) fn new(file: FileId) -> Self {
        Draft {
            grammar: Grammar::new(Notation::Yacc, file),
            declared_rules: Vec::new(),
            needs_explicit_levels: false,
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

    /// `None` if there has been an error.
    pub(super) fn finish(mut self, diagnostics: &mut Vec<Diagnostic>) -> Option<Grammar> {
        if !self.grammar.rules.is_empty() {
            let declared = std::mem::take(&mut self.declared_rules).into_iter();
            self.grammar.rules.extend(declared.map(|name| Rule::without_value(name, Vec::new())));
        }
        self.check_names(diagnostics);
        if has_errors(diagnostics) {
            return None;
        }
        self.settle_levels();
        Some(Grammar { tokens: self.declarations(), ..self.grammar })
    }

    fn check_names(&self, diagnostics: &mut Vec<Diagnostic>) {
        let mut rules = HashSet::new();
        for Rule { name, .. } in &self.grammar.rules {
            if rules.insert(name.text.as_str()) {
                diagnostics.extend(refuse_end_marker(name).or_else(|| self.refuse_token(name)));
            }
        }

        let tokens = self.tokens.iter().map(|token| token.name.text.as_str());
        let defined: HashSet<&str> = tokens.chain(rules.iter().copied()).collect();
        let mut reported = HashSet::new();
        let mut check = |atom: &Atom| {
            let Some(name) = atom.name().filter(|name| !defined.contains(name)) else { return };
            if reported.insert(name.to_owned()) {
                let message = format!("`{name}` has no rules, and is not declared as a token");
                let mut error = Diagnostic::error(Code::Undefined, atom.place, message);
                if reported.len() <= MAX_SUGGESTIONS {
                    error = error.suggest(name, defined.iter().copied());
                }
                diagnostics.push(error);
            }
        };
        for rule in &self.grammar.rules {
            rule.visit(&mut |atom, _| check(atom));
        }
        for start in &self.grammar.starts {
            check(&atom(start));
        }

        for Name { text, place } in &self.grammar.starts {
            if self.token_numbers.contains_key(text) && !rules.contains(text.as_str()) {
                let message = format!("`{text}` is a token, so it cannot be the start symbol");
                diagnostics.push(Diagnostic::error(Code::Misuse, *place, message));
            }
        }
    }

    fn refuse_token(&self, rule: &Name) -> Option<Diagnostic> {
        let token = &self.tokens[*self.token_numbers.get(&rule.text)?];
        let message = format!("`{}` is a token, so it cannot have rules", rule.text);
        let error = Diagnostic::error(Code::Duplicate, rule.place, message);
        Some(error.related(token.name.place, "it is declared here"))
    }

    /// In yacc, `%prec` may name a token that has no level, and then gives none.
    fn settle_levels(&mut self) {
        let Grammar { levels, rules, .. } = &mut self.grammar;
        let with_level: HashSet<&AtomKind> =
            levels.iter().flat_map(|level| &level.names).map(|name| &name.kind).collect();
        for alternative in rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
            let has_none = match &alternative.level {
                Some(OwnLevel::Of(token)) => !with_level.contains(&token.kind),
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
        let mut in_order_of_use = Vec::new();
        for rule in &self.grammar.rules {
            rule.visit(&mut |atom, _| {
                in_order_of_use.extend(atom.name().and_then(|name| self.token_numbers.get(name)));
            });
        }
        in_order_of_use.extend(0..self.tokens.len());

        let mut is_done = vec![false; self.tokens.len()];
        let mut taken = HashSet::new();
        let mut declarations = Vec::new();
        for number in in_order_of_use {
            let DraftToken { name, spellings, display } = &self.tokens[number];
            if std::mem::replace(&mut is_done[number], true) || name.text == END {
                continue;
            }
            let is_free = |text: &&String| {
                let names_another =
                    **text != name.text && **text != END && self.token_numbers.contains_key(*text);
                !text.is_empty() && !names_another && taken.insert((*text).clone())
            };
            let literal =
                |text: &String| Atom { kind: AtomKind::Literal(text.clone()), place: name.place };
            declarations.push(TokenDeclaration {
                name: Some(name.clone()),
                spellings: spellings.iter().filter(is_free).map(literal).collect(),
                display: display.clone().or_else(|| Some(quoted(spellings.first()?))),
                function: None,
            });
        }
        declarations
    }
}
