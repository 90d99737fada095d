//! The grammar language, as a file and as the macro's input.

#![no_main]

use clr1_codegen::file::generate;
use clr1_grammar::diagnostic::has_errors;
use clr1_grammar::files;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let options = clr1_fuzz::options();
    let text = clr1_fuzz::decode(bytes);
    let mut diagnostics = Vec::new();
    let checked = files::check(&text, &options, &mut diagnostics);
    assert!(checked.is_some() || has_errors(&diagnostics));
    let is_faulty = has_errors(&diagnostics);
    if !is_faulty
        && let Some(checked) = checked
        && let Err(error) = generate(&checked, "file", &text, None, &Default::default())
    {
        diagnostics.push(*error);
    }
    clr1_fuzz::render(&text, &diagnostics);
    // Only the macro writes stubs for a faulty grammar.
    if is_faulty && let Ok(tokens) = format!("clr1; {text}").parse() {
        clr1_codegen::expand(tokens);
    }
});
