//! Which symbol each name, character and string stands for.
//!
//! Each of them has a name of its own: `PLUS`, `'+'` or `"+"`. After `%token PLUS "+"`, the string
//! is an alias and stands for `PLUS`. After `%token END 0`, `END` stands for the end marker.

use std::collections::{HashMap, HashSet};

use clr1_grammar::spelling::quoted;
use clr1_grammar::syntax::AtomKind;

use super::directives::Directive;
use super::lexer::{Kind, Lexeme};

/// The tokens that Bison declares itself, besides the end marker.
pub(super) const ERROR: &str = "error";
pub(super) const UNDEFINED: &str = "YYUNDEF";

pub(super) struct Names {
    /// For each value of a string, the one way of writing it that is shown as that value.
    plain_strings: HashMap<String, String>,
    /// What an own name stands for, where that is not itself.
    aliases: HashMap<String, AtomKind>,
    /// The tokens that have a string. A token has one at most.
    with_string: HashSet<AtomKind>,
}

impl Names {
    /// From the whole file, since a string may be used before the `%token` that gives its meaning.
    pub(super) fn new(lexemes: &[Lexeme]) -> Self {
        let named = |name: &str| AtomKind::Name(name.to_owned());
        let mut names = Names {
            plain_strings: plain_strings(lexemes),
            aliases: HashMap::from([
                ("YYEOF".to_owned(), AtomKind::End),
                ("YYerror".to_owned(), named(ERROR)),
            ]),
            with_string: HashSet::from([named(ERROR), named(UNDEFINED)]),
        };
        let mut declaration = None;
        for (index, lexeme) in lexemes.iter().enumerate() {
            match lexeme.kind {
                Kind::Directive(directive @ (Directive::Token | Directive::Level(_)), _) => {
                    declaration = Some(directive);
                }
                Kind::Directive(..) | Kind::Divider | Kind::Sign(';' | ':') => declaration = None,
                Kind::Name(_) | Kind::Character(_) => {
                    if let Some(directive) = declaration {
                        names.note_aliases(directive, &lexeme.kind, &lexemes[index + 1..]);
                    }
                }
                _ => {}
            }
        }
        names
    }

    /// In a declaration, a token may have a number after it, and then a string.
    fn note_aliases(&mut self, directive: Directive, token: &Kind, mut after: &[Lexeme]) {
        let Some(own) = self.own(token) else { return };
        if let [Lexeme { kind: Kind::Number(number), .. }, rest @ ..] = after {
            if *number == 0 {
                self.aliases.insert(own.clone(), AtomKind::End);
            }
            after = rest;
        }
        if directive == Directive::Token
            && let [Lexeme { kind: string @ Kind::Text { .. }, .. }, ..] = after
            && let Some(alias) = self.own(string)
            && !self.aliases.contains_key(&alias)
        {
            let token = self.meaning(&own);
            if self.with_string.insert(token.clone()) {
                self.aliases.insert(alias, token);
            }
        }
    }

    /// A symbol's own name, or `None` for what is no symbol.
    pub(super) fn own(&self, kind: &Kind) -> Option<String> {
        match kind {
            Kind::Name(name) => Some(name.clone()),
            Kind::Character(text) if text == "\"" => Some("'\"'".to_owned()),
            Kind::Character(text) => Some(format!("'{}'", text.escape_debug())),
            Kind::Text { value, written } if self.plain_strings[value] == *written => {
                Some(quoted(value))
            }
            Kind::Text { written, .. } => Some(written.clone()),
            _ => None,
        }
    }

    /// What an own name stands for: a name, or the end marker.
    pub(super) fn meaning(&self, own: &str) -> AtomKind {
        match self.aliases.get(own) {
            None => AtomKind::Name(own.to_owned()),
            // A token may become the end marker after it has got its string.
            Some(token @ AtomKind::Name(name)) => self.aliases.get(name).unwrap_or(token).clone(),
            Some(end) => end.clone(),
        }
    }
}

/// For each value, the way that Rust writes it if the file has that, or else the first.
fn plain_strings(lexemes: &[Lexeme]) -> HashMap<String, String> {
    let mut plain = HashMap::new();
    for lexeme in lexemes {
        if let Kind::Text { value, written } = &lexeme.kind
            && (!plain.contains_key(value) || *written == quoted(value))
        {
            plain.insert(value.clone(), written.clone());
        }
    }
    plain
}
