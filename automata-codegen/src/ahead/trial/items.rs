//! Lexes a text: carries out each action that the table interpreter finds, as the code from
//! `emit/actions.rs` does in a compiled lexer.

use recognizer_runtime::__private::{END, Found, NO_MATCH, UNCLOSED, UNMARKED};
use recognizer_runtime::{LexErrorKind, Span};

use super::fate::Fate;
use super::fields::Conversion;
use super::lexer::{Deed, Filling, Lexer};
use crate::grammar::{ModeChange, ModeId};

/// A token, an error, or a skipped text.
#[derive(Clone, Debug)]
pub struct Item {
    /// The item's range in the text, in bytes.
    pub span: Span,
    /// The index in [`Lexer::modes`] of the mode in which the item was read.
    pub mode: u8,
    /// The index in [`Lexer::rules`] of the rule that made the item, if any did.
    pub rule: Option<usize>,
    /// Whether the item is a token, an error or skipped.
    pub fate: Fate,
    /// Whether the item is of the simplest kind: ASCII, with no condition or closer, and ending
    /// right where the automaton gets stuck, on an ASCII byte or the end of the text.
    pub(super) is_plain: bool,
}

/// The iterator that [`Lexer::lex`] returns. Its items cover the text, with no gap or overlap.
pub struct Items<'a> {
    lexer: &'a Lexer,
    text: &'a [u8],
    /// The offset of the next item. It moves past the end of the text once the end has been
    /// handled, so that `#[eof]` is yielded only once.
    at: usize,
    mode: ModeId,
    modes_below: Vec<ModeId>,
    memory: Vec<usize>,
}

impl Lexer {
    /// The items and the skipped parts of `text`, which must be UTF-8 unless the lexer reads bytes.
    pub fn lex<'a>(&'a self, text: &'a [u8]) -> Items<'a> {
        Items {
            lexer: self,
            text,
            at: 0,
            mode: ModeId(0),
            modes_below: Vec::new(),
            memory: self.loaded.memory(),
        }
    }
}

impl Items<'_> {
    /// The mode in which the next item is read, and how many modes are on the stack.
    pub fn mode(&self) -> (u8, usize) {
        (self.mode.0, self.modes_below.len() + 1)
    }

    /// Applies the mode change of `deed` and checks its fields. Returns its fate, or the error if
    /// either fails.
    fn carry_out(&mut self, deed: &Deed, span: Span) -> Fate {
        match deed.change.map_or(Ok(()), |it| self.change_mode(it)) {
            Err(kind) => Fate::Error(kind),
            Ok(()) if self.fills(&deed.filling, span) => deed.fate,
            Ok(()) => Fate::Error(LexErrorKind::InvalidValue),
        }
    }

    fn change_mode(&mut self, change: ModeChange) -> Result<(), LexErrorKind> {
        self.mode = match change {
            ModeChange::Push(_) if self.modes_below.len() + 1 >= self.lexer.mode_depth => {
                return Err(LexErrorKind::ModeOverflow);
            }
            ModeChange::Push(mode) => {
                self.modes_below.push(self.mode);
                mode
            }
            ModeChange::Pop => self.modes_below.pop().ok_or(LexErrorKind::ModeUnderflow)?,
            ModeChange::Switch(mode) => mode,
        };
        Ok(())
    }

    /// Whether the match at `span` converts to its variant's fields.
    fn fills(&self, filling: &Filling, mut span: Span) -> bool {
        let (automaton, text) = (&self.lexer.loaded.automaton, self.text);
        match filling {
            Filling::Sure => true,
            Filling::Whole(converts) => converts(&text[span]),
            Filling::Named {
                groups,
                conversions,
                opener,
            } => {
                if let Some((closer, mode)) = opener {
                    span = automaton.opener(closer.0, mode.0.into(), text, span);
                }
                let marks = groups.marks(automaton, text, span);
                let converts = |(conversion, marks): (&Conversion, &[usize])| match conversion {
                    Conversion::Checked(converts) if marks[0] != UNMARKED => {
                        converts(&text[marks[0]..marks[1]])
                    }
                    _ => true,
                };
                conversions.iter().zip(marks.chunks(2)).all(converts)
            }
        }
    }
}

impl Iterator for Items<'_> {
    type Item = Item;

    #[inline(always)]
    fn next(&mut self) -> Option<Item> {
        let (lexer, text, start, mode) = (self.lexer, self.text, self.at, self.mode);
        let (mut found, mut is_plain) = (Found::new(END, start, start), false);
        if start < text.len() {
            let walked =
                (lexer.loaded.automaton).walk_alone(mode.0.into(), text, start, &self.memory);
            is_plain = walked.is_some();
            found =
                walked.unwrap_or_else(|| lexer.loaded.token(mode, text, start, &mut self.memory));
        }
        self.at = found.end;
        let deed = match found.action {
            END => {
                self.at = text.len() + 1;
                Ok(lexer.eofs[usize::from(mode.0)]
                    .as_ref()
                    .filter(|_| start == text.len())?)
            }
            NO_MATCH => lexer.fallbacks[usize::from(mode.0)]
                .as_ref()
                .ok_or(LexErrorKind::NoMatch),
            UNCLOSED => Err(LexErrorKind::Unclosed),
            action => Ok(&lexer.deeds[action as usize]),
        };
        let fate = match deed {
            Ok(deed) if deed.change.is_none() && matches!(deed.filling, Filling::Sure) => deed.fate,
            Ok(deed) => self.carry_out(deed, start..found.end),
            Err(kind) => Fate::Error(kind),
        };
        Some(Item {
            span: start..found.end,
            mode: mode.0,
            rule: deed.ok().map(|deed| deed.rule),
            fate,
            is_plain,
        })
    }
}
