//! Fields and groups that do not fit. Each mistake gives one error, and its uses add none.

use recognizer::Recognizer;

#[derive(Recognizer)]
#[regex("[0-9]+")]
struct NoGroups {
    value: u8,
}

#[derive(Recognizer)]
#[regex("(?<year>[0-9]{4})-(?<mnoth>[0-9]{2})(-(?<day>[0-9]{2}))?")]
struct Date {
    year: u16,
    month: u8,
    day: u8,
}

#[derive(Recognizer)]
enum Token<'s> {
    #[regex("(?<int>[0-9]+)")]
    #[token("zero")]
    Lacking { int: &'s str },
    #[regex("a(?<r>x)|b")]
    Alternative { r: &'s str },
    #[regex("c", |_| true)]
    Callback { text: &'s str },
    #[regex("(?<text>d")]
    #[regex("e")]
    BadPattern { text: &'s str },
    #[fallback]
    Rest { text: &'s str },
    #[eof]
    End { text: &'s str },
}

fn main() {
    let _ = NoGroups::parse("1").map(|parsed| parsed.value);
    let _ = Date::parse("").map(|date| (date.year, date.month, date.day));
    let _ = Token::recognize("");
}
