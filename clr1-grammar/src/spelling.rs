//! Names: near misses, and their forms in Rust.

use std::collections::HashMap;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};

/// "Did you mean" is quadratic, so only this many errors of a grammar get one.
pub const MAX_SUGGESTIONS: usize = 50;
/// Only this many characters of a name are compared.
const COMPARED: usize = 64;
/// Text in a message is cut after this many characters.
const SHOWN: usize = 100;

/// The edits that turn one name into the other, ignoring case. Swapping two neighbours is one edit.
pub(crate) fn distance(left: &str, right: &str) -> usize {
    let letters =
        |name: &str| name.chars().flat_map(char::to_lowercase).take(COMPARED).collect::<Vec<_>>();
    let left = letters(left);
    let right = letters(right);
    // A cell is the distance between the first `row` letters of one and `column` of the other.
    let mut table = vec![(0..=right.len()).collect::<Vec<_>>()];
    for row in 0..left.len() {
        let mut next = vec![row + 1];
        for column in 0..right.len() {
            let replacing = table[row][column] + usize::from(left[row] != right[column]);
            let mut best = replacing.min(table[row][column + 1] + 1).min(next[column] + 1);
            let are_swapped = row > 0
                && column > 0
                && left[row] == right[column - 1]
                && left[row - 1] == right[column];
            if are_swapped {
                best = best.min(table[row - 1][column - 1] + 1);
            }
            next.push(best);
        }
        table.push(next);
    }
    table[left.len()][right.len()]
}

/// The likeliest of `names` for someone who wrote `name`.
pub fn nearest<'a>(name: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = name.chars().count() / 3 + usize::from(name.len() == 2);
    let may_be_near =
        |other: &&str| other.len().abs_diff(name.len()) <= allowed * 2 && *other != name;
    let measured =
        names.into_iter().filter(may_be_near).map(|other| (distance(name, other), other));
    let (least, other) = measured.min()?;
    (least <= allowed).then_some(other)
}

/// What signs are called in names that we make up.
const SIGN_NAMES: [(char, &str); 36] = [
    ('+', "Plus"),
    ('-', "Minus"),
    ('*', "Star"),
    ('/', "Slash"),
    ('%', "Percent"),
    ('^', "Caret"),
    ('&', "Ampersand"),
    ('|', "Bar"),
    ('!', "Bang"),
    ('~', "Tilde"),
    ('=', "Equal"),
    ('<', "Less"),
    ('>', "Greater"),
    ('(', "OpenParen"),
    (')', "CloseParen"),
    ('[', "OpenBracket"),
    (']', "CloseBracket"),
    ('{', "OpenBrace"),
    ('}', "CloseBrace"),
    (',', "Comma"),
    (';', "Semicolon"),
    (':', "Colon"),
    ('.', "Dot"),
    ('?', "Question"),
    ('@', "At"),
    ('#', "Hash"),
    ('$', "Dollar"),
    ('\\', "Backslash"),
    ('\'', "Apostrophe"),
    ('"', "Quote"),
    ('`', "Backtick"),
    ('_', "Underscore"),
    (' ', "Space"),
    ('\n', "Newline"),
    ('\t', "Tab"),
    ('\r', "Return"),
];

fn sign_name(sign: char) -> Option<&'static str> {
    SIGN_NAMES.iter().find(|(own, _)| *own == sign).map(|&(_, name)| name)
}

pub fn is_identifier(text: &str) -> bool {
    // The compiler's own lexer reports what it cannot read, so it gets only likely names.
    let is_likely = text.chars().all(|character| character.is_alphanumeric() || character == '_')
        && !text.starts_with(char::is_numeric);
    if !is_likely {
        return false;
    }
    let mut tokens = syn::parse_str::<TokenStream>(text).unwrap_or_default().into_iter();
    matches!((tokens.next(), tokens.next()), (Some(TokenTree::Ident(_)), None))
}

/// Whether the character can be anywhere in a name that we make up. It errs towards no.
fn is_safe(character: char) -> bool {
    let is_european = matches!(character, 'À'..='ʯ' | 'Ά'..='ҁ' | 'Ҋ'..='ԯ');
    let is_hebrew_or_arabic = matches!(character, '\u{5d0}'..='\u{5ea}' | '\u{620}'..='\u{64a}');
    let is_east_asian = matches!(character, 'ぁ'..='ゖ' | 'ァ'..='ヺ' | '一'..='鿿' | '가'..='힣');
    character.is_ascii_alphanumeric()
        || character.is_alphabetic() && (is_european || is_hebrew_or_arabic || is_east_asian)
}

/// `if_stmt` and `IF_STMT` give `IfStmt`, and `<=` gives `LessEqual`.
pub fn camel_case(text: &str) -> String {
    let has_words = text.chars().any(char::is_alphanumeric);
    let shouts = !text.chars().any(char::is_lowercase);
    let mut name = String::new();
    let mut starts_word = true;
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
    const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else \
        enum extern false final fn for gen if impl in let loop macro match mod move mut override \
        priv pub ref return static struct trait true try type typeof unsafe unsized use virtual \
        where while yield";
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

/// A terminal's name without the quotes that its notation puts around it, if it has any.
pub fn unquoted(name: &str) -> &str {
    let inside = |quote| name.strip_prefix(quote)?.strip_suffix(quote);
    inside('"').or(inside('\'')).unwrap_or(name)
}

/// Text for a message, cut to a length that a line can hold.
pub fn shortened(mut text: String) -> String {
    if let Some((end, _)) = text.char_indices().nth(SHOWN) {
        text.truncate(end);
        text.push('…');
    }
    text
}

/// Such as `2 states`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
