//! What a grammar must make of an input.

use std::fmt::Write;

use super::alphabet::Text;
use super::matcher::{Attempt, Matcher};
use super::{Reference, ties};
use crate::grammar::{Callback, Change, MODE_DEPTH};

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
            return self.tokens(input, &text);
        }
        let longest = |matchers: &[Matcher]| {
            let ends = matchers
                .iter()
                .filter_map(|matcher| matcher.attempt(&text, 0).end);
            ends.max().map(|end| text.offsets[end])
        };
        let is_match = longest(&self.greedy) == Some(input.len());
        Expected {
            text: format!("{is_match} {:?}", longest(&self.matchers)),
            ..Expected::default()
        }
    }

    fn tokens(&self, input: &[u8], text: &Text) -> Expected {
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
            let found = self.longest(text, at, modes[modes.len() - 1]);
            let (start, end) = (offset(at), offset(found.end));
            horizon = horizon.max(offset(found.horizon));
            room = room.max(horizon - start);
            let label = match found
                .rule
                .and_then(|rule| self.act(rule, end - start, &mut modes))
            {
                Ok(variant) => variant.map(|variant| format!("V{variant}")),
                Err("NoMatch") if self.grammar.has_fallback => Some("Fallback".into()),
                Err(error) => Some(error.into()),
            };
            if let Some(label) = label {
                emit(&label, start, end, &modes, horizon);
            }
            at = found.end;
        }
        if self.grammar.has_eof {
            emit("Eof", input.len(), input.len(), &modes, input.len() + 1);
        }
        Expected {
            room,
            mode: modes[modes.len() - 1],
            ..expected
        }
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
        let strength =
            |(rule, attempt): &(usize, Attempt)| (attempt.end, self.matchers[*rule].priority);
        let Some(best @ (Some(end), _)) = matches.iter().map(strength).max() else {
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
        let (rule, depth) = (&self.grammar.rules[rule], modes.len());
        match rule.change {
            Some(Change::Push(_)) if depth == MODE_DEPTH => return Err("ModeOverflow"),
            Some(Change::Pop) if depth == 1 => return Err("ModeUnderflow"),
            Some(Change::Push(mode)) => modes.push(mode),
            Some(Change::Switch(mode)) => modes[depth - 1] = mode,
            Some(Change::Pop) => modes.truncate(depth - 1),
            None => {}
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
