mod levels;
mod misspellings;

use std::collections::HashMap;

use clr1_core::{Terminal, index_type};

use crate::diagnostic::{Code, Diagnostic, Place};
use crate::model::Level;
use crate::spelling::{self, camel_case, quoted, shortened};
use crate::syntax::{self, Atom, AtomKind, Rule};

index_type! {
    /// A name with rules.
    pub(super) RuleId
}
index_type! {
    /// A terminal, in order of declaration.
    pub(super) TokenId
}

/// "Did you mean" is quadratic, so only this many errors get one.
const SUGGESTIONS: usize = 50;

#[derive(Clone, Copy, Debug)]
pub(super) enum Source<'a> {
    Declared(&'a syntax::TokenDeclaration),
    /// Spelled where it is used: a literal, a pattern, or a lower-case name.
    Inline(&'a Atom),
    Extern(&'a syntax::ExternToken),
    Error,
    Undefined,
}

#[derive(Debug)]
pub(super) struct Token<'a> {
    pub(super) name: String,
    pub(super) display: String,
    pub(super) rust_name: String,
    pub(super) place: Place,
    pub(super) source: Source<'a>,
    number: Option<Terminal>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Meaning {
    Rule(RuleId),
    Terminal(Terminal),
}

pub(super) struct Symbols<'a> {
    syntax: &'a syntax::Grammar,
    /// All rules of one name.
    pub(super) rules: Vec<Vec<&'a Rule>>,
    rule_names: HashMap<&'a str, RuleId>,
    tokens: Vec<Token<'a>>,
    token_keys: HashMap<AtomKind, TokenId>,
    order: Vec<TokenId>,
    pub(super) levels: Vec<Level>,
    level_keys: HashMap<AtomKind, usize>,
}

impl<'a> Symbols<'a> {
    pub(super) fn new(syntax: &'a syntax::Grammar, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let (rules, rule_names, tokens, token_keys, order, levels, level_keys) = Default::default();
        let mut symbols =
            Symbols { syntax, rules, rule_names, tokens, token_keys, order, levels, level_keys };
        syntax.rules.iter().for_each(|rule| symbols.declare_rule(rule, diagnostics));
        symbols.declare_tokens(diagnostics);
        symbols.number_uses(diagnostics);
        TokenId::range(symbols.tokens.len()).for_each(|token| symbols.number(token));
        symbols.declare_levels(diagnostics);
        symbols.warn_of_misspellings(diagnostics);
        symbols
    }

    /// The terminals in order, without the end marker.
    pub(super) fn terminals(&self) -> impl Iterator<Item = (Terminal, &Token<'a>)> {
        Terminal::range(self.order.len()).zip(self.order.iter().map(|&token| &self.tokens[token]))
    }

    /// `None` for the end marker.
    pub(super) fn source(&self, terminal: Terminal) -> Option<Source<'a>> {
        Some(self.tokens[*self.order.get(terminal.index())?].source)
    }

    pub(super) fn is_declared_by(
        &self,
        terminal: Terminal,
        declaration: &syntax::TokenDeclaration,
    ) -> bool {
        matches!(self.source(terminal), Some(Source::Declared(own)) if std::ptr::eq(own, declaration))
    }

    pub(super) fn has_lexer(&self) -> bool {
        self.syntax.external.is_some()
    }

    pub(super) fn end(&self) -> Terminal {
        Terminal::new(self.order.len())
    }

    pub(super) fn rule(&self, name: &str) -> Option<RuleId> {
        self.rule_names.get(name).copied()
    }

    pub(super) fn meaning(&self, kind: &AtomKind) -> Option<Meaning> {
        match kind {
            AtomKind::End => Some(Meaning::Terminal(self.end())),
            AtomKind::Name(name) if self.rule_names.contains_key(name.as_str()) => {
                self.rule(name).map(Meaning::Rule)
            }
            _ => self.tokens[*self.token_keys.get(&self.key(kind))?].number.map(Meaning::Terminal),
        }
    }

    /// The terminal that a declaration names. Anything else is an error.
    pub(super) fn terminal(
        &self,
        atom: &Atom,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Terminal> {
        let message = match self.meaning(&atom.kind) {
            Some(Meaning::Terminal(terminal)) => return Some(terminal),
            _ if !self.syntax.unread.is_empty() => return None,
            Some(Meaning::Rule(_)) => {
                format!("`{}` is a rule, and only a token can stand here", atom.kind)
            }
            None => format!("`{}` is no token of this grammar", atom.kind),
        };
        let names = self.tokens.iter().map(|token| token.name.as_str());
        diagnostics.push(
            Diagnostic::error(Code::Undefined, atom.place, message)
                .suggest(&atom.kind.to_string(), names),
        );
        None
    }

    fn key(&self, kind: &AtomKind) -> AtomKind {
        match kind {
            AtomKind::Literal(text) if self.syntax.ignore_case.is_some() => {
                AtomKind::Literal(text.to_lowercase())
            }
            _ => kind.clone(),
        }
    }

    fn declare_rule(&mut self, rule: &'a Rule, diagnostics: &mut Vec<Diagnostic>) {
        let (name, place) = (&rule.name.text, rule.name.place());
        for (index, parameter) in rule.parameters.iter().enumerate() {
            if let Some(first) =
                rule.parameters[..index].iter().find(|first| first.text == parameter.text)
            {
                diagnostics.push(duplicate(
                    &format!("parameter `{}`", parameter.text),
                    parameter.place(),
                    first.place(),
                ));
            }
        }
        if rule.public && !rule.parameters.is_empty() {
            let error = Diagnostic::error(
                Code::Misuse,
                place,
                "a rule with parameters cannot be an entry point",
            );
            diagnostics.push(error.help(format!("add a `pub` rule that uses `{name}<…>`")));
        }
        let Some(id) = self.rule(name) else {
            self.rule_names.insert(name, RuleId::new(self.rules.len()));
            return self.rules.push(vec![rule]);
        };
        let spelled = |rule: &Rule| rule.value.as_ref().map(|value| value.tokens.to_string());
        let parameters = |rule: &'a Rule| rule.parameters.iter().map(|name| &name.text);
        let typed = self.rules[id].iter().find(|first| first.value.is_some());
        let differs = match typed {
            _ if !parameters(self.rules[id][0]).eq(parameters(rule)) => {
                Some((self.rules[id][0], "parameters"))
            }
            Some(first) if rule.value.is_some() && spelled(first) != spelled(rule) => {
                Some((*first, "types"))
            }
            _ => None,
        };
        match differs {
            Some((first, what)) => diagnostics.push(
                duplicate(
                    &format!("rule `{name}`, with different {what}"),
                    place,
                    first.name.place(),
                )
                .note("rules of one name add up, so they must agree"),
            ),
            None => self.rules[id].push(rule),
        }
    }

    fn add(&mut self, written: &AtomKind, place: Place, source: Source<'a>) -> TokenId {
        let name = written.to_string();
        let rust_name = match written {
            AtomKind::Name(text) if text.contains(char::is_lowercase) => spelling::type_name(text),
            AtomKind::Name(text) | AtomKind::Literal(text) => camel_case(text),
            _ => "Pattern".to_owned(),
        };
        self.tokens.push(Token {
            display: shortened(name.clone()),
            name,
            rust_name,
            place,
            source,
            number: None,
        });
        let token = TokenId::new(self.tokens.len() - 1);
        self.token_keys.entry(self.key(written)).or_insert(token);
        token
    }

    fn declare(
        &mut self,
        name: &AtomKind,
        place: Place,
        source: Source<'a>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<TokenId> {
        if let AtomKind::Name(text) = name
            && let Some(rule) = self.rule(text)
        {
            let error = Diagnostic::error(
                Code::Duplicate,
                self.rules[rule][0].name.place(),
                format!("duplicate name: `{text}` is both a token and a rule"),
            );
            diagnostics.push(error.related(place, "the token is declared here"));
        } else if let Some(&first) = self.token_keys.get(&self.key(name)) {
            diagnostics.push(duplicate(
                &format!("token `{name}`"),
                place,
                self.tokens[first].place,
            ));
        } else {
            return Some(self.add(name, place, source));
        }
        None
    }

    fn declare_tokens(&mut self, diagnostics: &mut Vec<Diagnostic>) {
        for declaration in &self.syntax.tokens {
            let Some(name) = &declaration.name else { continue };
            let source = Source::Declared(declaration);
            let Some(token) =
                self.declare(&AtomKind::Name(name.text.clone()), name.place(), source, diagnostics)
            else {
                continue;
            };
            let spelled = &declaration.spelling;
            let first = *self.token_keys.entry(self.key(&spelled.kind)).or_insert(token);
            match (&declaration.display, &spelled.kind) {
                // Equal patterns may differ in context. If they don't, the scanner says so.
                (_, AtomKind::Literal(_)) if first != token => {
                    diagnostics.push(duplicate(
                        &format!("token `{}`", spelled.kind),
                        spelled.place,
                        self.tokens[first].place,
                    ));
                }
                (Some(display), _) => self.tokens[token].display.clone_from(display),
                (None, AtomKind::Literal(text)) if declaration.function.is_none() => {
                    self.tokens[token].display = quoted(text)
                }
                _ => {}
            }
        }
        for external in self.syntax.external.iter().flat_map(|external| &external.tokens) {
            let token = self.declare(
                &external.name.kind,
                external.name.place,
                Source::Extern(external),
                diagnostics,
            );
            if let (Some(token), Some(display)) = (token, &external.display) {
                self.tokens[token].display.clone_from(display);
            }
        }
    }

    fn number(&mut self, token: TokenId) {
        if self.tokens[token].number.is_none() {
            self.tokens[token].number = Some(Terminal::new(self.order.len()));
            self.order.push(token);
        }
    }

    fn number_uses(&mut self, diagnostics: &mut Vec<Diagnostic>) {
        for rule in &self.syntax.rules {
            for item in rule.alternatives.iter().flat_map(|alternative| &alternative.items) {
                item.term.visit(&mut |atom, arguments| {
                    let name =
                        if let AtomKind::Name(name) = &atom.kind { name.as_str() } else { "" };
                    let wanted = match self.rule(name) {
                        _ if rule.parameters.iter().any(|parameter| parameter.text == name) => 0,
                        Some(rule) => self.rules[rule][0].parameters.len(),
                        None if atom.kind == AtomKind::End => 0,
                        None => {
                            let known = self.token_keys.get(&self.key(&atom.kind)).copied();
                            let token = known
                                .unwrap_or_else(|| self.first_use(atom, arguments, diagnostics));
                            self.number(token);
                            if matches!(self.tokens[token].source, Source::Undefined) {
                                arguments
                            } else {
                                0
                            }
                        }
                    };
                    if wanted != arguments {
                        diagnostics.push(arity(atom, wanted, arguments));
                    }
                });
            }
        }
    }

    fn first_use(
        &mut self,
        atom: &'a Atom,
        arguments: usize,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> TokenId {
        let has_lexer = self.has_lexer();
        let declares_tokens =
            has_lexer || self.syntax.tokens.iter().any(|token| token.name.is_some());
        let error = match &atom.kind {
            AtomKind::Name(name) if name == "error" => {
                return self.add(&atom.kind, atom.place, Source::Error);
            }
            AtomKind::Name(name)
                if name.starts_with(char::is_lowercase) && !declares_tokens && arguments == 0 =>
            {
                let literal = AtomKind::Literal(name.clone());
                let known = self.token_keys.get(&self.key(&literal)).copied();
                let token =
                    known.unwrap_or_else(|| self.add(&atom.kind, atom.place, Source::Inline(atom)));
                self.tokens[token].display = quoted(name);
                self.token_keys.extend([(self.key(&literal), token), (atom.kind.clone(), token)]);
                return token;
            }
            AtomKind::Name(name) => {
                let mut error = Diagnostic::error(
                    Code::Undefined,
                    atom.place,
                    format!("`{name}` is not defined"),
                );
                if diagnostics.len() < SUGGESTIONS {
                    let tokens = self
                        .tokens
                        .iter()
                        .filter(|token| !matches!(token.source, Source::Undefined));
                    error = error.suggest(
                        name,
                        self.rule_names
                            .keys()
                            .copied()
                            .chain(tokens.map(|token| token.name.as_str())),
                    );
                }
                match (error.helps.is_empty(), has_lexer) {
                    (true, true) => error.help(format!("add a rule `{name} -> …;`, or list it in `%extern`")),
                    (true, false) => error.help(format!("add a rule `{name} -> …;` or a token `%token {name} = r\"…\";`; for the word itself, write `\"{name}\"`")),
                    (false, _) => error,
                }
            }
            _ if !has_lexer => return self.add(&atom.kind, atom.place, Source::Inline(atom)),
            kind => Diagnostic::error(
                Code::Undefined,
                atom.place,
                format!("`{kind}` is not listed in `%extern`"),
            )
            .help("the lexer makes all tokens: add an entry such as `\"+\" = Token::Plus`"),
        };
        let maybe_declared = match &atom.kind {
            AtomKind::Name(name) => self.syntax.unread.contains(name),
            _ => false,
        };
        if !maybe_declared {
            diagnostics.push(error);
        }
        self.add(&atom.kind, atom.place, Source::Undefined)
    }
}

pub(super) fn duplicate(what: &str, place: Place, first: Place) -> Diagnostic {
    Diagnostic::error(Code::Duplicate, place, format!("duplicate {what}"))
        .related(first, "the first is here")
}

fn arity(atom: &Atom, wanted: usize, given: usize) -> Diagnostic {
    let error = |message| Diagnostic::error(Code::Misuse, atom.place, message);
    if wanted == 0 {
        return error(format!("`{}` takes no arguments", atom.kind))
            .help("as tokens, angle brackets need quotes: `\"<\" … \">\"`");
    }
    let plural = if wanted == 1 { "" } else { "s" };
    error(format!("`{}` takes {wanted} argument{plural}, and has {given}", atom.kind))
        .help(format!("write `{}<{}>`", atom.kind, vec!["…"; wanted].join(", ")))
}
