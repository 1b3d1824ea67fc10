//! The readers of tables and JFLAP files never panic, and what they accept reads back in every
//! format once it is written.
#![no_main]

use automata_cli::table::{self, Columns, Markup, Table};
use automata_core::{Dfa, Limit, Limits, Nfa, SymbolSet, Unit};

/// What comes before and after the fuzzer's bytes, so that it reaches each reader at once.
const FRAMES: [(&str, &str); 4] = [
    ("", ""),
    ("| state | a | b |\n|---|---|---|\n| ->", " |\n"),
    (
        "\\begin{tabular}{r|cc} & a & b \\\\ $\\to$",
        "\\end{tabular}",
    ),
    (
        "<structure><state id='0'><initial/></state><transition><from>0</from><to>0</to><read>",
        "</read></transition></structure>",
    ),
];

fn language(nfa: &Nfa) -> Option<Dfa> {
    Dfa::from_nfa(nfa, &Limits::default().with(Limit::DfaStates, 200)).ok()
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [options, ref bytes @ ..] = *data else {
        return;
    };
    let unit = if options & 1 == 0 {
        Unit::Char
    } else {
        Unit::Byte
    };
    let alphabet = (options & 2 != 0).then(|| SymbolSet::from_ranges([(0x30, 0x7A)]));
    let (before, after) = FRAMES[usize::from(options >> 2) % FRAMES.len()];
    let file = [before.as_bytes(), bytes, after.as_bytes()].concat();
    let Ok(builder) = table::read(&file, unit, alphabet.as_ref()) else {
        return;
    };
    let nfa = builder.nfa().expect("a file that is read has a start");
    let table = Table {
        nfa: &nfa,
        names: builder.names(),
        order: &Vec::from_iter(nfa.states()),
        origins: &[],
        columns: Columns::WholeAlphabet,
    };
    let texts = [Markup::Plain, Markup::Markdown, Markup::Latex].map(|markup| table.write(markup));
    for text in texts.into_iter().chain(table::write_jflap(&table)) {
        let again = table::read(text.as_bytes(), unit, None);
        let again = again.unwrap_or_else(|error| panic!("{error}:\n{text}"));
        if let Some((first, second)) = language(&nfa).zip(language(&again.nfa().unwrap())) {
            assert!(first.check_equivalent(&second).unwrap().holds(), "{text}");
        }
    }
});
