//! Derived types with `%spanned`, beside the same without.

use crate::trees::best;
use crate::{lua_files, timed};

macro_rules! both_ways {
    ($plain:ident, $spanned:ident, $($grammar:tt)*) => {
        #[allow(dead_code)]
        mod $plain { clr1::grammar! { $($grammar)* } }
        #[allow(dead_code)]
        mod $spanned { clr1::grammar! { %spanned; $($grammar)* } }
    };
}

both_ways! { json, spanned_json,
    %token Text = r#""([^"\\]|\\.)*""#, Number = r"-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?";
    Value -> "null" | "true" | "false" | Number | Text
           | "[" Value ** "," "]" => List | "{" Member ** "," "}" => Object;
    Member -> key:Text ":" value:Value;
}

both_ways! { expr, spanned_expr,
    %token Number = r"[0-9]+";
    %left "|" "^" "&";
    %left "<<" ">>";
    %left "+" "-";
    %left "*";
    Program -> (E ";")*;
    E -> E ("|" | "^" | "&" | "<<" | ">>" | "+" | "-" | "*") E => Binary
       | "-" E %prec "*" => Negate | "(" E ")" => Group | Number;
}

both_ways! { lua, spanned_lua,
    use crate::lua::lexical::{comment, long_bracket};

    %skip r"\s+", "--" with comment;
    %token Name = r"[A-Za-z_][A-Za-z0-9_]*", Long = r"\[=*\[" with long_bracket;
    %token Number = r"0[xX]([pP][+-]?|[0-9a-fA-F.])*|\.?[0-9]([eE][+-]?|[0-9.])*";
    %token Quoted = r#"(?s)"([^"\\]|\\.)*"|'([^'\\]|\\.)*'"#;
    %left "or";
    %left "and";
    %left "<" ">" "<=" ">=" "~=" "==";
    %left "|" "~" "&" "<<" ">>";
    %right "..";
    %left "+" "-";
    %left "*" "/" "//" "%";
    %precedence Prefix;
    %right "^";

    Block -> Statement* ("return" Expression ** "," _:";"?)?;
    Statement
        -> ";" | Variable ++ "," "=" Expression ++ "," => Assign | Call | "::" Name "::" | "break"
         | "goto" Name | "do" Block "end" | "while" Expression "do" Block "end"
         | "repeat" Block "until" Expression
         | "if" (Expression "then" Block) ++ "elseif" ("else" Block)? "end" => If
         | "for" Name "=" Expression ++ "," "do" Block "end" => Count
         | "for" Name ++ "," "in" Expression ++ "," "do" Block "end" => Iterate
         | "function" Name ++ "." (":" Name)? Body | "local" "function" Name Body
         | "local" (Name ("<" Name ">")?) ++ "," ("=" Expression ++ ",")? => Local;
    Expression
        -> "nil" | "true" | "false" | "..." | Number | Quoted | Long | Table | "function" Body
         | Primary %shift "(" | ("-" | "not" | "#" | "~") Expression %prec Prefix => Unary
         | Expression Infix Expression;
    #[inline]
    Infix -> "or" | "and" | "<" | ">" | "<=" | ">=" | "==" | "~=" | "|" | "~" | "&" | "<<" | ">>"
           | ".." | "+" | "-" | "*" | "/" | "//" | "%" | "^";
    Primary -> Variable | Call %reduce "(" | "(" Expression ")";
    Variable -> Name | Primary "[" Expression "]" | Primary "." Name;
    Call -> Primary (":" Name)? Arguments;
    Arguments -> "(" Expression ** "," ")" | Table | Quoted | Long;
    Table -> "{" (Field ++ ("," | ";") _:("," | ";")?)? "}";
    Field -> "[" Expression "]" "=" Expression | Name "=" Expression | Expression;
    Body -> "(" (Name | "...") ** "," ")" Block "end";
}

pub fn run() {
    work::keep_heap_warm();
    let seeded =
        |make: fn(u64, usize) -> String| (0..8).map(|seed| make(seed, 1_000_000)).collect();
    let [json, expr]: [Vec<String>; 2] = [work::input::json, work::input::expr].map(seeded);
    let mut lua: Vec<String> = lua_files().into_iter().map(|(_, text)| text).collect();
    lua.retain(|text| !text.starts_with('#'));
    println!("| Derived types | Plain, MB/s | With `%spanned`, × plain |\n|---|--:|--:|");
    macro_rules! row {
        ($name:literal, $plain:ident, $spanned:ident) => {
            let [plain, spanned] = best(
                &$plain,
                [&mut |text| timed(|| $plain::parse(text).unwrap()).1, &mut |text| {
                    timed(|| $spanned::parse(text).unwrap()).1
                }],
            );
            let megabytes = $plain.iter().map(String::len).sum::<usize>() as f64 / 1e6;
            println!("| {} | {:.0} | {:.2} |", $name, megabytes / plain, spanned / plain);
        };
    }
    row!("JSON", json, spanned_json);
    row!("Expressions", expr, spanned_expr);
    row!("Lua", lua, spanned_lua);
}
