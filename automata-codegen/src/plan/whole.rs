//! Chooses how a struct's `is_match` works.

mod shape;

use automata_core::{ClassId, Dfa, StateId};

use super::{ByteSet, Code, Gap, Run, byte_set, scanner};
use crate::grammar::{Pass, Passes};
use crate::graph;
pub use shape::Shape;

/// The plan for testing whether a whole text matches: `shape` if it applies, and otherwise
/// `method`.
pub struct Whole {
    /// If every match has the same number of symbols, the test for a text of that many bytes.
    pub shape: Option<Shape>,
    pub method: WholeMethod,
}

pub enum WholeMethod {
    /// The shape is the whole test: no text of another length matches.
    ShapeAlone,
    /// Each of the first bytes must be in its set of `head`, and all later bytes in `rest`, as in
    /// `[a-z][a-z0-9]*`.
    HeadAndRun {
        head: Vec<ByteSet>,
        rest: ByteSet,
        run: Run,
    },
    /// A DFA that takes one shift for each byte. Each byte has a row of 64 bits. A state is a bit
    /// offset, and the six bits at that offset in the row are the next state.
    Shift {
        rows: Vec<u8>,
        start: u64,
        accepting: u64,
        is_text: bool,
    },
    /// A generated scanner.
    Code(Box<Code>),
    /// The runtime's table interpreter.
    Tables,
}

const LONGEST_HEAD: usize = 8;
const SHIFT_BITS: usize = 6;
/// A state that loops on this many bytes, more than letters, digits and some signs, likely reads
/// free text. A generated scanner steps over such long runs faster than a shift table does.
const RUN_SET: usize = 80;

impl Whole {
    pub const BY_TABLES: Self = Self {
        shape: None,
        method: WholeMethod::Tables,
    };

    /// Picks the first shortcut that suits the language of `dfa`, and otherwise a generated
    /// scanner.
    pub fn new(dfa: &Dfa, passes: Passes) -> Self {
        let class_bytes = byte_set::of_classes(dfa.alphabet());
        let shape = passes
            .has(Pass::Shape)
            .then(|| Shape::of(dfa, &class_bytes))
            .flatten();
        let is_wide = |(class, _): (ClassId, _)| class_bytes[class.index()] == ByteSet::EMPTY;
        let is_narrow = || {
            !dfa.states()
                .any(|state| dfa.transitions(state).any(is_wide))
        };
        let shortcut = |pass, method: fn(&Dfa, &[ByteSet]) -> Option<WholeMethod>| {
            passes.has(pass).then(|| method(dfa, &class_bytes))?
        };
        let method = (shape.is_some() && is_narrow())
            .then_some(WholeMethod::ShapeAlone)
            .or_else(|| shortcut(Pass::HeadAndRun, head_and_run))
            .or_else(|| shortcut(Pass::Shift, shift))
            .unwrap_or_else(|| match scanner::of_language(dfa, passes) {
                (_, draft) if draft.has_gap(Gap::TooLarge) => WholeMethod::Tables,
                (code, _) => WholeMethod::Code(code.into()),
            });
        Self { shape, method }
    }
}

fn head_and_run(dfa: &Dfa, class_bytes: &[ByteSet]) -> Option<WholeMethod> {
    let (mut head, mut state) = (Vec::new(), dfa.start());
    while head.len() <= LONGEST_HEAD {
        let (mut bytes, (_, next)) = (ByteSet::EMPTY, dfa.transitions(state).next()?);
        for (class, target) in dfa.transitions(state) {
            let is_narrow = class_bytes[class.index()] != ByteSet::EMPTY;
            bytes = (is_narrow && target == next).then(|| bytes | class_bytes[class.index()])?;
        }
        match (next == state, *dfa.label(state)) {
            (true, true) => {
                return Some(WholeMethod::HeadAndRun {
                    head,
                    rest: bytes,
                    run: Run::of(bytes)?,
                });
            }
            (false, false) => head.push(bytes),
            _ => break,
        }
        state = next;
    }
    None
}

/// Builds a shift table, if `dfa` is small and has a cycle through several states. The table takes
/// no branches, so it suits a DFA that changes state often.
fn shift(dfa: &Dfa, class_bytes: &[ByteSet]) -> Option<WholeMethod> {
    let looping = |state| {
        let classes = dfa
            .transitions(state)
            .filter(|&(_, target)| target == state);
        classes
            .map(|(class, _)| class_bytes[class.index()].len())
            .sum::<usize>()
    };
    let wanders = || {
        graph::components(&graph::of_dfa(dfa), |_| true)
            .iter()
            .any(|states| states.len() > 1)
    };
    let mut wide = dfa
        .alphabet()
        .classes()
        .filter(|class| class_bytes[class.index()] == ByteSet::EMPTY);
    let (wide, second_wide) = (wide.next(), wide.next());
    let fits = dfa.state_count() < 64 / SHIFT_BITS && second_wide.is_none();
    if !fits || !wanders() || dfa.states().any(|state| looping(state) >= RUN_SET) {
        return None;
    }

    // Offset 0 belongs to the dead state.
    let shift_of = |state: StateId| ((state.index() + 1) * SHIFT_BITS) as u64;
    let next = |state, byte: u8| match (wide, byte) {
        (Some(_), 0x80..=0xBF | 0xFF) => Some(state),
        (Some(class), 0xC0..) => dfa.next(state, class),
        _ => dfa.next(state, dfa.alphabet().class_of(byte.into())?),
    };
    let row = |byte| {
        dfa.states()
            .map(|state| next(state, byte).map_or(0, shift_of) << shift_of(state))
            .sum()
    };
    Some(WholeMethod::Shift {
        rows: (0..=u8::MAX).map(row).flat_map(u64::to_le_bytes).collect(),
        start: shift_of(dfa.start()),
        is_text: wide.is_some(),
        accepting: dfa
            .states()
            .filter(|&state| *dfa.label(state))
            .map(|state| 1 << shift_of(state))
            .sum(),
    })
}
