//! `%indentation`.

clr1::grammar! {
    %skip r"[ \t]+", r"#[^\r\n]*", r"\\\r?\n";
    %token Name = r"[a-z]+" as "name", Text = r#"[^"{]+"#;
    %verbatim Text;
    %indentation Newline Indent Dedent except "(" ")", "{" "}";
    pub Lines: String -> lines:Line* { lines.join(" ") };
    Line: String
        -> Value Newline
         | head:Value ":" Newline Indent lines:Line+ Dedent {
            format!("{head}[{}]", lines.join(" "))
        };
    Value: String
        -> name:Name                            { name.to_owned() }
         | "(" all:Value ** "," ")"             { format!("({})", all.join(",")) }
         | '"' all:Part* '"'                    { all.concat() };
    Part: String -> text:Text { text.to_owned() } | "{" Value "}";
}

/// The tree, and the errors.
fn recover(text: &str) -> (String, Vec<String>) {
    let recovered = parser().recover(text);
    let errors = recovered.errors.iter().map(ToString::to_string).collect();
    (recovered.value.unwrap_or_default(), errors)
}

#[test]
fn blocks_follow_pythons_rules() {
    for (text, tree) in [
        ("", ""),
        ("\n  \n # a\n", ""),
        ("a:\n b:\n    c\nd", "a[b[c]] d"),
        ("a:\r\n b:\r  c\r\n\r\n", "a[b[c]]"),
        ("\u{feff}a:\n\n# b\n    # c\n  d\n  ", "a[d]"),
        ("a:\n  (b,\nc\n     ,d)\n  e", "a[(b,c,d) e]"),
        ("a \\\n   :\n b", "a[b]"),
        ("a:\n\tb:\n\t c\n\td\n   \x0ce", "a[b[c] d] e"),
        ("a:\n \"x\n\n   {\nb\n}\n\"\n c", "a[x\n\n   b\n c]"),
    ] {
        assert_eq!(parse(text).unwrap(), tree, "{text:?}");
    }
}

#[test]
fn errors_are_in_the_languages_words() {
    let mixed = "this line's indentation mixes tabs and spaces, so its depth depends on the width \
                 of a tab";
    for (text, line, message) in [
        ("a:\n    b\n  c", 3, "this line's indentation matches no outer block"),
        ("a:\n\tb\n        c", 3, mixed),
        ("a:\n  b:\n\tc", 3, mixed),
        ("a:\nb", 2, r#"expected indented block, found name "b""#),
        ("a\n b", 2, r#"expected name, "(", "\"" or end of input, found indented block"#),
        ("a:\n (b", 2, r#"expected "," or ")", found end of input"#),
    ] {
        let error = parse(text).unwrap_err();
        assert_eq!((error.line(), &*error.message().to_string()), (Some(line), message));
    }
    assert!(parse("a:\n").unwrap_err().is_incomplete());
}

#[test]
fn a_mistake_is_one_error_and_leaves_the_blocks_around_it() {
    for (text, tree) in [
        ("a:\n  b\n    c\n    d\n  e\nf", "a[b c d e] f"),
        ("a:\n    b\n   c\n    d\ne", "a[b c d] e"),
        ("a:\n  (b, c\n  d\ne:\n  f", "a[(b,c) d] e[f]"),
        ("a:\n  b)\n  c\nd", "a[b c] d"),
        ("a:\n  b:\n  c\n  d:\n    e\nf", "a[c d[e]] f"),
        ("  a\n  b\nc", "a b c"),
    ] {
        let (own, errors) = recover(text);
        assert_eq!((&*own, errors.len()), (tree, 1), "{text:?}: {errors:?}");
    }
}

#[test]
fn repair_neither_starts_nor_ends_a_block() {
    let mut random = crate::random::Random(1);
    let pieces = ["a", "a", ":", ":", "\n", "\n ", "\n  ", "\n    ", "(", ")", ",", "?", "\""];
    for _ in 0..500 {
        let text: String = (0..random.below(16)).map(|_| random.pick(&pieces)).collect();
        for steps in [0, 2_000] {
            for error in parser().max_repair_steps(steps).recover(&text).errors {
                assert!(!error.inserted().iter().any(|name| name.contains("block")), "{text:?}");
            }
        }
    }
}

#[test]
fn panic_mode_stays_in_step_with_the_blocks() {
    let recovered = parser().max_repair_steps(0).recover("a:\n b:\n  c ? )\n  d\n e\nf:\n g");
    assert_eq!((&*recovered.value.unwrap(), recovered.errors.len()), ("a[b[c d] e] f[g]", 1));
}

#[test]
fn completion_looks_through_the_tokens_that_the_margin_brings() {
    let after = |prefix| parser().expected_after(prefix).unwrap();
    assert_eq!(after("a:\n"), ["indented block"]);
    assert_eq!(after("a:\n  "), ["indented block", "name", r#""(""#, r#""\"""#]);
    let can_end = |prefix| after(prefix).contains(&"end of input");
    assert_eq!(
        ["a", "a:\n  b", "a:\n  b\n", "a:", "(a"].map(can_end),
        [true, true, true, false, false]
    );
}

#[test]
fn a_stream_goes_back_to_the_blocks_before_a_refused_piece() {
    let mut stream = parser().stream();
    stream.push("a:\n").unwrap();
    assert!(!stream.is_complete());
    assert!(stream.push(" b:\n  (:").is_err());
    for piece in ["  ", "  b\n", "    c"] {
        stream.push(piece).unwrap();
    }
    assert!(stream.is_complete());
    assert_eq!(stream.finish().unwrap(), "a[b c]");
}

#[test]
fn tokens_without_text_count_for_no_span() {
    clr1::grammar! {
        %indentation Newline Indent Dedent;
        %param spans: &mut Vec<std::ops::Range<usize>>;
        Line: () -> "a" Newline Block? { spans.push(span!()) };
        Block: () -> Indent Line+ Dedent { spans.push(span!()) };
    }
    let text = "a \n\n  a\n  a \n\n";
    let expected = [6..7, 10..11, 6..11, 0..11];
    let [mut parsed, mut recovered, mut streamed] = [vec![], vec![], vec![]];
    parse(text, &mut parsed).unwrap();
    assert!(parser(&mut recovered).recover(text).errors.is_empty());
    let mut stream = parser(&mut streamed).copying_stream();
    text.bytes().for_each(|byte| stream.feed([byte]).unwrap());
    stream.finish().unwrap();
    assert_eq!([parsed, recovered, streamed], [(); 3].map(|()| expected.to_vec()));
}

#[test]
fn deep_blocks_and_long_gaps_stay_linear() {
    clr1::grammar! {
        %indentation Newline Indent Dedent;
        %skip r" +", r"#.*";
        Depth: usize -> "a" Newline inner:(Indent Depth Dedent)? { inner.map_or(0, |own| own + 1) };
    }
    let mut text: String = (0..3_000).map(|depth| " ".repeat(depth) + "a\n").collect();
    text += &"# comment\n".repeat(100_000);
    assert_eq!(parse(&text), Ok(2_999));
}

#[test]
fn a_missing_block_costs_only_the_line_before_it() {
    macro_rules! recover {
        ($text:expr, $($sync:tt)*) => {{
            clr1::grammar! {
                %token Name = r"[a-z]+";
                %indentation Newline Indent Dedent;
                $($sync)*
                Lines: String -> lines:Line* { lines.concat() };
                Line: String
                    -> name:Name Newline { name.to_owned() }
                     | "if" name:Name ":" Newline Indent lines:Line+ Dedent {
                        format!("{name}[{}]", lines.concat())
                    };
            }
            let recovered = parser().recover($text);
            (recovered.value.unwrap(), recovered.errors.len())
        }};
    }
    let text = "z\nif a:\nb\nif c:\n  if d:\n  e\nf\n";
    assert_eq!(recover!(text,), ("zbc[e]f".to_owned(), 2));
    assert_eq!(recover!(text, %sync Newline;), ("zbc[e]f".to_owned(), 2));
}

#[test]
fn an_error_production_stays_in_its_block() {
    clr1::grammar! {
        %indentation Newline Indent Dedent;
        Lines: String -> lines:Line* { lines.concat() };
        Line: String
            -> "a" ";" Newline { "a".to_owned() }
             | error ";" Newline { "?".to_owned() }
             | "b" Newline Indent lines:Line+ Dedent { format!("[{}]", lines.concat()) };
    }
    assert_eq!(parser().recover("b\n a;\n a a;\na;").value.unwrap(), "[a?]a");
    assert_eq!(parser().recover("b\n a;\n a\na;").value.unwrap(), "[aa]a");
}
