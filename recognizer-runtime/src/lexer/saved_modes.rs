//! The stack of modes as a value.

use core::fmt;
use core::hash::{Hash, Hasher};

use super::Lexer;
use super::modes::Modes;
use crate::Recognizer;
use crate::traits::Scanner;

/// The type that [`Lexer::mode_stack`] returns for the token type `T`. If `T` borrows from the
/// input, write `ModeStack<Token<'static>>`, which serves for every lifetime.
pub type ModeStack<T> = SavedModes<<T as Recognizer<'static>>::Mode, <T as Scanner>::Modes>;

/// A copy of a lexer's whole stack of modes, from [`Lexer::mode_stack`]. It borrows nothing. To
/// name this type, use the alias [`ModeStack`].
#[derive(Clone)]
pub struct SavedModes<M: 'static, S> {
    /// Every mode, by number.
    names: &'static [M],
    pub(crate) stack: S,
}

impl<M, S: Modes> SavedModes<M, S> {
    pub(crate) fn new(names: &'static [M], stack: S) -> Self {
        Self { names, stack }
    }

    /// The numbers of the modes, from the bottom up. Stacks are compared by these, because their
    /// bytes also hold modes that have been popped.
    fn numbers(&self) -> impl Iterator<Item = usize> {
        (0..self.stack.depth()).map(|level| self.stack.at(level))
    }
}

impl<M, S: Modes> PartialEq for SavedModes<M, S> {
    fn eq(&self, other: &Self) -> bool {
        self.numbers().eq(other.numbers())
    }
}

impl<M, S: Modes> Eq for SavedModes<M, S> {}

impl<M, S: Modes> Hash for SavedModes<M, S> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.stack.depth().hash(state);
        self.numbers().for_each(|mode| mode.hash(state));
    }
}

/// Shows the modes as a list, with the current one last.
impl<M: fmt::Debug, S: Modes> fmt::Debug for SavedModes<M, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let modes = self.numbers().map(|mode| &self.names[mode]);
        f.debug_list().entries(modes).finish()
    }
}

impl<'s, T: Recognizer<'s>> Lexer<'s, T> {
    /// A copy of the whole stack of modes, with [`mode`](Self::mode) on top. With an offset and the
    /// extras, it is all that another lexer needs to go on from here, in this text or another.
    ///
    /// ```
    /// use recognizer::{ModeStack, Recognizer};
    ///
    /// #[derive(Recognizer, Debug, PartialEq)]
    /// #[recognizer(modes(Code, Comment))]
    /// enum Token {
    ///     #[token("(", mode(Code, Comment), push = Comment)]
    ///     Open,
    ///     #[token(")", mode = Comment, pop)]
    ///     Close,
    /// }
    ///
    /// let mut first_line = Token::lexer("((()");
    /// first_line.by_ref().count();
    /// let stack: ModeStack<Token> = first_line.mode_stack();
    /// assert_eq!(format!("{stack:?}"), "[Code, Comment, Comment]");
    ///
    /// let mut second_line = Token::lexer("))");
    /// second_line.set_mode_stack(&stack);
    /// assert!(second_line.eq([Ok(Token::Close), Ok(Token::Close)]));
    /// ```
    pub fn mode_stack(&self) -> SavedModes<T::Mode, T::Modes> {
        SavedModes::new(T::__MODES, *self.modes_before_peeked())
    }
}
