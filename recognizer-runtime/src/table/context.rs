//! The conditions that a match can put on the text around it, and what the characters beside a
//! position are to an assertion.

use super::{Automaton, Classes, Delimiters, Input, NeedMore, Table, Wide};
use crate::encoding::neighbor::{ANY, EDGE, OTHER, UNICODE_WORD, of_ascii};
use crate::fast::{byte_at, char_width};

/// A rule that matches the text read so far, if its conditions hold.
pub struct Candidate {
    pub action: u32,
    /// The rule's priority, which decides between a `#[nested]` or `until` token and another of the
    /// same length.
    pub priority: u64,
    /// A bit for each kind of character that may come next.
    pub after: u8,
    /// The entry of a pattern that must match next.
    pub followed_by: Option<usize>,
    /// The entry of a pattern that must not match next.
    pub not_followed_by: Option<usize>,
    /// The number of the rule's `when` callback.
    pub guard: Option<u32>,
    /// A bit for each of the automaton's filters that the matched text must pass.
    pub filters: u8,
    /// Present if the match is only the opener of a `#[nested]` or `until` token. With `until`, the
    /// conditions above apply at the opener's end.
    pub delimiters: Option<Delimiters>,
}

/// Sorts the preceding character into the kinds that a grammar's lookbehinds tell apart. The first
/// kinds are the neighbours that assertions use.
pub struct Lookbehind {
    pub classes: Classes,
    /// The kind of each class.
    pub kinds: Table,
    pub kind_count: usize,
}

impl Lookbehind {
    /// The kind of `character`, whose last byte is `byte`. It need not be UTF-8.
    #[inline(always)]
    fn kind<'a>(&self, byte: u8, character: impl FnOnce() -> &'a [u8]) -> usize {
        match self.classes.wide {
            Wide::Same(_) | Wide::Mapped(_) if byte >= 0x80 => self.wide_kind(character()),
            _ => self.kinds.get(self.classes.narrow.get(byte.into())),
        }
    }

    fn wide_kind(&self, character: &[u8]) -> usize {
        match core::str::from_utf8(character) {
            Ok(_) => self.kinds.get(self.classes.at(character, 0).0),
            Err(_) => OTHER,
        }
    }
}

impl Automaton {
    /// Whether the neighbour after `at` is one of those that have a bit in `allowed`.
    #[inline]
    pub(super) fn next_is(&self, allowed: u8, input: Input, at: usize) -> Result<bool, NeedMore> {
        if allowed == ANY {
            return Ok(true);
        }
        Ok(allowed >> self.next_neighbor(input, at)? & 1 == 1)
    }

    /// What the character at `at` of a complete input is to an assertion.
    #[inline(always)]
    pub fn neighbor_after(&self, bytes: &[u8], at: usize) -> usize {
        self.neighbor(byte_at(bytes, at), || {
            self.wide_neighbor(character_at(bytes, at))
        })
    }

    /// What the character before `at` is to an assertion or a lookbehind.
    #[inline(always)]
    pub fn neighbor_before(&self, bytes: &[u8], at: usize) -> usize {
        let byte = byte_at(bytes, at.wrapping_sub(1));
        match (&self.lookbehind, byte) {
            (Some(lookbehind), Some(byte)) => lookbehind.kind(byte, || character_before(bytes, at)),
            _ => self.neighbor(byte, || self.wide_neighbor(character_before(bytes, at))),
        }
    }

    #[inline(always)]
    fn neighbor(&self, byte: Option<u8>, wide: impl FnOnce() -> usize) -> usize {
        match byte {
            None => EDGE,
            Some(0x80..) if self.word_characters.is_some() => wide(),
            Some(byte) => NEIGHBORS[usize::from(byte)].into(),
        }
    }

    #[inline]
    fn next_neighbor(&self, input: Input, at: usize) -> Result<usize, NeedMore> {
        let is_unknown = || match input.bytes.get(at) {
            Some(0x80..) if self.word_characters.is_some() => {
                let character = core::str::from_utf8(character_at(input.bytes, at));
                character.is_err_and(|error| error.error_len().is_none())
            }
            byte => byte.is_none(),
        };
        match !input.complete && is_unknown() {
            true => Err(NeedMore),
            false => Ok(self.neighbor_after(input.bytes, at)),
        }
    }

    /// `character` is one non-ASCII character, or bytes that are not UTF-8.
    #[cold]
    fn wide_neighbor(&self, character: &[u8]) -> usize {
        let is_word = self.word_characters.as_ref().is_some_and(|map| {
            core::str::from_utf8(character).is_ok() && map.at(character, 0).0 == 1
        });
        if is_word { UNICODE_WORD } else { OTHER }
    }
}

/// What each byte is to an assertion that knows no non-ASCII word characters.
static NEIGHBORS: [u8; 256] = {
    let (mut neighbors, mut byte) = ([OTHER as u8; 256], 0);
    while byte < 0x80 {
        neighbors[byte] = of_ascii(byte as u8) as u8;
        byte += 1;
    }
    neighbors
};

/// As much of the character at `at` as there is.
fn character_at(bytes: &[u8], at: usize) -> &[u8] {
    match bytes.get(at..).unwrap_or_default() {
        rest @ [lead @ 0x80..=0xFF, ..] => &rest[..char_width(*lead).min(rest.len())],
        rest => &rest[..rest.len().min(1)],
    }
}

fn character_before(bytes: &[u8], at: usize) -> &[u8] {
    let tail = bytes[..at].iter().rev().take(3);
    let tail = tail.take_while(|&&byte| byte & 0xC0 == 0x80).count();
    &bytes[at.saturating_sub(tail + 1)..at]
}
