//! The code that follows the automaton after a token's first byte.
//!
//! Each state is written inside the one that leads to it, and again for each other way to it. A
//! transition back to a state that is still open is a `continue` of that state's loop.

use clr1_grammar::rust::lifetime;
use clr1_grammar::scanner::StateId;
use proc_macro2::TokenStream;
use quote::quote;

use super::automaton::Automaton;
use super::endings::ending;
use crate::emit::tokens::number;

/// The most states that are written for one first byte.
const MAX_BRANCH_STATES: usize = 48;
/// The most states that are written from one budget.
const MAX_STATES: usize = 256;
/// The most bytes to go back to a shorter match. Streams count on that being less than 16.
const MAX_WAY_BACK: usize = 8;

/// The code for the tokens that start with some first bytes. It never falls through.
pub(super) struct Branch {
    pub(super) code: TokenStream,
    /// Whether one of its states has a self-loop.
    pub(super) has_run: bool,
}

/// It hands a token to the full scanner once its states are used up.
pub(super) struct Budget {
    states: usize,
    /// Whether some code can read on without bound in vain, and the scan go on all the same.
    pub(super) overshoots: bool,
}

impl Budget {
    pub(super) fn new() -> Self {
        Budget { states: MAX_STATES, overshoots: false }
    }

    /// The branch from `first` on.
    pub(super) fn write(&mut self, automaton: &Automaton, first: StateId) -> Branch {
        self.write_branch(automaton, first, false)
    }

    /// The same for the branch of a fork. The full scanner may find a match where that has none.
    pub(super) fn write_after_test(&mut self, automaton: &Automaton, first: StateId) -> Branch {
        self.write_branch(automaton, first, true)
    }

    fn write_branch(&mut self, automaton: &Automaton, first: StateId, has_matched: bool) -> Branch {
        let budget = self.states.min(MAX_BRANCH_STATES);
        let mut writer = Writer {
            automaton,
            open: Vec::new(),
            budget,
            has_matched,
            has_run: false,
            overshoots: false,
        };
        let code = writer.state(Some(first));
        self.states -= budget - writer.budget;
        self.overshoots |= writer.overshoots;
        Branch { code, has_run: writer.has_run }
    }
}

/// A state that is being written.
struct OpenState {
    state: StateId,
    /// Whether some state inside it goes back to it.
    is_loop: bool,
}

struct Writer<'a> {
    automaton: &'a Automaton<'a>,
    /// Outermost first.
    open: Vec<OpenState>,
    /// How many more states it may write.
    budget: usize,
    /// Whether something may match that is not in the automaton.
    has_matched: bool,
    has_run: bool,
    overshoots: bool,
}

impl Writer<'_> {
    /// The code from a state on, with `at` just past the byte that led there.
    fn state(&mut self, state: Option<StateId>) -> TokenStream {
        let Some(state) = state else { return quote!(break 'token) };
        let label = lifetime(&format!("state{}", state.index()));
        if let Some(open) = self.open.iter_mut().find(|open| open.state == state) {
            open.is_loop = true;
            return quote!(continue #label);
        }
        if self.budget == 0 {
            return quote!(break 'token);
        }
        self.budget -= 1;

        self.open.push(OpenState { state, is_loop: false });
        let mut run = None;
        let mut arms = Vec::new();
        for (bytes, next) in self.automaton.transitions(state) {
            if next == Some(state) {
                run = Some(bytes.pass_run());
                continue;
            }
            let pattern = bytes.pattern();
            let step = next.map(|_| quote!(at += 1;));
            let code = self.state(next);
            arms.push(quote!(::core::option::Option::Some(#pattern) => { #step #code }));
        }
        let mut next = self.stop(self.open.len() - 1);
        let is_loop = self.open.pop().is_some_and(|open| open.is_loop);
        self.has_run |= run.is_some();
        self.overshoots |= self.may_overshoot(state, is_loop, run.is_some());

        if !arms.is_empty() {
            next = quote! {
                match bytes.get(at) {
                    #(#arms)*
                    _ => #next
                }
            };
        }
        if is_loop { quote!(#label: loop { #run #next }) } else { quote!(#run #next) }
    }

    /// What to do when the token cannot go on from the open state at `depth`.
    fn stop(&self, depth: usize) -> TokenStream {
        let state = self.open[depth].state;
        if self.automaton.matches(state).is_empty() {
            return quote!(break 'token);
        }
        ending(self.automaton, state, || self.go_back(depth).unwrap_or(quote!(break 'token)))
    }

    /// Tries the next shorter match, if that lies a known number of bytes back.
    fn go_back(&self, depth: usize) -> Option<TokenStream> {
        let automaton = self.automaton;
        let matches = |depth: usize| automaton.matches(self.open[depth].state);
        let shorter = (0..depth).rfind(|&shorter| !matches(shorter).is_empty())?;
        let is_known = self.open.len() - shorter <= MAX_WAY_BACK
            && !self.open[shorter + 1..=depth].iter().any(|open| automaton.is_on_cycle(open.state));
        // A function that has declined is not asked about a shorter text.
        if !is_known || matches(shorter).iter().any(|&id| automaton.branch(id).may_decline) {
            return None;
        }
        let distance = number(depth - shorter);
        let stop = self.stop(shorter);
        Some(quote!(at -= #distance; #stop))
    }

    /// Whether the state, inside those that are open, can read on and on after a match in vain.
    fn may_overshoot(&self, state: StateId, is_loop: bool, has_run: bool) -> bool {
        let may_accept = |state| !self.automaton.matches(state).is_empty();
        let has_matched = self.has_matched
            || may_accept(state)
            || self.open.iter().any(|open| may_accept(open.state));
        // A loop through several states may avoid those that accept.
        has_matched && (is_loop || (has_run && !self.automaton.surely_accepts(state)))
    }
}
