//! EBNF, as courses and standards write it.

use std::process::Command;

use serde_json::json;

use crate::{clr1, file, folder, run};

const COURSE: &str = "E --> T { + T }\nT --> F { * F }\nF --> ( E ) | a\n";

#[test]
fn braces_repeat_in_ebnf_and_get_a_warning_elsewhere() {
    let parse = |more: &[&str]| {
        clr1(&[&["parse", file("e.txt", COURSE), "--text", "a + a * a"], more].concat())
    };
    parse(&[]).says(1, &["warning[notation]", "--notation ebnf"]);
    let tree = "E\n  T\n    F\n      a\n  +\n  T\n    F\n      a\n    *\n    F\n      a\n";
    assert_eq!(parse(&["--notation=ebnf"]).fine(), tree);
    assert_eq!(parse(&["--notation=ebnf", "--algorithm=ll1"]).fine(), tree);

    for grammar in [
        "E -> T {+ T}\nT -> a",
        "E -> a { ( + | - ) a }",
        "S -> if c S [ else S ] | s",
        "N -> [ - ] d",
        "L -> x ( , x )*",
        "N -> d { d }",
    ] {
        clr1(&["sets", file("g.txt", grammar)]).says(0, &["--notation ebnf"]);
    }
    for grammar in
        ["S -> while E { S } | id [ E ] = E\nE -> id | { } | ( E )", "S -> ( | ) | a [ n ]"]
    {
        assert_eq!(clr1(&["sets", file("g.txt", grammar)]).errors, "");
    }
    clr1(&["check", file("g.txt", "e = t {\"+\" t} .\nt = \"a\" .")]).says(1, &["--notation ebnf"]);
}

#[test]
fn each_command_takes_it() {
    let name = file("e.ebnf", COURSE);
    let ask = |arguments: &[&str]| {
        let run = clr1(&[&arguments[..1], &[name], &arguments[1..]].concat());
        assert_eq!(run.errors, "");
        run.fine()
    };
    assert!(
        ask(&["check"]).contains("no conflicts") && ask(&["classify"]).starts_with("LL(1)    yes")
    );
    assert_eq!(
        clr1(&["sets", name, "--format=json"]).json()["follow"]["T"],
        json!(["$", ")", "+"])
    );
    assert!(ask(&["table"]).contains("E -> T (+ T)+") && ask(&["states"]).contains("• (* F)+"));
    assert!(ask(&["table", "--algorithm=ll1"]).contains("E' -> + T E'"));
    assert!(
        ask(&["graph"]).starts_with("digraph") && ask(&["generate"]).contains("pub fn parse_e")
    );
    assert!(ask(&["convert"]).contains("-> T (\"+\" T)*;"));
    file("again.ebnf", ask(&["transform", "left-factor"]));
    for sentence in ask(&["sample"]).lines() {
        clr1(&["parse", "again.ebnf", "--text", sentence]).fine();
    }
    let page = ask(&["report"]);
    let diagram = page.split("<article id=\"rule-").nth(1).unwrap();
    assert!(diagram.contains("class=\"repeat\"") && !diagram.contains("#rule-3"), "{diagram}");
}

#[test]
fn recursive_descent_has_loops() {
    clr1(&["descent", file("e.ebnf", COURSE.replace("| a", "| [ - ] a+")), "-o", "parser.rs"])
        .fine();
    crate::compile("parser.rs");
    for input in ["(a a + -a) * a".to_owned(), "a + ".repeat(20_000) + "a"] {
        let tree = run(&mut Command::new(folder().join("parser")), input.as_bytes()).fine();
        assert!(tree == clr1(&["parse", "e.ebnf", file("input", &input)]).fine());
    }
}

#[test]
fn grammars_as_people_write_them() {
    for (grammar, good, bad) in [
        ("E -> T {(+|-) T}\nT -> F { (* | /) F }\nF -> ( E ) | id", "(id - id) / id", "id id"),
        ("S -> ( S ) * S | x ( , x )* [ , ]", "(x, x,) * x", "(x)"),
        (
            "block -> '{' { stmt ; } '}'\nstmt -> id := ( id ) | id++ | block",
            "{ id := (id); id++; {}; }",
            "{ id := id; }",
        ),
        ("1. <list> ::= <list item>+ $\n2. <list item> ::= { a }+ b?\n   ;", "a a; a b;", "b;"),
        ("S' → ε | S'' S'\nS'' → a\n    → b", "a b", "c"),
        ("number = [\"-\"] digit {digit} . // signed\ndigit = \"0\" … \"9\" .", "-190", "1-"),
        (
            "two digits = 2 * one digit, ? a word ?;\none digit = '0' | '1';",
            "01 a word",
            "0 a word",
        ),
        ("s = 'a' b (* | 'c' *) . // b = 'd', or so\nb = 'b' /* | 'd' */ .", "a b", "c"),
        ("E -> T (+ T)*\nT -> F (* F)*\nF -> id | num (* atoms *)", "id * num + id", "id id"),
        (
            "[155] E ::= [eE] [+-]? [01]+ [.]\n  [tb\\\"'] N [VC: Valid]\n[4a] N ::= [-'()+]",
            "E-10.\\(",
            "E-2.t(",
        ),
        ("E -> F * F | F ( F )\nF -> [0-9]", "1 * 2", "1 2"),
        ("args = expr { , expr } ;\nexpr = id | num ;", "id, num", "id num"),
        ("1. s -> d l\n2. | i .. n\nd -> 0 | 1 | ... | 9\nl -> a..f", "7 c", "j"),
        ("d = '0' | digit not zero;\ndigit not zero = '1' | '2' | … | '9'; # 'x'", "5", "x"),
        (
            "s = 'x', 0 * 'y', 3 * ['a' | 'b'], 2 * {'c'}; (* a (* nested *) one *)",
            "x a b a c",
            "x a b a b",
        ),
        ("s = e\u{301}te\u{301}+ .\ne\u{301}te\u{301} = 'x' .", "x x", "e"),
        ("list = item, { item };\nitem = x;", "x x", "x, x"),
        ("Name ::= [a-zA-Z_] ([a-z] | [0-9] | #x2E)* [+-]?", "_a.9+", "9"),
        ("text: '\"' ('\\\\' \"'\" | \"\"\"\" 'x' 'x')? '\\n'", "\"\\'\n", "\"\\\n"),
        ("s ::= 'if' [else-part]\nelse-part ::= 'else'", "if else", "if e"),
        ("S -> [a] [b] [c] [d] [e] [f] [g] [h] [i] x | a b y", "a b i x", "a i b x"),
    ] {
        let parsed = clr1(&["parse", file("g.ebnf", grammar), "--text", good]);
        assert_eq!((parsed.status, parsed.errors.as_str()), (0, ""), "{grammar}");
        clr1(&["parse", "g.ebnf", "--text", bad]).says(1, &["<text>:1:"]);
        clr1(&["transform", "g.ebnf", "left-factor", "-o", "again.ebnf"]).fine();
        assert!(!clr1(&["check", "again.ebnf"]).errors.contains("[syntax]"), "{grammar}");
        clr1(&["convert", "g.ebnf", "-o", "g.clr1"]).fine();
        clr1(&["parse", "g.clr1", "--text", good]).fine();
    }
    clr1(&["parse", file("g.ebnf", "S -> a{bS}[c]d"), "--compact", "--text", "abadcd"]).fine();
}

#[test]
fn faults_are_shown_at_their_places() {
    let deep = format!("S -> {}a{}", "[".repeat(100_000), "]".repeat(100_000));
    let suffixes = format!("S ::= 'a'{}", "?*".repeat(100_000));
    for (grammar, place, cause) in [
        ("S -> a { b", ":1:8", "never closed"),
        ("S -> a ]", ":1:8", "closes nothing"),
        ("S -> { }", ":1:6", "hold nothing"),
        ("S -> { [ a ] }", ":1:6", "can be empty"),
        ("S -> 'x' { + 'x' }", ":1:12", "write `'+'`"),
        ("S ::= C - 'x'\nC ::= 'x'", ":1:9", "exception"),
        ("S ::= [^a-z]", ":1:7", "too many characters"),
        ("S ::= [#x20-#xD7FF]", ":1:7", "more than 256"),
        ("S = 100 * (100 * 'x'), 'y';", ":1:12", "more than 4096"),
        ("S = 99999999999999999999 * 'x';", ":1:5", "more than 4096"),
        ("S = 300 * ['x'];", ":1:11", "64 levels"),
        ("S = 'x'{2,3};", ":1:8", "take no count"),
        ("s = 'a' t .\nt 'b' .", ":2:1", "expected a rule"),
        ("S -> a\nT U -> b", ":2:5", "second arrow"),
        ("S ::= 'a' /* open", ":1:11", "never closed"),
        ("", ":1:1", "no rules"),
        (&deep, ":1:70", "64 levels"),
        (&suffixes, ":1:7", "64 levels"),
    ] {
        clr1(&["check", file("g.ebnf", grammar)]).says(1, &[place, cause]);
    }
}

#[test]
fn what_may_be_meant_otherwise_gets_a_warning() {
    for (grammar, place, cause) in [
        ("F = ( E ) | 'a' . E = 'b' .", ":1:5", "group nothing"),
        ("S -> id + id | 'x'", ":1:9", "repeats what stands before"),
        ("s -> a t\nt = b", ":2:1", "starts no rule"),
        ("s -> a t\n\nExpressions\nt -> b", ":3:1", "starts no rule"),
        ("s -> a // the start", ":1:8", "words after it"),
        ("s -> a # start", ":1:8", "words after it"),
        ("S -> A ;\nA -> a ;", ":1:8", "needs no `;`"),
        ("s =\n | 'a'\n | 'b'", ":2:2", "empty alternative"),
        ("s ::= 'a'? [sign]", ":1:12", "class of characters"),
        ("s = { letter } .\nletter = /* any letter */ .", ":2:1", "it is a terminal"),
    ] {
        clr1(&["check", file("g.ebnf", grammar)]).says(0, &["warning[notation]", place, cause]);
    }
    for grammar in ["S -> a # S | T // T\n   b\nT -> [\nc\n] d", "s = 'a' e .\ne = /* empty */ ."] {
        assert_eq!(clr1(&["check", file("g.ebnf", grammar)]).errors, "");
    }
}

#[test]
fn a_compact_grammar_is_rewritten_so_that_it_reads_back_compact() {
    for (name, grammar) in [
        ("g.ebnf", "S -> 'if'a{b}{c}{d}{e}"),
        ("g.txt", "S -> 'if'abcde | 'if'abcdx | 'if'abcx | 'if'abx | 'if'ax | 'if'x"),
    ] {
        clr1(&["transform", file(name, grammar), "left-factor", "--compact", "-o", name]).fine();
        clr1(&["parse", name, "--compact", "--text", "ifabcde"]).fine();
    }
}
