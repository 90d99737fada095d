//! Standard output, or a file that changes only once all is written.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

pub struct Output {
    writer: BufWriter<Box<dyn Write>>,
    /// The draft, and the file that it is to replace.
    paths: Option<(PathBuf, PathBuf)>,
    pub is_empty: bool,
}

impl Output {
    pub fn new(path: Option<&Path>) -> io::Result<Self> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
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
        Ok(Output::over(create(&draft)?, Some((draft, target))))
    }

    fn over(writer: impl Write + 'static, paths: Option<(PathBuf, PathBuf)>) -> Self {
        Output { writer: BufWriter::new(Box::new(writer)), paths, is_empty: true }
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.flush()?;
        self.writer = BufWriter::new(Box::new(io::sink()));
        let Some((draft, target)) = &self.paths else { return Ok(()) };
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
        if let Some((draft, _)) = &self.paths {
            drop(fs::remove_file(draft));
        }
    }
}
