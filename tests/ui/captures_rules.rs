//! Rules whose groups are not clear, or cost too much.

use recognizer::Recognizer;

#[derive(Recognizer)]
#[regex("(?<key>[a-z]+)=.*")]
#[regex(".*=(?<key>[a-z]+)")]
struct Overlap<'s> {
    key: &'s str,
}

#[derive(Recognizer)]
#[recognizer(limits(capture_marks = 16))]
#[regex("(?<a>.{1,9})(?<b>.{1,9})")]
struct Marks<'s> {
    a: &'s str,
    b: &'s str,
}

#[derive(Recognizer)]
#[recognizer(limits(dfa_states = 100))]
#[regex("(?<a>[ab]*)a(?<b>[ab]{1,20})")]
struct States<'s> {
    a: &'s str,
    b: &'s str,
}

fn main() {}
