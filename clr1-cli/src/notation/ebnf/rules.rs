//! Splits the tokens of a file into rules, and finds the style that they are written in.

use clr1_codegen::diagnostic::{Code, Diagnostic};

use super::lexer::{Kind, Token};
use crate::notation::draft::Word;

#[derive(Clone, Copy, Debug)]
pub struct Style {
    /// Whether terminals have quotes, so that no bare sign is one.
    pub quotes: bool,
    /// ISO's: commas stand between symbols, and a name may be several words.
    pub has_commas: bool,
}

/// A name, the token that defines it, and the tokens of its right side.
pub struct Head<'a> {
    pub name: Word,
    pub arrow: &'a Token,
    pub body: &'a [Token],
}

/// How many tokens the sign that defines a rule has, if one comes first. In a file whose rules have
/// arrows, `=` and `:` are terminals.
fn definer(tokens: &[Token], has_arrows: bool) -> Option<usize> {
    match tokens {
        [Token { kind: Kind::Arrow(_), .. }, ..] => Some(1),
        _ if has_arrows => None,
        [colon, equals, ..] if colon.is(':') && equals.is('=') && equals.touches => Some(2),
        [sign, ..] if sign.is('=') || sign.is(':') => Some(1),
        _ => None,
    }
}

fn is_name(token: &Token) -> bool {
    matches!(token.kind, Kind::Name(_))
}

/// The words at the start, as one name.
pub fn joined(words: &[Token]) -> Option<Word> {
    let names = words.iter().filter_map(|word| match &word.kind {
        Kind::Name(name) => Some(name.as_str()),
        _ => None,
    });
    let place = words.first()?.place.to(words.last()?.place);
    Some(Word { name: names.collect::<Vec<_>>().join(" "), place })
}

fn style(tokens: &[Token], has_arrows: bool) -> Style {
    // Even a file that quotes nothing else must quote the brackets and the bar.
    let is_quoted = |token: &Token| match &token.kind {
        Kind::Quoted(text) => !has_arrows || !["{", "}", "[", "]", "|"].contains(&text.as_str()),
        Kind::Class(class) => class.contains(char::is_alphanumeric),
        _ => false,
    };
    let quotes = tokens.iter().any(is_quoted);
    let ends_in_semicolon = tokens.last().is_some_and(|last| last.is(';'));
    let has_commas =
        !has_arrows && (quotes || ends_in_semicolon) && tokens.iter().any(|token| token.is(','));
    Style { quotes, has_commas }
}

fn has_arrows(tokens: &[Token]) -> bool {
    let first_definer = (0..tokens.len()).find(|&at| definer(&tokens[at..], false).is_some());
    // A title may end in a colon.
    tokens.iter().any(|token| matches!(token.kind, Kind::Arrow(_)))
        && first_definer.is_none_or(|at| !tokens[at].is('='))
}

/// Where terminals have quotes, `//` starts a comment in the middle of a line too.
pub fn without_line_comments(tokens: Vec<Token>) -> Vec<Token> {
    if !style(&tokens, has_arrows(&tokens)).quotes {
        return tokens;
    }
    let (mut kept, mut in_comment) = (Vec::new(), false);
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        let starts_comment =
            token.is('/') && tokens.peek().is_some_and(|next| next.is('/') && next.touches);
        in_comment = in_comment && !token.starts_line || starts_comment;
        kept.extend((!in_comment).then_some(token));
    }
    kept
}

pub fn split<'a>(tokens: &'a [Token], diagnostics: &mut Vec<Diagnostic>) -> (Style, Vec<Head<'a>>) {
    let has_arrows = has_arrows(tokens);
    let style = style(tokens, has_arrows);
    let is_terminator = |token: &Token| token.is(';') || token.is('.');

    // Each rule's first token, its definer, and the start of its right side.
    let mut starts: Vec<(usize, usize, usize)> = Vec::new();
    for (start, token) in tokens.iter().enumerate() {
        let follows_rule =
            start > 0 && is_terminator(&tokens[start - 1]) && (style.quotes || !has_arrows);
        if !token.starts_line && !follows_rule || starts.last().is_some_and(|last| start < last.2) {
            continue;
        }
        let on_line = tokens[start..]
            .iter()
            .enumerate()
            .take_while(|(index, word)| is_name(word) && (*index == 0 || !word.starts_line));
        let words = on_line.count();
        if (words <= 1 || !has_arrows)
            && (words > 0 || has_arrows && !starts.is_empty())
            && let Some(length) = definer(&tokens[start + words..], has_arrows)
        {
            starts.push((start, start + words, start + words + length));
        }
    }
    let before = &tokens[..starts.first().map_or(tokens.len(), |first| first.0)];
    diagnostics.extend(stray_start(before, starts.is_empty()));

    let ends = starts.iter().skip(1).map(|next| next.0).chain([tokens.len()]);
    let mut heads: Vec<Head> = Vec::new();
    for (&(start, arrow, body), end) in starts.iter().zip(ends) {
        // An arrow with nothing before it goes on with the rule above.
        let name = joined(&tokens[start..arrow]).or(heads.last().map(|last| last.name.clone()));
        heads.extend(name.map(|name| Head {
            name,
            arrow: &tokens[arrow],
            body: &tokens[body..end],
        }));
    }
    let is_terminated = |head: &Head| head.body.last().is_some_and(is_terminator);
    if style.quotes || !has_arrows && heads.iter().all(is_terminated) {
        for head in heads.iter_mut().filter(|head| is_terminated(head)) {
            head.body = &head.body[..head.body.len() - 1];
        }
    }
    (style, heads)
}

/// What stands before the first rule.
fn stray_start(tokens: &[Token], is_all: bool) -> Option<Diagnostic> {
    let (first, last) = (tokens.first()?, tokens.last()?);
    let is_title = !is_all
        && tokens[1..].iter().all(|token| !token.starts_line)
        && tokens.iter().all(|token| !matches!(token.kind, Kind::Arrow(_) | Kind::Sign('|' | '=')));
    Some(if is_title {
        Diagnostic::warning(
            Code::Title,
            first.place.to(last.place),
            "this line has no arrow, so it is taken for a title",
        )
    } else {
        Diagnostic::error(
            Code::Syntax,
            first.place,
            "expected a rule: one name, and an arrow or `=`",
        )
        .help("a name with spaces goes in angle brackets: `<if statement>`")
    })
}
