//! Names: near misses, and their forms in Rust.

use std::collections::HashMap;

use proc_macro2::{Ident, Span};

/// Edits that turn one name into the other, ignoring case. Swapping two neighbours is one.
pub fn distance(left: &str, right: &str) -> usize {
    let letters =
        |name: &str| name.chars().flat_map(char::to_lowercase).take(64).collect::<Vec<_>>();
    let (left, right) = (letters(left), letters(right));
    let mut rows = vec![(0..=right.len()).collect::<Vec<_>>()];
    for i in 0..left.len() {
        let mut row = vec![i + 1];
        for j in 0..right.len() {
            let mut best = (rows[i][j] + usize::from(left[i] != right[j]))
                .min(rows[i][j + 1] + 1)
                .min(row[j] + 1);
            if i > 0 && j > 0 && left[i] == right[j - 1] && left[i - 1] == right[j] {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[left.len()][right.len()]
}

/// The likeliest of `names` for someone who wrote `name`.
pub fn nearest<'a>(name: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = name.chars().count() / 3 + usize::from(name.len() == 2);
    let close = names
        .into_iter()
        .filter(|other| other.len().abs_diff(name.len()) <= allowed * 2 && *other != name);
    close
        .map(|other| (distance(name, other), other))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, other)| other)
}

fn sign_name(sign: char) -> Option<&'static str> {
    const SIGNS: &str = "+-*/%^&|!~=<>()[]{},;:.?@#$\\'\"`_ \n\t\r";
    const NAMES: &str = "Plus Minus Star Slash Percent Caret Ampersand Bar Bang Tilde Equal Less Greater \
        OpenParen CloseParen OpenBracket CloseBracket OpenBrace CloseBrace Comma Semicolon Colon Dot Question At \
        Hash Dollar Backslash Apostrophe Quote Backtick Underscore Space Newline Tab Return";
    NAMES.split(' ').nth(SIGNS.find(sign)?)
}

pub fn is_identifier(text: &str) -> bool {
    !text.starts_with("r#") && matches!(lone_token(text), Some(proc_macro2::TokenTree::Ident(_)))
}

fn lone_token(text: &str) -> Option<proc_macro2::TokenTree> {
    // The compiler's own lexer reports what it cannot read, so it gets only likely names.
    if !text.chars().all(|character| character.is_alphanumeric() || character == '_')
        || text.starts_with(char::is_numeric)
    {
        return None;
    }
    let mut tokens = syn::parse_str::<proc_macro2::TokenStream>(text).ok()?.into_iter();
    tokens.next().filter(|_| tokens.next().is_none())
}

/// Whether the character can be anywhere in a name that we make up. It errs towards no.
fn is_safe(character: char) -> bool {
    character.is_ascii_alphanumeric()
        || character.is_alphabetic()
            && matches!(character, 'À'..='ʯ' | 'Ά'..='ҁ' | 'Ҋ'..='ԯ' | 'א'..='ת' | 'ؠ'..='ي' | 'ぁ'..='ゖ' | 'ァ'..='ヺ' | '一'..='鿿' | '가'..='힣')
}

/// `if_stmt` and `IF_STMT` give `IfStmt`, and `<=` gives `LessEqual`.
pub fn camel_case(text: &str) -> String {
    let has_words = text.chars().any(char::is_alphanumeric);
    let shouts = !text.chars().any(char::is_lowercase);
    let (mut name, mut starts_word) = (String::new(), true);
    for character in text.chars() {
        if !is_safe(character) {
            match sign_name(character) {
                Some(_) if has_words && matches!(character, '_' | '-' | ' ') => {}
                Some(sign) => name.push_str(sign),
                None => name.push_str(&format!("U{:x}", u32::from(character))),
            }
        } else if starts_word {
            name.extend(character.to_uppercase().filter(|&upper| is_safe(upper)));
        } else if shouts {
            name.extend(character.to_lowercase().filter(|&lower| is_safe(lower)));
        } else {
            name.push(character);
        }
        starts_word = !is_safe(character);
    }
    if !name.starts_with(char::is_alphabetic) {
        name.insert(0, 'N');
    }
    if name == "Self" { "Self_".to_owned() } else { name }
}

/// A rule's type. A name that is CamelCase already, such as `URL`, stays as it is.
pub fn type_name(name: &str) -> String {
    let caseless = !name.starts_with(char::is_lowercase) && !name.contains('_');
    if caseless && name != "Self" && is_identifier(name) {
        name.to_owned()
    } else {
        camel_case(name)
    }
}

/// `IfStmt` gives `if_stmt`, and `HTTPHeader` gives `http_header`.
pub fn snake_case(name: &str) -> String {
    let characters: Vec<char> = name.chars().collect();
    let mut snake = String::new();
    for (index, &character) in characters.iter().enumerate() {
        let before =
            index.checked_sub(1).map(|before| characters[before]).filter(|&before| before != '_');
        let lower_follows = characters.get(index + 1).is_some_and(|next| next.is_lowercase());
        if character.is_uppercase()
            && before.is_some_and(|before| !before.is_uppercase() || lower_follows)
        {
            snake.push('_');
        }
        match character.to_lowercase().next() {
            Some(lower) if is_safe(lower) => snake.push(lower),
            _ => snake.push(character),
        }
    }
    snake
}

/// The name as an identifier, raw if it is a keyword. Those that cannot be raw get a `_`.
pub fn identifier(name: &str, span: Span) -> Ident {
    const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false \
        final fn for gen if impl in let loop macro match mod move mut override priv pub ref return static struct \
        trait true try type typeof unsafe unsized use virtual where while yield";
    match name {
        "self" | "Self" | "super" | "crate" | "_" => Ident::new(&format!("{name}_"), span),
        _ if KEYWORDS.split(' ').any(|keyword| keyword == name) => Ident::new_raw(name, span),
        _ => Ident::new(name, span),
    }
}

/// Hands out names, each once. A repeat gets a number.
#[derive(Debug, Default)]
pub struct Unique(HashMap<String, usize>);

impl Unique {
    /// Takes exactly this name, if it is free.
    pub fn reserve(&mut self, name: &str) -> bool {
        let free = !self.0.contains_key(name);
        self.0.entry(name.to_owned()).or_insert(1);
        free
    }

    pub fn take(&mut self, wish: &str) -> String {
        let mut name = wish.to_owned();
        while !self.reserve(&name) {
            let count = self.0.entry(wish.to_owned()).or_insert(1);
            *count += 1;
            name = format!("{wish}{count}");
        }
        name
    }
}

/// A literal as the grammar language writes it.
pub fn quoted(text: &str) -> String {
    format!("{text:?}")
}

/// Text for a message, cut to a length that a line can hold.
pub fn shortened(mut text: String) -> String {
    if let Some((end, _)) = text.char_indices().nth(100) {
        text.truncate(end);
        text.push('…');
    }
    text
}
