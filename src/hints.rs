//! Tells the optimiser which paths are rare.

/// Stands where the table rules a case out.
#[cold]
#[inline(never)]
pub fn impossible() -> ! {
    unreachable!("the parser's stacks disagree with its table")
}

/// Marks a path as rare, so that the others get the registers.
#[cold]
#[inline(always)]
pub(crate) fn cold() {}
