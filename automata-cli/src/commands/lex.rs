//! The `lex` command.

mod coverage;
mod listing;
mod page;
mod shown;
mod why;

use std::io::Write;

use automata_codegen::trial::{Fate, Item, Lexer};
use automata_core::Unit;

use super::Answer;
use crate::args::{Lex, Options};
use crate::failure::{Failure, note};
use crate::file::read_within;
use crate::rust_file::RustFile;

/// A lexer, a text, and what has been seen of it so far.
struct Run<'a> {
    file: &'a RustFile,
    lexer: &'a Lexer,
    /// What the text is called.
    origin: &'a str,
    text: &'a [u8],
    /// For each rule, its items and their bytes.
    counts: Vec<(usize, usize)>,
    errors: usize,
}

pub fn lex(args: &Lex, options: &Options, out: &mut dyn Write) -> Result<Answer, Failure> {
    let input = args.input.as_deref().unwrap_or("-");
    if args.file == "-" && input == "-" && args.text.is_none() {
        let cause =
            "the Rust file and the text cannot both be standard input; give INPUT or --text";
        return Err(Failure::Message(cause.into()));
    }
    let file = RustFile::read(&args.file, options)?;
    let (trial, name) = (file.trial(options), args.lexer.as_deref());
    let lexer = file.take(trial.lexer(name), "; pick one with --lexer NAME")?;
    let (origin, text) = match (&args.text, input) {
        (Some(text), _) => ("the text", text.as_encoded_bytes().to_vec()),
        (None, path) => (
            if path == "-" { "standard input" } else { path },
            read_within(
                path,
                (args.max_input_bytes, "--max-input-bytes"),
                "; to lex that very text, write --text before it",
            )?,
        ),
    };
    let mut run = Run::new(&file, &lexer, origin, &text)?;
    let refusal = |fault| file.refusal(fault, "");
    if let Some(position) = args.why {
        let item = why::item_at(&mut run, position)?;
        why::write(
            &run,
            &item,
            &trial.why(name, &text, &item).map_err(refusal)?,
            out,
        )?;
    } else if args.coverage {
        coverage::write(&mut run, trial.fast_path(name).map_err(refusal)?, out)?;
    } else if args.html {
        page::write(&mut run, args.max_page_bytes, out)?;
    } else if args.json {
        listing::write_json(&mut run, out)?;
    } else {
        listing::write_lines(&mut run, out)?;
    }
    // The note comes after the items on a terminal too.
    out.flush()?;
    run.note_user_code();
    Ok(if run.errors == 0 {
        Answer::Yes
    } else {
        Answer::No
    })
}

impl<'a> Run<'a> {
    fn new(
        file: &'a RustFile,
        lexer: &'a Lexer,
        origin: &'a str,
        text: &'a [u8],
    ) -> Result<Self, Failure> {
        if let (Unit::Char, Err(error)) = (lexer.unit, std::str::from_utf8(text)) {
            let offset = error.valid_up_to();
            let line = text[..offset].split(|&byte| byte == b'\n').count();
            return Err(Failure::Message(format!(
                "{origin} is not UTF-8 at byte offset {offset}, on line {line}, and `{}` reads a \
                 `str`; convert the text, or give the lexer `utf8 = false`",
                lexer.name
            )));
        }
        Ok(Self {
            file,
            lexer,
            origin,
            text,
            counts: vec![(0, 0); lexer.rules.len()],
            errors: 0,
        })
    }

    /// Lexes the text, and gives `visit` each item and each skipped part.
    fn each(&mut self, mut visit: impl FnMut(&Item) -> Result<(), Failure>) -> Result<(), Failure> {
        for item in self.lexer.lex(self.text) {
            if let Some(rule) = item.rule {
                let (items, bytes) = &mut self.counts[rule];
                (*items, *bytes) = (*items + 1, *bytes + item.span.len());
            }
            self.errors += usize::from(matches!(item.fate, Fate::Error(_)));
            visit(&item)?;
        }
        Ok(())
    }

    /// Where a rule stands in the source.
    fn place(&self, rule: usize) -> String {
        let rule = &self.lexer.rules[rule];
        format!(
            "{}:{}:{}",
            shown::plain(&self.file.path),
            rule.line,
            rule.column
        )
    }

    fn note_user_code(&self) {
        let rules = self.lexer.rules.iter().zip(&self.counts);
        let concerned = rules.filter(|(rule, count)| rule.has_user_code && count.0 > 0);
        let names =
            Vec::from_iter(concerned.map(|(it, _)| format!("`{}` (line {})", it.name, it.line)));
        if !names.is_empty() {
            note(format_args!(
                "your Rust code cannot run here, so a `when` counts as true, and a callback or a \
                 conversion of yours yields its variant; that bears on {}",
                names.join(", ")
            ));
        }
    }
}

/// The name of the item's variant, if it is a token.
fn variant<'a>(lexer: &'a Lexer, item: &Item) -> Option<&'a str> {
    match item.fate {
        Fate::Token(variant) => Some(&lexer.variants[variant]),
        Fate::Skip | Fate::Error(_) => None,
    }
}

/// The name of the mode in which the item was read, if the lexer has modes.
fn mode<'a>(lexer: &'a Lexer, item: &Item) -> Option<&'a str> {
    lexer.modes.get(usize::from(item.mode)).map(String::as_str)
}
