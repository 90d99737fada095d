//! yacc and Bison files, as real projects have them.

include!("reader.rs");
