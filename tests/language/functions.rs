//! `with` functions that give a verdict.

use clr1::{Candidate, ErrorKind, Verdict};

#[test]
fn each_verdict_has_its_effect() {
    fn judge(word: Candidate) -> Verdict {
        match word.text {
            "take" => Verdict::Take(2),
            "refuse" => Verdict::Refuse("not this word".into()),
            "wait" => Verdict::Unfinished,
            _ => Verdict::Decline,
        }
    }
    clr1::grammar! {
        %token Word = r"[a-z]+" with judge(), Letter = r"[a-z]";
        Tokens: Vec<&'input str> -> (Word | Letter)*;
    }
    assert_eq!(parse("take 1takes").unwrap(), ["take 1", "t", "a", "k", "e", "s"]);
    let refused = parse("a refuse").unwrap_err();
    assert_eq!(refused.to_string(), "line 1, column 3: not this word");
    assert_eq!((refused.kind(), refused.span()), (ErrorKind::Lexical, 2..8));
    assert!(parse("wait a").unwrap_err().is_incomplete());
    assert!(parse("take ").unwrap_err().is_incomplete());
    assert_eq!(parse("take é").unwrap_err().kind(), ErrorKind::Lexical);
}

mod state {
    use super::*;

    /// Labels must count up from 1.
    fn next(label: Candidate, latest: &mut u32) -> Verdict {
        *latest += 1;
        if label.text == latest.to_string() { Verdict::Take(0) } else { Verdict::Decline }
    }

    clr1::grammar! {
        %state latest: u32;
        %token Label = r"[0-9]+" with next(latest), Number = r"[0-9]+";
        Lines: Vec<usize> -> Line*;
        Line: usize -> Label ":" numbers:Number* ";" { numbers.len() };
    }

    #[test]
    fn a_change_lasts_only_if_the_match_is_taken() {
        assert_eq!(parse("1: 7 7 7; 2: 1;").unwrap(), [3, 1]);
    }

    #[test]
    fn recovery_puts_it_back() {
        let recovered = parser().recover("1 9; 2: 9 3:; 4: ?; 5: 9;");
        assert_eq!(recovered.errors.len(), 3);
        assert_eq!(recovered.value.unwrap(), [1, 1, 0, 0, 1]);
    }

    #[test]
    fn so_does_a_stream_that_refuses_a_piece() {
        let mut stream = parser().stream();
        stream.push("1:;").unwrap();
        assert!(stream.push("2:; 3::").is_err());
        stream.push("2:;").unwrap();
        assert_eq!(stream.finish().unwrap(), [0, 0]);
    }
}

mod parameters {
    use super::*;

    fn is_known(word: Candidate, known: &[String]) -> Verdict {
        if known.iter().any(|own| own == word.text) { Verdict::Take(0) } else { Verdict::Decline }
    }

    clr1::grammar! {
        %param known: &mut Vec<String>;
        %token Known = r"[a-z]+" with is_known(known), New = r"[a-z]+";
        Uses: usize -> { 0 } | Uses Definition | uses:Uses Known { uses + 1 };
        Definition: () -> "let" name:New { known.push(name.to_owned()) };
    }

    #[test]
    fn the_very_next_token_sees_what_an_action_did() {
        let text = "let a a let b b a";
        assert_eq!(parse(text, &mut Vec::new()), Ok(3));
        assert_eq!(parser(&mut Vec::new()).recover(&format!("? {text}")).value, Some(3));
        let mut known = Vec::new();
        let mut stream = parser(&mut known).stream();
        stream.push(text).unwrap();
        assert_eq!(stream.finish(), Ok(3));
    }

    #[test]
    fn the_tokens_before_a_refused_one_stay_taken() {
        let mut known = Vec::new();
        let mut stream = parser(&mut known).stream();
        assert!(stream.push("let a a b").is_err());
        assert_eq!(stream.finish(), Ok(1));
    }

    #[test]
    fn completion_sees_them_as_they_are() {
        assert!(parser(&mut vec!["a".to_owned()]).expected_after("a").is_ok());
        assert!(parser(&mut Vec::new()).expected_after("let a a").is_err());
    }
}
