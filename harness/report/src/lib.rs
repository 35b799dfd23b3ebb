//! The tables, charts and page in which the `edgework` program reports a scaling run.
//!
//! None of it is timed, so it stands apart to be compiled without optimisation. It serves only the
//! program, and no promise of compatibility covers it.
#![doc(hidden)]

mod chart;
pub mod contender;
mod figures;
pub mod machine;
pub mod page;
pub mod results;
pub mod tables;
pub mod text;

/// Makes a text safe for one kind of output.
pub type Escape = fn(&str) -> String;
