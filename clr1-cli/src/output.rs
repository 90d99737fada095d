//! Standard output, or a file that changes only once all is written.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::arguments::STANDARD_STREAM;

pub struct Output {
    writer: BufWriter<Box<dyn Write>>,
    replacement: Option<Replacement>,
    is_empty: bool,
}

/// A file that is being written, and the one whose place it is to take.
struct Replacement {
    draft: PathBuf,
    target: PathBuf,
}

impl Output {
    pub fn new(path: Option<&Path>) -> io::Result<Self> {
        let Some(path) = path.filter(|path| *path != Path::new(STANDARD_STREAM)) else {
            return Ok(Output::over(io::stdout(), None));
        };
        let create = |file: &Path| {
            File::create(file).map_err(|error| {
                io::Error::new(error.kind(), format!("{}: {error}", path.display()))
            })
        };
        // A device or a pipe must not be replaced.
        if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
            return Ok(Output::over(create(path)?, None));
        }
        // The draft would take its place all the same.
        if path.metadata().is_ok_and(|metadata| metadata.permissions().readonly()) {
            return Err(io::Error::other(format!("{}: the file is read-only", path.display())));
        }
        let target = path.canonicalize().unwrap_or(path.to_owned());
        let draft = target.with_extension(format!("{}.partial", std::process::id()));
        Ok(Output::over(create(&draft)?, Some(Replacement { draft, target })))
    }

    fn over(writer: impl Write + 'static, replacement: Option<Replacement>) -> Self {
        Output { writer: BufWriter::new(Box::new(writer)), replacement, is_empty: true }
    }

    pub fn is_empty(&self) -> bool {
        self.is_empty
    }

    /// Without this, a file stays as it was.
    pub fn finish(mut self) -> io::Result<()> {
        self.flush()?;
        // Not every system can rename a file that is open.
        self.writer = BufWriter::new(Box::new(io::sink()));
        let Some(Replacement { draft, target }) = &self.replacement else { return Ok(()) };
        if let Ok(old) = target.metadata() {
            fs::set_permissions(draft, old.permissions())?;
        }
        fs::rename(draft, target)
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.is_empty &= bytes.is_empty();
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        if let Some(Replacement { draft, .. }) = &self.replacement {
            drop(fs::remove_file(draft));
        }
    }
}
