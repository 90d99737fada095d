//! Holds the manual to what clr1 does, and its pages to each other.
//!
//! `CLR1_BLESS=1` rewrites the transcripts in the pages, and the files that rustdoc needs.

mod figures;
mod links;
mod map;
mod page;
mod rustdoc;
mod transcripts;
