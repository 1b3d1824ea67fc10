//! The groups that the `regex` crate gives for a token with text around it.

use std::collections::HashMap;
use std::ops::Range;

use regex::bytes::{Regex, RegexBuilder};

use super::patterns::{Case, Input, Reads};

/// Each group's place in the input, if it took part.
pub type Groups = Vec<Option<Range<usize>>>;

pub struct Oracle {
    pattern: String,
    groups: usize,
    is_unicode: bool,
    ignore_case: bool,
    /// By how many characters stand before and after the token: 0 or 1.
    regexes: HashMap<(usize, usize), Regex>,
}

impl Oracle {
    pub fn new(case: &Case) -> Self {
        Self {
            pattern: case.pattern.clone(),
            groups: case.groups,
            is_unicode: case.reads != Reads::Bytes,
            ignore_case: case.ignore_case,
            regexes: HashMap::new(),
        }
    }

    /// `None` if the pattern does not match exactly `span`.
    pub fn groups(&mut self, input: &[u8], span: Range<usize>) -> Option<Groups> {
        let is_boundary =
            |&at: &usize| !self.is_unicode || input.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
        let start = (0..span.start).rev().find(is_boundary).unwrap_or(0);
        let end = (span.end + 1..=input.len())
            .find(is_boundary)
            .unwrap_or(span.end);
        let sides = (usize::from(start < span.start), usize::from(span.end < end));
        if !self.regexes.contains_key(&sides) {
            let [before, after] = [sides.0, sides.1].map(|count| "(?s:.)".repeat(count));
            let regex = self.compile(&format!(r"\A{before}(?:{}){after}\z", self.pattern));
            self.regexes.insert(sides, regex);
        }
        let found = self.regexes[&sides].captures(&input[start..end])?;
        let group = |index| found.name(&format!("g{index}"));
        let place = |group: regex::bytes::Match| start + group.start()..start + group.end();
        Some(
            (0..self.groups)
                .map(|index| group(index).map(place))
                .collect(),
        )
    }

    /// Whether an anchored search of some input takes at least one byte.
    pub fn finds_a_token(&self, inputs: &[Input]) -> bool {
        let regex = self.compile(&format!(r"\A(?:{})", self.pattern));
        (inputs.iter()).any(|input| regex.find(input).is_some_and(|found| !found.is_empty()))
    }

    fn compile(&self, pattern: &str) -> Regex {
        RegexBuilder::new(pattern)
            .unicode(self.is_unicode)
            .case_insensitive(self.ignore_case)
            .build()
            .unwrap()
    }
}
