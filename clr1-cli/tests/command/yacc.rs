//! Yacc files, with all that real ones hold.

use crate::{clr1, file};

const CROWDED: &str = r#"
%{ char *a = "%}"; /* it's %} */ %}
%code requires { struct x { char c; }; char close = '}'; }
%union { int number; }
%define api.pure
%define parse.error verbose
%define api.value.type {std::vector<int>}
%name-prefix="x"
%destructor { free($$); } <*>
%token <std::vector<Expr *>> NUMBER 300 "number" <int> my.name-1 _("name");
%token END 0
%type <int> NUMBER sum
%left '+' PLUS
%precedence NEGATE
%%
lines: %empty | lines line
line: sum '\n' | error '\n' { yyerrok; } | '\'' END ;;
%left '|';
sum[result]: sum[left] '+' { mid("}"); } <int>{ $$ = '{'; }[named] atom
   | '-' sum { /* don't } */ } %prec NEGATE
   | atom
atom: "number" | "name" | '{' sum '}'
sum: sum '|' atom | sum "never declared" atom %prec '+'
%%
this isn't read {
"#;

const DANGLING: &str = "%token IF ELSE S\n%%\ns: IF s | IF s ELSE s | S;\n";

#[test]
fn a_crowded_file_gives_the_grammar_in_it() {
    let table = clr1(&["table", file("crowded.y", CROWDED), "--format=json"]).json();
    assert_eq!(table["algorithm"], "lalr");
    let productions: Vec<_> = table["productions"]
        .as_array()
        .unwrap()
        .iter()
        .map(|text| text.as_str().unwrap())
        .collect();
    for expected in
        ["sum -> sum '+' $@1 $@2 atom", "$@2 -> ε", "atom -> my.name-1", "line -> '\\'' $"]
    {
        assert!(productions.contains(&expected), "{expected} in {productions:?}");
    }
    assert_eq!(productions.len(), 16);
}

#[test]
fn expect_says_which_conflicts_are_fine() {
    clr1(&["check", file("if.y", DANGLING)]).says(1, &["shift/reduce"]);
    clr1(&["check", file("if.y", format!("%expect 1\n{DANGLING}"))]).fine();
    clr1(&["check", file("if.y", format!("%define lr.type canonical-lr\n%expect 0\n{DANGLING}"))])
        .says(1, &[]);
}

#[test]
fn conversion_makes_the_default_choice_explicit() {
    let converted =
        clr1(&["convert", file("if.y", DANGLING)]).says(0, &["settled as yacc does"]).out;
    assert!(converted.contains("-> IF s %shift ELSE"), "{converted}");
    assert_eq!(clr1(&["check", file("if.clr1", converted)]).says(0, &[]).errors, "");
    let tree = |name| clr1(&["parse", name, "--text", "IF IF S ELSE S"]).fine();
    assert_eq!(tree("if.clr1"), tree("if.y"));
    assert!(clr1(&["generate", "if.y"]).fine().contains("pub fn parse_s"));
}

#[test]
fn faults_are_shown_at_their_places() {
    for (text, place, cause) in [
        ("%%\ns: missing;", "bad.y:2:4", "`missing` has no rules"),
        ("%%\ns: 'a' { open;", "bad.y:2:8", "never"),
        ("%token A\ns: A;", "bad.y:1:1", "no `%%`"),
        ("%glr-parser\n%%\ns: 'a';", "bad.y:1:1", "%glr-parser"),
        ("%%\ns: 'a' %dprec 1;", "bad.y:2:8", "%dprec"),
        ("%novel\n%%\ns: 'a';", "bad.y:1:1", "%novel"),
    ] {
        clr1(&["check", file("bad.y", text)]).says(1, &[place, cause]);
    }
}
