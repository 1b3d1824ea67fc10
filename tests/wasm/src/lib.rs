//! Lexers and searches that use every kind of vector code. `.ci/webassembly` compares what they
//! report in a WebAssembly module with what they report natively.
#![no_std]

#[cfg(target_arch = "wasm32")]
mod exports;
#[path = "../../../examples/json/token.rs"]
mod json;
#[path = "../../../examples/rust/token.rs"]
mod rust;

use core::fmt::{Debug, Result, Write};

use recognizer::Recognizer;

#[derive(Recognizer, Debug)]
enum Markup {
    #[regex("(?<fence>```+)", until = "{fence}")]
    Code,
    #[token("<table", until = "</TABLE>", ignore(case))]
    Table,
    #[regex(r"/\*(?s:.)*?\*/")]
    Comment,
    #[regex("TODO|Some|None|[a-z]+_at")]
    Word,
    #[fallback(merge)]
    Text,
}

fn tokens<'s, T>(text: &'s str, out: &mut dyn Write) -> Result
where
    T: Recognizer<'s, Source = str, Extras = ()> + Debug,
{
    let mut items = T::lexer(text).spanned();
    items.try_for_each(|(item, span)| writeln!(out, "{:?} {span:?}", item.ok()))
}

macro_rules! structs {
    ($text:ident, $out:ident, $($pattern:literal,)*) => {$({
        #[derive(Recognizer)]
        #[recognizer(find)]
        #[regex($pattern)]
        struct Pattern;

        for span in Pattern::find_iter($text) {
            let longer = $text.get(span.start..span.end + 1);
            let answers = [Some(&$text[span.clone()]), longer].map(|it| it.map(Pattern::is_match));
            writeln!($out, "{} {span:?} {answers:?}", $pattern)?;
        }
    })*};
}

/// Writes the tokens and matches of `file`, and then of each line, whose ends come sooner.
///
/// # Errors
/// If `out` fails.
pub fn report(file: &str, out: &mut dyn Write) -> Result {
    for text in [file].into_iter().chain(file.lines()) {
        tokens::<json::Token>(text, out)?;
        tokens::<rust::Token>(text, out)?;
        tokens::<Markup>(text, out)?;
        structs! {
            text, out,
            "[a-z]+_[a-z]+",
            "(?i)tokens?",
            "match|return|struct|const|where|while|break|Self|impl|enum|é|×",
            r"[0-9]\.[0-9]{2}",
            r#""[^"\n]*""#,
        }
    }
    Ok(())
}
