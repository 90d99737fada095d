//! Checks each symbol of the rules, and makes a token of each that is spelled where it is used.

use super::table::{Symbols, TokenId, TokenSource};
use crate::diagnostic::{Code, Diagnostic};
use crate::spelling::{MAX_SUGGESTIONS, counted, quoted};
use crate::syntax::{Atom, AtomKind, Role, Rule};

impl<'a> Symbols<'a> {
    pub(super) fn number_uses(&mut self, statement: &'a Rule, diagnostics: &mut Vec<Diagnostic>) {
        statement.visit(&mut |atom, given| {
            let is_parameter =
                statement.parameters.iter().any(|own| atom.name() == Some(&own.text));
            let wanted = if is_parameter || atom.kind == AtomKind::End {
                0
            } else if let Some(rule) = atom.name().and_then(|name| self.rule(name)) {
                self.rules[rule].parameters.len()
            } else {
                let token = match self.token(&atom.kind) {
                    Some(token) => token,
                    None => self.first_use(atom, given, diagnostics),
                };
                self.number(token);
                // What is not defined has its error already.
                if matches!(self.tokens[token].source, TokenSource::Undefined) { given } else { 0 }
            };
            if wanted != given {
                diagnostics.push(wrong_arity(atom, wanted, given));
            }
        });
    }

    fn first_use(
        &mut self,
        atom: &'a Atom,
        arguments: usize,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> TokenId {
        let source = match atom.name() {
            Some("error") => TokenSource::Error,
            Some(name) if arguments == 0 && self.stands_for_itself(name) => {
                return self.bare_word(atom, name);
            }
            Some(name) => {
                if !self.syntax.unread.iter().any(|unread| unread == name) {
                    let may_suggest = diagnostics.len() < MAX_SUGGESTIONS;
                    diagnostics.push(self.undefined(atom, name, may_suggest));
                }
                TokenSource::Undefined
            }
            None if self.has_lexer() => {
                diagnostics.push(not_listed(atom));
                TokenSource::Undefined
            }
            None => TokenSource::Inline(atom),
        };
        self.add_token(atom, source)
    }

    /// As in a textbook, a lower-case name is its own text, unless the grammar declares its tokens.
    fn stands_for_itself(&self, name: &str) -> bool {
        name.starts_with(char::is_lowercase)
            && !self.has_lexer()
            && self.syntax.tokens.iter().all(|token| token.role != Role::Token)
    }

    /// The token of `c`, which is that of `"c"` too.
    fn bare_word(&mut self, atom: &'a Atom, name: &str) -> TokenId {
        let literal = AtomKind::Literal(name.to_owned());
        let token = match self.token(&literal) {
            Some(token) => token,
            None => self.add_token(atom, TokenSource::Inline(atom)),
        };
        self.tokens[token].display = quoted(name);
        self.token_keys.insert(self.key(&literal), token);
        self.token_keys.insert(atom.kind.clone(), token);
        token
    }

    /// The error for the name of a skip or of a `%pattern`.
    fn no_terminal(&self, atom: &Atom, name: &str) -> Option<Diagnostic> {
        self.syntax.tokens.iter().find_map(|declaration| {
            let declared = declaration.name.as_ref().filter(|own| own.text == name)?;
            let what = match declaration.role {
                Role::Skip => "is skipped, so no rule sees it",
                Role::Part => "is only a part of patterns, and no token",
                Role::Token | Role::Textless => return None,
            };
            let error = Diagnostic::error(Code::Undefined, atom.place, format!("`{name}` {what}"));
            Some(
                error
                    .related(declared.place, "it is declared here")
                    .help("declare it with `%token`"),
            )
        })
    }

    fn undefined(&self, atom: &Atom, name: &str, may_suggest: bool) -> Diagnostic {
        if let Some(error) = self.no_terminal(atom, name) {
            return error;
        }
        let message = format!("`{name}` is not defined");
        let mut error = Diagnostic::error(Code::Undefined, atom.place, message);
        if may_suggest {
            let tokens =
                self.tokens.iter().filter(|own| !matches!(own.source, TokenSource::Undefined));
            let rules = self.rule_names.keys().copied();
            error = error.suggest(name, rules.chain(tokens.map(|token| token.name.as_str())));
        }
        if !error.helps.is_empty() {
            error
        } else if self.has_lexer() {
            error.help(format!("add a rule `{name} -> …;`, or list it in `%extern`"))
        } else {
            error.help(format!(
                "add a rule `{name} -> …;` or a token `%token {name} = r\"…\";`; for the word \
                 itself, write `\"{name}\"`"
            ))
        }
    }
}

fn not_listed(atom: &Atom) -> Diagnostic {
    let message = format!("`{}` is not listed in `%extern`", atom.kind);
    Diagnostic::error(Code::Undefined, atom.place, message)
        .help(r#"the lexer makes all tokens: add an entry such as `"+" = Token::Plus`"#)
}

fn wrong_arity(atom: &Atom, wanted: usize, given: usize) -> Diagnostic {
    let name = &atom.kind;
    let error = |message| Diagnostic::error(Code::Misuse, atom.place, message);
    if wanted == 0 {
        return error(format!("`{name}` takes no arguments"))
            .help(r#"as tokens, angle brackets need quotes: `"<" … ">"`"#);
    }
    error(format!("`{name}` takes {}, and has {given}", counted(wanted, "argument")))
        .help(format!("write `{name}<{}>`", vec!["…"; wanted].join(", ")))
}
