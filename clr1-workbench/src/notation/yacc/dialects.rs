//! Tells the relatives of yacc apart, for a file that could not be read.

use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::place::{File, Place};

use super::lexer::{Kind, Lexeme};

/// Each dialect with the declarations that only it has.
const DECLARATIONS: [(&str, &str); 7] = [
    (
        "grmtools",
        "grmtools actiontype avoid-insert epp expect-unused implicit-tokens parse-generics",
    ),
    (
        "Lemon",
        "token-type token-prefix extra-argument syntax-error start-symbol fallback stack-size default-type",
    ),
    ("Lrama", "rule after-shift before-reduce after-reduce after-pop-stack error-token no-stdlib"),
    ("Menhir", "public inline parameter on-error-reduce"),
    ("Happy", "tokentype monad lexer partial"),
    ("Jison", "lex options ebnf"),
    ("BtYacc", "location"),
];

/// One error that names the dialect. `lexemes` are those that could be read.
pub(super) fn recognise(file: File, lexemes: &[Lexeme]) -> Option<Diagnostic> {
    let (dialect, place) = (by_declaration(lexemes))
        .or_else(|| by_lines(file, lexemes))
        .or_else(|| by_stray_sign(file, lexemes))?;
    let message = format!("this is the dialect of {dialect}, which clr1 does not read");
    let error = Diagnostic::error(Code::Unsupported, place, message);
    Some(
        error.help(
            "clr1 reads what Bison 3.8 does: write the rules in that form, or as a `.clr1` file",
        ),
    )
}

fn by_declaration(lexemes: &[Lexeme]) -> Option<(&'static str, Place)> {
    lexemes.iter().find_map(|(kind, place)| {
        let Kind::Directive(directive) = kind else { return None };
        let has_it = |(_, own): &&(&str, &str)| own.split(' ').any(|word| word == directive);
        Some((DECLARATIONS.iter().find(has_it)?.0, *place))
    })
}

/// Those that have no `%%`.
fn by_lines(file: File, lexemes: &[Lexeme]) -> Option<(&'static str, Place)> {
    let text = file.text;
    let has_divider = lexemes.iter().any(|(kind, _)| *kind == Kind::Divider);
    let first_line = |test: &dyn Fn(&str) -> bool| {
        let mut start = 0;
        text.split_inclusive('\n').find_map(|line| {
            start += line.len();
            let place = file.place(start - line.len()..start - line.len() + line.trim_end().len());
            test(line.trim()).then_some(place)
        })
    };
    if has_divider {
        return None;
    }
    let is_lemon_rule =
        |line: &str| line.split_once("::=").is_some_and(|(_, right)| right.contains('.'));
    let racc = first_line(&|line| line.starts_with("class "))
        .and_then(|_| first_line(&|line| line.split_whitespace().next() == Some("rule")));
    racc.map(|place| ("Racc", place)).or_else(|| Some(("Lemon", first_line(&is_lemon_rule)?)))
}

/// By what comes after the last lexeme, where the lexer has stopped.
fn by_stray_sign(file: File, lexemes: &[Lexeme]) -> Option<(&'static str, Place)> {
    let text = file.text;
    let end = lexemes.last().map_or(0, |(_, place)| place.bytes().end);
    let rest = text[end..].trim_start();
    let (start, in_rules) =
        (text.len() - rest.len(), lexemes.iter().any(|(kind, _)| *kind == Kind::Divider));
    let follows_symbol = in_rules
        && start == end
        && matches!(
            lexemes.last(),
            Some((Kind::Name(_) | Kind::Character(_) | Kind::Text { .. }, _))
        );
    let dialect = match rest.chars().next()? {
        '>' if in_rules && text[..start].ends_with('-') => "grmtools",
        '(' if rest.starts_with("(*") => "Menhir or ocamlyacc",
        '(' | '?' | '*' | '+' if follows_symbol => "Lrama or Menhir",
        _ => return None,
    };
    Some((dialect, file.character(start)))
}
