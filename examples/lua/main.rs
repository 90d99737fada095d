//! Parses a Lua 5.4 file to a tree with spans, and reports all of its syntax errors.
//!
//! `cargo run --release --example lua FILE` exits with 0 if the file is valid, and else with 1.

mod grammar;
mod lexical;
#[path = "../common/source.rs"]
mod source;
#[cfg(test)]
mod tests;
mod tree;

fn main() -> std::process::ExitCode {
    source::check_file(|name, bytes| {
        // Lua allows any bytes in strings and comments. Those that are not UTF-8 become U+FFFD.
        let text = String::from_utf8_lossy(bytes);
        let mut tree = tree::Tree::default();
        let errors = grammar::parser(&mut tree, &text).recover(&text).errors;
        for error in &errors {
            eprintln!("{}", error.render(name, &text));
        }
        if errors.is_empty() {
            println!(
                "{name} is valid, with {} statements and {} expressions",
                tree.statements.len(),
                tree.expressions.len()
            );
        }
        errors.is_empty()
    })
}
