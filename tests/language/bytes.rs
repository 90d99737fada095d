//! `%bytes`.

clr1::grammar! {
    %bytes;
    %token Word = r"\w+", High = r"[\x80-\xfe]+", Letter = r"(?u)\p{Greek}!", Pair = r"(?s)..";
    %contextual Pair;
    Items: Vec<&'input [u8]> -> b"\xff\0" Item* b';';
    Item: &'input [u8] -> Word | High | Letter | "é?" Pair;
}

#[test]
fn tokens_and_their_values_are_bytes() {
    let items = parse(b"\xff\0 a\xc3\xa9\n\xce\xbb! \xc3\xa9?\xff\xff;").unwrap();
    assert_eq!(items, [&b"a"[..], b"\xc3\xa9", b"\xce\xbb!", b"\xff\xff"]);
    assert_eq!(parse(b"\xef\xbb\xbf\xff\0;").unwrap_err().span(), 0..3);
}

#[test]
fn errors_escape_bytes_and_count_them() {
    let input = b"\xff\0\n\xc3\xa9 \xff;";
    let error = parse(input).unwrap_err();
    assert_eq!((error.line(), error.column(), error.span()), (Some(2), Some(4), 6..7));
    assert!(error.to_string().ends_with(r#""\xff""#), "{error}");
    assert!(error.render_bytes("data", input).contains("--> data:2:4"));
}

#[test]
fn recovery_completion_and_streams_take_bytes() {
    assert_eq!(parser().recover(b"\xff\0 a \x01 b;").value.unwrap(), [b"a", b"b"]);
    assert_eq!(parser().expected_after(b"").unwrap(), [r#"b"\xff\x00""#]);
    let mut stream = parser().stream();
    stream.push(b"\xff\0\x80").unwrap();
    stream.push(b"\x81;").unwrap();
    assert_eq!(stream.finish().unwrap(), [b"\x80", b"\x81"]);
}
