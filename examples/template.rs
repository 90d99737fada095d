//! Strings with expressions inside, which may hold strings again. No code switches modes: the
//! parser knows where `Text` can come, and there nothing is skipped.
//!
//! `cargo run --example template -- '"Hello, ${ name + " and ${"all"}" }!"'`

use std::collections::HashMap;

clr1::grammar! {
    %param variables: &HashMap<&str, &str>;
    %skip r"\s+", r"//[^\n]*";
    %token Name = r"[a-z_]+" as "name";
    %token Text = r#"[^"\\$\n]+|\$(?!\{)"# as "text";
    %token Escape = r#"\\["\\$]"# as "escape";
    %verbatim Text Escape;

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

#[test]
fn a_string_cannot_run_over_a_line_end_but_an_expression_in_it_can() {
    let variables = HashMap::from([("x", "1")]);
    assert_eq!(parse("\"$5 ${\n x }\"", &variables).unwrap(), "$5 1");
    assert_eq!(parse("\"a\n b\"", &variables).unwrap_err().span(), 2..3);
}
