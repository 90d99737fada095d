//! Reads the file that an example is given.

use std::process::ExitCode;

/// Runs `check` on the name and text of the file in the first argument. It says if they are valid.
///
/// The status is 0 for a valid file, 1 for one that is not, and 2 if there is none to read.
pub fn check_file(check: impl FnOnce(&str, &str) -> bool) -> ExitCode {
    let Some(path) = std::env::args_os().nth(1) else {
        eprintln!("error: name a file to parse");
        return ExitCode::from(2);
    };
    let name = path.to_string_lossy();
    match std::fs::read(&path).map(String::from_utf8) {
        Ok(Ok(text)) if check(&name, &text) => ExitCode::SUCCESS,
        Ok(Ok(_)) => ExitCode::FAILURE,
        Ok(Err(error)) => {
            eprintln!("error: {name} is not UTF-8 at byte {}", error.utf8_error().valid_up_to());
            ExitCode::FAILURE
        }
        Err(error) => {
            eprintln!("error: cannot read {name}: {error}");
            ExitCode::from(2)
        }
    }
}
