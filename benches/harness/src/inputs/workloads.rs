//! The tokenizers' workloads: a grammar and some texts.

use super::{json, packages, pick, read, unicode};
use anyhow::{Context, Result, ensure};
use bench_contract::{Document, Engine, Tokenizer};
use bench_grammars::languages;
use std::collections::BTreeSet;
use std::path::Path;

/// The engine whose tokens all others must give.
pub const REFERENCE: &str = "logos";

pub struct Workload {
    pub name: &'static str,
    pub grammar: &'static str,
    pub origin: &'static str,
    pub documents: Vec<Document>,
    /// How many texts could not be used. See [`document`].
    pub left_out: usize,
}

impl Workload {
    pub fn bytes(&self) -> usize {
        self.documents
            .iter()
            .map(|document| document.text().len())
            .sum()
    }
}

enum Texts {
    Corpus(fn(&Path) -> Result<Vec<String>>),
    /// Stands in when there is no corpus, and otherwise runs only if asked for.
    StandIn(fn() -> Result<Vec<String>>),
    Always(fn(Option<&Path>) -> Result<Vec<String>>),
}
use Texts::{Always, Corpus, StandIn};

/// Name, grammar, origin and texts.
#[rustfmt::skip]
const SOURCES: [(&str, &str, &str, Texts); 12] = [
    ("twitter", "json", "twitter.json", Corpus(|dir| Ok(vec![read(&dir.join("twitter.json"))?]))),
    ("twitter-min", "json", "twitter.json, minified", Corpus(|dir| Ok(vec![json::minify(&read(&dir.join("twitter.json"))?)]))),
    ("citm", "json", "citm_catalog.json", Corpus(|dir| Ok(vec![read(&dir.join("citm_catalog.json"))?]))),
    ("canada", "json", "canada.json", Corpus(|dir| Ok(vec![read(&dir.join("canada.json"))?]))),
    ("metadata", "json", "`cargo metadata` output, indented", StandIn(indented_metadata)),
    ("metadata-min", "json", "`cargo metadata` output", StandIn(|| Ok(vec![packages::metadata()?.into()]))),
    ("sqlite", "c", "sqlite3.c", Always(|_| packages::sqlite())),
    ("rust", "rust", "syn, serde_json, regex-automata and anyhow", Always(|_| packages::rust())),
    ("sql", "sql", "PostgreSQL's regression suite", Always(|_| packages::sql())),
    ("unicode", "unicode", "generated: a program in nine scripts", Always(|_| Ok(vec![unicode::program()]))),
    ("short-json", "json", "objects and arrays of 20 to 200 bytes from the JSON above", Always(short_json)),
    ("short-sql", "sql", "statements of 20 to 200 bytes from the SQL above", Always(|_| short_sql())),
];

pub fn names() -> impl Iterator<Item = &'static str> {
    SOURCES.into_iter().map(|(name, ..)| name)
}

/// The workloads named in `only`, or if it is empty the usual ones.
pub fn load(only: &[String], corpus: Option<&Path>, engines: &[Engine]) -> Result<Vec<Workload>> {
    let mut workloads = Vec::new();
    for (name, grammar, origin, texts) in SOURCES {
        let asked_for = only.iter().any(|named| named == name);
        let texts = match (texts, corpus) {
            _ if !only.is_empty() && !asked_for => continue,
            (Corpus(texts), Some(dir)) => texts(dir)?,
            (Corpus(_), None) => {
                ensure!(!asked_for, "{name} needs --corpus");
                continue;
            }
            (StandIn(_), Some(_)) if !asked_for => continue,
            (StandIn(texts), _) => texts()?,
            (Always(texts), _) => texts(corpus)?,
        };
        let reference = tokenizer(engines, REFERENCE, grammar)?;
        let rules = languages::all()
            .into_iter()
            .find(|rules| rules.name == grammar);
        let error_kind = rules.context("no such grammar")?.error_kind();
        let documents: Vec<_> = texts
            .iter()
            .filter_map(|text| document(text, reference, error_kind))
            .collect();
        ensure!(
            !documents.is_empty(),
            "{name} has no text that lexes as {grammar}"
        );
        let left_out = texts.len() - documents.len();
        workloads.push(Workload {
            name,
            grammar,
            origin,
            documents,
            left_out,
        });
    }
    Ok(workloads)
}

pub fn tokenizer(engines: &[Engine], name: &str, grammar: &str) -> Result<&'static Tokenizer> {
    (engines.iter().filter(|engine| engine.name == name))
        .flat_map(|engine| engine.tokenizers)
        .find(|tokenizer| tokenizer.grammar == grammar)
        .with_context(|| format!("{name} was built without the {grammar} grammar"))
}

/// The text with its tokens. `None` if it holds a NUL or an error longer than one character,
/// such as an unclosed string, because each engine recovers from those in its own way.
fn document(text: &str, reference: &Tokenizer, error_kind: usize) -> Option<Document> {
    let mut document = Document::new(text)?;
    document.lexemes = (reference.list)(&document);
    let comparable = (document.lexemes.iter())
        .filter(|lexeme| lexeme.kind as usize == error_kind)
        .all(|error| {
            let text = text.get(error.start as usize..error.end as usize);
            text.is_some_and(|text| text.chars().count() == 1)
        });
    comparable.then_some(document)
}

fn indented_metadata() -> Result<Vec<String>> {
    let value: serde_json::Value = serde_json::from_str(packages::metadata()?)?;
    Ok(vec![format!("{value:#}")])
}

fn short_json(corpus: Option<&Path>) -> Result<Vec<String>> {
    let Some(dir) = corpus else {
        return short(json::containers(packages::metadata()?)?);
    };
    let mut texts = json::containers(&read(&dir.join("twitter.json"))?)?;
    texts.extend(json::containers(&read(&dir.join("citm_catalog.json"))?)?);
    short(texts)
}

fn short_sql() -> Result<Vec<String>> {
    let files = packages::sql()?;
    let statements = files.iter().flat_map(|file| file.split_inclusive(";\n"));
    short(statements.map(|statement| statement.trim().into()))
}

/// Draws from the distinct texts of 20 to 200 bytes, in an order too long to learn.
fn short(texts: impl IntoIterator<Item = String>) -> Result<Vec<String>> {
    let fitting = texts
        .into_iter()
        .filter(|text| (20..=200).contains(&text.len()));
    let distinct = Vec::from_iter(BTreeSet::from_iter(fitting));
    ensure!(!distinct.is_empty(), "found no text of 20 to 200 bytes");
    let mut random = fastrand::Rng::with_seed(1);
    Ok((0..15_000)
        .map(|_| pick(&mut random, &distinct).clone())
        .collect())
}
