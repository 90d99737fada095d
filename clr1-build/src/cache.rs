//! Remembers what was made of each grammar, so that an unchanged one is not generated again.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::{Error, disk};

/// What a grammar without errors gives.
pub(crate) struct Translation {
    pub(crate) code: String,
    pub(crate) warnings: String,
}

/// When the build script was linked. It stands for the generator, and so also notices a changed
/// dependency on a path or a git branch.
pub(crate) fn generator_date() -> Option<SystemTime> {
    disk::modified(&std::env::current_exe().ok()?)
}

fn hash(value: impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}

/// The record of one parser: a hash of all that it depends on, the warnings, and the code, with a
/// zero byte between them.
pub(crate) struct Record {
    path: PathBuf,
    key: String,
}

impl Record {
    pub(crate) fn new(home: &Path, output: &Path, inputs: impl Hash) -> Self {
        let key = hash((inputs, generator_date(), env!("CARGO_PKG_VERSION")));
        Record { path: home.join(".clr1").join(hash(output)), key }
    }

    /// The translation, if it was made from the same inputs.
    pub(crate) fn load(&self) -> Option<Translation> {
        let text = fs::read_to_string(&self.path).ok()?;
        let (warnings, code) =
            text.strip_prefix(&self.key)?.strip_prefix('\0')?.split_once('\0')?;
        Some(Translation { code: code.to_owned(), warnings: warnings.to_owned() })
    }

    pub(crate) fn store(&self, Translation { code, warnings }: &Translation) -> Result<(), Error> {
        let warnings = warnings.replace('\0', "");
        disk::write(&self.path, &format!("{}\0{warnings}\0{code}", self.key), None)
    }
}
