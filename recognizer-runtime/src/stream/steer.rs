//! The methods by which a parser shortens a stream's token or changes its mode.

#[cfg(feature = "std")]
use super::Stream;
use super::{Feed, Streamable};
use crate::lexer::modes::{ModeChange, Modes, number};
use crate::raw::Storage;
use crate::source::Source;
use crate::{LexErrorKind, ModeStack};

impl<T: Streamable, B: Storage> Feed<T, B> {
    /// Shortens the token that [`next_token`](Self::next_token) has just given to `length` bytes.
    /// The rest is lexed again.
    ///
    /// ```
    /// # use recognizer::{Feed, Recognizer};
    /// # #[derive(Recognizer)]
    /// # enum Token { #[regex(">>?")] Angles }
    /// let mut feed = Feed::<Token, _>::new();
    /// feed.push(b">>");
    /// feed.finish();
    /// assert_eq!(feed.next_token()?.unwrap().span(), 0..2);
    /// feed.truncate(1);
    /// assert_eq!(feed.next_token()?.unwrap().span(), 1..2);
    /// # Ok::<(), recognizer::StreamError>(())
    /// ```
    ///
    /// # Panics
    /// If the token is shorter than `length`, or would end inside a character. After a call of
    /// `next_token` that gave no token, the token counts as empty.
    #[track_caller]
    pub fn truncate(&mut self, length: usize) {
        self.progress
            .truncate(T::Source::__buffered(&self.buffer), length);
    }

    /// Replaces the current mode, as [`Lexer::set_mode`](crate::Lexer::set_mode) does.
    pub fn set_mode(&mut self, mode: T::Mode) {
        // A switch cannot fail.
        _ = self
            .progress
            .change_mode(ModeChange::Switch(number(T::__MODES, mode)));
    }

    /// Enters `mode`, as [`Lexer::push_mode`](crate::Lexer::push_mode) does.
    ///
    /// # Errors
    /// [`ModeOverflow`](LexErrorKind::ModeOverflow) past the `mode_depth` limit.
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), LexErrorKind> {
        self.progress
            .change_mode(ModeChange::Push(number(T::__MODES, mode)))
    }

    /// Returns to the mode before the current one.
    ///
    /// # Errors
    /// [`ModeUnderflow`](LexErrorKind::ModeUnderflow) if no mode has been pushed.
    pub fn pop_mode(&mut self) -> Result<(), LexErrorKind> {
        self.progress.change_mode(ModeChange::Pop)
    }

    /// The whole stack of modes, as [`Lexer::mode_stack`](crate::Lexer::mode_stack) gives it.
    pub fn mode_stack(&self) -> ModeStack<T> {
        ModeStack::<T>::new(T::__MODES, self.progress.shared.modes)
    }

    /// Replaces the whole stack of modes with one from [`mode_stack`](Self::mode_stack).
    pub fn set_mode_stack(&mut self, modes: &ModeStack<T>) {
        // The switch discards a pending search that began in another mode.
        _ = (self.progress).change_mode(ModeChange::Switch(modes.stack.current() as u8));
        self.progress.shared.modes = modes.stack;
    }
}

#[cfg(feature = "std")]
impl<T: Streamable, R> Stream<T, R> {
    /// Shortens the token that [`next_token`](Self::next_token) has just given, as
    /// [`Feed::truncate`] does.
    ///
    /// # Panics
    /// If the token is shorter than `length`, or would end inside a character.
    #[track_caller]
    pub fn truncate(&mut self, length: usize) {
        self.feed.truncate(length);
    }

    /// Replaces the current mode, as [`Lexer::set_mode`](crate::Lexer::set_mode) does.
    pub fn set_mode(&mut self, mode: T::Mode) {
        self.feed.set_mode(mode);
    }

    /// Enters `mode`, as [`Lexer::push_mode`](crate::Lexer::push_mode) does.
    ///
    /// # Errors
    /// [`ModeOverflow`](LexErrorKind::ModeOverflow) past the `mode_depth` limit.
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), LexErrorKind> {
        self.feed.push_mode(mode)
    }

    /// Returns to the mode before the current one.
    ///
    /// # Errors
    /// [`ModeUnderflow`](LexErrorKind::ModeUnderflow) if no mode has been pushed.
    pub fn pop_mode(&mut self) -> Result<(), LexErrorKind> {
        self.feed.pop_mode()
    }

    /// The whole stack of modes, as [`Lexer::mode_stack`](crate::Lexer::mode_stack) gives it.
    pub fn mode_stack(&self) -> ModeStack<T> {
        self.feed.mode_stack()
    }

    /// Replaces the whole stack of modes with one from [`mode_stack`](Self::mode_stack).
    pub fn set_mode_stack(&mut self, modes: &ModeStack<T>) {
        self.feed.set_mode_stack(modes);
    }
}
