//! Proposes cures, as edits of the grammar's text. Each is offered only if its trial succeeds.
//!
//! | Module | Its cures | What they do to the language |
//! |---|---|---|
//! | `rewrites` | another algorithm, `#[inline]`, a list written out | nothing |
//! | `levels` | precedence | They choose a reading, and may lose sentences. |
//! | `marks` | `%shift` and `%reduce` | The same. |
//! | `lookahead` | `%lookahead`, `%prefer`, and yacc's GLR | They lose nothing, and cost time. |
//!
//! `usual` says which reading languages mostly mean, and `operators` how they rank their signs.
//! `lines` and `directives` make edits of levels and of marks. `order` tries the cures, the best
//! first.

mod cure;
mod directives;
mod levels;
mod lines;
mod lookahead;
mod marks;
mod operators;
mod order;
mod rewrites;
mod usual;

pub(super) use self::order::cures;
