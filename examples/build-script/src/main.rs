//! A parser from a grammar file. build.rs turns `src/settings.clr1` into the module below.
//!
//! `cargo run -p build-script-example -- 'ports = [80, 443];'`

#![deny(warnings, clippy::pedantic)]
#![forbid(unsafe_code)]

mod settings {
    clr1::include_parser!("settings");
}

#[derive(Debug, PartialEq)]
enum Value<'input> {
    Number(i64),
    Text(&'input str),
    List(Vec<Value<'input>>),
}

fn main() -> Result<(), clr1::ParseError> {
    let input = std::env::args().nth(1).unwrap_or(r#"host = "example"; ports = [80, 443];"#.into());
    for (name, value) in settings::parse(&input)? {
        println!("{name}: {value:?}");
    }
    Ok(())
}

#[test]
fn parses_settings() {
    let ports = Value::List(vec![Value::Number(80), Value::Text("any")]);
    assert_eq!(settings::parse("ports = [80, \"any\"]; # comment"), Ok(vec![("ports", ports)]));
}
