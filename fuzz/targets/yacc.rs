//! The yacc reader.

#![no_main]

use clr1_fuzz::notation::{convert, yacc};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| clr1_fuzz::read(bytes, yacc::read, convert::to_clr1));
