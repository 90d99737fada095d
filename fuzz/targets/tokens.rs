//! A generated parser with all token forms: `parse` against recovery, and against a stream.

#![no_main]

use clr1::{Candidate, ParseError, Verdict};

fn announce(opener: Candidate, awaited: &mut Vec<String>) -> Verdict {
    awaited.push(format!("\n{}", &opener.text[2..]));
    Verdict::Take(0)
}

fn document(line_end: Candidate, awaited: &mut Vec<String>) -> Verdict {
    let Some(end) = awaited.pop() else { return Verdict::Decline };
    line_end.rest.find(&end).map_or(Verdict::Unfinished, |at| Verdict::Take(at + end.len()))
}

fn is_type(name: Candidate, types: &[String]) -> Verdict {
    if types.iter().any(|own| own == name.text) { Verdict::Take(0) } else { Verdict::Decline }
}

clr1::grammar! {
    %param types: &mut Vec<String>;
    %state awaited: Vec<String>;
    %skip r"[ \t]+", r"#[^\r\n]*", r"^%[a-z]*", r"\\\n", r"(?s)/\*.*?\*/";
    %skip Document = "@" with document(awaited);
    %token Type = r"(?&Name)" with is_type(types), Name = r"[a-zA-Z]\w*";
    %token Int = r"[0-9]+", Float = r"(?&Int)\.((?&Int)|(?![.a-z]))", Call = r"![a-z]+(?= *\()";
    %token Text = r#"[^"$]+"#, Regex = r"/[^/*\n]+/", Opener = r"<<\w+" with announce(awaited);
    %token Postfix = "!" after Name ")";
    %verbatim Text;
    %contextual Regex "type";
    %indentation Newline Indent Dedent except "(" ")", "{" "}", "${" "}";
    %implied Implied before "}";
    %sync Newline;
    %tree;
    %left ".." "/";

    Lines: String -> all:Line* { format!("{all:?} at {:?}", span!()) };
    Line: String
        -> Simple Newline
         | "if" value:Value ":" Newline Indent inner:Line+ Dedent { value + &inner.concat() }
         | "if" error Newline { String::new() };
    Simple: String
        -> Value
         | "type" name:Name { types.push(name.to_owned()); String::new() }
         | Type name:Name { name.to_owned() }
         | "return" value:~Value? { value.unwrap_or_default() }
         | Name "=" value:Value { value };
    Value: String
        -> own:(Name | Int | Float | Regex | Opener) { own.to_owned() }
         | left:Value (".." | "/") right:Value { left + &right }
         | Call? "(" value:Value ")" Postfix? { value }
         | "{" all:(Simple End)* "}" { all.concat() }
         | '"' all:Part* '"' { all.concat() };
    End: () -> ";" | Implied;
    Part: String -> text:Text { text.to_owned() } | "${" Value "}";
}

fn feed(text: &str, length: usize) -> Result<String, ParseError> {
    let mut types = Vec::new();
    let mut stream = parser(&mut types).copying_stream();
    for piece in text.as_bytes().chunks(length) {
        stream.feed(piece)?;
        let _ = (stream.expected(), stream.is_complete());
    }
    stream.finish()
}

fn run(text: &str) {
    let parsed = parse(text, &mut Vec::new());
    let first = parsed.as_ref().err();

    let steps = [0, 200, 20_000][text.len() % 3];
    let mut types = Vec::new();
    let all = parser(&mut types).max_repair_steps(steps).max_errors(10_000).recover(text).errors;
    clr1_fuzz::check_errors(text, first, &all);

    let parser = lossless_parser(&mut types).max_repair_steps(steps);
    clr1_fuzz::check_tree(&parser.syntax_tree(text));

    let place = |error: ParseError| (error.span().start, error.line(), error.column());
    assert_eq!(feed(text, 1 + text.len() % 23).map_err(place), parsed.map_err(place));
}

libfuzzer_sys::fuzz_target!(|text: &str| run(text));
