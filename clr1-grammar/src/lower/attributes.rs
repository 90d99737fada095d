//! Which attributes may stand where. None is dropped in silence.

use proc_macro2::TokenStream;

use super::symbols::{NamedRule, Symbols};
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::Attribute;

fn is_lint(attribute: &Attribute) -> bool {
    matches!(attribute.word.as_deref(), Some("allow" | "warn" | "deny"))
}

/// The tokens of the attributes, one after another.
pub(super) fn joined<'a>(attributes: impl IntoIterator<Item = &'a Attribute>) -> TokenStream {
    attributes.into_iter().map(|attribute| attribute.tokens.clone()).collect()
}

/// Those that go on to actions.
pub(super) fn lints<'a>(attributes: impl IntoIterator<Item = &'a Attribute>) -> TokenStream {
    joined(attributes.into_iter().filter(|attribute| is_lint(attribute)))
}

pub(super) fn check(symbols: &Symbols, diagnostics: &mut Vec<Diagnostic>) {
    for rule in &symbols.rules {
        for statement in &rule.statements {
            let of_alternatives = statement.alternatives.iter().flat_map(|own| &own.attributes);
            for attribute in statement.attributes.iter().chain(of_alternatives) {
                diagnostics.extend(fault_in_rule(attribute, rule));
            }
        }
    }
    diagnostics
        .extend(symbols.syntax.declaration_attributes.iter().filter_map(fault_on_declaration));
}

/// A derived type takes any attribute. A rule with a type of its own has nothing to put it on.
fn fault_in_rule(attribute: &Attribute, rule: &NamedRule) -> Option<Diagnostic> {
    match attribute.word.as_deref()? {
        "cfg" => Some(refuse_cfg(attribute)),
        "doc" => None,
        "spanned" if attribute.is_only("spanned") => {
            let message = "`#[spanned]` is for a whole rule, not for one alternative";
            let error = Diagnostic::error(Code::Misuse, attribute.place, message);
            Some(error.help(format!("put it before `{}`", rule.name.text)))
        }
        _ if rule.value.is_none() || is_lint(attribute) => None,
        word => {
            let message = format!("`{word}` would have no effect in a rule that has a type");
            let error = Diagnostic::error(Code::Misuse, attribute.place, message);
            Some(error.note(
                "it takes `#[inline]`, `#[spanned]`, doc comments, `allow`, `warn` and `deny`",
            ))
        }
    }
}

/// Doc comments there are for the grammar's reader.
fn fault_on_declaration(attribute: &Attribute) -> Option<Diagnostic> {
    match attribute.word.as_deref()? {
        "cfg" => Some(refuse_cfg(attribute)),
        "doc" => None,
        word => {
            let message = format!("`{word}` has no effect on a declaration");
            Some(Diagnostic::warning(Code::UnusedAttribute, attribute.place, message))
        }
    }
}

fn refuse_cfg(attribute: &Attribute) -> Diagnostic {
    Diagnostic::error(Code::Misuse, attribute.place, "`cfg` cannot leave out a part of a grammar")
        .help("put it on the whole grammar, or fail in the action unless `cfg!(…)`")
}
