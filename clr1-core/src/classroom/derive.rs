//! Leftmost and rightmost derivations.

use crate::grammar::{Grammar, Production, Symbol};

/// Which nonterminal each step of a derivation expands.
///
/// ```
/// use clr1_core::classroom::{Side, derive};
/// use clr1_core::{Definition, Grammar, Production};
///
/// let grammar = Grammar::new(Definition::from_names(&[("S", vec!["A", "A"]), ("A", vec!["a"])]));
/// let after_two_steps = |side| {
///     let form = derive(&grammar, side, [1, 2].map(Production::new)).last().unwrap();
///     form.into_iter().map(|symbol| grammar.name(symbol)).collect::<String>()
/// };
/// assert_eq!(after_two_steps(Side::Leftmost), "aA");
/// assert_eq!(after_two_steps(Side::Rightmost), "Aa");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The first. A top-down parser's predictions come in this order.
    Leftmost,
    /// The last. A bottom-up parser's reductions come in the reverse of this order.
    Rightmost,
}

impl Side {
    /// Where the nonterminal to expand is in a sentential form.
    fn nonterminal_in(self, form: &[Symbol]) -> Option<usize> {
        let is_nonterminal = |symbol: &Symbol| matches!(symbol, Symbol::Nonterminal(_));
        match self {
            Side::Leftmost => form.iter().position(is_nonterminal),
            Side::Rightmost => form.iter().rposition(is_nonterminal),
        }
    }
}

/// The sentential form after each of `productions`, from the first entry point. It ends early at
/// one that does not fit.
pub fn derive(
    grammar: &Grammar,
    side: Side,
    productions: impl IntoIterator<Item = Production>,
) -> impl Iterator<Item = Vec<Symbol>> {
    let mut form = vec![Symbol::from(grammar.starts()[0])];
    productions.into_iter().map_while(move |production| {
        let alternative = grammar.alternative(production);
        let place = side.nonterminal_in(&form)?;
        if form[place] != alternative.rule.into() {
            return None;
        }
        form.splice(place..=place, alternative.symbols.iter().copied());
        Some(form.clone())
    })
}
