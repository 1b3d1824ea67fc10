//! The reader of transition tables never panics, and what it accepts reads back once written.
#![no_main]

use automata_cli::table::{self, Columns};
use automata_core::{SymbolSet, Unit};

/// The table as the writer spells it, or `None` if it is refused.
fn rewritten(bytes: &[u8], unit: Unit, alphabet: Option<&SymbolSet>) -> Option<String> {
    let builder = table::read(bytes, unit, alphabet).ok()?;
    let nfa = builder.nfa().ok()?;
    let order = Vec::from_iter(nfa.states());
    Some(table::write(
        &nfa,
        builder.names(),
        &order,
        Columns::WholeAlphabet,
    ))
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
    if let Some(text) = rewritten(bytes, unit, alphabet.as_ref()) {
        let again = rewritten(text.as_bytes(), unit, None);
        assert!(again.is_some(), "this does not read back:\n{text}");
        // Columns may be merged the first time, but not the states.
        assert_eq!(
            again.unwrap().lines().count(),
            text.lines().count(),
            "{text}"
        );
    }
});
