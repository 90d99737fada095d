//! Other ways to use clr1: fed by logos, and with derived types.

use peer_logos::tokens;
use work::{Json, mix, unquote};

#[path = "../../../../examples/json/grammar.rs"]
mod derived;
mod expr;
mod json;

pub use derived::Value;

pub fn json(text: &str) -> Json<'_> {
    json::parse(tokens::<peer_logos::JsonToken>(text)).unwrap()
}

pub fn expr(text: &str) -> i64 {
    expr::parse(tokens::<peer_logos::ExprToken>(text)).unwrap()
}

pub fn derived_json(text: &str) -> Value<'_> {
    derived::parse(text).unwrap()
}

impl Value<'_> {
    /// The same as that of the floor's tree.
    pub fn checksum(&self) -> i64 {
        match self {
            Value::Null => Json::Null.checksum(),
            Value::True => Json::Bool(true).checksum(),
            Value::False => Json::Bool(false).checksum(),
            Value::Number(text) => Json::Num(text).checksum(),
            Value::String(text) => Json::Str(unquote(text)).checksum(),
            Value::Array(items) => items.iter().fold(6, |sum, item| mix(sum, item.checksum())),
            Value::Object(members) => members.iter().fold(7, |sum, member| {
                let sum = unquote(member.key).bytes().fold(sum, |sum, byte| mix(sum, byte.into()));
                mix(sum, member.value.checksum())
            }),
        }
    }
}
