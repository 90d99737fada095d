//! Generates clr1 parsers from grammar files, in a build script.
//!
//! ```no_run
//! // In `main` of build.rs:
//! clr1_build::generate();
//! ```
//!
//! Each `src/NAME.clr1` becomes `NAME.rs` in `OUT_DIR`, for `clr1::include_parser!("NAME")`.

mod cache;
mod disk;
mod error;
mod outputs;
mod seal;

use std::path::{Path, PathBuf};

use clr1_grammar::Options;
use clr1_grammar::diagnostic::{Diagnostic, has_errors};
use clr1_grammar::files::{self, Decoded, Files};
use clr1_grammar::place::FileId;

use self::cache::{Record, Translation};
pub use self::error::Error;
use self::outputs::Outputs;

/// Generates a parser from every `.clr1` file below `src`. If one has errors, it prints them and
/// ends the build script with a failure.
pub fn generate() {
    if let Err(error) = Config::new().generate() {
        eprintln!("{error}");
        std::process::exit(1);
    }
}

/// The options of [`generate`].
///
/// ```no_run
/// clr1_build::Config::new().source_dir("grammars").generate()?;
/// # Ok::<(), clr1_build::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Config {
    source_dir: PathBuf,
    out_dir: Option<PathBuf>,
    options: Options,
}

impl Default for Config {
    fn default() -> Self {
        Config { source_dir: "src".into(), out_dir: None, options: Options::default() }
    }
}

impl Config {
    /// From `src` to `OUT_DIR`.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the folder that is searched for `.clr1` files. Cargo runs the build script again when
    /// anything in it changes, so a folder of grammars alone saves that run on other edits.
    pub fn source_dir(mut self, folder: impl AsRef<Path>) -> Self {
        self.source_dir = folder.as_ref().to_owned();
        self
    }

    /// Sets the folder that parsers are written to. Files there are complete in themselves: they
    /// are for `mod` or `include!`, and name the run-time crate `::clr1`.
    pub fn out_dir(mut self, folder: impl AsRef<Path>) -> Self {
        self.out_dir = Some(folder.as_ref().to_owned());
        self
    }

    /// Sets the most states that a parser may have. The default is 100,000.
    pub fn max_states(mut self, states: usize) -> Self {
        self.options.max_states = states;
        self
    }

    /// Generates the parsers. Warnings go to Cargo.
    ///
    /// A parser whose grammar and options are unchanged is left alone. One whose grammar is gone or
    /// has errors is removed, unless somebody has edited it.
    ///
    /// # Errors
    /// All errors of all grammars, with their places; two grammars that would be written to one
    /// file; or a file that cannot be read or written.
    pub fn generate(self) -> Result<(), Error> {
        let cargo_dir = std::env::var_os("OUT_DIR").map(PathBuf::from);
        let Some(out_dir) = self.out_dir.as_ref().or(cargo_dir.as_ref()) else {
            return Err(Error::new(
                "`OUT_DIR` is not set: call this from a build script, or set `Config::out_dir`",
            ));
        };
        // The folder, not its files, so that a new grammar is noticed too.
        watch(&self.source_dir);
        let outputs = Outputs::new(out_dir, cargo_dir.as_deref());
        let (mut grammars, mut parsers) = (Vec::new(), Vec::new());
        for relative in disk::files(&self.source_dir, "clr1")? {
            let grammar = self.source_dir.join(&relative);
            parsers.push(outputs.claim(&relative, &grammar)?);
            grammars.push(grammar);
        }
        outputs.watched(&parsers).iter().for_each(|path| watch(path));
        outputs.sweep()?;

        let cache_dir = cargo_dir.as_ref().unwrap_or(out_dir);
        let mut reports = Vec::new();
        for (grammar, parser) in grammars.iter().zip(&parsers) {
            if let Err(error) = self.update(grammar, parser, cache_dir) {
                reports.push(error.to_string());
                Outputs::discard(parser)?;
            }
        }
        if reports.is_empty() { Ok(()) } else { Err(Error::new(reports.join("\n\n"))) }
    }

    fn update(&self, grammar: &Path, parser: &Path, cache_dir: &Path) -> Result<(), Error> {
        let bytes = std::fs::read(grammar).map_err(|error| Error::io("read", grammar, &error))?;
        let options = format!("{:?} {}", self.options, self.out_dir.is_some());
        let record = Record::new(cache_dir, parser, (grammar, &bytes, options));
        let translation = match record.load() {
            Some(translation) => translation,
            None => {
                let translation = self.translate(grammar, &bytes)?;
                record.store(&translation)?;
                translation
            }
        };
        Outputs::store(parser, grammar, &translation.code)?;
        translation.warnings.lines().for_each(|line| println!("cargo:warning={line}"));
        Ok(())
    }

    /// The error is the grammar's rendered diagnostics.
    fn translate(&self, path: &Path, bytes: &[u8]) -> Result<Translation, Error> {
        let name = name_of(path);
        let decoded = Decoded::new(bytes).normalised();
        let mut diagnostics = Vec::from_iter(decoded.error(FileId::FIRST));
        let code = self.code(&name, &decoded.text, &mut diagnostics);
        let report = Files::only(&name, &decoded.text).render_all(&diagnostics);
        match code {
            Some(code) => Ok(Translation { code, warnings: report }),
            None => Err(Error::new(report)),
        }
    }

    /// `None` if there are errors, or have been any.
    fn code(&self, name: &str, text: &str, diagnostics: &mut Vec<Diagnostic>) -> Option<String> {
        if has_errors(diagnostics) {
            return None;
        }
        let checked = files::check(text, &self.options, diagnostics)?;
        if has_errors(diagnostics) {
            return None;
        }
        let runtime = self.out_dir.is_some().then_some("::clr1");
        let code = clr1_codegen::file::generate(&checked, name, text, runtime, &Default::default());
        code.map_err(|error| diagnostics.push(*error)).ok()
    }
}

/// With one colon, which Cargo takes whatever the package's `rust-version` is.
fn watch(path: &Path) {
    println!("cargo:rerun-if-changed={}", path.display());
}

/// A path as generated files show it, which is the same on every system.
fn name_of(path: &Path) -> String {
    path.display().to_string().replace('\\', "/")
}
