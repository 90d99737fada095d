//! The arrays that a parser needs besides its table. `clr1-encoding` explains their layout.
//! Generated code holds them as literals, and the `clr1` command hands them to the engine directly.

mod details;
mod keywords;
mod layout;
mod scanner;
mod unread;

pub use clr1_encoding::symbols::Storage;

pub use self::details::DetailArrays;
pub(crate) use self::keywords::KeywordTable;
pub(crate) use self::layout::Layout;
pub use self::scanner::ScannerArrays;
