//! `after`, `%implied` and `~`.

mod go {
    clr1::grammar! {
        %skip r"\s+", r"//[^\r\n]*", r"(?s)/\*.*?\*/";
        %token Name = r"[a-z]+" as "name";
        %token End = r"\r\n?|\n" after Name ")" as "end of line";
        Lines: Vec<usize> -> (Sum Stop)*;
        Stop: () -> End | ";";
        Sum: usize -> terms:Term ++ "+" { terms.len() };
        Term: () -> Name | "(" Sum ")";
    }

    #[test]
    fn a_line_end_counts_only_after_the_listed_tokens() {
        for text in ["a +\n\n b\n\nc\n", "\na + // x\r\n b \t // y\r\n(c) /* z */ \r", "a+b;\nc;"] {
            assert_eq!(parse(text).unwrap(), [2, 1], "{text:?}");
        }
    }

    #[test]
    fn it_counts_even_where_the_parser_cannot_take_it() {
        let error = parse("(a\n+ b)\n").unwrap_err();
        assert_eq!((error.found(), error.span()), (Some("end of line"), 2..3));
    }

    #[test]
    fn the_token_before_is_that_which_recovery_has_left() {
        let inserted = parser().recover("a + (b\nc\n");
        assert_eq!(inserted.errors[0].inserted(), [r#"")""#]);
        assert_eq!((inserted.errors.len(), inserted.value.unwrap()), (1, vec![2, 1]));

        let deleted = parser().recover("a + b ?\nc\nd\n");
        assert_eq!((deleted.errors.len(), deleted.value.unwrap()), (1, vec![2, 1, 1]));
    }

    #[test]
    fn and_that_of_the_last_piece_that_was_taken() {
        let mut stream = parser().stream();
        stream.push("a").unwrap();
        assert!(stream.push("+ +").is_err());
        for piece in [" ", "\n", "\n", "b +", "\n", "c", "\n"] {
            stream.push(piece).unwrap();
        }
        assert_eq!(stream.finish().unwrap(), [1, 2]);
    }
}

mod javascript {
    clr1::grammar! {
        %skip r"\s+", r"//[^\r\n]*", r"(?s)/\*.*?\*/";
        %token Name = r"[a-z]+" as "name";
        %implied Implied before "}";
        Statements: String -> all:Statement* { all.join(" ") };
        Statement: String
            -> value:Value End                  { format!("{value};") }
             | "return" value:~Value? End       { format!("return {};", value.unwrap_or_default()) }
             | "throw" value:~Value End         { format!("throw {value};") }
             | "for" "(" Value ";" ")"          { "for".to_owned() }
             | "{" inner:Statements "}"         { format!("{{{inner}}}") }
             | ";"                              { ";".to_owned() };
        End: () -> ";" | Implied;
        Value: String
            -> Call
             | "++" value:Value                 { format!("++{value}") };
        Call: String
            -> name:Name                        { name.to_owned() }
             | call:Call ~"--"                  { format!("{call}--") }
             | call:Call "(" ")"                { format!("{call}()") };
    }

    #[test]
    fn it_comes_only_where_the_next_token_cannot() {
        for (text, expected) in [
            ("a\nb", "a; b;"),
            ("a\n()", "a();"),
            ("{ a } b", "{a;} b;"),
            ("a /* \n */ b\u{2028}c // d", "a; b; c;"),
            ("a\n\n;\n", "a;"),
            ("return\na", "return ; a;"),
            ("return a--\n++b", "return a--; ++b;"),
        ] {
            assert_eq!(parse(text).unwrap(), expected, "{text:?}");
        }
        for (text, place) in [("a b", 2), ("a /* */ b", 8), ("for (a\n)", 7), ("a\n--", 2)] {
            assert_eq!(parse(text).unwrap_err().span().start, place, "{text:?}");
        }
    }

    #[test]
    fn a_line_end_that_a_tilde_forbids_is_named() {
        let message = r#"line 2, column 1: a line cannot end before name "a""#;
        assert_eq!(parse("throw\na").unwrap_err().to_string(), message);
        let recovered = parser().recover("throw\na\nb");
        assert_eq!(recovered.errors, [parse("throw\na").unwrap_err()]);
        assert_eq!(recovered.value.unwrap(), "throw a; b;");
    }

    #[test]
    fn a_stream_remembers_the_line_end_of_an_earlier_piece() {
        let mut stream = parser().stream();
        stream.push("a").unwrap();
        assert!(stream.is_complete());
        assert!(stream.push(" b").is_err());
        assert!(!stream.expected().contains(&"name"));
        stream.push("\n").unwrap();
        stream.push(" ").unwrap();
        assert!(stream.expected().contains(&"name") && !stream.expected().contains(&r#""--""#));
        stream.push("b").unwrap();
        assert_eq!(stream.finish().unwrap(), "a; b;");
    }
}

#[test]
fn an_implied_token_never_comes_twice_in_a_row() {
    clr1::grammar! { %implied End; Ends: usize -> ends:End* "a" { ends.len() }; }
    assert_eq!(parse("\na"), Ok(0));
    assert!(parse("\n").unwrap_err().is_incomplete());
}

#[test]
fn what_was_skipped_before_an_implied_token_stays_skipped() {
    clr1::grammar! {
        %skip r"\s+", r"/\*.*?\*/";
        %token Regex = r"/[^/]+/";
        %contextual Regex;
        %implied End;
        Regexes: Vec<&'input str> -> "a" End Regex*;
    }
    assert_eq!(parse("a\n/* b */ /c/").unwrap(), ["/c/"]);
}

#[test]
fn an_error_production_finds_the_line_end_after_invalid_text() {
    clr1::grammar! {
        %token Name = r"[a-z]+", End = "\n" after Name;
        Lines: Vec<bool> -> Line*;
        Line: bool -> Name "=" Name End { true } | error End { false };
    }
    assert_eq!(parser().recover("a = b $\nc = d\n").value.unwrap(), [false, true]);
}

#[test]
fn the_last_line_can_go_without_its_end() {
    clr1::grammar! {
        %token Name = r"[a-z]+", End = "\n" after Name;
        Names: Vec<&'input str> -> Name ** End End?;
    }
    assert_eq!([parse("a\nb").unwrap(), parse("a\r\nb\r\n").unwrap()], [["a", "b"]; 2]);
}

#[test]
fn a_token_can_still_be_called_after() {
    mod in_a_row {
        clr1::grammar! { %token Int = r"[0-9]+" after noon; Time: () -> Int after noon; }
    }
    mod beside_the_option {
        clr1::grammar! { %token A = "a" after B = "b" after after; S: () -> A after B; }
    }
    assert!(in_a_row::parse("1 after noon").is_ok());
    assert!(beside_the_option::parse("a after b").is_ok());
}

#[test]
fn an_error_production_ends_at_an_implied_token_once_for_each_mistake() {
    clr1::grammar! {
        %implied End before "}";
        Lines: String -> all:Line* { all.concat() };
        Line: &'static str -> "a" "b" End { "good " } | "{" Lines "}" { "" } | error End { "bad " };
    }
    for text in ["a b\n?\na b", "a b\n}\na b"] {
        let recovered = parser().recover(text);
        assert_eq!(
            (recovered.value.unwrap().as_str(), recovered.errors.len()),
            ("good bad good ", 1)
        );
    }
    assert_eq!(parser().recover("}").errors.len(), 1);
}
