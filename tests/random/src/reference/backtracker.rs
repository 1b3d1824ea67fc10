//! Lookaround, by trying every way through a pattern in order of preference, as PCRE does.

use std::collections::HashSet;

use regex_automata::nfa::thompson::{self, NFA, State};
use regex_syntax::hir::Hir;

use super::language::read;

const OPENERS: [&str; 4] = ["(?=", "(?!", "(?<=", "(?<!"];

/// A parsed pattern, in which an empty group stands for each lookaround. No other group captures.
pub struct Tree {
    pub hir: Hir,
    /// Each with its opener.
    lookarounds: Vec<(&'static str, Tree)>,
}

impl Tree {
    /// No flag may be set outside a lookaround of `pattern`, and no class may hold a parenthesis.
    pub fn new(pattern: &str, parse: &impl Fn(&str) -> Option<Hir>) -> Option<Self> {
        let (mut outside, mut lookarounds, mut rest) = (String::new(), Vec::new(), pattern);
        while let Some((at, opener)) = first_opener(rest) {
            let inside = &rest[at + opener.len()..];
            let length = closing_parenthesis(inside);
            lookarounds.push((opener, Self::new(&inside[..length], parse)?));
            outside += &format!("{}()", &rest[..at]);
            rest = &inside[length + 1..];
        }
        let hir = parse(&(outside + rest))?;
        Some(Self { hir, lookarounds })
    }

    pub fn has_lookaround(&self) -> bool {
        !self.lookarounds.is_empty()
    }

    /// Its own tree, and those inside its lookarounds.
    pub fn hirs(&self) -> Vec<&Hir> {
        let inner = self.lookarounds.iter().flat_map(|(_, tree)| tree.hirs());
        inner.chain([&self.hir]).collect()
    }
}

/// The parentheses of `pattern` that are not escaped, by their places.
fn parentheses(pattern: &str) -> impl Iterator<Item = (usize, char)> {
    let mut is_escaped = false;
    pattern.char_indices().filter(move |&(_, character)| {
        let was_escaped = is_escaped;
        is_escaped = !was_escaped && character == '\\';
        !was_escaped && "()".contains(character)
    })
}

fn first_opener(pattern: &str) -> Option<(usize, &'static str)> {
    parentheses(pattern).find_map(|(at, _)| {
        let opener = OPENERS.iter().find(|&it| pattern[at..].starts_with(it));
        Some((at, *opener?))
    })
}

fn closing_parenthesis(inside: &str) -> usize {
    let mut depth = 1;
    let closes = parentheses(inside).find(|&(_, parenthesis)| {
        depth += if parenthesis == '(' { 1 } else { -1 };
        depth == 0
    });
    closes.expect("a lookaround is closed").0
}

pub struct Backtracker {
    nfa: NFA,
    lookarounds: Vec<(&'static str, Backtracker)>,
}

/// A text being searched. All places count bytes.
pub struct Search<'t> {
    pub bytes: &'t [u8],
    /// How much of it has been looked at. One past its end means where it ends.
    pub horizon: usize,
}

impl Backtracker {
    pub fn new(tree: &Tree) -> Self {
        let config = thompson::Config::new().utf8(false);
        let nfa = NFA::compiler().configure(config).build_from_hir(&tree.hir);
        let inner = tree.lookarounds.iter();
        Self {
            nfa: nfa.expect("patterns are small"),
            lookarounds: inner.map(|(opener, it)| (*opener, Self::new(it))).collect(),
        }
    }

    /// Offers `stops` the end of each match from `from`, the most preferred first, until it is true.
    pub fn any(
        &self,
        search: &mut Search,
        from: usize,
        stops: &mut dyn FnMut(&mut Search, usize) -> bool,
    ) -> bool {
        let (mut pending, mut tried) = (vec![(self.nfa.start_anchored(), from)], HashSet::new());
        while let Some((id, at)) = pending.pop() {
            if !tried.insert((id, at)) {
                continue;
            }
            match self.nfa.state(id) {
                State::Match { .. } if stops(search, at) => return true,
                State::Match { .. } | State::Fail => {}
                State::Union { alternates } => {
                    pending.extend(alternates.iter().rev().map(|&next| (next, at)));
                }
                State::BinaryUnion { alt1, alt2 } => pending.extend([(*alt2, at), (*alt1, at)]),
                State::Look { look, next } => {
                    search.horizon = search.horizon.max(at + 1);
                    let holds = self.nfa.look_matcher().matches(*look, search.bytes, at);
                    pending.extend(holds.then_some((*next, at)));
                }
                State::Capture {
                    next, group_index, ..
                } => {
                    let place = group_index.as_usize().checked_sub(1);
                    let lookaround = place.and_then(|place| self.lookarounds.get(place));
                    if lookaround.is_none_or(|(opener, it)| it.holds(opener, search, at)) {
                        pending.push((*next, at));
                    }
                }
                reads => {
                    search.horizon = search.horizon.max(at + 1);
                    let next = search.bytes.get(at).and_then(|&byte| read(reads, byte));
                    pending.extend(next.map(|next| (next, at + 1)));
                }
            }
        }
        false
    }

    pub fn matches_exactly(&self, search: &mut Search, from: usize, to: usize) -> bool {
        self.any(search, from, &mut |_, end| end == to)
    }

    /// Whether it holds at `at`, as the inside of a lookaround with this `opener`.
    pub fn holds(&self, opener: &str, search: &mut Search, at: usize) -> bool {
        let matches = match opener.contains('<') {
            true => (at.saturating_sub(4)..=at).any(|from| self.matches_exactly(search, from, at)),
            false => self.any(search, at, &mut |_, _| true),
        };
        matches == opener.ends_with('=')
    }
}
