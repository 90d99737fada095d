//! Which token each name, character and string stands for.

use std::collections::{HashMap, HashSet};

use clr1_grammar::spelling::quoted;

use super::lexer::{Kind, Lexeme};
use crate::notation::signs::END;

#[derive(Default)]
pub(super) struct Names {
    /// For each value of a string, the one way of writing it that is shown as that value.
    plain_strings: HashMap<String, String>,
    /// From a string, or another name for a built-in token, to the token's name.
    aliases: HashMap<String, String>,
}

pub(super) fn declares_tokens(directive: &str) -> bool {
    matches!(directive, "token" | "term")
}

impl Names {
    /// From the whole file, since a string may be used before the `%token` that gives its meaning.
    pub(super) fn new(lexemes: &[Lexeme]) -> Self {
        let mut names = Names::default();
        for (kind, _) in lexemes {
            if let Kind::Text { value, written } = kind {
                let plain = names.plain_strings.entry(value.clone()).or_insert(written.clone());
                if *written == quoted(value) {
                    plain.clone_from(written);
                }
            }
        }
        for (alias, name) in [("YYEOF", END), ("YYerror", "error")] {
            names.aliases.insert(alias.to_owned(), name.to_owned());
        }
        // A token has one string at most, and these two have theirs.
        let mut has_string = HashSet::from(["error", "YYUNDEF"].map(String::from));
        let mut directive = "";
        for (index, (kind, _)) in lexemes.iter().enumerate() {
            let ahead = |distance: usize| lexemes.get(index + distance).map(|(kind, _)| kind);
            match kind {
                Kind::Directive(own) => directive = own,
                Kind::Divider | Kind::Sign(';' | ':') => directive = "",
                Kind::Name(_) | Kind::Character(_) => {
                    let own = names.own(kind).unwrap_or_default();
                    let has_level =
                        ["left", "right", "nonassoc", "binary", "precedence"].contains(&directive);
                    if ahead(1) == Some(&Kind::Number(0))
                        && (declares_tokens(directive) || has_level)
                    {
                        names.aliases.insert(own.clone(), END.to_owned());
                    }
                    let after_number =
                        ahead(if matches!(ahead(1), Some(Kind::Number(_))) { 2 } else { 1 });
                    let string = after_number.filter(|next| matches!(next, Kind::Text { .. }));
                    let token = names.token(&own).to_owned();
                    if let Some(string) = string.and_then(|string| names.own(string))
                        && declares_tokens(directive)
                        && !names.aliases.contains_key(&string)
                        && has_string.insert(token.clone())
                    {
                        names.aliases.insert(string, token);
                    }
                }
                _ => {}
            }
        }
        names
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

    /// The name that an own name stands for.
    pub(super) fn token<'a>(&'a self, own: &'a str) -> &'a str {
        let resolve = |name: &'a str| self.aliases.get(name).map_or(name, String::as_str);
        // A token may become the end marker after it has got its string.
        resolve(resolve(own))
    }
}
