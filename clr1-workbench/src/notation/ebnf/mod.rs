//! EBNF: textbook notation with repetitions, options and groups. The rule forms of Wirth, of ISO and
//! of the W3C are read too.

mod classes;
mod comments;
mod counts;
mod doubts;
mod file;
mod lexer;
mod parser;
mod rules;
mod style;
mod top_down;

pub use self::file::read;
pub use self::top_down::top_down_model;
