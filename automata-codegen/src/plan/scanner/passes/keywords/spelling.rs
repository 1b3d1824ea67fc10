//! Lists the texts that reach each state, where they are few.

use automata_core::{Alphabet, ClassId, Dfa, StateId};

use crate::graph;
use crate::plan::scanner::code::Spelling;
use crate::plan::scanner::draft::Ending;
use crate::plan::{ByteSet, byte_set};

/// A state with more spellings is a pattern rather than a keyword.
const MOST_SPELLINGS: usize = 256;
/// Bounds the work on automata that are not lists of words.
const MOST_BYTES: usize = 4 << 20;

const CASE_BIT: u8 = 0x20;

impl Spelling {
    pub fn exact(bytes: &[u8]) -> Self {
        Self {
            bytes: bytes.to_vec(),
            ignored: vec![0; bytes.len()],
        }
    }

    pub fn either_case(lowercase: u8) -> Self {
        Self {
            bytes: vec![lowercase],
            ignored: vec![CASE_BIT],
        }
    }

    pub fn followed_by(&self, ending: &Self) -> Self {
        let join = |head: &[u8], tail: &[u8]| [head, tail].concat();
        Self {
            bytes: join(&self.bytes, &ending.bytes),
            ignored: join(&self.ignored, &ending.ignored),
        }
    }

    pub fn len(&self) -> usize {
        self.bytes.len()
    }

    /// The bytes of this spelling, unless it ignores the case of some letter.
    pub fn exactly(&self) -> Option<&[u8]> {
        (!self.ignores_case()).then_some(&self.bytes)
    }

    /// Every text that this spelling stands for, in all its cases. `None` if there are more than
    /// `most`.
    pub fn exact_texts(&self, most: usize) -> Option<Vec<Vec<u8>>> {
        let mut texts = vec![self.bytes.clone()];
        for place in (0..self.len()).filter(|&place| self.ignored[place] != 0) {
            (2 * texts.len() <= most).then_some(())?;
            for index in 0..texts.len() {
                let mut capital = texts[index].clone();
                capital[place] ^= CASE_BIT;
                texts.push(capital);
            }
        }
        Some(texts)
    }

    pub fn ignores_case(&self) -> bool {
        self.ignored.contains(&CASE_BIT)
    }
}

/// For each state, every text that leads to it from the first start state without using a `rare`
/// class. A state has `None` if there are too many such texts.
pub fn spell(dfa: &Dfa<Ending>, rare: &[ClassId]) -> Vec<Option<Vec<Spelling>>> {
    let edges = &graph::of_dfa(dfa);
    let is_endless = graph::after_cycles(edges);
    let class_bytes = byte_set::of_classes(dfa.alphabet());
    let mut spellings: Vec<_> = is_endless
        .iter()
        .map(|&endless| (!endless).then(Vec::new))
        .collect();
    let start = dfa.start().index();
    if !is_endless[start] {
        spellings[start] = Some(vec![Spelling::default()]);
    }
    let mut budget = MOST_BYTES;
    for state in graph::postorder(edges, [start], |state| !is_endless[state])
        .into_iter()
        .rev()
    {
        let own = spellings[state].clone();
        for &target in edges[state].iter().filter(|&&target| !is_endless[target]) {
            let transitions = dfa.transitions(StateId::new(state));
            let classes =
                transitions.filter(|(class, to)| to.index() == target && !rare.contains(class));
            let endings = endings(
                dfa.alphabet(),
                &class_bytes,
                classes.map(|(class, _)| class),
            );
            let extend = |mut known: Vec<Spelling>| {
                let (own, endings) = (own.as_ref()?, endings?);
                if known.len() + own.len() * endings.len() > MOST_SPELLINGS {
                    return None;
                }
                for prefix in own {
                    budget = budget.checked_sub((prefix.len() + 16) * endings.len())?;
                    for ending in &endings {
                        known.push(prefix.followed_by(ending));
                    }
                }
                Some(known)
            };
            spellings[target] = spellings[target].take().and_then(extend);
        }
    }
    spellings
}

/// Spells each symbol of `classes`, with the two cases of an ASCII letter as one spelling. `None`
/// if there are too many symbols.
fn endings(
    alphabet: &Alphabet,
    class_bytes: &[ByteSet],
    classes: impl Iterator<Item = ClassId>,
) -> Option<Vec<Spelling>> {
    const MOST_SYMBOLS: usize = 8;
    let (mut bytes, mut endings) = (ByteSet::EMPTY, Vec::new());
    for class in classes {
        bytes = bytes | class_bytes[class.index()];
        if class_bytes[class.index()] == ByteSet::EMPTY {
            let characters = alphabet.symbols(class).iter().filter_map(char::from_u32);
            endings.extend(
                characters
                    .take(MOST_SYMBOLS + 1)
                    .map(|c| Spelling::exact(c.to_string().as_bytes())),
            );
        }
    }
    if bytes.len() + endings.len() > MOST_SYMBOLS {
        return None;
    }
    for byte in bytes.iter() {
        match byte.is_ascii_alphabetic() && bytes.contains(byte ^ 0x20) {
            true if byte.is_ascii_lowercase() => endings.push(Spelling::either_case(byte)),
            true => {}
            false => endings.push(Spelling::exact(&[byte])),
        }
    }
    Some(endings)
}
