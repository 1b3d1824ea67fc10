//! One page with the text coloured by token. It has no script, and loads nothing.

use std::fmt::Write as _;
use std::io::Write;

use automata_codegen::trial::{Fate, Item, Lexer, Positions};

use super::shown::{counted, is_unsafe, shortened};
use super::{Run, mode};
use crate::failure::Failure;

const STYLE: &str = include_str!("page.css");
const WIDEST_RULE: usize = 60;
const MOST_ERRORS_LINKED: usize = 20;
/// Hues this far apart stay distinct for as long as any can.
const GOLDEN_ANGLE: usize = 137;

pub fn write(run: &mut Run, most_bytes: usize, out: &mut dyn Write) -> Result<(), Failure> {
    let (lexer, text, origin) = (run.lexer, run.text, escaped(run.origin.as_bytes()));
    if text.len() > most_bytes {
        return Err(Failure::Message(format!(
            "the text has {} bytes, past the limit of {most_bytes} for a page; use --json, \
             --coverage or --why, lex a part of it, or raise the limit with --max-page-bytes",
            text.len()
        )));
    }
    let mut body = Body {
        lexer,
        text,
        positions: Positions::new(text),
        spans: String::new(),
        variants: Vec::new(),
        errors: Vec::new(),
    };
    run.each(|item| {
        body.add(item);
        Ok(())
    })?;

    let tokens = counted(body.variants.iter().map(|it| it.1).sum(), "token");
    let (errors, name) = (counted(body.errors.len(), "error"), &lexer.name);
    let link =
        |(offset, place): &(usize, String)| format!(r##" <a href="#at{offset}">{place}</a>"##);
    let links = String::from_iter(body.errors.iter().take(MOST_ERRORS_LINKED).map(link));
    let key = |(colour, &(variant, count)): (usize, &(usize, usize))| {
        let (hue, name) = (hue(colour), &lexer.variants[variant]);
        format!(r#"<li><span class="token" style="--hue:{hue}">{name}</span> {count}</li>"#)
    };
    let legend = String::from_iter(body.variants.iter().enumerate().map(key));
    let lines = 1..=text.split(|&byte| byte == b'\n').count();
    let (numbers, spans) = (
        String::from_iter(lines.map(|line| format!("{line}\n"))),
        body.spans,
    );
    write!(
        out,
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{name} on {origin}</title>
<style>
{STYLE}</style>
</head>
<body>
<header>
<h1>{name} on {origin}</h1>
<p>{tokens}, {errors}{links}</p>
<ul>{legend}</ul>
</header>
<main><div class="lines" aria-hidden="true">{numbers}</div><pre><code>{spans}</code></pre></main>
<footer>Point at a token, or reach it with Tab, to see its rule.</footer>
</body>
</html>
"#
    )?;
    Ok(())
}

struct Body<'a> {
    lexer: &'a Lexer,
    text: &'a [u8],
    positions: Positions<'a>,
    spans: String,
    /// The variants in the order in which they first come, each with its count.
    variants: Vec<(usize, usize)>,
    /// The offset and the position of each error.
    errors: Vec<(usize, String)>,
}

impl Body<'_> {
    fn add(&mut self, item: &Item) {
        let (span, (line, column)) = (&item.span, self.positions.of(item.span.start));
        let (mut title, attributes) = match item.fate {
            Fate::Skip => ("skipped".into(), r#"class="skip""#.into()),
            Fate::Token(variant) => {
                let hue = hue(self.count(variant));
                let attributes = format!(r#"class="token" style="--hue:{hue}" tabindex="0""#);
                (self.lexer.variants[variant].clone(), attributes)
            }
            Fate::Error(kind) => {
                self.errors.push((span.start, format!("{line}:{column}")));
                let attributes = format!(r#"class="error" id="at{}" tabindex="0""#, span.start);
                (format!("error: {kind}"), attributes)
            }
        };
        let _ = write!(title, " · {line}:{column}, bytes {span:?}");
        if let Some(mode) = mode(self.lexer, item) {
            let _ = write!(title, " · mode {mode}");
        }
        if let Some(rule) = item.rule.map(|rule| &self.lexer.rules[rule]) {
            let _ = write!(
                title,
                " · {}, line {}",
                shortened(&rule.written, WIDEST_RULE),
                rule.line
            );
        }
        let title = escaped(title.as_bytes());
        let text = marked_up(&self.text[span.clone()], "<i>", "</i>");
        let _ = write!(
            self.spans,
            r#"<span {attributes} title="{title}">{text}</span>"#
        );
    }

    /// Counts a token, and returns the place of its variant among those seen.
    fn count(&mut self, variant: usize) -> usize {
        let known = self.variants.iter().position(|it| it.0 == variant);
        self.variants
            .extend(known.is_none().then_some((variant, 0)));
        let place = known.unwrap_or(self.variants.len() - 1);
        self.variants[place].1 += 1;
        place
    }
}

/// The hue of the variant that came at `place`. Reds are kept for errors.
fn hue(place: usize) -> usize {
    55 + (200 + place * GOLDEN_ANGLE) % 360 * 280 / 360
}

/// `text` for an attribute or a heading.
fn escaped(text: &[u8]) -> String {
    marked_up(text, "", "")
}

/// `text` as HTML that shows it. What cannot be shown is spelled as in Rust, between the two tags.
fn marked_up(text: &[u8], open: &str, close: &str) -> String {
    let mut html = String::with_capacity(text.len());
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            let _ = match character {
                '&' => html.write_str("&amp;"),
                '<' => html.write_str("&lt;"),
                '>' => html.write_str("&gt;"),
                '"' => html.write_str("&quot;"),
                // A parser would turn the character itself into a line feed.
                '\r' => html.write_str("&#13;"),
                '\n' | '\t' => html.write_char(character),
                _ if is_unsafe(character) => {
                    write!(html, "{open}{}{close}", character.escape_default())
                }
                _ => html.write_char(character),
            };
        }
        for byte in chunk.invalid() {
            let _ = write!(html, "{open}\\x{byte:02X}{close}");
        }
    }
    html
}
