//! Sorting that is cheap to compile.
//!
//! The standard sorts are compiled anew for each type and each closure, and collecting a B-tree
//! sorts too. Every user of the macro would wait for all those copies, so one is shared.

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
    let mut sources: Vec<u128> = Vec::with_capacity(count);
    while sources.len() < count {
        sources.push((key(sources.len()) as u128) << 64 | sources.len() as u128);
    }
    sources.sort_unstable();
    let (sources, mut swaps) = (sources.as_mut_slice(), Vec::new());
    for start in 0..count {
        // Follows one cycle of the permutation. A place that is done becomes its own source.
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place as u128) as u64 as usize;
            if source == start {
                break;
            }
            swaps.push((place, source));
            place = source;
        }
    }
    swaps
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
