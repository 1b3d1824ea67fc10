//! Our derive.

include!(concat!(env!("OUT_DIR"), "/tokenizers.rs"));
include!(concat!(env!("OUT_DIR"), "/recognizers.rs"));
include!(concat!(env!("OUT_DIR"), "/parsers.rs"));

pub const ENGINE: bench_contract::Engine = bench_contract::Engine {
    name: "recognizer",
    tokenizers: TOKENIZERS,
    recognizers: RECOGNIZERS,
    parsers: PARSERS,
};
