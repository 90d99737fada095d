//! Where the edits of a fix go, in a file and in the macro's tokens.

#![cfg(feature = "files")]

use clr1_grammar::diagnostic::{Diagnostic, Help};
use clr1_grammar::place::File;
use clr1_grammar::{MacroInput, Options, check, edit, files};
use proc_macro2::{Span, TokenStream};

/// Each grammar, with what its first fix makes of it.
const CASES: [(&str, &str); 8] = [
    ("/// A sum.\nE -> E \"+\" E | n;", "%left \"+\";\n/// A sum.\nE -> E \"+\" E | n;"),
    (
        r#"E -> E "+" E | E "*" E | n; %left "+""#,
        "E -> E \"+\" E | E \"*\" E | n; %left \"+\";\n%left \"*\"",
    ),
    (
        r#"S -> L "=" R | R; L -> "*" R | n; R -> L; %algorithm slr"#,
        r#"S -> L "=" R | R; L -> "*" R | n; R -> L; %algorithm lalr"#,
    ),
    ("S -> A b c | a b d; A -> a", "S -> A b c | a b d; #[inline] A -> a"),
    (
        "S -> A x y | B x z; A -> k; B -> k;",
        "S -> A x y | B x z; #[inline] A -> k; #[inline] B -> k;",
    ),
    ("S -> x | i S e S | i S", "S -> x | i S e S | i S %shift e"),
    ("S -> x | i S T; T -> e S | ;", "S -> x | i S T; T -> e S | %shift e ;"),
    (
        "S -> x | i S T; T -> e S | /// None.\n => No;",
        "S -> x | i S T; T -> e S | /// None.\n %shift e => No;",
    ),
];

fn first_fix(diagnostics: &[Diagnostic]) -> Option<&Help> {
    diagnostics.iter().flat_map(|own| &own.helps).find(|help| !help.edits.is_empty())
}

fn check_file(text: &str) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    files::check(text, &Options::default(), &mut diagnostics);
    diagnostics
}

#[test]
fn a_fix_edits_the_text_where_a_person_would() {
    for (text, expected) in CASES {
        let diagnostics = check_file(text);
        let fix = first_fix(&diagnostics).expect(text);
        assert_eq!(edit::apply(File::only(text), &fix.edits), expected);
    }
}

/// `macro_rules!` gives all uses of a `$name` one span, and `quote!` gives one to all its tokens.
#[test]
fn the_macro_is_offered_the_same_fix_where_its_tokens_share_a_span() {
    for (text, _) in CASES {
        let mut tokens = Vec::from_iter(text.parse::<TokenStream>().unwrap());
        for token in &mut tokens {
            token.set_span(Span::call_site());
        }
        let mut of_macro = Vec::new();
        check(MacroInput(tokens.into_iter().collect()), &Options::default(), &mut of_macro);
        let of_file = check_file(text);
        assert_eq!(first_fix(&of_macro).expect(text).text, first_fix(&of_file).unwrap().text);
    }
}
