//! The scanner's common paths as code, which becomes part of the parse loop.
//!
//! It dispatches on a token's first byte and then follows the automaton as nested `match`es, with
//! self-loops taken a word at a time. For all else it hands the token to the full scanner: going
//! back to a shorter match, most non-ASCII characters, contextual tokens, `with` functions, and
//! whatever lies beyond a budget, since a large automaton as code takes rustc minutes.

use clr1_core::sorting::sort_by_key;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::number;
use super::tables::words;
use crate::arrays::half_bytes;
use clr1_grammar::rust::lifetime;
use clr1_grammar::scanner::{Lexicon, Scanner, Shortcut, StateId};

/// The most states that are written for one first byte, and in all.
const BRANCH_BUDGET: usize = 48;
const BUDGET: usize = 256;
/// A self-loop on more ranges than this tests a byte at a time.
const WORD_RANGES: usize = 5;
/// A first byte's kind is the terminal that it is on its own, or this, or one of `LIKELY` higher bits.
const OTHER: u16 = 0xff;
const LIKELY: usize = 5;

/// A set of bytes. All those beyond ASCII are in it, or none.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Bytes {
    ascii: u128,
    wide: bool,
}

impl Bytes {
    fn complement(self) -> Bytes {
        Bytes { ascii: !self.ascii, wide: !self.wide }
    }

    fn ranges(self) -> Vec<(u8, u8)> {
        let is_member =
            |&byte: &u8| if byte.is_ascii() { self.ascii >> byte & 1 != 0 } else { self.wide };
        let members: Vec<u8> = (0..=u8::MAX).filter(is_member).collect();
        members
            .chunk_by(|left, right| left + 1 == *right)
            .map(|run| (run[0], run[run.len() - 1]))
            .collect()
    }

    fn pattern(self) -> TokenStream {
        let ranges = self.ranges().into_iter().map(|(low, high)| {
            let (first, last) = (Literal::byte_character(low), Literal::byte_character(high));
            if low == high { quote!(#first) } else { quote!(#first..=#last) }
        });
        quote!(#(#ranges)|*)
    }

    /// Flags the members among the bytes of `word`. If `only_first`, later flags may be wrong.
    fn flags(self, only_first: bool) -> TokenStream {
        let tests = Bytes { wide: false, ..self }.ranges().into_iter().map(|(low, high)| {
            let [first, last, after] = [low, high, high + 1].map(Literal::byte_character);
            match () {
                () if only_first && low == high => quote!(__clr1::equal(word, #first)),
                () if only_first && low == 0 => quote!(__clr1::below(word, #after)),
                () => quote!(__clr1::within(word, #first, #last)),
            }
        });
        if self.wide { quote!((0 #(| #tests)*) | word) } else { quote!((0 #(| #tests)*) & !word) }
    }
}

struct Writer<'a> {
    scanner: &'a Scanner,
    lexicon: &'a Lexicon,
    shortcut: Shortcut,
    /// The class of each ASCII character.
    ascii: Vec<usize>,
    /// The states being written, outermost first, each with whether something goes back to it.
    path: Vec<(StateId, bool)>,
    budget: usize,
    /// Whether the code for the current first byte has a self-loop.
    has_run: bool,
    /// Whether some code can go on without bound past a match, and find no longer one.
    overshoots: bool,
}

pub(super) fn method(scanner: &Scanner, lexicon: &Lexicon) -> Option<TokenStream> {
    let ascii = ('\0'..='\x7f').map(|character| scanner.classes.of(character)).collect();
    let mut writer = Writer {
        scanner,
        lexicon,
        shortcut: scanner.shortcut(lexicon)?,
        ascii,
        path: Vec::new(),
        budget: 0,
        has_run: false,
        overshoots: false,
    };
    let (mut likely, mut arms, mut kinds) = (Vec::new(), Vec::new(), vec![OTHER; 256]);
    let (mut remaining, contextual, blank) = (BUDGET, writer.contextual_starts(), writer.blank());
    let mut moves = writer.moves(writer.shortcut.dfa.starts[0]).0;
    sort_by_key(&mut moves, |&(next, _)| (Some(next) != blank).into());
    for (next, mut bytes) in moves {
        bytes =
            Bytes { ascii: bytes.ascii & !contextual.ascii, wide: bytes.wide && !contextual.wide };
        let mut mark = |kind| {
            bytes
                .ranges()
                .into_iter()
                .for_each(|(low, high)| kinds[low.into()..=high.into()].fill(kind))
        };
        if bytes == Bytes::default() {
            continue;
        }
        if let Some(terminal) = writer.single(next).filter(|_| !bytes.wide) {
            mark(terminal);
            continue;
        }
        let allowed = remaining.min(BRANCH_BUDGET);
        (writer.budget, writer.has_run) = (allowed, false);
        let code =
            if Some(next) == blank && !bytes.wide { indentation() } else { writer.state(next) };
        remaining -= allowed - writer.budget;
        // Processors foresee a few tests better than a jump table, so likely tokens get their own.
        if (writer.has_run || Some(next) == blank) && likely.len() < LIKELY {
            let flag = (OTHER + 1) << likely.len();
            mark(flag);
            likely.push(quote!(if kind & #flag != 0 { #code }));
        } else {
            let pattern = bytes.pattern();
            arms.push(quote!(#pattern => { #code }));
        }
    }
    // The most common gap is one space, and a branch that is foreseen costs nothing.
    let space = blank.map(|_| {
        quote! {
            if byte == b' ' {
                start += 1;
                let ::core::option::Option::Some(&next) = bytes.get(start) else { break };
                byte = next;
            }
        }
    });
    let (kinds, keywords, overshoots) =
        (Literal::byte_string(&half_bytes(&kinds)), writer.keywords(), writer.overshoots);
    Some(quote! {
        const OVERSHOOTS: bool = #overshoots;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn shortcut(self, bytes: &[u8], mut start: usize) -> __clr1::Lexeme {
            const KINDS: __clr1::Halves = __clr1::Halves::new(#kinds);
            #keywords
            'token: while let ::core::option::Option::Some(&(mut byte)) = bytes.get(start) {
                #space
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

/// After a line break come spaces, and testing for one byte is quickest.
fn indentation() -> TokenStream {
    quote! {
        start = __clr1::spaces(bytes, at);
        continue 'token;
    }
}

impl Writer<'_> {
    fn keywords(&self) -> Option<TokenStream> {
        let table = self.shortcut.keywords.as_ref()?;
        let (slots, tails, ignore_case) =
            (words(&table.slots), Literal::byte_string(&table.tails), self.lexicon.ignore_case);
        let (multiplier, shift) =
            (Literal::u64_unsuffixed(table.multiplier), Literal::u32_unsuffixed(table.shift));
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

    fn wide_classes(&self) -> impl Iterator<Item = usize> {
        let classes = &self.scanner.classes;
        // No character is a surrogate, and patterns differ in whether their ranges cover them.
        let ranges = (classes.first_wide()..classes.starts.len()).filter(|&range| {
            classes.starts[range] != 0xd800 || classes.starts.get(range + 1) != Some(&0xe000)
        });
        ranges.map(|range| classes.of_range[range] as usize)
    }

    /// The bytes that a contextual token can start with.
    fn contextual_starts(&self) -> Bytes {
        let dfa = &self.scanner.dfa;
        let starts = |class: usize| {
            dfa.starts[2..].iter().any(|&start| dfa.row(start)[class] != StateId::DEAD)
        };
        let ascii =
            (0..128).filter(|&byte| starts(self.ascii[byte])).fold(0, |set, byte| set | 1 << byte);
        Bytes { ascii, wide: self.wide_classes().any(starts) }
    }

    /// Where all characters beyond ASCII lead, if to one state.
    fn wide_move(&self, state: StateId) -> Option<StateId> {
        let mut targets = self.wide_classes().map(|class| self.shortcut.dfa.row(state)[class]);
        targets.next().filter(|&first| targets.all(|target| target == first))
    }

    /// The live successors with their bytes, and whether bytes beyond ASCII need the full scanner.
    fn moves(&self, state: StateId) -> (Vec<(StateId, Bytes)>, bool) {
        let row = self.shortcut.dfa.row(state);
        // A first byte can stand for its character only if the next state passes over the others.
        let wide = self.wide_move(state).filter(|&next| self.wide_move(next) == Some(next));
        let mut moves: Vec<(StateId, Bytes)> = Vec::new();
        let ascii =
            (0..128).map(|byte| (row[self.ascii[byte]], Bytes { ascii: 1 << byte, wide: false }));
        for (next, new) in ascii
            .chain(wide.map(|next| (next, Bytes { ascii: 0, wide: true })))
            .filter(|&(next, _)| next != StateId::DEAD)
        {
            match moves.iter_mut().find(|(known, _)| *known == next) {
                Some((_, bytes)) => {
                    *bytes = Bytes { ascii: bytes.ascii | new.ascii, wide: bytes.wide | new.wide }
                }
                None => moves.push((next, new)),
            }
        }
        (moves, wide.is_none())
    }

    /// The state for white space, if a space leads to it and any part of a run can be skipped alone.
    fn blank(&self) -> Option<StateId> {
        let (dfa, whole) = (&self.shortcut.dfa, &self.scanner.dfa);
        let (start, space) = (dfa.row(dfa.starts[0]), self.ascii[usize::from(b' ')]);
        let state = start[space];
        let is_contextual = |class: usize| {
            whole.starts[2..].iter().any(|&start| whole.row(start)[class] != StateId::DEAD)
        };
        let repeats = |(class, &next): (usize, &StateId)| match next == state {
            true => start[class] == state && !is_contextual(class),
            false => next == StateId::DEAD,
        };
        let rule = self.lexicon.rules.get(dfa.matches[state].first()?.index());
        let is_plain_skip =
            rule.is_none_or(|rule| rule.terminal.is_none() && rule.function.is_none());
        let row = dfa.row(state);
        (is_plain_skip && row[space] == state && row.iter().enumerate().all(repeats))
            .then_some(state)
    }

    /// For a token that is complete after one byte, its terminal.
    fn single(&self, state: StateId) -> Option<u16> {
        let winner = self.shortcut.dfa.matches[state]
            .first()
            .filter(|winner| !self.shortcut.names.contains(winner))?;
        let rule = self.lexicon.rules.get(winner.index()).filter(|rule| rule.function.is_none())?;
        let is_final = self.shortcut.dfa.row(state).iter().all(|&next| next == StateId::DEAD);
        u16::try_from(rule.terminal?.index()).ok().filter(|&terminal| is_final && terminal < OTHER)
    }

    /// What to do when the token cannot go on.
    fn stop(&self, state: StateId) -> TokenStream {
        let Some(winner) = self.shortcut.dfa.matches[state].first() else {
            return quote!(break 'token);
        };
        let rule = self.lexicon.rules.get(winner.index());
        match rule.and_then(|rule| rule.terminal).map(|terminal| number(terminal.index())) {
            _ if rule.is_some_and(|rule| rule.function.is_some()) => quote!(break 'token),
            None => quote!({
                start = at;
                continue 'token;
            }),
            Some(name) if self.shortcut.names.contains(winner) => {
                quote!(return __clr1::Lexeme::new(KEYWORDS.find(bytes, start, at, #name), start, at))
            }
            Some(terminal) => quote!(return __clr1::Lexeme::new(#terminal, start, at)),
        }
    }

    /// The code from a state on, with `at` just past the byte that led there. It never falls through.
    fn state(&mut self, state: StateId) -> TokenStream {
        let label = lifetime(&format!("state{}", state.index()));
        if let Some((_, is_target)) = self.path.iter_mut().find(|(open, _)| *open == state) {
            *is_target = true;
            return quote!(continue #label);
        }
        if self.budget == 0 {
            return quote!(break 'token);
        }
        self.budget -= 1;
        self.path.push((state, false));
        let (moves, wide_is_hard) = self.moves(state);
        let (mut run, mut arms) = (None, Vec::new());
        for (next, bytes) in moves {
            if next == state {
                (run, self.has_run) = (Some(Self::run(bytes)), true);
            } else {
                let (pattern, code) = (bytes.pattern(), self.state(next));
                arms.push(quote!(::core::option::Option::Some(#pattern) => { at += 1; #code }));
            }
        }
        arms.extend(
            wide_is_hard.then(|| quote!(::core::option::Option::Some(0x80..) => break 'token,)),
        );
        let stop = self.stop(state);
        let code = if arms.is_empty() {
            quote!(#run #stop)
        } else {
            quote!(#run match bytes.get(at) { #(#arms)* _ => #stop })
        };
        let is_target = self.path.pop().is_some_and(|(_, is_target)| is_target);
        let accepts = |state: StateId| !self.shortcut.dfa.matches[state].is_empty();
        let after_match = accepts(state) || self.path.iter().any(|&(open, _)| accepts(open));
        // A loop through several states may avoid those that accept.
        self.overshoots |= after_match && (is_target || run.is_some() && !accepts(state));
        if is_target { quote!(#label: loop { #code }) } else { code }
    }

    /// Passes over a run of these bytes.
    fn run(members: Bytes) -> TokenStream {
        let (pattern, stops) = (members.pattern(), members.complement());
        let (inside, outside) = (members.flags(false), stops.flags(true));
        match (members.ranges().len(), stops.ranges().len()) {
            (own, others) if own.min(others) > WORD_RANGES => {
                quote!(while let ::core::option::Option::Some(#pattern) = bytes.get(at) { at += 1; })
            }
            (own, others) if own < others => {
                quote!(at = __clr1::run(bytes, at, |word| !(#inside));)
            }
            _ => quote!(at = __clr1::run(bytes, at, |word| #outside);),
        }
    }
}
