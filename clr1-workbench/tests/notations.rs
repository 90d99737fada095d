//! Reading and printing the notations.

use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::notation::Notation;
use clr1_grammar::place::File;
use clr1_grammar::{Loaded, Options};
use clr1_workbench::load::{Reading, top_down_model};
use clr1_workbench::print::clr1::{self, Layout};

fn load(notation: Notation, text: &str) -> Result<Loaded, Vec<Diagnostic>> {
    let mut diagnostics = Vec::new();
    let reading = Reading { notation, compact: false };
    match reading.load(File::only(text), &Options::default(), &mut diagnostics) {
        Some(loaded) if diagnostics.is_empty() => Ok(loaded),
        _ => Err(diagnostics),
    }
}

fn print(text: &str, layout: Layout) -> String {
    clr1::grammar(&load(Notation::Clr1, text).unwrap().syntax, "", layout)
}

/// All that the printer can write.
const EVERYTHING: &str = r##"%algorithm ielr;
%allow unused_token, never_reduced;
%contextual If;
%sync ";";

%token If = "if";
%token end;
%token Text = r#""[^"]*""# as "a text";
%skip r"\s+";

%left "+" "-";
%nonassoc Low;

pub File: () -> (Pair<Text, Sum?> ";")* end $;
#[inline] Pair<A, B> -> A B | "(" A ** "," B ++ ("." | ":") ")";
Sum -> Sum "+" Sum %shift "+" | If+ %prec Low %reduce ";" "." | %empty %prec _;
"##;

#[test]
fn a_printed_grammar_is_read_as_it_was() {
    assert_eq!(print(EVERYTHING, Layout::Compact), EVERYTHING);
    let spread = print(EVERYTHING, Layout::Spread);
    assert_ne!(spread, EVERYTHING);
    assert_eq!(print(&spread, Layout::Compact), EVERYTHING);
}

#[test]
fn a_second_level_in_yacc_is_reported_beside_other_errors() {
    let errors = load(Notation::Yacc, "%left A\n%right A\n%%\ns: A missing;").err().unwrap();
    let codes: Vec<_> = errors.iter().map(|error| error.code).collect();
    assert_eq!(codes, [Code::Duplicate, Code::Undefined]);
}

/// An alternative with 64 combinations, each of this many symbols and a few more.
fn long_alternative(length: usize) -> String {
    format!("S -> {}{}", "(a | b) ".repeat(6), "c ".repeat(length))
}

#[test]
fn only_what_writing_out_adds_counts_towards_the_limit_on_size() {
    assert!(load(Notation::Ebnf, &long_alternative(31_500)).is_ok());
}

#[test]
fn ebnf_that_grows_too_large_is_told_nothing_of_inlining() {
    let errors = load(Notation::Ebnf, &long_alternative(32_000)).err().unwrap();
    assert_eq!(errors[0].code, Code::Limit);
    assert_eq!(errors[0].helps[0].text, "give the largest groups and classes rules of their own");
}

#[test]
fn both_alternatives_of_a_top_down_list_stand_where_the_repetition_does() {
    let model = top_down_model(&load(Notation::Ebnf, "S -> a+").unwrap()).unwrap();
    let of_list = model.grammar.written().skip(1);
    let places: Vec<_> = of_list.map(|own| model.written(own).place.bytes()).collect();
    assert_eq!(places, [5..7, 5..7]);
}
