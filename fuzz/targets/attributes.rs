//! The whole macro never panics, and gives the same output for the same input.
#![no_main]

use proc_macro2::TokenStream;

/// What the bytes from 0x80 up stand for, between blanks, so that mutations often make sense.
const WORDS: &str = r#"skip skip("\\s+") extras=u8 error=E error(E,f) crate=a::b utf8=false
    subpattern subpattern~x="[a-c]" type type~T=&'s~str lifetime='s lifetime=none modes(A,B) modes
    diagram limits export_dir mode_depth=2 callback= |lex|lex.slice() |_|None f::<A,B> priority=3
    priority ignore(case) ignore and="a.*" except="ab" followed_by="b+" not_followed_by="[ab]"
    followed_by= except= mode=B mode(A,B) push=B pop switch=A allow(unreachable) allow_greedy=true
    "a" "/*" "*/" b"\xFF" b"a" "" r"\b" 'a' 's 1 99999999999999999999999 -1 1.5 true r#type Self
    (&'s~str) (u8) (T) (u8,u8) {x:u8} {x:&'s~str,y:Option<u8>} (Option<u8>) {} () <'s> <T> <'s,'t:'s>
    <const~N:usize> where~T:'s #[fallback] #[eof] (?&x) (?<x>a+) (?<y>b)? (?i) (?-u) (?m) (?R) (?s:.)
    (?x) \b \B \b{start} \A \z \w \s \d \p{Greek} \xFF \x00 [a-z] [^a] [a&&b] *? +? {2,5} (?=a) \1
    é ſ K 中 😀 when=f until="{x}" until("a",followed_by="b",not_preceded_by="c") unfinished
    unfinished=V1 not_mode=B modes(A,B:A) literals find find(fields) display #[fallback(merge)]
    (?!.*b) (?<=a) (?<![^a])"#;

/// The first byte of each line says where in an item the rest goes.
fn item(data: &[u8]) -> String {
    let words: Vec<_> = WORDS.split_whitespace().collect();
    let spell = |&byte: &u8| match byte.checked_sub(0x80) {
        Some(index) => words[usize::from(index) % words.len()].replace('~', " "),
        None => char::from(byte).to_string(),
    };
    let (mut outer, mut inner, mut generics) = (String::new(), String::new(), String::new());
    let mut is_struct = false;
    for (number, line) in data.split(|&byte| byte == b'\n').enumerate() {
        let Some((place, rest)) = line.split_first() else {
            continue;
        };
        let text: String = rest.iter().map(spell).collect();
        let (pattern, options) = text.split_once('\t').unwrap_or((&text, ""));
        let (options, fields) = options.split_once('\t').unwrap_or((options, ""));
        let rules = if is_struct { &mut outer } else { &mut inner };
        let keyword = ["regex", "token", "nested"][usize::from(place / 8) % 3];
        match place % 8 {
            0 => outer += &format!("#[recognizer({text})]"),
            1 => generics = text.clone(),
            2 => is_struct = true,
            3 => inner += &text,
            4 => *rules += &format!("#[{keyword}({text})]"),
            _ => *rules += &format!("#[{keyword}({pattern:?}, {options})]"),
        }
        if place % 8 >= 4 && !is_struct {
            inner += &format!(" V{number} {fields},");
        }
    }
    if !outer.contains("limits") {
        // Automata are slow to build, so most inputs stop once they are parsed.
        let states = if data.len().is_multiple_of(4) { 500 } else { 1 };
        outer += &format!("#[recognizer(limits(nfa_states = {states}, dfa_states = {states}))]");
    }
    match (is_struct, inner.is_empty()) {
        (true, true) => format!("{outer} struct Item {generics};"),
        (true, false) => format!("{outer} struct Item {generics} {inner}"),
        (false, _) => format!("{outer} enum Item {generics} {{ {inner} }}"),
    }
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let source = item(data);
    if std::env::var_os("SHOW_ITEM").is_some() {
        eprintln!("{source}");
    }
    if let Ok(tokens) = source.parse::<TokenStream>() {
        let first = automata_codegen::expand(tokens.clone());
        // Comparing takes most of the time, so only some inputs do.
        if data.len().is_multiple_of(7) {
            assert!(
                first.to_string() == automata_codegen::expand(tokens).to_string(),
                "two expansions differ"
            );
        }
    }
});
