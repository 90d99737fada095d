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

#[test]
fn spans_visitors_and_a_lossless_tree() {
    struct Spans(Vec<std::ops::Range<usize>>);
    impl trees::visit::Visit<'_> for Spans {
        fn visit_span(&mut self, span: &std::ops::Range<usize>) {
            self.0.push(span.clone());
        }
    }
    let (mut spans, mut skips) = (Spans(Vec::new()), Vec::new());
    let list = trees::parser().parse_with_skips("[a, # b\n (-)]", &mut skips).unwrap();
    trees::visit::visit_list(&mut spans, &list);
    assert_eq!((spans.0, &skips[0].span), (vec![1..2, 1..2, 1..2, 9..12, 9..12], &(4..7)));
    assert!(matches!(list.items[1].value, trees::Item::Pair(clr1::Spanned { value: 2, .. })));

    let tree = trees::syntax_tree("[(-)]# b\n?");
    let names: Vec<_> = tree.root().descendants().map(|node| node.kind().name()).collect();
    let expected = r#"List "[" Item Pair "(" Unit Nothing "-" ")" "]" Comment skipped error"#;
    assert_eq!(names.join(" "), expected);
    assert_eq!(tree.root().field(trees::syntax::Field::Items).unwrap().text(), "(-)");
}
