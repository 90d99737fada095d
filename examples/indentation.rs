//! A lexer of one's own: logos finds the tokens, and a few lines turn indentation into brackets.
//!
//! `cargo run --example indentation`

use std::ops::Range;

use logos::Logos;

#[derive(Logos, Clone, Debug)]
#[logos(skip " +", error = Fault)]
enum Token<'input> {
    #[regex(r"[a-z_]+")]
    Name(&'input str),
    #[regex(r"[0-9]+", |lexer| lexer.slice().parse().map_err(|_| Fault::TooLarge))]
    Number(u32),
    #[token(":")]
    Colon,
    /// A line end, with the indentation of the next line that is not blank.
    #[regex(r"(\r?\n *)+", |lexer| trailing_blanks(lexer.slice()))]
    Line(usize),
    Indent,
    Dedent,
}

fn trailing_blanks(text: &str) -> usize {
    text.len() - text.trim_end_matches(' ').len()
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    UnknownCharacter,
    TooLarge,
    UnevenIndentation,
}

clr1::grammar! {
    %extern Token<'input> {
        Name: &'input str = Token::Name(_) as "name",
        Number: u32 = Token::Number(_) as "number",
        ":" = Token::Colon,
        Line = Token::Line(_) as "end of line",
        Indent = Token::Indent as "indented block",
        Dedent = Token::Dedent as "end of block",
    }
    // `Debug` goes through the tree by recursion.
    %max_depth 1000;

    pub Document: Vec<Entry<'input>> -> Line? all:Entry* { all };
    Entry
        -> name:Name ":" value:Number Line                      => Value
         | name:Name ":" Line Indent entries:Entry+ Dedent      => Section;
}

/// The tokens with their spans, and an `Indent` or some `Dedent`s where a line's depth changes.
fn tokens(source: &str) -> impl Iterator<Item = (Result<Token<'_>, Fault>, Range<usize>)> {
    let mut depths = vec![0];
    let last_line =
        (!source.ends_with('\n')).then_some((Ok(Token::Line(0)), source.len()..source.len()));
    Token::lexer(source).spanned().chain(last_line).flat_map(move |(token, span)| {
        let mut changes = Vec::new();
        if let Ok(Token::Line(depth)) = token {
            while depths.pop_if(|open| *open > depth).is_some() {
                changes.push(Ok(Token::Dedent));
            }
            if depths.last() != Some(&depth) {
                changes.push(if changes.is_empty() {
                    Ok(Token::Indent)
                } else {
                    Err(Fault::UnevenIndentation)
                });
                depths.push(depth);
            }
        }
        let here = span.end..span.end;
        std::iter::once((token, span))
            .chain(changes.into_iter().map(move |change| (change, here.clone())))
    })
}

fn main() {
    let source = std::env::args()
        .nth(1)
        .unwrap_or("server:\n  port: 80\n  limits:\n    size: 10\nworkers: 4\n".into());
    match parse(tokens(&source)) {
        Ok(entries) => println!("{entries:#?}"),
        Err(error) => {
            eprint!("{}", error.render("input", &source));
            std::process::exit(1);
        }
    }
}

#[test]
fn blocks_follow_the_indentation() {
    let inner = vec![Entry::Value { name: "b", value: 1 }];
    let entries = parse(tokens("a:\n\n  b: 1\nc: 2")).unwrap();
    assert_eq!(
        entries,
        [Entry::Section { name: "a", entries: inner.into() }, Entry::Value { name: "c", value: 2 }]
    );
}

#[test]
fn the_lexers_errors_come_through() {
    for (source, fault, span) in [
        ("a:\n  b: 1\n c: 2", Fault::UnevenIndentation, 11..11),
        ("a: 9999999999", Fault::TooLarge, 3..13),
    ] {
        let error = parse(tokens(source)).unwrap_err();
        assert_eq!((error.lexer_error(), error.span()), (Some(&fault), span));
    }
}
