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
        ("%glr-parser\n%%\ns: 'a' %merge <join>;", "bad.y:3:8", "%merge"),
        ("%glr-parser\n%%\ns: 'a' %dprec;", "bad.y:3:8", "number"),
        ("%novel\n%%\ns: 'a';", "bad.y:1:1", "%novel"),
    ] {
        clr1(&["check", file("bad.y", text)]).says(1, &[place, cause]);
    }
}

/// The productions and the conflicts, which are Bison's.
#[test]
fn files_are_read_as_bison_reads_them() {
    for (text, productions, conflicts) in [
        ("%%\ns: 'a' { f(COLOR\"(a)\\n\"); }\n| 'b' { f(\"f(%d)\"); } | 'c';", 3, 0),
        ("%%\ns: 'a' { if (x) { y(); %> };", 1, 0),
        ("%token A \"x\"\n%token A \"y\"\n%%\ns: A | \"y\" | \"a\" | \"\\x61\";", 4, 0),
        ("%%\ns: 'a' | '\\x61';", 2, 1),
        ("%nterm later\n%%\ns: 'a' | 'b' later;", 2, 0),
    ] {
        let table = clr1(&["table", file("g.y", text), "--format=json"]).json();
        assert_eq!(table["productions"].as_array().unwrap().len(), 1 + productions, "{text}");
        assert_eq!(clr1(&["check", "g.y", "--format=json"]).json()["reduce_reduce"], conflicts);
    }
}

#[test]
fn code_that_bison_refuses_is_still_passed_over() {
    let text = "%%\ns: 'a' { R\"x(\" }\n)x\" 1'000 f::<'a>() COLOR\"(\" } | 'b' { \")\" };";
    assert!(clr1(&["check", file("g.y", text)]).fine().contains("2 productions"));
}

#[test]
fn other_extensions_and_dialects_are_named() {
    for name in ["g.ypp", "g.y++", "g.yxx"] {
        clr1(&["check", file(name, "%token A\n%%\ns: A\n | s A\n ;")]).fine();
    }
    let one_error = |name, text, part| {
        let errors = clr1(&["check", file(name, text)]).says(1, &[part]).errors;
        assert_eq!(errors.matches("error[").count(), 1, "{errors}");
    };
    one_error("g.in", "%token A\n%%\ns: A\n | s A\n ;", "`--notation yacc`");
    for (text, dialect) in [
        ("%start Sum\n%%\nSum -> u64: 'INT' { 1 };", "grmtools"),
        ("%left PLUS.\nsum(A) ::= sum(B) PLUS INT. { A = B; }", "Lemon"),
        ("# Sums\nclass Calc\nrule\n  sum: INT\nend", "Racc"),
        ("%token INT\n%%\nsum: INT+ ';'?;", "Lrama"),
        ("%token INT\n%rule list(X): X;\n%%\nsum: list(INT);", "Lrama"),
        ("(* Sums *)\n%token INT\n%%\nsum: INT { () }", "ocamlyacc"),
    ] {
        one_error("g.y", text, dialect);
    }
}

#[test]
fn each_expectation_counts_as_in_bison() {
    let check = |head: &str, mark: &str| {
        clr1(&["check", file("g.y", format!("{head}\n%%\ns: 'i' s {mark} | 'i' s 'e' s | 'x';"))])
    };
    assert_eq!(check("%expect 1", "%expect 1").says(0, &[]).errors, "");
    check("%expect 5", "").says(0, &["warning[expect]", "the file expects 5"]);
    check("%expect 5", "%expect 7").says(1, &["error[expect]", "this alternative expects 7"]);
    check("%expect-rr 0", "").says(0, &["ignores a lone `%expect-rr`"]);
    clr1(&["parse", "g.y", "--text", "i x e x"]).fine();
    check("%expect 1 %define lr.keep-unreachable-state", "").says(0, &["is ignored"]);
}

#[test]
fn a_cycle_is_a_warning_unless_the_parser_would_go_round_it() {
    let text = "%%\nprogram: %empty | program statement;\n\
        statement: %empty | 'a' ';' | '(' statement ')';";
    let tree =
        clr1(&["parse", file("g.y", text), "--text", "a ; ()"]).says(0, &["warning[cycle]"]).out;
    clr1(&["convert", "g.y", "-o", "g.clr1"]).fine();
    assert_eq!(clr1(&["parse", "g.clr1", "--text", "a ; ()"]).fine().replace('"', "'"), tree);
    let endless = "%start s\n%%\na: a | 'x';\ns: a;";
    clr1(&["parse", file("g.y", endless), "--text", "x"]).says(1, &["error[cycle]"]);
}

#[test]
fn conversion_gives_no_alternative_a_level_that_it_did_not_have() {
    let text = "%no-default-prec\n%nonassoc '<'\n%left 'a'\n%%\n\
        s: p '<' 'x' | q '<' 'y' | 'a' '<' 'z' | 'k';\np: 'a';\nq: 'a' %prec '<';";
    let converted = clr1(&["convert", file("g.y", text)]).fine();
    assert!(converted.contains(r#""a" %prec _"#), "{converted}");
    assert_eq!(clr1(&["check", file("g.clr1", converted)]).says(0, &[]).errors, "");
}
