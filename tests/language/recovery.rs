//! Going on after errors.

use std::ops::Range;

use clr1::{ErrorKind, ParseError};

fn messages(errors: &[ParseError]) -> Vec<String> {
    errors.iter().map(|error| error.message().to_string()).collect()
}

mod lists {
    clr1::grammar! {
        %token Int = r"[0-9]+" as "integer";
        // This would panic on any text but a real token's.
        Sum: u32
            -> digits:Int { digits.parse().unwrap() }
             | "(" all:Sum ** "," ")" { all.iter().sum() }
            | "let" Int "=" sum:Sum ";" { sum };
    }
}

#[test]
fn each_error_says_what_was_done() {
    let check = |input, value, expected: &[&str]| {
        let recovered = lists::parser().recover(input);
        assert_eq!(messages(&recovered.errors), expected, "{input}");
        assert_eq!(recovered.value, value, "{input}");
    };
    check("(1, 2)", Some(3), &[]);
    check("(1, (2, 3)", Some(6), &[r#"missing ")" at end of input"#]);
    check("(1,, 2)", Some(3), &[r#"unexpected ",", expected integer, "(" or "let""#]);
    check("(1; 2, 3)", Some(6), &[r#"unexpected ";" in place of ",""#]);
    check("(1 2 3, 4)", Some(8), &[r#"unexpected integer "2" in place of ",""#]);
    check("(1 (2) (3))", Some(6), &[r#"missing "," before "(""#, r#"missing "," before "(""#]);
    check("(1, 2 § , 3)", Some(6), &[r#"unexpected invalid text "§", expected "," or ")""#]);
}

#[test]
fn what_lacks_a_value_is_left_out() {
    let recovered = lists::parser().recover("(1, let 7 = ;, 2, )");
    assert_eq!(
        messages(&recovered.errors),
        [r#"missing integer before ";""#, r#"missing integer before ")""#]
    );
    assert_eq!(recovered.value, Some(3));
    assert_eq!(lists::parser().recover("").value, None);
}

#[test]
fn a_thousand_open_brackets_are_closed() {
    clr1::grammar! { S: usize -> "[" inner:S "]" { inner + 1 } | k { 0 }; }
    let input = "[".repeat(1_000);
    let recovered = parser().recover(&input);
    assert_eq!(
        (recovered.value, recovered.errors.len(), recovered.errors[0].inserted().len()),
        (Some(1_000), 1, 1_001)
    );
}

mod statements {
    use super::Range;

    #[derive(Debug, PartialEq)]
    pub enum Statement {
        Set,
        Block(Vec<Statement>),
        Bad(Range<usize>, usize),
    }

    clr1::grammar! {
        P: Vec<Statement> -> { Vec::new() } | mut all:P last:St { all.push(last); all };
        St: Statement -> id "=" V "." { Statement::Set } | "{" all:P "}" { Statement::Block(all) }
            | fault:error "." { Statement::Bad(span!(fault), fault.span().start) };
        V: () -> num | "(" V ")";
    }
}

#[test]
fn error_productions_put_errors_in_the_tree() {
    use statements::Statement::{Bad, Block, Set};
    let check = |input, value, places: &[usize]| {
        let recovered = statements::parser().recover(input);
        assert_eq!(
            recovered.errors.iter().map(|error| error.span().start).collect::<Vec<_>>(),
            places,
            "{input}"
        );
        assert_eq!(recovered.value, Some(value), "{input}");
    };
    check("id = num ) .", vec![Bad(0..10, 9)], &[9]);
    check("{ id = num .", vec![Block(vec![Set])], &[12]);
    check("} } }", vec![Block(vec![])], &[0, 4]);
    check("id = § . id = num .", vec![Bad(0..7, 5), Set], &[5]);
    assert_eq!(statements::parse("id = .").unwrap_err().expected(), [r#""num""#, r#""(""#]);
}

#[test]
fn panic_mode_resumes_at_sync_tokens() {
    clr1::grammar! { %sync ";"; S: Vec<&'input str> -> (r"[a-z]" "=" "1" ";")*; }
    let recovered = parser().max_repair_steps(0).recover("a = 1; b = = x = 1; c = 1 1; d = 1;");
    assert_eq!(
        recovered.errors.iter().map(|error| error.removed().unwrap()).collect::<Vec<_>>(),
        [11..19, 26..27]
    );
    assert_eq!(recovered.value.unwrap(), ["a", "c", "d"]);
}

#[test]
fn a_failed_action_is_one_more_error_and_none_runs_twice() {
    clr1::grammar! {
        %param seen: &mut Vec<&'input str>;
        All: Vec<u8> -> Byte ++ ",";
        Byte: u8 -> digits:r"[0-9]+" { seen.push(digits); digits.parse()? };
    }
    let mut seen = Vec::new();
    let recovered = parser(&mut seen).recover("300, 1, 2 3, 400, 4");
    let kinds: Vec<_> = recovered.errors.iter().map(ParseError::kind).collect();
    assert_eq!(
        (recovered.value.unwrap(), kinds),
        (vec![1, 2, 3, 4], vec![ErrorKind::Action, ErrorKind::Syntax, ErrorKind::Action])
    );
    assert_eq!(seen, ["300", "1", "2", "3", "400", "4"]);
}

#[test]
fn garbage_ends_with_or_without_a_cap() {
    let mut seed = 1u32;
    let mut next = || {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        ["(", ")", ",", "1 ", ";", "=", "§", "let "][seed as usize >> 29]
    };
    let garbage: String =
        std::iter::once("(").chain(std::iter::repeat_with(&mut next).take(20_000)).collect();
    let parser = lists::parser().max_repair_steps(20_000);
    assert_eq!(parser.max_errors(5).recover(&garbage).errors.len(), 5);
    let errors = parser.max_errors(usize::MAX).recover(&garbage).errors;
    assert!(
        errors.len() > 100
            && errors.is_sorted_by(|first, second| first.span().start < second.span().start)
    );
}

#[test]
fn a_constant_is_not_invented_where_any_value_would_do() {
    clr1::grammar! {
        %token Name = r"[a-z]+" as "name";
        %token Text = r"'[^']*'" as "string";
        All: Vec<Entry<'input>> -> "{" Entry ** "," "}";
        Entry -> Name "=" Value;
        Value -> "true" | "false" | Text;
    }
    for (input, expected) in [
        ("{a = true, b = }", &[r#"missing string before "}""#][..]),
        ("{a = true, b = c}", &[r#"unexpected name "c" in place of string"#]),
        ("{a = true, b =", &[r#"missing string and "}" at end of input"#]),
        ("{a = true, b = 'c}", &[r#"unfinished token "'c}""#]),
    ] {
        let recovered = parser().recover(input);
        assert_eq!(messages(&recovered.errors), expected, "{input}");
        assert_eq!(recovered.value.unwrap(), [Entry("a", Value::True)], "{input}");
    }
}

#[test]
fn inserting_a_token_that_nothing_reads_loses_nothing() {
    clr1::grammar! {
        %skip " ";
        %token End = r"\r?\n";
        pub Separated: Vec<&'input str> -> Line ++ End;
        pub Ended: Vec<&'input str> -> EndedLine*;
        EndedLine: &'input str -> line:Line End+ { line };
        Line: &'input str -> key:r"[a-z]" "=" r"[0-9]" { key };
    }
    for recovered in
        [separated_parser().recover("a=1 b=2\nc="), ended_parser().recover("a=1 b=2\n\nc=3")]
    {
        assert_eq!((recovered.value.unwrap(), recovered.errors.len()), (vec!["a", "b", "c"], 2));
    }
}

#[test]
fn a_failed_inlined_action_costs_one_element() {
    clr1::grammar! {
        All: Vec<u8> -> Byte ** ",";
        #[inline]
        Byte: u8 -> digits:r"[0-9]+" { digits.parse()? };
    }
    for input in ["999, 1, 2", "1, 999, 2", "1, 2, 999", "1 999 2"] {
        assert_eq!(parser().recover(input).value.unwrap(), [1, 2], "{input}");
    }
}

#[test]
fn panic_mode_leaves_an_unclosed_bracket() {
    clr1::grammar! {
        %sync ";";
        All: Vec<&'input str> -> (Term ";")*;
        Term: &'input str -> r"[0-9]" | "(" Term ")";
    }
    let recovered = parser().max_repair_steps(0).recover("1; (2; 3; 4;");
    assert_eq!((recovered.value.unwrap(), recovered.errors.len()), (vec!["1", "3", "4"], 1));
}

#[test]
fn an_error_node_knows_that_the_lexer_failed() {
    clr1::grammar! {
        %extern char { ";" = ';' }
        Line: Option<ErrorKind> -> ";" { None } | fault:error ";" { Some(fault.kind()) };
    }
    assert_eq!(parser().recover([Err("bad"), Ok(';')]).value, Some(Some(ErrorKind::Lexical)));
}

#[test]
fn panic_mode_sees_a_sync_token_that_is_contextual() {
    clr1::grammar! {
        %token Name = r"[a-z]+";
        %token Int = r"[0-9]+";
        %contextual "\n";
        %sync "\n";
        %left "+" "-";
        %left "*" "/";
        File: Vec<&'input str> -> Line*;
        Line: &'input str -> key:Name "=" E "\n" { key };
        E: () -> Int | Name | E ("+" | "-" | "*" | "/") E | "(" E ")" | "[" E ** "," "]";
    }
    for (parser, keys) in
        [(parser(), &["a", "c", "d", "e"][..]), (parser().max_repair_steps(0), &["a", "c", "e"])]
    {
        let recovered = parser.recover("a = 1\n<<<<<<< HEAD\nc = 3\nd = = 4\ne = 5\n");
        let lines: Vec<_> = recovered.errors.iter().map(|error| error.line().unwrap()).collect();
        assert_eq!((&recovered.value.unwrap()[..], lines), (keys, vec![2, 4]));
    }
}

#[test]
fn a_with_function_runs_once_for_each_match_except_in_recovery() {
    use std::cell::RefCell;

    thread_local!(static SEEN: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) });
    fn note(matched: &str, _rest: &str) -> Option<usize> {
        SEEN.with_borrow_mut(|seen| seen.push(matched.to_owned()));
        Some(0)
    }
    clr1::grammar! { %skip r"\s+", r"#[0-9]" with note; S: () -> (a b)*; }
    parse("a #1 b #2").unwrap();
    parser().stream().push("a #3 b #4").unwrap();
    assert_eq!(SEEN.take(), ["#1", "#2", "#3", "#4"]);
    assert_eq!(parser().recover("a #1 b a a #2 b #3 a b").errors.len(), 1);
    assert!(
        ["#1", "#2", "#3"]
            .iter()
            .all(|comment| SEEN.with_borrow(|seen| seen.iter().any(|own| own == comment)))
    );
}

#[test]
fn a_repair_makes_no_code_of_a_comment_before_the_error() {
    clr1::grammar! {
        %skip r"\s+", r"#[^\n]*";
        %token Name = r"[a-z]+";
        %token Text = r#"[^"\n]+"#;
        %contextual Text;
        Settings: Vec<(&'input str, Option<&'input str>)> -> (Name "=" "\"" Text? "\"" ";")*;
    }
    let recovered = parser().recover("z = \"1\"; a = # \"; b = \"old\";\n");
    assert_eq!(recovered.errors.len(), 1);
    assert_eq!(recovered.value.unwrap(), [("z", Some("1")), ("a", None)]);
}

#[test]
fn errors_of_a_lexer_count_towards_the_limit() {
    clr1::grammar! {
        %extern char { "a" = 'a' }
        Count: usize -> all:"a"* { all.len() };
    }
    let tokens = [Ok('a'), Err("x"), Err("y"), Err("z"), Ok('a')];
    for (limit, value) in [(1, None), (2, None), (3, Some(2))] {
        let recovered = parser().max_errors(limit).recover(tokens);
        assert_eq!((recovered.value, recovered.errors.len()), (value, limit));
    }
}

#[test]
fn the_span_of_a_kept_symbol_leaves_out_what_was_dropped_after_it() {
    clr1::grammar! {
        %token Name = r"[a-z]+";
        %token Int = r"[0-9]+";
        pub Bare: [core::ops::Range<usize>; 2]
            -> "let" name:Name value:("=" "(" Int ")")? {
                assert!(value.is_none());
                [span!(name), span!()]
            };
        pub Closed: [core::ops::Range<usize>; 2]
            -> "let" name:Name value:("=" "(" Int ")")? ";" {
                assert!(value.is_none());
                [span!(name), span!()]
            };
    }
    assert_eq!(bare_parser().recover("let x = ( )").value, Some([4..5, 0..5]));
    assert_eq!(closed_parser().recover("let x = ( );").value, Some([4..5, 0..12]));
}
