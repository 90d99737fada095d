//! The textbook reader, with and without `--compact`.

#![no_main]

use clr1_fuzz::notation::textbook;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    clr1_fuzz::read(bytes, |text, diagnostics| {
        textbook::read(text, bytes.len() % 4 == 0, diagnostics)
    });
});
