//! Runs a scanner's plan beside the machine, on every text at once, to find where the code gives up.

use std::collections::{HashSet, VecDeque};

use automata_core::{ClassId, StateId};

use super::cause::Cause;
use super::symbols::Symbols;
use crate::ahead::rules::Matches;
use crate::plan::{Advance, Branch, ByteSet, Code, Jump, KeywordTable, NodeId, Run, Step, Target};

/// A text on which the code gives up, and the state of the machine that tells whose it is.
#[derive(Clone)]
pub struct Exit {
    pub cause: Cause,
    pub state: StateId,
    pub text: Vec<u8>,
    /// The kind of symbol before the text.
    pub before: usize,
}

/// How far a text has come.
#[derive(Clone)]
struct Place {
    state: StateId,
    text: Vec<u8>,
    before: usize,
    /// Whether a shorter text has matched.
    has_matched: bool,
}

struct Walk<'a> {
    code: &'a Code,
    matches: &'a Matches,
    symbols: &'a Symbols,
    starts: Vec<Place>,
    pending: VecDeque<(NodeId, Place)>,
    seen: HashSet<(usize, StateId, bool, Option<usize>)>,
    exits: Vec<Exit>,
}

/// The exits, those with shorter texts first.
pub fn exits(code: &Code, matches: &Matches, symbols: &Symbols, starts: &[StateId]) -> Vec<Exit> {
    let start = |(before, &state)| Place {
        state,
        text: Vec::new(),
        before,
        has_matched: false,
    };
    let mut starts = Vec::from_iter(starts.iter().enumerate().map(start));
    starts.retain(|start| matches!(symbols.befores.get(start.before), Some(Some(_))));
    let mut walk = Walk {
        code,
        matches,
        symbols,
        starts: starts.clone(),
        pending: VecDeque::new(),
        seen: HashSet::new(),
        exits: Vec::new(),
    };
    for start in starts {
        walk.enter(NodeId(0), start);
    }
    while let Some((node, place)) = walk.pending.pop_front() {
        walk.node(node, &place);
    }
    walk.exits
}

impl Walk<'_> {
    fn enter(&mut self, node: NodeId, mut place: Place) {
        // What a name may be depends on the table alone, so once is enough.
        if matches!(self.code.nodes[node.0].step, Step::Keywords { .. }) {
            place = self.starts[0].clone();
        }
        let before = place.text.is_empty().then_some(place.before);
        if (self.seen).insert((node.0, place.state, place.has_matched, before)) {
            self.pending.push_back((node, place));
        }
    }

    fn exit(&mut self, cause: Cause, place: &Place, more: &[u8]) {
        self.exits.push(Exit {
            cause,
            state: place.state,
            text: [&place.text, more].concat(),
            before: place.before,
        });
    }

    fn after(&self, place: &Place, class: ClassId, text: &[u8]) -> Option<Place> {
        Some(Place {
            state: self.matches.dfa.next(place.state, class)?,
            text: [&place.text, text].concat(),
            before: place.before,
            has_matched: place.has_matched
                || !self.matches.dfa.label(place.state).actions.is_empty(),
        })
    }

    /// `bytes` are each a whole symbol.
    fn after_bytes(&self, place: &Place, bytes: &[u8]) -> Option<Place> {
        let class_of = |byte: u8| self.matches.dfa.alphabet().class_of(byte.into());
        bytes.iter().try_fold(place.clone(), |place, &byte| {
            self.after(&place, class_of(byte)?, &[byte])
        })
    }

    /// Says whether the jump gives up.
    fn follow(&mut self, jump: &Jump, place: &Place) -> bool {
        match (jump.target, jump.resume) {
            (Target::Node(node), Some(way)) => match &self.code.nodes[node.0].step {
                Step::Resume(jumps) => return self.follow(&jumps[way], place),
                _ => self.enter(node, place.clone()),
            },
            (Target::Node(node), None) => self.enter(node, place.clone()),
            _ => {}
        }
        jump.target == Target::Unsure
    }

    fn node(&mut self, id: NodeId, place: &Place) {
        let node = &self.code.nodes[id.0];
        if node.is_guarded {
            self.exit(Cause::Rescan, place, &[]);
        }
        let looping = match node.run {
            None => ByteSet::EMPTY,
            Some(Run::Everything) => !ByteSet::EMPTY,
            Some(Run::Scalar(set) | Run::Vector { set, .. }) => set,
            Some(Run::UntilPair(first, _)) => !ByteSet::range(first, first),
        };
        for &class in &self.symbols.order {
            let Some(next) = self.after(place, class, self.symbols.example(class)) else {
                continue;
            };
            let bytes = self.symbols.first_bytes[class.index()];
            match &node.step {
                _ if looping.covers(bytes) => self.enter(id, next),
                Step::Branch { branch, .. } => self.branch(branch, class, place, &next),
                _ => {}
            }
        }
        match &node.step {
            Step::Branch { otherwise, .. } => self.stuck(otherwise, place),
            Step::Literal {
                bytes,
                then,
                otherwise,
            } => {
                if let Some(next) = self.after_bytes(place, bytes) {
                    self.advance(then, place, &next);
                }
                self.stuck(otherwise, place);
            }
            Step::Resume(jumps) => self.each(jumps, Cause::Lookahead, place),
            Step::Behind(arms) => {
                let arm = arms.iter().find(|(kinds, _)| kinds.contains(&place.before));
                self.each(arm.map(|(_, jump)| jump), Cause::Uncovered, place)
            }
            Step::Conditions {
                then, otherwise, ..
            } => {
                self.each([then], Cause::Uncovered, place);
                // With no match before, the text is an error.
                if self.follow(otherwise, place) && place.has_matched {
                    self.exit(Cause::Condition, place, &[]);
                }
            }
            Step::Delimited { .. } => self.exit(Cause::Unclosed, place, &[]),
            Step::Keywords { table, resumes, .. } => self.keywords(table, resumes),
        }
    }

    fn each<'j>(&mut self, jumps: impl IntoIterator<Item = &'j Jump>, cause: Cause, place: &Place) {
        for jump in jumps {
            if self.follow(jump, place) {
                self.exit(cause, place, &[]);
            }
        }
    }

    fn branch(&mut self, branch: &Branch, class: ClassId, place: &Place, next: &Place) {
        let bytes = self.symbols.first_bytes[class.index()];
        let mut arms = branch
            .first
            .iter()
            .chain(&branch.tests)
            .chain(&branch.switch);
        match arms
            .find(|arm| arm.bytes.covers(bytes))
            .map(|arm| &arm.advance)
        {
            Some(Advance::Stay(jump)) => self.each([jump], Cause::Uncovered, place),
            Some(Advance::Byte(jump) | Advance::Char(jump)) => self.advance(jump, place, next),
            Some(Advance::Classify(arms)) => {
                for arm in arms.iter().filter(|arm| arm.classes.contains(&class)) {
                    self.advance(&arm.jump, place, next);
                }
            }
            None => {}
        }
    }

    /// Takes a jump that reads from `place` to `next`.
    fn advance(&mut self, jump: &Jump, place: &Place, next: &Place) {
        if !self.follow(jump, next) {
            return;
        }
        let opens_nested = |place: &Place| self.matches.dfa.label(place.state).opens_nested;
        let read = &next.text[place.text.len()..];
        if opens_nested(place) {
            self.exit(Cause::Opener, place, read);
        } else if opens_nested(next) {
            self.exit(Cause::Delimiters, next, &[]);
        } else if read.is_ascii() {
            self.exit(Cause::Uncovered, next, &[]);
        } else {
            self.exit(Cause::NonAscii, next, &[]);
        }
    }

    /// Takes the jump for when nothing more can be read.
    fn stuck(&mut self, jump: &Jump, place: &Place) {
        let dfa = &self.matches.dfa;
        let is_error = !place.has_matched && dfa.label(place.state).actions.is_empty();
        if self.follow(jump, place) && !is_error {
            let mut classes = self.symbols.order.iter();
            match classes.find(|&&class| dfa.next(place.state, class).is_none()) {
                Some(&class) => self.exit(Cause::Rewind, place, self.symbols.example(class)),
                None => self.exit(Cause::Unclosed, place, &[]),
            }
        }
    }

    fn keywords(&mut self, table: &KeywordTable, resumes: &[Jump]) {
        for (text, code) in &table.entries {
            for start in 0..self.starts.len() {
                let Some(place) = self.after_bytes(&self.starts[start], text) else {
                    continue;
                };
                let resumed =
                    (0..resumes.len()).find(|&way| KeywordTable::resume_code(way) == *code);
                match resumed {
                    Some(way) => self.each([&resumes[way]], Cause::Uncovered, &place),
                    None if *code == KeywordTable::ASK_TABLES => {
                        self.exit(Cause::Keyword, &place, &[])
                    }
                    None if table.needs_ascii_next => {
                        self.exit(Cause::NonAsciiAfterKeyword, &place, "…".as_bytes());
                    }
                    None => {}
                }
            }
        }
    }
}
