//! Generated lexers and recognizers against the reference lexer.
#![no_main]

use std::sync::LazyLock;

use fuzzed_lexers::SUBJECTS;
use random_driver::{Case, Splits};
use random_grammars::{Reference, generate};

static REFERENCES: LazyLock<Vec<Reference>> =
    LazyLock::new(|| (0..SUBJECTS.len() as u64).map(generate).collect());

libfuzzer_sys::fuzz_target!(init: { LazyLock::force(&REFERENCES); }, |data: &[u8]| {
    let [subject, high, low, ref input @ ..] = *data else { return };
    let subject = usize::from(subject) % SUBJECTS.len();
    let reference = &REFERENCES[subject];
    // An allocation of the exact size lets the sanitizer see a load past the end.
    let input: Box<[u8]> = match reference.grammar.is_bytes() {
        true => input.into(),
        false => String::from_utf8_lossy(input).as_bytes().into(),
    };
    let expected = reference.expect(&input);
    let case = Case {
        input: &input,
        expected: &expected.text,
        horizons: &expected.horizons,
        moves: &[],
        room: expected.room,
        splits: Splits::One(u16::from_be_bytes([high, low]).into()),
    };
    case.check(SUBJECTS[subject]);
});
