//! A parser that steers its lexer at random.

use std::ops::Range;

use fastrand::Rng;

use super::alphabet::Text;
use super::lexer::line_col;
use crate::grammar::{Change, MODE_DEPTH};

/// After this many it lets the lexer be, so that the input comes to an end.
const MOST_MOVES: usize = 10;

pub struct Parser {
    rng: Rng,
    last_mode: usize,
    /// A stream cannot seek, or give the position of an offset.
    is_in_memory: bool,
    /// For each item, a kind of move and its argument. `random-driver` has the kinds in its `Move`.
    pub moves: Vec<usize>,
}

impl Parser {
    pub fn new(last_mode: usize, seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        Self {
            is_in_memory: rng.usize(..3) == 0,
            rng,
            last_mode,
            moves: Vec::new(),
        }
    }

    /// Makes a move after `token`, and returns where the next one starts. Both count symbols.
    /// What the lexer answers, a position or a failed change of mode, is added to `answers`.
    pub fn steer(
        &mut self,
        text: &Text,
        token: Range<usize>,
        modes: &mut Vec<usize>,
        answers: &mut String,
    ) -> usize {
        if self.moves.len() == 2 * MOST_MOVES {
            return token.end;
        }
        let (rng, mut next) = (&mut self.rng, token.end);
        let mode = rng.usize(..=self.last_mode);
        let mut change = |change| answers.extend(change_mode(modes, change).err());
        self.moves.extend(match rng.usize(..8) {
            0 | 1 => {
                next = rng.usize(token.start..=token.end);
                [1, text.offsets[next] - text.offsets[token.start]]
            }
            2 if self.is_in_memory => {
                next = rng.usize(..text.offsets.len());
                [2, text.offsets[next]]
            }
            3 => {
                change(Change::Switch(mode));
                [3, mode]
            }
            4 | 5 if self.last_mode > 0 => {
                change(Change::Push(mode));
                [4, mode]
            }
            6 => {
                change(Change::Pop);
                [5, 0]
            }
            7 if self.is_in_memory => {
                let offset = text.offsets[rng.usize(..text.offsets.len())];
                *answers += &format!("{:?}", line_col(&text.bytes, offset));
                [6, offset]
            }
            2 => [7, mode],
            _ => [0, 0],
        });
        next
    }
}

pub fn change_mode(modes: &mut Vec<usize>, change: Change) -> Result<(), &'static str> {
    let depth = modes.len();
    match change {
        Change::Push(_) if depth == MODE_DEPTH => return Err("ModeOverflow"),
        Change::Pop if depth == 1 => return Err("ModeUnderflow"),
        Change::Push(mode) => modes.push(mode),
        Change::Switch(mode) => modes[depth - 1] = mode,
        Change::Pop => modes.truncate(depth - 1),
    }
    Ok(())
}
