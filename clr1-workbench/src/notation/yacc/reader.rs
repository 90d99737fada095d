//! Reads declarations and rules.

use clr1_core::{Algorithm, Associativity};
use clr1_grammar::diagnostic::{Code, Diagnostic, has_errors};
use clr1_grammar::place::{File, Place};
use clr1_grammar::syntax::{Alternative, Expectation, Grammar, Item, Level, Name, OwnLevel, Term};

use super::code::Manner;
use super::dialects;
use super::draft::{Draft, atom};
use super::lexer::{self, Kind, Lexeme};
use super::names::{Names, declares_tokens};
use crate::notation::signs::END;

/// These concern the generated code, and not the language.
const HARMLESS: &str = "code union destructor printer initial-action param parse-param lex-param pure-parser locations \
    name-prefix file-prefix output defines header debug verbose error-verbose token-table no-lines require skeleton \
    language yacc fixed-output-files";

struct Reader {
    lexemes: Vec<Lexeme>,
    at: usize,
    draft: Draft,
    names: Names,
    algorithm: Algorithm,
    keeps_unreachable_states: bool,
    midrules: usize,
    first_rule: Option<Name>,
    diagnostics: Vec<Diagnostic>,
}

pub fn read(file: File, diagnostics: &mut Vec<Diagnostic>) -> Option<Grammar> {
    let (mut faults, mut others) = (Vec::new(), Vec::new());
    let grammar = read_as(file, Manner::Strict, &mut faults);
    if !has_errors(&faults) {
        diagnostics.append(&mut faults);
        return grammar;
    }
    let grammar = read_as(file, Manner::Lenient, &mut others);
    if has_errors(&others)
        && let Some(error) = dialects::recognise(file, &lexer::lex(file, Manner::Lenient).0)
    {
        others = vec![error];
    }
    diagnostics.append(&mut others);
    grammar
}

fn read_as(file: File, manner: Manner, diagnostics: &mut Vec<Diagnostic>) -> Option<Grammar> {
    let (lexemes, fault) = lexer::lex(file, manner);
    if let Some(fault) = fault {
        diagnostics.push(fault);
        return None;
    }
    if !lexemes.iter().any(|(kind, _)| *kind == Kind::Divider) {
        let place = lexemes.first().map_or(file.id.start(), |first| first.1);
        let help = "in yacc, `%%` comes before the rules; `--notation` chooses another notation";
        diagnostics.push(Diagnostic::error(Code::Syntax, place, "the file has no `%%`").help(help));
        return None;
    }
    let mut reader = Reader {
        names: Names::new(&lexemes),
        lexemes,
        at: 0,
        draft: Draft::new(file.id),
        algorithm: Algorithm::Lalr,
        keeps_unreachable_states: false,
        midrules: 0,
        first_rule: None,
        diagnostics: Vec::new(),
    };
    reader.file();
    diagnostics.append(&mut reader.diagnostics);
    let grammar = &mut reader.draft.grammar;
    if grammar.starts.is_empty() {
        grammar.starts.extend(reader.first_rule);
    }
    grammar.algorithm = Some(reader.algorithm);
    if !reader.keeps_unreachable_states {
        grammar.counts_exactly_under = Some(reader.algorithm);
    }
    reader.draft.finish(diagnostics)
}

impl Reader {
    fn peek(&self, ahead: usize) -> Option<&Kind> {
        self.lexemes.get(self.at + ahead).map(|(kind, _)| kind)
    }

    fn place(&self) -> Place {
        self.lexemes[self.at.min(self.lexemes.len() - 1)].1
    }

    fn starts_rule(&self) -> bool {
        matches!((self.peek(0), self.peek(1)), (Some(Kind::Name(_)), Some(Kind::Sign(':'))))
    }

    fn is_at_boundary(&self) -> bool {
        self.starts_rule()
            || matches!(
                self.peek(0),
                None | Some(Kind::Directive(_) | Kind::Divider | Kind::Sign(';'))
            )
    }

    fn fail(&mut self, code: Code, place: Place, message: impl Into<String>) {
        self.diagnostics.push(Diagnostic::error(code, place, message));
    }

    /// Takes a symbol. A literal is a token from its first use on; a name only if `is_token`.
    fn symbol(&mut self, is_token: bool) -> Option<Name> {
        let kind = self.peek(0)?.clone();
        let own = self.names.own(&kind)?;
        let word = Name { text: self.names.token(&own).to_owned(), place: self.place() };
        self.at += 1;
        let spellings: &[&str] = match &kind {
            _ if word.text == "error" || word.text == END => &[],
            Kind::Character(text) | Kind::Text { value: text, .. } if word.text == own => {
                &[text, &own]
            }
            Kind::Name(_) if !is_token && own != "YYUNDEF" => return Some(word),
            _ => &[&word.text],
        };
        let token = self.draft.token(&word, spellings);
        match kind {
            Kind::Text { value: alias, .. }
                if word.text != own && !spellings.is_empty() && !token.spellings.contains(&own) =>
            {
                token.display = Some(if alias.contains(char::is_alphabetic) {
                    alias.clone()
                } else {
                    own.clone()
                });
                token.spellings.extend([alias, own]);
            }
            Kind::Name(_) if token.display.is_none() => token.display = Some(own),
            _ => {}
        }
        Some(word)
    }

    fn file(&mut self) {
        let mut in_rules = false;
        while let Some(kind) = self.peek(0).cloned() {
            let place = self.place();
            if in_rules && self.starts_rule() {
                self.rule();
                continue;
            }
            self.at += 1;
            match kind {
                Kind::Divider => {
                    in_rules = true;
                    self.draft.grammar.start_of_rules = Some(place);
                }
                Kind::Sign(';') => {}
                Kind::Directive(directive) => self.declaration(&directive, place),
                _ => {
                    self.fail(
                        Code::Syntax,
                        place,
                        if in_rules {
                            "expected a rule, such as `name: a b;`"
                        } else {
                            "expected a declaration, or `%%` before the rules"
                        },
                    );
                    self.arguments();
                }
            }
        }
    }

    fn arguments(&mut self) -> Vec<Kind> {
        let start = self.at;
        while !self.is_at_boundary() {
            self.at += 1;
        }
        self.lexemes[start..self.at].iter().map(|(kind, _)| kind.clone()).collect()
    }

    fn declaration(&mut self, directive: &str, place: Place) {
        let associativity = match directive {
            "left" => Some(Associativity::Left),
            "right" => Some(Associativity::Right),
            "nonassoc" | "binary" => Some(Associativity::Forbidden),
            "precedence" => Some(Associativity::Unspecified),
            _ => None,
        };
        if associativity.is_some() || declares_tokens(directive) || directive == "start" {
            return self.symbols(directive == "start", associativity);
        }
        if directive == "nterm" {
            return self.nonterminals();
        }
        let arguments = self.arguments();
        match (directive, &arguments[..]) {
            ("expect" | "expect-rr", &[Kind::Number(count)]) => {
                expect(&mut self.draft.grammar.expectation, directive, count, place);
            }
            ("expect" | "expect-rr", _) => {
                self.fail(Code::Syntax, place, format!("`%{directive}` takes a number"))
            }
            ("define", [Kind::Name(variable), value @ ..]) => self.define(variable, value, place),
            ("skeleton", [Kind::Text { value, .. }]) if value.contains("glr") => {
                self.refuse("skeleton \"glr\"", place)
            }
            ("default-prec" | "no-default-prec", _) => {
                self.draft.needs_explicit_levels = directive != "default-prec"
            }
            ("glr-parser" | "nondeterministic-parser", _) => self.refuse(directive, place),
            ("define" | "type", _) => {}
            _ if HARMLESS.split(' ').any(|harmless| harmless == directive) => {}
            _ => self.fail(
                Code::Unsupported,
                place,
                format!("`%{directive}` is not a declaration that clr1 knows"),
            ),
        }
    }

    fn define(&mut self, variable: &str, value: &[Kind], place: Place) {
        let value = match value {
            [Kind::Name(value) | Kind::Text { value, .. } | Kind::Code(value)] => value.trim(),
            _ => "",
        };
        match (variable.replace('_', "-").as_str(), value) {
            ("lr.type", "lalr") => self.algorithm = Algorithm::Lalr,
            ("lr.type", "ielr") => self.algorithm = Algorithm::Ielr,
            ("lr.type", "canonical-lr") => self.algorithm = Algorithm::Canonical,
            ("lr.type", "lr(0)") => self.algorithm = Algorithm::Lr0,
            ("lr.type", _) => {
                self.fail(
                    Code::Unsupported,
                    place,
                    "`lr.type` must be `lalr`, `ielr` or `canonical-lr`",
                );
            }
            ("lr.keep-unreachable-state" | "lr.keep-unreachable-states", "" | "true") => {
                self.keeps_unreachable_states = true;
                let warning = Diagnostic::warning(Code::Unsupported, place, format!("`{variable}` is ignored"))
                    .note("clr1 drops the states that precedence makes unreachable, and their conflicts; the language is the same");
                self.diagnostics.push(warning);
            }
            _ => {}
        }
    }

    /// Those of `%nterm`, which need no rules.
    fn nonterminals(&mut self) {
        while !self.is_at_boundary() {
            if let Some(Kind::Name(name)) = self.peek(0) {
                self.draft.declared_rules.push(Name { text: name.clone(), place: self.place() });
            }
            self.at += 1;
        }
    }

    fn refuse(&mut self, directive: &str, place: Place) {
        let error =
            Diagnostic::error(Code::Unsupported, place, format!("`%{directive}` is not supported"));
        self.diagnostics.push(error.note("it is for GLR parsers, which try several parses at once; an LR parser would accept another language"));
    }

    fn symbols(&mut self, are_starts: bool, associativity: Option<Associativity>) {
        let mut names = Vec::new();
        while !self.is_at_boundary() {
            let Some(word) = self.symbol(!are_starts) else {
                if !matches!(self.peek(0), Some(Kind::Tag | Kind::Number(_))) {
                    self.fail(Code::Syntax, self.place(), "expected a symbol");
                }
                self.at += 1;
                continue;
            };
            names.push(word);
        }
        let grammar = &mut self.draft.grammar;
        if let Some(associativity) = associativity {
            grammar.levels.push(Level { associativity, names: names.iter().map(atom).collect() });
        } else if are_starts {
            for name in names {
                if grammar.starts.iter().all(|start| start.text != name.text) {
                    grammar.starts.push(name);
                }
            }
        }
    }

    fn rule(&mut self) {
        let Some(rule) = self.symbol(false) else { return };
        self.first_rule.get_or_insert(rule.clone());
        loop {
            self.alternative(&rule);
            while self.peek(0) == Some(&Kind::Sign(';')) {
                self.at += 1;
            }
            if self.peek(0) != Some(&Kind::Sign('|')) {
                return;
            }
        }
    }

    /// From its `:` or `|` on.
    fn alternative(&mut self, rule: &Name) {
        let mut alternative = Alternative::new(Vec::new(), self.place());
        let mut action = None;
        self.at += 1;
        while let Some(kind) = self.peek(0).cloned().filter(|_| !self.starts_rule()) {
            let place = self.place();
            // An action with more after it is an empty rule of its own.
            if (self.names.own(&kind).is_some() || matches!(kind, Kind::Code(_)))
                && let Some(place) = action.take()
            {
                self.midrules += 1;
                let rule = Name { text: format!("$@{}", self.midrules), place };
                alternative.items.push(item(&rule));
                let mut empty = Alternative::new(Vec::new(), place);
                empty.expectation = alternative.expectation.take();
                self.draft.add(&rule, empty);
            }
            if let Some(word) = self.symbol(false) {
                alternative.items.push(item(&word));
                continue;
            }
            let directive =
                if let Kind::Directive(directive) = &kind { directive.as_str() } else { "" };
            let is_own = ["prec", "empty", "dprec", "merge", "?", "expect", "expect-rr"]
                .contains(&directive);
            if !is_own && !matches!(kind, Kind::Code(_) | Kind::Tag | Kind::Sign('=')) {
                break;
            }
            self.at += 1;
            match directive {
                "prec" => match self.symbol(true) {
                    Some(word) => alternative.level = Some(OwnLevel::Of(atom(&word))),
                    None => self.fail(Code::Syntax, place, "`%prec` takes a token"),
                },
                "empty" => alternative.place = place,
                "" if matches!(kind, Kind::Code(_)) => action = Some(place),
                "" => {}
                "expect" | "expect-rr" => match self.peek(0) {
                    Some(&Kind::Number(count)) => {
                        expect(&mut alternative.expectation, directive, count, place);
                        self.at += 1;
                    }
                    _ => self.fail(Code::Syntax, place, format!("`%{directive}` takes a number")),
                },
                _ => {
                    self.at += 1;
                    self.refuse(directive, place);
                }
            }
        }
        if let (Some(first), Some(last)) = (alternative.items.first(), alternative.items.last()) {
            alternative.place = first.term.place.to(last.term.place);
        }
        self.draft.add(rule, alternative);
    }
}

fn item(symbol: &Name) -> Item {
    Term::from(atom(symbol)).into()
}

fn expect(expectation: &mut Option<Expectation>, directive: &str, count: usize, place: Place) {
    let own =
        expectation.get_or_insert(Expectation { place, shift_reduce: None, reduce_reduce: None });
    if directive == "expect" {
        (own.place, own.shift_reduce) = (place, Some(count));
    } else {
        own.reduce_reduce = Some(count);
    }
}
