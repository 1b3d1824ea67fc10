//! Turns the states of a DFA into the nodes of a scanner.

mod ending;
mod root;
mod ways;

use std::rc::Rc;

use automata_core::{ClassId, Dfa, StateId};
use recognizer_runtime::__private::encoding::LONGEST_LITERAL;

use super::branch;
use super::endings::Certainty;
use super::fallback::{self, Fallback};
use super::moves::Moves;
use super::{Back, Code, Draft, Ending, Goal, Jump, Layout, Node, NodeId, Step, Target, blanks};
use crate::gather::Gather;
use crate::graph;
use crate::machine::{ActionId, ChoiceId, EntryId, Machine};
use crate::plan::rewind::{self, Accepts};
use crate::plan::{ByteSet, Run};

/// The compiler's time grows faster than a function's size, so a larger scanner stays tables.
const MOST_NODES: usize = 600;
/// A node stands for at most one literal's states.
pub const MOST_STATES: usize = MOST_NODES * LONGEST_LITERAL;

/// The scanner for a minimal draft, unless it would be too large. Without a `machine`, the draft
/// may have no choices.
pub fn build(draft: &Draft, machine: Option<&Machine>, goal: Goal) -> Option<Code> {
    let dfa = &draft.dfa;
    if dfa.state_count() > MOST_STATES {
        return None;
    }
    let (moves, edges) = (Moves::of(dfa), graph::of_dfa(dfa));
    let (blanks, passed) = match machine {
        Some(machine) if goal == Goal::Token => {
            blanks::of_draft(draft, &moves, machine.actions.skip())
        }
        _ => (Vec::new(), ByteSet::EMPTY),
    };
    let mut asks = ending::asking_states(dfa, machine);
    let fallbacks = fallback::of_states(draft, &moves.class_bytes, &asks);
    for (asks, &fallback) in asks.iter_mut().zip(&fallbacks) {
        *asks &= fallback == Fallback::MarkedAction;
    }
    let mut builder = Builder {
        draft,
        dfa,
        machine,
        goal,
        fallbacks,
        asks,
        guarded: guarded_states(draft, &edges, goal),
        sources: graph::reversed(&edges),
        moves,
        edges,
        subjects: vec![Subject::Root(passed)],
        marks_needed: Vec::new(),
        lookaheads: Vec::new(),
        nodes_ahead: 0,
        reach: 0,
    };
    let mut nodes = Vec::new();
    while let Some(&subject) = builder.subjects.get(nodes.len()) {
        if builder.subjects.len() + builder.nodes_ahead > MOST_NODES {
            return None;
        }
        nodes.push(builder.node(subject));
    }
    builder.place_marks(&mut nodes);
    Some(Code {
        blanks,
        layout: Layout::new(&mut nodes)?,
        nodes,
        reach: builder.reach,
        remarks: Vec::new(),
    })
}

fn guarded_states(draft: &Draft, edges: &[Vec<usize>], goal: Goal) -> Vec<bool> {
    let dfa = &draft.dfa;
    if goal != Goal::Token && !draft.searches {
        return vec![false; edges.len()];
    }
    let accepts = |state| match dfa.label(state).certainty() {
        None => Accepts::Never,
        Some(Certainty::Maybe) => Accepts::Maybe,
        Some(Certainty::Sure) => Accepts::Surely,
    };
    let starts: Vec<_> = dfa.starts().iter().map(|start| start.index()).gather();
    let mut accepts: Vec<_> = dfa.states().map(accepts).gather();
    if draft.searches {
        rewind::return_to(draft.entrances(), &mut accepts);
    }
    rewind::guarded_states(edges, &starts, &accepts)
}

/// What a node stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Subject {
    /// A token's first byte, which is none of these.
    Root(ByteSet),
    /// The choice among the starts, for a first byte that is none of these.
    Behind(ByteSet),
    /// One of those starts.
    Start(StateId, ByteSet),
    State(StateId),
    /// The end of a name, by its index among the draft's, with its action if it is no keyword.
    Name(usize, ActionId),
    Opener(ChoiceId),
    Candidate {
        choice: ChoiceId,
        index: usize,
        /// The name whose keywords come before it.
        name: Option<usize>,
        /// Where to go if no candidate holds.
        failure: Jump,
    },
}

struct Builder<'a> {
    draft: &'a Draft,
    dfa: &'a Dfa<Ending>,
    machine: Option<&'a Machine>,
    goal: Goal,
    moves: Moves<'a>,
    edges: Vec<Vec<usize>>,
    sources: Vec<Vec<usize>>,
    fallbacks: Vec<Fallback>,
    /// The states that ask their `when`s as a scan passes, and mark what those allow.
    asks: Vec<bool>,
    guarded: Vec<bool>,
    /// By node.
    subjects: Vec<Subject>,
    /// The states whose code returns to a mark.
    marks_needed: Vec<StateId>,
    lookaheads: Vec<(EntryId, Option<Rc<Code>>)>,
    /// The nodes of lookaheads, at all their uses.
    nodes_ahead: usize,
    reach: usize,
}

impl Builder<'_> {
    fn node(&mut self, subject: Subject) -> Node {
        Node::new(match subject {
            Subject::Root(passed) => self.root(passed),
            Subject::Behind(passed) => self.behind(passed),
            Subject::Start(state, passed) => self.start(state, passed),
            Subject::State(state) => {
                let (looping, otherwise) = (self.moves.looping_bytes(state), self.stuck_in(state));
                return Node {
                    is_guarded: self.guarded[state.index()],
                    run: self
                        .run_until_pair(state, looping)
                        .or_else(|| Run::of(looping)),
                    ..Node::new(self.step(state, looping, otherwise))
                };
            }
            Subject::Name(index, name) => self.keywords(index, name),
            Subject::Opener(choice) => self.delimited(choice),
            Subject::Candidate {
                choice,
                index,
                name,
                failure,
            } => self.conditions(choice, index, name, failure),
        })
    }

    /// The run of a state that one byte leaves, for a state that differs from it on one byte only.
    fn run_until_pair(&self, state: StateId, looping: ByteSet) -> Option<Run> {
        let only = |bytes: ByteSet| bytes.first().filter(|_| bytes.len() == 1);
        let (dfa, first) = (self.dfa, only(!looping)?);
        let other = dfa.walk(state, [first.into()])?;
        let mut differing = ByteSet::EMPTY;
        for class in dfa.alphabet().classes() {
            if dfa.next(state, class) != dfa.next(other, class) {
                differing = differing | self.moves.first_bytes(class);
            }
        }
        let both_reject = [state, other]
            .iter()
            .all(|&state| *dfa.label(state) == Ending::Reject);
        Some(Run::UntilPair(
            first,
            only(differing).filter(|_| both_reject)?,
        ))
    }

    /// What `state` does once no byte of `passed` can come next.
    fn step(&mut self, state: StateId, passed: ByteSet, otherwise: Jump) -> Step {
        let (bytes, end) = self.literal_from(state, passed);
        if let Back::Bytes(_) = otherwise.back {
            self.reach = self.reach.max(self.distance_back(state) + bytes.len());
        }
        if bytes.len() <= 1 {
            return Step::Branch {
                branch: branch::arrange(self.ways(state, passed)),
                otherwise,
            };
        }
        // A token's error ends at the byte that differs, and the comparison does not say which.
        let may_be_error = self.goal == Goal::Token
            && !self.draft.searches
            && self.dfa.label(state).certainty() != Some(Certainty::Sure)
            && self.fallbacks[state.index()] == Fallback::Nothing;
        let otherwise = match (may_be_error, self.dfa.label(state)) {
            (true, Ending::Reject) => Target::Unsure.into(),
            (true, &ending) => self.finish(ending, Target::Unsure.into()),
            (false, _) => otherwise,
        };
        Step::Literal {
            bytes,
            then: self.enter(end),
            otherwise,
        }
    }

    /// The bytes that must follow `state`, with no match or join among them, and where they lead.
    fn literal_from(&self, mut state: StateId, mut passed: ByteSet) -> (Vec<u8>, StateId) {
        let mut literal = Vec::new();
        while literal.len() < LONGEST_LITERAL {
            let onward =
                |&(class, _): &(ClassId, StateId)| !passed.covers(self.moves.first_bytes(class));
            let mut transitions = self.dfa.transitions(state).filter(onward);
            let (Some((class, target)), None) = (transitions.next(), transitions.next()) else {
                break;
            };
            let bytes = self.moves.class_bytes[class.index()];
            let Some(byte) = bytes.first().filter(|_| bytes.len() == 1) else {
                break;
            };
            literal.push(byte);
            (state, passed) = (target, ByteSet::EMPTY);
            let is_passage =
                *self.dfa.label(state) == Ending::Reject && self.sources[state.index()].len() == 1;
            if !is_passage || self.guarded[state.index()] {
                break;
            }
        }
        (literal, state)
    }

    /// The jump that follows a transition into `state`.
    fn enter(&mut self, state: StateId) -> Jump {
        match self.edges[state.index()].is_empty() {
            true => self.stuck_in(state),
            false => self.jump_to(Subject::State(state)),
        }
    }

    fn jump_to(&mut self, subject: Subject) -> Jump {
        let known = self.subjects.iter().position(|&known| known == subject);
        let index = known.unwrap_or_else(|| {
            self.subjects.push(subject);
            self.subjects.len() - 1
        });
        Target::Node(NodeId(index)).into()
    }
}
