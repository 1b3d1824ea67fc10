//! re2c through gcc -O3, with the callers in C. It has no tokenizers where either tool is missing.

include!(concat!(env!("OUT_DIR"), "/tokenizers.rs"));

pub const ENGINE: bench_contract::Engine = bench_contract::Engine {
    name: "re2c",
    tokenizers: TOKENIZERS,
    recognizers: &[],
    parsers: &[],
};
