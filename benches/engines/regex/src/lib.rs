//! `regex` and the dense DFA of `regex-automata`, anchored at both ends and built before any timing.

use bench_contract::Engine;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input};

struct Regex(regex::Regex);

impl Regex {
    fn new(pattern: &str) -> Self {
        Self(regex::Regex::new(&format!(r"\A(?:{pattern})\z")).expect("the pattern is valid"))
    }

    #[inline]
    fn is_match(&self, text: &str) -> bool {
        self.0.is_match(text)
    }
}

struct DenseDfa(dense::DFA<Vec<u32>>);

impl DenseDfa {
    fn new(pattern: &str) -> Self {
        let config = dense::Config::new()
            .start_kind(StartKind::Anchored)
            .minimize(true);
        let built = dense::Builder::new()
            .configure(config)
            .build(&format!(r"(?:{pattern})\z"));
        Self(built.expect("the pattern is valid"))
    }

    #[inline]
    fn is_match(&self, text: &str) -> bool {
        let input = Input::new(text).anchored(Anchored::Yes).earliest(true);
        matches!(self.0.try_search_fwd(&input), Ok(Some(_)))
    }
}

mod with_regex {
    include!(concat!(env!("OUT_DIR"), "/regex.rs"));
}

mod with_dense_dfa {
    include!(concat!(env!("OUT_DIR"), "/dense_dfa.rs"));
}

mod with_captures {
    include!(concat!(env!("OUT_DIR"), "/captures.rs"));
}

mod with_captures_read {
    include!(concat!(env!("OUT_DIR"), "/captures_read.rs"));
}

pub const REGEX: Engine = Engine {
    name: "regex",
    tokenizers: &[],
    recognizers: with_regex::RECOGNIZERS,
    parsers: with_captures::PARSERS,
};

pub const DENSE_DFA: Engine = Engine {
    name: "dense-dfa",
    tokenizers: &[],
    recognizers: with_dense_dfa::RECOGNIZERS,
    parsers: &[],
};

/// `Regex::captures_read`, which saves the allocation that `Regex::captures` makes for each match.
pub const REGEX_READ: Engine = Engine {
    name: "regex-read",
    tokenizers: &[],
    recognizers: &[],
    parsers: with_captures_read::PARSERS,
};
