//! Says how a parser decides its forks, for the workbench's traces.

use alloc::vec::Vec;
use core::convert::Infallible;

use super::reading::Reading;
use super::recognizer::Recognizer;
use crate::engine::stack::Bounds;
use crate::scan::language::Judge;
use crate::scan::memory::Carry;
use crate::scan::text::first_cursor;

/// The number of the entry that the parser of the first entry point takes at each fork. If the
/// input has an error, those are the choices of a reading that gets as far as any.
pub fn choices<L: Judge<()>>(language: L, input: &L::Input) -> Vec<usize> {
    let table = language.table();
    if !table.has_forks() {
        return Vec::new();
    }
    let bounds = Bounds { depth: usize::MAX, lookahead_steps: Bounds::DEFAULT_LOOKAHEAD_STEPS };
    let mut recognizer = Recognizer::new(language, 0, bounds);
    let mut reading = Reading::<L, false>::new(&mut recognizer, input, true, &mut Carry::default());
    if reading.read_all::<_, Infallible>(&mut recognizer, &(), drop).is_ok() {
        // Rules may hold the end marker, so it can take several to be accepted.
        for _ in 0..table.row_count() {
            if !recognizer.is_complete()
                || recognizer.feed(table.end(), first_cursor(language)).is_err()
            {
                break;
            }
        }
    }
    let Some((forks, parser)) = recognizer.forks() else { return Vec::new() };
    let mut choices = core::mem::take(&mut forks.script.choices);
    if let Some(readings) = forks.readings() {
        choices.extend(readings.best(parser.stack.ground(&table)));
    }
    choices.iter().map(|planned| planned.choice as usize).collect()
}
