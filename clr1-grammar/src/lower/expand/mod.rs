//! Writes out options, groups, repetitions and inlined rules as plain productions.
//!
//! A helper rule for `X?` would make the parser decide early whether `X` is there, and so add
//! conflicts. Instead each item has a list of *forms*, and each combination of forms becomes a
//! production: `A -> a? (b | c)` gives `b`, `c`, `a b` and `a c`. This is the only inliner. Every
//! notation goes through it, and so does each fix that is tried.
//!
//! Where the combinations would be too many, the rest of the alternative becomes a *tail* rule.
//! Seven options in a row are written out as `A -> a? b? c? T`, `T -> d? e? f? U` and `U -> g?`
//! would be. A tail ends where its alternative does and is reduced just when that would be, so it
//! adds no conflict either.

mod expander;
mod forms;
mod inlining;
mod rules;
mod tails;

pub(super) use self::expander::{Expansion, Meanings};
pub(crate) use self::inlining::MAX_FORMS;
pub(super) use self::rules::expand;
