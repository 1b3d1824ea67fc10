//! The signs of lecture notes, each with the look-alikes that a copy from a PDF gives.

pub const EMPTY_TEXT: &str = "εϵλΛ𝜀𝜖𝛆𝜆ɛ";
pub const EMPTY_SET: &str = "∅ϕφΦ𝜙⌀Ø";
pub const STAR: &str = "*∗⋆★✱＊";
pub const UNION: &str = "+|∪⋃∣＋";
pub const ANY_SYMBOL: &str = "Σ∑𝛴";
pub const CONCATENATION: &str = "·⋅∘•∙◦";

/// Whether `text` is one of `signs`.
pub fn is_one_of(text: &str, signs: &str) -> bool {
    only_char(text).is_some_and(|sign| signs.contains(sign))
}

/// The character of a text that has just one.
pub fn only_char(text: &str) -> Option<char> {
    let mut characters = text.chars();
    characters.next().filter(|_| characters.next().is_none())
}
