//! Streams whose input is cut anywhere.

use std::cell::RefCell;

clr1::grammar! {
    %param seen: &RefCell<Vec<String>>;
    %skip r"\s+", r"(?s)/\*.*?\*/";
    Words: () -> Word*;
    Word: () -> word:(r"\w+" | r"'[^']*'" | r"<|<<") { seen.borrow_mut().push(word.to_owned()) };
}

#[test]
fn a_token_is_taken_as_soon_as_nothing_could_change_it() {
    let seen = RefCell::default();
    let mut stream = parser(&seen).copying_stream();
    for (piece, count) in [("a", 0), ("b", 0), (" ", 1), ("'c", 1), ("'", 2), ("<", 2), ("<", 3)] {
        stream.feed(piece).unwrap();
        assert_eq!(seen.borrow().len(), count, "{piece}");
    }
    stream.feed(b"\xc3").unwrap();
    assert!(!stream.is_complete());
    stream.feed(b"\xa9").unwrap();
    assert!(stream.is_complete());
    stream.push("d").unwrap();
    stream.finish().unwrap();
    assert_eq!(seen.take(), ["ab", "'c'", "<<", "é", "d"]);
}

#[test]
fn bytes_that_are_not_text_are_an_error_and_the_stream_goes_on() {
    let seen = RefCell::default();
    let mut stream = parser(&seen).copying_stream();
    let error = stream.feed(b"a\n \xff b").unwrap_err();
    assert_eq!(error.to_string(), r#"line 2, column 2: the bytes "\xff" are not UTF-8"#);
    stream.feed(b"c \xc3").unwrap();
    assert_eq!(stream.finish().unwrap_err().kind(), clr1::ErrorKind::Lexical);
    assert_eq!(seen.take(), ["a", "c"]);
}

/// It would take hours if each piece were scanned from its token's start.
#[test]
fn a_long_token_in_small_pieces_stays_linear() {
    let seen = RefCell::default();
    let mut stream = parser(&seen).copying_stream();
    let long = "é".repeat(100_000);
    for piece in format!("{long} /*{long}*/ '{long}'").as_bytes().chunks(3) {
        stream.feed(piece).unwrap();
    }
    stream.finish().unwrap();
    assert_eq!(seen.take(), [long.clone(), format!("'{long}'")]);
}

#[test]
fn so_does_one_with_a_look_ahead() {
    clr1::grammar! { Length: usize -> name:r"[a-z]+(?=:)" ":" { name.len() }; }
    let mut stream = parser().copying_stream();
    (0..100_000).for_each(|_| stream.feed("ab").unwrap());
    stream.feed(":").unwrap();
    assert_eq!(stream.finish(), Ok(200_000));
}

#[test]
fn a_line_starts_after_a_byte_order_mark() {
    clr1::grammar! { Header: () -> r"^#[a-z]+"; }
    let mut stream = parser().copying_stream();
    "\u{feff}#a".bytes().for_each(|byte| stream.feed([byte]).unwrap());
    assert_eq!(stream.finish(), Ok(()));
}

#[test]
fn a_failed_action_and_a_refused_token_come_in_their_order() {
    clr1::grammar! { Byte: u8 -> digits:r"[0-9]+" ";" { digits.parse()? }; }
    let mut stream = parser().copying_stream();
    assert_eq!(stream.feed("300;;").unwrap_err().kind(), clr1::ErrorKind::Action);
    assert_eq!(stream.feed("").unwrap_err().span(), 4..5);
}

#[test]
fn a_function_can_wait_for_what_it_decides_by() {
    use clr1::{Candidate, Verdict};

    fn is_called(name: Candidate) -> Verdict {
        match name.rest.trim_start().chars().next() {
            Some('(') => Verdict::Take(0),
            None if name.is_cut => Verdict::Unfinished,
            _ => Verdict::Decline,
        }
    }
    clr1::grammar! {
        %token Function = r"[a-z]+" with is_called(), Name = r"[a-z]+";
        IsCall: bool -> Function "(" ")" { true } | Name { false };
    }
    for (text, is_call) in [("f  ()", true), ("f  ", false)] {
        let mut stream = parser().copying_stream();
        text.bytes().for_each(|byte| stream.feed([byte]).unwrap());
        assert_eq!(stream.finish(), Ok(is_call));
    }
}
