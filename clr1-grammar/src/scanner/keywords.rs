//! Finds the literals that a pattern also matches, and hashes them. The shortcut scans such a
//! keyword as a name and looks it up, which takes one loop in place of a branch for each letter.

use clr1_core::Terminal;
use clr1_core::sorting::sorted_set;

use super::classes::Classes;
use super::dfa::{Dfa, StateId};
use super::{Lexicon, Matcher, RuleId};

/// The layout is that of `Keywords` in the `clr1` crate.
#[derive(Debug)]
pub struct KeywordTable {
    pub slots: Vec<u32>,
    pub tails: Vec<u8>,
    pub multiplier: u64,
    pub shift: u32,
}

/// The patterns that take the literal's text, in any case that the literal allows. `None` unless a
/// plain token always does.
pub(super) fn covering(
    lexicon: &Lexicon,
    rule: RuleId,
    patterns: &Dfa,
    classes: &Classes,
) -> Option<Vec<RuleId>> {
    let is_plain = |rule: RuleId| {
        lexicon
            .rules
            .get(rule.index())
            .is_some_and(|rule| rule.terminal.is_some() && rule.function.is_none())
    };
    let Matcher::Literal(text) = &lexicon.rules.get(rule.index())?.matcher else { return None };
    if !is_plain(rule) || !text.is_ascii() {
        return None;
    }
    let mut states: Vec<StateId> = vec![patterns.starts[0]];
    for character in text.chars() {
        let cases = if lexicon.ignore_case {
            [character.to_ascii_lowercase(), character.to_ascii_uppercase()]
        } else {
            [character; 2]
        };
        let next = states
            .iter()
            .flat_map(|&state| cases.map(|case| patterns.row(state)[classes.of(case)]));
        states = sorted_set(next.collect(), |state| state.index() as u64);
    }
    states
        .iter()
        .map(|&state| patterns.matches[state].first().copied().filter(|&winner| is_plain(winner)))
        .collect()
}

impl KeywordTable {
    pub(super) fn new(keywords: &[(String, Terminal)]) -> Self {
        let words: Vec<u64> = keywords
            .iter()
            .map(|(text, _)| {
                text.bytes().take(8).rev().fold(0, |word, byte| word << 8 | u64::from(byte))
            })
            .collect();
        // Sparse, so that most names meet a free slot at once.
        let size = (keywords.len() * 4).next_power_of_two().max(128);
        let shift = 64 - size.trailing_zeros();
        let layout = |multiplier: u64| {
            let (mut taken, mut probes) = (vec![false; size + keywords.len()], 0);
            let slots: Vec<usize> = (words.iter().zip(keywords))
                .map(|(word, (text, _))| {
                    let mut slot = (word.wrapping_add(text.len() as u64).wrapping_mul(multiplier)
                        >> shift) as usize;
                    while std::mem::replace(&mut taken[slot], true) {
                        (slot, probes) = (slot + 1, probes + 1);
                    }
                    slot
                })
                .collect();
            (probes, multiplier, slots)
        };
        let multipliers = (1..=32u64).map(|attempt| {
            attempt.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(attempt as u32) | 1
        });
        let (_, multiplier, places) = multipliers.map(layout).min().unwrap_or_default();
        let length = places.iter().map(|place| place + 1).fold(size, usize::max) + 1;
        let mut table =
            KeywordTable { slots: vec![0; length * 5], tails: Vec::new(), multiplier, shift };
        for ((place, word), (text, terminal)) in places.into_iter().zip(words).zip(keywords) {
            let slot = [
                word as u32,
                (word >> 32) as u32,
                text.len() as u32,
                terminal.index() as u32,
                table.tails.len() as u32,
            ];
            table.slots[place * 5..][..5].copy_from_slice(&slot);
            table.tails.extend(text.bytes().skip(8));
        }
        table
    }
}
