//! One engine on one workload, for a profiler.

use super::{recognizers, tokenizers};
use crate::cli::{Caller, Job, Options};
use crate::inputs::{candidates, workloads};
use crate::race::Entrant;
use anyhow::{Context, Result};
use bench_contract::Engine;

pub fn run(job: &Job, options: &Options, engines: &[Engine]) -> Result<()> {
    let engine = engines.iter().find(|engine| engine.name == job.engine);
    let engine = engine.with_context(|| format!("no engine `{}`", job.engine))?;
    let lacking = || format!("{} cannot run {}", engine.name, job.name);
    if candidates::names().any(|name| name == job.name) {
        let recognizer = recognizers::find(engine, &job.name).with_context(lacking)?;
        let (_, texts) = candidates::load(&job.name)?;
        let bytes = texts.iter().map(String::len).sum();
        profiled(
            job,
            &recognizers::entrant(engine.name, recognizer, &texts),
            bytes,
        );
    } else {
        let only = std::slice::from_ref(&job.name);
        let workload = &workloads::load(only, options.corpus.as_deref(), engines)?[0];
        let caller = options.caller.unwrap_or(Caller::Sum);
        let tokenizer =
            tokenizers::fastest_variant(engine, workload, caller)?.with_context(lacking)?;
        let entrant = tokenizers::entrant(engine.name, tokenizer, caller, &workload.documents);
        profiled(job, &entrant, workload.bytes());
    }
    Ok(())
}

/// Never inlined, so that callgrind can collect inside it alone.
#[inline(never)]
fn profiled(job: &Job, entrant: &Entrant, bytes: usize) {
    let seconds: f64 = (0..job.times.get()).map(|_| entrant.seconds()).sum();
    let speed = bytes as f64 * job.times.get() as f64 / seconds / 1e6;
    println!(
        "{} on {}: {bytes} bytes × {}, {speed:.0} MB/s",
        entrant.name, job.name, job.times
    );
}
