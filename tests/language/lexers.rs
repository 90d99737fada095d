//! `%extern`: tokens from the user's own lexer.

use logos::Logos;

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(skip r"\s+")]
enum Token<'source> {
    #[token("+")]
    Plus,
    #[token("#")]
    Unused,
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Int(i64),
    #[regex("[a-z]+")]
    Name(&'source str),
}

clr1::grammar! {
    %extern Token<'source> {
        "+" = Plus,
        "zero" = Token::Name("zero"),
        Int: i64 = Token::Int(_) as "integer",
        Name: &'source str = Token::Name(_),
    }
    pub Sum: i64 -> Term | sum:Sum "+" term:Term { sum + term };
    Term: i64 -> Int | "zero" { 0 } | name:Name "+" "+" { (name.len() + span!(name).start) as i64 };
}

#[test]
fn each_shape_of_item_is_taken() {
    let bare = || {
        [Token::Int(1), Token::Plus, Token::Name("zero"), Token::Plus, Token::Int(2)].into_iter()
    };
    assert_eq!(parse(bare()), Ok(3));
    assert_eq!(parse(bare().map(Ok::<_, ()>)), Ok(3));
    assert_eq!(parse(bare().map(|token| (0, token, 1))), Ok(3));
    assert_eq!(parse(bare().map(|token| Ok::<_, String>((0, token, 1)))), Ok(3));
    assert_eq!(parse(Token::lexer("1 + abc++").spanned()), Ok(8));
}

#[test]
fn errors_have_the_best_place_that_the_lexer_allows() {
    let message =
        |source| parse(Token::lexer(source).spanned()).unwrap_err().locate(source).to_string();
    assert_eq!(
        message("1\n 2"),
        r#"line 2, column 2: expected "+" or end of input, found integer"#
    );
    assert_eq!(message("1 + §"), "line 1, column 5: invalid token");
    assert!(message("1 #").ends_with("found a token that the grammar does not use"));
    assert_eq!(
        parse([Token::Int(1), Token::Int(2)]).unwrap_err().to_string(),
        r#"token 2: expected "+" or end of input, found integer"#
    );

    let error = parse([Ok((0, Token::Int(1), 3)), Err("bad escape".to_owned())]).unwrap_err();
    assert_eq!(
        (error.to_string(), error.lexer_error().unwrap().as_str()),
        ("byte 3: bad escape".to_owned(), "bad escape")
    );
}

#[test]
fn recovery_invents_no_values_and_loses_no_lexer_errors() {
    let recovered = parser().recover(Token::lexer("1 + 2 +").spanned());
    assert_eq!((recovered.value, recovered.errors.len()), (Some(3), 1));
    let recovered = parser().recover(Token::lexer("1 + 2 § §").spanned());
    assert_eq!(
        recovered
            .errors
            .iter()
            .filter_map(|error| error.lexer_error().map(|()| error.span()))
            .collect::<Vec<_>>(),
        [6..8, 9..11]
    );
}

#[test]
fn tokens_can_be_pushed() {
    let mut stream = parser().stream();
    stream.push(Token::Int(1)).unwrap();
    assert!(stream.push(Token::Int(5)).is_err() && stream.is_complete());
    assert_eq!(stream.push(Token::Int(5)).unwrap_err().span(), 1..2);
    stream.push(Token::Plus).unwrap();
    assert_eq!(stream.expected(), parser().expected_after([Token::Int(1), Token::Plus]).unwrap());
    stream.push(Token::Int(2)).unwrap();
    assert_eq!(stream.finish(), Ok(3));
}
