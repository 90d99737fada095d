//! The textbook reader, with and without `--compact`.

#![no_main]

use clr1_grammar::notation::Notation;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| clr1_fuzz::read(Notation::Textbook, bytes));
