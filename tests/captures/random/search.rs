//! Random patterns that hold words: `find_iter` and `#[fallback(merge)]` against `regex`.

use std::fmt::Write;
use std::ops::Range;

use fastrand::Rng;
use regex::Regex;

use super::{program, setting};

const LETTERS: &str = "aekqszQZ_@7-éßЖж中😀";
/// Each with texts that it matches.
const GAPS: [(&str, &[&str]); 12] = [
    (
        "[a-z]+",
        &["a", "seekers", "qqqqqqqqqqqqqqqqqqqqqqqqqqqqqq"],
    ),
    ("[a-z]*", &["", "zq"]),
    (r"\w+", &["é7", "Z_中"]),
    (r"\d{2}", &["77", "7٣"]),
    (r"\s*", &["", " \n"]),
    (".", &["a", "😀", " "]),
    (".{0,4}", &["", "é中😀a", "--"]),
    (".*", &["", "a é, and much more before the line ends"]),
    ("[^@]+", &["\n", "ж ж ж ж ж ж ж ж ж ж ж"]),
    ("[Qq7é]", &["Q", "7", "é"]),
    ("[Ж-ж]+", &["Ж", "ажЯ"]),
    ("-?", &["", "-"]),
];

/// For each text, it prints the spans that a struct finds. It checks that a lexer finds them too.
const PRINT: &str = r#"
use recognizer::{Feed, Recognizer, Span};
macro_rules! case {
    ($pattern:literal, $texts:expr) => {{
        #[derive(Recognizer)] #[recognizer(find)] #[regex($pattern)] struct Pattern;
        #[derive(Recognizer, PartialEq)] enum Token { #[regex($pattern)] Match, #[fallback(merge)] Other }
        for (text, size) in $texts.into_iter().zip([1, 5, 23, 100].into_iter().cycle()) {
            let found: Vec<Span> = Pattern::find_iter(text).collect();
            let lexed = Token::lexer(text).spanned().filter(|it| it.0 != Ok(Token::Other));
            assert!(lexed.map(|it| it.1).eq(found.clone()), "{} lexes {text:?}", $pattern);
            let (mut feed, mut streamed) = (Feed::<Token, _>::new(), Vec::new());
            for chunk in text.as_bytes().chunks(size).map(Some).chain([None]) {
                match chunk { Some(chunk) => feed.push(chunk), None => feed.finish() }
                while let Some(lexeme) = feed.next_token().unwrap() {
                    streamed.extend((lexeme.token != Ok(Token::Other)).then(|| lexeme.span()));
                }
            }
            assert_eq!(streamed, found, "{} streams {text:?} by {size}", $pattern);
            println!("{found:?}");
        }
    }};
}
"#;

/// A pattern, and some texts that it matches.
struct Part(String, Vec<String>);

fn word(random: &mut Rng) -> Part {
    let letters: Vec<char> = LETTERS.chars().take(random.usize(6..24)).collect();
    let length = random.choice([1, 2, 3, 3, 4, 6, 19]).unwrap();
    let word: String = (0..length)
        .map(|_| random.choice(&letters).unwrap())
        .collect();
    if random.u8(..4) > 0 {
        return Part(word.clone(), vec![word]);
    }
    let odd = word.replace('s', "ſ").replace('k', "\u{212A}");
    Part(
        format!("(?i:{word})"),
        vec![word.to_ascii_uppercase(), odd, word],
    )
}

fn either(parts: Vec<Part>) -> Part {
    let (patterns, texts): (Vec<_>, Vec<_>) = parts.into_iter().map(|it| (it.0, it.1)).unzip();
    Part(format!("(?:{})", patterns.join("|")), texts.concat())
}

/// It never matches the empty text.
fn sequence(random: &mut Rng, depth: usize) -> Part {
    let mut whole = Part(String::new(), vec![String::new(); 6]);
    let length = random.usize(1..4);
    let sure_word = random.usize(..length);
    for place in 0..length {
        let part = match random.u8(..if place == sure_word { 4 } else { 10 }) {
            0 if depth > 0 => either((0..2).map(|_| sequence(random, depth - 1)).collect()),
            1 if depth > 0 => {
                let count = random.choice([2, 3, 7, 11, 60]).unwrap();
                either((0..count).map(|_| word(random)).collect())
            }
            0..4 => word(random),
            _ => {
                let (pattern, texts) = random.choice(GAPS).unwrap();
                Part(pattern.into(), texts.iter().map(|&it| it.into()).collect())
            }
        };
        whole.0 += &part.0;
        for text in &mut whole.1 {
            *text += random.choice(&part.1).unwrap();
        }
    }
    whole
}

/// Matches, their beginnings and ends, and blanks that put them anywhere in a vector.
fn text(random: &mut Rng, matches: &[String]) -> String {
    let mut text = String::new();
    for _ in 0..random.usize(1..12) {
        let sample = random.choice(matches).unwrap();
        let cut = random.usize(..=sample.chars().count());
        match random.u8(..7) {
            0 | 1 => text += sample,
            2 => text.extend(sample.chars().take(cut)),
            3 => text.extend(sample.chars().skip(cut)),
            4 => text.extend(random.choice(LETTERS.chars().chain(['\n']).collect::<Vec<_>>())),
            _ => text += &" ".repeat(random.usize(..90)),
        }
    }
    text
}

/// `regex` agrees on where a match starts, but prefers the first alternative to the longest.
fn longest_matches(pattern: &Regex, whole: &Regex, text: &str) -> Vec<Range<usize>> {
    let (mut spans, mut at) = (Vec::new(), 0);
    while let Some(found) = pattern.find_at(text, at) {
        let is_end = |&end: &usize| {
            text.get(found.start()..end)
                .is_some_and(|it| whole.is_match(it))
        };
        at = (found.end()..=text.len()).rfind(is_end).unwrap();
        spans.push(found.start()..at);
    }
    spans
}

#[test]
fn matches_are_those_of_the_regex_crate() {
    let random = &mut Rng::with_seed(setting("CAPTURES_SEED", 1));
    let (mut source, mut expected) = (format!("{PRINT}fn main() {{"), Vec::new());
    for _ in 0..setting("CAPTURES_PATTERNS", 30) {
        let Part(pattern, matches) = sequence(random, 1);
        let texts: Vec<String> = (0..24).map(|_| text(random, &matches)).collect();
        writeln!(source, "(|| case!({pattern:?}, {texts:?}))();").unwrap();
        let [anywhere, whole] =
            [&pattern, &format!(r"\A{pattern}\z")].map(|it| Regex::new(it).unwrap());
        for text in texts {
            let spans = longest_matches(&anywhere, &whole, &text);
            expected.push((spans, format!("{pattern} in {text:?}")));
        }
    }
    let output = program::output_of(&(source + "}"));
    assert_eq!(output.lines().count(), expected.len());
    for (line, (spans, case)) in output.lines().zip(&expected) {
        assert_eq!(line, format!("{spans:?}"), "{case}");
    }
    let matches: usize = expected.iter().map(|it| it.0.len()).sum();
    assert!(matches > expected.len(), "only {matches} matches");
}
