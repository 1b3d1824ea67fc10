//! Runs Graphviz.

use std::io::{self, ErrorKind, Read, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use crate::args::Options;
use crate::failure::{Failure, note};

/// The layout in ranks reads best, and takes 0.05 s for 80 tangled edges but minutes for 700. How
/// tangled a graph is shows only in trying.
const PATIENCE_WITH_RANKS: Duration = Duration::from_secs(2);

/// Springs take under a second for 5,000 edges.
const SPRINGS: [&str; 3] = ["-Kneato", "-Goverlap=false", "-Gsep=+24"];

pub fn svg(dot: &str, options: &Options) -> Result<Vec<u8>, Failure> {
    let seconds = options.max.max_layout_seconds;
    let limit = Duration::from_secs(seconds);
    let patience = PATIENCE_WITH_RANKS.min(limit / 2);
    if let Some(svg) = lay_out(dot, &[], patience)? {
        return Ok(svg);
    }
    note("the graph is too large to lay out from left to right, so it gets a quicker layout");
    lay_out(dot, &SPRINGS, limit - patience)?.ok_or_else(|| {
        Failure::Message(format!(
            "Graphviz passed the limit of {seconds} seconds; use --format dot, or raise it with \
             --max-layout-seconds"
        ))
    })
}

/// The picture, or `None` if it takes too long.
fn lay_out(dot: &str, flags: &[&str], patience: Duration) -> Result<Option<Vec<u8>>, Failure> {
    let failure = |error: io::Error| {
        Failure::Message(match error.kind() {
            ErrorKind::NotFound => "SVG needs Graphviz, and its `dot` is not on the PATH; \
                install it, or use --format dot or --format mermaid"
                .into(),
            _ => format!("cannot run Graphviz's `dot`: {error}"),
        })
    };
    let mut command = Command::new("dot");
    command.arg("-Tsvg").args(flags);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .map_err(failure)?;
    let (pipes, dot) = (child.stdin.take().zip(child.stdout.take()), dot.to_owned());
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let exchange = || {
            let (mut stdin, mut stdout) = pipes.ok_or(ErrorKind::BrokenPipe)?;
            // It reads the whole graph before it writes, so neither pipe can block the other.
            stdin.write_all(dot.as_bytes())?;
            drop(stdin);
            let mut svg = Vec::new();
            stdout.read_to_end(&mut svg).map(|_| svg)
        };
        sender.send(exchange())
    });
    let Ok(svg) = receiver.recv_timeout(patience) else {
        child.kill().and_then(|()| child.wait()).map_err(failure)?;
        return Ok(None);
    };
    match child.wait().map_err(failure)? {
        status if status.success() => svg.map(Some).map_err(failure),
        status => Err(Failure::Message(format!(
            "Graphviz's `dot` failed ({status})"
        ))),
    }
}
