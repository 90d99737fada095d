//! A generated parser with many forks: `parse` against recovery, and against a stream.

#![no_main]

use clr1::ParseError;

clr1::grammar! {
    %token Word = r"[a-zA-Z]+", Regex = r"/[^/\n]+/";
    %contextual ">>" Regex;
    %indentation Newline Indent Dedent except "(" ")";
    %sync Newline;
    %lookahead;
    %tree;

    Lines: String -> all:Line* { format!("{all:?} at {:?}", span!()) };
    Line: String
        -> Value Newline
         | "match" value:Value ":" Newline Indent inner:Line+ Dedent { value + &inner.concat() }
         | error Newline { String::new() };
    Value: String
        -> Comparison
         | name:Name "=" value:Value { name + "=" + &value }
         | "(" all:Parameter ** "," ")" "=>" body:Value { all.concat() + "=>" + &body };
    Parameter: String -> Name | name:Name "=" value:Value { name + ":" + &value };
    Comparison: String -> Sum | left:Comparison ("<" | ">") right:Sum { left + "<" + &right };
    Sum: String -> Unary | left:Sum ("-" | "/" | ">>") right:Unary { left + "-" + &right };
    Unary: String
        -> Name %prefer
         | own:Regex { own.to_owned() }
         | "-" Unary
         | "(" all:Value ++ "," ")" { all.concat() }
         | "(" to:Type ")" value:Unary { to + " of " + &value }
         | name:Name "<" all:Type ++ "," ">" "(" value:Value ")" %prefer {
            name + &all.concat() + &value
        };
    Type: String -> Name | name:Name "<" all:Type ++ "," ">" { name + &all.concat() };
    Name: String -> own:Word { own.to_owned() } | "match" { "match".to_owned() };
}

fn feed(text: &str, length: usize) -> Result<String, ParseError> {
    let mut stream = parser().copying_stream();
    for piece in text.as_bytes().chunks(length) {
        stream.feed(piece)?;
        let _ = (stream.expected(), stream.is_complete());
    }
    stream.finish()
}

fn run(text: &str) {
    let parsed = parse(text);
    let steps = [0, 200, 20_000][text.len() % 3];
    let all = parser().max_repair_steps(steps).max_errors(10_000).recover(text).errors;
    clr1_fuzz::check_tree(&lossless_parser().max_repair_steps(steps).syntax_tree(text));
    let fed = feed(text, 1 + text.len() % 23);
    // Only `parse` looks past a tie for a syntax error.
    if all.iter().any(clr1_fuzz::is_tie) {
        assert!(parsed.is_err() && fed.is_err());
        return;
    }
    clr1_fuzz::check_errors(text, parsed.as_ref().err(), &all);
    let place = |error: ParseError| (error.span().start, error.line(), error.column());
    assert_eq!(fed.map_err(place), parsed.map_err(place));
}

libfuzzer_sys::fuzz_target!(|text: &str| run(text));
