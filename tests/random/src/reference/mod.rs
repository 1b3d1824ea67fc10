//! The reference lexer: each rule is tried on its own, at every token.

pub mod alphabet;
mod backtracker;
pub mod graph;
pub mod language;
mod lexer;
mod matcher;
mod steering;
mod ties;
mod unfinished;
mod until;

use fastrand::Rng;

use crate::grammar::{Callback, Grammar, Rule};
use alphabet::Alphabet;
pub use lexer::Expected;
use matcher::{Matcher, Parsed};

/// A grammar that the derive must accept, with what it means.
pub struct Reference {
    /// The draft without its unsound rules, and with priorities that settle its ties.
    pub grammar: Grammar,
    pub(crate) alphabet: Alphabet,
    /// By rule.
    pub(crate) matchers: Vec<Matcher>,
    /// For a struct's `is_match`, the same with laziness ignored.
    greedy: Vec<Matcher>,
}

impl Reference {
    /// `None` if that leaves a mode empty.
    pub fn new(mut grammar: Grammar, rng: &mut Rng) -> Option<Self> {
        // A backtracker cannot tell where an automaton would get stuck, so no text may be an error.
        let backtracks = |rule| Parsed::new(rule).is_some_and(|it| it.needs_backtracking());
        if !grammar.is_struct && grammar.rules.iter().any(backtracks) {
            grammar.rules.push(Rule::any_symbol(&grammar));
        }
        let drafts = std::mem::take(&mut grammar.rules).into_iter();
        let drafts: Vec<_> = drafts
            .filter_map(|rule| Some((Parsed::new(&rule)?, rule)))
            .collect();
        let patterns = drafts.iter().flat_map(|(parsed, _)| parsed.patterns());
        let alphabet = Alphabet::new(patterns, grammar.is_bytes);

        let (mut matchers, mut greedy) = (Vec::new(), Vec::new());
        for (parsed, mut rule) in drafts {
            // A backtracker cannot tell what could still grow into a match.
            rule.unfinished = rule.unfinished.filter(|_| !parsed.needs_backtracking());
            let Some(matcher) = Matcher::new(&rule, &parsed, true, &alphabet) else {
                continue;
            };
            if !ever_matches(&matcher, &alphabet, rng) {
                continue;
            }
            if grammar.is_struct {
                greedy.push(Matcher::new(&rule, &parsed, false, &alphabet)?);
            } else if matcher.language.has_empty_text() {
                continue;
            }
            matchers.push(matcher);
            grammar.rules.push(rule);
        }
        if !grammar.is_struct {
            ties::settle(&mut grammar, &mut matchers, rng);
        }
        has_sound_modes(&grammar).then_some(Self {
            grammar,
            alphabet,
            matchers,
            greedy,
        })
    }

    /// Whether the grammar is none of those that the manual leaves out of its promise of linear time.
    pub(crate) fn is_linear(&self) -> bool {
        let reads_again = |(rule, matcher): (&Rule, &Matcher)| {
            let gives_back =
                rule.when.is_some() || matches!(rule.callback, Some(Callback::Shorten));
            match rule.has_closer() {
                true => gives_back || rule.has_lookahead(),
                false => gives_back && matcher.language.is_infinite(),
            }
        };
        let mut rules = self.grammar.rules.iter().zip(&self.matchers);
        !rules.any(reads_again)
    }

    /// The rules of `mode`, by index.
    pub(crate) fn rules_in(&self, mode: usize) -> impl Iterator<Item = usize> {
        (0..self.matchers.len()).filter(move |&rule| self.generation(rule, mode).is_some())
    }

    fn generation(&self, rule: usize, mode: usize) -> Option<usize> {
        self.grammar.generation(&self.grammar.rules[rule], mode)
    }
}

/// Looks for a text that proves it. A rule that is dropped for want of one does no harm.
fn ever_matches(matcher: &Matcher, alphabet: &Alphabet, rng: &mut Rng) -> bool {
    (0..30).any(|_| {
        let mut classes = Vec::from_iter(rng.bool().then(|| alphabet.any_class(rng)));
        let from = classes.len();
        classes.extend(matcher.sample(alphabet, rng));
        classes.extend(rng.bool().then(|| alphabet.any_class(rng)));
        let attempt = matcher.attempt(&alphabet.read(&alphabet.spell(&classes, rng)), from);
        attempt.end.is_some() && !attempt.is_unclosed
    })
}

fn has_sound_modes(grammar: &Grammar) -> bool {
    let has_rule =
        |mode| (grammar.rules.iter()).any(|rule| grammar.generation(rule, mode).is_some());
    (0..=grammar.more_modes).all(has_rule)
}
