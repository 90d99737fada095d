//! The code that follows the automaton after a token's first byte.
//!
//! Each state is written inside the one that leads to it, and again for each other way to it. A
//! transition back to a state that is still open is a `continue` of that state's loop.

use clr1_grammar::rust::lifetime;
use clr1_grammar::scanner::StateId;
use proc_macro2::TokenStream;
use quote::quote;

use super::automaton::{Automaton, Outcome, Transition};
use crate::emit::tokens::number;

/// The code for the tokens that start with some first bytes. It never falls through.
pub(super) struct Branch {
    pub(super) code: TokenStream,
    /// How many states it holds.
    pub(super) size: usize,
    /// Whether one of those has a self-loop.
    pub(super) has_run: bool,
    /// Whether it can go on without bound past a match, and find no longer one.
    pub(super) overshoots: bool,
}

/// The branch from `first` on. Past `budget` states it hands the token to the full scanner.
pub(super) fn branch(automaton: &Automaton, first: StateId, budget: usize) -> Branch {
    let mut writer =
        Writer { automaton, open: Vec::new(), budget, size: 0, has_run: false, overshoots: false };
    let code = writer.state(first);
    Branch { code, size: writer.size, has_run: writer.has_run, overshoots: writer.overshoots }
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
    budget: usize,
    size: usize,
    has_run: bool,
    overshoots: bool,
}

impl Writer<'_> {
    /// The code from a state on, with `at` just past the byte that led there.
    fn state(&mut self, state: StateId) -> TokenStream {
        let label = lifetime(&format!("state{}", state.index()));
        if let Some(open) = self.open.iter_mut().find(|open| open.state == state) {
            open.is_loop = true;
            return quote!(continue #label);
        }
        if self.size == self.budget {
            return quote!(break 'token);
        }
        self.size += 1;

        self.open.push(OpenState { state, is_loop: false });
        let after_wide = self.automaton.after_wide(state);
        let mut run = None;
        let mut arms = Vec::new();
        for transition in self.automaton.transitions(state, after_wide) {
            if transition.next == state {
                run = Some(transition.bytes.pass_run());
            } else {
                arms.push(self.arm(&transition));
            }
        }
        if after_wide.is_none() {
            arms.push(quote!(::core::option::Option::Some(0x80..) => break 'token,));
        }
        let is_loop = self.open.pop().is_some_and(|open| open.is_loop);
        self.has_run |= run.is_some();
        self.overshoots |= self.may_overshoot(state, is_loop, run.is_some());

        let mut next = stop(self.automaton.outcome(state));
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

    fn arm(&mut self, transition: &Transition) -> TokenStream {
        let pattern = transition.bytes.pattern();
        let code = self.state(transition.next);
        quote! {
            ::core::option::Option::Some(#pattern) => {
                at += 1;
                #code
            }
        }
    }

    /// Whether the state, inside those that are open, can read on and on after a match in vain.
    fn may_overshoot(&self, state: StateId, is_loop: bool, has_run: bool) -> bool {
        let accepts = self.automaton.accepts(state);
        let has_matched =
            accepts || self.open.iter().any(|open| self.automaton.accepts(open.state));
        // A loop through several states may avoid those that accept.
        has_matched && (is_loop || (has_run && !accepts))
    }
}

/// What to do when the token cannot go on.
fn stop(outcome: Outcome) -> TokenStream {
    match outcome {
        Outcome::Undecided => quote!(break 'token),
        Outcome::Skip => quote!({
            start = at;
            continue 'token;
        }),
        Outcome::Token(terminal) => {
            let terminal = number(terminal.index());
            quote!(return __clr1::Lexeme::new(#terminal, start, at))
        }
        Outcome::Name(terminal) => {
            let name = number(terminal.index());
            quote!(return __clr1::Lexeme::new(KEYWORDS.find(bytes, start, at, #name), start, at))
        }
    }
}
