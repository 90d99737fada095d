//! The tokens that the recognizer has taken and the driver has not, because of a fork.

use alloc::collections::VecDeque;

use super::forks::Script;
use crate::engine::driver::Content;
use crate::engine::lookahead::TokenId;
use crate::engine::source::Lexeme;

/// `K` is a token's value.
pub(super) struct Waiting<K> {
    /// Those of all readings, in the order in which they were taken.
    tokens: VecDeque<(Lexeme, Option<Content<K>>)>,
    /// That of the first of them.
    first: TokenId,
    /// Those that the driver is to take, in order.
    certain: VecDeque<TokenId>,
}

impl<K> Waiting<K> {
    pub(super) fn new() -> Self {
        Waiting { tokens: VecDeque::new(), first: TokenId::default(), certain: VecDeque::new() }
    }

    pub(super) fn add(&mut self, token: Lexeme, content: Content<K>) {
        self.tokens.push_back((token, Some(content)));
    }

    /// Takes the tokens of a script, which have been added.
    pub(super) fn follow(&mut self, script: &mut Script) {
        self.certain.extend(script.tokens.drain(..));
    }

    /// The driver's next token. Those before it were of readings that are out.
    pub(super) fn front(&mut self) -> Option<&mut (Lexeme, Option<Content<K>>)> {
        let next = *self.certain.front()?;
        self.tokens.drain(..next.since(self.first));
        self.first = next;
        self.tokens.front_mut()
    }

    /// Says that the driver has taken it.
    pub(super) fn pop(&mut self) {
        self.certain.pop_front();
        self.tokens.pop_front();
        self.first = self.first.next();
    }

    /// Where each starts.
    pub(super) fn starts(&self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        self.tokens.iter().map(|(token, _)| token.start)
    }
}
