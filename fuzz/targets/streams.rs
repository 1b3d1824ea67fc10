//! Feeds and streams against the lexer in memory: any bytes, cut anywhere, in any buffer.
#![no_main]

use fuzzed_lexers::SUBJECTS;
use random_driver::{Subject, check_chunks};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [subject, room, a, b, c, d, ref input @ ..] = *data else {
        return;
    };
    if let Subject::Tokenizer(tokenizer) = SUBJECTS[usize::from(subject) % SUBJECTS.len()] {
        let sizes = [a, b % 32, c % 4, d % 8 + 1].map(usize::from);
        check_chunks(tokenizer, input, &sizes, room.into());
    }
});
