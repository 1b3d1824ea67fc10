//! Small grammars, each with the tokens that suit our scanner least, as source for each engine.

mod case;
mod cases;

use bench_grammars::derive::Derive;
use bench_grammars::modules;
pub use case::{Case, Peer};
pub use cases::all;

/// One case, compiled by one engine.
pub struct Compiled {
    pub name: &'static str,
    /// Lexes the text, and gives a digest of its tokens.
    pub run: fn(&str) -> u64,
    /// How many matches the text has, and how many of them our table interpreter reads.
    pub count_interpreted: Option<CountInterpreted>,
}

type CountInterpreted = fn(&str) -> (usize, usize);

/// Names the cases to compile for our engine, with commas between, for a quicker rebuild while tuning.
const ONLY: &str = "BENCH_CLIFFS";

/// For a build script: writes `cliffs.rs`, which defines `CASES`.
pub fn write(derive: Derive) {
    let mut cases = all();
    match derive {
        Derive::Recognizer => {
            println!("cargo::rerun-if-env-changed={ONLY}");
            if let Ok(only) = std::env::var(ONLY) {
                cases.retain(|case| only.split(',').any(|name| name == case.name));
            }
        }
        Derive::Logos => cases.retain(|case| matches!(case.peer, Peer::Logos)),
    }
    // A debug build serves only lints and tests, and logos is slow to compile.
    if derive == Derive::Logos && std::env::var("PROFILE").is_ok_and(|it| it == "debug") {
        cases.truncate(1);
    }
    let (mut source, mut rows) = (String::new(), String::new());
    for case in &cases {
        let name = case.name;
        let count = match derive {
            Derive::Recognizer => {
                format!(
                    "Some(|text| recognizer::__private::count_interpreted({name}::lexer(text)))"
                )
            }
            Derive::Logos => "None".into(),
        };
        source += &module(case, derive);
        rows += &format!(
            "cliffs_source::Compiled {{ name: {name:?}, run: {name}::run, count_interpreted: {count} }},\n"
        );
    }
    source += &format!("pub const CASES: &[cliffs_source::Compiled] = &[\n{rows}];\n");
    modules::write("cliffs.rs", &source);
}

fn module(case: &Case, derive: Derive) -> String {
    let (package, derived) = (derive.package(), derive.name());
    let mut variants = String::new();
    for (kind, rule) in case.rules.iter().enumerate() {
        // logos refuses a line comment without this.
        let greedy = match derive == Derive::Logos && rule.starts_with("regex") {
            true => ", allow_greedy = true",
            false => "",
        };
        variants += &format!("    #[{}{greedy})] Kind{kind},\n", &rule[..rule.len() - 1]);
    }
    let Case {
        name,
        settings,
        constructor,
        source,
        ..
    } = case;
    format!(
        "#[allow(warnings, clippy::all)] mod {name} {{
#[derive({package}::{derived})]
#[{package}({settings})]
pub enum Token {{\n{variants}}}
#[inline(always)]
pub fn lexer(text: &str) -> {package}::Lexer<'_, Token> {{ {package}::Lexer::{constructor}({source}) }}
pub fn run(text: &str) -> u64 {{
    let (mut lexer, mut total) = (lexer(text), 0);
    while let Some(item) = lexer.next() {{
        let span = lexer.span();
        total += (item.map_or({}, |token| token as usize) + span.start + span.end) as u64;
    }}
    total
}}\n}}\n",
        case.rules.len()
    )
}
