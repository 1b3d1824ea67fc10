//! Names and the keywords among them, for each kind of keyword table.

use fastrand::Rng;

use super::families::blanks;
use super::patterns::{one_in, pick, word};
use crate::grammar::Rule;

const NAMES: &str = r"[a-z]+ [a-zA-Z_][a-zA-Z0-9_]* [a-zA-Z_][a-zA-Z0-9_]* (?i)[a-zé_]+ [!-~]+ [a-z]+(?:-[a-z]+)* [a-z]+[?!]?";
const TEXT_NAMES: &str = r"\p{XID_Start}\p{XID_Continue}* \w+ [^\x20]+ [^\x00-\x20]+";
const BYTE_NAMES: &str = r"(?-u:[^\x20]+) (?-u:[A-~\x80-\xFF]+)";
/// Some differ only in the bit that sets a letter's case.
const LETTERS: &str = r"ab aks aAkKsS abcdefghijklmnopqrstuvwxyz selctkfrom_1 aé中ſs a@`[{_";

/// Keys of one word.
pub fn short_keywords(is_bytes: bool, rng: &mut Rng) -> Vec<Rule> {
    let words = words(rng.usize(1..30), rng.usize(3..8), pick(LETTERS, rng), rng);
    among_names(&words, 0, is_bytes, rng)
}

/// Keys of two words, and keywords too long for those.
pub fn long_keywords(is_bytes: bool, rng: &mut Rng) -> Vec<Rule> {
    let mut words = words(rng.usize(5..30), 20, pick(LETTERS, rng), rng);
    words.extend([7, 8, 15, 16, 17].map(|length| word("abks", length, rng)));
    among_names(&words, rng.usize(..3), is_bytes, rng)
}

/// Some or all ignore case, so that `ſ` and the Kelvin sign spell them too.
pub fn folded_keywords(is_bytes: bool, rng: &mut Rng) -> Vec<Rule> {
    let letters = pick("aks aAkKsS selctkfrom_1 aé中ſs ak@`[{_", rng);
    let words = words(rng.usize(2..40), rng.usize(3..16), letters, rng);
    among_names(&words, rng.usize(1..3), is_bytes, rng)
}

/// Enough for a table of two levels, and for actions wider than a byte.
pub fn many_keywords(is_bytes: bool, rng: &mut Rng) -> Vec<Rule> {
    let count = [80, 80, 120, 400][rng.usize(..4)];
    let words = words(count, rng.usize(6..10), "abcdefghijklmnopqrstuvwxyz", rng);
    among_names(&words, rng.usize(..3), is_bytes, rng)
}

/// Distinct words, of which many begin alike.
fn words(count: usize, longest: usize, letters: &str, rng: &mut Rng) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    for _ in 0..count {
        let stem = rng
            .choice(&words)
            .filter(|_| one_in(3, rng))
            .map_or("", String::as_str);
        let length = rng.usize(1..=longest);
        let ending = word(letters, length, rng);
        let text = stem
            .chars()
            .take(length - 1)
            .chain(ending.chars())
            .take(length)
            .collect();
        words.push(text);
    }
    words.sort_unstable();
    words.dedup();
    words
}

/// None, half or all of the keywords ignore case, as `folded_halves` says.
fn among_names(words: &[String], folded_halves: usize, is_bytes: bool, rng: &mut Rng) -> Vec<Rule> {
    let wide_names = if is_bytes { BYTE_NAMES } else { TEXT_NAMES };
    let names = pick(if one_in(3, rng) { wide_names } else { NAMES }, rng);
    let mut rules = vec![Rule::regex(names), blanks(rng)];
    rules[0].ignore_case = folded_halves > 0 && rng.bool();
    rules.extend(words.iter().map(|text| Rule {
        ignore_case: rng.usize(..2) < folded_halves,
        ..Rule::token(text)
    }));
    for _ in 0..rng.usize(..3) {
        rules.push(Rule::regex(pick(
            r"[0-9]+ [A-Z][a-z]* a[bk]s? a'[a-z]*' ab?\.\. [a-z]+: _+",
            rng,
        )));
    }
    rules
}
