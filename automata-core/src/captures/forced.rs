//! Finds groups without an automaton, where lengths and delimiters force their positions. In
//! `(?<key>[a-z]+)=(?<value>.*)`, the key must end at the first `=`.
//!
//! The text is known to match, so nothing is checked, and preferences and assertions play no part.

use std::collections::HashMap;

use regex_syntax::hir::{Hir, HirKind};

use super::facts::{Facts, are_disjoint, union};
use super::opening_mark;
use crate::{Pattern, SymbolSet};

/// These limits bound the recursion, and the size of the code that the steps become.
const MOST_DEPTH: usize = 4;
const MOST_BRANCHES: usize = 16;
const MOST_PIECES: usize = 1000;

/// A recipe that walks through a matching text once, and sets the marks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Forced {
    /// The length in bytes of the pattern's fixed-length ending. The steps run on the text before
    /// it.
    pub tail: usize,
    /// The marks in that ending, each with its distance from the end of the text.
    pub tail_marks: Vec<(usize, usize)>,
    /// What to do from the start of the text.
    pub steps: Vec<Step>,
}

/// One step of a [`Forced`] recipe. Its sets hold bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// Set this mark to the current offset.
    Mark(usize),
    /// Step over this many bytes.
    Skip(usize),
    /// Step over a run of bytes. The two sets are disjoint, so either one tells where the run ends.
    Run {
        /// The bytes that the run is made of.
        within: SymbolSet,
        /// The bytes that can follow the run, unless the text ends.
        stops: SymbolSet,
        /// The run's least length, if only wider characters can make it longer.
        usual_length: Option<usize>,
    },
    /// Choose by the next byte.
    Branch {
        /// Each set of next bytes, with the steps to take for it.
        arms: Vec<(SymbolSet, Vec<Step>)>,
        /// The steps for any other byte, and for the end of the text.
        otherwise: Vec<Step>,
    },
}

/// An item of a sequence, with groups and inner sequences opened out.
#[derive(Clone, Copy)]
enum Piece<'a> {
    Mark(usize),
    Node(&'a Hir),
}

impl Forced {
    /// The recipe for the `wanted` groups, or `None` if the pattern may leave a choice of places.
    pub fn new(pattern: &Pattern, wanted: &[u32]) -> Option<Self> {
        let mut finder = Finder {
            wanted,
            facts: Facts::of_tree(pattern.hir(), wanted),
            pieces_seen: 0,
        };
        let mut pieces = finder.pieces(pattern.hir());
        let (mut tail, mut tail_marks) = (0_usize, Vec::new());
        while let Some(&piece) = pieces.last() {
            let facts = finder.facts(piece);
            match (piece, facts.fixed_length()) {
                (Piece::Mark(mark), _) => tail_marks.push((mark, tail)),
                (_, Some(length)) if !facts.has_marks => tail = tail.checked_add(length)?,
                _ => break,
            }
            pieces.pop();
        }
        let last = pieces.iter().rposition(|&p| finder.facts(p).has_marks);
        let (needed, rest) = pieces.split_at(last.map_or(0, |last| last + 1));
        let follow = rest.iter().rfold(SymbolSet::default(), |follow, &piece| {
            finder.facts(piece).first_before(&follow)
        });
        Some(Self {
            tail,
            tail_marks,
            steps: finder.steps(needed, follow, 0)?,
        })
    }
}

struct Finder<'a> {
    wanted: &'a [u32],
    facts: HashMap<*const Hir, Facts>,
    pieces_seen: usize,
}

impl Finder<'_> {
    fn facts(&self, piece: Piece) -> Facts {
        match piece {
            Piece::Node(node) => self.facts[&std::ptr::from_ref(node)].clone(),
            Piece::Mark(_) => Facts {
                has_marks: true,
                ..Facts::empty()
            },
        }
    }

    fn pieces<'h>(&self, root: &'h Hir) -> Vec<Piece<'h>> {
        let (mut pieces, mut pending) = (Vec::new(), vec![Piece::Node(root)]);
        while let Some(piece) = pending.pop() {
            let Piece::Node(node) = piece else {
                pieces.push(piece);
                continue;
            };
            match node.kind() {
                HirKind::Concat(parts) => pending.extend(parts.iter().rev().map(Piece::Node)),
                HirKind::Capture(group) => {
                    let mark = opening_mark(self.wanted, group.index);
                    pending.extend(mark.map(|mark| Piece::Mark(mark + 1)));
                    pending.push(Piece::Node(&group.sub));
                    pending.extend(mark.map(Piece::Mark));
                }
                _ => pieces.push(piece),
            }
        }
        pieces
    }

    /// The steps over `pieces`, after which the text ends or goes on with one of `follow`.
    fn steps(&mut self, pieces: &[Piece], follow: SymbolSet, depth: usize) -> Option<Vec<Step>> {
        self.pieces_seen += pieces.len();
        if depth > MOST_DEPTH || self.pieces_seen > MOST_PIECES {
            return None;
        }
        // Working from the right, find for each index the bytes that can come next, and the stretch
        // of pieces up to the next mark (its facts, and its end).
        let mut follows = vec![follow; pieces.len() + 1];
        let mut stretches = vec![(Facts::empty(), pieces.len()); pieces.len() + 1];
        for (at, &piece) in pieces.iter().enumerate().rev() {
            let (facts, (rest, end)) = (self.facts(piece), &stretches[at + 1]);
            follows[at] = facts.first_before(&follows[at + 1]);
            stretches[at] = match facts.has_marks {
                true => (Facts::empty(), at),
                false => (facts.then(rest), *end),
            };
        }

        let (mut steps, mut at) = (Vec::new(), 0);
        while let Some(&piece) = pieces.get(at) {
            let (stretch, end) = &stretches[at];
            if let Some(step) = (*end > at).then(|| pass(stretch, &follows[*end])).flatten() {
                steps.push(step);
                at = *end;
                continue;
            }
            at += 1;
            steps.push(match piece {
                Piece::Mark(mark) => Step::Mark(mark),
                Piece::Node(node) => pass(&self.facts(piece), &follows[at])
                    .or_else(|| self.branch(node, &follows[at], depth))?,
            });
        }
        Some(steps)
    }

    /// The step over an alternation or an optional part, if the next byte tells which way it goes.
    fn branch(&mut self, node: &Hir, follow: &SymbolSet, depth: usize) -> Option<Step> {
        let (branches, mut otherwise) = match node.kind() {
            HirKind::Alternation(branches) if branches.len() <= MOST_BRANCHES => {
                (branches.as_slice(), None)
            }
            HirKind::Repetition(optional) if (optional.min, optional.max) == (0, Some(1)) => {
                (node.kind().subs(), Some(Vec::new()))
            }
            _ => return None,
        };
        let mut taken = match otherwise {
            Some(_) => follow.clone(),
            None => SymbolSet::default(),
        };
        let mut arms = Vec::new();
        for branch in branches {
            let facts = self.facts(Piece::Node(branch));
            let first = facts.first_before(follow);
            if !are_disjoint(&first, &taken) || (facts.can_be_empty && otherwise.is_some()) {
                return None;
            }
            taken = union(&taken, &first);
            let steps = self.steps(&self.pieces(branch), follow.clone(), depth + 1)?;
            match facts.can_be_empty {
                true => otherwise = Some(steps),
                false => arms.push((first, steps)),
            }
        }
        let otherwise = otherwise.or_else(|| Some(arms.pop()?.1))?;
        Some(Step::Branch { arms, otherwise })
    }
}

/// A single step over a part without marks. The part must have a fixed length, or share no byte
/// with `follow`.
fn pass(facts: &Facts, follow: &SymbolSet) -> Option<Step> {
    match facts.fixed_length() {
        _ if facts.has_marks => None,
        Some(length) => Some(Step::Skip(length)),
        None => are_disjoint(&facts.bytes, follow).then(|| Step::Run {
            within: facts.bytes.clone(),
            stops: follow.clone(),
            usual_length: facts.length,
        }),
    }
}
