//! Runs automata a symbol at a time. An NFA is run as Thompson did, in all its states at once.

use super::epsilon::Closures;
use super::scene::Scene;
use super::text::symbols;
use crate::{Dfa, Nfa, StateId};

impl<L> Dfa<L> {
    /// The steps of the run on `text`, each as the number of bytes read and the state. The run ends
    /// early where a transition is missing.
    ///
    /// ```
    /// let dfa = automata_core::Dfa::parse("é+")?;
    /// let trace: Vec<_> = dfa.trace("ééx").map(|(read, state)| (read, state.index())).collect();
    /// assert_eq!(trace, [(0, 0), (2, 1), (4, 1)]);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn trace(&self, text: impl AsRef<[u8]>) -> impl Iterator<Item = (usize, StateId)> {
        let mut rest = symbols(self.alphabet.unit(), text.as_ref()).into_iter();
        std::iter::successors(Some((0, self.start())), move |&(_, state)| {
            let (symbol, end) = rest.next()?;
            Some((end, self.walk(state, [symbol])?))
        })
    }
}

impl Nfa {
    /// Whether the whole of `text` is in the language, found without building a DFA.
    pub fn accepts(&self, text: impl AsRef<[u8]>) -> bool {
        let text = text.as_ref();
        self.trace(text).last().is_some_and(|(read, states)| {
            read == text.len() && states.iter().any(|&state| self.is_accepting(state))
        })
    }

    /// The steps of the run on `text`, each as the number of bytes read and the ε-closed set of
    /// states. The run ends early where no state is left.
    ///
    /// ```
    /// use automata_core::{Limits, Nfa, Pattern};
    ///
    /// let nfa = Nfa::from_pattern(&Pattern::new("ab")?, &Limits::default())?;
    /// assert_eq!(nfa.trace("ax").last().map(|(read, _)| read), Some(1));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn trace(&self, text: impl AsRef<[u8]>) -> impl Iterator<Item = (usize, Vec<StateId>)> {
        let mut scene = Scene::new(self, text.as_ref());
        let (mut closures, mut reached) = (Closures::new(self), Vec::from_iter(self.starts()));
        let mut place = 0;
        std::iter::from_fn(move || {
            if reached.is_empty() {
                return None;
            }
            let states = closures.through(reached.drain(..), &mut |it| scene.opens(it, place));
            let (read, class) = (scene.offset(place), scene.class(place));
            let transitions = states.iter().flat_map(|&state| self.transitions(state));
            reached.extend(transitions.filter_map(|(c, to)| (Some(c) == class).then_some(to)));
            place += 1;
            Some((read, states))
        })
    }
}
