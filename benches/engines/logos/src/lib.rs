//! logos with its default back end, which makes a function of each state.

include!(concat!(env!("OUT_DIR"), "/tokenizers.rs"));

pub const ENGINE: bench_contract::Engine = bench_contract::Engine {
    name: "logos",
    tokenizers: TOKENIZERS,
    recognizers: &[],
    parsers: &[],
};
