//! One program, compiled with logos and again after the two renames, gives the same results.

#![allow(dead_code, reason = "many fields are only printed")]

/// Tests that `$program!` behaves alike under both crates, on inputs joined from `$pieces`.
///
/// The program defines `run`, which describes what it lexed. Each of `$seen` must be part of some
/// description, which shows that the inputs reach the rules.
macro_rules! agree {
    ($program:ident, $pieces:expr, $seen:expr) => {
        mod $program {
            mod theirs {
                $program!(logos, Logos);
            }

            mod ours {
                $program!(recognizer, Recognizer);
            }

            #[test]
            fn agrees_with_logos() {
                crate::compare(theirs::run, ours::run, &$pieces, &$seen);
            }
        }
    };
}

/// Describes each item of a lexer with its span and text, then where the lexer stopped.
macro_rules! trace {
    ($lexer:expr) => {
        trace!($lexer, Result::ok)
    };
    ($lexer:expr, $shown:expr) => {{
        let (lexer, mut trace) = (&mut $lexer, String::new());
        while let Some(item) = lexer.next() {
            trace += &format!(
                "{:?} {:?} {:?}\n",
                $shown(item),
                lexer.span(),
                lexer.slice()
            );
        }
        trace + &format!("end {:?} {:?}\n", lexer.span(), lexer.remainder())
    }};
}

mod byte_order_mark;
mod callbacks;
mod differences;
mod drop_in;
mod generics;
mod items;
mod lexer;
mod patterns;

fn compare(theirs: fn(&str) -> String, ours: fn(&str) -> String, pieces: &[&str], seen: &[&str]) {
    let (mut random, mut unseen) = (fastrand::Rng::with_seed(16), seen.to_vec());
    for _ in 0..2000 {
        let input: String = (0..random.usize(0..9))
            .map(|_| pieces[random.usize(..pieces.len())])
            .collect();
        let expected = theirs(&input);
        assert_eq!(ours(&input), expected, "on {input:?}");
        unseen.retain(|part| !expected.contains(part));
    }
    assert!(unseen.is_empty(), "no input gave {unseen:?}");
}
