use bench_grammars::modules;

fn main() {
    for (file, engine) in [("regex.rs", "Regex"), ("dense_dfa.rs", "DenseDfa")] {
        modules::write_recognizers(file, |pattern| {
            format!(
                "use std::sync::LazyLock;
static BUILT: LazyLock<crate::{engine}> = LazyLock::new(|| crate::{engine}::new({:?}));
fn matcher() -> impl Fn(&str) -> bool {{
    let built = &*BUILT;
    |text| built.is_match(text)
}}",
                pattern.regex
            )
        });
    }
}
