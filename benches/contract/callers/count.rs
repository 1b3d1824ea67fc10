//! The caller of a recognizer.

use super::matcher;

pub fn count(texts: &[String]) -> u64 {
    let is_match = matcher();
    texts.iter().filter(|text| is_match(text)).count() as u64
}
