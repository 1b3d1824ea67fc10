//! Wherever the chunks end, a stream gives what a lexer gives from memory.

#[path = "../../examples/json/token.rs"]
mod json;

use recognizer::Recognizer;

use crate::support::{Grammar, Mixed, every_way, grammar};

pub const SAMPLES: [&str; 12] = [
    "",
    "let letter é𝒳 (f  (",
    "1. 1..2 1.x 300 1.é 7.",
    "# a\r\n#\n #é% %é%a!!",
    "<!--a--><!-- - -->x<!--<",
    "/*/* é*/*/ / /*/ open",
    "\"a\r\n{b \"𝒳\"}c\" }@",
    "é @\n@ // é\n\n  @",
    "..... .. €€ =abc =abé <!-",
    "\"open {",
    "\"\r\"\r\n\"\r{\n",
    "a                  b   ",
];

#[track_caller]
fn check<T: Grammar>(expected: &[String], chunks: &[&[u8]]) {
    for (lines, error) in every_way::<T>(chunks) {
        assert!(error.is_none(), "{error:?} in {chunks:?}");
        assert_eq!(lines, expected, "in {chunks:?}");
    }
}

fn check_splits<T: Grammar>(text: &T::Source) {
    let (expected, bytes) = (T::in_memory(text), text.as_ref());
    for first in 0..=bytes.len() {
        for second in first..=bytes.len() {
            let chunks = [&bytes[..first], &bytes[first..second], &bytes[second..]];
            check::<T>(&expected, &chunks);
        }
        check::<T>(&expected, &Vec::from_iter(bytes.chunks(first + 1)));
    }
}

#[test]
fn every_pair_of_splits_and_every_chunk_size() {
    SAMPLES.into_iter().for_each(check_splits::<Mixed>);
}

#[test]
fn bytes_that_are_not_text() {
    #[derive(Recognizer, Debug)]
    #[recognizer(utf8 = false)]
    enum Packet {
        #[regex(b"\xFF[^\xFF\x00]*\x00")]
        Frame,
        #[token(b"\xFF")]
        Mark,
        #[regex(r"\bé+\b")]
        Word,
        #[fallback]
        Noise,
    }
    grammar!(Packet);
    check_splits::<Packet>(
        b"\xFF\xC3\n\x00\xFF\x80\xFF\xC3\xA9\xC3\xA9 \xC3\xA9\xC3\xBC\xC3\xA9\xC3",
    );
}

grammar!(json::Token);

#[test]
fn a_data_format_with_one_byte_tokens() {
    check_splits::<json::Token>("{\"é\\u00e9\":[1,-2.5e+3,1e,nul,true ]}");
}

#[test]
fn long_rewinds() {
    #[derive(Recognizer, Debug)]
    enum Runs {
        #[token("é")]
        One,
        #[regex("(ééé)+b")]
        Triples,
    }
    grammar!(Runs);
    check_splits::<Runs>(&format!("{}b{}", "é".repeat(17), "é".repeat(5)));
}

#[test]
fn more_text_than_the_buffer_holds() {
    let closed = [1, 2, 3, 6, 7, 11].map(|sample| SAMPLES[sample]).join("\n");
    let long_token = format!("<!--{}-->", "é\n".repeat(100_000));
    let text = closed.repeat(1_000) + &long_token + &closed;
    let expected = Mixed::in_memory(&text);
    for size in [4093, text.len()] {
        check::<Mixed>(&expected, &Vec::from_iter(text.as_bytes().chunks(size)));
    }
}
