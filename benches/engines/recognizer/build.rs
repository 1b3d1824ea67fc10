use bench_grammars::{derive::Derive, modules};

/// Names the grammars to compile, with commas between, for a quicker rebuild while tuning.
const ONLY: &str = "BENCH_GRAMMARS";

fn main() {
    println!("cargo::rerun-if-env-changed={ONLY}");
    let without = Derive::Recognizer.without_passes();
    let mut grammars = modules::grammars();
    if let Ok(only) = std::env::var(ONLY) {
        grammars.retain(|grammar| only.split(',').any(|name| name == grammar.name));
    }
    modules::write_tokenizers(&grammars, |grammar| {
        let token_enum = Derive::Recognizer.token_enum(grammar);
        Derive::Recognizer
            .lexer_module(&token_enum.replace("pub enum", &format!("{without}pub enum")))
    });
    modules::write_recognizers("recognizers.rs", |pattern| {
        format!(
            "use recognizer::Recognizer;
#[derive(Recognizer)]
#[regex({:?})]
{without}struct Pattern;
fn matcher() -> impl Fn(&str) -> bool {{ |text| Pattern::is_match(text) }}",
            pattern.regex
        )
    });
    modules::write_parsers("parsers.rs", |record, fields| {
        format!(
            "#[derive(recognizer::Recognizer)]
#[regex({:?})]
{fields}
fn parser() -> impl FnMut(&str) -> Option<Fields> {{ |text| Fields::parse(text) }}",
            record.regex
        )
    });
}
