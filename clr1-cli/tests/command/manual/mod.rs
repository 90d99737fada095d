//! Holds the manual to what clr1 does.

mod transcripts;
