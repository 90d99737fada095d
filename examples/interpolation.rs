//! Strings with expressions inside, which may hold strings again, and no lexer modes: the parser
//! knows where text can come, so `Text` is a token only there.
//!
//! `cargo run --example interpolation -- '"Hello, ${ name + " and ${"all"}" }!"'`

use std::collections::HashMap;

clr1::grammar! {
    %param variables: &HashMap<&str, &str>;
    %skip r"\s+", r"//[^\n]*";
    %token Name = r"[a-z_]+" as "name";
    %token Text = r#"[^"\\$]+"# as "text";
    %token Escape = r#"\\["\\$]"# as "escape";
    %contextual Text Escape;

    pub Sum: String -> Term | left:Sum "+" right:Term { left + &right };
    Term: String
        -> name:Name {
            let value = variables.get(name).ok_or(format!("`{name}` is not set"))?;
            value.to_string()
        }
         | '"' parts:Part* '"' { parts.concat() };
    Part: String
        -> text:Text           { text.to_owned() }
         | escape:Escape       { escape[1..].to_owned() }
         | "${" Sum "}";
}

fn main() -> Result<(), clr1::ParseError> {
    let input =
        std::env::args().nth(1).unwrap_or(r#""Hello, ${ name + " and ${"all"}" }!""#.into());
    println!("{}", parse(&input, &HashMap::from([("name", "world")]))?);
    Ok(())
}

#[test]
fn text_keeps_what_would_be_skipped_or_a_token_outside() {
    let input = r#""  + // ${ x + "x${x}" }\$ }" // comment"#;
    assert_eq!(parse(input, &HashMap::from([("x", "1")])).unwrap(), "  + // 1x1$ }");
}
