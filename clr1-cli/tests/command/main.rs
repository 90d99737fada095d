//! The command, run as users run it.

mod browser;
mod ebnf;
#[cfg(target_os = "linux")]
mod limits;
mod lints;
mod lookahead;
mod lossless;
#[cfg(unix)]
mod manual;
mod parity;
mod pictures;
#[path = "../../../tests/optimisations/src/random.rs"]
mod random;
mod real;
mod textbook;
mod tokens;
mod usage;
mod workbench;
mod yacc;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

const PAIRS: &str = "S -> C C\nC -> c C | d\n";

#[derive(Debug, PartialEq)]
struct Run {
    status: i32,
    out: String,
    errors: String,
}

impl Run {
    #[track_caller]
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error} in {self:?}"))
    }

    #[track_caller]
    fn fine(self) -> String {
        assert_eq!(self.status, 0, "{}", self.errors);
        self.out
    }

    /// Checks the exit status, and that standard error has each of `parts`.
    #[track_caller]
    fn says(self, status: i32, parts: &[&str]) -> Self {
        assert_eq!(self.status, status, "{}", self.errors);
        for part in parts {
            assert!(self.errors.contains(part), "no {part:?} in\n{}", self.errors);
        }
        self
    }
}

fn run(command: &mut Command, input: &[u8]) -> Run {
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let mut pipe = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || pipe.write_all(input));
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    let out = text(output.stdout);
    let errors = without_progress(&text(output.stderr));
    Run { status: output.status.code().unwrap_or_else(|| panic!("killed: {errors}")), out, errors }
}

/// A task that takes more than a second says so, as any task may on a busy machine.
fn without_progress(errors: &str) -> String {
    let is_progress = |line: &&str| {
        let task = line.strip_suffix("…\n");
        task.is_some_and(|task| task.split(' ').next().is_some_and(|verb| verb.ends_with("ing")))
    };
    errors.split_inclusive('\n').filter(|line| !is_progress(line)).collect()
}

fn command() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_clr1"));
    command.current_dir(folder());
    command
}

fn clr1(arguments: &[&str]) -> Run {
    run(command().args(arguments), b"")
}

/// The running test's own folder, in which the command runs.
fn folder() -> PathBuf {
    let name = std::thread::current().name().unwrap().replace("::", "-");
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

fn file(name: &str, content: impl AsRef<[u8]>) -> &str {
    let path = folder().join(name);
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    std::fs::write(path, content).unwrap();
    name
}

fn read(name: impl AsRef<Path>) -> String {
    let path = folder().join(name);
    std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// A path in the folder of shared test data.
fn shared(name: &str) -> String {
    let folder = std::env::var_os("CLR1_SHARED").map_or(root().join("../shared"), PathBuf::from);
    folder.join(name).display().to_string()
}

/// Makes a program of a file in the test's folder.
fn compile(name: &str) {
    let mut rustc = Command::new("rustc");
    run(rustc.current_dir(folder()).args(["--edition=2021", "-Dwarnings", name]), b"").fine();
}
