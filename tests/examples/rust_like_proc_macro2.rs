//! The `rust` example finds the identifiers and literals that proc-macro2 does.

#[path = "../../examples/rust/token.rs"]
mod token;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use proc_macro2::{Literal, TokenStream, TokenTree};
use recognizer::Recognizer;
use token::{CommentKind, Token};

#[derive(Debug, PartialEq)]
enum Word {
    Identifier(String),
    Literal(String),
}

fn ours(text: &str) -> Vec<Word> {
    let mut words = Vec::new();
    for (token, span) in Token::lexer(text).spanned() {
        let slice = &text[span];
        match token.unwrap() {
            Token::Keyword | Token::Name | Token::Lifetime => {
                words.push(Word::Identifier(slice.trim_start_matches('\'').into()));
            }
            Token::Integer | Token::Float | Token::Char | Token::String | Token::RawString => {
                words.push(Word::Literal(slice.into()));
            }
            // To proc-macro2 it is `#[doc = "text"]`.
            Token::Comment(CommentKind::OuterDoc | CommentKind::InnerDoc) => {
                let end = slice.len() - if slice.starts_with("/*") { 2 } else { 0 };
                words.push(Word::Identifier("doc".into()));
                words.push(Word::Literal(Literal::string(&slice[3..end]).to_string()));
            }
            _ => {}
        }
    }
    words
}

fn theirs(text: &str) -> Option<Vec<Word>> {
    let mut open = vec![text.parse::<TokenStream>().ok()?.into_iter()];
    let mut words = Vec::new();
    while let Some(trees) = open.last_mut() {
        match trees.next() {
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(TokenTree::Ident(name)) => words.push(Word::Identifier(name.to_string())),
            Some(TokenTree::Literal(literal)) => words.push(Word::Literal(literal.to_string())),
            Some(TokenTree::Punct(_)) => {}
            None => drop(open.pop()),
        }
    }
    Some(words)
}

/// How many words agree, or `None` if proc-macro2 refuses the text.
fn compare(text: &str, name: &Path) -> Option<usize> {
    // proc-macro2 leaves both of these to its caller.
    let text = text.trim_start_matches('\u{feff}');
    let mut lexer = Token::lexer(text);
    let has_shebang = lexer.next() == Some(Ok(Token::Shebang));
    let expected = theirs(if has_shebang { lexer.remainder() } else { text })?;
    let words = ours(text);
    let difference = words
        .iter()
        .zip(&expected)
        .find(|(ours, theirs)| ours != theirs);
    assert_eq!(
        (difference, words.len()),
        (None, expected.len()),
        "{name:?}"
    );
    Some(words.len())
}

#[derive(Debug, Default)]
struct Counts {
    files: usize,
    bytes: usize,
    words: usize,
    refused: Vec<PathBuf>,
}

fn compare_folders(mut paths: Vec<PathBuf>) -> Counts {
    let mut counts = Counts::default();
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(&path).ok();
            match text.and_then(|text| Some((text.len(), compare(&text, &path)?))) {
                Some((bytes, words)) => {
                    counts.files += 1;
                    counts.bytes += bytes;
                    counts.words += words;
                }
                None => counts.refused.push(path),
            }
        }
    }
    counts
}

/// The folders of the packages that the derive is built from.
fn dependencies() -> Vec<PathBuf> {
    let arguments = [
        "metadata",
        "--format-version=1",
        "--filter-platform=host-tuple",
    ];
    let output = Command::new(env!("CARGO"))
        .args(arguments)
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let manifest = r#""manifest_path":"([^"]*[/\\](syn|quote|proc-macro2|regex-syntax)(-\d[^"/\\]*)?)[/\\]+Cargo.toml""#;
    let json = String::from_utf8(output.stdout).unwrap();
    let manifest = regex::Regex::new(manifest).unwrap();
    let folders = manifest
        .captures_iter(&json)
        .map(|found| found[1].replace(r"\\", r"\"));
    folders.map(PathBuf::from).collect()
}

#[test]
fn on_the_sources_of_our_dependencies() {
    let counts = compare_folders(dependencies());
    assert!(
        counts.files > 100 && counts.refused.is_empty(),
        "{counts:?}"
    );
}

#[test]
fn on_awkward_tokens() {
    let text = r####"1..2 1.max(2) 1. 1._a 1.e3 1.0e-_3f32 1e3 0x1e+3 0b1_u8 x.0.1 'a' 'a: 'r#a '\'' b'\\'
        '\u{1_F}'x '"' r"\" r#"""#suffix br##""#"## cr"a" c"\"" r#r r # "a" été _ /**/ /***/ /*! a /* b */*/
        //// plain
        /**a*/ ///"####;
    assert_eq!(compare(text, Path::new("awkward")), Some(40));
}

#[test]
#[ignore = "reads every Rust file under the folder that RUST_SOURCES names"]
fn on_any_folder() {
    let folder = env::var_os("RUST_SOURCES").expect("RUST_SOURCES names a folder");
    let counts = compare_folders(vec![folder.into()]);
    println!("{counts:#?}");
    assert!(counts.files > 0);
}
