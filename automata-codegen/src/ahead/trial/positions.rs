//! Lines and columns, as a compiled lexer's `line_col` counts them.

/// Turns ascending offsets in a text into lines and columns, in one pass.
pub struct Positions<'a> {
    text: &'a [u8],
    at: usize,
    line: usize,
    column: usize,
}

impl<'a> Positions<'a> {
    /// Starts counting at the beginning of `text`.
    pub fn new(text: &'a [u8]) -> Self {
        Self {
            text,
            at: 0,
            line: 1,
            column: 1,
        }
    }

    /// The line and the column of `offset`, which must not be less than in the previous call.
    pub fn of(&mut self, offset: usize) -> (usize, usize) {
        for at in self.at..offset {
            match self.text[at] {
                b'\n' => (self.line, self.column) = (self.line + 1, 1),
                b'\r' if self.text.get(at + 1) == Some(&b'\n') => {}
                0x80..0xC0 => {}
                _ => self.column += 1,
            }
        }
        self.at = offset;
        (self.line, self.column)
    }

    /// The first offset in `text` that has the `wanted` line and column. It may be the end of the
    /// text.
    ///
    /// # Errors
    /// If the text has no such position. The error is the last position of that line, or of the
    /// text if the line does not exist.
    pub fn offset(text: &[u8], wanted: (usize, usize)) -> Result<usize, (usize, usize)> {
        let (mut positions, mut last) = (Positions::new(text), (1, 1));
        for at in 0..=text.len() {
            let position = positions.of(at);
            let is_inside = matches!(text.get(at), Some(0x80..0xC0));
            match position.cmp(&wanted) {
                std::cmp::Ordering::Equal if !is_inside => return Ok(at),
                std::cmp::Ordering::Greater => break,
                _ => last = position,
            }
        }
        Err(last)
    }
}
