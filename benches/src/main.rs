//! Links the engines to the harness. It is this small so that a change to one engine costs only a relink.

#[global_allocator]
static ALLOCATOR: bench_harness::Counting = bench_harness::Counting;

fn main() -> std::process::ExitCode {
    bench_harness::main(&[
        bench_recognizer::ENGINE,
        bench_logos::ENGINE,
        #[cfg(feature = "slow-builds")]
        bench_logos_state_machine::ENGINE,
        #[cfg(feature = "slow-builds")]
        bench_lexgen::ENGINE,
        bench_re2c::ENGINE,
        bench_replay::ENGINE,
        bench_regex::REGEX,
        bench_regex::DENSE_DFA,
        bench_regex::REGEX_READ,
    ])
}
