//! Numbers for sequences of words.

/// A slot that holds no key.
const FREE: u64 = 0;
/// Where a slot keeps its key's hash.
const HASH_SHIFT: u32 = 32;

/// Gives each distinct `[u32]` the next free number.
///
/// The standard hash map is generic, so it is compiled unoptimised along with a macro. This one is
/// several times faster there, and keeps its keys in one flat array.
#[derive(Clone, Debug)]
pub struct Interner {
    words: Vec<u32>,
    /// Key `n` is `words[starts[n]..starts[n + 1]]`.
    starts: Vec<u32>,
    /// Open addressing. A slot in use holds its key's hash, and below that its number plus one.
    /// The length is a power of two, and about half of the slots or more are free.
    slots: Vec<u64>,
}

impl Default for Interner {
    fn default() -> Self {
        Interner { words: Vec::new(), starts: vec![0], slots: vec![FREE; 16] }
    }
}

impl Interner {
    /// How many keys there are.
    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// How many words all keys have together.
    pub fn size(&self) -> usize {
        self.words.len()
    }

    /// The key with this number.
    #[inline(always)]
    pub fn get(&self, number: u32) -> &[u32] {
        let starts = self.starts.as_slice();
        let number = number as usize;
        &self.words.as_slice()[starts[number] as usize..starts[number + 1] as usize]
    }

    /// The key's number, and whether it is new.
    pub fn intern(&mut self, key: &[u32]) -> (u32, bool) {
        let hash = hash(key);
        let slots = self.slots.as_slice();
        let mask = slots.len() - 1;
        let mut slot = hash as usize & mask;
        while slots[slot] != FREE {
            if slots[slot] >> HASH_SHIFT == hash {
                let number = slots[slot] as u32 - 1;
                if self.get(number) == key {
                    return (number, false);
                }
            }
            slot = (slot + 1) & mask;
        }
        let number = self.count() as u32;
        self.slots[slot] = (hash << HASH_SHIFT) | (number as u64 + 1);
        self.words.extend_from_slice(key);
        self.starts.push(self.words.len() as u32);
        if number as usize * 2 > mask {
            self.grow();
        }
        (number, true)
    }

    fn grow(&mut self) {
        let mut grown = vec![FREE; self.slots.len() * 2];
        let old = self.slots.as_slice();
        let new = grown.as_mut_slice();
        let mask = new.len() - 1;
        let mut index = 0;
        while index < old.len() {
            if old[index] != FREE {
                let mut slot = (old[index] >> HASH_SHIFT) as usize & mask;
                while new[slot] != FREE {
                    slot = (slot + 1) & mask;
                }
                new[slot] = old[index];
            }
            index += 1;
        }
        self.slots = grown;
    }
}

/// A 32-bit hash.
#[inline(always)]
fn hash(key: &[u32]) -> u64 {
    const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;
    let mut hash = key.len() as u64;
    let mut index = 0;
    while index < key.len() {
        hash = (hash ^ (hash >> 29) ^ (key[index] as u64) << 7).wrapping_mul(SPREAD);
        index += 1;
    }
    (hash ^ (hash >> 32)).wrapping_mul(SPREAD) >> 32
}
