//! What the engine does with values: run the actions, run them on copied text, or nothing.

use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;

use crate::ParseError;
use crate::engine::details::Shelf;
use crate::engine::language::{Actions, Failed, Language, Reduction};
use crate::engine::table::{Production, Shape};

/// `K` is a token as the engine keeps it.
pub(crate) trait Semantics<K> {
    type Language: Language;
    type Error;

    fn language(&self) -> Self::Language;
    fn reduce<const WAYS: u8>(
        &mut self,
        production: Production,
        reduction: &mut Reduction<'_, K>,
    ) -> Result<Shape, Failed<Self::Error>>;
    fn discard(&mut self, stack: u32, above: usize);
    fn push_error(&mut self, error: ParseError);
    fn keep_only(&mut self, _first: usize, _kept: &[usize]) {}
}

/// A grammar's parameters and its value stacks.
pub(crate) struct Live<G, V, E> {
    grammar: G,
    pub(crate) values: V,
    error: PhantomData<fn() -> E>,
}

impl<G, V: Default, E> Live<G, V, E> {
    #[inline(always)]
    pub(crate) fn new(grammar: G) -> Self {
        Live { grammar, values: V::default(), error: PhantomData }
    }
}

impl<K, G: Actions<K, E, Values = V>, V, E> Semantics<K> for Live<G, V, E> {
    type Language = G::Language;
    type Error = E;

    #[inline(always)]
    fn language(&self) -> G::Language {
        self.grammar.language()
    }

    #[inline(always)]
    fn reduce<const WAYS: u8>(
        &mut self,
        production: Production,
        reduction: &mut Reduction<'_, K>,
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

/// Keeps copies of the tokens, and lends them to each action. Values must not borrow from them.
pub(crate) struct Copying<G, V, E>(pub(crate) Live<G, V, E>);

impl<G, V, E, L> Semantics<String> for Copying<G, V, E>
where
    G: for<'any> Actions<&'any str, E, Values = V, Language = L>,
    L: Language,
{
    type Language = L;
    type Error = E;

    fn language(&self) -> L {
        Semantics::<&str>::language(&self.0)
    }

    fn reduce<const WAYS: u8>(
        &mut self,
        production: Production,
        reduction: &mut Reduction<'_, String>,
    ) -> Result<Shape, Failed<E>> {
        let details = self.language().details();
        let count = details
            .side(production)
            .filter(|&(column, _)| details.shelf(column) == Shelf::Tokens)
            .count();
        reduction.tokens.extend(reduction.last.take());
        let kept = reduction.tokens.len() - count;
        let mut lent: Vec<&str> = reduction.tokens[kept..].iter().map(String::as_str).collect();
        let mut lending = Reduction {
            last: None,
            tokens: &mut lent,
            marks: reduction.marks,
            next: reduction.next,
        };
        let result = self.0.reduce::<WAYS>(production, &mut lending);
        reduction.tokens.truncate(kept);
        result
    }

    fn discard(&mut self, stack: u32, above: usize) {
        Semantics::<&str>::discard(&mut self.0, stack, above);
    }

    fn push_error(&mut self, error: ParseError) {
        Semantics::<&str>::push_error(&mut self.0, error);
    }
}

/// Runs no actions.
pub(crate) struct Recognizer<L, E>(pub(crate) L, pub(crate) PhantomData<E>);

impl<K, L: Language, E> Semantics<K> for Recognizer<L, E> {
    type Language = L;
    type Error = E;

    fn language(&self) -> L {
        self.0
    }

    fn reduce<const WAYS: u8>(
        &mut self,
        production: Production,
        reduction: &mut Reduction<'_, K>,
    ) -> Result<Shape, Failed<E>> {
        reduction.tokens.clear();
        Ok(self.0.machine().shape(production))
    }

    fn discard(&mut self, _stack: u32, _above: usize) {}

    fn push_error(&mut self, _error: ParseError) {}
}
