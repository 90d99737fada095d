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
