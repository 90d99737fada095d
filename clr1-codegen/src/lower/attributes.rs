//! Which attributes may stand on a rule or an alternative. None is dropped in silence.

use proc_macro2::{Punct, Spacing, TokenStream, TokenTree};

use crate::diagnostic::{Code, Diagnostic, Place};
use crate::syntax::Rule;

const LINTS: [&str; 3] = ["allow", "warn", "deny"];

/// Each attribute's first word, with its brackets.
fn each(attributes: &TokenStream) -> impl Iterator<Item = (String, TokenTree)> {
    attributes.clone().into_iter().filter_map(|token| match &token {
        TokenTree::Group(brackets) => {
            Some((brackets.stream().into_iter().next()?.to_string(), token))
        }
        _ => None,
    })
}

/// Those that go on to actions.
pub(super) fn lints(attributes: &TokenStream) -> TokenStream {
    let kept = each(attributes).filter(|(word, _)| LINTS.contains(&word.as_str()));
    kept.map(|(_, brackets)| {
        TokenStream::from_iter([Punct::new('#', Spacing::Alone).into(), brackets])
    })
    .collect()
}

pub(super) fn check(rules: &[&Rule], diagnostics: &mut Vec<Diagnostic>) {
    let is_typed = rules.iter().any(|rule| rule.value.is_some());
    let all = rules.iter().flat_map(|rule| {
        rule.attributes.iter().chain(rule.alternatives.iter().map(|each| &each.attributes))
    });
    for (word, brackets) in all.flat_map(each) {
        let error = |message| Diagnostic::error(Code::Misuse, Place::of(brackets.span()), message);
        if word == "cfg" {
            diagnostics.push(
                error("`cfg` cannot leave out a part of a grammar".to_owned())
                    .help("put it on the whole grammar, or fail in the action unless `cfg!(…)`"),
            );
        } else if is_typed && word != "doc" && !LINTS.contains(&word.as_str()) {
            diagnostics.push(
                error(format!("`{word}` would have no effect in a rule that has a type"))
                    .note("it takes a plain `#[inline]`, doc comments, `allow`, `warn` and `deny`"),
            );
        }
    }
}
