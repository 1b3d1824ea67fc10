//! Automata in the forms that lecture notes give them.
//!
//! Each case in `forms.txt` starts with `=== language | doubt` or `=== ! line: cause`.

use automata_cli::table::{Reader, Reading, TableError};
use automata_core::{Dfa, Limits, Unit};

pub const FORMS: &str = include_str!("forms.txt");

pub fn read(bytes: impl AsRef<[u8]>) -> Result<Reading, TableError> {
    let reader = Reader {
        unit: Unit::Char,
        alphabet: None,
        most_states: 1000,
    };
    reader.read(bytes.as_ref())
}

/// What is wrong with the reading of `file`, if anything.
fn mismatch(expected: &str, file: &[u8]) -> Option<String> {
    let (Reading { builder, doubts }, (pattern, doubt)) =
        match (read(file), expected.strip_prefix("! ")) {
            (Err(error), Some(cause)) if error.to_string().contains(cause) => return None,
            (Err(error), _) => return Some(error.to_string()),
            (Ok(_), Some(_)) => return Some("it was read".into()),
            (Ok(reading), None) => (
                reading,
                expected.split_once(" | ").unwrap_or((expected, "")),
            ),
        };
    let dfa = Dfa::from_nfa(&builder.nfa().unwrap(), &Limits::default()).unwrap();
    let verdict = dfa.check_equivalent(&Dfa::parse(pattern).unwrap()).unwrap();
    let doubts = String::from_iter(doubts.iter().map(TableError::to_string));
    if let Some(witness) = verdict.witness() {
        return Some(format!("they differ on {witness}"));
    }
    (!doubts.contains(doubt) || doubts.is_empty() != doubt.is_empty()).then_some(doubts)
}

#[test]
fn each_form_has_its_language_or_its_fault() {
    let forms = FORMS.replace("\r\n", "\n");
    let cases = forms
        .split("\n=== ")
        .skip(1)
        .map(|case| case.split_once('\n').unwrap());
    let mut failures = String::new();
    for (expected, file) in cases {
        for file in [
            file.to_owned(),
            format!("\u{FEFF}{}", file.replace('\n', "\r\n")),
        ] {
            if let Some(found) = mismatch(expected, file.as_bytes()) {
                failures += &format!("=== {expected}\n{file}\n>>> {found}\n\n");
                break;
            }
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

#[test]
fn a_legacy_code_page_does_no_harm_outside_the_table() {
    let jflap = b"<?xml version='1.0' encoding='ISO-8859-1'?><structure><type>fa</type>\
        <state id='0'><initial/><final/></state>\
        <transition><from>0</from><to>0</to><read>\xE9</read></transition></structure>";
    let cases: [(&str, &[u8]); 7] = [
        (
            "a*",
            b"\xDCbung 3 \x96 Automat\r\n\r\n a\r\n->*p p\r\n\r\nL\xF6sung f\xFCr a",
        ),
        ("a*", b"# caf\xE9\n\xC9tat a\n->*p p"),
        ("a*", b"\x93M\x94\n\n|\xC9tat|a|\n|-|-|\n|->*p|p|"),
        ("é*", jflap),
        ("! line 2: the byte 0xE9", b"\xDCbung\na \xE9\n->*p p p"),
        ("! line 3: the byte 0x96", b"\xDCbung\na b\n->*p p \x96"),
        ("! line 2 the byte 0xA1", b"a\n\xA1\xFAp p"),
    ];
    for (expected, file) in cases {
        assert_eq!(mismatch(expected, file), None, "{}", file.escape_ascii());
    }
}

#[test]
fn long_and_deep_files_are_refused_without_a_crash() {
    let deep = format!("<structure>{}", "<a>".repeat(100_000));
    assert_eq!(mismatch("! is not closed", deep.as_bytes()), None);
    let long = format!(
        "<structure><state id='0'><initial/></state><transition><from>0</from><to>0</to>\
         <read>{}</read></transition></structure>",
        "a".repeat(2000)
    );
    assert_eq!(mismatch("! --max-nfa-states", long.as_bytes()), None);
    let braces = format!(
        "\\begin{{tabular}}{{c}}{}\\end{{tabular}}",
        "{".repeat(100_000)
    );
    assert_eq!(mismatch("! holds no table", braces.as_bytes()), None);
}

#[test]
fn a_row_or_a_header_is_not_taken_for_a_list_of_final_or_start_states() {
    for (expected, file) in [
        ("ab*", "Zustand a b\nE - F\nF - F\n->A G -\n*G - G"),
        ("=<*", "s = <\nq0 - - 2\n*2 - - 2\n->q - 2 -"),
        (
            "(a[bc])*",
            "a b c\n->*is final - -\nfinal state is is\nstate - - -",
        ),
        ("%", "Figure 2 a b\ns,=,%\n*2,-,-,-\n->0,-,-,2"),
    ] {
        assert_eq!(mismatch(expected, file.as_bytes()), None, "{file}");
    }
}

#[test]
fn a_bracket_in_a_jflap_label_starts_one_range() {
    for (expected, label) in [
        ("[a-z] | the one range \"[a-z]\"", "[a-zA-Z]"),
        ("[0-9] | the one range \"[0-9]\"", "x[0-9]"),
        ("[a-c] | the one range \"[a-c]\"", "[a,c]"),
        (r"\[", "[[-[]"),
        (r"\[ | cannot run it", "["),
        ("]", "]"),
    ] {
        let file = format!(
            "<structure><state id='0'><initial/></state><state id='1'><final/></state>\
             <transition><from>0</from><to>1</to><read>{label}</read></transition></structure>"
        );
        assert_eq!(mismatch(expected, file.as_bytes()), None, "{label}");
    }
    let written = crate::support::automata(r"draw '[\[\]]' -f jflap").out;
    assert!(written.contains("<read>[[-[]</read>") && written.contains("<read>]</read>"));
}

#[test]
fn a_row_of_sums_is_no_state() {
    let table = "state,a,b\n->0,0,1\n*1,0,1\n";
    for sums in [
        "Total,,",
        "Total,0,1",
        "TOTAL,,2",
        "Sum,0,2",
        "Grand Total,1,1",
    ] {
        let reading = read(format!("{table}{sums}")).unwrap();
        assert_eq!(reading.builder.names(), ["0", "1"], "{sums}");
    }
    for (expected, file) in [
        ("(ab)*", "state,a,b\n->*0,Total,\nTotal,,0"),
        ("b", "Start state: Total\nstate,a,b\n*0,,\nTotal,,0"),
        ("b?", "state,a,b,Start\n*0,,,1\nTotal,,0,1"),
    ] {
        assert_eq!(mismatch(expected, file.as_bytes()), None, "{file}");
    }
}
