//! A shell's here-documents. `<<END` is an argument, and its text starts on the next line. So the
//! scanner keeps the words that are to end the documents, and the line's end takes their text.
//!
//! `cargo run --example heredoc`

use clr1::{Candidate, Verdict};

fn announce(opener: Candidate, awaited: &mut Vec<String>) -> Verdict {
    awaited.push(opener.text.trim_start_matches('<').to_owned());
    Verdict::Take(0)
}

fn take_documents(line_end: Candidate, awaited: &mut Vec<String>) -> Verdict {
    let mut lines = line_end.rest.split_inclusive('\n');
    let mut length = 0;
    for word in awaited.drain(..) {
        loop {
            let Some(line) = lines.next() else { return Verdict::Unfinished };
            length += line.len();
            if line.strip_suffix('\n') == Some(&word) {
                break;
            }
        }
    }
    Verdict::Take(length)
}

/// Puts the text of each document in the place of its opener.
fn fill_in(words: Vec<&str>, line_end: &str) -> Vec<String> {
    let mut lines = line_end.lines().skip(1);
    let fill = |word: &str| match word.strip_prefix("<<") {
        Some(end) => lines.by_ref().take_while(|&line| line != end).collect::<Vec<_>>().join("\n"),
        None => word.to_owned(),
    };
    words.into_iter().map(fill).collect()
}

clr1::grammar! {
    %state awaited: Vec<String>;
    %skip r"[ \t]+";
    %token Word = r"[^\s<]+" as "word";
    %token Opener = r"<<\w+" with announce(awaited) as "here-document";
    %token LineEnd = "\n" with take_documents(awaited) as "end of line";

    pub Script: Vec<Vec<String>> -> Command*;
    Command: Vec<String> -> words:(Word | Opener)* end:LineEnd { fill_in(words, end) };
}

fn main() -> Result<(), clr1::ParseError> {
    let sample = "diff <<OLD <<NEW -u\none\n  two\nOLD\nthree\nNEW\necho done\n";
    println!("{:#?}", parse(&std::env::args().nth(1).unwrap_or(sample.into()))?);
    Ok(())
}

#[test]
fn documents_follow_their_line_in_order() {
    let script = parse("cat <<A x <<B\nB <<C\n a\nA\nB\nls\n").unwrap();
    assert_eq!(script, [vec!["cat", "B <<C\n a", "x", ""], vec!["ls"]]);
    assert!(parse("cat <<A\ntext\n").unwrap_err().is_incomplete());
}
