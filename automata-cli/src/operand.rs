//! Turns a pattern or a table file into an automaton.

use std::fs::File;
use std::io::{self, Read};

use automata_cli::table;
use automata_core::{Dfa, Limit, Limits, Nfa, Pattern, StateId, SymbolSet, Syntax};

use crate::args::Options;
use crate::failure::Failure;

pub struct Operand {
    pub nfa: Nfa,
    /// The name of each state: a table's own, or numbers.
    pub names: Vec<String>,
    pub source: Source,
    /// Whether its alphabet was stated, by the option or by a table's header.
    pub has_alphabet: bool,
    pub limits: Limits,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Source {
    Pattern,
    DfaTable,
    NfaTable,
}

impl Operand {
    pub fn load(text: &str, options: &Options) -> Result<Self, Failure> {
        let alphabet = stated_alphabet(options)?;
        match text.strip_prefix('@') {
            Some(path) => Self::from_table(path, alphabet, options),
            None => Self::from_pattern(text, alphabet, options),
        }
    }

    fn from_pattern(
        text: &str,
        alphabet: Option<SymbolSet>,
        options: &Options,
    ) -> Result<Self, Failure> {
        let (mut syntax, limits) = (Syntax::default(), options.limits());
        syntax.unit = options.unit();
        let pattern = Pattern::parse(text, syntax, &limits);
        let pattern = pattern.map_err(|error| Failure::in_pattern(error, text))?;
        let has_alphabet = alphabet.is_some();
        let alphabet = alphabet.unwrap_or_else(|| syntax.unit.all());
        let nfa = Nfa::from_pattern_over(&pattern, alphabet, &limits)?;
        Ok(Self {
            names: numbers(nfa.state_count()),
            nfa,
            source: Source::Pattern,
            has_alphabet,
            limits,
        })
    }

    fn from_table(
        path: &str,
        alphabet: Option<SymbolSet>,
        options: &Options,
    ) -> Result<Self, Failure> {
        let bytes = read_file(path, options.max.max_file_bytes)?;
        let builder = table::read(&bytes, options.unit(), alphabet.as_ref());
        let builder = builder.map_err(|error| Failure::Message(format!("{path}: {error}")))?;
        let limits = options.limits();
        let most = limits.get(Limit::NfaStates);
        if builder.names().len() > most {
            let advice = "raise the limit with --max-nfa-states";
            return Err(Failure::Message(format!(
                "{path} has over {most} states; {advice}"
            )));
        }
        Ok(Self {
            nfa: builder.nfa()?,
            names: builder.names().to_vec(),
            source: builder.dfa().map_or(Source::NfaTable, |_| Source::DfaTable),
            has_alphabet: true,
            limits,
        })
    }

    /// Its minimal DFA, with the dead state if the alphabet was stated and needs one.
    pub fn minimal(&self) -> Result<Dfa, Failure> {
        Ok(self.completed(Dfa::from_nfa(&self.nfa, &self.limits)?.minimize()))
    }

    /// Over all of Unicode nearly every DFA has a dead state, which would only clutter it.
    pub fn completed(&self, dfa: Dfa) -> Dfa {
        if self.has_alphabet {
            dfa.complete()
        } else {
            dfa
        }
    }
}

/// The names of states that have only numbers.
pub fn numbers(count: usize) -> Vec<String> {
    (0..count).map(|number| number.to_string()).collect()
}

/// Writes states as `{A,B}`.
pub fn set_text(names: &[String], states: &[StateId]) -> String {
    let names: Vec<_> = states.iter().map(|s| names[s.index()].as_str()).collect();
    format!("{{{}}}", names.join(","))
}

fn stated_alphabet(options: &Options) -> Result<Option<SymbolSet>, Failure> {
    let Some(text) = &options.alphabet else {
        return Ok(None);
    };
    let fault = |cause| Failure::Message(format!("--alphabet {text:?}: {cause}"));
    if text.len() > 2 && text.starts_with('[') && text.ends_with(']') {
        return table::class(text, options.unit()).map(Some).map_err(fault);
    }
    let mut between_words = text
        .split(char::is_alphanumeric)
        .skip(1)
        .collect::<Vec<_>>();
    between_words.pop();
    if let Some(mark) = between_words
        .iter()
        .find(|&&gap| matches!(gap, "," | ", " | " " | "-"))
    {
        return Err(fault(format!(
            "{mark:?} may be a symbol or punctuation; list the symbols with nothing between \
             them, as in 01, or write a class, as in [a-z,]"
        )));
    }
    if options.unit() == automata_core::Unit::Byte && !text.is_ascii() {
        return Err(fault(
            r"write bytes past ASCII as a class, as in [\x80-\xFF]".into(),
        ));
    }
    Ok(Some(text.as_str().into()))
}

fn read_file(path: &str, most: u64) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let mut read =
        |source: &mut dyn Read| source.take(most.saturating_add(1)).read_to_end(&mut bytes);
    let result = match path {
        "-" => read(&mut io::stdin()),
        _ => File::open(path).and_then(|mut file| read(&mut file)),
    };
    match result {
        Ok(length) if length as u64 <= most => Ok(bytes),
        Ok(_) => Err(Failure::Message(format!(
            "{path} has over {most} bytes; raise the limit with --max-file-bytes"
        ))),
        Err(error) => Err(Failure::Message(format!(
            "cannot read {path:?}: {error}; a pattern that starts with @ is written \\@"
        ))),
    }
}
