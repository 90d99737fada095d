//! yacc and Bison files, as real projects have them.
//!
//! | Module | Its job |
//! |---|---|
//! | `file` | Runs the others. |
//! | `lexer`, `code`, `directives` | Make lexemes of the text, and pass over the C in it. |
//! | `names` | Says which symbol each name, character and string stands for. |
//! | `reader`, `declarations`, `rules` | Read the lexemes into a draft. |
//! | `draft` | Checks the names as yacc would, and gives the syntax tree. |
//! | `dialects` | Names the tool that an unreadable file is for. |

mod code;
mod declarations;
mod dialects;
mod directives;
mod draft;
mod file;
mod lexer;
mod names;
mod reader;
mod rules;

pub use self::file::read;
