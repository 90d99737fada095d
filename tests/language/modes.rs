//! `%verbatim`.

clr1::grammar! {
    %skip r"\s+", r"#.*";
    %token Name = r"[a-z]+", Single = r"'[^']*'", Text = r#"[^"$\\\n]+"#, Escape = r"\\.";
    %verbatim Text Escape;
    Values: Vec<String> -> Value*;
    Value: String -> own:(Name | Single) { own.to_owned() } | '"' all:Part* '"' { all.concat() };
    Part: String -> own:(Text | Escape) { own.to_owned() } | "${" Value "}";
}

#[test]
fn nothing_is_skipped_in_a_mode() {
    assert_eq!(parse("\" # a\\n\" # b").unwrap(), [" # a\\n"]);
    let error = parse("\"a\n   b\"").unwrap_err();
    assert_eq!(error.span(), 2..3);
    assert_eq!(error.expected(), [r#""\"""#, "Text", "Escape", r#""${""#]);
}

#[test]
fn a_longer_token_from_outside_does_not_win_in_a_mode() {
    assert_eq!(parse(r#""it's" "'${a}'" 'b'"#).unwrap(), ["it's", "'a'", "'b'"]);
}

#[test]
fn a_mode_lasts_from_piece_to_piece() {
    let mut stream = parser().stream();
    for piece in [" \"", " a ", "${", " b ", "}", " ", "\" c"] {
        stream.push(piece).unwrap();
    }
    assert_eq!(stream.finish().unwrap(), [" a b ", "c"]);
    assert_eq!(parser().expected_after("\"a${ ").unwrap(), ["Name", "Single", r#""\"""#]);
}

#[test]
fn recovery_closes_a_string_at_its_lines_end() {
    let recovered = parser().recover("\"a b\nc \"d\"");
    let [error] = &recovered.errors[..] else { panic!("{:?}", recovered.errors) };
    assert_eq!(error.inserted(), [r#""\"""#]);
    assert_eq!(recovered.value.unwrap(), ["a b", "c", "d"]);
}

#[test]
fn a_repair_does_not_make_a_string_of_all_later_lines() {
    clr1::grammar! {
        %token Name = r"[a-z]+", Text = r"[^`]+";
        %verbatim Text;
        Names: Vec<&'input str> -> (Name "=" Value ";")*;
        Value: () -> Name | "`" Text* "`";
    }
    let recovered = parser().recover("a = \"b c d;\ne = f;\ng = = h;\ni = j;\n");
    assert_eq!(recovered.errors.last().unwrap().line(), Some(3));
    assert!(recovered.value.unwrap().ends_with(&["e", "g", "i"]));
}

#[test]
fn a_token_from_outside_is_named_in_an_error() {
    clr1::grammar! {
        %token Text = r"[^<]+";
        %verbatim Text;
        Page: () -> "<!a>"? "<a>" Text? "</a>";
    }
    assert_eq!(parse("<a><!a></a>").unwrap_err().found(), Some(r#""<!a>""#));
    let fed = parser().copying_stream().feed("<a><!a>").unwrap_err();
    assert_eq!(fed.found(), Some(r#""<!a>""#));
}
