//! clr1 with its own scanner, on canonical tables.

use work::Json;

mod expr;
mod json;

pub fn json(text: &str) -> Json<'_> {
    json::parse(text).unwrap()
}

pub fn expr(text: &str) -> i64 {
    expr::parse(text).unwrap()
}
