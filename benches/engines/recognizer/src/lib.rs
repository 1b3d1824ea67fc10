//! Our derive.

pub const ENGINE: bench_contract::Engine = bench_contract::Engine {
    name: "recognizer",
    tokenizers: &[],
    recognizers: &[],
};
