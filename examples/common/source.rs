//! Reads the file that an example is given.

use std::process::ExitCode;

/// Runs `check` on the name and bytes of the file in the first argument. It says if they are valid.
///
/// The status is 0 for a valid file, 1 for one that is not, and 2 if there is none to read.
pub fn check_file(check: impl FnOnce(&str, &[u8]) -> bool) -> ExitCode {
    let Some(path) = std::env::args_os().nth(1) else {
        eprintln!("error: name a file to parse");
        return ExitCode::from(2);
    };
    let name = path.to_string_lossy();
    match std::fs::read(&path) {
        Ok(bytes) if check(&name, &bytes) => ExitCode::SUCCESS,
        Ok(_) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: cannot read {name}: {error}");
            ExitCode::from(2)
        }
    }
}
