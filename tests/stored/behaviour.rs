// What the samples of every format must do.

use clr1::{Action, ErrorKind};

#[derive(Clone, Copy)]
enum Token {
    Minus,
    Open,
    Close,
    Int(u8),
}

fn nested(_opener: &str, rest: &str) -> Option<usize> {
    Some(rest.find("*)")? + 2)
}

#[test]
fn scanner_spans_and_derived_types() {
    use script::{Script, Statement, Value};
    let mut spans = Vec::new();
    let parsed = script::parse("(* note *) show show + 7, \"é\";", &mut spans);
    let sum = Value::Sum(Value::Name("show").into(), Value::Byte(7).into());
    assert_eq!(parsed, Ok(Script(vec![Statement::Show(vec![sum, Value::Text("\"é\"")])])));
    assert_eq!(spans.pop(), Some(23..24));
    assert_eq!(script::parse_byte("300", &mut spans).unwrap_err().kind(), ErrorKind::Action);
    let deep = format!("show {}", "(".repeat(2_000));
    assert_eq!(script::parse(&deep, &mut spans).unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn recovery_and_streams() {
    use script::Statement::{Bad, Show};
    let mut spans = Vec::new();
    let recovered = script::parser(&mut spans).recover("{ 1 } show (a; show b + ;");
    let places: Vec<_> = recovered.errors.iter().map(|error| error.span().start).collect();
    assert_eq!(places, [2, 13, 24]);
    assert!(matches!(recovered.value.unwrap().0[..], [Bad(_), Show(_), Show(_)]));

    let mut stream = script::parser(&mut spans).stream();
    stream.push("show a").unwrap();
    assert_eq!(stream.expected(), [r#"",""#, r#"";""#, r#""+""#]);
}

#[test]
fn a_lexer_of_the_users() {
    use Token::{Close, Int, Minus, Open};
    assert_eq!(tokens::parse([Int(9), Minus, Open, Int(5), Minus, Int(2), Close]), Ok(6));
    assert_eq!(
        tokens::parse([Int(1), Minus, Int(2)]).unwrap_err().action_error(),
        Some(&"negative")
    );
    let recovered = tokens::predecessors_parser().recover([Int(2), Int(0), Int(4)]);
    assert_eq!(recovered.value, Some(vec![1, 3]));
    assert_eq!(tokens::parse([Open, Int(1)]).unwrap_err().expected(), [r#""-""#, r#"")""#]);
}

#[test]
fn displaced_rows_and_keywords() {
    use words::tables::{ACTION, GOTO, Nonterminal, Terminal};
    assert_eq!(words::parse("bale bal bam bal bam ku kur bal kur bal"), Ok(vec!["bale", "ku"]));
    assert_eq!(words::parse("x bal bal").unwrap_err().expected(), [r#""bam""#]);
    assert_eq!(GOTO.get(0, Nonterminal::Names), Some(1));
    assert_eq!(
        [Terminal::End, Terminal::Bal].map(|next| ACTION.get(1, next)),
        [Action::Accept, Action::Error]
    );
}
