//! What the engine does with values: it runs the actions on the tokens, or on copies of them.

use alloc::borrow::ToOwned;
use alloc::vec::Vec;
use core::borrow::Borrow;

use clr1_encoding::symbols::Storage;

use super::journal::{Journal, MaybeJournal, Noting};
use super::language::{Actions, Language, OwningActions};
use super::reduction::Reduction;
use super::table::{Production, Shape};
use crate::error::{Failed, ParseError};
use crate::hints::impossible;

/// A grammar's `Actions` together with the values of one parse. The methods are theirs.
pub(crate) trait Semantics {
    /// It holds the parameters.
    type Grammar;
    type Language: Language;
    /// A token as the engine keeps it.
    type Token;
    /// An action's error.
    type Error;

    const NOTING: Noting = Noting::Nothing;

    /// Only one that notes anything has a journal.
    fn journal(&mut self) -> (&Self::Grammar, &mut Journal) {
        impossible()
    }

    fn grammar(&self) -> &Self::Grammar;
    fn language(&self) -> Self::Language;
    fn reduce<const WAYS: u8>(
        &mut self,
        production: Production,
        reduction: Reduction<'_, Self::Token>,
    ) -> Result<Shape, Failed<Self::Error>>;
    fn discard(&mut self, stack: u32, above: usize);
    fn push_error(&mut self, error: ParseError);
    fn keep_only(&mut self, first: usize, kept: &[usize]);
}

/// Hands the tokens themselves to the actions.
pub(crate) struct Direct<G: Actions<K, E>, K, E, J = ()> {
    grammar: G,
    pub(crate) values: G::Values,
    journal: J,
}

impl<G: Actions<K, E>, K, E, J> Direct<G, K, E, J> {
    #[inline(always)]
    pub(crate) fn new(grammar: G, journal: J) -> Self {
        Direct { grammar, values: G::Values::default(), journal }
    }
}

impl<G: Actions<K, E>, K, E, J: MaybeJournal> Semantics for Direct<G, K, E, J> {
    type Grammar = G;
    type Language = G::Language;
    type Token = K;
    type Error = E;

    const NOTING: Noting = J::NOTING;

    #[inline(always)]
    fn journal(&mut self) -> (&G, &mut Journal) {
        (&self.grammar, self.journal.open())
    }

    #[inline(always)]
    fn grammar(&self) -> &G {
        &self.grammar
    }

    #[inline(always)]
    fn language(&self) -> G::Language {
        self.grammar.language()
    }

    #[inline(always)]
    fn reduce<const WAYS: u8>(
        &mut self,
        production: Production,
        reduction: Reduction<'_, K>,
    ) -> Result<Shape, Failed<E>> {
        self.grammar.reduce::<WAYS>(&mut self.values, production, reduction)
    }

    fn discard(&mut self, stack: u32, above: usize) {
        G::discard(&mut self.values, stack, above);
    }

    fn push_error(&mut self, error: ParseError) {
        G::push_error(&mut self.values, error);
    }

    fn keep_only(&mut self, first: usize, kept: &[usize]) {
        G::keep_only(&mut self.values, first, kept);
    }
}

/// Keeps copies of the tokens, and lends them to each action.
pub(crate) struct Copying<G: OwningActions<E, I>, E, I: ?Sized + 'static> {
    grammar: G,
    pub(crate) values: G::OwnedValues,
}

impl<G: OwningActions<E, I>, E, I: ?Sized> Copying<G, E, I> {
    pub(crate) fn new(grammar: G) -> Self {
        Copying { grammar, values: G::OwnedValues::default() }
    }
}

impl<G: OwningActions<E, I>, E, I: ToOwned + ?Sized> Semantics for Copying<G, E, I> {
    type Grammar = G;
    type Language = G::OwnLanguage;
    type Token = I::Owned;
    type Error = E;

    fn grammar(&self) -> &G {
        &self.grammar
    }

    fn language(&self) -> G::OwnLanguage {
        self.grammar.language()
    }

    fn reduce<const WAYS: u8>(
        &mut self,
        production: Production,
        reduction: Reduction<'_, I::Owned>,
    ) -> Result<Shape, Failed<E>> {
        let Reduction { last, tokens, marks, next } = reduction;
        tokens.extend(last);
        let details = self.language().details();
        let own_tokens = details
            .right_side(production)
            .filter(|symbol| details.storage(symbol.column) == Storage::Tokens);
        let first = tokens.len() - own_tokens.count();

        let mut lent: Vec<&I> = tokens[first..].iter().map(Borrow::borrow).collect();
        let lending = Reduction { last: None, tokens: &mut lent, marks, next };
        let result = self.grammar.reduce::<WAYS>(&mut self.values, production, lending);
        tokens.truncate(first);
        result
    }

    fn discard(&mut self, stack: u32, above: usize) {
        G::discard(&mut self.values, stack, above);
    }

    fn push_error(&mut self, error: ParseError) {
        G::push_error(&mut self.values, error);
    }

    fn keep_only(&mut self, first: usize, kept: &[usize]) {
        G::keep_only(&mut self.values, first, kept);
    }
}
