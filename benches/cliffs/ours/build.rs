fn main() {
    cliffs_source::write(bench_grammars::derive::Derive::Recognizer);
}
