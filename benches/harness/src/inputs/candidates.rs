//! The recognizers' workloads: for each pattern, many texts that may or may not match it.

use super::{packages, pick, random_word};
use anyhow::{Result, bail};
use bench_grammars::PATTERNS;
use fastrand::Rng;

/// Of each workload.
const BYTES: usize = 1_000_000;

pub fn names() -> impl Iterator<Item = &'static str> {
    PATTERNS.iter().map(|pattern| pattern.name)
}

/// Where the texts are from, and the texts.
pub fn load(pattern: &str) -> Result<(&'static str, Vec<String>)> {
    let valid: fn(&mut Rng) -> String = match pattern {
        "date" => date,
        "uuid" => uuid,
        "email" => email,
        "quoted" => quoted,
        "abb" => return Ok(("generated texts", generate(random_ab))),
        "identifier" => return Ok(("words of sqlite3.c", c_words()?)),
        _ => bail!("no texts for the pattern `{pattern}`"),
    };
    let texts = generate(|random| {
        let text = valid(random);
        if random.u8(..4) == 0 {
            spoil(random, text)
        } else {
            text
        }
    });
    Ok(("generated texts", texts))
}

pub(super) fn generate(text: impl Fn(&mut Rng) -> String) -> Vec<String> {
    let mut random = Rng::with_seed(1);
    let (mut texts, mut bytes) = (Vec::new(), 0);
    while bytes < BYTES {
        let text = text(&mut random);
        bytes += text.len();
        // A copy has no spare capacity, so the texts lie close together.
        texts.push(text.as_str().to_owned());
    }
    texts
}

/// Makes one slip, anywhere: a character lost, added or changed, or the end cut off.
pub(super) fn spoil(random: &mut Rng, text: String) -> String {
    let mut characters: Vec<_> = text.chars().collect();
    let place = random.usize(..characters.len());
    let stray = *pick(random, &[' ', '"', '/', ',', '@', 'x', '7', '\t', 'é']);
    match random.u8(..4) {
        0 => _ = characters.remove(place),
        1 => characters.insert(place, stray),
        2 => characters[place] = stray,
        _ => characters.truncate(place),
    }
    characters.into_iter().collect()
}

pub(super) fn date(random: &mut Rng) -> String {
    let (year, month, day) = (random.u16(1900..2100), random.u8(1..=12), random.u8(1..=31));
    format!("{year}-{month:02}-{day:02}")
}

fn uuid(random: &mut Rng) -> String {
    let groups =
        [8, 4, 4, 4, 12].map(|length| String::from_iter((0..length).map(|_| random.digit(16))));
    let uuid = groups.join("-");
    if random.u8(..5) == 0 {
        uuid.to_uppercase()
    } else {
        uuid
    }
}

fn email(random: &mut Rng) -> String {
    let shapes = ["w@w.", "w.w@w.", "w0@w.", "w_w@w.w.", "w+w@w.", "w.w0@w-w."];
    let address = fill(random, &shapes);
    address + *pick(random, &["com", "org", "net", "io", "de", "co.uk", "edu"])
}

/// Prose of up to 4 KB with an escape or an accent in about one word of twenty.
fn quoted(random: &mut Rng) -> String {
    let mut text = String::from('"');
    for _ in 0..random.usize(30..500) {
        text += &match random.u8(..20) {
            0 => fill(
                random,
                &[r"w\n", r#"\"w\" "#, r"w\\w ", r"w\u00e9 ", "wéw ", "w — "],
            ),
            _ => fill(random, &["w ", "w ", "w ", "w ", "w, ", "w. ", "0 "]),
        };
    }
    text + "\""
}

/// One of the shapes, with a word for each `w` and a number for each `0` outside an escape.
pub(super) fn fill(random: &mut Rng, shapes: &[&str]) -> String {
    let shape = *pick(random, shapes);
    let parts = shape.chars().map(|part| match part {
        'w' => random_word(random, 'a'..='z', 2..=9),
        '0' if !shape.contains('\\') => random_word(random, '0'..='9', 1..=4),
        other => other.into(),
    });
    parts.collect()
}

/// One in eight ends in `abb`.
fn random_ab(random: &mut Rng) -> String {
    random_word(random, 'a'..='b', 16..=1000)
}

/// Names, numbers, operators and the words of comments, in a shuffled order.
fn c_words() -> Result<Vec<String>> {
    let source = packages::sqlite()?.concat();
    let words =
        source.split(|character: char| character.is_whitespace() || "(),;".contains(character));
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    Ok(generate(|random| pick(random, &words).to_string()))
}
