//! A known text, as the assertions and lookarounds of an NFA see it.

use std::collections::HashMap;

use super::text::symbols;
use crate::look::{Neighbor, holds};
use crate::lookaround::{Conditions, Formula, Past};
use crate::nfa::Guard;
use crate::{ClassId, Nfa};

/// Decides an NFA's assertions and lookarounds anywhere in one text. A `place` in the text is
/// counted in symbols, not bytes.
pub(super) struct Scene<'a> {
    /// The class of each symbol, if the alphabet has it, and where its bytes end.
    symbols: Vec<(Option<ClassId>, usize)>,
    /// The kind of neighbour that each byte's character is, with an `Edge` added at both ends.
    /// Empty if the NFA has no assertions.
    neighbors: Vec<Neighbor>,
    /// The past at each place, up to the first symbol outside the alphabet. Empty if the NFA has no
    /// lookaround.
    pasts: Vec<Past>,
    conditions: Conditions<'a>,
    /// Remembers whether a formula holds at a place, so that no text is read twice for one formula.
    verdicts: HashMap<(u32, usize), bool>,
}

impl<'a> Scene<'a> {
    pub fn new(nfa: &'a Nfa, text: &[u8]) -> Self {
        let symbols = symbols(nfa.alphabet.unit(), text).into_iter();
        let symbols = symbols.map(|(symbol, end)| (nfa.alphabet.class_of(symbol), end));
        let mut scene = Self {
            symbols: symbols.collect(),
            neighbors: Vec::new(),
            pasts: Vec::new(),
            conditions: Conditions::new(nfa, usize::MAX),
            verdicts: HashMap::new(),
        };
        if nfa.has_assertions() {
            scene.neighbors = neighbors(text);
        }
        if nfa.has_lookaround {
            let pasts = &mut scene.conditions.pasts;
            let mut past = pasts.start(Neighbor::Edge.into());
            scene.pasts.push(past);
            for class in scene.symbols.iter().map_while(|&(class, _)| class) {
                past = pasts.row(past)[class.index()];
                scene.pasts.push(past);
            }
        }
        scene
    }

    /// How many bytes come before `place`.
    pub fn offset(&self, place: usize) -> usize {
        place.checked_sub(1).map_or(0, |last| self.symbols[last].1)
    }

    pub fn class(&self, place: usize) -> Option<ClassId> {
        self.symbols.get(place)?.0
    }

    /// Whether an edge with `guard` can be followed at `place` without reading.
    pub fn opens(&mut self, guard: Guard, place: usize) -> bool {
        let side = |offset: usize| self.neighbors[self.offset(place) + offset];
        match guard {
            Guard::Look(look) => holds(look, side(0), side(1)),
            Guard::Enter(neighbor) => neighbor == side(1),
            Guard::Behind(end, wanted) => {
                self.conditions.pasts.has(self.pasts[place], end) == wanted
            }
            Guard::Ahead(start, wanted) => {
                let mut past = self.pasts[place];
                if side(0) == Neighbor::UnicodeWord {
                    past = self.conditions.pasts.after_word(past);
                }
                let formula = self.conditions.matches_from(start);
                self.satisfies(formula, past, place) == wanted
            }
            _ => guard.is_empty(),
        }
    }

    fn satisfies(&mut self, mut formula: Formula, mut past: Past, mut place: usize) -> bool {
        let mut passed = Vec::new();
        while !formula.is_constant() {
            if let Some(&verdict) = self.verdicts.get(&(formula.0, place)) {
                formula = Formula::of(verdict);
                break;
            }
            passed.push((formula.0, place));
            formula = self.conditions.after(formula, past, self.class(place));
            place += 1;
            past = *self.pasts.get(place).unwrap_or(&past);
        }
        let verdict = formula == Formula::TRUE;
        (self.verdicts).extend(passed.into_iter().map(|key| (key, verdict)));
        verdict
    }
}

fn neighbors(text: &[u8]) -> Vec<Neighbor> {
    let mut neighbors = vec![Neighbor::Edge];
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            let neighbor = Neighbor::of(character.into());
            neighbors.extend(std::iter::repeat_n(neighbor, character.len_utf8()));
        }
        neighbors.extend(chunk.invalid().iter().map(|_| Neighbor::Other));
    }
    neighbors.push(Neighbor::Edge);
    neighbors
}
