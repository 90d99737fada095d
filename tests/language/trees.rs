//! Lossless trees through `%tree`.

use clr1::ErrorKind;
use syntax::{Field, Kind};

clr1::grammar! {
    %tree;
    %param log: &mut Vec<u32>;
    %skip r"\s+", Comment = r"#[^\n]*";
    %token Name = r"[a-z]+", Digits = r"[0-9]+";
    %sync ";";

    pub Block: () -> body:Statement*;
    Statement: () -> Modifiers target:Name "=" value:Sum ";" | "{" Block "}";
    Modifiers: () -> "pub"?;
    pub Sum: u32 -> left:Sum sign:Sign right:Term { left + right * sign } | Term;
    #[inline]
    Sign: u32 -> "+" { 1 };
    Term: u32
        -> digits:Digits { log.push(1); digits.parse()? }
         | "(" all:Commas<Sum> ")" { all.len().try_into()? };
    Commas<T>: Vec<T> -> elements:T ** "," { elements };
}

fn lines(tree: &impl std::fmt::Debug) -> Vec<String> {
    format!("{tree:?}").lines().map(str::to_owned).collect()
}

#[test]
fn it_has_the_rules_as_written_and_skips_lie_between_nodes() {
    let tree = syntax_tree(" x = 1 + (2); # one\ny = 99999999999;\n");
    assert!(tree.errors().is_empty());
    let expected = r##"Block 0..37
  skipped 0..1 " "
  body: Statement 1..13
    Modifiers 1..1
    target: Name 1..2 "x"
    skipped 2..3 " "
    "=" 3..4 "="
    skipped 4..5 " "
    value: Sum 5..12
      left: Sum 5..6
        Term 5..6
          digits: Digits 5..6 "1"
      skipped 6..7 " "
      sign: Sign 7..8
        "+" 7..8 "+"
      skipped 8..9 " "
      right: Term 9..12
        "(" 9..10 "("
        all: Commas 10..11
          elements: Sum 10..11
            Term 10..11
              digits: Digits 10..11 "2"
        ")" 11..12 ")"
    ";" 12..13 ";"
  skipped 13..14 " "
  Comment 14..19 "# one"
  skipped 19..20 "\n"
  body: Statement 20..36"##;
    assert_eq!(lines(&tree)[..28].join("\n"), expected);
}

#[test]
fn wrappers_can_be_left_out() {
    let tree = sum_lossless_parser().without_wrappers().syntax_tree("1+(2)");
    let rules = tree.root().descendants().filter(|node| node.is_rule());
    let rules: Vec<_> = rules.map(|node| (node.binding(), node.kind())).collect();
    let expected = [
        (None, Kind::Sum),
        (Some(Field::Left), Kind::Term),
        (Some(Field::Sign), Kind::Sign),
        (Some(Field::Right), Kind::Term),
        (Some(Field::All), Kind::Term),
    ];
    assert_eq!(rules, expected);
    assert_eq!(sum_syntax_tree("7").root().descendants().count(), 3);
}

#[test]
fn all_ways_through_a_tree_agree() {
    let tree = syntax_tree("{ a = (1, 2 ; ? } # c\n pub b = ; { } ) ) )");
    for node in tree.root().descendants() {
        let children: Vec<_> = node.children().collect();
        assert!(children.iter().all(|child| child.parent() == Some(node)));
        for (position, child) in children.iter().enumerate() {
            assert_eq!(child.next_sibling(), children.get(position + 1).copied());
            assert_eq!(child.previous_sibling(), children[..position].last().copied());
        }
        assert_eq!(node.leaves().map(|leaf| leaf.text()).collect::<String>(), node.text());
        assert!(node.children().rev().eq(children.iter().rev().copied()));
        let mut outside = tree.root().leaves().filter(|&leaf| node.leaves().all(|own| own != leaf));
        let is_later = |leaf: &syntax::Node<'_>| {
            tree.root().descendants().skip_while(|&own| own != node).any(|own| own == *leaf)
        };
        assert_eq!(node.previous_leaf(), outside.clone().rfind(|leaf| !is_later(leaf)));
        assert_eq!(node.next_leaf(), outside.find(is_later));
        assert!(node.text().is_empty() || tree.covering(node.range()).range() == node.range());
        assert_eq!(node.walk().count(), 2 * node.descendants().count());
        let sorts = [node.is_rule(), node.is_token(), node.is_skipped(), node.is_error()];
        assert_eq!(sorts.iter().filter(|&&is| is).count(), 1);
    }
    for offset in 0..=tree.text().len() {
        let leaf = tree.root().leaves().find(|leaf| leaf.range().contains(&offset));
        assert_eq!(tree.token_at(offset), leaf);
    }
}

#[test]
fn a_repair_leaves_missing_tokens_and_errors() {
    let text = "x = ; y = 1 ? ;";
    let tree = syntax_tree(text);
    assert_eq!(tree.errors(), parser(&mut Vec::new()).recover(text).errors);
    let mended = tree.root().leaves().filter(|leaf| leaf.is_missing() || leaf.is_error());
    let mended: Vec<_> = mended.map(|leaf| format!("{leaf:?}")).collect();
    assert_eq!(mended, ["Digits 3..3 missing", r#"error 12..13 "?""#]);
}

#[test]
fn a_replaced_token_stays_in_the_node_of_what_replaces_it() {
    let tree = sum_syntax_tree("1 + x");
    let cursor = tree.covering(5..5);
    assert_eq!((cursor.kind(), cursor.parent().unwrap().kind()), (Kind::Error, Kind::Term));
    assert!(cursor.next_sibling().unwrap().is_missing());
}

#[test]
fn what_panic_mode_gives_up_is_an_error_node() {
    let tree = lossless_parser().max_repair_steps(0).syntax_tree("x = 1 + (2 ? # c\n ? ; y = 3;");
    let error = tree.root().descendants().find(|node| node.is_error()).unwrap();
    assert_eq!(error.text(), "+ (2 ? # c\n ?");
    assert!(error.leaves().any(|leaf| leaf.kind() == Kind::Comment));
    assert_eq!(tree.root().fields(Field::Body).count(), 2);
}

#[test]
fn the_symbol_error_holds_what_it_stands_for() {
    clr1::grammar! {
        %tree;
        List -> Head Item*;
        Head -> "!"?;
        Item -> "a" "b" "c" ";" | bad:error ";";
    }
    let tree = syntax_tree("a b a ? ; ;");
    let errors = tree.root().children().filter_map(|item| item.field(syntax::Field::Bad));
    assert_eq!(errors.map(|error| error.text()).collect::<Vec<_>>(), ["a b a ?", ""]);
}

#[test]
fn past_a_limit_the_rest_is_one_leaf() {
    let last = |tree: syntax::Tree| format!("{:?}", tree.root().children().next_back().unwrap());
    let text = "a = ; b = ; # c\n c = ; d = 1;";
    assert_eq!(
        last(lossless_parser().max_errors(1).syntax_tree(text)),
        r#"error 10..29 "; # c\n c = ; d = 1;""#
    );
    let tree = lossless_parser().max_depth(3).syntax_tree("{ { { { } } } }");
    assert_eq!(tree.errors()[0].kind(), ErrorKind::TooDeep);
    assert_eq!(last(tree), r#"error 6..15 "{ } } } }""#);
}

#[test]
fn any_depth_is_safe_on_another_thread() {
    let text = "{".repeat(100_000) + &"}".repeat(100_000);
    let tree = syntax_tree(&text);
    let look = move || {
        let depth = tree.token_at(99_999).unwrap().ancestors().count();
        (depth, format!("{:?}", tree.clone()).lines().count())
    };
    let thread = std::thread::Builder::new().stack_size(64 * 1024).spawn(look).unwrap();
    assert_eq!(thread.join().unwrap(), (200_000, 400_001));
    fn is_shared<T: Sync + Send>() {}
    is_shared::<(syntax::Tree, syntax::Node<'_>)>();
}

#[test]
fn tokens_without_text_follow_the_token_before_them() {
    clr1::grammar! {
        %tree;
        %skip r"[ \t]+", Comment = r"#[^\n]*";
        %indentation Newline Indent Dedent;
        Lines -> Line*;
        Line -> "x" Newline | ":" Newline Indent Lines Dedent;
    }
    let tree = syntax_tree(":\n  x # one\n# two\nx");
    let leaves = tree.root().leaves().map(|leaf| leaf.kind().name());
    let expected =
        r#"":" Newline Indent skipped "x" Newline Dedent skipped Comment skipped Comment skipped"#;
    assert_eq!(leaves.collect::<Vec<_>>().join(" "), format!(r#"{expected} "x" Newline"#));
    assert_eq!(tree.root().children().next().unwrap().text(), ":\n  x");
}

#[test]
fn it_takes_only_the_parameters_that_functions_read() {
    fn is_type(candidate: clr1::Candidate<'_>, types: &[&str]) -> clr1::Verdict {
        if types.contains(&candidate.text) {
            clr1::Verdict::Take(0)
        } else {
            clr1::Verdict::Decline
        }
    }
    clr1::grammar! {
        %tree;
        %param count: &mut u32, types: &[&str];
        %token Type = r"[a-z]+" with is_type(types), Name = r"[a-z]+";
        Words: () -> (Type | Name)* { *count += 1 };
    }
    let tree = syntax_tree("int x", &["int"]);
    let kinds: Vec<_> = tree.root().leaves().map(|leaf| leaf.kind()).collect();
    assert_eq!(kinds, [syntax::Kind::Type, syntax::Kind::Skipped, syntax::Kind::Name]);
}

#[test]
fn bytes_and_names_that_clash() {
    clr1::grammar! {
        %tree;
        %bytes;
        If -> "if" b"\xff" Error $;
        Error -> "error";
    }
    let tree = syntax_tree(b"if \xff error");
    let kinds: Vec<_> = tree.root().descendants().map(|own| format!("{:?}", own.kind())).collect();
    assert_eq!(kinds.join(" "), "If IfToken Skipped Bytes Skipped ErrorRule ErrorToken End");
    assert_eq!(format!("{:?}", tree.token_at(3).unwrap()), r#"b"\xff" 3..4 b"\xff""#);
}

#[test]
fn a_lexer_gives_the_tokens_and_its_gaps_are_skipped() {
    clr1::grammar! {
        %tree;
        %extern char { "(" = '(', ")" = ')', Letter: char = _ }
        Nest: () -> "(" Nest* ")" | Letter;
    }
    let text = "( é\n? )";
    let lexer = text.char_indices().filter(|(_, own)| !own.is_whitespace()).map(|(at, own)| {
        (if own == '?' { Err("no token") } else { Ok(own) }, at..at + own.len_utf8())
    });
    let tree = syntax_tree(text, lexer);
    let leaves: Vec<_> = tree.root().leaves().map(|own| (own.kind().name(), own.text())).collect();
    assert_eq!(leaves[2..5], [("Letter", "é"), ("skipped", "\n"), ("error", "?")]);
    let error = &tree.errors()[0];
    assert_eq!((error.lexer_error(), error.line()), (Some(&"no token"), Some(2)));

    let without_span = [Ok((0, '(', 1)), Err(()), Ok((7, ')', 8))];
    assert!(syntax_tree(text, without_span).token_at(5).unwrap().is_error());

    // Spans that overlap, cut a character or lie outside the text lose none of it.
    let wild = [('(', 3..900), ('a', 0..3), ('?', 2..2), (')', 4..usize::MAX), (')', 1..2)];
    let tree = syntax_tree(text, wild);
    assert_eq!(tree.root().leaves().map(|leaf| leaf.text()).collect::<String>(), text);
}

#[cfg(feature = "rowan")]
#[test]
fn rowan_gets_the_same_nodes() {
    type SyntaxNode = clr1::rowan::SyntaxNode<clr1::RowanLanguage<Kind>>;
    let tree = syntax_tree("{ a = (1, 2 ; ? } # c\n pub b = ;");
    let root = SyntaxNode::new_root(tree.to_rowan());
    let theirs = root.descendants_with_tokens().map(|own| (own.kind(), own.text_range().into()));
    let ours = tree.root().descendants().map(|own| (own.kind(), own.range()));
    assert_eq!(theirs.collect::<Vec<_>>(), ours.collect::<Vec<_>>());
}
