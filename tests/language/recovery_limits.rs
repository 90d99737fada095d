//! Recovery ends, and takes linear time, whatever the input is and the lexer does.

use std::cell::Cell;
use std::iter::{repeat, repeat_n};

use crate::random::Random;

mod with_error {
    clr1::grammar! {
        %extern char { "x" = 'x', ";" = ';', "(" = '(', ")" = ')' }
        All: usize -> all:Line* { all.len() };
        Line: () -> Term ";" | error ";";
        Term: () -> "x" { } | "(" Term ")" { if span!().len() > 4 { Err("deep")? } };
    }
}

mod without {
    clr1::grammar! {
        %extern char { "x" = 'x', ";" = ';', "(" = '(', ")" = ')' }
        All: usize -> all:Line* { all.len() };
        Line: () -> Term ";";
        Term: () -> "x" | "(" Term ")";
    }
}

type Item = Result<(usize, char, usize), &'static str>;

fn tokens(text: &str) -> impl Iterator<Item = Item> + Clone {
    text.char_indices().map(|(at, token)| Ok((at, token, at + 1)))
}

#[test]
fn a_lexer_that_repeats_its_error_gives_one_error_and_what_is_whole() {
    let lexer = || tokens("x;x;(x").chain(repeat(Err("unclosed")));
    for limit in [1, 100, usize::MAX] {
        for recovered in [
            with_error::parser().max_errors(limit).recover(lexer()),
            without::parser().max_errors(limit).recover(lexer()),
        ] {
            let causes: Vec<_> = recovered.errors.iter().map(|error| error.lexer_error()).collect();
            assert_eq!((recovered.value, causes), (Some(3), vec![Some(&"unclosed")]));
        }
    }
    let counted = "x;".chars().map(Ok).chain(repeat(Err(())));
    assert_eq!(without::parser().recover(counted).errors.len(), 1);
    let placed = [(Ok('x'), 0..1), (Ok(';'), 1..2)].into_iter().chain(repeat((Err(()), 2..3)));
    assert_eq!(without::parser().recover(placed).errors.len(), 1);
}

#[test]
fn a_long_run_of_errors_that_ends_is_reported_whole() {
    let lexer = tokens("x;").chain(repeat_n(Err("bad"), 5_000)).chain(tokens("x;"));
    let recovered = without::parser().max_errors(usize::MAX).recover(lexer);
    assert_eq!((recovered.value, recovered.errors.len()), (Some(2), 5_000));
}

#[test]
fn a_lexer_that_never_ends_is_left() {
    let junk = tokens("x;x;").chain(repeat(Ok((4, '#', 4))));
    assert_eq!(without::parser().recover(junk).value, Some(2));
}

#[test]
fn any_lexer_is_survived() {
    let mut random = Random(5);
    for round in 0..40 {
        let mut item = || match random.pick(&["x", ";", "(", ")", "#", "", ""]).chars().next() {
            Some(token) => Ok((random.below(9), token, [0, 5, usize::MAX][random.below(3)])),
            None => Err("bad"),
        };
        let start: Vec<Item> = (0..round).map(|_| item()).collect();
        let circle: Vec<Item> = (0..round % 4).map(|_| item()).chain([Err("bad")]).collect();
        let lexer = || start.iter().chain(circle.iter().cycle()).copied();
        let first = with_error::parse(lexer()).unwrap_err();
        let errors = with_error::parser().max_repair_steps(2_000).recover(lexer()).errors;
        assert!(errors.len() == 100 || errors.iter().any(|error| error.span() == first.span()));
        assert!(errors.iter().all(|error| !error.render("file", "x;").is_empty()));
    }
}

thread_local!(static SCANNED: Cell<usize> = const { Cell::new(0) });

fn count(_: &str, _: &str) -> Option<usize> {
    SCANNED.set(SCANNED.get() + 1);
    Some(0)
}

#[test]
fn an_error_production_that_nothing_follows_costs_linear_time() {
    clr1::grammar! {
        %skip " " with count;
        Lines: () -> Line*;
        Line: () -> "a" "b" ";" | error "!";
    }
    let [short, long] = [300, 900].map(|lines| {
        SCANNED.set(0);
        let text = "a ; a b ; a b ; ".repeat(lines);
        assert_eq!(parser().max_errors(usize::MAX).recover(&text).errors.len(), lines);
        SCANNED.get()
    });
    assert!(long < 4 * short, "{short} and then {long}");
}

#[test]
fn repairs_that_differ_for_long_cost_linear_time() {
    clr1::grammar! {
        %skip " " with count;
        %token Int = r"[0-9]+";
        Value -> Int | "{" (Int ":" Value) ** "," "}" => Map;
    }
    let [short, long] = [30, 90].map(|mistakes| {
        SCANNED.set(0);
        let stretch = format!(", 0: {}", ", 1: 1".repeat(100));
        let text = format!("{{0: 0{}}}", stretch.repeat(mistakes));
        assert_eq!(parser().recover(&text).errors.len(), mistakes);
        SCANNED.get()
    });
    assert!(long < 4 * short, "{short} and then {long}");
}

/// A search of the whole stack at each error would take many minutes.
#[test]
fn errors_on_a_deep_stack_cost_linear_time() {
    mod nested {
        clr1::grammar! { S: () -> "(" S | "[" ("a" ";")* "]" | "{" error "}"; }
    }
    mod chained {
        clr1::grammar! {
            %algorithm lalr;
            S: () -> "(" Chain ")" | "[" Chain "]";
            Chain: () -> | Link Chain;
            Link: () -> "a" | "b" "c" | "b" error;
        }
    }
    let text = format!("{}[{}]", "(".repeat(100_000), "a;};".repeat(20_000));
    let errors = nested::parser().max_errors(usize::MAX).max_repair_steps(0).recover(&text).errors;
    assert_eq!(errors.len(), 20_000);
    let text = format!("({}{})", "a".repeat(100_000), "b]".repeat(20_000));
    assert_eq!(chained::parser().max_errors(usize::MAX).recover(&text).errors.len(), 20_000);
}
