//! Turns the states of a DFA into the nodes of a scanner.

use automata_core::{ClassId, Dfa, StateId};

use super::branch::Way;
use super::fallback::{self, Fallback};
use super::moves::Moves;
use super::{
    Advance, Arm, Blanks, ByteSet, Code, Goal, Jump, KeywordTable, Layout, Node, NodeId, Run,
    Single, Step, Target, Verdict, WideArm, branch, rewind,
};
use crate::graph;
use crate::machine::ActionId;

/// The compiler's time grows faster than a function's size, so a larger scanner stays tables.
const MOST_NODES: usize = 600;
/// Bytes compared at once.
const LONGEST_LITERAL: usize = 16;

/// The scanner for a minimal DFA with one start, unless it would be too large.
pub fn build(
    dfa: &Dfa<Verdict>,
    keywords: &[(ActionId, KeywordTable)],
    goal: Goal,
) -> Option<Code> {
    if dfa.state_count() > MOST_NODES * LONGEST_LITERAL {
        return None;
    }
    let (moves, edges) = (Moves::of(dfa), graph::of_dfa(dfa));
    let mut builder = Builder {
        dfa,
        goal,
        keywords,
        fallbacks: fallback::of_states(dfa, &moves.class_bytes),
        guarded: rewind::guarded_states(dfa, &edges, goal),
        sources: graph::reversed(&edges),
        moves,
        edges,
        subjects: vec![Subject::Root],
        reach: 0,
    };
    let blanks = builder.blanks();
    let mut nodes = Vec::new();
    while let Some(&subject) = builder.subjects.get(nodes.len()) {
        if builder.subjects.len() > MOST_NODES {
            return None;
        }
        nodes.push(builder.node(subject, blanks));
    }
    let layout = Layout::new(&mut nodes)?;
    Some(Code {
        blanks: Blanks::of(blanks),
        nodes,
        layout,
        choices: Vec::new(),
        reach: builder.reach,
    })
}

/// What a node stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Subject {
    /// The start state, at a token's first byte.
    Root,
    State(StateId),
    /// The end of a name, by its index among the keyword tables.
    Name(usize),
}

struct Builder<'a> {
    dfa: &'a Dfa<Verdict>,
    goal: Goal,
    keywords: &'a [(ActionId, KeywordTable)],
    moves: Moves<'a>,
    edges: Vec<Vec<usize>>,
    sources: Vec<Vec<usize>>,
    fallbacks: Vec<Fallback>,
    guarded: Vec<bool>,
    /// By node.
    subjects: Vec<Subject>,
    reach: usize,
}

impl Builder<'_> {
    /// The bytes that are skipped one after another, wherever the skip is cut.
    fn blanks(&self) -> ByteSet {
        let (dfa, start) = (self.dfa, self.dfa.start());
        let Goal::Token { blank: Some(blank) } = self.goal else {
            return ByteSet::EMPTY;
        };
        if self.keywords.iter().any(|&(name, _)| name == blank) {
            return ByteSet::EMPTY;
        }
        let is_blank = |&state: &StateId| {
            let restarts =
                |(class, target)| target == state && dfa.next(start, class) == Some(state);
            *dfa.label(state) == Verdict::Action(blank) && dfa.transitions(state).all(restarts)
        };
        let states = self.edges[start.index()]
            .iter()
            .map(|&state| StateId::new(state))
            .filter(is_blank);
        states.fold(ByteSet::EMPTY, |blanks, state| {
            blanks | self.moves.narrow_bytes(start, state)
        })
    }

    fn node(&mut self, subject: Subject, blanks: ByteSet) -> Node {
        match subject {
            Subject::Root => Node::new(self.step(self.dfa.start(), blanks, true)),
            Subject::State(state) => {
                let looping = self.moves.looping_bytes(state);
                let step = self.step(state, looping, false);
                Node {
                    is_guarded: self.guarded[state.index()],
                    run: Run::of(looping),
                    step,
                }
            }
            Subject::Name(index) => {
                let (name, table) = self.keywords[index].clone();
                Node::new(Step::Keywords { table, name })
            }
        }
    }

    /// What `state` does once no byte of `passed` can come next.
    fn step(&mut self, state: StateId, passed: ByteSet, is_root: bool) -> Step {
        let otherwise = self.stuck_in(state, is_root);
        let (bytes, end) = self.literal_from(state, passed);
        self.reach = self.reach.max(otherwise.back + bytes.len());
        if bytes.len() > 1 {
            // A token's error ends at the byte that differs, and the comparison does not say which.
            let is_error = matches!(
                (otherwise.target, self.goal),
                (Target::NoMatch | Target::Stray(_), Goal::Token { .. })
            );
            let otherwise = if is_error {
                Target::Unsure.into()
            } else {
                otherwise
            };
            return Step::Literal {
                bytes,
                then: self.enter(end),
                otherwise,
            };
        }

        let mut ways = Vec::new();
        let mut wide_is_done = passed.covers(ByteSet::NON_ASCII);
        for target in self.edges[state.index()]
            .clone()
            .into_iter()
            .map(StateId::new)
        {
            let mut bytes = self.moves.narrow_bytes(state, target);
            // The target's run takes the rest of the character.
            if self.moves.takes_all_wide(state, target) && self.moves.takes_all_wide(target, target)
            {
                (bytes, wide_is_done) = (bytes | ByteSet::NON_ASCII, true);
            }
            let bytes = bytes & !passed;
            if bytes != ByteSet::EMPTY {
                let arm = Arm {
                    bytes,
                    advance: Advance::Byte(self.enter(target)),
                };
                ways.push(Way {
                    arm,
                    run_size: self.moves.looping_bytes(target).len(),
                    single: self.single(bytes, target),
                });
            }
        }
        if let Some(advance) = (!wide_is_done).then(|| self.wide_advance(state)).flatten() {
            ways.push(Way {
                arm: Arm {
                    bytes: ByteSet::NON_ASCII,
                    advance,
                },
                run_size: 0,
                single: None,
            });
        }
        Step::Branch {
            branch: branch::arrange(ways),
            otherwise,
        }
    }

    /// The token that `bytes` end by leading to `state`, if it needs no keyword table.
    fn single(&self, bytes: ByteSet, state: StateId) -> Option<Single> {
        let Verdict::Action(action) = *self.dfa.label(state) else {
            return None;
        };
        let onward = self
            .dfa
            .transitions(state)
            .map(|(class, _)| self.moves.first_bytes(class));
        let unless = onward.fold(ByteSet::EMPTY, |all, bytes| all | bytes);
        self.keywords
            .iter()
            .all(|&(name, _)| name != action)
            .then_some(Single {
                bytes,
                action,
                unless,
            })
    }

    fn wide_advance(&mut self, state: StateId) -> Option<Advance> {
        let targets = self.edges[state.index()]
            .iter()
            .map(|&target| StateId::new(target));
        let targets: Vec<_> = targets
            .filter(|&target| !self.moves.wide_to(state, target).is_empty())
            .collect();
        match targets[..] {
            [] => return None,
            [only] if self.moves.takes_all_wide(state, only) => {
                return Some(Advance::Char(self.enter(only)));
            }
            [only] if *self.dfa.label(only) == Verdict::Unsure => {
                return Some(Advance::Byte(Target::Unsure.into()));
            }
            _ => {}
        }
        let arm = |target| {
            let steps_over =
                !self.moves.takes_all_wide(target, target) && !self.guarded[StateId::index(target)];
            let run = if steps_over {
                self.moves.wide_to(target, target)
            } else {
                Vec::new()
            };
            WideArm {
                classes: self.moves.wide_to(state, target),
                run,
                jump: self.enter(target),
            }
        };
        Some(Advance::Classify(targets.into_iter().map(arm).collect()))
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
                *self.dfa.label(state) == Verdict::Reject && self.sources[state.index()].len() == 1;
            if !is_passage || self.guarded[state.index()] {
                break;
            }
        }
        (literal, state)
    }

    /// The jump that follows a transition into `state`.
    fn enter(&mut self, state: StateId) -> Jump {
        match self.edges[state.index()].is_empty() {
            true => self.stuck_in(state, false),
            false => self.jump_to(Subject::State(state)),
        }
    }

    /// The jump for when `state` has no transition on what comes next.
    fn stuck_in(&mut self, state: StateId, is_root: bool) -> Jump {
        let fallback = if is_root {
            Fallback::Nothing
        } else {
            self.fallbacks[state.index()]
        };
        match (*self.dfa.label(state), fallback, self.goal) {
            (Verdict::Action(action), ..) => self.accept(action),
            (Verdict::Choice(choice), ..) => Target::Choose(choice).into(),
            (Verdict::Reject, _, Goal::Token { .. }) if is_root => {
                Target::Stray(self.dfa.alphabet().unit()).into()
            }
            (Verdict::Reject, _, Goal::Whole) | (Verdict::Reject, Fallback::Nothing, _) => {
                Target::NoMatch.into()
            }
            (Verdict::Reject, Fallback::To(action, back), _) => Jump {
                back,
                ..self.accept(action)
            },
            _ => Target::Unsure.into(),
        }
    }

    fn accept(&mut self, action: ActionId) -> Jump {
        match self.keywords.iter().position(|&(name, _)| name == action) {
            Some(index) => self.jump_to(Subject::Name(index)),
            None => Target::Accept(action).into(),
        }
    }

    fn jump_to(&mut self, subject: Subject) -> Jump {
        let index = self
            .subjects
            .iter()
            .position(|&known| known == subject)
            .unwrap_or_else(|| {
                self.subjects.push(subject);
                self.subjects.len() - 1
            });
        Target::Node(NodeId(index)).into()
    }
}
