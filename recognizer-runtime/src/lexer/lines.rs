//! Lines and columns, counted on from the last position asked for.

use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::{Acquire, Release};

use crate::steps;

/// The last position asked for.
///
/// Atomics let `line_col` take `&self` while the lexer stays `Sync`. Threads that share a lexer all
/// ask about the same token, so racing writers store the same values.
pub(crate) struct Lines {
    offset: AtomicUsize,
    line: AtomicUsize,
    column: AtomicUsize,
}

/// Stands for the offset while the line and column are being written.
const CHANGING: usize = usize::MAX;

/// A byte offset, with the line feeds before it and the characters since the last one.
#[derive(Clone, Copy)]
struct Place {
    offset: usize,
    line: usize,
    column: usize,
}

impl Lines {
    #[inline]
    pub fn new() -> Self {
        Self::at(Place {
            offset: 0,
            line: 0,
            column: 0,
        })
    }

    pub fn line_col(&self, bytes: &[u8], offset: usize) -> (usize, usize) {
        let known = self.load();
        let place = known.moved_to(bytes, offset);
        if known.offset != offset {
            self.offset.store(CHANGING, Release);
            self.line.store(place.line, Release);
            self.column.store(place.column, Release);
            self.offset.store(offset, Release);
        }
        // CRLF takes one column, as LF does.
        let inside_crlf = bytes[..offset].ends_with(b"\r") && bytes[offset..].starts_with(b"\n");
        (place.line + 1, place.column + 1 - usize::from(inside_crlf))
    }

    /// Counts on to `offset`, so that the first `dropped` bytes can go.
    pub fn drop_front(&mut self, bytes: &[u8], offset: usize, dropped: usize) {
        let place = self.load().moved_to(bytes, offset);
        *self = Self::at(Place {
            offset: offset - dropped,
            ..place
        });
    }

    #[inline]
    fn at(place: Place) -> Self {
        Self {
            offset: place.offset.into(),
            line: place.line.into(),
            column: place.column.into(),
        }
    }

    fn load(&self) -> Place {
        loop {
            let offset = self.offset.load(Acquire);
            let (line, column) = (self.line.load(Acquire), self.column.load(Acquire));
            if offset != CHANGING && offset == self.offset.load(Acquire) {
                return Place {
                    offset,
                    line,
                    column,
                };
            }
            core::hint::spin_loop();
        }
    }
}

impl Clone for Lines {
    fn clone(&self) -> Self {
        Self::at(self.load())
    }
}

impl Place {
    fn moved_to(self, bytes: &[u8], offset: usize) -> Self {
        let between = &bytes[self.offset.min(offset)..self.offset.max(offset)];
        let lines = count(between, |byte| byte == b'\n');
        let characters = |text| count(text, |byte| byte & 0xC0 != 0x80);
        let last_line = || {
            bytes[..offset]
                .rsplit(|&byte| byte == b'\n')
                .next()
                .unwrap_or_default()
        };
        // It moves back after a peeked token's callback has asked.
        let (line, column) = match (offset >= self.offset, lines) {
            (true, 0) => (self.line, self.column + characters(between)),
            (false, 0) => (self.line, self.column - characters(between)),
            (true, _) => (self.line + lines, characters(last_line())),
            (false, _) => (self.line - lines, characters(last_line())),
        };
        Self {
            offset,
            line,
            column,
        }
    }
}

fn count(bytes: &[u8], wanted: impl Fn(u8) -> bool) -> usize {
    // Byte-wide sums vectorise several times better than `filter().count()`.
    let count_chunk = |chunk: &[u8]| {
        steps::count();
        usize::from(chunk.iter().map(|&byte| u8::from(wanted(byte))).sum::<u8>())
    };
    bytes.chunks(224).map(count_chunk).sum()
}
