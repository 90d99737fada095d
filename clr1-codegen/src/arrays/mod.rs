//! The arrays that a parser runs on. `clr1-encoding` explains their layout.
//! Generated code holds them as literals, and the `clr1` command hands them to the engine directly.

mod all;
mod details;
mod keywords;
mod layout;
mod scanner;
mod unread;

pub use self::all::Arrays;
pub use self::details::DetailArrays;
pub(crate) use self::keywords::KeywordTable;
pub use self::layout::Layout;
pub use self::scanner::ScannerArrays;
