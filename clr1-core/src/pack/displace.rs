//! Row displacement, after Tarjan and Yao: lays sparse rows over each other in one array.
//!
//! # The idea
//!
//! Each row gets a *base*, and its cell in column *c* goes to the *place* base + *c*. The rows with
//! the most cells go first, each to the first base at which all its places are free. Shorter rows
//! then fill their gaps.
//!
//! # An example
//!
//! Row `a` has the columns 0, 2 and 3, row `b` has 0 and 1, and row `c` has 0.
//!
//! ```text
//! place   0  1  2  3  4  5
//! row     a  c  a  a  b  b        bases: a 0, b 4, c 1
//! column  0  0  2  3  0  1
//! ```
//!
//! # Invariants
//!
//! - No two rows use one place.
//! - No two rows have one base, even where their columns would allow it. A place's column then says
//!   which row it belongs to: if `c` looks for column 1, it finds a 2 there, and so has no cell.
//!
//! # What it does not guarantee
//!
//! The shortest array is NP-hard to find. This does not even fill each gap that it could, since it
//! looks back only so far.

use crate::containers::sorting::sort_by_key;

/// Bases are tried in blocks of this many, one for each bit of a word.
const BLOCK: usize = u64::BITS as usize;

/// A row is tried in this many blocks before the end. Looking further back gains little room, and
/// is what makes packing quadratic.
const WINDOW: usize = 192;

/// The base of each row. A row is its columns, in order.
pub(super) fn bases(rows: &[Vec<u32>]) -> Vec<u32> {
    let mut order: Vec<usize> = (0..rows.len()).collect();
    sort_by_key(&mut order, |&row| u64::MAX - rows[row].len() as u64);
    let last_column = rows.iter().filter_map(|row| row.last()).max().copied().unwrap_or(0);
    // A row reaches at most this many blocks past that of its base.
    let reach = last_column as usize / BLOCK + 1;

    let mut used = Used { places: Vec::new(), bases: Vec::new() };
    let mut bases = vec![0; rows.len()];
    let mut block = 0;
    let mut furthest_block = 0usize;
    let mut previous_size = 0;
    for row in order {
        let columns = rows[row].as_slice();
        // Rows of one size go on from where the last fitted, and a smaller size starts over.
        if columns.len() != previous_size {
            block = furthest_block.saturating_sub(WINDOW);
            previous_size = columns.len();
        }
        // The block after all that is used is sure to fit, and the row reaches on from there.
        let first_free_block = furthest_block + reach + 1;
        used.grow(first_free_block + reach + 1);
        let base = used.first_fit(columns, block);
        used.occupy(base, columns);
        bases[row] = base as u32;
        block = base / BLOCK;
        furthest_block = furthest_block.max(block);
    }
    bases
}

/// The places and the bases that rows have taken, as bits.
struct Used {
    places: Vec<u64>,
    bases: Vec<u64>,
}

impl Used {
    fn grow(&mut self, blocks: usize) {
        self.places.resize(blocks, 0);
        self.bases.resize(blocks, 0);
    }

    /// The first base from the start of `block` on at which the columns fit.
    fn first_fit(&self, columns: &[u32], mut block: usize) -> usize {
        let places = self.places.as_slice();
        let bases = self.bases.as_slice();
        loop {
            // Tries a block at once: bit `b` stays set while the base `block * BLOCK + b` fits.
            let mut fits = !bases[block];
            let mut index = 0;
            while fits != 0 && index < columns.len() {
                let word = block + columns[index] as usize / BLOCK;
                let shift = columns[index] as usize % BLOCK;
                // This column's places for those bases straddle two words. The second is shifted
                // in two steps, since one shift by a whole word would overflow.
                let low = places[word] >> shift;
                let high = (places[word + 1] << 1) << (BLOCK - 1 - shift);
                fits &= !(low | high);
                index += 1;
            }
            if fits != 0 {
                return block * BLOCK + fits.trailing_zeros() as usize;
            }
            block += 1;
        }
    }

    fn occupy(&mut self, base: usize, columns: &[u32]) {
        take(&mut self.bases, base);
        let places = self.places.as_mut_slice();
        for &column in columns {
            take(places, base + column as usize);
        }
    }
}

#[inline(always)]
fn take(used: &mut [u64], number: usize) {
    let bit = 1 << (number % BLOCK);
    debug_assert!(used[number / BLOCK] & bit == 0, "another row has taken it");
    used[number / BLOCK] |= bit;
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_opening_example_is_true() {
        assert_eq!(bases(&[vec![0, 2, 3], vec![0, 1], vec![0]]), [0, 4, 1]);
    }

    #[test]
    fn rows_without_gaps_lie_end_to_end() {
        for width in [1, 63, 64, 65, 128, 200] {
            let expected: Vec<u32> = (0..70).map(|row| row * width).collect();
            assert_eq!(bases(&vec![(0..width).collect(); 70]), expected);
        }
    }
}
