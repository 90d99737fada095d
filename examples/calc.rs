//! A calculator. Precedence declarations settle an ambiguous grammar, and actions can fail.
//!
//! `cargo run --example calc -- "2 * (3 + 4)"`, or without an argument for a prompt, which asks for
//! another line while the input is incomplete.

use std::io::{IsTerminal, Write};
use std::process::ExitCode;

clr1::grammar! {
    %token Number = r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?" as "number";

    %left "+" "-";
    %left "*" "/";
    %right Negation;
    %right "^";

    pub Expression: f64
        -> a:Expression "+" b:Expression       { a + b }
         | a:Expression "-" b:Expression       { a - b }
         | a:Expression "*" b:Expression       { a * b }
         | a:Expression "/" b:Expression       { divide(a, b)? }
         | a:Expression "^" b:Expression       { a.powf(b) }
         | "-" a:Expression %prec Negation     { -a }
         | "(" Expression ")"
         | digits:Number                       { digits.parse()? };
}

fn divide(dividend: f64, divisor: f64) -> Result<f64, &'static str> {
    if divisor == 0.0 { Err("division by zero") } else { Ok(dividend / divisor) }
}

/// Prints the value or the error, and says whether it was the value.
fn evaluate(input: &str) -> bool {
    let result = parse(input);
    match &result {
        Ok(value) => println!("{value}"),
        Err(error) => eprint!("{}", error.render("input", input)),
    }
    result.is_ok()
}

fn prompt() -> std::io::Result<bool> {
    let (mut input, mut all_valid) = (String::new(), true);
    loop {
        if std::io::stdin().is_terminal() {
            print!("{} ", if input.is_empty() { ">" } else { "…" });
            std::io::stdout().flush()?;
        }
        let at_end = std::io::stdin().read_line(&mut input)? == 0;
        if !input.trim().is_empty() {
            if !at_end && parse(&input).is_err_and(|error| error.is_incomplete()) {
                continue;
            }
            all_valid &= evaluate(input.trim_end());
        }
        if at_end {
            return Ok(all_valid);
        }
        input.clear();
    }
}

fn main() -> std::io::Result<ExitCode> {
    let words: Vec<String> = std::env::args().skip(1).collect();
    let is_valid = if words.is_empty() { prompt()? } else { evaluate(&words.join(" ")) };
    Ok(if is_valid { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
