//! Texts made of one rule's tokens and their near misses, to find where a lexer is slow.

mod source;

use anyhow::{Context, Result};
use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};
pub use source::patterns_in;

const TOKENS_PER_RULE: usize = 48;
const MOST_REPEATS: u32 = 12;

/// The patterns of a lexer.
#[derive(Default)]
pub struct Patterns {
    pub literals: Vec<String>,
    pub regexes: Vec<String>,
}

pub struct Sample {
    pub rule: String,
    pub text: String,
}

/// At least `length` bytes of `words`, picked at random so that no processor learns their order.
pub fn shuffled(words: &[String], length: usize) -> String {
    let (mut random, mut text) = (Rng::with_seed(1), String::new());
    while text.len() < length {
        text += &words[random.usize(..words.len())];
    }
    text
}

impl Patterns {
    /// Two texts of about `length` bytes for each regex, for the keywords and for the other literals.
    pub fn samples(&self, length: usize) -> Result<Vec<Sample>> {
        let random = &mut Rng::with_seed(1);
        let is_word = |literal: &String| literal.starts_with(char::is_alphabetic);
        let (keywords, signs) = self.literals.iter().cloned().partition(is_word);
        let mut rules = vec![
            ("the keywords".into(), keywords),
            ("the signs".into(), signs),
        ];
        for regex in &self.regexes {
            let mut parser = regex_syntax::ParserBuilder::new().utf8(false).build();
            let hir = parser
                .parse(regex)
                .with_context(|| format!("cannot read {regex}"))?;
            let token = |_| String::from_utf8_lossy(&token(&hir, random)).into();
            rules.push((
                regex.clone(),
                Vec::from_iter((0..TOKENS_PER_RULE).map(token)),
            ));
        }
        let mut samples = Vec::new();
        for (rule, tokens) in rules.into_iter().filter(|(_, tokens)| !tokens.is_empty()) {
            let misses = tokens
                .iter()
                .map(|token| near_miss(token, random))
                .collect();
            for (rule, words) in [(rule.clone(), tokens), (format!("nearly {rule}"), misses)] {
                // A line end stops a line comment, and no token but a string reads past one.
                let lines = Vec::from_iter(words.into_iter().map(|word| word + "\n"));
                let text = shuffled(&lines, length);
                samples.push(Sample { rule, text });
            }
        }
        Ok(samples)
    }
}

/// A random match, but for assertions.
fn token(hir: &Hir, random: &mut Rng) -> Vec<u8> {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => Vec::new(),
        HirKind::Literal(literal) => literal.0.to_vec(),
        HirKind::Class(Class::Bytes(class)) => {
            let bytes = Vec::from_iter(class.iter().flat_map(|range| range.start()..=range.end()));
            Vec::from_iter(random.choice(bytes))
        }
        HirKind::Class(Class::Unicode(class)) => {
            let all = || class.iter().flat_map(|range| range.start()..=range.end());
            // Mostly ASCII, as in real text.
            let ascii = Vec::from_iter(all().take(128).filter(|it| (' '..='~').contains(it)));
            let choices = match ascii.is_empty() || random.u8(..16) == 0 {
                true => all().take(2000).collect(),
                false => ascii,
            };
            String::from_iter(random.choice(choices)).into_bytes()
        }
        HirKind::Repetition(repetition) => {
            let most = repetition
                .max
                .unwrap_or(u32::MAX)
                .min(repetition.min + MOST_REPEATS);
            let count = random.u32(repetition.min..=most);
            (0..count)
                .flat_map(|_| token(&repetition.sub, random))
                .collect()
        }
        HirKind::Capture(group) => token(&group.sub, random),
        HirKind::Concat(parts) => parts.iter().flat_map(|part| token(part, random)).collect(),
        HirKind::Alternation(branches) => token(&branches[random.usize(..branches.len())], random),
    }
}

/// `token` cut short, or with one character changed or added.
fn near_miss(token: &str, random: &mut Rng) -> String {
    let mut characters = Vec::from_iter(token.chars());
    let (place, other) = (
        random.usize(..characters.len().max(1)),
        random.char('!'..='~'),
    );
    match random.u8(..3) {
        0 if place > 0 => characters.truncate(place),
        1 if place > 0 => characters[place] = other,
        _ => characters.push(other),
    }
    characters.into_iter().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rule_gets_a_text_of_matches_and_one_mostly_without() {
        let patterns =
            patterns_in(r#"#[logos(subpattern d = "[0-9]")] enum T { #[regex("x(?&d){3}")] X }"#);
        let samples = patterns.unwrap().samples(1000).unwrap();
        let matches =
            |line: &&str| line.len() == 4 && line[1..].bytes().all(|it| it.is_ascii_digit());
        let share = |sample: &Sample| {
            sample.text.lines().filter(matches).count() * 100 / sample.text.lines().count()
        };
        let [hits, misses] = &samples[..] else {
            panic!("there are {}", samples.len())
        };
        assert!(share(hits) == 100 && share(misses) < 20);
    }
}
