//! Reports conflicts: one for each cause, with an example and with fixes that are known to work.

mod case;
mod causes;
mod cures;
mod description;
mod drawing;
mod report;
mod trial;

pub use self::report::{Example, Report, report};
