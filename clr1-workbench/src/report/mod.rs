//! One HTML page on a grammar.
//!
//! `html` fills the template in `page/`. What grows with the number of states goes in as `data`, of
//! which the page's scripts show a part at a time.

mod conflicts;
mod data;
mod diagrams;
mod html;
mod scanner;
mod subject;

pub(crate) use self::html::page;
pub(crate) use self::scanner::can_scan;
pub(crate) use self::subject::{MAX_STATES, Report};
