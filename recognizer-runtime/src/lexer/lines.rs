//! Lines and columns, counted on from the last position asked for.

mod memo;

use crate::fast::{Block, Stops, run};
use crate::work_counter;
use memo::{LONGEST_STRETCH, Memo};

/// Remembers the last position asked for, and its *stretch*: the ASCII characters that follow it on
/// its line. Most tokens start in that stretch, where a position takes only a subtraction.
#[derive(Clone)]
pub(crate) struct Lines {
    memo: Memo,
    /// The column at offset 0, which is not the start of a line once a stream has dropped text.
    first_column: usize,
}

/// A byte offset, with the line feeds before it and the characters since the last one. The counts
/// wrap, as a stream can outgrow a small `usize`.
#[derive(Clone, Copy)]
struct Place {
    offset: usize,
    line: usize,
    column: usize,
}

impl Lines {
    #[inline]
    pub fn new() -> Self {
        let start = Place {
            offset: 0,
            line: 0,
            column: 0,
        };
        Self {
            memo: Memo::new(start, 0),
            first_column: 0,
        }
    }

    /// The line and column of the current token, which starts at `offset`. Threads that share a
    /// lexer all ask about the same token, so the answer can be stored on any target.
    #[inline(always)]
    pub fn of_token(&self, bytes: &[u8], offset: usize) -> (usize, usize) {
        match self.memo.in_stretch(offset) {
            Some(place) => place.counted_from_one(),
            None => self.move_on(bytes, offset, true),
        }
    }

    /// The line and column of any offset. Threads may ask about different offsets, so the answer is
    /// stored only where writers cannot race.
    pub fn of_offset(&self, bytes: &[u8], offset: usize) -> (usize, usize) {
        match self.memo.in_stretch(offset) {
            Some(place) => place.counted_from_one(),
            None => self.move_on(bytes, offset, Memo::TAKES_ANY_WRITERS),
        }
    }

    /// Counts from the remembered place to `offset`, and stores the result if `remembers` is set.
    #[inline(never)]
    fn move_on(&self, bytes: &[u8], offset: usize, remembers: bool) -> (usize, usize) {
        let (known, stretch) = self.memo.load();
        let (mut place, stretch) = known.near(stretch, bytes, offset).unwrap_or_else(|| {
            let stretch = stretch_end(bytes, offset, offset) - offset;
            (known.moved_to(bytes, offset, self.first_column), stretch)
        });
        if remembers {
            self.memo.store(place, stretch);
        }
        // CRLF takes one column, as LF does.
        if stretch == 0 && bytes[..offset].ends_with(b"\r") && bytes[offset..].starts_with(b"\n") {
            place.column = place.column.wrapping_sub(1);
        }
        place.counted_from_one()
    }

    /// Counts up to the offset `dropped`, so that the bytes before it can go.
    pub fn drop_front(&mut self, bytes: &[u8], dropped: usize) {
        let (known, _) = self.memo.load();
        let place = known.moved_to(bytes, dropped, self.first_column);
        self.memo = Memo::new(Place { offset: 0, ..place }, 0);
        self.first_column = place.column;
    }
}

/// The end of the stretch of `offset`, looked for from `at`: the first line feed or non-ASCII byte,
/// but at most [`LONGEST_STRETCH`] past `offset`.
#[inline(always)]
fn stretch_end(bytes: &[u8], at: usize, offset: usize) -> usize {
    let bytes = &bytes[..bytes.len().min(offset.saturating_add(LONGEST_STRETCH))];
    let stops = |block: Block| Stops::at(block.is(b'\n').or(block.within(0x80, 0xFF)));
    run::<0, false>(bytes, at, stops, |byte| byte != b'\n' && byte < 0x80)
}

impl Place {
    #[inline(always)]
    fn counted_from_one(self) -> (usize, usize) {
        (self.line.wrapping_add(1), self.column.wrapping_add(1))
    }

    /// The place of `offset` and the length of its stretch, if only a little ASCII text lies
    /// between the end of this place's `stretch` and `offset`.
    #[inline(always)]
    fn near(mut self, stretch: usize, bytes: &[u8], offset: usize) -> Option<(Self, usize)> {
        let mut end = self.offset + stretch;
        if offset.wrapping_sub(end) > LONGEST_STRETCH {
            return None;
        }
        loop {
            if end < offset && bytes[end] == b'\n' {
                end += 1;
                (self.offset, self.line, self.column) = (end, self.line.wrapping_add(1), 0);
            }
            end = stretch_end(bytes, end, offset);
            if end >= offset {
                self.column = self.column.wrapping_add(offset - self.offset);
                return Some((Self { offset, ..self }, end - offset));
            }
            if bytes[end] != b'\n' {
                return None;
            }
        }
    }

    /// The place of any `offset`, before or after this one, by counting the text between them.
    fn moved_to(self, bytes: &[u8], offset: usize, first_column: usize) -> Self {
        let between = &bytes[self.offset.min(offset)..self.offset.max(offset)];
        let lines = count(between, |byte| byte == b'\n');
        let characters = |text| count(text, |byte| byte & 0xC0 != 0x80);
        let column_afresh = || match bytes[..offset].iter().rposition(|&byte| byte == b'\n') {
            Some(line_feed) => characters(&bytes[line_feed + 1..offset]),
            None => first_column.wrapping_add(characters(&bytes[..offset])),
        };
        let (line, column) = match (offset >= self.offset, lines) {
            (true, 0) => (self.line, self.column.wrapping_add(characters(between))),
            (false, 0) => (self.line, self.column.wrapping_sub(characters(between))),
            (true, _) => (self.line.wrapping_add(lines), column_afresh()),
            (false, _) => (self.line.wrapping_sub(lines), column_afresh()),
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
        work_counter::count();
        usize::from(chunk.iter().map(|&byte| u8::from(wanted(byte))).sum::<u8>())
    };
    bytes.chunks(224).map(count_chunk).sum()
}
