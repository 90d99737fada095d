//! Reports conflicts: one for each cause, with an example and with fixes that are known to work.

include!("report.rs");
