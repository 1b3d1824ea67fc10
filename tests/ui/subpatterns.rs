#![deny(deprecated)]

use recognizer::Recognizer;

#[derive(Recognizer)]
#[recognizer(utf8 = false, subpattern digit = "[0-9]", subpattern digits = "(?&digit)+")]
#[recognizer(subpattern maybe = "a?", subpattern start = "^a", subpattern inner = "[(?&digits)]")]
#[recognizer(subpattern high = b"[\x80-\xFF]", subpattern accent = "[aé]")]
enum Classes {
    #[regex("[^(?&maybe)]")]
    Empty,
    #[regex("[(?&start)]")]
    Assertion,
    #[regex("[+-(?&digit)]")]
    Range,
    #[regex("[(?&high)]")]
    Bytes,
    #[regex(b"[(?&accent)]")]
    Characters,
    #[regex("(?&inner)")]
    AlreadyReported,
}

#[derive(Recognizer)]
#[recognizer(subpattern end = "end if", subpattern tag = "a#b", subpattern own = "(?x) c d")]
#[recognizer(subpattern outer = "(?&end)", subpattern verbose = "(?x) (?&tag)")]
#[regex("(?x) (?&outer) (?&end) (?&own) (?&verbose)")]
struct Verbose;

fn main() {}
