//! Random patterns, texts and automata.

use automata_core::{ClassId, Dfa, Error, Limits, Nfa, Pattern, StateId, Syntax, Unit};
use fastrand::Rng;

/// A character of each sort that an assertion tells apart, and of each length in UTF-8.
pub const CHARACTERS: [char; 12] = [
    'a', 'a', 'b', 'K', '1', ' ', '\n', '\r', 'é', '«', '\u{212A}', '😀',
];

pub const ATOMS: &[&str] = &[
    "a",
    "a",
    "b",
    "ab",
    "",
    " ",
    r"\n",
    r"\r",
    "é",
    "«",
    "😀",
    ".",
    "(?s:.)",
    "(?R:.)",
    "[ab]",
    "[^a]",
    "[aé«]",
    "(?i:k)",
    "(?i:É)",
    r"\s",
    r"(?-u:\w)",
    "[a-z--b]",
    "[a-é&&[^b]]",
    "[a&&b]",
];

pub const RAW_BYTES: &[&str] = &[
    "(?s-u:.)",
    r"(?-u:\xC3)",
    r"(?-u:[\x80-\xBF])",
    "(?-u:[^a])",
];

pub const ASSERTIONS: &[&str] = &[
    "^",
    "$",
    r"\A",
    r"\z",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\b{start})",
    r"(?-u:\b{end})",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
];

pub const UNICODE_BOUNDARIES: &[&str] = &[
    r"\b",
    r"\B",
    r"\b{start}",
    r"\b{end}",
    r"\b{start-half}",
    r"\b{end-half}",
];

pub fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

/// A pattern whose leaves come from `kinds`, each kind as often as any other.
pub fn random_pattern(rng: &mut Rng, kinds: &[&[&str]], depth: u32) -> String {
    if depth == 0 || rng.u8(..8) == 0 {
        let kind = pick(rng, kinds);
        return pick(rng, kind).into();
    }
    let first = random_pattern(rng, kinds, depth - 1);
    match rng.u8(..7) {
        0..3 => first + &random_pattern(rng, kinds, depth - 1),
        3..5 => format!("(?:{first}|{})", random_pattern(rng, kinds, depth - 1)),
        _ => {
            let count = pick(
                rng,
                &["*", "*", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}", "{0}"],
            );
            format!("({first}){count}{}", pick(rng, &["", "?"]))
        }
    }
}

pub fn random_text(rng: &mut Rng) -> String {
    // Few distinct characters make a match likelier.
    let few = [(); 3].map(|()| pick(rng, &CHARACTERS));
    (0..rng.usize(..6)).map(|_| pick(rng, &few)).collect()
}

pub fn parse(pattern: &str, unit: Unit) -> Result<Pattern, Error> {
    let mut syntax = Syntax::default();
    syntax.unit = unit;
    Pattern::parse(pattern, syntax, &Limits::default())
}

pub fn nfa(pattern: &str, unit: Unit) -> Nfa {
    Nfa::from_pattern(&parse(pattern, unit).unwrap(), &Limits::default()).unwrap()
}

pub fn minimal(pattern: &str, unit: Unit) -> Dfa {
    let dfa = Dfa::from_nfa(&nfa(pattern, unit), &Limits::default());
    dfa.unwrap().minimize()
}

/// The oracle for whole texts.
pub fn whole_text_regex(pattern: &str) -> regex::bytes::Regex {
    regex::bytes::Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap()
}

/// `template`'s alphabet with up to `most` more states, and random labels and transitions.
pub fn scrambled(rng: &mut Rng, template: &Dfa, most: usize, labels: u8) -> Dfa<u8> {
    let mut dfa = template.relabel(|_, _| rng.u8(..labels));
    for _ in 0..rng.usize(..=most) {
        dfa.add_state(rng.u8(..labels));
    }
    let (count, gaps) = (dfa.state_count(), rng.u8(..8));
    let classes: Vec<ClassId> = dfa.alphabet().classes().collect();
    for state in dfa.states() {
        for &class in &classes {
            let target = (rng.u8(..10) >= gaps).then(|| StateId::new(rng.usize(..count)));
            dfa.set_next(state, class, target);
        }
    }
    dfa
}
