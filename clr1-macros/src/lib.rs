//! Internal to clr1.
