//! The yacc reader.

#![no_main]

use clr1_workbench::notation::yacc;
use clr1_workbench::print::convert;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| clr1_fuzz::read(bytes, yacc::read, convert::to_clr1));
