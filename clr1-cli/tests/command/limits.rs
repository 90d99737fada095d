//! Past a limit comes a refusal, and well below it a parser. The unoptimised generator runs under
//! caps on memory and processor time here, so a blow-up fails and does not hang.

use std::process::Command;

use crate::{Run, file, folder, run};

fn capped(arguments: &[&str], grammar: &str) -> Run {
    let mut shell = Command::new("sh");
    shell.current_dir(folder()).args([
        "-c",
        "ulimit -v 2000000 && ulimit -t 60 && exec \"$@\"",
        "sh",
        env!("CARGO_BIN_EXE_clr1"),
    ]);
    run(shell.args(arguments).args([file("grammar.clr1", grammar), "--max-states=100000"]), b"")
}

#[track_caller]
fn refuses(grammar: &str, reason: &str) {
    let errors = capped(&["check"], grammar).says(1, &[reason]).errors;
    assert_eq!(
        errors.matches("error[").count(),
        errors.matches("error[limit]").count(),
        "{errors}"
    );
}

fn each(count: usize, separator: &str, part: impl Fn(usize, usize) -> String) -> String {
    (0..count).map(|number| part(number, number + 1)).collect::<Vec<_>>().join(separator)
}

#[test]
fn too_many_canonical_states() {
    // Each level may add its own closer to the lookaheads, so their sets double with each.
    let grammar =
        each(20, "", |own, next| format!("L{own} -> a L{next} | b L{next} c{own}?;")) + "L20 -> z;";
    capped(&["check"], &grammar).says(1, &["more than 100000 states", "%algorithm ielr"]);
    capped(&["check", "--algorithm=ielr"], &grammar).fine();
}

#[test]
fn deep_nesting() {
    let around =
        |open: &str, inside: &str, close: &str| open.repeat(5_000) + inside + &close.repeat(5_000);
    refuses(&format!("S -> {};", around("(", "a", ")?")), "64 levels");
    refuses(&format!("S: u8 -> a {};", around("{", "1", "}")), "64 levels");
    refuses(&format!("S -> {}; L<X> -> X;", around("L<", "a", ">")), "64 levels");
    refuses(&format!("S -> a{};", "?".repeat(5_000)), "64 levels");
    refuses(&format!("S: {} -> a;", around("Box<", "u8", ">")), "200 tokens");
}

#[test]
fn inlining_that_explodes() {
    let chain = |length, body: &str| {
        let rules = each(length, "", |own, next| {
            format!("#[inline] I{own}: () -> {};", body.replace('I', &format!("I{next}")))
        });
        format!("S: () -> I0; {rules} I{length}: () -> a;")
    };
    refuses(&chain(40, "I I"), "2000000 symbols");
    refuses(&chain(40, "I a | I b"), "1024 combinations");
    refuses(&chain(1_000, "I"), "too deep");
    refuses(&format!("S -> {};", each(400, " ", |own, _| format!("a{own}?"))), "256 items");
}

#[test]
fn parameters_that_explode() {
    let rules = each(20, "", |own, next| format!("R{own}<X>: () -> R{next}<A<X>> R{next}<B<X>>;"));
    refuses(
        &format!("S: () -> R0<x>; {rules} R20<X>: () -> X; A<X>: () -> a X; B<X>: () -> b X;"),
        "10000",
    );
}

#[test]
fn scanners_that_explode() {
    refuses(r#"S -> r"[ab]*a[ab]{30}";"#, "scanner too large");
    refuses(r#"S -> r"((a{1000}){1000}){1000}";"#, "scanner too large");
}

#[test]
fn too_many_symbols() {
    refuses(
        &(each(66_000, "", |own, next| format!("R{own}: () -> R{next};")) + "R66000: () -> x;"),
        "65534 tokens and rules",
    );
}

#[test]
fn an_empty_tree_that_explodes() {
    let grammar = each(60, "", |own, next| format!("R{own} -> R{next} R{next};")) + "R60 -> ;";
    refuses(&grammar, "100000 nodes");
    capped(&["parse", "--algorithm=ll1"], &grammar).says(1, &["100000 nodes"]);
}

#[test]
fn too_deep_an_input() {
    let input = file("input", "(".repeat(10_000_001));
    let mut arguments = crate::command();
    arguments.args(["parse", file("nest.txt", "S -> ( S ) | x"), input]);
    run(&mut arguments, b"").says(1, &["10000000 symbols"]);
}

#[test]
fn ten_times_the_usual_size() {
    let keywords = each(2_000, " | ", |own, _| format!("\"w{}x\"", own * 7919 % 100_000));
    for grammar in [
        format!(
            "S: () -> {};",
            each(10_000, " | ", |own, _| format!("a{} b{}", own % 100, own / 100))
        ),
        format!("S -> {};", each(5_000, " ", |own, _| format!("t{}", own % 50))),
        each(10_000, "", |own, next| format!("R{own}: () -> R{next};")) + "R10000: () -> x;",
        format!(r#"%token Name = r"\w+"; S -> Word*; Word -> Name | {keywords};"#),
    ] {
        assert!(capped(&["generate"], &grammar).fine().contains("pub fn parse"));
    }
}
