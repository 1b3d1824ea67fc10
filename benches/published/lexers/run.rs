//! The start of every copy's root. The rest is the file here that has the crate's name, in which
//! `take!(file, start)` stands for that item of the published source.
#![allow(warnings)]

/// Stands for the parser, which is handed every token.
struct Sink<'l> {
    digest: u64,
    log: Option<&'l mut Vec<String>>,
}

impl Sink<'_> {
    #[inline(always)]
    fn take(&mut self, token: &impl std::fmt::Debug, span: std::ops::Range<usize>) {
        self.digest = self.digest.wrapping_add((span.start ^ span.end) as u64);
        std::hint::black_box(token);
        if let Some(log) = &mut self.log {
            record(log, token, span);
        }
    }
}

#[cold]
#[inline(never)]
fn record(log: &mut Vec<String>, token: &dyn std::fmt::Debug, span: std::ops::Range<usize>) {
    log.push(format!("{token:?} at {span:?}"));
}

/// The code that is checked is the code that is timed.
#[inline(never)]
pub fn run(text: &str, log: Option<&mut Vec<String>>) -> u64 {
    let mut sink = Sink { digest: 0, log };
    drive(text, &mut sink);
    sink.digest
}
