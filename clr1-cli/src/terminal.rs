//! Standard error: messages, colour, and a sign that long work is going on.

use std::io::{IsTerminal, Write, stderr};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use clr1_workbench::session::Listener;

const ERASE_LINE: &str = "\r\x1b[K";

/// Prints a line. A closed standard error is no reason to stop.
pub fn tell(text: &str) {
    drop(writeln!(stderr(), "{text}"));
}

pub fn wants_colour() -> bool {
    stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

#[derive(Default)]
pub struct Terminal {
    clock: Option<Clock>,
}

/// A thread that shows how long a task has taken.
struct Clock {
    /// The thread ends when this is dropped.
    running: Sender<()>,
    thread: JoinHandle<()>,
}

impl Listener for Terminal {
    fn start_task(&mut self, task: &str) {
        let (running, signal) = channel();
        let task = task.to_owned();
        let thread = thread::spawn(move || count_seconds(&task, &signal));
        self.clock = Some(Clock { running, thread });
    }

    fn finish_task(&mut self) {
        if let Some(Clock { running, thread }) = self.clock.take() {
            drop(running);
            drop(thread.join());
        }
    }

    fn note(&mut self, text: &str) {
        tell(&format!("note: {text}"));
    }
}

/// Once a second has passed, a terminal gets a counter, and a log gets one line.
fn count_seconds(task: &str, signal: &Receiver<()>) {
    let is_terminal = stderr().is_terminal();
    let mut seconds = 0;
    while signal.recv_timeout(Duration::from_secs(1)) == Err(RecvTimeoutError::Timeout) {
        seconds += 1;
        if is_terminal {
            drop(write!(stderr(), "\r{task}… {seconds} s"));
        } else if seconds == 1 {
            tell(&format!("{task}…"));
        }
    }
    if is_terminal && seconds > 0 {
        drop(write!(stderr(), "{ERASE_LINE}"));
    }
}
