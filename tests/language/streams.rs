//! Completion, push parsers and rendered errors.

clr1::grammar! {
    %param log: &std::cell::RefCell<Vec<String>>;
    %token Name = r"\w+" as "name";
    Script: () -> | Script Command;
    Command: () -> "set" name:Name "=" value:Name ";" { log.borrow_mut().push(format!("{name}={value}")) };
}

#[test]
fn the_tokens_after_a_prefix_are_exact_and_run_no_actions() {
    let log = Default::default();
    assert_eq!(parser(&log).expected_after("set a = b;").unwrap(), ["\"set\"", "end of input"]);
    assert_eq!(parser(&log).expected_after("set a").unwrap(), ["\"=\""]);
    assert_eq!(parser(&log).expected_after("set =").unwrap_err().span(), 4..5);
    assert!(log.borrow().is_empty());
}

#[test]
fn actions_run_as_the_input_comes() {
    let log = Default::default();
    let mut stream = parser(&log).max_depth(6).stream();
    for round in 1..=1_000 {
        ["set", "a", "= b"].into_iter().for_each(|piece| stream.push(piece).unwrap());
        assert!(!stream.is_complete());
        stream.push(";\n").unwrap();
        assert_eq!(log.borrow().len(), round);
    }
    assert_eq!(
        stream.push(" ;").unwrap_err().to_string(),
        r#"line 1001, column 2: expected "set" or end of input, found ";""#
    );
    stream.push("set").unwrap();
    assert!(stream.finish().unwrap_err().is_incomplete());
}

#[test]
fn a_copying_stream_outlives_its_pieces() {
    let log = Default::default();
    let (mut stream, mut line) = (parser(&log).copying_stream(), String::new());
    for piece in ["set left", "= right", "; set a = b;"] {
        line.replace_range(.., piece);
        stream.push(&line).unwrap();
    }
    assert_eq!(stream.finish(), Ok(()));
    assert_eq!(*log.borrow(), ["left=right", "a=b"]);
}

fn excerpt(source: &str) -> Vec<String> {
    let rendered = parse(source, &Default::default()).unwrap_err().render("file", source);
    rendered.lines().skip(1).map(String::from).collect()
}

#[test]
fn the_underline_is_under_the_place() {
    assert_eq!(
        excerpt("set a = b;\r\n\tset 東京 大阪;\r\n"),
        [" --> file:2:9", "  |", "2 |     set 東京 大阪;", "  |              ^^^^"]
    );
    assert_eq!(excerpt("set a"), [" --> file:1:6", "  |", "1 | set a", "  |      ^"]);
    assert_eq!(excerpt("set \u{1b}[2J")[2], "1 | set \u{fffd}[2J");
    let lines = excerpt(&format!("{0}={0}", "set a = b; ".repeat(1_000)));
    assert!(lines[2].starts_with("1 | …") && lines[2].ends_with('…') && lines[2].len() < 120);
    assert_eq!(lines[2].chars().nth(lines[3].len() - 1), Some('='));
}

#[test]
fn a_long_list_is_short_in_the_message_only() {
    clr1::grammar! { S -> a | b | c | d | e | f | g | h | i | j; }
    let error = parse("").unwrap_err();
    assert_eq!(
        error.message().to_string(),
        r#"expected "a", "b", "c", "d", "e", "f" or 4 more, found end of input"#
    );
    assert_eq!(error.expected().len(), 10);
}

#[cfg(feature = "miette")]
#[test]
fn miette_gets_the_span() {
    let error = parse("set a b", &Default::default()).unwrap_err();
    let label = miette::Diagnostic::labels(&error).unwrap().next().unwrap();
    assert_eq!((label.offset(), label.len()), (6, 1));
}

#[test]
fn a_stream_can_be_kept_in_a_struct_and_sent() {
    clr1::grammar! { Count: usize -> { 0 } | count:Count word:r"\w+" { count + word.len() }; }
    struct Connection {
        stream: clr1::CopyingStream<__Parameters, usize>,
    }
    let mut connection = Connection { stream: parser().copying_stream() };
    connection.stream.push(&String::from("ab cde")).unwrap();
    assert_eq!(std::thread::spawn(|| connection.stream.finish()).join().unwrap(), Ok(5));
}
