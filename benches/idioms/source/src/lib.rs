//! The C grammar with one idiom added, or under another caller, as source for each engine.

mod callers;
mod lexer;
mod rules;
mod steering;

use bench_grammars::derive::Derive;
use bench_grammars::modules;
use lexer::Lexer;

/// The row that the others are compared with.
pub const PLAIN: &str = "plain";

/// One row, compiled by one engine.
pub struct Row {
    pub name: &'static str,
    pub label: &'static str,
    /// Lexes the text, and gives a digest of its tokens.
    pub run: fn(&str) -> u64,
    /// How many matches the text has, and how many of them our table interpreter reads.
    pub count_interpreted: Option<CountInterpreted>,
}

type CountInterpreted = fn(&str) -> (usize, usize);

/// Which engines can run a row.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Engines {
    Both,
    Ours,
}

struct Idiom {
    name: &'static str,
    label: &'static str,
    engines: Engines,
    edit: fn(&mut Lexer),
    /// The body of `fn run(text: &str) -> u64`.
    caller: &'static str,
}

/// Names the rows to compile for our engine, with commas between, for a quicker rebuild while tuning.
const ONLY: &str = "BENCH_IDIOMS";

/// For a build script: writes `idioms.rs`, which defines `RULES` and `CALLERS`.
pub fn write(derive: Derive) {
    let is_ours = derive == Derive::Recognizer;
    let only = std::env::var(ONLY).ok().filter(|_| is_ours);
    if is_ours {
        println!("cargo::rerun-if-env-changed={ONLY}");
    }
    // A debug build serves only lints and tests, and logos is slow to compile.
    let is_debug = std::env::var("PROFILE").is_ok_and(|profile| profile == "debug");
    let is_wanted = |idiom: &&Idiom| match &only {
        _ if idiom.name == PLAIN => true,
        Some(only) => only.split(',').any(|name| name == idiom.name),
        None => is_ours || (idiom.engines == Engines::Both && !is_debug),
    };
    let mut source = String::new();
    let rules = [rules::ALL, steering::RULES];
    for (table, idioms) in [("RULES", &rules[..]), ("CALLERS", &[callers::ALL])] {
        let mut rows = String::new();
        for idiom in idioms.iter().copied().flatten().filter(is_wanted) {
            let Idiom { name, label, .. } = idiom;
            source += &module(idiom, derive);
            let count = match is_ours {
                true => format!("Some({name}::count_interpreted)"),
                false => "None".into(),
            };
            rows += &format!(
                "idioms_source::Row {{ name: {name:?}, label: {label:?}, run: {name}::run, count_interpreted: {count} }},\n"
            );
        }
        source += &format!("pub const {table}: &[idioms_source::Row] = &[\n{rows}];\n");
    }
    modules::write("idioms.rs", &source);
}

fn module(idiom: &Idiom, derive: Derive) -> String {
    let mut lexer = Lexer::c();
    (idiom.edit)(&mut lexer);
    let count = match derive {
        Derive::Recognizer => {
            "pub fn count_interpreted(text: &str) -> (usize, usize) {
    recognizer::__private::count_interpreted(Token::lexer(text))
}"
        }
        Derive::Logos => "",
    };
    format!(
        "#[allow(warnings, clippy::all)] mod {} {{\n{}\npub fn run(text: &str) -> u64 {{\n{}\n}}\n{count}\n}}\n",
        idiom.name,
        lexer.source(derive),
        idiom.caller,
    )
}
