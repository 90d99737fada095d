//! Generates clr1 parsers from grammar files, in a build script.
//!
//! ```no_run
//! // In `main` of build.rs:
//! clr1_build::generate();
//! ```
//!
//! Each `src/NAME.clr1` becomes `NAME.rs` in `OUT_DIR`, for `clr1::include_parser!("NAME")`.

mod disk;
mod error;

use std::path::{Path, PathBuf};

use clr1_codegen::Options;
use clr1_codegen::diagnostic::{Diagnostic, has_errors};
use clr1_codegen::files::{self, Source};

pub use self::error::Error;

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
    /// has errors is removed.
    ///
    /// # Errors
    /// All errors of all grammars, with their places; or a file that cannot be read or written.
    pub fn generate(self) -> Result<(), Error> {
        let cargo_dir = std::env::var_os("OUT_DIR").map(PathBuf::from);
        let Some(out_dir) = self.out_dir.as_ref().or(cargo_dir.as_ref()) else {
            return Err(Error::new(
                "`OUT_DIR` is not set: call this from a build script, or set `Config::out_dir`",
            ));
        };
        // The folder, not its files, so that a new grammar is noticed too.
        println!("cargo::rerun-if-changed={}", self.source_dir.display());
        let grammars = disk::grammars(&self.source_dir)?;
        let records =
            disk::Records::open(cargo_dir.as_ref().unwrap_or(out_dir), &self.source_dir, out_dir);
        records.remove_all_but(&grammars)?;
        let mut reports = Vec::new();
        for relative in &grammars {
            let path = self.source_dir.join(relative);
            let bytes = std::fs::read(&path).map_err(|error| Error::io("read", &path, &error))?;
            let key = disk::key(&bytes, &format!("{:?} {}", self.options, self.out_dir.is_some()));
            let warnings = match records.fresh(relative, key) {
                Some(warnings) => warnings,
                None => match self.translate(&path, &bytes) {
                    Ok((code, warnings)) => {
                        records.store(relative, key, &code, &warnings)?;
                        warnings
                    }
                    Err(report) => {
                        records.remove(relative)?;
                        reports.push(report);
                        continue;
                    }
                },
            };
            warnings.lines().for_each(|line| println!("cargo::warning={line}"));
        }
        if reports.is_empty() { Ok(()) } else { Err(Error::new(reports.join("\n\n"))) }
    }

    /// The code and the rendered warnings, or else the rendered errors.
    fn translate(&self, path: &Path, bytes: &[u8]) -> Result<(String, String), String> {
        let name = path.display().to_string().replace('\\', "/");
        let (text, fault) = files::decode(bytes);
        let mut diagnostics: Vec<Diagnostic> = fault.into_iter().collect();
        let checked = if diagnostics.is_empty() {
            files::check(&text, &self.options, &mut diagnostics)
        } else {
            None
        };
        let runtime = self.out_dir.is_some().then_some("::clr1");
        let code = (checked.filter(|_| !has_errors(&diagnostics))).and_then(|checked| {
            files::generate(&checked, &name, &text, runtime, &self.options)
                .map_err(|error| diagnostics.push(*error))
                .ok()
        });
        let source = Source::new(&name, &text);
        let report = diagnostics
            .iter()
            .map(|diagnostic| source.render(diagnostic, false))
            .collect::<Vec<_>>()
            .join("\n\n");
        match code {
            Some(code) => Ok((code, report)),
            None => Err(report),
        }
    }
}
