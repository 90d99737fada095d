//! Grammars in files, for the build script and the command. Nothing here touches the disk.

mod collection;
mod decode;
mod lex;
mod text;

pub use self::collection::Files;
pub use self::decode::Decoded;
pub use self::lex::read;
pub use self::text::{Text, check};
