//! Turns a pattern, a table file or a name in a Rust file into an automaton.

mod rust;

use automata_cli::table::{self, Reader, Reading};
use automata_core::{Dfa, Limit, Limits, Nfa, Pattern, StateId, SymbolSet, Syntax, Unit};

pub use self::rust::{Loaded, WholeLexer};
use crate::args::{Notation, Options};
use crate::doubts;
use crate::failure::{Failure, note, warn};
use crate::file::read_file;
use crate::textbook::{self, Fault};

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
        Self::load_beside(text, None, options)
    }

    /// Like [`load`](Self::load), for a command that can take a whole lexer.
    pub fn load_or_lexer(text: &str, options: &Options) -> Result<Loaded, Failure> {
        match rust::load(text, stated_alphabet(options)?.as_ref(), options)? {
            Some(loaded) => Ok(loaded),
            None => Self::load(text, options).map(Loaded::Language),
        }
    }

    /// Loads a table first, as its header tells which symbols a pattern beside it is about.
    pub fn load_pair(a: &str, b: &str, options: &Options) -> Result<(Self, Self), Failure> {
        let is_swapped = b.starts_with('@') && !a.starts_with('@');
        let (a, b) = if is_swapped { (b, a) } else { (a, b) };
        let first = Self::load(a, options)?;
        let header = first.has_alphabet.then(|| first.nfa.alphabet().universe());
        let second = Self::load_beside(b, header.as_ref(), options)?;
        Ok(if is_swapped {
            (second, first)
        } else {
            (first, second)
        })
    }

    fn load_beside(
        text: &str,
        header: Option<&SymbolSet>,
        options: &Options,
    ) -> Result<Self, Failure> {
        let alphabet = stated_alphabet(options)?;
        if let Some(loaded) = rust::load(text, alphabet.as_ref(), options)? {
            return loaded.into_language();
        }
        if let Some(path) = text.strip_prefix('@') {
            return Self::from_file(path, alphabet.as_ref(), options);
        }
        doubts::check_is_no_file(text);
        let hinted = alphabet.as_ref().or(header);
        let regex = match options.syntax {
            Notation::Regex => {
                doubts::check_notation(text, hinted);
                text.into()
            }
            Notation::Textbook => from_textbook(text, alphabet.is_some(), hinted, options)?,
        };
        Self::from_regex(&regex, alphabet, options)
    }

    fn from_regex(
        text: &str,
        alphabet: Option<SymbolSet>,
        options: &Options,
    ) -> Result<Self, Failure> {
        let (mut syntax, limits) = (Syntax::default(), options.limits());
        syntax.unit = options.unit();
        let pattern = Pattern::parse(text, syntax, &limits);
        let pattern = pattern.map_err(|error| Failure::in_pattern(error, text))?;
        doubts::check_cautions(&pattern);
        if let Some(alphabet) = &alphabet {
            doubts::check_symbols(text, alphabet, syntax.unit);
        }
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

    fn from_file(
        path: &str,
        alphabet: Option<&SymbolSet>,
        options: &Options,
    ) -> Result<Self, Failure> {
        let bytes = read_file(
            path,
            options,
            r"; a pattern that starts with @ is written \@",
        )?;
        let limits = options.limits();
        let reader = Reader {
            unit: options.unit(),
            alphabet,
            most_states: limits.get(Limit::NfaStates),
        };
        let reading = reader.read(&bytes);
        let Reading { builder, doubts } =
            reading.map_err(|error| Failure::Message(format!("{path}: {error}")))?;
        for doubt in doubts {
            note(format_args!("{path}: {doubt}"));
        }
        let nfa = builder.nfa()?;
        if !nfa.states().any(|state| nfa.is_accepting(state)) {
            warn(format_args!(
                "{path}: there is no final state, so the language is empty; a table marks one \
                 with * before its name"
            ));
        }
        Ok(Self {
            nfa,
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

/// The regex for a pattern in textbook notation.
fn from_textbook(
    text: &str,
    has_alphabet: bool,
    hinted: Option<&SymbolSet>,
    options: &Options,
) -> Result<String, Failure> {
    let translation = textbook::to_regex(text, options.unit());
    let translation =
        translation.map_err(|Fault { message, span }| Failure::underlined(&message, text, span))?;
    let is_symbol = |c: char| hinted.is_some_and(|all| all.contains(c.into()));
    let mut habits = translation.regex_habits.into_iter().map(|span| &text[span]);
    if let Some(habit) = habits.find(|habit| !habit.starts_with(is_symbol)) {
        let meaning = if habit.len() > 1 {
            "a set"
        } else {
            "an ordinary symbol"
        };
        note(format_args!("{habit} is {meaning} in textbook notation"));
    }
    if translation.has_any_symbol && !has_alphabet && options.unit() == Unit::Char {
        note("Σ is read as any character of Unicode; state its symbols with --alphabet");
    }
    Ok(translation.regex)
}

/// A regex from `automata-core`, in the notation that was asked for.
pub fn in_notation(regex: String, options: &Options) -> Result<String, Failure> {
    if options.syntax == Notation::Regex {
        return Ok(regex);
    }
    let writer = textbook::Writer {
        unit: options.unit(),
        alphabet: stated_alphabet(options)?.unwrap_or_else(|| options.unit().all()),
        most_parts: options.limits().get(Limit::PatternSize),
    };
    writer.write(&regex)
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
    if options.unit() == Unit::Byte && !text.is_ascii() {
        return Err(fault(
            r"write bytes past ASCII as a class, as in [\x80-\xFF]".into(),
        ));
    }
    Ok(Some(text.as_str().into()))
}
