//! Lines and columns, as a compiled lexer's `line_col` counts them.

/// Counts on through a text, from one offset to a later one.
pub struct Positions<'a> {
    text: &'a [u8],
    at: usize,
    line: usize,
    column: usize,
}

impl<'a> Positions<'a> {
    /// At the start of `text`.
    pub fn new(text: &'a [u8]) -> Self {
        Self {
            text,
            at: 0,
            line: 1,
            column: 1,
        }
    }

    /// The line and the column of `offset`, which is not before the last one asked for.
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

    /// The first offset at a line and a column, which may be the end of the text. If there is none,
    /// the last position of that line, or of the text.
    ///
    /// # Errors
    /// If the text has no such position.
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
