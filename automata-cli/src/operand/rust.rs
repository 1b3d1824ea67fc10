//! The operands `@FILE.rs` and `@FILE.rs:NAME`.

use std::path::Path;

use automata_cli::table;
use automata_codegen::trial::{Fault, Language};
use automata_core::{Builder, Dfa, Nfa, SymbolSet};

use super::{Operand, Source, numbers};
use crate::args::Options;
use crate::failure::Failure;
use crate::rust_file::RustFile;

/// What an operand stands for.
pub enum Loaded {
    Language(Operand),
    Lexer(WholeLexer),
}

/// An enum in a Rust file.
pub struct WholeLexer {
    pub file: RustFile,
    pub name: Option<String>,
    /// The names in that file that do have a language, in words.
    parts: String,
}

impl Loaded {
    pub fn into_language(self) -> Result<Operand, Failure> {
        match self {
            Self::Language(operand) => Ok(operand),
            Self::Lexer(WholeLexer { file, parts, .. }) => Err(Failure::Message(format!(
                "a whole lexer has no one language; run it with `automata lex {0}`, or write \
                 @{0}:NAME for {parts}",
                file.path
            ))),
        }
    }
}

/// `None` if `operand` is of another kind.
pub fn load(
    operand: &str,
    alphabet: Option<&SymbolSet>,
    options: &Options,
) -> Result<Option<Loaded>, Failure> {
    let Some((path, name)) = operand.strip_prefix('@').and_then(split) else {
        return Ok(None);
    };
    let file = RustFile::read(path, options)?;
    let made = file.trial(options).language(name, options.unit());
    // A table may be in a file of any name.
    let is_table = || table::read(file.text.as_bytes(), options.unit(), None).is_ok();
    if name.is_none() && matches!(made, Err(Fault::Source(_))) && is_table() {
        return Ok(None);
    }
    let dfa = match file.take(made, "")? {
        Language::Texts(dfa) => dfa,
        Language::Lexer(parts) => {
            let name = name.map(String::from);
            return Ok(Some(Loaded::Lexer(WholeLexer { file, name, parts })));
        }
    };
    let nfa = match alphabet {
        Some(alphabet) => restricted(&dfa, alphabet)?,
        None => Nfa::from_dfa(&dfa),
    };
    Ok(Some(Loaded::Language(Operand {
        names: numbers(nfa.state_count()),
        nfa,
        source: Source::Pattern,
        has_alphabet: alphabet.is_some(),
        limits: options.limits(),
    })))
}

/// The path of a Rust file, and any name after it.
fn split(operand: &str) -> Option<(&str, Option<&str>)> {
    match operand
        .rfind(".rs:")
        .map(|end| operand.split_at(end + ".rs".len()))
    {
        Some((path, name)) if !Path::new(operand).exists() => {
            Some((path, Some(&name[1..]).filter(|it| !it.is_empty())))
        }
        _ => operand.ends_with(".rs").then_some((operand, None)),
    }
}

/// `dfa` with only its transitions on the symbols of `alphabet`.
fn restricted(dfa: &Dfa, alphabet: &SymbolSet) -> Result<Nfa, Failure> {
    let names = numbers(dfa.state_count());
    let mut builder = Builder::new(dfa.alphabet().unit(), alphabet.clone(), &names)?;
    builder.start(&names[dfa.start().index()])?;
    for (state, name) in dfa.states().zip(&names) {
        if *dfa.label(state) {
            builder.accept(name)?;
        }
        for (class, target) in dfa.transitions(state) {
            let symbols = dfa.alphabet().symbols(class);
            let kept = symbols.without(&symbols.without(alphabet));
            if !kept.ranges().is_empty() {
                builder.transition(name, kept, &names[target.index()])?;
            }
        }
    }
    Ok(builder.nfa()?)
}
