//! Decides whether some following text satisfies several lookaheads at once.

use std::collections::HashSet;

use automata_core::lexing::{Neighbor, Neighbors};
use automata_core::{ClassId, StateId, Unit};

use super::joint::{Accept, Joint};

/// Past this many combinations of states, a search assumes that the lookaheads can all hold. At
/// worst that reports a false tie, which a priority settles.
const SEARCH_LIMIT: usize = 20_000;

/// The lookaheads that are not yet decided: the state that each is in, and whether it must match.
pub type Open = Vec<(StateId, bool)>;

impl Joint<'_> {
    /// The lookaheads of `accepts`, about to start after a match that ends in `state`.
    pub fn lookaheads(&self, state: StateId, accepts: &[Accept]) -> Open {
        let before = self
            .dfa
            .label(state)
            .first()
            .map_or(Neighbor::Other, |found| found.before);
        self.lookaheads_after(before, accepts)
    }

    /// Whether the lookaheads of `accept` can hold if the match ends in a non-ASCII word character.
    /// A DFA over bytes needs this asked separately: its states see only the last byte, and take
    /// that for a non-word character.
    pub fn holds_after_unseen_word(&self, accept: Accept, steps: &mut usize) -> bool {
        let open = || self.lookaheads_after(Neighbor::UnicodeWord, &[accept]);
        self.dfa.alphabet().unit() == Unit::Byte
            && self.nfa.has_unicode_word_assertions()
            && self.search(open(), accept.after, steps)
    }

    fn lookaheads_after(&self, before: Neighbor, accepts: &[Accept]) -> Open {
        let mut open = Open::new();
        for accept in accepts {
            let entries = self.entries[accept.rule];
            // Leave out a delimited token's lookaheads if they could depend on what precedes them.
            // They start after the closer, of which this state knows nothing. Leave them out too if
            // the opener has a condition, which starts at another offset: before the closer.
            let is_hidden = self.befores.kinds.len() > 1 || accept.condition.is_some();
            if entries.delimiters.is_some() && is_hidden {
                continue;
            }
            for (entry, must_match) in [
                (accept.condition.or(entries.followed_by), true),
                (entries.not_followed_by, false),
            ] {
                let starts = entry.map(|entry| self.starts(entry));
                open.extend(
                    starts.map(|starts| (starts[before as usize % starts.len()], must_match)),
                );
            }
        }
        open
    }

    /// The rules that match in `state` if the text ends there.
    pub fn whole_matches(&self, state: StateId) -> impl Iterator<Item = usize> {
        let at_end = Neighbors::only(Neighbor::Edge);
        let holds = move |accept: &Accept| {
            let open = self.lookaheads(state, &[*accept]);
            self.search(open, accept.after.intersection(at_end), &mut 0)
        };
        let accepts = self.accepts(state).into_iter();
        accepts.filter(holds).map(|accept| accept.rule)
    }

    /// Whether some text that starts with one of `first` satisfies all of `open`. Adds its work to
    /// `steps`.
    pub fn search(&self, open: Open, first: Neighbors, steps: &mut usize) -> bool {
        if open.is_empty() {
            return first != Neighbors::NONE;
        }

        let classes = self.dfa.alphabet().classes();
        let mut nexts: Vec<_> = classes
            .map(|class| (Some(class), self.nfa.neighbor_of(class)))
            .collect();
        nexts.push((None, Neighbor::Edge));
        if self.dfa.alphabet().unit() == Unit::Byte && self.nfa.has_unicode_word_assertions() {
            // A non-ASCII byte may also start a word character.
            let wide = self
                .dfa
                .alphabet()
                .ranges()
                .iter()
                .filter(|&&(first, ..)| first >= 0x80);
            nexts.extend(wide.map(|&(.., class)| (Some(class), Neighbor::UnicodeWord)));
        }

        let (mut pending, mut seen) = (vec![(open, first)], HashSet::new());
        while let Some((open, allowed)) = pending.pop() {
            *steps += nexts.len() * (open.len() + 2);
            for &(class, neighbor) in nexts.iter().filter(|&&(_, next)| allowed.contains(next)) {
                let Some(open) = self.step(&open, class, neighbor) else {
                    continue;
                };
                if open.is_empty() || seen.len() > SEARCH_LIMIT {
                    return true;
                }
                if seen.insert(open.clone()) {
                    pending.push((open, Neighbors::ALL));
                }
            }
        }
        false
    }

    /// Steps each of `open` over a symbol of `class`, or over the end of the input if that is
    /// `None`. Returns the lookaheads that are still undecided, or `None` if one has failed.
    fn step(&self, open: &Open, class: Option<ClassId>, neighbor: Neighbor) -> Option<Open> {
        let mut still_open = Open::new();
        for &(state, must_match) in open {
            let matches = self
                .dfa
                .label(state)
                .iter()
                .any(|found| found.after.contains(neighbor));
            match class.and_then(|class| self.dfa.next(state, class)) {
                Some(next) if !matches => still_open.push((next, must_match)),
                _ if matches != must_match => return None,
                _ => {}
            }
        }
        Some(still_open)
    }
}
