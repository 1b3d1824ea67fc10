//! Holds one input to the reference lexer's answer.

use crate::Subject;
use crate::erased::{Item, Supply, Tokenizer};
use crate::streams::{self, LOOKBEHIND};

/// An input, and what the reference lexer says of it.
pub struct Case<'a> {
    /// UTF-8, unless the grammar reads bytes.
    pub input: &'a [u8],
    /// The items, or a struct's two results.
    pub expected: &'a str,
    /// For each item, how many bytes make it certain.
    pub horizons: &'a [usize],
    /// The most bytes that deciding one token takes.
    pub room: usize,
    /// What a parser does after each of the first items: a kind of move, then its argument.
    pub moves: &'a [usize],
    /// Where to cut it.
    pub splits: Splits,
}

/// Where an input is cut, for partial lexers and streams.
#[derive(Clone, Copy)]
pub enum Splits {
    /// At every offset.
    All,
    /// At one, in one of the ways, both chosen by this number.
    One(usize),
}

impl Case<'_> {
    /// Panics at the first wrong answer.
    pub fn check(&self, subject: Subject) {
        match subject {
            Subject::Tokenizer(tokenizer) if !self.moves.is_empty() => {
                self.check_steered(tokenizer)
            }
            Subject::Tokenizer(tokenizer) => self.check_tokenizer(tokenizer),
            Subject::Recognizer(answers) => {
                let (is_match, is_match_const, prefix, spans) = answers(self.input);
                let spans = String::from_iter(spans.iter().map(|span| format!(" {span:?}")));
                assert_eq!(
                    format!("{is_match} {prefix:?}{spans}"),
                    self.expected,
                    "is_match, longest_prefix, find_iter"
                );
                assert_eq!(is_match_const, is_match, "is_match_const");
            }
        }
    }

    fn check_tokenizer(&self, tokenizer: Tokenizer) {
        const WAYS: usize = 7;
        let (items, callbacks) = tokenizer.items(self.input, true);
        let text: String = items.iter().map(|item| format!("{item:?}; ")).collect();
        assert_eq!(text, self.expected, "`next` against the reference");

        let ends = self.input.len() + 1;
        let check = |way: usize, split: usize| match way {
            0 => self.check_peek(tokenizer, &items, callbacks, split),
            1 => self.check_fold(tokenizer, &items, split),
            2 => self.check_partial(tokenizer, &items, split),
            3 => self.check_feed(tokenizer, Supply::Growing, &items, &[split, ends]),
            4 => self.check_feed(tokenizer, Supply::Growing, &items, &[1 + split % 3]),
            5 => {
                let buffer = &mut vec![0; self.room + LOOKBEHIND + split % 4];
                self.check_feed(tokenizer, Supply::Fixed(buffer), &items, &[split + 1]);
            }
            _ => {
                let read = streams::read(tokenizer, self.input, &[split, ends]);
                assert_eq!(read, (items.clone(), None), "a stream split at {split}");
            }
        };
        match self.splits {
            Splits::One(choice) => check(choice % WAYS, choice / WAYS % ends),
            Splits::All => {
                (0..WAYS).for_each(|way| check(way, 0));
                for way in [2, 3, 5, 6] {
                    (1..ends).for_each(|split| check(way, split));
                }
            }
        }
    }

    /// Peeks before every item, or before some.
    fn check_peek(&self, tokenizer: Tokenizer, items: &[Item], callbacks: usize, skipped: usize) {
        let mut lexer = (tokenizer.lexer)(self.input, true);
        for index in 0..=items.len() {
            let (before, label) = (lexer.place(), items.get(index).map(|item| item.0.clone()));
            for _ in 0..if skipped >> (index % 4) & 1 == 0 {
                2
            } else {
                0
            } {
                let span = items.get(index).map(|item| item.1.span.clone());
                assert_eq!(lexer.peeked_span(), span, "`peek_span` at item {index}");
                assert_eq!(lexer.peek_label(), label, "`peek` at item {index}");
                assert_eq!(
                    lexer.place(),
                    before,
                    "the place after `peek` at item {index}"
                );
            }
            let item = lexer.next_label().map(|label| Item(label, lexer.place()));
            assert_eq!(item.as_ref(), items.get(index), "`next` after `peek`");
        }
        assert_eq!(
            lexer.callbacks_run(),
            callbacks,
            "callbacks run with `peek`"
        );
    }

    fn check_fold(&self, tokenizer: Tokenizer, items: &[Item], choice: usize) {
        let mut lexer = (tokenizer.lexer)(self.input, true);
        if choice % 2 == 1 {
            lexer.peek_label();
        }
        let labels: Vec<_> = items.iter().map(|item| item.0.clone()).collect();
        assert_eq!(lexer.fold_labels(), labels, "`fold`");
    }

    fn check_partial(&self, tokenizer: Tokenizer, items: &[Item], split: usize) {
        let head = &self.input[..split];
        if !tokenizer.is_utf8 || std::str::from_utf8(head).is_ok() {
            let (found, _) = tokenizer.items(head, false);
            assert!(
                items.starts_with(&found),
                "a partial lexer over {split} bytes gives {found:?}, of {items:?}"
            );
            self.check_prompt("a partial lexer", found.len(), split);
        }
    }

    fn check_feed(&self, tokenizer: Tokenizer, supply: Supply, items: &[Item], sizes: &[usize]) {
        let name = match &supply {
            Supply::Fixed(buffer) => format!("a feed in {} bytes", buffer.len()),
            _ => "a feed".into(),
        };
        let fed = streams::feed(tokenizer, supply, self.input, sizes, &|count, given| {
            self.check_prompt(&name, count, given)
        });
        assert_eq!(
            fed,
            (items.to_vec(), None),
            "{name}, given chunks of {sizes:?}"
        );
    }

    /// A token comes out as soon as it is certain.
    fn check_prompt(&self, name: &str, count: usize, given: usize) {
        let is_waiting = self
            .horizons
            .get(count)
            .is_none_or(|&horizon| horizon > given);
        assert!(
            is_waiting,
            "{name} holds back item {count} of {} after {given} bytes",
            self.expected
        );
    }
}
