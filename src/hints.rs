//! Tells the optimiser which paths are rare.

/// Stands where the table rules a case out. All such places share this one message, where each
/// `unwrap` would have its own. Guard: `bench/run size`.
#[cold]
#[inline(never)]
pub fn impossible() -> ! {
    unreachable!("the parser's stacks disagree with its table")
}

/// Marks a path as rare, so that the others get the registers. Guard: `bench/run race lua`.
#[cold]
#[inline(always)]
pub(crate) fn cold() {}
