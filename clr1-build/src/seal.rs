//! The last line of a parser, which shows that nobody has changed the file since we wrote it.
//!
//! It names the package and the grammar, and ends in a checksum of all that comes before. So a file
//! speaks for itself after `cargo clean`, in a fresh clone and under each profile.

use std::path::{Path, PathBuf};

const OPENING: &str = "// clr1-build: ";

/// The package whose build script is running, since several may write to one folder.
fn package() -> String {
    std::env::var("CARGO_PKG_NAME").unwrap_or_default()
}

/// FNV-1a, which is the same under every version of Rust. Git may add carriage returns.
fn checksum(text: &str) -> String {
    let bytes = text.bytes().filter(|&byte| byte != b'\r');
    let step = |sum: u64, byte| (sum ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", bytes.fold(0xcbf2_9ce4_8422_2325, step))
}

pub(crate) fn sealed(code: &str, grammar: &Path) -> String {
    // A path may hold what would end the comment, or turn the text around it.
    let is_shown =
        |character: char| "\"'".contains(character) || character.escape_debug().len() == 1;
    let grammar = crate::name_of(grammar).replace(|character| !is_shown(character), "?");
    let text = format!("{code}\n{OPENING}{} {grammar}", package());
    format!("{text} {}\n", checksum(&text))
}

/// The grammar that this package made the file from, if the file is still as it was written.
pub(crate) fn grammar_of(file: &[u8]) -> Option<PathBuf> {
    let (text, sum) = str::from_utf8(file).ok()?.trim_end().rsplit_once(' ')?;
    let (owner, grammar) = text.lines().next_back()?.strip_prefix(OPENING)?.split_once(' ')?;
    (owner == package() && sum == checksum(text)).then(|| grammar.into())
}
