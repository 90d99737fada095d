//! Leftmost and rightmost derivations.

use crate::{Grammar, Production, Symbol};

/// Which nonterminal each step of a derivation expands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The first. A top-down parser's predictions come in this order.
    Leftmost,
    /// The last. A bottom-up parser's reductions come in the reverse of this order.
    Rightmost,
}

/// The sentential form after each of `productions`, from the first entry point. It ends early at
/// one that does not fit.
pub fn derive(
    grammar: &Grammar,
    side: Side,
    productions: impl IntoIterator<Item = Production>,
) -> impl Iterator<Item = Vec<Symbol>> {
    let start = vec![Symbol::from(grammar.starts()[0])];
    productions.into_iter().scan(start, move |form, production| {
        let (alternative, is_rule) = (grammar.alternative(production), |symbol: &Symbol| {
            matches!(symbol, Symbol::Nonterminal(_))
        });
        let place = match side {
            Side::Leftmost => form.iter().position(is_rule),
            Side::Rightmost => form.iter().rposition(is_rule),
        };
        let place = place.filter(|&place| form[place] == alternative.rule.into())?;
        form.splice(place..=place, alternative.symbols.iter().copied());
        Some(form.clone())
    })
}
