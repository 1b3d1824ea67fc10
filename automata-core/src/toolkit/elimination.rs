//! Automaton to pattern, by Brzozowski and McCluskey's elimination of states.

use std::collections::{BTreeMap, BTreeSet};

use self::terms::{TermId, Terms};
use super::budget::Budget;
use super::epsilon::sorted;
use crate::{Dfa, Error, Limit, Limits, Nfa, Pattern, SymbolSet, Syntax};

mod simplify;
mod terms;
mod write;

impl Dfa {
    /// A pattern for the DFA's language, in the syntax of the `regex` crate. The pattern describes
    /// whole texts.
    ///
    /// ```
    /// use automata_core::{Dfa, Limits};
    ///
    /// assert_eq!(Dfa::parse("(a*b*)*abb")?.to_pattern(&Limits::default())?, "[ab]*abb");
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Nfa::to_pattern`].
    pub fn to_pattern(&self, limits: &Limits) -> Result<String, Error> {
        let dfa = self.minimize();
        let forward = Nfa::from_dfa(&dfa).to_pattern(limits);

        // A language decided by how its texts end is far simpler when it is read backwards.
        let most_states = limits.get(Limit::DfaStates).min(2 * dfa.state_count() + 8);
        let backward = dfa.reverse(&limits.clone().with(Limit::DfaStates, most_states));
        let backward = backward.and_then(|reversed| {
            let nfa = Nfa::from_dfa(&reversed.minimize()).reverse(limits)?;
            nfa.to_pattern(limits)
        });
        let clutter = |pattern: &str| pattern.len() + 2 * pattern.matches('(').count();
        match (forward, backward) {
            (Ok(forward), Ok(backward)) if clutter(&backward) < clutter(&forward) => Ok(backward),
            (Err(_), Ok(backward)) => Ok(backward),
            (forward, _) => forward,
        }
    }
}

impl Nfa {
    /// A pattern for the NFA's language, in the syntax of the `regex` crate. The pattern describes
    /// whole texts.
    ///
    /// # Errors
    /// If the work exceeds [`Limit::PatternSize`], [`Limit::Nesting`] or [`Limit::AnalysisSteps`].
    /// The shortest pattern can be exponentially larger than the automaton.
    pub fn to_pattern(&self, limits: &Limits) -> Result<String, Error> {
        let (mut graph, unit) = (
            Graph::of(&*self.without_assertions(limits)?),
            self.alphabet.unit(),
        );
        let text = match graph.eliminate_all(limits)? {
            Some(term) => graph.terms.write(term, unit),
            None => SymbolSet::default().to_pattern(unit),
        };
        // Parse the result to check it against the limit on nesting.
        let syntax = Syntax {
            unit,
            ..Syntax::default()
        };
        Pattern::parse(&text, syntax, limits)?;
        Ok(text)
    }
}

/// An automaton whose edges are patterns. Its last two nodes are a new start and a new end.
struct Graph {
    terms: Terms,
    outgoing: Vec<BTreeMap<usize, TermId>>,
    incoming: Vec<BTreeSet<usize>>,
    /// The size of all the edges' patterns.
    size: usize,
}

impl Graph {
    fn of(nfa: &Nfa) -> Self {
        let (start, end) = (nfa.state_count(), nfa.state_count() + 1);
        let mut graph = Self {
            terms: Terms::new(),
            outgoing: vec![BTreeMap::new(); end + 1],
            incoming: vec![BTreeSet::new(); end + 1],
            size: 0,
        };
        for state in nfa.starts() {
            graph.add(start, Terms::EMPTY, state.index());
        }
        for state in nfa.states() {
            let reads = sorted(nfa.transitions(state).map(|(c, to)| (to, c)).collect());
            for group in reads.chunk_by(|a, b| a.0 == b.0) {
                let classes: Vec<_> = group.iter().map(|&(_, class)| class).collect();
                let term = graph.terms.set(nfa.alphabet.union_of(&classes));
                graph.add(state.index(), term, group[0].0.index());
            }
            let free = nfa.epsilon_targets(state).map(|target| target.index());
            for target in free.chain(nfa.is_accepting(state).then_some(end)) {
                graph.add(state.index(), Terms::EMPTY, target);
            }
        }
        graph
    }

    /// Eliminates every state of the automaton, cheapest first. Returns the pattern left on the
    /// edge from the start to the end, or `None` if the language is empty.
    fn eliminate_all(&mut self, limits: &Limits) -> Result<Option<TermId>, Error> {
        let start = self.outgoing.len() - 2;
        // A long chain shrinks to a counted repetition. So until the end, only the growth in size
        // counts against the limit.
        let (first_size, mut budget) = (self.size, Budget::new(limits));
        let mut costs: Vec<_> = (0..start).map(|node| self.cost(node)).collect();
        let mut queue: BTreeSet<_> = costs.iter().copied().zip(0..).collect();
        while let Some((_, node)) = queue.pop_first() {
            let repeat = self.take(node, node).map(|term| self.terms.star(term));
            let sources: Vec<_> = self.incoming[node].iter().copied().collect();
            let targets: Vec<_> = self.outgoing[node].keys().copied().collect();
            let exits: Vec<_> = targets
                .iter()
                .filter_map(|&to| self.take(node, to))
                .collect();
            for &source in &sources {
                let entry = self.take(source, node).into_iter().chain(repeat);
                for (&target, &exit) in targets.iter().zip(&exits) {
                    let path = self.terms.concat(entry.clone().chain([exit]));
                    self.add(source, path, target);
                    budget.spend(self.terms.take_work())?;
                    limits.check(Limit::PatternSize, self.size.saturating_sub(first_size))?;
                }
            }
            for &near in sources.iter().chain(&targets).filter(|&&near| near < start) {
                budget.spend(self.incoming[near].len() + self.outgoing[near].len())?;
                queue.remove(&(costs[near], near));
                costs[near] = self.cost(near);
                queue.insert((costs[near], near));
            }
        }
        limits.check(Limit::PatternSize, self.size)?;
        Ok(self.take(start, start + 1))
    }

    /// How much removing `node` would add to the patterns, then the size of the patterns into and
    /// out of it. The second number breaks ties, so that a long chain is joined in halves.
    fn cost(&self, node: usize) -> (usize, usize) {
        let size = |from: usize, to| self.terms.size(self.outgoing[from][&to]);
        let tally = |(count, total), size: usize| (count + 1usize, size.saturating_add(total));
        let sources = self.incoming[node].iter().filter(|&&from| from != node);
        let targets = self.outgoing[node].keys().filter(|&&to| to != node);
        let (entries, entering) = sources.map(|&from| size(from, node)).fold((0, 0), tally);
        let (exits, leaving) = targets.map(|&to| size(node, to)).fold((0, 0), tally);
        let looping = self.outgoing[node]
            .get(&node)
            .map_or(0, |_| size(node, node));
        if entries == 0 || exits == 0 {
            return (0, 0);
        }
        let copies = [
            (entering, exits),
            (leaving, entries),
            (looping, entries * exits),
        ];
        let added = copies.map(|(size, count)| size.saturating_mul(count - 1));
        let growth = added.into_iter().fold(0, usize::saturating_add);
        (growth, entering.saturating_add(leaving))
    }

    fn add(&mut self, from: usize, term: TermId, to: usize) {
        let held = self.take(from, to);
        let term = held.map_or(term, |held| self.terms.either(held, term));
        self.size = self.size.saturating_add(self.terms.size(term));
        self.outgoing[from].insert(to, term);
        self.incoming[to].insert(from);
    }

    fn take(&mut self, from: usize, to: usize) -> Option<TermId> {
        let term = self.outgoing[from].remove(&to)?;
        self.incoming[to].remove(&from);
        self.size = self.size.saturating_sub(self.terms.size(term));
        Some(term)
    }
}
