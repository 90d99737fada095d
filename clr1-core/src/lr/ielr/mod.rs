//! IELR(1).

mod annotations;
mod split;

pub(crate) use split::{Merging, build};
