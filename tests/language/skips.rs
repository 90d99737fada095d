//! The named skips of a typed parse.

use clr1::Spanned;
use tables::Skip;

/// Block comments nest.
fn nested(_: &str, rest: &str) -> Option<usize> {
    let mut depth = 1;
    let closes = |&at: &usize| {
        depth += i32::from(rest[at..].starts_with("(*")) - i32::from(rest[at..].starts_with("*)"));
        depth == 0
    };
    (0..rest.len()).find(closes).map(|at| at + 2)
}

clr1::grammar! {
    %skip r"\s+", Line = r"#[^\n]*", Block = "(*" with nested;
    %token Name = r"[a-z]+";
    %sync ";";
    %lookahead;

    Items: usize -> all:(Item ";")* { all.len() };
    Item: () -> Key Name "=" | Value Name ":";
    Key: () -> Name;
    Value: () -> Name;
}

fn texts<'a>(text: &'a str, skips: &[Spanned<Skip>]) -> Vec<(Skip, &'a str)> {
    skips.iter().map(|skip| (skip.value, &text[skip.span.clone()])).collect()
}

#[test]
fn each_comes_once_and_in_order_though_lookahead_scans_twice() {
    let text = "# one\na (* (* two *) *)(*three*) b # four\n : ; # five";
    let expected = [
        (Skip::Line, "# one"),
        (Skip::Block, "(* (* two *) *)"),
        (Skip::Block, "(*three*)"),
        (Skip::Line, "# four"),
        (Skip::Line, "# five"),
    ];
    let mut skips = Vec::new();
    assert_eq!(parser().parse_with_skips(text, &mut skips), Ok(1));
    assert_eq!(texts(text, &skips), expected);
    skips.clear();
    assert_eq!(parser().recover_with_skips(text, &mut skips).value, Some(1));
    assert_eq!(texts(text, &skips), expected);
}

#[test]
fn recovery_loses_none_in_what_it_passes_over() {
    let text = "a (*1*) = (*2*) = (*3*) ? (*4*) ; (*5*) c (*6*) ; d e = ; (*7*)";
    for steps in [0, 100_000] {
        let mut skips = Vec::new();
        let recovered = parser().max_repair_steps(steps).recover_with_skips(text, &mut skips);
        assert_eq!(recovered, parser().max_repair_steps(steps).recover(text));
        let digits: String = texts(text, &skips).iter().map(|(_, own)| &own[2..3]).collect();
        assert_eq!(digits, "1234567");
    }
}

#[test]
fn a_parse_that_fails_has_those_before_its_error() {
    let text = "a b = ; (*1*) ; (*2*)";
    let mut skips = Vec::new();
    assert!(parser().parse_with_skips(text, &mut skips).is_err());
    assert_eq!(texts(text, &skips), [(Skip::Block, "(*1*)")]);
}
