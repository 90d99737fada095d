//! Splits the tokens of a file into rules.

use std::collections::HashSet;

use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::syntax::Name;

use super::lexer::{Kind, Token};
use super::style::Style;

/// A name, the token that defines it, and the tokens of its right side.
pub struct Head<'a> {
    pub name: Name,
    pub arrow: &'a Token,
    pub body: &'a [Token],
    /// That of its first line.
    pub indent: usize,
    /// Whether a `;` or a `.` ends it, which is then no part of the body.
    pub is_terminated: bool,
}

/// The names of the rules.
pub struct Names {
    pub all: HashSet<String>,
    /// Those of the longest name that is looked for where no commas show its end.
    pub most_words: usize,
}

impl Names {
    pub fn of(heads: &[Head]) -> Self {
        const MOST_WORDS: usize = 12;
        let all: HashSet<String> = heads.iter().map(|head| head.name.text.clone()).collect();
        let most_words = all.iter().map(|name| name.split(' ').count()).max().unwrap_or(1);
        Names { all, most_words: most_words.min(MOST_WORDS) }
    }
}

/// How many tokens the sign that defines a rule has, if one comes first. In a file whose rules have
/// arrows, `=` and `:` are terminals.
pub fn definer(tokens: &[Token], has_arrows: bool) -> Option<usize> {
    match tokens {
        [Token { kind: Kind::Arrow(_), .. }, ..] => Some(1),
        _ if has_arrows => None,
        [colon, equals, ..] if colon.is(':') && equals.is('=') && equals.touches => Some(2),
        [sign, ..] if sign.is('=') || sign.is(':') => Some(1),
        _ => None,
    }
}

/// The words at the start, as one name.
pub fn joined(words: &[Token]) -> Option<Name> {
    let names = words.iter().filter_map(Token::name);
    let place = words.first()?.place.to(words.last()?.place);
    Some(Name { text: names.collect::<Vec<_>>().join(" "), place })
}

pub fn split<'a>(
    tokens: &'a [Token],
    style: &Style,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Head<'a>> {
    let has_arrows = style.has_arrows;
    let is_terminator = |token: &Token| token.is(';') || token.is('.');

    // Each rule's first token, its definer, and the start of its right side.
    let mut starts: Vec<(usize, usize, usize)> = Vec::new();
    for (start, token) in tokens.iter().enumerate() {
        let follows_rule =
            start > 0 && is_terminator(&tokens[start - 1]) && (style.quotes || !has_arrows);
        if !token.starts_line && !follows_rule || starts.last().is_some_and(|last| start < last.2) {
            continue;
        }
        let on_line = tokens[start..].iter().enumerate().take_while(|(index, word)| {
            word.name().is_some() && (*index == 0 || !word.starts_line)
        });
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
            indent: tokens[start].indent,
            is_terminated: false,
        }));
    }
    let is_terminated = |head: &Head| head.body.last().is_some_and(is_terminator);
    if style.quotes || !has_arrows && heads.iter().all(is_terminated) {
        for head in heads.iter_mut().filter(|head| is_terminated(head)) {
            (head.body, head.is_terminated) = (&head.body[..head.body.len() - 1], true);
        }
    }
    heads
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
