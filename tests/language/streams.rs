//! Completion, push parsers and rendered errors.

clr1::grammar! {
    %param log: &std::cell::RefCell<Vec<String>>;
    %token Name = r"\w+" as "name";
    Script: () -> | Script Command;
    Command: ()
        -> "set" name:Name "=" value:Name ";" { log.borrow_mut().push(format!("{name}={value}")) };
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
    assert!(!error.to_string().contains(label.label().unwrap()));

    // It would draw nothing for the empty span at the end.
    let error = parse("set é\n", &Default::default()).unwrap_err();
    let label = miette::Diagnostic::labels(&error).unwrap().next().unwrap();
    assert_eq!((label.offset(), label.len()), (4, 2));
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

#[test]
fn the_error_of_an_action_does_not_come_back_from_a_later_piece() {
    clr1::grammar! {
        All: () -> | All Item;
        Item: () -> Word | Bang | "ok";
        Word: () -> "w" "x"? { Err("word")?; };
        Bang: () -> "!" { Err("bang")?; };
    }
    let mut stream = parser().stream();
    let results = ["w", "!", "ok ok", "ok"]
        .map(|piece| stream.push(piece).err().map(|error| error.to_string()));
    assert_eq!(
        results,
        [None, Some("word".to_owned()), None, None]
            .map(|message| message.map(|own| format!("line 1, column 1: {own}")))
    );
}

/// Against a stream that gets only the pieces which are taken, and against `recover` on their text.
#[test]
fn a_refused_piece_leaves_no_trace() {
    clr1::grammar! {
        %algorithm lalr;
        %param log: &std::cell::RefCell<Vec<std::ops::Range<usize>>>;
        %max_depth 9;
        %contextual "\n";
        All: () -> | All Chain "\n";
        Chain: () -> Term | Term Chain { log.borrow_mut().push(span!()) };
        Term: ()
            -> "(" Chain ")" { log.borrow_mut().push(span!()) }
             | "a"
             | "!" "?"? { Err("bang")? };
    }
    let (mut random, mut counts) = (crate::random::Random(3), [0; 3]);
    for _ in 0..200 {
        let logs: [std::cell::RefCell<Vec<_>>; 3] = Default::default();
        let [mut all, mut taken] = [0, 1].map(|index| parser(&logs[index]).copying_stream());
        let mut text = String::new();
        for _ in 0..12 {
            let words = ["a ", "a ", "( ", ") ", "! ", "\n", "\n", "§"];
            let piece: String = (0..random.below(4)).map(|_| random.pick(&words)).collect();
            let result = all.push(&piece);
            let kind = result.as_ref().err().map(clr1::ParseError::kind);
            if matches!(kind, None | Some(clr1::ErrorKind::Action)) {
                assert_eq!(taken.push(&piece), result);
                text += &piece;
                if let Err(error) = &result {
                    assert_eq!(*error, error.clone().locate(&text), "{text:?}");
                }
            }
            assert_eq!((all.expected(), &logs[0]), (taken.expected(), &logs[1]), "{text:?}");
            counts[kind.map_or(0, |kind| 1 + usize::from(kind == clr1::ErrorKind::Action))] += 1;
        }
        let is_complete = all.is_complete();
        assert_eq!(all.finish(), taken.finish());
        if is_complete {
            drop(parser(&logs[2]).recover(&text));
            assert_eq!(logs[0], logs[2], "{text:?}");
        }
    }
    assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
}
