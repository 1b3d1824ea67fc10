//! What can be measured. A new suite is a file here, a `Command`, and a line in `crate::run`.

pub mod builds;
pub mod captures;
pub mod recognizers;
pub mod repeat;
pub mod rules;
pub mod scaling;
pub mod tokenizers;

use crate::cli::Options;
use crate::report::Report;
use bench_contract::Engine;

/// Measures, and adds its tables to the report.
pub type Suite = fn(&Options, &[Engine], &mut Report) -> anyhow::Result<()>;
