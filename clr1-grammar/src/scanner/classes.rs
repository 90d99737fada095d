//! Splits the characters into classes that no pattern tells apart.

use clr1_core::interner::Interner;

#[derive(Debug)]
pub struct Classes {
    /// The first character of each range, from 0 on. One range starts at 128.
    pub starts: Vec<u32>,
    /// Each range's class.
    pub of_range: Vec<u32>,
    pub count: usize,
    /// The classes of each set, in order.
    pub(super) of_set: Vec<Vec<u32>>,
}

impl Classes {
    /// `None` if that takes more than `budget` steps.
    pub(super) fn new(sets: &Interner, budget: usize) -> Option<Self> {
        let sets: Vec<&[u32]> = (0..sets.count() as u32).map(|set| sets.get(set)).collect();
        let mut starts = vec![0, 128];
        starts.extend(
            sets.iter().flat_map(|set| set.chunks(2)).flat_map(|range| [range[0], range[1] + 1]),
        );
        starts.retain(|&start| start <= char::MAX.into());
        starts.sort_unstable();
        starts.dedup();
        let mut members = vec![Vec::new(); starts.len()];
        let mut work = 0;
        for (number, set) in (0..).zip(&sets) {
            for range in set.chunks(2) {
                let mut index = starts.partition_point(|&start| start < range[0]);
                while index < starts.len() && starts[index] <= range[1] {
                    members[index].push(number);
                    (index, work) = (index + 1, work + 1);
                }
            }
            if work > budget {
                return None;
            }
        }
        let (mut classes, mut of_set) = (Interner::default(), vec![Vec::new(); sets.len()]);
        let of_range = (members.iter())
            .map(|sets| {
                let (class, new) = classes.intern(sets);
                sets.iter().filter(|_| new).for_each(|&set| of_set[set as usize].push(class));
                class
            })
            .collect();
        Some(Classes { starts, of_range, count: classes.count(), of_set })
    }

    pub fn of(&self, character: char) -> usize {
        self.of_range[self.starts.partition_point(|&start| start <= character.into()) - 1] as usize
    }

    /// The characters of each target, given that of each class. A set is the first and the last
    /// character of each of its ranges.
    pub(super) fn sets_by(&self, targets: &[Option<usize>]) -> Vec<(Vec<u32>, usize)> {
        const SURROGATES: std::ops::Range<u32> = 0xd800..0xe000;
        let mut sets: Vec<(Vec<u32>, usize)> = Vec::new();
        for (range, &start) in self.starts.iter().enumerate() {
            let end = self.starts.get(range + 1).map_or(char::MAX.into(), |next| next - 1);
            let first = if SURROGATES.contains(&start) { SURROGATES.end } else { start };
            let last = if SURROGATES.contains(&end) { SURROGATES.start - 1 } else { end };
            let Some(target) = targets[self.of_range[range] as usize].filter(|_| first <= last)
            else {
                continue;
            };
            match sets.iter_mut().find(|(_, own)| *own == target) {
                Some((set, _)) => set.extend([first, last]),
                None => sets.push((vec![first, last], target)),
            }
        }
        sets
    }

    /// The index of the first range beyond ASCII.
    pub fn first_wide(&self) -> usize {
        self.starts.partition_point(|&start| start < 128)
    }

    /// A member of the class: a letter or digit if it has one, else something that prints.
    pub fn example(&self, class: usize) -> Option<char> {
        let plain = ('a'..='z')
            .chain('0'..='9')
            .chain(' '..='~')
            .find(|&character| self.of(character) == class);
        let ranges =
            self.starts.iter().zip(&self.of_range).filter(|&(_, &own)| own as usize == class);
        plain.or_else(|| ranges.into_iter().find_map(|(&start, _)| char::from_u32(start)))
    }
}
