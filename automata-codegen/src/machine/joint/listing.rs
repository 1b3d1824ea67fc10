//! Lists the patterns that a grammar's rules need, and which of them each entry runs.

use automata_core::Pattern;
use automata_core::lexing::{Laziness, PatternId, Role, Source};

use crate::grammar::Grammar;
use crate::machine::{CloserId, Delimited, EntryId, Filter, GroupFinder};
use crate::patterns::ParsedRule;

/// The input of the joint DFA: its patterns and its entries.
pub struct Listing<'a> {
    /// The patterns, indexed by [`PatternId`].
    pub sources: Vec<Source<'a>>,
    /// For each pattern, the index of its rule and what it does for that rule.
    pub jobs: Vec<(usize, Job)>,
    /// For each entry, the patterns that it runs.
    pub entries: Vec<Vec<PatternId>>,
    /// For each rule, the entries that it needs beside those of its modes.
    pub rule_entries: Vec<RuleEntries>,
    pub filters: Vec<Filter>,
    /// For each closer, the entries of its conditions.
    pub closer_entries: Vec<Vec<EntryId>>,
    filtering: Filtering,
}

/// What a pattern does for its rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Job {
    /// The pattern whose matches are the rule's.
    Main,
    /// The rule's pattern without the lookahead options that `Main` includes. Rules are compared by
    /// this, to find the narrower.
    Bare,
    /// A copy of the pattern whose matches show which text after the token its groups depend on.
    Cases,
    /// A `followed_by`, a `not_followed_by` or a condition on a closer, in an entry of its own.
    Lookahead,
    /// An `and` or `except` that runs beside the rule.
    Filter,
    /// The opener of a nested token, in the entry of its delimiters.
    Open,
    /// The closer of a nested token, in the same entry.
    Close,
}

/// The entries that one rule needs beside those of its modes.
#[derive(Clone, Copy)]
pub struct RuleEntries {
    pub followed_by: Option<EntryId>,
    pub not_followed_by: Option<EntryId>,
    pub delimiters: Option<Delimited>,
    /// A bit for each of the grammar's filters that belongs to this rule.
    pub filters: u8,
    /// Whether the rule's `followed_by` and `not_followed_by` are part of its main pattern, and so
    /// have no entries.
    pub is_inline: bool,
}

/// What becomes of `and` and `except`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Filtering {
    /// The patterns are built into their rule's states, as a product.
    Joined,
    /// The patterns become filters, with entries of their own.
    Beside,
}

impl<'a> Listing<'a> {
    pub fn new(
        grammar: &Grammar,
        rules: &'a [ParsedRule],
        finders: &[Option<GroupFinder>],
        laziness: Laziness,
        filtering: Filtering,
    ) -> Self {
        let mut listing = Self {
            sources: Vec::new(),
            jobs: Vec::new(),
            entries: grammar.modes().map(|_| Vec::new()).collect(),
            rule_entries: Vec::new(),
            filters: Vec::new(),
            filtering,
            closer_entries: Vec::new(),
        };
        for (rule, finder) in rules.iter().zip(finders) {
            let laziness = match laziness == Laziness::Honored && rule.main.is_lazy() {
                true => Laziness::Honored,
                false => Laziness::Ignored,
            };
            listing.rule(grammar, rule, finder.as_ref(), laziness);
        }
        listing
    }

    fn rule(
        &mut self,
        grammar: &Grammar,
        rule: &'a ParsedRule,
        finder: Option<&GroupFinder>,
        laziness: Laziness,
    ) {
        let is_inline = takes_in_lookaheads(rule, laziness);
        let (first, main) = (
            self.sources.len(),
            Source::new(&rule.main, Role::Main(laziness)),
        );
        if is_inline {
            self.filtered(Job::Bare, main.clone(), rule);
            let ahead = rule.lookaheads();
            self.filtered(Job::Main, Source { ahead, ..main }, rule);
        } else if self.filtering == Filtering::Beside {
            self.source(Job::Main, main);
        } else {
            self.filtered(Job::Main, main, rule);
        }
        if let Some(laziness) = finder.and_then(GroupFinder::reads_past_the_end) {
            self.source(Job::Cases, Source::new(&rule.main, Role::Cases(laziness)));
        }
        for mode in grammar
            .modes()
            .filter(|&mode| grammar.has_rule(mode, rule.rule))
        {
            let own = (first..self.sources.len()).map(PatternId::new);
            self.entries[usize::from(mode.0)].extend(own);
        }

        let plain = Role::Main(Laziness::Ignored);
        let [followed_by, not_followed_by] = [&rule.followed_by, &rule.not_followed_by]
            .map(|it| Some(self.lookahead(it.as_ref().filter(|_| !is_inline)?)));
        let nested = rule.close.as_ref().map(|close| {
            let open = self.source(Job::Open, Source::new(&rule.main, plain));
            let close = self.source(Job::Close, Source::new(close, plain));
            Delimited::Nested(self.entry(vec![open, close]))
        });
        let until = rule.rule.options.until.as_ref().map(|_| {
            let conditions = rule.closer_conditions.iter();
            let entries: Vec<_> = conditions.map(|pattern| self.lookahead(pattern)).collect();
            self.closer_entries.push(entries);
            Delimited::Until(CloserId(self.closer_entries.len() - 1))
        });
        let mut filters = 0;
        if self.filtering == Filtering::Beside {
            for pattern in rule.and.chunks(1) {
                filters |= self.filter(pattern, true);
            }
            if !rule.except.is_empty() {
                filters |= self.filter(&rule.except, false);
            }
        }
        self.rule_entries.push(RuleEntries {
            followed_by,
            not_followed_by,
            delimiters: nested.or(until),
            filters,
            is_inline,
        });
    }

    /// Adds an entry that asks whether the text starts with a match of `pattern`.
    fn lookahead(&mut self, pattern: &'a Pattern) -> EntryId {
        let role = match pattern.has_lookaround() {
            true => Role::Lookahead,
            false => Role::Main(Laziness::Ignored),
        };
        let only = self.source(Job::Lookahead, Source::new(pattern, role));
        self.entry(vec![only])
    }

    /// Adds the pattern `main`, followed by the rule's `and` and `except` patterns, which restrict
    /// it.
    fn filtered(&mut self, job: Job, main: Source<'a>, rule: &'a ParsedRule) {
        self.source(job, main);
        for (patterns, role) in [(&rule.and, Role::And), (&rule.except, Role::Except)] {
            for pattern in patterns {
                self.source(job, Source::new(pattern, role));
            }
        }
    }

    /// Adds a filter that matches where one of `patterns` does. Returns its bit for
    /// [`RuleEntries::filters`], or 0 if all eight are taken.
    fn filter(&mut self, patterns: &'a [Pattern], wanted: bool) -> u8 {
        let role = Role::Main(Laziness::Ignored);
        let source = |pattern| self.source(Job::Filter, Source::new(pattern, role));
        let patterns: Vec<_> = patterns.iter().map(source).collect();
        let (entry, index) = (self.entry(patterns), self.filters.len());
        self.filters.push(Filter { entry, wanted });
        1_u8.checked_shl(index as u32).unwrap_or(0)
    }

    fn source(&mut self, job: Job, source: Source<'a>) -> PatternId {
        self.sources.push(source);
        self.jobs.push((self.rule_entries.len(), job));
        PatternId::new(self.jobs.len() - 1)
    }

    fn entry(&mut self, patterns: Vec<PatternId>) -> EntryId {
        self.entries.push(patterns);
        EntryId(self.entries.len() - 1)
    }
}

/// Whether the rule's `followed_by` and `not_followed_by` become lookaheads at the end of its
/// pattern. They usually do, unless a closer comes between.
fn takes_in_lookaheads(rule: &ParsedRule, laziness: Laziness) -> bool {
    let lookaheads = rule.lookaheads();
    // A pattern over bytes can end inside a character, and only a lookahead with its own entry
    // reads that character whole for a Unicode `\b`. A separate entry is possible if the pattern
    // does not depend on the answer: it is not lazy, and has no lookaround.
    let needs_entry = !rule.main.is_utf8()
        && lookaheads
            .iter()
            .any(|(it, _)| it.has_unicode_word_assertion())
        && laziness == Laziness::Ignored
        && !rule.patterns().iter().any(|it| it.has_lookaround());
    !lookaheads.is_empty() && rule.rule.closer().is_none() && !needs_entry
}
