//! EBNF: textbook notation with repetitions, options and groups. The rule forms of Wirth, of ISO
//! and of the W3C are read too.
//!
//! A file does not say which form it is in, so the same sign can mean several things: `(E)` is a
//! group in a file that quotes its terminals, and three symbols in one that does not. What a file
//! does as a whole is its *style*, and each step asks that.
//!
//! | Module | Its job |
//! |---|---|
//! | `file` | Runs the others. |
//! | `lexer`, `comments`, `classes`, `text` | Make `tokens` of the text. |
//! | `style` | Finds the style from the tokens. |
//! | `rules` | Splits the tokens into rules. |
//! | `parser` | Reads a right side, with a `cursor`, into terms. |
//! | `brackets`, `operators`, `copies`, `symbols`, `ranges` | Each read one thing for the parser. |
//! | `errors`, `doubts` | Say what is wrong, and what may be. |

mod brackets;
mod classes;
mod comments;
mod copies;
mod cursor;
mod doubts;
mod errors;
mod file;
mod lexer;
mod operators;
mod parser;
mod ranges;
mod rules;
mod style;
mod symbols;
mod text;
mod tokens;

pub use self::file::read;
