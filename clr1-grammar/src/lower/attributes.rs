//! Which attributes may stand on a rule or an alternative. None is dropped in silence.

use proc_macro2::{Punct, Spacing, TokenStream};

use crate::diagnostic::{Code, Diagnostic, Place};
use crate::rust::attributes as each;
use crate::syntax::Rule;

const LINTS: [&str; 3] = ["allow", "warn", "deny"];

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
            diagnostics.push(refuse_cfg(Place::of(brackets.span())));
        } else if is_typed && word != "doc" && !LINTS.contains(&word.as_str()) {
            diagnostics.push(
                error(format!("`{word}` would have no effect in a rule that has a type"))
                    .note("it takes a plain `#[inline]`, doc comments, `allow`, `warn` and `deny`"),
            );
        }
    }
}

/// The attributes of declarations. Doc comments there are for the grammar's reader.
pub(super) fn check_declarations(attributes: &[TokenStream], diagnostics: &mut Vec<Diagnostic>) {
    for (word, brackets) in attributes.iter().flat_map(each) {
        let place = Place::of(brackets.span());
        if word == "cfg" {
            diagnostics.push(refuse_cfg(place));
        } else if word != "doc" {
            let message = format!("`{word}` has no effect on a declaration");
            diagnostics.push(Diagnostic::warning(Code::UnusedAttribute, place, message));
        }
    }
}

fn refuse_cfg(place: Place) -> Diagnostic {
    Diagnostic::error(Code::Misuse, place, "`cfg` cannot leave out a part of a grammar")
        .help("put it on the whole grammar, or fail in the action unless `cfg!(…)`")
}
