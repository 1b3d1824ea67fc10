//! Makes the reference parser's moves on a lexer and on streams.

use crate::checks::{Case, Splits};
use crate::erased::{AnyStream, Item, Supply, Tokenizer};
use crate::streams::LOOKBEHIND;

/// Modes go by number.
#[derive(Clone, Copy)]
pub enum Move {
    Nothing,
    Truncate(usize),
    Seek(usize),
    Set(usize),
    Push(usize),
    Pop,
    /// Asks for the line and column of an offset.
    Locate(usize),
    /// Saves the stack of modes, replaces its top two with this one, and restores it.
    Detour(usize),
}

/// Makes any move that a stream can, and gives the kind of its failure or else no text.
macro_rules! steer {
    ($lexer:expr, $token:ty, $step:expr) => {{
        let mut result = Ok(());
        match $step {
            Move::Nothing | Move::Seek(_) | Move::Locate(_) => {}
            Move::Truncate(length) => $lexer.truncate(length),
            Move::Set(mode) => $lexer.set_mode(<$token>::__MODES[mode]),
            Move::Push(mode) => result = $lexer.push_mode(<$token>::__MODES[mode]),
            Move::Pop => result = $lexer.pop_mode(),
            Move::Detour(mode) => {
                let saved = $lexer.mode_stack();
                _ = $lexer.pop_mode();
                $lexer.set_mode(<$token>::__MODES[mode]);
                $lexer.set_mode_stack(&saved);
            }
        }
        result
            .err()
            .map_or(String::new(), |kind| format!("{kind:?}"))
    }};
}
pub(crate) use steer;

impl Case<'_> {
    pub(crate) fn check_steered(&self, tokenizer: Tokenizer) {
        let choices = match self.splits {
            Splits::One(choice) => choice..choice + 1,
            Splits::All => 0..8,
        };
        let needs_memory = self.moves.chunks(2).any(|step| matches!(step[0], 2 | 6));
        for choice in choices {
            let lexed = self.lex_steered(tokenizer, choice);
            assert_eq!(lexed, self.expected, "a lexer under {:?}", self.moves);
            if needs_memory {
                continue;
            }
            let size = [1, 2, 5, 24, usize::MAX][choice % 5];
            let (buffer, reader) = (&mut vec![0; self.room + LOOKBEHIND], &mut &*self.input);
            let (name, supply, rest) = match choice % 3 {
                0 => ("a feed", Supply::Growing, Some(self.input)),
                1 => (
                    "a feed in a buffer",
                    Supply::Fixed(buffer),
                    Some(self.input),
                ),
                _ => ("a stream", Supply::Reader(reader), None),
            };
            let fed = self.feed_steered(&mut *(tokenizer.stream)(supply), rest, size);
            assert_eq!(
                fed, self.expected,
                "{name}, in chunks of {size} under {:?}",
                self.moves
            );
        }
    }

    /// Writes down an item, and returns the move that follows it.
    fn note(&self, item: &Item, items: &mut Vec<String>) -> Move {
        items.push(format!("{item:?}; "));
        assert!(
            items.len() <= self.horizons.len(),
            "too many items: {items:?}"
        );
        match self
            .moves
            .get(2 * items.len() - 2..)
            .filter(|_| !item.0.is_eof())
        {
            Some(&[1, length, ..]) => Move::Truncate(length),
            Some(&[2, offset, ..]) => Move::Seek(offset),
            Some(&[3, mode, ..]) => Move::Set(mode),
            Some(&[4, mode, ..]) => Move::Push(mode),
            Some(&[5, ..]) => Move::Pop,
            Some(&[6, offset, ..]) => Move::Locate(offset),
            Some(&[7, mode, ..]) => Move::Detour(mode),
            _ => Move::Nothing,
        }
    }

    /// The bits of `peeks` say before which moves it peeks, and after which.
    fn lex_steered(&self, tokenizer: Tokenizer, peeks: usize) -> String {
        let (mut lexer, mut items) = ((tokenizer.lexer)(self.input, true), Vec::new());
        let mut promised = None;
        while let Some(label) = lexer.next_label() {
            let place = lexer.place();
            if let Some(span) = promised {
                assert_eq!(
                    span,
                    Some(place.span.clone()),
                    "`peek_span` after {items:?}"
                );
            }
            let step = self.note(&Item(label, place), &mut items);
            let is_peeking = |turn: usize| peeks >> (turn % 3) & 1 == 1;
            if is_peeking(items.len()) {
                lexer.peek_label();
            }
            *items.last_mut().unwrap() += &lexer.steer(step);
            promised = is_peeking(items.len() + 1).then(|| lexer.peeked_span());
        }
        items.concat()
    }

    /// `rest` is what it has still to be given, or `None` if it needs nothing more.
    fn feed_steered(
        &self,
        feed: &mut dyn AnyStream,
        mut rest: Option<&[u8]>,
        size: usize,
    ) -> String {
        let mut items = Vec::new();
        loop {
            while let Some(item) = feed.next_item(self.input).expect("the input is sound") {
                let answer = feed.steer(self.note(&item, &mut items));
                *items.last_mut().unwrap() += &answer;
            }
            rest = match rest {
                None => return items.concat(),
                Some([]) => {
                    feed.give(None);
                    None
                }
                Some(rest) => Some(&rest[feed.give(Some(&rest[..size.min(rest.len())]))..]),
            };
        }
    }
}
