//! Finds an alternative that a lazy pattern never takes, because an earlier one matches first.
//!
//! The DFA that honours laziness accepts the texts that a search takes in full. An alternative is
//! useful if some NFA path through it spells such a text, so the NFA and the DFA are walked side by
//! side. The NFA's assertions are assumed to hold, which can hide a finding but not invent one.

use crate::determinize::{Entry, Match, determinize};
use crate::ids::PatternId;
use crate::interner::Interner;
use crate::lookaround::Befores;
use crate::nfa::Guard;
use crate::thompson::{Laziness, Role, Source, compile_sources};
use crate::word::example;
use crate::{ClassId, Dfa, Limit, Limits, Nfa, Pattern, StateId, Word};

/// A finding is only advice, so a pattern that needs more states or steps goes unexamined.
const MOST_STATES: usize = 20_000;
const MOST_STEPS: usize = 1_000_000;

/// An alternative that never matches in full, such as `ab` in `x*?(a|ab)`.
pub struct Preempted {
    /// A text that the pattern describes by way of that alternative.
    pub text: Word,
    /// The prefix of `text` that the pattern matches instead.
    pub taken: Word,
}

impl Preempted {
    /// The first such alternative of the lazy `pattern`, which ends in the lookaheads `ahead`.
    pub fn find(pattern: &Pattern, ahead: Vec<(&Pattern, bool)>) -> Option<Self> {
        let mut patterns = vec![pattern];
        patterns.extend(ahead.iter().map(|&(pattern, _)| pattern));
        let limits = Limits::default()
            .with(Limit::NfaStates, MOST_STATES)
            .with(Limit::DfaStates, MOST_STATES)
            .with(Limit::DfaSteps, MOST_STEPS);
        let main = Source::new(pattern, Role::Main(Laziness::Honored));
        let nfa = compile_sources(&[Source { ahead, ..main }], pattern.unit(), &limits).ok()?;
        nfa.alternations.first()?;
        let mut entries = Vec::new();
        for before in Befores::new(&patterns).ok()?.kinds {
            let patterns = vec![PatternId(0)];
            entries.push(Entry { patterns, before });
        }
        let dfa = determinize(&nfa, &entries, &limits).ok()?;
        let is_used = used_states(&nfa, &dfa, &dfa.starts[..entries.len()])?;

        // A counted repetition has several copies of an alternation, and one use is enough.
        let mut alternations = nfa.alternations.clone();
        while let Some(&(node, first_copy)) = alternations.first() {
            let branches = &nfa.states[first_copy.index()].edges;
            let mut uses = vec![false; branches.len()];
            for &(_, copy) in alternations.iter().filter(|it| it.0 == node) {
                for (branch, edge) in nfa.states[copy.index()].edges.iter().enumerate() {
                    uses[branch] |= is_used[edge.target.index()];
                }
            }
            let later = uses.iter().position(|&it| it).unwrap_or(uses.len())..uses.len();
            for branch in later.filter(|&branch| !uses[branch]) {
                if let Some(found) = Self::through(branches[branch].target, &nfa, &dfa) {
                    return Some(found);
                }
            }
            alternations.retain(|it| it.0 != node);
        }
        None
    }

    /// An example for the unused alternative that starts at `branch`, if a shorter match preempts
    /// it.
    fn through(branch: StateId, nfa: &Nfa, dfa: &Dfa<Vec<Match>>) -> Option<Self> {
        let mut classes = path(nfa, nfa.patterns[0].start, &|state| state == branch)?;
        let accepts = |state: StateId| nfa.states[state.index()].accepts;
        classes.append(&mut path(nfa, branch, &accepts)?);
        let (mut state, mut taken) = (Some(dfa.start()), None);
        for (length, &class) in classes.iter().enumerate() {
            let Some(here) = state else { break };
            if !dfa.label(here).is_empty() {
                taken = Some(length);
            }
            state = dfa.next(here, class);
        }
        let unit = nfa.alphabet.unit();
        let word = |classes: &[ClassId]| {
            let symbol = |&class| example(unit, nfa.alphabet.symbols(class));
            Word::new(unit, classes.iter().map(symbol))
        };
        Some(Self {
            taken: word(&classes[..taken?]),
            text: word(&classes),
        })
    }
}

/// For each state of `nfa`, whether a path through it spells a text that `dfa` accepts.
fn used_states(nfa: &Nfa, dfa: &Dfa<Vec<Match>>, starts: &[StateId]) -> Option<Vec<bool>> {
    let mut pairs = Interner::new();
    for start in starts {
        pairs.intern(&[nfa.patterns[0].start.0, start.0]);
    }
    let mut sources = vec![Vec::new(); pairs.len()];
    let (mut pending, mut pair, mut steps) = (Vec::new(), 0, 0);
    while pair < pairs.len() {
        let (state, beside) = (pairs.get(pair)[0], StateId(pairs.get(pair)[1]));
        let state = &nfa.states[state as usize];
        if state.accepts && !dfa.label(beside).is_empty() {
            pending.push(pair);
        }
        for edge in &state.edges {
            let mut add = |beside: StateId| {
                let target = pairs.intern(&[edge.target.0, beside.0]);
                sources.resize(pairs.len(), Vec::new());
                sources[target].push(pair);
                steps += 1;
            };
            match edge.guard {
                Guard::Read(set) => {
                    let classes = nfa.sets[set.index()].iter();
                    classes.filter_map(|&it| dfa.next(beside, it)).for_each(add);
                }
                _ => add(beside),
            }
        }
        (steps <= MOST_STEPS).then_some(())?;
        pair += 1;
    }
    let mut is_used = vec![false; nfa.states.len()];
    while let Some(pair) = pending.pop() {
        is_used[pairs.get(pair)[0] as usize] = true;
        pending.append(&mut sources[pair]);
    }
    Some(is_used)
}

/// The classes read on a path with the fewest edges from `start` to a state that `is_goal`.
fn path(nfa: &Nfa, start: StateId, is_goal: &dyn Fn(StateId) -> bool) -> Option<Vec<ClassId>> {
    let mut seen = vec![false; nfa.states.len()];
    // An item is a state, the queue index of the state before it, and the class between them.
    let (mut queue, mut at) = (vec![(start, 0, None)], 0);
    while !is_goal(queue.get(at)?.0) {
        for edge in &nfa.states[queue[at].0.index()].edges {
            let class = match edge.guard {
                Guard::Read(set) if nfa.sets[set.index()].is_empty() => continue,
                Guard::Read(set) => most_readable(nfa, &nfa.sets[set.index()]),
                _ => None,
            };
            if !std::mem::replace(&mut seen[edge.target.index()], true) {
                queue.push((edge.target, at, class));
            }
        }
        at += 1;
    }
    let mut classes = Vec::new();
    while at != 0 {
        classes.extend(queue[at].2);
        at = queue[at].1;
    }
    classes.reverse();
    Some(classes)
}

fn most_readable(nfa: &Nfa, classes: &[ClassId]) -> Option<ClassId> {
    let alphabet = &nfa.alphabet;
    alphabet.class_of(example(alphabet.unit(), &alphabet.union_of(classes)))
}
