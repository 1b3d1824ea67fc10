//! What one rule matches.

use fastrand::Rng;
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Hir, HirKind};

use super::alphabet::{Alphabet, Text};
use super::backtracker::{Backtracker, Search, Tree};
use super::language::Language;
use super::lexer::line_col;
use super::until::Closer;
use crate::grammar::{Form, Rule, When};

/// The patterns of a rule.
pub struct Parsed {
    main: Tree,
    /// `and`, `except`, `followed_by`, `not_followed_by` and the literal text of a closer.
    others: [Option<Tree>; 5],
    closer_conditions: [Option<Tree>; 3],
}

impl Parsed {
    pub fn new(rule: &Rule) -> Option<Self> {
        let parse = |pattern: &str, unicode| {
            let mut parser = ParserBuilder::new();
            parser
                .utf8(false)
                .unicode(unicode)
                .case_insensitive(rule.ignore_case);
            Tree::new(pattern, &|pattern| parser.build().parse(pattern).ok())
        };
        let text = String::from_utf8_lossy(&rule.text);
        let main = match (&rule.form, rule.is_byte_string) {
            (Form::Regex, _) => text.into_owned(),
            (_, false) => regex_syntax::escape(&text),
            (_, true) => rule
                .text
                .iter()
                .map(|byte| format!(r"\x{byte:02X}"))
                .collect(),
        };
        let close = match &rule.form {
            Form::Nested(close) => Some(regex_syntax::escape(close)),
            _ => (rule.until.as_ref()).map(|it| regex_syntax::escape(&it.text.replace("{g}", ""))),
        };
        let others = [
            &rule.and,
            &rule.except,
            &rule.followed_by,
            &rule.not_followed_by,
            &close,
        ];
        Some(Self {
            main: parse(&main, !rule.is_byte_string)?,
            others: others
                .map(|text| Some(parse(text.as_ref()?, true).expect("options are valid"))),
            closer_conditions: std::array::from_fn(|at| {
                parse(rule.until.as_ref()?.conditions[at].as_ref()?, true)
            }),
        })
    }

    fn trees(&self) -> impl Iterator<Item = &Tree> {
        let options = self.others.iter().chain(&self.closer_conditions);
        options.flatten().chain([&self.main])
    }

    pub fn patterns(&self) -> impl Iterator<Item = &Hir> {
        self.trees().flat_map(Tree::hirs)
    }

    /// Whether what it matches depends on more of the text after it than a [`Language`] can tell.
    pub fn needs_backtracking(&self) -> bool {
        let has_lookahead = self.others[2..4].iter().any(Option::is_some);
        self.trees().any(Tree::has_lookaround) || (has_lookahead && is_lazy(&self.main.hir))
    }
}

pub struct Matcher {
    /// With `and` and `except` applied. For a nested token, the opener. If it backtracks, this holds
    /// other texts too.
    pub language: Language,
    pub priority: u64,
    /// Each with whether it must match.
    lookaheads: Vec<(Language, bool)>,
    close: Option<Language>,
    until: Option<Closer>,
    when: Option<When>,
    pub backtracking: Option<Backtracking>,
}

/// The patterns of a rule that [needs it](Parsed::needs_backtracking).
pub struct Backtracking {
    main: Backtracker,
    first_wins: bool,
    /// `and`, `except`, `followed_by` and `not_followed_by`.
    others: [Option<Backtracker>; 4],
}

impl Backtracking {
    fn lookaheads_hold(&self, search: &mut Search, at: usize) -> bool {
        let holds = |(lookahead, opener): (&Option<Backtracker>, _)| {
            (lookahead.as_ref()).is_none_or(|it| it.holds(opener, search, at))
        };
        self.others[2..].iter().zip(["(?=", "(?!"]).all(holds)
    }

    fn ends(&self, search: &mut Search, from: usize) -> Vec<usize> {
        let mut ends = Vec::new();
        self.main.any(search, from, &mut |search, end| {
            let holds = self.lookaheads_hold(search, end);
            ends.extend(holds.then_some(end));
            holds && self.first_wins
        });
        ends.retain(|&end| {
            let mut matches = |it: &Backtracker| it.matches_exactly(search, from, end);
            let [and, except, ..] = self.others.each_ref().map(Option::as_ref);
            and.is_none_or(&mut matches) && !except.is_some_and(matches)
        });
        ends
    }
}

/// What a rule makes of a text from some place. The fields are as in a `Reading`.
pub struct Attempt {
    pub end: Option<usize>,
    pub is_unclosed: bool,
    pub stuck: usize,
    pub horizon: usize,
}

impl Matcher {
    pub fn new(
        rule: &Rule,
        parsed: &Parsed,
        honors_laziness: bool,
        alphabet: &Alphabet,
    ) -> Option<Self> {
        let first_wins = honors_laziness && is_lazy(&parsed.main.hir);
        let backtracking = parsed.needs_backtracking().then(|| Backtracking {
            main: Backtracker::new(&parsed.main),
            first_wins,
            others: std::array::from_fn(|at| parsed.others[at].as_ref().map(Backtracker::new)),
        });
        let is_exact = backtracking.is_none();
        // Backtracking finds one end of a lazy rule, and not those that a `when` falls back to.
        if (rule.until.is_some() || (first_wins && rule.when.is_some())) && !is_exact {
            return None;
        }
        let mut language =
            Language::of_pattern(&parsed.main.hir, first_wins && is_exact, alphabet)?;
        let compile = |tree: &Option<Tree>| match tree {
            Some(tree) => Language::of_pattern(&tree.hir, false, alphabet).map(Some),
            None => Some(None),
        };
        let [and, except, followed_by, not_followed_by, close] =
            parsed.others.each_ref().map(compile);
        for (filter, keeps_common) in [(and?, true), (except?.filter(|_| is_exact), false)] {
            if let Some(filter) = filter {
                language = language.filtered(&filter, keeps_common)?;
            }
        }
        let lookaheads = [
            followed_by?.zip(Some(true)),
            not_followed_by?.zip(Some(false)),
        ];
        let default_priority = match rule.form {
            Form::Regex => score(&parsed.main.hir),
            _ => 2 * rule.text.len() as u64,
        };
        Some(Self {
            language,
            priority: rule.priority.unwrap_or(default_priority),
            lookaheads: lookaheads.into_iter().flatten().collect(),
            close: close?.filter(|_| rule.is_nested()),
            until: rule.until.clone().map(|until| Closer {
                until,
                ignores_case: rule.ignore_case,
                conditions: (parsed.closer_conditions.each_ref())
                    .map(|it| compile(it).expect("conditions are small")),
            }),
            when: rule.when,
            backtracking,
        })
    }

    /// The longest match at `from` whose conditions hold.
    pub fn attempt(&self, text: &Text, from: usize) -> Attempt {
        let reading = self.language.read(text, from, false);
        let (stuck, mut horizon, mut ends) = (reading.stuck, reading.horizon, reading.ends);
        let allows = |&end: &usize| self.allows(&text.bytes, text.offsets[from], text.offsets[end]);
        let closed = match (&self.close, &self.until, &ends[..]) {
            (Some(close), _, &[opened, ..]) => {
                Some(self.balance(close, text, opened, &mut horizon))
            }
            (_, Some(closer), &[.., opened]) => Some(closer.find(text, from, opened, &mut horizon)),
            _ => None,
        };
        if let Some(closed) = closed {
            let Some(end) = closed else {
                let end = text.classes.len();
                return Attempt {
                    end: Some(end).filter(allows),
                    is_unclosed: true,
                    stuck,
                    horizon: end + 1,
                };
            };
            horizon = horizon.max(end);
            ends = vec![end];
        }
        if let Some(backtracking) = &self.backtracking {
            let (bytes, offsets) = (&text.bytes, &text.offsets);
            let search = &mut Search { bytes, horizon: 0 };
            let ends = match self.close {
                Some(_) => (ends.iter().map(|&end| offsets[end]))
                    .filter(|&end| backtracking.lookaheads_hold(search, end))
                    .collect(),
                None => backtracking.ends(search, offsets[from]),
            };
            let symbols = |offset| offsets.partition_point(|&start| start < offset);
            return Attempt {
                end: ends.into_iter().map(symbols).filter(allows).max(),
                is_unclosed: false,
                stuck,
                horizon: horizon.max(text.whole_character(symbols(search.horizon))),
            };
        }
        ends.retain(|&end| {
            self.lookaheads.iter().all(|(language, must_match)| {
                let reading = language.read(text, end, true);
                horizon = horizon.max(reading.horizon);
                reading.ends.is_empty() != *must_match
            })
        });
        Attempt {
            end: ends.into_iter().rfind(allows),
            is_unclosed: false,
            stuck,
            horizon,
        }
    }

    pub fn allows(&self, input: &[u8], start: usize, end: usize) -> bool {
        self.when.is_none_or(|when| match when {
            When::EvenLength => (end - start) % 2 == 0,
            When::EvenStart => start % 2 == 0,
            When::Short => end - start <= 3,
            When::EvenPlace => {
                let (line, column) = line_col(input, start);
                (line + column) % 2 == 0
            }
        })
    }

    /// Where the token that was opened just before `at` is closed.
    fn balance(
        &self,
        close: &Language,
        text: &Text,
        mut at: usize,
        horizon: &mut usize,
    ) -> Option<usize> {
        let mut depth = 1;
        while depth > 0 {
            text.classes.get(at)?;
            let [opener, closer] =
                [&self.language, close].map(|language| language.read(text, at, false));
            *horizon = opener.horizon.max(closer.horizon).max(*horizon);
            (at, depth) = match (opener.ends.first(), closer.ends.first()) {
                (Some(&end), closes) if closes < Some(&end) => (end, depth + 1),
                (_, Some(&end)) => (end, depth - 1),
                _ => (at + 1, depth),
            };
        }
        Some(at)
    }

    /// The classes of a text that is likely to start with a match.
    pub fn sample(&self, alphabet: &Alphabet, rng: &mut Rng) -> Vec<usize> {
        let wander = [0, 2, 4, 8, 20][rng.usize(..5)];
        let mut classes = self.language.sample(wander, rng);
        if let Some(close) = &self.close {
            let mut depth = 1;
            while depth > 0 {
                let (piece, change) = match rng.usize(..7) {
                    0 => (self.language.sample(0, rng), 1),
                    1 | 2 => (close.sample(0, rng), -1),
                    3 => (close.sample(0, rng)[..1].to_vec(), 0),
                    4 => (vec![alphabet.any_class(rng); wander], 0),
                    _ => (vec![alphabet.any_class(rng)], 0),
                };
                classes.extend(piece);
                depth += change;
            }
        }
        if let Some(closer) = &self.until {
            classes.extend(closer.sample(&classes, alphabet, rng));
        }
        for (language, must_match) in &self.lookaheads {
            if *must_match || rng.usize(..3) == 0 {
                classes.extend(language.sample(wander / 2, rng));
            }
        }
        classes
    }
}

fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
        || hir.kind().subs().iter().any(is_lazy)
}

/// A regex's default priority.
fn score(hir: &Hir) -> u64 {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(bytes) => {
            2 * std::str::from_utf8(&bytes.0).map_or(bytes.0.len(), |text| text.chars().count())
                as u64
        }
        HirKind::Class(_) => 2,
        HirKind::Capture(group) => score(&group.sub),
        HirKind::Repetition(repetition) => u64::from(repetition.min) * score(&repetition.sub),
        HirKind::Concat(parts) => parts.iter().map(score).sum(),
        HirKind::Alternation(parts) => parts.iter().map(score).min().unwrap_or(0),
    }
}
