//! One language with each token form, beside the same language with those tokens spelled out.

use clr1::{Candidate, Verdict};
use work::input::script;

use crate::timed;

const ROUNDS: usize = 101;
const SIZE: usize = 1_000_000;
const PIECE: usize = 4096;

/// A kind, and the numbers of two other nodes or the lengths of tokens.
type Node = (u8, u32, u32);

fn add(tree: &mut Vec<Node>, node: Node) -> u32 {
    tree.push(node);
    tree.len() as u32
}

fn is_type(name: Candidate, tree: &[Node]) -> Verdict {
    if name.text.len() > tree.len() + 100 { Verdict::Take(0) } else { Verdict::Decline }
}

fn rest_of_string(_: &str, rest: &str) -> Option<usize> {
    Some(rest.bytes().position(|byte| byte == b'"')? + 1)
}

/// A module whose grammar has these declarations. They give it `End`, `Open`, `Close` and `Text`.
macro_rules! language {
    ($module:ident: $($declarations:tt)*) => {
        mod $module {
            clr1::grammar! {
                use super::{Node, add};
                %param tree: &mut Vec<Node>;
                %skip r"[ \t\r\n]+", r"#[^\r\n]*";
                $($declarations)*
                %token Name = r"[A-Za-z_][A-Za-z0-9_]*", Int = r"[0-9]+";
                %left "==";
                %left "+";
                %left "*";
                %left "." "(";

                pub Block: u32
                    -> Statement
                     | left:Block right:Statement { add(tree, (0, left, right)) };
                Statement: u32
                    -> Value End
                     | name:Name "=" value:Value End { add(tree, (1, name.len() as u32, value)) }
                     | "return" value:Value End { add(tree, (2, value, 0)) }
                     | ("if" | "while") test:Value ":" End Open body:Block Close {
                        add(tree, (3, test, body))
                    };
                Value: u32
                    -> own:(Name | Int | Text) { add(tree, (4, own.len() as u32, 0)) }
                     | left:Value ("==" | "+" | "*") right:Value { add(tree, (5, left, right)) }
                     | value:Value "." name:Name { add(tree, (6, value, name.len() as u32)) }
                     | callee:Value "(" list:List ")" { add(tree, (7, callee, list)) };
                List: u32 -> Value | left:List "," right:Value { add(tree, (8, left, right)) };
            }
        }
    };
}

language! { spelled:
    %token End = ";", Open = "{", Close = "}", Text = r#""[^"\n]*""#;
}
language! { after:
    %token End = "\n" after Name Int Text ")" ":";
    %token Open = "{", Close = "}", Text = r#""[^"\n]*""#;
}
language! { indentation:
    %indentation End Open Close except "(" ")";
    %token Text = r#""[^"\n]*""#;
}
language! { implied:
    %implied End before Close;
    %token Open = "{", Close = "}", Text = r#""[^"\n]*""#;
}
language! { contextual:
    %token End = ";", Open = "{", Close = "}", Text = r#""[^"\n]*""#;
    %contextual "if" "while" "return" Text;
}
language! { verbatim:
    %token End = ";", Open = "{", Close = "}", Inside = r#"[^"\n]+"#;
    %verbatim Inside;
    Text: &'input str -> '"' Inside '"';
}
language! { lengthened:
    %token End = ";", Open = "{", Close = "}", Text = '"' with super::rest_of_string;
}
language! { judged:
    %token End = ";", Open = "{", Close = "}";
    %token Type = r"(?&Name)" with super::is_type(tree);
    Text: &'input str -> r#""[^"\n]*""# | Type;
}

fn fed(text: &str, tree: &mut Vec<Node>) -> Result<u32, clr1::ParseError> {
    let mut stream = indentation::parser(tree).copying_stream();
    text.as_bytes().chunks(PIECE).try_for_each(|piece| stream.feed(piece))?;
    stream.finish()
}

pub fn run() {
    type Parse = fn(&str, &mut Vec<Node>) -> Result<u32, clr1::ParseError>;
    let marked = script(1, SIZE);
    let without_ends = marked.replace(';', "");
    let bare = without_ends.replace(['{', '}'], "");
    let contenders: [(&str, Parse, &str); 9] = [
        ("`;`, `{` and `}` spelled out", spelled::parse, &marked),
        ("`after`", after::parse, &without_ends),
        ("`%indentation`", indentation::parse, &bare),
        ("`%implied`", implied::parse, &without_ends),
        ("contextual keywords and strings", contextual::parse, &marked),
        ("`%verbatim` strings", verbatim::parse, &marked),
        ("`with` on strings", lengthened::parse, &marked),
        ("`with` that reads a `%param`, on every name", judged::parse, &marked),
        ("`%indentation`, fed in pieces of 4 KB", fed, &bare),
    ];
    let mut tree = Vec::new();
    let nodes = spelled::parse(&marked, &mut tree).unwrap();
    let mut time = |(name, parse, text): (&str, Parse, &str)| {
        tree.clear();
        let (root, seconds) = timed(|| parse(text, &mut tree));
        assert_eq!(root, Ok(nodes), "{name}");
        seconds
    };
    // The differences are small, so each time is held against one that was taken right before.
    let mut ratios = contenders.map(|_| Vec::new());
    for _ in 0..ROUNDS {
        for (ratios, contender) in ratios.iter_mut().zip(contenders) {
            let spelled_out = time(contenders[0]);
            ratios.push(time(contender) / spelled_out);
        }
    }
    println!("| Token forms | Time |\n|---|--:|");
    for ((name, ..), mut ratios) in contenders.into_iter().zip(ratios) {
        ratios.sort_by(f64::total_cmp);
        println!("| {name} | {:.2} |", ratios[ROUNDS / 2]);
    }
}
