//! What a grammar must make of an input.

use std::cmp::Reverse;
use std::fmt::Write;

use super::alphabet::Text;
use super::matcher::{Attempt, Matcher};
use super::steering::{Parser, change_mode};
use super::{Reference, ties};
use crate::grammar::{Callback, Change, Marker, Unfinished};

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
    /// With `Unclosed`, the variant that takes the place of that error.
    unfinished: Option<Unfinished>,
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
        let offset = |at: usize| text.offsets.get(at).copied().unwrap_or(input.len() + 1);
        let (mut expected, mut modes) = (Expected::default(), vec![0]);
        let item = |label: &str, start: usize, end: usize, modes: &[usize]| {
            let ((line, column), depth) = (line_col(input, start), modes.len());
            let mode = modes[depth - 1];
            format!("{label} {start}..{end} {line}:{column} M{mode}/{depth}; ")
        };

        let (mut at, mut horizon, mut room) = (0, 0, 0);
        while at < text.classes.len() {
            let mode = modes[modes.len() - 1];
            let mut found = self.longest(text, at, mode);
            let fallback = Marker::serving(&self.grammar.fallbacks, mode);
            let fallback = fallback.filter(|_| found.rule == Err("NoMatch"));
            if fallback.is_some_and(|it| it.merges) {
                self.merge(&mut found, text, at, mode);
            }
            horizon = horizon.max(offset(found.horizon));
            room = room.max(horizon - offset(at));
            let acted =
                (found.rule).and_then(|rule| self.act(rule, text, at, &mut found.end, &mut modes));
            let label = match (acted, found.unfinished) {
                (_, Some(Unfinished::Variant(variant))) => Some(format!("V{variant}")),
                (Ok(variant), _) => variant.map(|variant| format!("V{variant}")),
                (Err(error), _) => Some(fallback.map_or(error, |it| it.variant).into()),
            };
            if let Some(label) = label {
                expected.text += &item(&label, offset(at), offset(found.end), &modes);
                expected.horizons.push(horizon);
                if let Some(parser) = &mut parser {
                    found.end = parser.steer(text, at..found.end, &mut modes, &mut expected.text);
                }
            }
            at = found.end;
        }
        if let Some(eof) = Marker::serving(&self.grammar.eofs, modes[modes.len() - 1]) {
            expected.text += &item(eof.variant, input.len(), input.len(), &modes);
            expected.horizons.push(input.len() + 1);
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
        let found = self.longest_match(text, at, mode);
        match self.unfinished(text, at, mode) {
            Some((end, unfinished)) if end > found.end || found.rule == Err("NoMatch") => Found {
                rule: Err("Unclosed"),
                unfinished: Some(unfinished),
                end,
                ..found
            },
            _ => found,
        }
    }

    fn longest_match(&self, text: &Text, at: usize, mode: usize) -> Found {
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
                unfinished: None,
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
            unfinished: self.grammar.rules[*rule]
                .unfinished
                .filter(|_| attempt.is_unclosed),
            end,
            horizon,
        }
    }

    /// The variant that `rule` yields from `start`, unless it skips that text. It may move `end`.
    fn act(
        &self,
        rule: usize,
        text: &Text,
        start: usize,
        end: &mut usize,
        modes: &mut Vec<usize>,
    ) -> Result<Option<usize>, &'static str> {
        let rule = &self.grammar.rules[rule];
        if let Some(change) = rule.change {
            change_mode(modes, change)?;
        }
        let bytes = &text.bytes[text.offsets[start]..text.offsets[*end]];
        match rule.callback {
            Some(Callback::RejectOdd) if bytes.len() % 2 == 1 => return Err("Rejected"),
            Some(Callback::SkipOdd) if bytes.len() % 2 == 1 => return Ok(None),
            Some(Callback::Shorten) if bytes[0].is_ascii() => *end = start + 1,
            Some(Callback::NextMode) => {
                let next = (modes[modes.len() - 1] + 1) % (self.grammar.more_modes + 1);
                change_mode(modes, Change::Switch(next))?;
            }
            _ => {}
        }
        Ok(rule.variant)
    }
}

/// A CR before LF takes no column. Among bytes, neither does one that could continue a character.
pub fn line_col(input: &[u8], offset: usize) -> (usize, usize) {
    (0..offset).fold((1, 1), |(line, column), at| match input[at..] {
        [b'\n', ..] => (line + 1, 1),
        [b'\r', b'\n', ..] | [0x80..=0xBF, ..] => (line, column),
        _ => (line, column + 1),
    })
}
