//! A DFA's transitions as the bytes of the input see them.

use automata_core::{ClassId, Dfa, StateId};

use super::Ending;
use crate::gather::Gather;
use crate::plan::{ByteSet, byte_set};

pub struct Moves<'a> {
    dfa: &'a Dfa<Ending>,
    /// See [`byte_set::of_classes`].
    pub class_bytes: Vec<ByteSet>,
    /// The classes of non-ASCII characters. Over bytes there are none.
    wide_classes: Vec<ClassId>,
}

impl<'a> Moves<'a> {
    pub fn of(dfa: &'a Dfa<Ending>) -> Self {
        let class_bytes = byte_set::of_classes(dfa.alphabet());
        let is_wide = |class: &ClassId| class_bytes[class.index()] == ByteSet::EMPTY;
        Self {
            dfa,
            wide_classes: dfa.alphabet().classes().filter(is_wide).gather(),
            class_bytes,
        }
    }

    /// Bytes with which a symbol of `class` may start.
    pub fn first_bytes(&self, class: ClassId) -> ByteSet {
        match self.class_bytes[class.index()] {
            ByteSet::EMPTY => ByteSet::NON_ASCII,
            bytes => bytes,
        }
    }

    /// Bytes with which a symbol that `state` reads may start.
    pub fn onward_bytes(&self, state: StateId) -> ByteSet {
        let mut bytes = ByteSet::EMPTY;
        for (class, _) in self.dfa.transitions(state) {
            bytes = bytes | self.first_bytes(class);
        }
        bytes
    }

    /// A `str` is valid UTF-8, so a loop on every non-ASCII character is one on their bytes.
    pub fn looping_bytes(&self, state: StateId) -> ByteSet {
        let wide = if self.takes_all_wide(state, state) {
            ByteSet::NON_ASCII
        } else {
            ByteSet::EMPTY
        };
        self.narrow_bytes(state, state) | wide
    }

    pub fn narrow_bytes(&self, from: StateId, to: StateId) -> ByteSet {
        let classes = self
            .dfa
            .transitions(from)
            .filter(|&(_, target)| target == to);
        classes.fold(ByteSet::EMPTY, |bytes, (class, _)| {
            bytes | self.class_bytes[class.index()]
        })
    }

    pub fn wide_to(&self, from: StateId, to: StateId) -> Vec<ClassId> {
        self.wide_classes
            .iter()
            .copied()
            .filter(|&class| self.dfa.next(from, class) == Some(to))
            .gather()
    }

    pub fn takes_all_wide(&self, from: StateId, to: StateId) -> bool {
        !self.wide_classes.is_empty()
            && self
                .wide_classes
                .iter()
                .all(|&class| self.dfa.next(from, class) == Some(to))
    }
}
