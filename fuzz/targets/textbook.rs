//! The textbook reader, with and without `--compact`.

#![no_main]

use clr1_workbench::notation::textbook;
use clr1_workbench::print::convert;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let reader =
        |text: &str, diagnostics: &mut _| textbook::read(text, bytes.len() % 4 == 0, diagnostics);
    clr1_fuzz::read(bytes, reader, convert::to_clr1);
});
