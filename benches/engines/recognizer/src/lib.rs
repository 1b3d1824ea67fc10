//! Our derive.

include!(concat!(env!("OUT_DIR"), "/tokenizers.rs"));
include!(concat!(env!("OUT_DIR"), "/recognizers.rs"));

pub const ENGINE: bench_contract::Engine = bench_contract::Engine {
    name: "recognizer",
    tokenizers: TOKENIZERS,
    recognizers: RECOGNIZERS,
};
