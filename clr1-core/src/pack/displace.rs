//! Row displacement: lays sparse rows over each other, so that each fills the others' gaps.

use crate::sorting::sort_by_key;

/// A row is tried in this many blocks of 64 places before the end. Looking further back gains
/// little room, and is what makes packing quadratic.
const WINDOW: usize = 192;

/// A distinct base for each row, such that no two rows use one place. A row is its columns, in
/// order. Since bases differ, a place's column says which row it belongs to.
pub(super) fn bases(rows: &[Vec<u32>]) -> Vec<u32> {
    let mut order: Vec<usize> = (0..rows.len()).collect();
    sort_by_key(&mut order, |&row| u64::MAX - rows[row].len() as u64);
    let reach =
        rows.iter().filter_map(|row| row.last()).max().map_or(0, |&column| column as usize / 64)
            + 3;
    let (mut used_places, mut used_bases) = (Vec::<u64>::new(), Vec::<u64>::new());
    let mut bases = vec![0; rows.len()];
    let (mut block, mut last_block, mut last_size) = (0, 0usize, 0);
    for row in order {
        let columns = rows[row].as_slice();
        // Rows of one size go on from where the last fitted, and a smaller size starts over.
        let earliest = last_block.saturating_sub(WINDOW);
        block = if columns.len() == last_size { block } else { earliest };
        last_size = columns.len();
        used_places.resize(last_block + 2 * reach + 2, 0);
        used_bases.resize(used_places.len(), 0);
        let places = used_places.as_mut_slice();
        let base = loop {
            // Tries 64 bases at once: bit b stays set while base `block * 64 + b` fits.
            let mut fits = !used_bases.as_slice()[block];
            let mut index = 0;
            while fits != 0 && index < columns.len() {
                let (word, shift) = (block + columns[index] as usize / 64, columns[index] % 64);
                fits &= !(places[word] >> shift | places[word + 1] << 1 << (63 - shift));
                index += 1;
            }
            if fits != 0 {
                break block * 64 + fits.trailing_zeros() as usize;
            }
            block += 1;
        };
        last_block = last_block.max(block);
        used_bases[block] |= 1 << (base % 64);
        for &column in columns {
            let place = base + column as usize;
            places[place / 64] |= 1 << (place % 64);
        }
        bases[row] = base as u32;
    }
    bases
}
