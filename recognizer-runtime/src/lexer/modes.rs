//! The stack of modes.

use crate::LexErrorKind;
use crate::bounds::Seal;

/// How a lexer stores its stack of modes: the bound on [`Scanner::Modes`](crate::bounds::Scanner).
///
/// The derive picks a type just large enough for the grammar's modes and its `mode_depth`. To hold
/// a stack, use [`ModeStack`](crate::ModeStack). The trait is sealed: no other type can implement
/// it.
pub trait Modes: Copy + Send + Sync + Unpin + 'static {
    #[doc(hidden)]
    const __SEAL: Seal;
    /// The stack that holds only the first mode.
    #[doc(hidden)]
    const INITIAL: Self;

    /// The number of the mode on top.
    #[doc(hidden)]
    fn current(&self) -> usize;
    #[doc(hidden)]
    fn depth(&self) -> usize;
    /// The number of the mode at `level`, from 0 at the bottom of the stack.
    #[doc(hidden)]
    fn at(&self, level: usize) -> usize;
    /// Applies `change`. If that fails, the stack stays as it was.
    #[doc(hidden)]
    fn change(&mut self, change: ModeChange) -> Result<(), LexErrorKind>;
}

#[derive(Clone, Copy)]
pub enum ModeChange {
    Push(u8),
    Pop,
    Switch(u8),
}

/// The index of `mode` in `all`.
#[inline(always)]
pub(crate) fn number<M: PartialEq>(all: &[M], mode: M) -> u8 {
    all.iter().position(|each| *each == mode).unwrap_or(0) as u8
}

/// The stack of a grammar without modes. It takes no room.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct NoModes;

impl Modes for NoModes {
    const __SEAL: Seal = Seal;
    const INITIAL: Self = Self;

    #[inline(always)]
    fn current(&self) -> usize {
        0
    }

    fn depth(&self) -> usize {
        1
    }

    fn at(&self, _level: usize) -> usize {
        0
    }

    fn change(&mut self, change: ModeChange) -> Result<(), LexErrorKind> {
        match change {
            ModeChange::Push(_) => Err(LexErrorKind::ModeOverflow),
            ModeChange::Pop => Err(LexErrorKind::ModeUnderflow),
            ModeChange::Switch(_) => Ok(()),
        }
    }
}

/// The current mode, on top of at most `BELOW` others. A lexer is copied whole, so those others are
/// packed into `BYTES` bytes, at `BITS` bits each. `BITS` is a power of two.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct ModeStack<const BELOW: u16, const BITS: u8, const BYTES: usize> {
    current: u8,
    pushed: u16,
    below: [u8; BYTES],
}

impl<const BELOW: u16, const BITS: u8, const BYTES: usize> ModeStack<BELOW, BITS, BYTES> {
    const MASK: u8 = u8::MAX >> (8 - BITS);

    /// The byte that holds the mode at `level`, and its shift there.
    #[inline(always)]
    fn place(&mut self, level: u16) -> Option<(&mut u8, u8)> {
        let each = u16::from(8 / BITS);
        let byte = self.below.get_mut(usize::from(level / each));
        byte.filter(|_| level < BELOW)
            .zip(Some((level % each) as u8 * BITS))
    }
}

impl<const BELOW: u16, const BITS: u8, const BYTES: usize> Modes for ModeStack<BELOW, BITS, BYTES> {
    const __SEAL: Seal = Seal;
    const INITIAL: Self = Self {
        current: 0,
        pushed: 0,
        below: [0; BYTES],
    };

    #[inline(always)]
    fn current(&self) -> usize {
        self.current.into()
    }

    fn depth(&self) -> usize {
        usize::from(self.pushed).saturating_add(1)
    }

    fn at(&self, level: usize) -> usize {
        if level >= usize::from(self.pushed) {
            return self.current();
        }
        let each = usize::from(8 / BITS);
        (self.below[level / each] >> ((level % each) as u8 * BITS) & Self::MASK).into()
    }

    #[inline(always)]
    fn change(&mut self, change: ModeChange) -> Result<(), LexErrorKind> {
        let (current, pushed) = (self.current, self.pushed);
        (self.current, self.pushed) = match change {
            ModeChange::Push(mode) => {
                let (byte, shift) = self.place(pushed).ok_or(LexErrorKind::ModeOverflow)?;
                *byte = *byte & !(Self::MASK << shift) | current << shift;
                (mode, pushed + 1)
            }
            ModeChange::Pop => {
                let top = self.place(pushed.wrapping_sub(1));
                let (byte, shift) = top.ok_or(LexErrorKind::ModeUnderflow)?;
                (*byte >> shift & Self::MASK, pushed - 1)
            }
            ModeChange::Switch(mode) => (mode, pushed),
        };
        Ok(())
    }
}
