//! Builds and runs a program that derives each case and prints what it finds in each input.

use std::fs;
use std::ops::Range;
use std::path::Path;
use std::process::Command;
use std::sync::Mutex;

use super::oracle::Groups;
use super::patterns::{Case, Reads};

/// A token of an enum, or a struct's answer for a whole input.
pub struct Found {
    pub case: usize,
    pub input: usize,
    pub span: Range<usize>,
    pub groups: Option<Groups>,
}

/// A line is the case, the input, the span, and for a match the offsets of each group or `- -`.
const PRINT: &str = r#"
use recognizer::{Recognizer, Span};
fn print(case: usize, (index, input): (usize, &[u8]), span: Span, groups: &[Option<&[u8]>]) {
    print!("{case} {index} {} {}", span.start, span.end);
    for group in groups {
        match group.map(|group| (group.as_ptr().addr() - input.as_ptr().addr(), group.len())) {
            Some((start, length)) => print!(" {start} {}", start + length),
            None => print!(" - -"),
        }
    }
    println!();
}
"#;

pub fn declaration(case: &Case) -> String {
    let prefix = if case.reads == Reads::Bytes { "b" } else { "" };
    let ignore = if case.ignore_case {
        ", ignore(case)"
    } else {
        ""
    };
    let rule = format!("#[regex({prefix}{:?}{ignore}", case.pattern);
    let fields: String = (0..case.groups)
        .map(|index| format!("g{index}: Option<&'s [u8]>, "))
        .collect();
    let steps = if case.is_simulated {
        ", capture_steps = 0"
    } else {
        ""
    };
    let item = match case.is_enum {
        true => format!(r#"enum T<'s> {{ {rule}, except = "")] V {{ {fields}}} }}"#),
        false => format!("{rule})] struct T<'s> {{ {fields}}}"),
    };
    format!(
        "#[derive(Recognizer)] #[recognizer(utf8 = {}, limits(capture_marks = 16384{steps}))] {item}",
        case.reads == Reads::Text
    )
}

fn function(number: usize, case: &Case) -> String {
    let names: String = (0..case.groups)
        .map(|index| format!("g{index}, "))
        .collect();
    let text = match case.reads {
        Reads::Text => "std::str::from_utf8(input.1).unwrap()",
        _ => "input.1",
    };
    let body = match case.is_enum {
        true => format!(
            "for (token, span) in T::lexer({text}).spanned() {{
                if let Ok(T::V {{ {names}}}) = token {{ print({number}, input, span, &[{names}]) }}
            }}"
        ),
        false => format!(
            "let groups = T::parse({text}).map_or(vec![], |T {{ {names}}}| vec![{names}]);
            print({number}, input, 0..input.1.len(), &groups)"
        ),
    };
    let inputs = case
        .inputs
        .iter()
        .map(|input| format!("b\"{}\", ", input.escape_ascii()));
    format!(
        "fn case{number}() {{
            {}
            let inputs: &[&[u8]] = &[{}];
            for input in inputs.iter().copied().enumerate() {{ {body} }}
        }}\n",
        declaration(case),
        inputs.collect::<String>(),
    )
}

pub fn run(cases: &[Case]) -> Vec<Found> {
    let functions: String = (0..)
        .zip(cases)
        .map(|(n, case)| function(n, case))
        .collect();
    let calls: String = (0..cases.len()).map(|n| format!("case{n}(); ")).collect();
    let source = format!("{PRINT}{functions}fn main() {{ {calls}}}");
    output_of(&source).lines().map(read).collect()
}

/// What the program with this `source` prints.
pub fn output_of(source: &str) -> String {
    // The tests share a folder, so that the derive is built once.
    static FOLDER: Mutex<()> = Mutex::new(());
    let _turn = FOLDER.lock();
    let (root, folder) = (env!("CARGO_MANIFEST_DIR"), env!("CARGO_TARGET_TMPDIR"));
    let folder = Path::new(folder).join("captures");
    let manifest = format!(
        "[package]\nname = 'cases'\nedition = '2024'\n[workspace]\n\
         [dependencies]\nrecognizer = {{ path = {root:?} }}\n\
         [profile.dev]\ndebug = false\nincremental = false\n"
    );
    fs::create_dir_all(folder.join("src")).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::write(folder.join("src/main.rs"), source).unwrap();
    // The same versions as this build, which are already downloaded.
    fs::copy(
        Path::new(root).join("Cargo.lock"),
        folder.join("Cargo.lock"),
    )
    .unwrap();

    let output = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--offline", "--target-dir", "target"])
        .current_dir(folder)
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

fn read(line: &str) -> Found {
    let numbers: Vec<Option<usize>> = line.split(' ').map(|word| word.parse().ok()).collect();
    let [
        Some(case),
        Some(input),
        Some(start),
        Some(end),
        ref marks @ ..,
    ] = numbers[..]
    else {
        panic!("the program printed {line:?}");
    };
    let groups = marks.chunks(2).map(|pair| Some(pair[0]?..pair[1]?));
    Found {
        case,
        input,
        span: start..end,
        groups: (!marks.is_empty()).then(|| groups.collect()),
    }
}
