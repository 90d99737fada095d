//! Why parsers could not be generated.

use std::path::Path;
use std::{fmt, io};

/// The errors in grammars, or a file that could not be read or written.
///
/// Both `Display` and `Debug` give the report, so it reads well from `unwrap` or a failing `main`.
///
/// ```
/// let folder = std::env::temp_dir().join(format!("grammars-{}", std::process::id()));
/// std::fs::create_dir_all(&folder)?;
/// std::fs::write(folder.join("sum.clr1"), r#"Sum -> Sum "+" Sum | n;"#)?;
///
/// let config = clr1_build::Config::new().source_dir(&folder).out_dir(folder.join("parsers"));
/// let error: clr1_build::Error = config.generate().unwrap_err();
///
/// let report = error.to_string();
/// assert!(report.starts_with("error[shift_reduce]"));
/// assert!(report.contains("sum.clr1:1:8"));
/// # std::fs::remove_dir_all(&folder)?;
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone)]
pub struct Error(String);

impl Error {
    pub(crate) fn new(report: impl Into<String>) -> Self {
        Error(report.into())
    }

    pub(crate) fn io(verb: &str, path: &Path, error: &io::Error) -> Self {
        Error(format!("error: cannot {verb} {}: {error}", path.display()))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "\n{}", self.0)
    }
}

impl std::error::Error for Error {}
