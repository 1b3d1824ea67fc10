//! logos with its `state_machine_codegen` back end, which is one `loop { match state }`.

include!(concat!(env!("OUT_DIR"), "/tokenizers.rs"));

pub const ENGINE: bench_contract::Engine = bench_contract::Engine {
    name: "logos-sm",
    tokenizers: TOKENIZERS,
    recognizers: &[],
    parsers: &[],
};
