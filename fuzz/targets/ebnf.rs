//! The EBNF reader, with and without `--compact`.

#![no_main]

use std::cell::OnceCell;

use clr1_workbench::notation::ebnf::{self, Direction};
use clr1_workbench::print::convert::extended_to_clr1;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let extended = OnceCell::new();
    let reader = |text: &str, diagnostics: &mut _| {
        let read = ebnf::read(text, bytes.len() % 4 == 0, diagnostics)?;
        let read = extended.get_or_init(|| read);
        let model = read.model(Direction::BottomUp, diagnostics)?;
        assert!(read.model(Direction::TopDown, &mut Vec::new()).is_some());
        Some(model)
    };
    clr1_fuzz::read(bytes, reader, |model, table| {
        extended_to_clr1(extended.get().unwrap(), model, table)
    });
});
