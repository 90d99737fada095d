//! Checks a JSON file, and reports all of its errors.
//!
//! `cargo run --release --example json FILE` exits with 0 if the file is valid, and else with 1.

mod grammar;
#[path = "../common/source.rs"]
mod source;

use grammar::Value;

/// With a list of its own and no recursion, since a file can nest to any depth.
fn count(root: &Value) -> usize {
    let (mut pending, mut count) = (vec![root], 0);
    while let Some(value) = pending.pop() {
        count += 1;
        match value {
            Value::Array(elements) => pending.extend(elements),
            Value::Object(members) => pending.extend(members.iter().map(|member| &*member.value)),
            _ => {}
        }
    }
    count
}

fn main() -> std::process::ExitCode {
    source::check_file(|name, bytes| {
        let text = match std::str::from_utf8(bytes) {
            Ok(text) => text,
            Err(error) => {
                eprintln!("error: {name} is not UTF-8 at byte {}", error.valid_up_to());
                return false;
            }
        };
        let recovered = grammar::parser().recover(text);
        for error in &recovered.errors {
            eprintln!("{}", error.render(name, text));
        }
        let valid = recovered.value.filter(|_| recovered.errors.is_empty());
        valid.inspect(|value| println!("{name} is valid, with {} values", count(value))).is_some()
    })
}
