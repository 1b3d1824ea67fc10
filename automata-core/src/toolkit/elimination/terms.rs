//! Patterns as shared nodes, called terms. Equal terms have one id, so copies cost nothing.

use std::collections::HashMap;

use crate::SymbolSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct TermId(usize);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Term {
    Set(SymbolSet),
    /// No parts, for the empty text, or at least two that are not sequences.
    Sequence(Vec<TermId>),
    /// At least two branches, none of them the empty text.
    Choice(Vec<TermId>),
    Repeat(TermId, Count),
}

/// How many times a term repeats; `max` is [`UNBOUNDED`] for any number.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Count {
    pub min: usize,
    pub max: usize,
}

pub(super) const UNBOUNDED: usize = usize::MAX;

impl Count {
    pub const ONCE: Self = Self::new(1, 1);
    pub const OPTIONAL: Self = Self::new(0, 1);
    pub const ANY: Self = Self::new(0, UNBOUNDED);

    pub const fn new(min: usize, max: usize) -> Self {
        Self { min, max }
    }

    pub fn plus(self, other: Self) -> Self {
        Self::new(self.min + other.min, self.max.saturating_add(other.max))
    }

    /// The union of two ranges of counts, if it has no gap.
    pub fn or(self, other: Self) -> Option<Self> {
        let touch = self.min.max(other.min) <= self.max.min(other.max).saturating_add(1);
        touch.then(|| Self::new(self.min.min(other.min), self.max.max(other.max)))
    }

    /// The count of a nested repetition, if its range has no gap: `(a{2,3}){1,2}` is `a{2,6}`, but
    /// `(a{2}){1,2}` skips 3. The first gap is the widest, so only it is checked.
    pub fn times(self, outer: Self) -> Option<Self> {
        let first_end = self.max.saturating_mul(outer.min).saturating_add(1);
        let touch = outer.min == outer.max || self.min * (outer.min + 1) <= first_end;
        touch.then(|| Self::new(self.min * outer.min, self.max.saturating_mul(outer.max)))
    }
}

pub(super) struct Terms {
    /// Each term, with its size.
    terms: Vec<(Term, usize)>,
    ids: HashMap<Term, TermId>,
    work: usize,
}

impl Terms {
    /// The empty text.
    pub const EMPTY: TermId = TermId(0);

    pub fn new() -> Self {
        let (terms, ids, work) = Default::default();
        let mut terms = Self { terms, ids, work };
        terms.intern(Term::Sequence(Vec::new()));
        terms
    }

    pub fn get(&self, id: TermId) -> &Term {
        &self.terms[id.0].0
    }

    /// How many sets and operators the term has when it is written out.
    pub fn size(&self, id: TermId) -> usize {
        self.terms[id.0].1
    }

    /// How many parts have been handled since the last call, to be charged as steps.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    pub fn set(&mut self, set: SymbolSet) -> TermId {
        self.intern(Term::Set(set))
    }

    /// The parts of a sequence. Any other term is its own only part.
    pub fn parts(&self, id: TermId) -> Vec<TermId> {
        match self.get(id) {
            Term::Sequence(parts) => parts.clone(),
            _ => vec![id],
        }
    }

    /// The body and the count of a repetition. Any other term is itself, once.
    pub fn counted(&self, id: TermId) -> (TermId, Count) {
        match *self.get(id) {
            Term::Repeat(body, count) => (body, count),
            _ => (id, Count::ONCE),
        }
    }

    pub fn intern(&mut self, term: Term) -> TermId {
        let total = |ids: &[TermId], own| {
            let sizes = ids.iter().map(|&id| self.size(id));
            sizes.fold(own, usize::saturating_add)
        };
        let (size, work) = match &term {
            Term::Set(_) => (1, 1),
            Term::Sequence(ids) | Term::Choice(ids) if ids.len() == 1 => return ids[0],
            Term::Sequence(parts) => (total(parts, 0), parts.len()),
            Term::Choice(branches) => (total(branches, branches.len() - 1), branches.len()),
            Term::Repeat(body, _) => (total(&[*body], 1), 1),
        };
        self.work += work + 1;
        *self.ids.entry(term).or_insert_with_key(|term| {
            self.terms.push((term.clone(), size));
            TermId(self.terms.len() - 1)
        })
    }
}
