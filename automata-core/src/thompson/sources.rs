//! Lays several patterns side by side in one NFA.

use std::collections::HashMap;
use std::sync::Arc;

use regex_syntax::hir::LookSet;

use super::Builder;
use crate::ids::PatternId;
use crate::look::Neighbor;
use crate::nfa::{Fragment, Guard};
use crate::{Alphabet, Error, Limit, Limits, Nfa, Pattern, SymbolSet, Unit};

/// Whether a pattern's order of preference limits its matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Laziness {
    /// The pattern matches its whole language: `a+?` matches "aa".
    Ignored,
    /// The pattern matches a text only if an anchored search would take all of the text: `a+?`
    /// matches only "a".
    Honored,
}

/// What a pattern's matches are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// An ordinary pattern, whose matches label the states of the DFA.
    Main(Laziness),
    /// A filter: the main pattern before this one matches only the texts that this matches too.
    And,
    /// A filter: the main pattern before this one matches only the texts that this does not.
    Except,
    /// The only pattern of its [`Entry`](crate::determinize::Entry), which asks just whether the
    /// text starts with a match. No label reached from that entry has a condition.
    Lookahead,
    /// Like `Main`, but a label lists separately each way of matching that the following text can
    /// make the preferred one. This is for a pattern whose groups depend on text after the match.
    Cases(Laziness),
}

/// A pattern to compile.
#[derive(Clone)]
pub struct Source<'a> {
    /// The pattern.
    pub pattern: &'a Pattern,
    /// What the pattern's matches are for.
    pub role: Role,
    /// Lookaheads to add at the end of the pattern, each with whether it must match.
    pub ahead: Vec<(&'a Pattern, bool)>,
}

impl<'a> Source<'a> {
    /// A source with no lookahead added.
    pub fn new(pattern: &'a Pattern, role: Role) -> Self {
        let ahead = Vec::new();
        Self {
            pattern,
            role,
            ahead,
        }
    }

    fn looks(&self) -> LookSet {
        let mut looks = self.pattern.looks();
        for (pattern, _) in &self.ahead {
            looks = looks.union(pattern.looks());
        }
        looks
    }

    /// The parser refuses this within one pattern, so it takes a lookahead in `ahead`.
    fn has_unmarked_words(&self) -> bool {
        self.looks().contains_word_unicode() && !self.ahead.is_empty() && !self.pattern.is_utf8()
    }

    fn has_lookaround(&self) -> bool {
        self.pattern.has_lookaround() || !self.ahead.is_empty() || self.role == Role::Lookahead
    }
}

/// Calls [`compile_sources`] with every pattern as a [`Role::Main`].
///
/// # Errors
/// If the NFA exceeds [`Limit::NfaStates`].
pub fn compile(
    patterns: &[(&Pattern, Laziness)],
    unit: Unit,
    limits: &Limits,
) -> Result<Nfa, Error> {
    let mut sources = Vec::new();
    for &(pattern, laziness) in patterns {
        sources.push(Source::new(pattern, Role::Main(laziness)));
    }
    compile_sources(&sources, unit, limits)
}

/// Compiles `sources`, all parsed for `unit`, side by side over one alphabet.
///
/// # Errors
/// If the NFA exceeds [`Limit::NfaStates`].
pub fn compile_sources(sources: &[Source], unit: Unit, limits: &Limits) -> Result<Nfa, Error> {
    compile_over(sources, unit, &unit.all(), &[], limits)
}

/// Like [`compile_sources`], but the automaton reads only the symbols of `universe`, and has marks
/// around the groups of the first pattern whose indices are `marked`.
pub(crate) fn compile_over(
    sources: &[Source],
    unit: Unit,
    universe: &SymbolSet,
    marked: &[u32],
    limits: &Limits,
) -> Result<Nfa, Error> {
    let mut builder = Builder {
        unit,
        limits,
        marked: &[],
        looks: LookSet::empty(),
        pattern: PatternId(0),
        states: Vec::new(),
        sets: Vec::new(),
        set_ids: HashMap::new(),
        class_ids: HashMap::new(),
        tasks: Vec::new(),
        lookarounds: Vec::new(),
        behinds: Vec::new(),
        alternations: Vec::new(),
    };
    let (mut fragments, mut looks) = (Vec::new(), LookSet::empty());
    for (index, source) in sources.iter().enumerate() {
        (builder.pattern, builder.looks) = (PatternId::new(index), source.looks());
        looks = looks.union(builder.looks);
        let fragment = builder.fragment(source, if index == 0 { marked } else { &[] });
        fragments.push(fragment.map_err(|error| with_size(error, sources, limits))?);
    }
    let has_lookaround = fragments.iter().any(|fragment| fragment.has_lookaround);
    let mut word_character = None;
    if unit == Unit::Byte && looks.contains_word_unicode() {
        builder.sets.push(SymbolSet::from_ranges([(0x80, 0xFF)]));
        if has_lookaround {
            word_character = Some(builder.one_of(Neighbor::UnicodeWord.characters(), true)?.0);
        }
    }
    for (neighbor, _) in Neighbor::groups(looks) {
        if unit == Unit::Char || neighbor != Neighbor::UnicodeWord {
            builder.sets.push(neighbor.characters());
        }
    }
    if !Alphabet::can_partition(&builder.sets, limits.get(Limit::DfaSteps)) {
        return Err(limits.passed(Limit::DfaSteps, builder.largest_pattern()));
    }
    let (alphabet, sets) = Alphabet::partition(unit, universe, &builder.sets);
    Ok(Nfa {
        alphabet: Arc::new(alphabet),
        states: builder.states,
        patterns: fragments,
        sets,
        looks,
        has_lookaround,
        behinds: builder.behinds,
        word_character,
        has_unmarked_words: sources.iter().any(Source::has_unmarked_words),
        alternations: builder.alternations,
    })
}

/// Makes a limit's `error` suggest a value that fits the estimated size of `sources`.
fn with_size(error: Error, sources: &[Source], limits: &Limits) -> Error {
    let Error::Limit {
        limit,
        value,
        pattern,
        ..
    } = error
    else {
        return error;
    };
    let mut needed = 0_usize;
    for source in sources {
        needed = needed.saturating_add(source.pattern.atoms_written_out());
    }
    limits.passed_by(limit, pattern.map(PatternId::new), value, needed)
}

impl<'a> Builder<'a> {
    fn fragment(&mut self, source: &Source<'a>, marked: &'a [u32]) -> Result<Fragment, Error> {
        let (start, mut end) = self.ends()?;
        for &(pattern, wanted) in &source.ahead {
            let ((first, last), before) = (self.ends()?, self.state()?);
            let looks = std::mem::replace(&mut self.looks, pattern.looks());
            self.pattern_between(pattern, first, last)?;
            self.looks = looks;
            self.edge(before, Guard::Ahead(first, wanted), end);
            end = before;
        }
        self.marked = marked;
        self.pattern_between(source.pattern, start, end)?;
        self.marked = &[];
        Ok(Fragment {
            start,
            role: source.role,
            has_lookaround: source.has_lookaround(),
        })
    }
}
