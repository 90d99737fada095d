//! Packs keywords into the hash table that [`clr1_encoding::keywords`] explains.

use clr1_encoding::keywords::{self, Hash, Slot};
use clr1_grammar::scanner::Keyword;

/// The table is sparse, so that most names meet a free slot at once.
const SLOTS_PER_KEYWORD: usize = 4;
const MIN_SLOTS: usize = 128;
/// How many multipliers are tried.
const ATTEMPTS: u32 = 32;
/// 2⁶⁴ over the golden ratio, whose multiples have well mixed bits.
const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;

#[derive(Debug)]
pub(crate) struct KeywordTable {
    pub(crate) slots: Vec<u32>,
    pub(crate) tails: Vec<u8>,
    pub(crate) hash: Hash,
}

impl KeywordTable {
    pub(crate) fn new(keywords: &[Keyword]) -> Self {
        let mut slots = Vec::with_capacity(keywords.len());
        let mut tails = Vec::new();
        for Keyword { text, terminal, .. } in keywords {
            slots.push(Slot {
                head: keywords::head(text.as_bytes()),
                length: text.len() as u32,
                terminal: terminal.index() as u32,
                tail_start: tails.len() as u32,
            });
            tails.extend_from_slice(keywords::tail(text.as_bytes()));
        }
        let size = (keywords.len() * SLOTS_PER_KEYWORD).next_power_of_two().max(MIN_SLOTS);
        let Placement { hash, places, .. } = Placement::best(&slots, size);

        // Probing does not wrap around, so it may pass `size`. One more free slot ends it.
        let used = places.iter().map(|place| place + 1).fold(size, usize::max);
        let mut table = vec![Slot::FREE.encode(); used + 1];
        for (slot, place) in slots.into_iter().zip(places) {
            table[place] = slot.encode();
        }
        KeywordTable { slots: table.into_flattened(), tails, hash }
    }
}

/// Where one hash puts the keywords.
struct Placement {
    hash: Hash,
    /// For each keyword.
    places: Vec<usize>,
    /// How many taken slots the keywords pass over in all.
    collisions: usize,
}

impl Placement {
    /// The one with the fewest collisions, and of those the one with the lowest multiplier.
    fn best(slots: &[Slot], size: usize) -> Self {
        let attempt = |number: u32| {
            let multiplier = u64::from(number).wrapping_mul(SPREAD).rotate_left(number) | 1;
            Placement::new(slots, Hash::new(multiplier, size), size)
        };
        let mut best = attempt(1);
        for other in (2..=ATTEMPTS).map(attempt) {
            if (other.collisions, other.hash.multiplier) < (best.collisions, best.hash.multiplier) {
                best = other;
            }
        }
        best
    }

    fn new(slots: &[Slot], hash: Hash, size: usize) -> Self {
        let mut is_taken = vec![false; size + slots.len()];
        let mut places = Vec::with_capacity(slots.len());
        let mut collisions = 0;
        for slot in slots {
            let mut place = hash.first_slot(slot.head, slot.length as usize);
            while is_taken[place] {
                place += 1;
                collisions += 1;
            }
            is_taken[place] = true;
            places.push(place);
        }
        Placement { hash, places, collisions }
    }
}
