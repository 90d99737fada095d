//! What `%tree` adds: the module `syntax`, and the functions that give lossless trees.

mod functions;
mod grammar;
mod kinds;

pub(super) use self::grammar::items;
