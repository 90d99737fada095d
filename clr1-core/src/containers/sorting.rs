//! Sorting that is cheap to compile.
//!
//! The standard sorts are compiled anew for each type and each closure, and collecting a B-tree
//! sorts too. Every user of the macro would wait for all those copies, so one is shared.
//! Plain `u32`s in hot loops keep `sort_unstable`, which is one more copy and does not allocate.

/// A stable sort.
pub fn sort_by_key<T>(items: &mut [T], key: impl Fn(&T) -> u64) {
    if items.len() > 1 {
        for (place, source) in swaps(items.len(), &|index| key(&items[index])) {
            items.swap(place, source);
        }
    }
}

/// The items in order, each once. Only equal items may have equal keys.
pub fn sorted_set<T>(mut items: Vec<T>, key: fn(&T) -> u64) -> Vec<T> {
    sort_by_key(&mut items, key);
    items.dedup_by_key(|item| key(item));
    items
}

/// An item's key, and where the item is before sorting.
#[derive(Clone, Copy)]
struct Entry {
    key: u64,
    source: usize,
}

/// The exchanges that put `count` items in order.
fn swaps(count: usize, key: &dyn Fn(usize) -> u64) -> Vec<(usize, usize)> {
    let mut order = vec![Entry { key: 0, source: 0 }; count];
    let mut spare = order.clone();
    let order = order.as_mut_slice();
    let mut index = 0;
    while index < count {
        order[index] = Entry { key: key(index), source: index };
        index += 1;
    }
    merge_sort(order, &mut spare);

    let mut swaps = Vec::new();
    for start in 0..count {
        // Follows one cycle of the permutation. A place that is done becomes its own source.
        let mut place = start;
        while order[place].source != start {
            let source = order[place].source;
            swaps.push((place, source));
            order[place].source = place;
            place = source;
        }
        order[place].source = place;
    }
    swaps
}

/// Unoptimised, as in a macro, this is faster than the standard sorts.
fn merge_sort(entries: &mut [Entry], spare: &mut [Entry]) {
    let middle = entries.len() / 2;
    if middle == 0 {
        return;
    }
    merge_sort(&mut entries[..middle], spare);
    merge_sort(&mut entries[middle..], spare);
    if entries[middle - 1].key <= entries[middle].key {
        return;
    }
    spare[..middle].copy_from_slice(&entries[..middle]);
    let mut left = 0;
    let mut right = middle;
    while left < middle {
        let place = left + right - middle;
        if right < entries.len() && entries[right].key < spare[left].key {
            entries[place] = entries[right];
            right += 1;
        } else {
            entries[place] = spare[left];
            left += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_standard_stable_sort_on_every_short_list() {
        const KEYS: [u64; 4] = [0, 1, 1 << 40, u64::MAX];
        for length in 0..=6 {
            for choice in 0..1usize << (2 * length) {
                let mut items: Vec<_> =
                    (0..length).map(|place| (KEYS[choice >> (2 * place) & 3], place)).collect();
                let mut expected = items.clone();
                expected.sort_by_key(|item| item.0);
                sort_by_key(&mut items, |item| item.0);
                assert_eq!(items, expected);
            }
        }
    }
}
