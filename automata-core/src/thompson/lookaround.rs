//! Gives each lookaround an automaton of its own inside the NFA. The edge that tests the lookaround
//! names a state of that automaton.

use regex_syntax::hir::LookSet;

use super::Builder;
use crate::lookaround::Behind;
use crate::nfa::Guard;
use crate::pattern::Sight;
use crate::{Error, Pattern, StateId, SymbolSet, Unit};

impl<'a> Builder<'a> {
    /// Wires `pattern` between two states, and builds the automata of its lookarounds.
    pub(super) fn pattern_between(
        &mut self,
        pattern: &'a Pattern,
        from: StateId,
        to: StateId,
    ) -> Result<(), Error> {
        let (mut trees, mut looks_ahead) = (Vec::new(), LookSet::empty());
        self.lookarounds.clear();
        for lookaround in pattern.lookarounds() {
            let guard = match &lookaround.sight {
                Sight::Ahead(tree) => {
                    let (start, end) = self.ends()?;
                    trees.push((tree, start, end));
                    looks_ahead = looks_ahead.union(tree.properties().look_set());
                    Guard::Ahead(start, lookaround.must_match)
                }
                &Sight::Behind(ref symbols, unit) => {
                    let (start, end) = self.one_of(symbols.clone(), unit == Some(Unit::Char))?;
                    self.states[end.index()].accepts = false;
                    self.behinds.push(Behind {
                        start,
                        end,
                        symbols: symbols.clone(),
                    });
                    Guard::Behind(end, lookaround.must_match)
                }
            };
            self.lookarounds.push(guard);
        }
        self.tree(pattern.hir(), from, to)?;
        // Only the assertions inside lookaheads see the characters that a lookahead reads.
        let looks = std::mem::replace(&mut self.looks, looks_ahead);
        for (tree, from, to) in trees {
            self.tree(tree, from, to)?;
        }
        self.looks = looks;
        Ok(())
    }

    /// Adds an automaton without ε-edges that reads one of `symbols`. Returns its start and its
    /// end.
    pub(super) fn one_of(
        &mut self,
        symbols: SymbolSet,
        are_characters: bool,
    ) -> Result<(StateId, StateId), Error> {
        let (start, end) = self.ends()?;
        let looks = std::mem::replace(&mut self.looks, LookSet::empty());
        if are_characters {
            self.characters(symbols, start, end)?;
        } else {
            self.read(symbols, start, end);
        }
        self.looks = looks;
        Ok((start, end))
    }
}
