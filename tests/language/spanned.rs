//! Spans in derived types, and what `_:` leaves out of them.

use clr1::Spanned;

fn at<T>(value: T, span: std::ops::Range<usize>) -> Spanned<T> {
    Spanned { value, span }
}

#[test]
fn only_marked_symbols_get_spans() {
    clr1::grammar! {
        #[spanned]
        %token Name = r"[a-z]+";
        %token Digits = r"[0-9]+";

        Call -> Name "(" Name ** "," ")" Size? Digits;
        #[spanned]
        Size: u8 -> "[" digits:Digits "]" { digits.parse()? };
    }
    let expected =
        Call(at("f", 1..2), vec![at("a", 3..4), at("bc", 6..8)], Some(at(7, 10..13)), "9");
    let text = " f(a, bc) [7] 9";
    assert_eq!(parse(text).as_ref(), Ok(&expected));
    assert_eq!(parser().recover(text).value.as_ref(), Some(&expected));
    let mut stream = parser().stream();
    stream.push(&text[..5]).unwrap();
    stream.push(&text[5..]).unwrap();
    assert_eq!(stream.finish(), Ok(expected));
}

#[test]
fn the_declaration_also_reaches_literals_groups_and_inlined_rules() {
    clr1::grammar! {
        %spanned;
        %token Name = r"[a-z]+";

        Let -> word:"let" is_mutable:"mut"? pairs:(Name "=" Name)* sign:("+" | "-") Nothing Bang;
        Nothing -> ;
        #[inline]
        Bang -> "!" "!";
    }
    let expected = Let {
        word: at((), 0..3),
        is_mutable: Some(at((), 4..7)),
        pairs: vec![(at("a", 8..9), at("b", 10..11))],
        sign: at(PlusOrMinus::Minus, 12..13),
        nothing: at(Nothing, 13..13),
        bang: at(Bang, 15..18),
    };
    assert_eq!(parse("let mut a=b -  ! ! "), Ok(expected));
}

#[test]
fn a_group_whose_choices_differ_is_spanned_as_a_whole() {
    clr1::grammar! {
        #[spanned]
        %token Name = r"[a-z]+";
        Row -> ("<" Name+ ">" | r"[0-9]"+ ".")*;
    }
    assert_eq!(
        parse("<a b> 12."),
        Ok(Row(vec![at(vec!["a", "b"], 0..5), at(vec!["1", "2"], 6..9)]))
    );
}

/// With a rule of its own for either use, the two lists would conflict.
#[test]
fn an_action_shares_a_list_with_a_field() {
    clr1::grammar! {
        %spanned;
        %token Name = r"[a-z]+";

        Either -> Held | Joined;
        Held -> (Name Name?) ++ "," "!";
        Joined: String -> pairs:(Name Name?) ++ "," "?" {
            pairs.iter().flat_map(|&(one, other)| [one, other.unwrap_or("-")]).collect()
        };
    }
    assert_eq!(parse("a b, c ?"), Ok(Either::Joined(at("abc-".to_owned(), 0..8))));
    let held = Held(vec![(at("a", 0..1), None), (at("b", 3..4), Some(at("c", 5..6)))]);
    assert_eq!(parse("a, b c!"), Ok(Either::Held(at(held, 0..7))));
}

#[test]
fn spans_pass_through_the_tail_of_a_long_alternative() {
    clr1::grammar! {
        %spanned;
        Flags -> a? b? c? d? e? f? g? h? last:r"[0-9]";
    }
    let flags = parse("b  g 7").unwrap();
    assert_eq!([flags.a, flags.b, flags.g], [None, Some(at((), 0..1)), Some(at((), 3..4))]);
    assert_eq!(flags.last, at("7", 5..6));
}

#[test]
fn the_tokens_of_a_lexer_have_its_spans() {
    clr1::grammar! {
        %extern char { #[spanned] "a" = 'a', "b" = 'b' }
        Pair -> first:"a" second:"b";
    }
    assert_eq!(
        parse([(10, 'a', 12), (14, 'b', 15)]),
        Ok(Pair { first: at((), 10..12), second: () })
    );
}

#[test]
fn a_tree_with_spans_drops_at_any_depth() {
    clr1::grammar! {
        #[spanned]
        E -> E "+" n => Add | n | "[" E* "]" => List | "(" (E "," E)? ")" => Pair;
    }
    let tree = parse(&("n".to_owned() + &" + n".repeat(300_000))).unwrap();
    assert!(matches!(&tree, E::Add(left) if left.span == (0..1_199_997)));
    let deep = parser().max_depth(usize::MAX);
    assert!(deep.parse(&("[".repeat(100_000) + &"]".repeat(100_000))).is_ok());
    let pairs = "(n,".repeat(100_000) + "n" + &")".repeat(100_000);
    assert!(parser().max_depth(usize::MAX).parse(&pairs).is_ok());
}

#[cfg(feature = "serde")]
#[test]
fn spans_and_boxes_go_through_serde() {
    clr1::grammar! {
        %spanned;
        %derive Debug, PartialEq, serde::Serialize, serde::Deserialize;
        Term -> r"[a-z]" => Name | "-" Term => Minus;
    }
    let term = parse("-x").unwrap();
    let json = serde_json::to_string(&term).unwrap();
    let span = r#""span":{"start":1,"end":2}"#;
    assert_eq!(
        json,
        format!(r#"{{"Minus":{{"value":{{"Name":{{"value":"x",{span}}}}},{span}}}}}"#)
    );
    assert_eq!(serde_json::from_str::<Term<'_>>(&json).unwrap(), term);
}

#[test]
fn an_underscore_leaves_a_value_out() {
    clr1::grammar! {
        %token Name = r"[a-z]+";
        %token Tag = r"#[a-z]+";

        pub List -> "[" items:Name ++ "," _:","? "]" _:End?;
        End: () -> ";";
        pub Pairs -> (Name _:Tag? "=" Name)+;
        pub Last: &'input str -> _:Tag Name | "(" _:Name ")";
    }
    assert_eq!(parse_list("[a,]"), Ok(List { items: vec!["a"] }));
    assert_eq!(parse_pairs("a #t = b c = d"), Ok(Pairs(vec![("a", "b"), ("c", "d")])));
    assert_eq!(parse_last("#t a"), Ok("a"));
    // The only value that there is passes on all the same.
    assert_eq!(parse_last("(b)"), Ok("b"));
}
