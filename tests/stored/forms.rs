// What the samples of the token forms and of lookahead must do, from format 3 on.

use clr1::{Candidate, Verdict};

fn numbered(label: Candidate, latest: &mut u8) -> Verdict {
    *latest += 1;
    if label.text == format!("{latest}:") { Verdict::Take(0) } else { Verdict::Refuse("no".into()) }
}

fn is_unit(name: Candidate, units: &[String]) -> Verdict {
    if units.iter().any(|unit| unit == name.text) { Verdict::Take(0) } else { Verdict::Decline }
}

#[test]
fn a_stateful_scanner() {
    let text = "1: 1..2\nunit m\n#\n  2: (3. m\n\" a\")\nb!";
    let expected = "1-2 [3.m+ a] B";
    assert_eq!(forms::parse(text, &mut Vec::new()).unwrap(), expected);
    assert_eq!(forms::parse("2: 1", &mut Vec::new()).unwrap_err().message().to_string(), "no");

    let recovered = forms::parser(&mut Vec::new()).recover(&text.replace(')', ")?"));
    assert_eq!((recovered.errors.len(), &*recovered.value.unwrap()), (1, expected));
}

#[test]
fn bytes_in_pieces() {
    let mut stream = bytes::parser().copying_stream();
    for piece in b"\xff\0\x01\0\0\xfe".chunks(3) {
        stream.feed(piece).unwrap();
    }
    assert_eq!(stream.finish(), Ok(510));
}

#[test]
fn forks() {
    let text = "a: b = ((c)); d = ((e))!; f: g = h*;";
    assert_eq!(forks::parse(text).unwrap(), ["a[type c value e!]", "f[type h*]"]);
    let recovered = forks::parser().recover(&text.replace("e))", "e)"));
    assert_eq!((recovered.errors.len(), recovered.value), (1, forks::parse(text).ok()));
}
