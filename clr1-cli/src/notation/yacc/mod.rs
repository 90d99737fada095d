//! yacc and Bison files, as real projects have them.

mod lexer;

use std::collections::HashMap;

use clr1_codegen::diagnostic::{Code, Diagnostic, Place};
use clr1_codegen::model::{Model, Notation};
use clr1_codegen::spelling::quoted;
use clr1_core::{Algorithm, Associativity, Precedence};

use self::lexer::{Kind, Lexeme};
use super::draft::{Draft, DraftProduction, END, Word};

/// These concern the generated code, and not the language.
const HARMLESS: &str = "code union destructor printer initial-action param parse-param lex-param pure-parser locations \
    name-prefix file-prefix output defines header debug verbose error-verbose token-table no-lines require skeleton \
    language yacc fixed-output-files";

#[derive(Default)]
struct Reader {
    lexemes: Vec<Lexeme>,
    at: usize,
    draft: Draft,
    /// From a string, or another name for the end marker, to the token's name.
    aliases: HashMap<String, String>,
    algorithm: Option<Algorithm>,
    expected: Option<(Place, usize, usize)>,
    level: u32,
    midrules: usize,
    first_rule: Option<Word>,
    diagnostics: Vec<Diagnostic>,
}

pub fn read(text: &str, diagnostics: &mut Vec<Diagnostic>) -> Option<Model> {
    let lexemes = lexer::lex(text).map_err(|error| diagnostics.push(*error)).ok()?;
    if !lexemes.iter().any(|(kind, _)| *kind == Kind::Divider) {
        let error = Diagnostic::error(
            Code::Syntax,
            lexemes.first().map_or(Place::Bytes(0, 0), |first| first.1),
            "the file has no `%%`",
        );
        diagnostics.push(
            error.help(
                "in yacc, `%%` comes before the rules; `--notation` chooses another notation",
            ),
        );
        return None;
    }
    let mut reader = Reader { lexemes, ..Reader::default() };
    reader.aliases.extend(
        [("YYEOF", END), ("YYerror", "error")]
            .map(|(alias, name)| (alias.to_owned(), name.to_owned())),
    );
    reader.find_aliases();
    reader.file();
    diagnostics.append(&mut reader.diagnostics);
    if reader.draft.starts.is_empty() {
        reader.draft.starts.extend(reader.first_rule);
    }
    let model = reader.draft.finish(
        Notation::Yacc,
        reader.algorithm.unwrap_or(Algorithm::Lalr),
        diagnostics,
    )?;
    Some(Model { expected_conflicts: reader.expected, ..model })
}

fn declares_tokens(directive: &str) -> bool {
    matches!(directive, "token" | "term")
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

    /// First, since a string may be used before the `%token` that gives it its meaning.
    fn find_aliases(&mut self) {
        let mut in_tokens = false;
        while let Some(kind) = self.peek(0).cloned() {
            match &kind {
                Kind::Directive(directive) => in_tokens = declares_tokens(directive),
                _ if self.is_at_boundary() => in_tokens = false,
                Kind::Name(_) | Kind::Character(_) if in_tokens => {
                    let mut name = own_name(&kind).unwrap_or_default();
                    if self.peek(1) == Some(&Kind::Number(0)) {
                        self.aliases
                            .insert(std::mem::replace(&mut name, END.to_owned()), END.to_owned());
                    }
                    if let Some(Kind::Text(alias)) =
                        self.peek(if matches!(self.peek(1), Some(Kind::Number(_))) { 2 } else { 1 })
                    {
                        let name = self.aliases.get(&name).cloned().unwrap_or(name);
                        self.aliases.entry(quoted(alias)).or_insert(name);
                    }
                }
                _ => {}
            }
            self.at += 1;
        }
        self.at = 0;
    }

    /// Takes a symbol. A literal is a token from its first use on; a name only if `is_token`.
    fn symbol(&mut self, is_token: bool) -> Option<Word> {
        let kind = self.peek(0)?.clone();
        let own = own_name(&kind)?;
        let word =
            Word { name: self.aliases.get(&own).unwrap_or(&own).clone(), place: self.place() };
        self.at += 1;
        let spellings: &[&str] = match &kind {
            _ if word.name == "error" || word.name == END => &[],
            Kind::Character(text) | Kind::Text(text) if word.name == own => &[text, &own],
            Kind::Name(_) if !is_token && own != "YYUNDEF" => return Some(word),
            _ => &[&word.name],
        };
        let token = self.draft.token(&word, spellings);
        match kind {
            Kind::Text(alias)
                if word.name != own && !spellings.is_empty() && !token.spellings.contains(&own) =>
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
                Kind::Divider => in_rules = true,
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
        let arguments = self.arguments();
        match (directive, &arguments[..]) {
            ("expect", &[Kind::Number(count)]) => {
                self.expected.get_or_insert((place, 0, 0)).1 = count
            }
            ("expect-rr", &[Kind::Number(count)]) => {
                self.expected.get_or_insert((place, 0, 0)).2 = count
            }
            ("expect" | "expect-rr", _) => {
                self.fail(Code::Syntax, place, format!("`%{directive}` takes a number"))
            }
            ("define", [Kind::Name(variable), value @ ..]) if variable == "lr.type" => {
                match value {
                    [Kind::Name(value) | Kind::Text(value)]
                        if ["lalr", "ielr", "canonical-lr"].contains(&value.as_str()) =>
                    {
                        self.algorithm = Algorithm::ALL
                            .iter()
                            .copied()
                            .find(|algorithm| value.starts_with(algorithm.keyword()));
                    }
                    _ => self.fail(
                        Code::Unsupported,
                        place,
                        "`lr.type` must be `lalr`, `ielr` or `canonical-lr`",
                    ),
                }
            }
            ("skeleton", [Kind::Text(file)]) if file.contains("glr") => {
                self.refuse("skeleton \"glr\"", place)
            }
            ("default-prec" | "no-default-prec", _) => {
                self.draft.needs_explicit_levels = directive != "default-prec"
            }
            ("glr-parser" | "nondeterministic-parser", _) => self.refuse(directive, place),
            ("define" | "type" | "nterm", _) => {}
            _ if HARMLESS.split(' ').any(|harmless| harmless == directive) => {}
            _ => self.fail(
                Code::Unsupported,
                place,
                format!("`%{directive}` is not a declaration that clr1 knows"),
            ),
        }
    }

    fn refuse(&mut self, directive: &str, place: Place) {
        let error =
            Diagnostic::error(Code::Unsupported, place, format!("`%{directive}` is not supported"));
        self.diagnostics.push(error.note("it is for GLR parsers, which try several parses at once; an LR parser would accept another language"));
    }

    fn symbols(&mut self, are_starts: bool, associativity: Option<Associativity>) {
        self.level += u32::from(associativity.is_some());
        while !self.is_at_boundary() {
            let Some(word) = self.symbol(!are_starts) else {
                if !matches!(self.peek(0), Some(Kind::Tag | Kind::Number(_))) {
                    self.fail(Code::Syntax, self.place(), "expected a symbol");
                }
                self.at += 1;
                continue;
            };
            if let Some(associativity) = associativity {
                let level = (Precedence { level: self.level, associativity }, word.place);
                if let Some((_, first)) = self.draft.token(&word, &[]).level.replace(level) {
                    let error = Diagnostic::error(
                        Code::Duplicate,
                        word.place,
                        format!("duplicate precedence for `{}`", word.name),
                    );
                    self.diagnostics.push(error.related(first, "the first is here"));
                }
            } else if are_starts && self.draft.starts.iter().all(|start| start.name != word.name) {
                self.draft.starts.push(word);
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
    fn alternative(&mut self, rule: &Word) {
        let mut production = DraftProduction {
            rule: rule.clone(),
            symbols: Vec::new(),
            place: self.place(),
            level_of: None,
        };
        let mut action = None;
        self.at += 1;
        while let Some(kind) = self.peek(0).cloned().filter(|_| !self.starts_rule()) {
            let place = self.place();
            // An action with more after it is an empty rule of its own.
            if (own_name(&kind).is_some() || kind == Kind::Code)
                && let Some(place) = action.take()
            {
                self.midrules += 1;
                let rule = Word { name: format!("$@{}", self.midrules), place };
                production.symbols.push(rule.clone());
                self.draft.productions.push(DraftProduction {
                    rule,
                    symbols: Vec::new(),
                    place,
                    level_of: None,
                });
            }
            if let Some(word) = self.symbol(false) {
                production.symbols.push(word);
                continue;
            }
            let directive =
                if let Kind::Directive(directive) = &kind { directive.as_str() } else { "" };
            let is_own = ["prec", "empty", "dprec", "merge", "?", "expect", "expect-rr"]
                .contains(&directive);
            if !is_own && !matches!(kind, Kind::Code | Kind::Tag | Kind::Sign('=')) {
                break;
            }
            self.at += 1;
            match directive {
                "prec" => match self.symbol(true) {
                    Some(word) => production.level_of = Some(word),
                    None => self.fail(Code::Syntax, place, "`%prec` takes a token"),
                },
                "empty" => production.place = place,
                "" if kind == Kind::Code => action = Some(place),
                "" => {}
                _ => {
                    self.at += 1;
                    if !directive.starts_with("expect") {
                        self.refuse(directive, place);
                    }
                }
            }
        }
        if let (Some(first), Some(last)) = (production.symbols.first(), production.symbols.last()) {
            production.place = first.place.to(last.place);
        }
        self.draft.productions.push(production);
    }
}

/// A symbol's name, the same for each way to write it.
fn own_name(kind: &Kind) -> Option<String> {
    match kind {
        Kind::Name(name) => Some(name.clone()),
        Kind::Character(text) if text == "\"" => Some("'\"'".to_owned()),
        Kind::Character(text) => Some(format!("'{}'", text.escape_debug())),
        Kind::Text(text) => Some(quoted(text)),
        _ => None,
    }
}
