//! The `shortcut` method, which dispatches on a token's first byte.
//!
//! A table gives each byte a *kind*. A kind below [`OTHER`] is the terminal that the byte is on its
//! own. Each bit above marks the first bytes of one likely branch. The rest go through a `match`.
//! The top bit says that the byte has a fork, which comes first.

use clr1_core::sorting::sort_by_key;
use clr1_encoding::table::Columns;
use clr1_grammar::scanner::{Keyword, Lexicon, Scanner, StateId};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::automaton::Automaton;
use super::bytes::Bytes;
use super::forks::forks;
use super::states::{Branch, Budget};
use crate::arrays::{KeywordTable, Neighbours};
use crate::emit::tokens::{halves, word, words};

/// The kind of a byte that is left to the `match`.
const OTHER: u16 = 0xff;
const FIRST_LIKELY_FLAG: u16 = OTHER + 1;
const FORK_FLAG: u16 = 1 << 15;
/// Processors foresee a few tests better than a jump table, so this many branches get their own.
const MAX_LIKELY: usize = 5;

/// The method of a scanner without a shortcut.
pub(in crate::emit) fn idle_method() -> TokenStream {
    quote! {
        const OVERSHOOTS: bool = false;

        #[inline(always)]
        fn shortcut(self, _: &[u8], at: usize, _: &mut impl __clr1::Situation) -> __clr1::Lexeme {
            __clr1::Lexeme::undecided(at)
        }
    }
}

/// `None` if the automaton without keywords would be too large.
pub(in crate::emit) fn method(
    scanner: &Scanner,
    lexicon: &Lexicon,
    neighbours: &Neighbours,
    columns: Columns,
) -> Option<TokenStream> {
    let automaton = Automaton {
        scanner,
        lexicon,
        shortcut: &scanner.shortcut(lexicon, &neighbours.in_verbatim)?,
        columns,
        classes: &scanner.classes.of_bytes(lexicon.reads_bytes).collect::<Vec<_>>(),
        stopped_skips: &scanner.stopped_skips(lexicon),
        is_verbatim: false,
    };
    let Dispatch { white_space, mut kinds, likely, arms, budget, .. } = Dispatch::new(&automaton);
    // What has conditions must not crowd out the rest, so it has a budget of its own.
    let mut fork_budget = Budget::new();
    let verbatim = verbatim_mode(&Automaton { is_verbatim: true, ..automaton }, &mut fork_budget);
    let fork = fork(&automaton, &mut kinds, &mut fork_budget);
    let overshoots = budget.overshoots || fork_budget.overshoots;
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
        fn shortcut(
            self,
            bytes: &[u8],
            mut start: usize,
            situation: &mut impl __clr1::Situation
        ) -> __clr1::Lexeme {
            const KINDS: __clr1::Halves = #kinds;
            #keywords
            #verbatim
            'token: while let ::core::option::Option::Some(&(mut byte)) = bytes.get(start) {
                #skip_one_space
                let (mut at, kind) = (start + 1, KINDS.get(byte as usize) as u16);
                if kind < #OTHER {
                    return __clr1::Lexeme::new(kind as u32, start, at);
                }
                #fork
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

/// The code for the bytes that have a fork, which it marks among the kinds.
fn fork(automaton: &Automaton, kinds: &mut [u16], budget: &mut Budget) -> Option<TokenStream> {
    let (bytes, code) = forks(automaton, budget);
    for byte in (0..=u8::MAX).filter(|&byte| bytes.contains(byte)) {
        kinds[usize::from(byte)] |= FORK_FLAG;
    }
    (bytes != Bytes::EMPTY).then(|| {
        quote! {
            if kind >= #FORK_FLAG {
                #code
                if kind < #FORK_FLAG + #OTHER {
                    return __clr1::Lexeme::new((kind - #FORK_FLAG) as u32, start, at);
                }
            }
        }
    })
}

/// The code for where a `%verbatim` token can come.
fn verbatim_mode(automaton: &Automaton, budget: &mut Budget) -> Option<TokenStream> {
    automaton.lexicon.verbatim().first()?;
    let (_, forks) = forks(automaton, budget);
    let mut arms = Vec::new();
    for (bytes, next) in automaton.transitions(automaton.mode().start) {
        let Some(next) = next else { continue };
        let pattern = bytes.pattern();
        let code = budget.write(automaton, next).code;
        arms.push(quote!(#pattern => { #code }));
    }
    Some(quote! {
        if situation.is_verbatim() {
            'token: {
                let ::core::option::Option::Some(&byte) = bytes.get(start) else { break 'token };
                let mut at = start + 1;
                #forks
                match byte {
                    #(#arms)*
                    _ => {}
                }
            }
            return __clr1::Lexeme::undecided(start);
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
    budget: Budget,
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
            budget: Budget::new(),
        };
        let mut transitions = automaton.transitions(automaton.mode().start);
        // White space is the most likely of all, so it goes first.
        sort_by_key(&mut transitions, |&(_, next)| if next == white_space { 0 } else { 1 });
        for (bytes, next) in transitions {
            if let Some(next) = next {
                dispatch.add(bytes, next);
            }
        }
        dispatch
    }

    /// Adds the tokens that start with `bytes`, which lead to `next`.
    fn add(&mut self, bytes: Bytes, next: StateId) {
        let has_longer_characters = bytes.has_wide() && !self.automaton.lexicon.reads_bytes;
        if !has_longer_characters && let Some(terminal) = self.one_byte_token(next) {
            self.set_kind(bytes, terminal);
            return;
        }
        let is_white_space = Some(next) == self.white_space;
        let Branch { code, has_run } = if is_white_space && !has_longer_characters {
            indentation()
        } else {
            self.budget.write(self.automaton, next)
        };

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
        let terminal = self.automaton.final_token(state)?;
        u16::try_from(terminal.index()).ok().filter(|&kind| kind < OTHER)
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
    Branch { code, has_run: false }
}
