//! The arrays that a parser runs on. `clr1-encoding` explains their layout.
//! Generated code holds them as literals, and the `clr1` command hands them to the engine directly.

mod all;
mod details;
mod forms;
mod keywords;
mod layout;
mod neighbours;
mod outlines;
mod scanner;
mod unread;

pub use self::all::{Arrays, ScanningArrays};
pub use self::details::DetailArrays;
pub use self::forms::FormArrays;
pub(crate) use self::keywords::KeywordTable;
pub use self::layout::Layout;
pub use self::neighbours::Neighbours;
pub use self::outlines::{Kind, OutlineArrays, SkipArrays};
pub use self::scanner::{ScannerArrays, StartArrays};
