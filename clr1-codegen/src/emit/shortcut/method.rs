//! The `shortcut` method, which dispatches on a token's first byte.
//!
//! A table gives each byte a *kind*. A kind below [`OTHER`] is the terminal that the byte is on its
//! own. Each bit above marks the first bytes of one likely branch. The rest go through a `match`.

use clr1_core::sorting::sort_by_key;
use clr1_grammar::scanner::{Keyword, Lexicon, Scanner, StateId};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::automaton::{Automaton, Outcome, Transition};
use super::bytes::Bytes;
use super::states::{self, Branch};
use crate::arrays::KeywordTable;
use crate::emit::tokens::{halves, word, words};

/// The most states that are written for one first byte.
const MAX_BRANCH_STATES: usize = 48;
/// The most states that are written in all.
const MAX_STATES: usize = 256;
/// The kind of a byte that is left to the `match`.
const OTHER: u16 = 0xff;
const FIRST_LIKELY_FLAG: u16 = OTHER + 1;
/// Processors foresee a few tests better than a jump table, so this many branches get their own.
const MAX_LIKELY: usize = 5;

/// The method of a scanner without a shortcut.
pub(in crate::emit) fn idle_method() -> TokenStream {
    quote! {
        #[inline(always)]
        fn shortcut(self, _: &[u8], start: usize) -> __clr1::Lexeme {
            __clr1::Lexeme::undecided(start)
        }
    }
}

/// `None` if the automaton without keywords would be too large.
pub(in crate::emit) fn method(scanner: &Scanner, lexicon: &Lexicon) -> Option<TokenStream> {
    let automaton = Automaton::new(scanner, lexicon)?;
    let Dispatch { white_space, kinds, likely, arms, overshoots, .. } = Dispatch::new(&automaton);
    let kinds = halves(&kinds);
    let keywords = keywords_constant(&automaton.shortcut.keywords, lexicon.ignore_case);
    // The most common gap is one space, and a branch that is foreseen costs nothing.
    let skip_one_space = white_space.is_some().then(|| {
        quote! {
            if byte == b' ' {
                start += 1;
                let ::core::option::Option::Some(&next) = bytes.get(start) else { break };
                byte = next;
            }
        }
    });
    Some(quote! {
        const OVERSHOOTS: bool = #overshoots;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn shortcut(self, bytes: &[u8], mut start: usize) -> __clr1::Lexeme {
            const KINDS: __clr1::Halves = #kinds;
            #keywords
            'token: while let ::core::option::Option::Some(&(mut byte)) = bytes.get(start) {
                #skip_one_space
                let (mut at, kind) = (start + 1, KINDS.get(byte as usize) as u16);
                if kind < #OTHER {
                    return __clr1::Lexeme::new(kind as u32, start, at);
                }
                #(#likely)*
                match byte {
                    #(#arms)*
                    _ => break 'token,
                }
            }
            __clr1::Lexeme::undecided(start)
        }
    })
}

fn keywords_constant(keywords: &[Keyword], ignore_case: bool) -> Option<TokenStream> {
    if keywords.is_empty() {
        return None;
    }
    let table = KeywordTable::new(keywords);
    let slots = words(&table.slots);
    let tails = Literal::byte_string(&table.tails);
    let multiplier = Literal::u64_unsuffixed(table.hash.multiplier);
    let shift = word(table.hash.shift);
    Some(quote! {
        const KEYWORDS: __clr1::Keywords = __clr1::Keywords {
            slots: #slots,
            tails: #tails,
            multiplier: #multiplier,
            shift: #shift,
            ignore_case: #ignore_case
        };
    })
}

/// What to do on each first byte.
struct Dispatch<'a> {
    automaton: &'a Automaton<'a>,
    white_space: Option<StateId>,
    /// For each byte.
    kinds: Vec<u16>,
    /// An `if` for each likely branch.
    likely: Vec<TokenStream>,
    /// An arm for each other branch.
    arms: Vec<TokenStream>,
    /// How many more states may be written.
    budget: usize,
    overshoots: bool,
}

impl<'a> Dispatch<'a> {
    fn new(automaton: &'a Automaton<'a>) -> Self {
        let white_space = automaton.white_space();
        let mut dispatch = Dispatch {
            automaton,
            white_space,
            kinds: vec![OTHER; usize::from(u8::MAX) + 1],
            likely: Vec::new(),
            arms: Vec::new(),
            budget: MAX_STATES,
            overshoots: false,
        };
        let start = automaton.shortcut.start;
        let mut transitions = automaton.transitions(start, automaton.after_wide(start));
        // White space is the most likely of all, so it goes first.
        sort_by_key(&mut transitions, |each| if Some(each.next) == white_space { 0 } else { 1 });
        let contextual = automaton.contextual_starts();
        for Transition { bytes, next } in transitions {
            let bytes = bytes.without(contextual);
            if bytes != Bytes::EMPTY {
                dispatch.add(bytes, next);
            }
        }
        dispatch
    }

    /// Adds the tokens that start with `bytes`, which lead to `next`.
    fn add(&mut self, bytes: Bytes, next: StateId) {
        if !bytes.wide
            && let Some(terminal) = self.one_byte_token(next)
        {
            self.set_kind(bytes, terminal);
            return;
        }
        let is_white_space = Some(next) == self.white_space;
        let Branch { code, size, has_run, overshoots } = if is_white_space && !bytes.wide {
            indentation()
        } else {
            states::branch(self.automaton, next, self.budget.min(MAX_BRANCH_STATES))
        };
        self.budget -= size;
        self.overshoots |= overshoots;

        // Names, numbers and strings have a run, and they are the likely tokens.
        if (has_run || is_white_space) && self.likely.len() < MAX_LIKELY {
            let flag = FIRST_LIKELY_FLAG << self.likely.len();
            self.set_kind(bytes, flag);
            self.likely.push(quote!(if kind & #flag != 0 { #code }));
        } else {
            let pattern = bytes.pattern();
            self.arms.push(quote!(#pattern => { #code }));
        }
    }

    /// The terminal as a kind, if a token is complete in this state.
    fn one_byte_token(&self, state: StateId) -> Option<u16> {
        let Outcome::Token(terminal) = self.automaton.outcome(state) else { return None };
        let is_kind = terminal.index() < usize::from(OTHER);
        if is_kind && self.automaton.is_final(state) { Some(terminal.index() as u16) } else { None }
    }

    fn set_kind(&mut self, bytes: Bytes, kind: u16) {
        for byte in (0..=u8::MAX).filter(|&byte| bytes.contains(byte)) {
            self.kinds[usize::from(byte)] = kind;
        }
    }
}

/// After a line break come spaces, and testing for one byte is quickest.
fn indentation() -> Branch {
    let code = quote! {
        start = __clr1::spaces(bytes, at);
        continue 'token;
    };
    Branch { code, size: 0, has_run: false, overshoots: false }
}
