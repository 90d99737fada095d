//! From a grammar's text to Rust.

use clr1_codegen::Options;
use clr1_core::Algorithm;
use clr1_grammar::diagnostic::Code;
use clr1_grammar::files;

/// How a parser is built. The default is what users get.
#[derive(Default)]
pub struct Variant {
    /// In place of the grammar's own.
    pub algorithm: Option<Algorithm>,
    pub options: Options,
}

/// A module `parser`. `None` if the grammar has errors or an unused rule.
pub fn module(text: &str, variant: &Variant) -> Option<String> {
    let options = clr1_grammar::Options { algorithm: variant.algorithm, ..Default::default() };
    let mut diagnostics = Vec::new();
    let checked = files::check(text, &options, &mut diagnostics)?;
    if diagnostics.iter().any(|own| own.is_error() || own.code == Code::UnusedRule) {
        return None;
    }
    let runtime = Some("::clr1");
    let code = clr1_codegen::file::generate(&checked, "random", text, runtime, &variant.options);
    Some(format!("mod parser {{ {} }}", code.ok()?))
}

/// A slice with the `parse` of each variant.
pub fn parse_functions(text: &str, variants: &[Variant]) -> Option<String> {
    let mut functions = Vec::new();
    for variant in variants {
        functions.push(format!("{{ {} parser::parse }}", module(text, variant)?));
    }
    Some(format!("&[{}]", functions.join(",")))
}
