//! A generated program whose names, strings and comments are in many scripts.

use super::{pick, random_word};
use bench_grammars::languages::C_KEYWORDS;
use fastrand::Rng;
use std::ops::RangeInclusive;

/// The letters and word lengths of Cyrillic, Greek, Arabic, Hebrew, Devanagari, Thai, Hiragana, Han and Hangul.
const SCRIPTS: [(RangeInclusive<char>, RangeInclusive<usize>); 9] = [
    ('а'..='я', 2..=12),
    ('α'..='ω', 2..=11),
    ('\u{627}'..='\u{63A}', 2..=8),
    ('\u{5D0}'..='\u{5EA}', 2..=8),
    ('क'..='ह', 2..=7),
    ('ก'..='ฮ', 3..=9),
    ('ぁ'..='ん', 2..=7),
    ('一'..='龥', 1..=4),
    ('가'..='힣', 1..=5),
];

/// `N` is a name, `K` a keyword, `0` a number and `W` some words.
const STATEMENTS: [&str; 10] = [
    "K N = N + N * 0;",
    "N(N, N);",
    "N.N = N(\"W\");",
    "K (N <= N) { N = N - N; }",
    "N[N] = N.N.N / N;",
    "K N(K N, N N) { K N; }",
    "N N = N(N.N, 0, N);",
    "N = N == N;",
    "K N;",
    "// W",
];

/// About 2 MB. It keeps to one script for a few dozen lines, as a file of real code would.
pub fn program() -> String {
    let random = &mut Rng::with_seed(1);
    let keywords: Vec<_> = C_KEYWORDS.split_whitespace().collect();
    let mut program = String::new();
    while program.len() < 2_000_000 {
        let (letters, lengths) = pick(random, &SCRIPTS);
        let word = |random: &mut Rng| random_word(random, letters.clone(), lengths.clone());
        for _ in 0..random.usize(10..60) {
            program += &"    ".repeat(random.usize(..3));
            for part in pick(random, &STATEMENTS).chars() {
                program += &match part {
                    'N' => match random.u8(..10) {
                        0 | 1 => word(random) + "_" + &word(random),
                        2 => word(random) + &random.u8(..10).to_string(),
                        _ => word(random),
                    },
                    'K' => pick(random, &keywords).to_string(),
                    '0' => random_word(random, '0'..='9', 1..=4),
                    'W' => Vec::from_iter((0..random.usize(1..6)).map(|_| word(random))).join(" "),
                    other => other.into(),
                };
            }
            program.push('\n');
        }
    }
    program
}

#[cfg(test)]
mod tests {
    #[test]
    fn most_characters_are_not_ascii_blanks_aside() {
        let program = super::program();
        let visible = program
            .chars()
            .filter(|character| !character.is_whitespace());
        let (ascii, others): (Vec<_>, Vec<_>) = visible.partition(char::is_ascii);
        assert!(others.len() > ascii.len());
    }
}
