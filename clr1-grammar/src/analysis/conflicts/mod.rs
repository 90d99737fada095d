//! Reports conflicts: one for each cause, with an example and with fixes that are known to work.

mod causes;
mod description;
mod drawing;
mod fixes;
mod operators;
mod report;
mod trial;

pub use self::report::{Example, Report, report};
