//! What assertions and lookbehinds need to know about the text before a position.

use regex_syntax::hir::LookSet;

use crate::interner::Interner;
use crate::look::Neighbor;
use crate::nfa::Guard;
use crate::pattern::Sight;
use crate::{Alphabet, Error, Nfa, Pattern, StateId, Symbol, SymbolSet, Unit};

/// The part of an NFA that reads the one character or byte of a lookbehind.
#[derive(Clone, Debug)]
pub struct Behind {
    pub start: StateId,
    pub end: StateId,
    pub symbols: SymbolSet,
}

/// The symbol before the start of a match, as assertions and lookbehinds see it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Before {
    neighbor: Neighbor,
    /// `None` is a symbol that no lookbehind matches.
    symbol: Option<Symbol>,
}

impl From<Neighbor> for Before {
    fn from(neighbor: Neighbor) -> Self {
        let symbol = None;
        Self { neighbor, symbol }
    }
}

/// The kinds of preceding symbol that a set of patterns tells apart. A lexer needs a start state
/// for each kind.
pub struct Befores {
    /// An example of each kind. Unless there is just one kind, the list starts with a kind for each
    /// of [`Neighbor::ALL`], in that order.
    pub kinds: Vec<Before>,
    /// If there are lookbehinds, an alphabet and each class's index in `kinds`. If the alphabet is
    /// of characters but the patterns read bytes, invalid UTF-8 has the kind [`Neighbor::Other`].
    pub map: Option<(Alphabet, Vec<usize>)>,
}

const MIXED_UNITS: &str = "a lookbehind for single non-ASCII bytes cannot stand beside a Unicode \
    word boundary, or a lookbehind for non-ASCII characters";

impl Befores {
    /// What a lexer with these `patterns`, all parsed for one unit, must know about the symbol
    /// before a token.
    ///
    /// # Errors
    /// If the lexer would have to know both the last byte and the last character.
    pub fn new(patterns: &[&Pattern]) -> Result<Self, Error> {
        let (mut looks, mut sets, mut units) = (LookSet::empty(), Vec::new(), Vec::new());
        for pattern in patterns {
            looks = looks.union(pattern.looks());
            for lookaround in pattern.lookarounds() {
                if let Sight::Behind(symbols, unit) = &lookaround.sight {
                    sets.push(symbols.clone());
                    units.extend(*unit);
                }
            }
        }
        let mut kinds = Neighbor::ALL.map(Before::from).to_vec();
        if sets.is_empty() {
            kinds.truncate(if looks.is_empty() { 1 } else { usize::MAX });
            return Ok(Self { kinds, map: None });
        }
        let unit = match units.contains(&Unit::Byte) {
            true if units.contains(&Unit::Char) || looks.contains_word_unicode() => {
                return Err(Error::Invalid(MIXED_UNITS.into()));
            }
            true => Unit::Byte,
            false => Unit::Char,
        };
        let lookbehinds = sets.len();
        sets.push(SymbolSet::from_ranges([(0, 0x7F)]));
        for (neighbor, _) in Neighbor::groups(looks) {
            sets.push(neighbor.characters());
        }
        let (alphabet, _) = Alphabet::partition(unit, &unit.all(), &sets);

        // A kind is a neighbour together with the lookbehinds that match. The first kind found for
        // a neighbour takes that neighbour's slot in `kinds`, so that no slot holds a kind that
        // cannot occur.
        let (mut signatures, mut taken) = (Interner::new(), vec![None; kinds.len()]);
        if patterns[0].unit() != unit {
            taken[Neighbor::Other as usize] = Some(signatures.intern(&[Neighbor::Other as u32]));
        }
        let mut kind_of = Vec::new();
        for class in alphabet.classes() {
            let first = alphabet.first_symbol(class);
            let (neighbor, symbol) = (Neighbor::of(first).seen_by(looks), Some(first));
            let mut signature = vec![neighbor as u32];
            signature
                .extend((0..lookbehinds as u32).filter(|&it| sets[it as usize].contains(first)));
            let signature = Some(signatures.intern(&signature));
            let kind = match taken.iter().position(|&held| held == signature) {
                Some(kind) => kind,
                None if taken[neighbor as usize].is_none() => neighbor as usize,
                None => {
                    taken.push(None);
                    kinds.push(neighbor.into());
                    kinds.len() - 1
                }
            };
            (taken[kind], kinds[kind]) = (signature, Before { neighbor, symbol });
            kind_of.push(kind);
        }
        for &neighbor in &Neighbor::ALL[1..] {
            kinds[neighbor as usize] = kinds[neighbor.seen_by(looks) as usize];
        }
        let map = Some((alphabet, kind_of));
        Ok(Self { kinds, map })
    }
}

impl Nfa {
    /// Whether some lookbehind can be tested after a symbol has been read, and not only at the
    /// start.
    fn looks_behind_later(&self) -> bool {
        let (mut pending, mut seen) = (Vec::new(), vec![false; self.states.len()]);
        for state in &self.states {
            for edge in &state.edges {
                if matches!(edge.guard, Guard::Read(_)) {
                    pending.push(edge.target);
                }
            }
        }
        while let Some(state) = pending.pop() {
            if std::mem::replace(&mut seen[state.index()], true) {
                continue;
            }
            for edge in &self.states[state.index()].edges {
                match edge.guard {
                    Guard::Behind(..) => return true,
                    Guard::Ahead(start, _) => pending.push(start),
                    _ => {}
                }
                pending.push(edge.target);
            }
        }
        false
    }
}

/// A summary of the text read so far: the [`Neighbor`] it ends in, and the states that the
/// lookbehinds have reached. The number is an index into one [`Pasts`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Past(pub u32);

impl Past {
    /// The past that ends in `neighbor`, where no lookbehind has begun to match.
    pub fn of(neighbor: Neighbor) -> Self {
        Self(neighbor as u32)
    }
}

/// A DFA whose states are [`Past`]s, built on demand. It is the subset construction of the
/// lookbehinds' automata, which start anew at every symbol.
pub struct Pasts<'a> {
    nfa: &'a Nfa,
    /// For each past, its neighbour and then its NFA states in order.
    lists: Interner,
    /// For each past, the past that each class leads to. Empty until needed.
    rows: Vec<Vec<Past>>,
    /// Whether the lookbehinds must be followed beyond the start of the text.
    is_followed: bool,
}

impl<'a> Pasts<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        let mut lists = Interner::new();
        for neighbor in Neighbor::ALL {
            lists.intern(&[neighbor as u32]);
        }
        Self {
            nfa,
            lists,
            rows: Vec::new(),
            is_followed: nfa.has_unmarked_words
                || (!nfa.behinds.is_empty() && nfa.looks_behind_later()),
        }
    }

    pub fn start(&mut self, before: Before) -> Past {
        let mut list = vec![before.neighbor.seen_by(self.nfa.looks) as u32];
        for behind in &self.nfa.behinds {
            if before.symbol.is_some_and(|it| behind.symbols.contains(it)) {
                list.push(behind.end.0);
            }
        }
        Past(self.lists.intern(&list) as u32)
    }

    pub fn neighbor(&self, past: Past) -> Neighbor {
        Neighbor::ALL[self.lists.get(past.0 as usize)[0] as usize]
    }

    /// Whether the lookbehind that ends in `end` matches.
    pub fn has(&self, past: Past, end: StateId) -> bool {
        self.lists.get(past.0 as usize)[1..].contains(&end.0)
    }

    /// `past`, corrected for its last bytes having turned out to be a non-ASCII word character.
    pub fn after_word(&mut self, past: Past) -> Past {
        let mut list = self.lists.get(past.0 as usize).to_vec();
        list[0] = Neighbor::UnicodeWord as u32;
        Past(self.lists.intern(&list) as u32)
    }

    /// What `past` becomes on each class.
    pub fn row(&mut self, past: Past) -> &[Past] {
        let (nfa, number) = (self.nfa, if self.is_followed { past.0 as usize } else { 0 });
        if self.rows.len() <= number {
            self.rows.resize(number + 1, Vec::new());
        }
        if self.rows[number].is_empty() {
            let mut sources = self.lists.get(number)[1..].to_vec();
            if self.is_followed {
                sources.extend(nfa.behinds.iter().map(|behind| behind.start.0));
                let word = nfa.word_character.filter(|_| nfa.has_unmarked_words);
                sources.extend(word.map(|start| start.0));
            }
            let mut lists = vec![Vec::new(); nfa.alphabet.class_count()];
            for source in sources {
                for edge in &nfa.states[source as usize].edges {
                    if let Guard::Read(set) = edge.guard {
                        for class in &nfa.sets[set.index()] {
                            lists[class.index()].push(edge.target.0);
                        }
                    }
                }
            }
            for class in nfa.alphabet.classes() {
                let list = &mut lists[class.index()];
                list.sort_unstable();
                list.dedup();
                // Of these automata, only the one for a word character has an accepting state.
                let neighbor = match list.iter().any(|&it| nfa.states[it as usize].accepts) {
                    true => Neighbor::UnicodeWord,
                    false => nfa.neighbor_of(class),
                };
                list.insert(0, neighbor as u32);
                self.rows[number].push(Past(self.lists.intern(list) as u32));
            }
        }
        &self.rows[number]
    }
}
