//! Makes the reference parser's moves on a lexer and on streams.

use crate::checks::{Case, Splits};
use crate::erased::{Item, Label, Supply, Tokenizer};

/// Modes go by number.
#[derive(Clone, Copy)]
pub enum Move {
    Nothing,
    Truncate(usize),
    Seek(usize),
    Set(usize),
    Push(usize),
    Pop,
}

/// Makes any move but a seek. The items' modes show whether a change has failed.
macro_rules! steer {
    ($lexer:expr, $token:ty, $step:expr) => {
        match $step {
            Move::Nothing | Move::Seek(_) => {}
            Move::Truncate(length) => $lexer.truncate(length),
            Move::Set(mode) => $lexer.set_mode(<$token>::__MODES[mode]),
            Move::Push(mode) => _ = $lexer.push_mode(<$token>::__MODES[mode]),
            Move::Pop => _ = $lexer.pop_mode(),
        }
    };
}
pub(crate) use steer;

impl Case<'_> {
    pub(crate) fn check_steered(&self, tokenizer: Tokenizer) {
        let choices = match self.splits {
            Splits::One(choice) => choice..choice + 1,
            Splits::All => 0..8,
        };
        let seeks = self.moves.chunks(2).any(|step| step[0] == 2);
        for choice in choices {
            let lexed = self.lex_steered(tokenizer, choice);
            assert_eq!(lexed, self.expected, "a lexer under {:?}", self.moves);
            if !seeks {
                let size = [1, 2, 5, 24, usize::MAX][choice % 5];
                let fed = self.feed_steered(tokenizer, size);
                assert_eq!(
                    fed, self.expected,
                    "chunks of {size} under {:?}",
                    self.moves
                );
            }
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
            .filter(|_| item.0 != Label::Eof)
        {
            Some(&[1, length, ..]) => Move::Truncate(length),
            Some(&[2, offset, ..]) => Move::Seek(offset),
            Some(&[3, mode, ..]) => Move::Set(mode),
            Some(&[4, mode, ..]) => Move::Push(mode),
            Some(&[5, ..]) => Move::Pop,
            _ => Move::Nothing,
        }
    }

    /// The bits of `peeks` say before which moves it peeks.
    fn lex_steered(&self, tokenizer: Tokenizer, peeks: usize) -> String {
        let (mut lexer, mut items) = ((tokenizer.lexer)(self.input, true), Vec::new());
        while let Some(label) = lexer.next_label() {
            let step = self.note(&Item(label, lexer.place()), &mut items);
            if peeks >> (items.len() % 3) & 1 == 1 {
                lexer.peek_label();
            }
            lexer.steer(step);
        }
        items.concat()
    }

    fn feed_steered(&self, tokenizer: Tokenizer, size: usize) -> String {
        let (mut feed, mut items) = ((tokenizer.stream)(Supply::Growing), Vec::new());
        for chunk in self.input.chunks(size).map(Some).chain([None]) {
            feed.give(chunk);
            while let Some(item) = feed.next_item(self.input).expect("the input is sound") {
                feed.steer(self.note(&item, &mut items));
            }
        }
        items.concat()
    }
}
