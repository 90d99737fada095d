//! `%indentation` against the tokens of CPython's `tokenize`, on Python's own library.

use std::process::Command;

/// Prints each file that is UTF-8, and then its tokens: a letter, or a line and a length.
const TOKENIZE: &str = r#"
import pathlib, tokenize
letters = {tokenize.NEWLINE: "N", tokenize.INDENT: "I", tokenize.DEDENT: "D"}
unseen = {tokenize.NL, tokenize.COMMENT, tokenize.ENCODING, tokenize.ENDMARKER}
for path in sorted(pathlib.Path("/usr/lib/python3.11").rglob("*.py")):
    with path.open("rb") as file:
        tokens = list(tokenize.tokenize(file.readline))
    if tokens[0].string == "utf-8":
        print(path)
        print(*(letters.get(token.type) or "%d:%d" % (token.start[0], len(token.string))
                for token in tokens if token.type not in unseen))
"#;

clr1::grammar! {
    %skip r"[ \t\f]+", r"#[^\r\n]*", r"\\\r?\n";
    %pattern Digits = r"[0-9](_?[0-9])*";
    %pattern Float = r"((?&Digits)(\.(?&Digits)?)?|\.(?&Digits))(e[+-]?(?&Digits))?";
    %pattern Short = r#"'([^'\\\n]|\\(?s:.))*'|"([^"\\\n]|\\(?s:.))*""#;
    %pattern Long = r#"(?s)'{3}([^\\]|\\.)*?'{3}|"{3}([^\\]|\\.)*?"{3}"#;
    %token Text = r"(?i:[rubf]|[bf]r|r[bf])?((?&Long)|(?&Short))";
    %token Number = r"(?i)(?&Float)j?|0[box][0-9a-f_]+";
    %token Name = r"[_\p{XID_Start}]\p{XID_Continue}*";
    %token Sign = r"(\*\*|//|<<|>>|[-+*/%@&|^<>=:])=?|!=|->|\.\.\.|[~,;.]";
    %indentation Newline Indent Dedent except "(" ")", "[" "]", "{" "}";

    Tokens: Vec<Result<std::ops::Range<usize>, char>> -> Token*;
    Token: Result<std::ops::Range<usize>, char>
        -> (Text | Number | Name | Sign | "(" | ")" | "[" | "]" | "{" | "}") { Ok(span!()) }
         | Newline { Err('N') }
         | Indent { Err('I') }
         | Dedent { Err('D') };
}

/// As `TOKENIZE` prints them.
fn tokens(source: &str) -> Vec<String> {
    let (mut line, mut counted) = (1, 0);
    let describe = |token: Result<std::ops::Range<usize>, char>| match token {
        Ok(span) => {
            line += source[counted..span.start].matches('\n').count();
            counted = span.start;
            format!("{line}:{}", source[span].chars().count())
        }
        Err(letter) => letter.to_string(),
    };
    parse(source).unwrap().into_iter().map(describe).collect()
}

#[test]
#[ignore = "needs Debian's python3.11"]
fn indentation_gives_the_tokens_of_cpython() {
    let output = Command::new("/usr/bin/python3.11").args(["-c", TOKENIZE]).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let output = String::from_utf8(output.stdout).unwrap();
    let lines: Vec<&str> = output.lines().collect();
    assert!(lines.len() > 2 * 500, "the library has only {} files", lines.len() / 2);
    for pair in lines.chunks(2) {
        let own = tokens(&std::fs::read_to_string(pair[0]).unwrap());
        let expected: Vec<&str> = pair[1].split_whitespace().collect();
        let difference = own.iter().zip(&expected).find(|(own, expected)| own != *expected);
        assert_eq!((difference, own.len()), (None, expected.len()), "{}", pair[0]);
    }
}
