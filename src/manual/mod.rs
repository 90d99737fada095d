//! The manual.

#[cfg(doctest)]
mod doctests;
