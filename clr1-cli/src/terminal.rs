//! Shows that long work is going on.

use std::io::{IsTerminal, Write, stderr};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

/// Runs `work`. Once a second has passed, a terminal gets a counter, and a log gets one line.
pub fn during<T>(what: &str, work: impl FnOnce() -> T) -> T {
    let (done, signal) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let (is_terminal, mut seconds) = (stderr().is_terminal(), 0);
            while signal.recv_timeout(Duration::from_secs(1)) == Err(RecvTimeoutError::Timeout) {
                seconds += 1;
                if is_terminal {
                    drop(write!(stderr(), "\r{what}… {seconds} s"));
                } else if seconds == 1 {
                    drop(writeln!(stderr(), "{what}…"));
                }
            }
            if is_terminal && seconds > 0 {
                drop(write!(stderr(), "\r\x1b[K"));
            }
        });
        let _done = done;
        work()
    })
}
