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

/// The exchanges that put `count` items in order.
fn swaps(count: usize, key: &dyn Fn(usize) -> u64) -> Vec<(usize, usize)> {
    let (mut order, mut spare) = (vec![(0, 0); count], vec![(0, 0); count]);
    let (order, mut swaps) = (order.as_mut_slice(), Vec::new());
    let mut index = 0;
    while index < count {
        order[index] = (key(index), index);
        index += 1;
    }
    merge_sort(order, &mut spare);
    for start in 0..count {
        // Follows one cycle of the permutation. A place that is done becomes its own source.
        let mut place = start;
        while order[place].1 != start {
            let source = order[place].1;
            swaps.push((place, source));
            (order[place].1, place) = (place, source);
        }
        order[place].1 = place;
    }
    swaps
}

/// By the first field. Unoptimised, as in a macro, this is faster than the standard sorts.
fn merge_sort(items: &mut [(u64, usize)], spare: &mut [(u64, usize)]) {
    let middle = items.len() / 2;
    if middle == 0 {
        return;
    }
    merge_sort(&mut items[..middle], spare);
    merge_sort(&mut items[middle..], spare);
    if items[middle - 1].0 <= items[middle].0 {
        return;
    }
    spare[..middle].copy_from_slice(&items[..middle]);
    let (mut left, mut right) = (0, middle);
    while left < middle {
        let place = left + right - middle;
        if right < items.len() && items[right].0 < spare[left].0 {
            items[place] = items[right];
            right += 1;
        } else {
            items[place] = spare[left];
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
