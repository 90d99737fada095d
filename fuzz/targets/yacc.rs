//! The yacc reader.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| clr1_fuzz::read(bytes, clr1_fuzz::notation::yacc::read));
