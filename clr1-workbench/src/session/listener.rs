//! What a host hears while a session works.

/// Each method does nothing by default.
pub trait Listener {
    /// Work begins that may take long, such as "building the parsers". Tasks never nest.
    fn start_task(&mut self, _task: &str) {}

    fn finish_task(&mut self) {}

    /// Something that the user should know, and that has no place in the grammar.
    fn note(&mut self, _text: &str) {}
}

/// For a host that shows none of it.
pub struct Silence;

impl Listener for Silence {}
