//! Builds terms, applying the identities that keep them readable.

use super::terms::{Count, Term, TermId, Terms};
use crate::SymbolSet;

/// How many levels of common parts a choice factors out. This bounds the recursion.
const FACTORING_DEPTH: usize = 8;

impl Terms {
    pub fn concat(&mut self, terms: impl IntoIterator<Item = TermId>) -> TermId {
        let mut parts: Vec<TermId> = Vec::new();
        for term in terms {
            // Each term is already simplified, so only its boundary with the previous term can
            // shrink.
            let rest = self.parts(term);
            let mut rest = rest.as_slice();
            while let Some((dropped, taken, joined)) = self.join(&parts, rest) {
                parts.truncate(parts.len() - dropped);
                parts.push(joined);
                rest = &rest[taken..];
            }
            parts.extend(rest);
        }
        self.intern(Term::Sequence(parts))
    }

    /// Merges the end of `left` and the start of `right` into one repetition, as `ab(ab)*` becomes
    /// `(ab)+`. Returns how many parts that replaces on the left and on the right, and the
    /// repetition.
    fn join(&mut self, left: &[TermId], right: &[TermId]) -> Option<(usize, usize, TermId)> {
        let (before, before_count) = self.counted(*left.last()?);
        let (after, after_count) = self.counted(*right.first()?);
        let (before_parts, after_parts) = (self.parts(before), self.parts(after));
        let (dropped, taken, body, count) = if before == after {
            (1, 1, before, before_count.plus(after_count))
        } else if left.ends_with(&after_parts) {
            (after_parts.len(), 1, after, after_count.plus(Count::ONCE))
        } else if right.starts_with(&before_parts) {
            (
                1,
                before_parts.len(),
                before,
                before_count.plus(Count::ONCE),
            )
        } else if let Some((x, y, both)) = self.rotate(left, right[0], &right[1..]) {
            return Some((x, y + 1, both));
        } else {
            let (x, y, both) = self.rotate(&left[..left.len() - 1], left[left.len() - 1], right)?;
            return Some((x + 1, y, both));
        };
        Some((dropped, taken, self.repeat(body, count)))
    }

    /// Rewrites `x(yx)*y` as `(xy)+`, where `middle` is the repetition. Returns the lengths of `x`
    /// and `y`, and the new term.
    fn rotate(
        &mut self,
        left: &[TermId],
        middle: TermId,
        right: &[TermId],
    ) -> Option<(usize, usize, TermId)> {
        let (body, count) = self.counted(middle);
        let parts = self.parts(body);
        let mut splits = (1..parts.len()).map(|at| parts.split_at(at));
        let (y, x) = splits.find(|(y, x)| left.ends_with(x) && right.starts_with(y))?;
        let body = self.intern(Term::Sequence([x, y].concat()));
        Some((x.len(), y.len(), self.repeat(body, count.plus(Count::ONCE))))
    }

    pub fn star(&mut self, term: TermId) -> TermId {
        // Under a star, `a*|b` is `a|b`.
        let mut body = None;
        for branch in self.branches(term) {
            let (inner, count) = self.counted(branch);
            let branch = if count.min <= 1 { inner } else { branch };
            if branch != Self::EMPTY {
                body = Some(body.map_or(branch, |body| self.either(body, branch)));
            }
        }
        body.map_or(Self::EMPTY, |body| self.repeat(body, Count::ANY))
    }

    fn repeat(&mut self, term: TermId, count: Count) -> TermId {
        if term == Self::EMPTY || count == Count::ONCE {
            return term;
        }
        let (body, inner) = self.counted(term);
        self.intern(match inner.times(count) {
            Some(count) => Term::Repeat(body, count),
            None => Term::Repeat(term, count),
        })
    }

    pub fn either(&mut self, first: TermId, second: TermId) -> TermId {
        self.choose(first, second, FACTORING_DEPTH)
    }

    fn choose(&mut self, first: TermId, second: TermId, depth: usize) -> TermId {
        if let Some(both) = self.merge_counts(first, second) {
            return both;
        }
        let mut branches = self.branches(first);
        for branch in self.branches(second) {
            let merged = (0..branches.len())
                .find_map(|at| Some((at, self.merge(branches[at], branch, depth)?)));
            match merged {
                Some((at, merged)) => branches[at] = merged,
                None => branches.push(branch),
            }
        }
        let is_optional = branches.contains(&Self::EMPTY);
        branches.retain(|&branch| branch != Self::EMPTY);
        let choice = self.intern(Term::Choice(branches));
        let needs_mark = is_optional && !self.has_optional_branch(choice);
        self.repeat(
            choice,
            if needs_mark {
                Count::OPTIONAL
            } else {
                Count::ONCE
            },
        )
    }

    fn has_optional_branch(&self, choice: TermId) -> bool {
        let is_optional = |&branch: &TermId| self.counted(branch).1.min == 0;
        matches!(self.get(choice), Term::Choice(branches) if branches.iter().any(is_optional))
    }

    /// The branches of `term`, seen as a choice. In `a?`, the empty text is a branch of its own.
    fn branches(&self, term: TermId) -> Vec<TermId> {
        let (body, empty) = match self.counted(term) {
            (body, Count::OPTIONAL) => (body, Some(Self::EMPTY)),
            _ => (term, None),
        };
        match self.get(body) {
            Term::Choice(branches) => branches.iter().copied().chain(empty).collect(),
            _ => [body].into_iter().chain(empty).collect(),
        }
    }

    /// Merges two repetitions of one body, as `a|a{2,3}` becomes `a{1,3}`.
    fn merge_counts(&mut self, first: TermId, second: TermId) -> Option<TermId> {
        let ((body, count), (other, other_count)) = (self.counted(first), self.counted(second));
        let count = count.or(other_count).filter(|_| body == other)?;
        Some(self.repeat(body, count))
    }

    /// Merges two branches into one if they have enough in common, as `ab|ac` becomes `a[bc]`.
    fn merge(&mut self, first: TermId, second: TermId, depth: usize) -> Option<TermId> {
        if let Some(both) = self.merge_counts(first, second) {
            return Some(both);
        }
        if let (Term::Set(a), Term::Set(b)) = (self.get(first), self.get(second)) {
            let ranges = a.ranges().iter().chain(b.ranges()).copied();
            return Some(self.set(SymbolSet::from_ranges(ranges)));
        }
        let (a, b) = (self.parts(first), self.parts(second));
        let head = a.iter().zip(&b).take_while(|(a, b)| a == b).count();
        let from_end = a[head..].iter().rev().zip(b[head..].iter().rev());
        let tail = from_end.take_while(|(a, b)| a == b).count();
        if head + tail == 0 || depth == 0 {
            return None;
        }
        let mut sequence = |parts: &[TermId]| self.intern(Term::Sequence(parts.to_vec()));
        let (prefix, suffix) = (sequence(&a[..head]), sequence(&a[a.len() - tail..]));
        let middles = [&a, &b].map(|parts| sequence(&parts[head..parts.len() - tail]));
        let middle = self.choose(middles[0], middles[1], depth - 1);
        Some(self.concat([prefix, middle, suffix]))
    }
}
