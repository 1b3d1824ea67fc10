fn main() {
    idioms_source::write(bench_grammars::derive::Derive::Logos);
}
