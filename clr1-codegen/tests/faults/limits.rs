//! Past a limit comes a refusal, and never a hang or an overflow.

use clr1_codegen::diagnostic::Code;

use crate::diagnose;

fn refusal(grammar: &str) -> String {
    let diagnostics = diagnose(grammar);
    assert!(
        !diagnostics.is_empty()
            && diagnostics.iter().all(|diagnostic| diagnostic.code == Code::Limit),
        "{diagnostics:?}"
    );
    format!("{} {}", diagnostics[0].message, diagnostics[0].helps.join(" "))
}

#[test]
fn too_many_canonical_states() {
    // Each level may add its own closer to the lookaheads, so their sets double with each.
    let levels: String =
        (0..20).map(|n| format!("L{n} -> a L{0} | b L{0} c{n}?;", n + 1)).collect();
    let grammar = format!("{levels} L20 -> z;");
    let message = refusal(&grammar);
    assert!(
        message.contains("more than 100000 states") && message.contains("%algorithm ielr"),
        "{message}"
    );
    assert!(diagnose(&format!("%algorithm ielr; {grammar}")).is_empty());
}

#[test]
fn deep_nesting() {
    let around =
        |open: &str, inside: &str, close: &str| open.repeat(5_000) + inside + &close.repeat(5_000);
    assert!(refusal(&format!("S -> {};", around("(", "a", ")?"))).contains("64 levels"));
    assert!(refusal(&format!("S: u8 -> a {};", around("{", "1", "}"))).contains("64 levels"));
    assert!(refusal(&format!("S -> {}; L<X> -> X;", around("L<", "a", ">"))).contains("64 levels"));
    assert!(refusal(&format!("S -> a{};", "?".repeat(5_000))).contains("64 levels"));
    assert!(refusal(&format!("S: {} -> a;", around("Box<", "u8", ">"))).contains("200 tokens"));
}

#[test]
fn inlining_that_explodes() {
    let chain = |body: &dyn Fn(usize) -> String, length| {
        let rules: String =
            (0..length).map(|n| format!("#[inline] I{n}: () -> {};", body(n + 1))).collect();
        format!("S: () -> I0; {rules} I{length}: () -> a;")
    };
    assert!(refusal(&chain(&|next| format!("I{next} I{next}"), 40)).contains("symbols"));
    assert!(refusal(&chain(&|next| format!("I{next} a | I{next} b"), 40)).contains("combinations"));
    assert!(refusal(&chain(&|next| format!("I{next}"), 1_000)).contains("too deep"));
}

#[test]
fn scanners_that_explode() {
    assert!(refusal(r#"S -> r"[ab]*a[ab]{30}";"#).contains("scanner too large"));
    assert!(refusal(r#"S -> r"((a{1000}){1000}){1000}";"#).contains("scanner too large"));
}
