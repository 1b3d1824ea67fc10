//! The stack of modes.

use crate::LexErrorKind;

/// Which automaton reads the next token.
pub trait Modes: Copy + Send + Sync + Unpin + 'static {
    const INITIAL: Self;

    fn current(&self) -> usize;
    fn depth(&self) -> usize;
}

/// For a grammar with one mode.
#[derive(Clone, Copy)]
pub struct NoModes;

impl Modes for NoModes {
    const INITIAL: Self = Self;

    #[inline(always)]
    fn current(&self) -> usize {
        0
    }

    fn depth(&self) -> usize {
        1
    }
}

/// The current mode, over at most `BELOW` others.
#[derive(Clone, Copy)]
pub struct ModeStack<const BELOW: usize> {
    current: u8,
    below: [u8; BELOW],
    pushed: usize,
}

impl<const BELOW: usize> Modes for ModeStack<BELOW> {
    const INITIAL: Self = Self {
        current: 0,
        below: [0; BELOW],
        pushed: 0,
    };

    #[inline(always)]
    fn current(&self) -> usize {
        self.current.into()
    }

    fn depth(&self) -> usize {
        self.pushed + 1
    }
}

impl<const BELOW: usize> ModeStack<BELOW> {
    #[inline]
    pub fn push(&mut self, mode: u8) -> Result<(), LexErrorKind> {
        *self
            .below
            .get_mut(self.pushed)
            .ok_or(LexErrorKind::ModeOverflow)? = self.current;
        self.pushed += 1;
        self.switch(mode)
    }

    #[inline]
    pub fn pop(&mut self) -> Result<(), LexErrorKind> {
        let top = self.below.get(self.pushed.wrapping_sub(1));
        self.current = *top.ok_or(LexErrorKind::ModeUnderflow)?;
        self.pushed -= 1;
        Ok(())
    }

    #[inline]
    pub fn switch(&mut self, mode: u8) -> Result<(), LexErrorKind> {
        self.current = mode;
        Ok(())
    }
}
