//! EBNF: textbook notation with repetitions, options and groups. The rule forms of Wirth, of ISO and
//! of the W3C are read too.

include!("file.rs");
