//! Syntax errors: their places, what was found, and exactly what was expected.

use clr1::ErrorKind;

const END: &str = "end of input";

macro_rules! under_each_algorithm {
    ($($algorithm:ident)*) => {$(
        mod $algorithm {
            use super::END;

            #[test]
            fn nonassoc_expects_only_what_can_be_shifted() {
                clr1::grammar! {
                    %algorithm $algorithm;
                    %nonassoc "..";
                    %left "+";
                    E -> E ".." E | E "+" E | n;
                }
                for input in ["n .. n .. n", "n .. n n"] {
                    let error = parse(input).unwrap_err();
                    assert_eq!((error.span().start, error.expected()), (7, &["\"+\"", END][..]));
                }
            }

            #[test]
            fn merged_lookaheads_are_not_expected() {
                clr1::grammar! {
                    %algorithm $algorithm;
                    S -> V "." | "[" V "]" | "<" V ">";
                    V -> id;
                }
                assert_eq!(parse("[ id >").unwrap_err().expected(), ["\"]\""]);
            }
        }
    )*};
}

under_each_algorithm!(canonical ielr lalr slr);

#[test]
fn errors_at_both_ends() {
    clr1::grammar! { S -> "[" S "]" | k; }
    let error = parse("[ k ] ]").unwrap_err();
    assert_eq!((error.span(), error.expected(), error.is_incomplete()), (6..7, &[END][..], false));
    let error = parse("").unwrap_err();
    assert_eq!(
        (error.span(), error.expected(), error.is_incomplete()),
        (0..0, &["\"[\"", "\"k\""][..], true)
    );
}

mod list {
    clr1::grammar! {
        %token Int = r"[0-9]+" as "integer";
        %token Text = r#""[^"]*""# as "string";
        List: () -> "[" Items "]";
        Items: () -> Int | Text | Items "," Int;
    }
}

#[test]
fn a_message_names_the_place_and_both_sides() {
    for line_end in ["\n", "\r\n", "\r"] {
        let error = list::parse(&format!("[{line_end}\"éé\"  12]")).unwrap_err();
        assert_eq!(
            error.to_string(),
            r#"line 2, column 7: expected "]" or ",", found integer "12""#
        );
        assert_eq!(
            (error.kind(), error.found(), error.line(), error.column()),
            (ErrorKind::Syntax, Some("integer"), Some(2), Some(7))
        );
    }
}

#[test]
fn text_that_is_no_token() {
    let error = list::parse("[1, §§ 2]").unwrap_err();
    assert_eq!(
        (error.kind(), error.span(), error.is_incomplete()),
        (ErrorKind::Lexical, 4..8, false)
    );
    assert_eq!(error.to_string(), r#"line 1, column 5: expected integer, found invalid text "§§""#);
    assert!(list::parse("[\"open").unwrap_err().is_incomplete());
}

#[test]
fn a_byte_order_mark_is_passed_over_at_the_start_only() {
    assert_eq!(list::parse("\u{feff}[1]"), Ok(()));
    assert_eq!(list::parse("\u{feff}]").unwrap_err().column(), Some(1));
    assert!(list::parse("[\u{feff}1]").is_err());
}

#[test]
fn the_source_is_the_cause_of_an_actions_error() {
    use std::error::Error;
    use std::fmt;

    #[derive(Debug)]
    pub struct Mine;
    impl fmt::Display for Mine {
        fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
            formatter.write_str("mine")
        }
    }
    impl Error for Mine {
        fn source(&self) -> Option<&(dyn Error + 'static)> {
            Some(&fmt::Error)
        }
    }
    macro_rules! error_of {
        ($error:expr; $($declaration:tt)*) => {{
            clr1::grammar! { $($declaration)* S: u8 -> "a" { Err($error)? }; }
            assert!(parse("b").unwrap_err().source().is_none());
            parse("a").unwrap_err()
        }};
    }
    let has_cause =
        |error: &dyn Error| error.source().is_some_and(|cause| cause.is::<fmt::Error>());
    assert!(has_cause(&error_of!(Mine;)));
    assert!(has_cause(&error_of!(Mine; %error Mine;)));
    assert!(has_cause(&error_of!(Mine; %error Box<dyn Error>;)));
    assert!(!has_cause(&error_of!("mine"; %error String;)));
}
