//! Thompson's construction: patterns to one ε-NFA, without recursion.
//!
//! Repetitions take the shapes that the `regex` crate gives them. So following edges in order
//! visits matches in that crate's order of preference.

mod lookaround;
mod sources;
mod utf8;

use std::collections::HashMap;

use regex_syntax::hir::{Class, Hir, HirKind, LookSet, Repetition};

use crate::captures::opening_mark;
use crate::ids::{PatternId, SetId};
use crate::lookaround::Behind;
use crate::nfa::{Edge, Guard, State};
use crate::{Error, Limit, Limits, Pattern, StateId, Symbol, SymbolSet, Unit};
pub(crate) use sources::compile_over;
pub use sources::{Laziness, Role, Source, compile, compile_sources};

struct Builder<'a> {
    unit: Unit,
    limits: &'a Limits,
    /// The indices of the groups that get a mark at each end. See [`crate::captures`].
    marked: &'a [u32],
    /// The assertions of the current pattern.
    looks: LookSet,
    pattern: PatternId,
    states: Vec<State>,
    sets: Vec<SymbolSet>,
    set_ids: HashMap<SymbolSet, SetId>,
    /// The set of each class node, by address. A counted repetition meets the same node many times,
    /// and a large class is slow to hash.
    class_ids: HashMap<*const Class, SetId>,
    /// Nodes still to wire, each between two states. No other task adds edges out of a task's first
    /// state, which keeps those edges in order of preference.
    tasks: Vec<(&'a Hir, StateId, StateId)>,
    /// The guard of the edge for each lookaround of the pattern being wired.
    lookarounds: Vec<Guard>,
    behinds: Vec<Behind>,
    alternations: Vec<(usize, StateId)>,
}

impl<'a> Builder<'a> {
    /// Adds a start state and an accepting state, with no edges yet.
    fn ends(&mut self) -> Result<(StateId, StateId), Error> {
        let (start, end) = (self.state()?, self.state()?);
        self.states[end.index()].accepts = true;
        Ok((start, end))
    }

    fn tree(&mut self, root: &'a Hir, from: StateId, to: StateId) -> Result<(), Error> {
        self.tasks.push((root, from, to));
        while let Some((node, from, to)) = self.tasks.pop() {
            self.wire(node, from, to)?;
        }
        Ok(())
    }

    fn wire(&mut self, node: &'a Hir, from: StateId, to: StateId) -> Result<(), Error> {
        match node.kind() {
            HirKind::Empty => self.edge(from, Guard::Empty, to),
            HirKind::Look(look) => self.edge(from, Guard::Look(*look), to),
            HirKind::Literal(literal) => self.literal(&literal.0, from, to)?,
            HirKind::Class(class) => self.class(class, from, to)?,
            HirKind::Capture(group) => match opening_mark(self.marked, group.index) {
                None => match Pattern::lookaround_at(group.index) {
                    Some(place) => self.edge(from, self.lookarounds[place], to),
                    None => self.tasks.push((&group.sub, from, to)),
                },
                Some(mark) => {
                    let (start, end) = (self.state()?, self.state()?);
                    self.edge(from, Guard::Mark(mark as u32), start);
                    self.edge(end, Guard::Mark(mark as u32 + 1), to);
                    self.tasks.push((&group.sub, start, end));
                }
            },
            HirKind::Repetition(repetition) => self.repetition(repetition, from, to)?,
            HirKind::Concat(parts) => {
                let mut at = from;
                for (index, part) in parts.iter().enumerate() {
                    let next = if index + 1 == parts.len() {
                        to
                    } else {
                        self.state()?
                    };
                    self.tasks.push((part, at, next));
                    at = next;
                }
            }
            HirKind::Alternation(branches) => {
                self.alternations.push((branches.as_ptr().addr(), from));
                for branch in branches {
                    let start = self.state()?;
                    self.edge(from, Guard::Empty, start);
                    self.tasks.push((branch, start, to));
                }
            }
        }
        Ok(())
    }

    fn literal(&mut self, bytes: &[u8], from: StateId, to: StateId) -> Result<(), Error> {
        let (mut at, mut left) = (from, bytes.len());
        for chunk in bytes.utf8_chunks() {
            for character in chunk.valid().chars() {
                left -= character.len_utf8();
                let next = if left == 0 { to } else { self.state()? };
                let symbol = Symbol::from(character);
                self.characters(SymbolSet::from_ranges([(symbol, symbol)]), at, next)?;
                at = next;
            }
            for &byte in chunk.invalid() {
                left -= 1;
                let next = if left == 0 { to } else { self.state()? };
                self.read(
                    SymbolSet::from_ranges([(byte.into(), byte.into())]),
                    at,
                    next,
                );
                at = next;
            }
        }
        Ok(())
    }

    fn class(&mut self, class: &Class, from: StateId, to: StateId) -> Result<(), Error> {
        if let Some(&set) = self.class_ids.get(&std::ptr::from_ref(class)) {
            self.edge(from, Guard::Read(set), to);
            return Ok(());
        }
        let set = SymbolSet::of_class(class);
        if self.unit == Unit::Byte && matches!(class, Class::Unicode(_)) {
            return self.characters(set, from, to);
        }
        let set = self.read(set, from, to);
        self.class_ids.insert(class, set);
        Ok(())
    }

    fn characters(&mut self, set: SymbolSet, from: StateId, to: StateId) -> Result<(), Error> {
        let is_ascii = set.ranges().last().is_none_or(|&(_, last)| last < 0x80);
        if self.unit == Unit::Byte && !is_ascii {
            return self.utf8(&set, from, to);
        }
        self.read(set, from, to);
        Ok(())
    }

    fn repetition(
        &mut self,
        repeat: &'a Repetition,
        from: StateId,
        to: StateId,
    ) -> Result<(), Error> {
        let Repetition {
            min,
            max,
            greedy,
            ref sub,
        } = *repeat;
        let mut at = from;
        // Without a maximum, the last required copy is also the loop's body.
        for _ in 0..if max.is_some() {
            min
        } else {
            min.saturating_sub(1)
        } {
            let next = self.state()?;
            self.tasks.push((sub, at, next));
            at = next;
        }
        if let Some(max) = max {
            for _ in min..max {
                let (body, next) = (self.state()?, self.state()?);
                self.choice(at, greedy, body, to);
                self.tasks.push((sub, body, next));
                at = next;
            }
            self.edge(at, Guard::Empty, to);
        } else if min == 0 && sub.properties().minimum_len().is_some_and(|len| len > 0) {
            let body = self.state()?;
            self.choice(at, greedy, body, to);
            self.tasks.push((sub, body, at));
        } else {
            let body = if min == 0 { self.state()? } else { at };
            if min == 0 {
                self.choice(at, greedy, body, to);
            }
            let again = self.state()?;
            self.choice(again, greedy, body, to);
            self.tasks.push((sub, body, again));
        }
        Ok(())
    }

    /// Adds the two ε-edges of a repetition, into its body and past it, the preferred one first.
    fn choice(&mut self, from: StateId, greedy: bool, more: StateId, done: StateId) {
        for target in if greedy { [more, done] } else { [done, more] } {
            self.edge(from, Guard::Empty, target);
        }
    }

    fn read(&mut self, set: SymbolSet, from: StateId, to: StateId) -> SetId {
        let id = *self.set_ids.entry(set).or_insert_with_key(|set| {
            self.sets.push(set.clone());
            SetId::new(self.sets.len() - 1)
        });
        self.edge(from, Guard::Read(id), to);
        id
    }

    fn edge(&mut self, from: StateId, guard: Guard, target: StateId) {
        self.states[from.index()].edges.push(Edge { guard, target });
    }

    fn state(&mut self) -> Result<StateId, Error> {
        if self.states.len() >= self.limits.get(Limit::NfaStates) {
            return Err(self.limits.passed(Limit::NfaStates, self.largest_pattern()));
        }
        self.states.push(State {
            edges: Vec::new(),
            pattern: self.pattern,
            accepts: false,
        });
        Ok(StateId::new(self.states.len() - 1))
    }

    fn largest_pattern(&self) -> Option<PatternId> {
        let fragments = self.states.chunk_by(|a, b| a.pattern == b.pattern);
        fragments
            .max_by_key(|states| states.len())
            .map(|states| states[0].pattern)
    }
}
