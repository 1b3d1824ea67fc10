//! What a grammar must make of an input.

use std::cmp::Reverse;
use std::fmt::Write;

use super::alphabet::Text;
use super::matcher::{Attempt, Matcher};
use super::steering::{Parser, change_mode};
use super::{Reference, ties};
use crate::grammar::{Callback, Marker};

/// The right answer for one input.
#[derive(Default)]
pub struct Expected {
    /// The items, or a struct's two results, as `random-driver` prints them.
    pub text: String,
    /// For each item, how many bytes make it certain. More than the input has means its end does.
    pub horizons: Vec<usize>,
    /// The most bytes that deciding one token takes.
    pub room: usize,
    /// The mode at the end.
    pub mode: usize,
    /// What a parser does after each of the first items, as `random-driver` reads it.
    pub moves: Vec<usize>,
}

/// The longest match at some place. All places count symbols.
struct Found {
    /// The rule, or why there is none.
    rule: Result<usize, &'static str>,
    end: usize,
    horizon: usize,
}

impl Reference {
    /// `input` must be UTF-8, unless the grammar reads bytes.
    pub fn expect(&self, input: &[u8]) -> Expected {
        let text = self.alphabet.read(input);
        if !self.grammar.is_struct {
            return self.tokens(&text, None);
        }
        let longest = |matchers: &[Matcher], from| {
            let attempts = matchers.iter().map(|matcher| matcher.attempt(&text, from));
            attempts.filter_map(|attempt| attempt.end).max()
        };
        let is_match = longest(&self.greedy, 0) == Some(text.classes.len());
        let prefix = longest(&self.matchers, 0).map(|end| text.offsets[end]);
        let (mut answers, mut at) = (format!("{is_match} {prefix:?}"), 0);
        while self.grammar.finds && at < text.classes.len() {
            let end = longest(&self.matchers, at).filter(|&end| end > at);
            if let Some(end) = end {
                write!(answers, " {:?}", text.offsets[at]..text.offsets[end]).unwrap();
            }
            at = end.unwrap_or(at + 1);
        }
        Expected {
            text: answers,
            ..Expected::default()
        }
    }

    /// Like [`expect`](Self::expect), under a parser that steers at random. `None` for a struct.
    pub fn expect_steered(&self, input: &[u8], seed: u64) -> Option<Expected> {
        let parser = Parser::new(self.grammar.more_modes, seed);
        (!self.grammar.is_struct).then(|| self.tokens(&self.alphabet.read(input), Some(parser)))
    }

    fn tokens(&self, text: &Text, mut parser: Option<Parser>) -> Expected {
        let input = &text.bytes;
        let serves =
            |marker: &Option<Marker>, mode| marker.as_ref().is_some_and(|it| it.serves(mode));
        let offset = |at: usize| text.offsets.get(at).copied().unwrap_or(input.len() + 1);
        let (mut expected, mut modes) = (Expected::default(), vec![0]);
        let mut emit = |label: &str, start: usize, end: usize, modes: &[usize], horizon: usize| {
            let ((line, column), depth) = (line_col(input, start), modes.len());
            let mode = modes[depth - 1];
            write!(
                expected.text,
                "{label} {start}..{end} {line}:{column} M{mode}/{depth}; "
            )
            .unwrap();
            expected.horizons.push(horizon);
        };

        let (mut at, mut horizon, mut room) = (0, 0, 0);
        while at < text.classes.len() {
            let mode = modes[modes.len() - 1];
            let (mut found, has_fallback) = (
                self.longest(text, at, mode),
                serves(&self.grammar.fallback, mode),
            );
            if found.rule == Err("NoMatch") && has_fallback && self.grammar.merges {
                self.merge(&mut found, text, at, mode);
            }
            let (start, end) = (offset(at), offset(found.end));
            horizon = horizon.max(offset(found.horizon));
            room = room.max(horizon - start);
            let label = match found
                .rule
                .and_then(|rule| self.act(rule, end - start, &mut modes))
            {
                Ok(variant) => variant.map(|variant| format!("V{variant}")),
                Err("NoMatch") if has_fallback => Some("Fallback".into()),
                Err(error) => Some(error.into()),
            };
            if let Some(label) = label {
                emit(&label, start, end, &modes, horizon);
                if let Some(parser) = &mut parser {
                    found.end = parser.steer(text, at..found.end, &mut modes);
                }
            }
            at = found.end;
        }
        if serves(&self.grammar.eof, modes[modes.len() - 1]) {
            emit("Eof", input.len(), input.len(), &modes, input.len() + 1);
        }
        Expected {
            room,
            moves: parser.map(|parser| parser.moves).unwrap_or_default(),
            mode: modes[modes.len() - 1],
            ..expected
        }
    }

    /// Makes the error at `at` end where a rule next matches.
    fn merge(&self, error: &mut Found, text: &Text, at: usize, mode: usize) {
        for end in at + 1..text.classes.len() {
            let next = self.longest(text, end, mode);
            (error.end, error.horizon) = (end, error.horizon.max(next.horizon));
            if next.rule != Err("NoMatch") {
                return;
            }
        }
        (error.end, error.horizon) = (text.classes.len(), text.classes.len() + 1);
    }

    fn longest(&self, text: &Text, at: usize, mode: usize) -> Found {
        let (mut stuck, mut horizon) = (at + 1, at + 1);
        let mut matches = Vec::new();
        for rule in self.rules_in(mode) {
            let attempt = self.matchers[rule].attempt(text, at);
            (stuck, horizon) = (stuck.max(attempt.stuck), horizon.max(attempt.horizon));
            if attempt.end.is_some() {
                matches.push((rule, attempt));
            }
        }
        let strength = |(rule, attempt): &(usize, Attempt)| {
            let nearness = Reverse(self.generation(*rule, mode));
            (attempt.end, self.matchers[*rule].priority, nearness)
        };
        let Some(best @ (Some(end), ..)) = matches.iter().map(strength).max() else {
            return Found {
                rule: Err("NoMatch"),
                end: stuck,
                horizon,
            };
        };
        matches.retain(|found| strength(found) == best);

        let side = |rule: usize| (&self.grammar.rules[rule], &self.matchers[rule].language);
        let beats_all = |(rule, _): &&(usize, Attempt)| {
            matches
                .iter()
                .all(|(rival, _)| rival == rule || ties::is_narrower(side(*rule), side(*rival)))
        };
        let (rule, attempt) = matches.iter().find(beats_all).expect("ties are settled");
        Found {
            rule: if attempt.is_unclosed {
                Err("Unclosed")
            } else {
                Ok(*rule)
            },
            end,
            horizon,
        }
    }

    /// The variant that `rule` yields for `length` bytes, unless it skips them.
    fn act(
        &self,
        rule: usize,
        length: usize,
        modes: &mut Vec<usize>,
    ) -> Result<Option<usize>, &'static str> {
        let rule = &self.grammar.rules[rule];
        if let Some(change) = rule.change {
            change_mode(modes, change)?;
        }
        match rule.callback.filter(|_| length % 2 == 1) {
            Some(Callback::RejectOdd) => Err("Rejected"),
            Some(Callback::SkipOdd) => Ok(None),
            None => Ok(rule.variant),
        }
    }
}

/// A CR before LF takes no column. Among bytes, neither does one that could continue a character.
fn line_col(input: &[u8], offset: usize) -> (usize, usize) {
    (0..offset).fold((1, 1), |(line, column), at| match input[at..] {
        [b'\n', ..] => (line + 1, 1),
        [b'\r', b'\n', ..] | [0x80..=0xBF, ..] => (line, column),
        _ => (line, column + 1),
    })
}
