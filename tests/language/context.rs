//! `%contextual`, `with` and `%ignore_case`.

macro_rules! under_each_algorithm {
    ($($algorithm:ident)*) => {$(
        mod $algorithm {
            #[test]
            fn a_shift_operator_closes_two_lists() {
                clr1::grammar! {
                    %algorithm $algorithm;
                    %token Name = r"[a-z]+";
                    %contextual ">>";
                    S: (usize, usize)
                        -> depth:Type Name "=" terms:Name ++ ">>" { (depth, terms.len()) };
                    Type: usize -> Name { 0 } | Name "<" inner:Type ">" { inner + 1 };
                }
                assert_eq!(parse("list<list<list<int>>> x = a >> b >> c"), Ok((3, 3)));
                assert_eq!(parse("int x = a > > b").unwrap_err().span(), 10..11);
            }

            /// Where states are merged, `Word -> Name` is reduced on "end" in both places.
            #[test]
            fn a_soft_keyword_depends_on_exact_lookaheads() {
                clr1::grammar! {
                    %algorithm $algorithm;
                    %token Name = r"[a-z]+";
                    %contextual "end";
                    S -> "(" Word "end" => Keyword | "[" Word Name => Plain;
                    Word -> Name | Name "!" => Loud;
                }
                assert_eq!(parse("( end end"), Ok(S::Keyword(Word::Name("end"))));
                assert_eq!(parse("[ a end"), Ok(S::Plain(Word::Name("a"), "end")));
                assert!(parse("( a ending").is_err());
            }

            /// Asking about each "end" could unwind the whole stack.
            #[test]
            fn right_recursion_stays_linear() {
                clr1::grammar! {
                    %algorithm $algorithm;
                    %token Name = r"[a-z]+";
                    %contextual "end";
                    S: usize -> "(" Chain "end" | "[" Chain;
                    Chain: usize -> Name { 1 } | Name rest:Chain { rest + 1 };
                }
                assert_eq!(parse(&format!("[{}", "end ".repeat(60_000))), Ok(60_000));
                assert_eq!(parse(&format!("({}end", "a ".repeat(100))), Ok(100));
            }

            #[test]
            fn text_in_strings_stays_linear_and_is_repaired() {
                clr1::grammar! {
                    %algorithm $algorithm;
                    %skip r"\s+", r"//.*";
                    %token Name = r"[a-z]+";
                    %token Text = r#"[^"{]+"#;
                    %contextual Text;
                    Terms: Vec<String> -> Term*;
                    Term: String
                        -> name:Name { name.to_uppercase() }
                         | "if" { "?".into() }
                         | '"' parts:Part* '"' { parts.concat() };
                    Part: String -> text:Text { text.into() } | "{" term:Term "}" { term };
                }
                let terms = parse(r#"a "if" "x" " // {b} " if"#).unwrap();
                assert_eq!(terms, ["A", "if", "x", " // B ", "?"]);
                assert_eq!(parse(&"a ".repeat(100_000)).unwrap().len(), 100_000);
                let long = format!("\"{}\"", "//{a}".repeat(50_000));
                assert_eq!(parse(&long).unwrap()[0].len(), 150_000);
                let recovered = parser().recover(r#""a {b} c"#);
                assert_eq!(recovered.value.unwrap(), ["a B c"]);
                assert_eq!(recovered.errors[0].inserted(), [r#""\"""#]);
            }
        }
    )*};
}

under_each_algorithm!(canonical ielr lalr);

#[test]
fn a_function_extends_a_match() {
    fn nested(_: &str, rest: &str) -> Option<usize> {
        let mut depth = 1;
        let closer = rest.bytes().position(|byte| {
            depth += i32::from(byte == b'(') - i32::from(byte == b')');
            depth == 0
        });
        Some(closer? + 1)
    }
    fn counted(matched: &str, _: &str) -> Option<usize> {
        matched.trim_end_matches(':').parse().ok()
    }
    clr1::grammar! {
        %skip " ", "(" with nested;
        %token Counted = r"[0-9]+:" with counted;
        S: Vec<&str> -> Counted*;
    }
    assert_eq!(parse("2:a( (a (b)) 0: 2:é").unwrap(), ["2:a(", "0:", "2:é"]);
    assert!(parse("(a (b)").unwrap_err().is_incomplete());
    for input in ["5:abc", "1:é", "18446744073709551615:"] {
        assert!(
            parse(input).unwrap_err().to_string().contains("`with` function gave the length"),
            "{input}"
        );
    }
    assert_eq!(parser().recover(&"( ".repeat(20_000)).errors.len(), 1);
}

#[test]
fn literals_can_ignore_case() {
    clr1::grammar! {
        %ignore_case;
        Kinds: String -> all:Kind* { all.concat() };
        Kind: &'static str
            -> "select" { "S" }
             | "key" "SELECT" { "K" }
             | "current_timestamp" { "T" }
             | "über" { "U" }
             | r"\w+" { "w" };
    }
    assert_eq!(
        parse("Select KEY select selects CURRENT_TimeStamp ÜBER \u{212a}ey").unwrap(),
        "SKwTUw"
    );
}

#[test]
fn a_skip_stops_before_a_line_end_that_can_come() {
    macro_rules! statements {
        ($($name:ident: $($skip:literal)*;)*) => {$(
            mod $name {
                clr1::grammar! {
                    %token Name = r"[a-z]+";
                    $(%skip $skip;)*
                    %contextual "\n";
                    File: usize -> all:Statement* { all.len() };
                    Statement: () -> Name+ "\n" | "(" Name* ")";
                }
            }
            for text in ["a\nb\n", "a \nb\n", "a\r\nb\t\r\n", " \n a \n\n (b \n c) \n"] {
                assert_eq!($name::parse(text), Ok(2), "{text:?} in {}", stringify!($name));
            }
        )*};
    }
    statements! {
        default:;
        run: r"\s+" r"#.*";
        choices: r"(\s|#.*)+";
        nested: r"(?:[ \t]+|[\r\n]|#.*)+";
    }
    assert_eq!(
        [run::parse, choices::parse, nested::parse].map(|parse| parse("a # b\nc\n")),
        [Ok(2), Ok(2), Ok(2)]
    );
}

#[test]
fn a_blank_that_is_a_token_is_not_skipped_by_default() {
    mod default {
        clr1::grammar! { %contextual " "; S -> "a" " " "b" "c"; }
    }
    mod declared {
        clr1::grammar! { %skip " "; %contextual " "; S -> "a" " " "b" "c"; }
    }
    assert!(default::parse("a b\tc").is_ok() && declared::parse("a b c").is_ok());
    assert_eq!(default::parse("a b c").unwrap_err().found(), Some(r#"" ""#));
}

#[test]
fn errors_name_a_contextual_token_as_they_do_a_plain_one() {
    mod plain {
        clr1::grammar! {
            %token Key = r"[a-z]+";
            %token Int = r"[0-9]+";
            S: () -> (Key ("=" | "<<=") Int ";")*;
        }
    }
    mod contextual {
        clr1::grammar! {
            %token Key = r"[a-z]+"; %token Int = r"[0-9]+"; S: () -> (Key ("=" | "<<=") Int ";")*;
            %contextual Key "<<=";
        }
    }
    for text in ["a = hello;", "a = <<= 1;", "a <<", "a << 1;", "a = §§b;", "a b = 1; c = d;"] {
        assert_eq!(contextual::parse(text), plain::parse(text));
        assert_eq!(contextual::parser().recover(text), plain::parser().recover(text));
    }
}

#[test]
fn stray_text_is_not_taken_for_the_inside_of_a_string() {
    clr1::grammar! { %token Text = r"[^']+"; %contextual Text; S: () -> ("a" | "'" Text "'")*; }
    assert_eq!(parse("a §§ a 'b'").unwrap_err().span(), 2..6);
}
