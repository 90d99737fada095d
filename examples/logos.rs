//! A lexer of one's own: logos finds the tokens and their values, and clr1 parses them.
//!
//! `cargo run --example logos -- 'width = 80 height = 24'`

use logos::Logos;

#[derive(Logos, Clone, Debug)]
#[logos(skip r"\s+", error = Fault)]
enum Token<'input> {
    #[regex(r"[a-z_]+")]
    Name(&'input str),
    #[regex(r"[0-9]+", |lexer| lexer.slice().parse().map_err(|_| Fault::TooLarge))]
    Number(u32),
    #[token("=")]
    Equals,
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    UnknownCharacter,
    TooLarge,
}

clr1::grammar! {
    %extern Token<'input> {
        Name: &'input str = Token::Name(_) as "name",
        Number: u32 = Token::Number(_) as "number",
        "=" = Token::Equals,
    }

    pub Settings: Vec<(&'input str, u32)> -> (Name "=" Number)*;
}

fn main() {
    let source = std::env::args().nth(1).unwrap_or("width = 80 height = 24".into());
    match parse(Token::lexer(&source).spanned()) {
        Ok(settings) => println!("{settings:?}"),
        Err(error) => {
            eprint!("{}", error.render("input", &source));
            std::process::exit(1);
        }
    }
}

#[test]
fn the_lexers_values_and_errors_come_through() {
    assert_eq!(parse(Token::lexer("a = 1").spanned()), Ok(vec![("a", 1)]));
    let error = parse(Token::lexer("a = 9999999999").spanned()).unwrap_err();
    assert_eq!((error.lexer_error(), error.span()), (Some(&Fault::TooLarge), 4..14));
}
