//! A table reads the same however it was typed or saved, or is refused with its line.

use automata_cli::table::{self, Columns, TableError};
use automata_core::{Dfa, Limits, Nfa, Pattern, Syntax, Unit};
use fastrand::Rng;

const CLEAN: &str = "a b ε\n->p {p,q} - r\nq - r -\n*r - - -\n";

fn language(nfa: &Nfa) -> Dfa {
    Dfa::from_nfa(nfa, &Limits::default()).unwrap()
}

fn written(nfa: &Nfa, names: &[String]) -> String {
    table::write(
        nfa,
        names,
        &Vec::from_iter(nfa.states()),
        Columns::WholeAlphabet,
    )
}

/// The table as the writer spells it, which shows every state, mark and transition.
fn read(bytes: impl AsRef<[u8]>) -> Result<String, TableError> {
    let builder = table::read(bytes.as_ref(), Unit::Char, None)?;
    Ok(written(&builder.nfa().unwrap(), builder.names()))
}

#[test]
fn the_clean_table_means_what_it_says() {
    let nfa = table::read(CLEAN.as_bytes(), Unit::Char, None)
        .unwrap()
        .nfa();
    let verdict = language(&nfa.unwrap()).check_equivalent(&Dfa::parse("a*|a+b").unwrap());
    assert!(verdict.unwrap().holds());
}

#[test]
fn ways_of_typing() {
    for text in [
        "δ a b λ\n→ p {p, q} ∅ {r}\nq {} r –\n* r - - -",
        "```text\na b ε\n->p {p,q} - r\nq - r -\n*r - - -\n```",
        "Zustand a b eps\n>p {p q} - r\nq - r -\nr* - - -",
        "state,a,b,ε\n->p,\"p,q\",,r\nq,,r,\n*r,,,",
        "a,b,ε\n->p,{p,q},,r\nq,,r,\n*r,,,",
        "sep=;\n;;a;b;ε;;\n->;p;p,q;;r;;\n;;;;;;\n;q;;r;;;\n*;r;;;;;",
        "\ta\tb\tε\n->p\tp,q\t\tr\nq\t\tr\t\n*r\t\t\t",
        "\t\ta\t\tb\tε\n->p\t\t{p,q}\t-\tr\nq\t\t-\t\tr\t-\n*r\t\t-\t\t-\t-",
        "a,\tb,\tε\n->p,\t{p,q},\t-,\tr\nq,\t-,\tr,\t-\n*r,\t-,\t-,\t-",
        "\ta b ε\n\t->p {p,q} - r\t\nq, -, r, -\n*r;-;-;-",
        "\"\",\"a\",\"b\",\"ε\"\n\"'->p\",\"{p,q}\",\"\",\"r\"\n\"q\",\"\",\"r\",\"\"\n\"*r\",,,",
        "[a]\u{A0}[\\x62] ε\n-----+---\n->p {p,q} - r\n# a note\n\nq - r -\n*r - - -\n\x1A",
    ] {
        assert_eq!(read(text), read(CLEAN), "{text}");
    }
}

#[test]
fn titles() {
    for title in [
        "My NFA",
        "Exercise 3",
        "Figure 2 a b",
        "A",
        "a \"quote",
        "-> marks the start state here",
        "# automata table version 1",
    ] {
        assert_eq!(read(format!("{title}\n\n{CLEAN}")), read(CLEAN), "{title}");
    }
    let one_symbol = "a\n->0 1\n*1 0";
    assert_eq!(
        read(format!("Exercise 3\n{one_symbol}")),
        Ok(read(one_symbol).unwrap())
    );
}

#[test]
fn ways_of_saving() {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    for text in [
        CLEAN.into(),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
    ] {
        for text in [format!("\u{FEFF}{text}"), text] {
            for bytes in [
                utf16(&text, u16::to_le_bytes),
                utf16(&text, u16::to_be_bytes),
                text.into_bytes(),
            ] {
                assert_eq!(read(&bytes), read(CLEAN), "{bytes:?}");
            }
        }
    }
}

#[test]
fn rows_that_look_like_headers_stay_rows() {
    for header in ["0 1", "state 0 1", "Zustand 0 1", "Title\n0 1"] {
        let table = read(format!("{header}\n3 1 2\n->1 2 1\n*2 2 2")).unwrap();
        assert!(table.contains("state  0  1\n   3   1  2\n"), "{table}");
    }
    assert!(read(",q,r\n->A,A,").unwrap().contains("state  q  r\n"));
    assert!(
        read("* + -\n->A A - A")
            .unwrap()
            .contains(r"[\*]  [\+]  [-]")
    );
}

#[test]
fn faults_name_their_line_and_cause() {
    let cases: &[(&[u8], Option<usize>, &str)] = &[
        (b"", None, "holds no table"),
        (b"a b\nA A A", None, "marked as the start"),
        (
            b"PK\x03\x04\x14\0\x06\0\x08\x08\x21\x21\x21\x21\x21\x21",
            None,
            "not UTF-8 or UTF-16",
        ),
        (b"->A A A", Some(1), "no line above"),
        (b"a bb\n->A A A", Some(1), "\"bb\" is no symbol"),
        (b"*B A A\na b\n->A A A", Some(1), "no line above"),
        (b"a bb\nq0 A B\n->A A B\nB B B", Some(2), "header or a row"),
        (b"a b\n->A A", Some(2), "fills 1"),
        (b"a b c\n->A A A", Some(2), "fills 2"),
        (b"a b\n->A A A\n\nB A A A", Some(4), "fills 3"),
        (b"a,b\n->A,A,A\nB,A", Some(3), "fills 1"),
        (b"a b\n->A A A\nThe end", Some(3), "# before a comment"),
        (b"a b\n->A A,B B\nB B B", Some(2), "a set goes in braces"),
        (b"a b\n->A A {A,B", Some(2), "braces"),
        (b"a b\r\n->A A Z", Some(2), "no state is named \"Z\""),
        (
            b"a b\n->A A A\n*A A A",
            Some(3),
            "already has a row, on line 2",
        ),
        (b"a\n->A A\n- A", Some(3), "means no target"),
        (b"a\n->A A\n*", Some(3), "no state's name"),
        (b"b [a-c]\n->A A A", Some(1), "share a symbol"),
        (b"[z-a]\n->A A", Some(1), "invalid character class range"),
        (b"[a][b]\n->A A", Some(1), "more than one class"),
        (b"a\r->\xE9 \xE9", Some(2), "0xE9 is not UTF-8"),
        (b"\xFF\xFEa\0\n\0b", Some(2), "half a character"),
        (
            b"# automata table version 2\na\n->A A",
            Some(1),
            "reads version 1",
        ),
    ];
    for &(bytes, line, cause) in cases {
        let error = read(bytes).expect_err(cause);
        assert!(
            error.line == line && error.cause.contains(cause),
            "{cause}: {error}"
        );
    }
}

#[test]
fn what_is_written_reads_back() {
    let limits = Limits::default();
    let printable = (' '..='~').map(|symbol| format!(r"\x{:02X}", u32::from(symbol)));
    let others = [
        "",
        "(?s).*",
        ".",
        r"\w+\s",
        "ε|λ|é",
        r#"[,;"{]\]"#,
        r"(?-u:[\x00a])+",
    ];
    for pattern in printable.chain(others.map(String::from)) {
        for unit in [Unit::Char, Unit::Byte] {
            let mut syntax = Syntax::default();
            syntax.unit = unit;
            let parsed = Pattern::parse(&pattern, syntax, &limits).unwrap();
            let nfa = Nfa::from_pattern(&parsed, &limits).unwrap();
            let names: Vec<_> = nfa.states().map(|s| s.index().to_string()).collect();
            let text = written(&nfa, &names);
            let back = table::read(text.as_bytes(), unit, None)
                .expect(&pattern)
                .nfa();
            let verdict = language(&back.unwrap()).check_equivalent(&language(&nfa));
            assert!(verdict.unwrap().holds(), "{text}");
        }
    }
}

#[test]
fn a_damaged_table_is_refused_or_survives_rewriting() {
    let pieces: Vec<char> = " \t\n,;{}[]\"*->#'\\pqrabε\0".chars().collect();
    let mut accepted = 0;
    for seed in 0..20_000 {
        let (mut rng, mut text) = (Rng::with_seed(seed), Vec::from_iter(CLEAN.chars()));
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..text.len());
            text.splice(at..at + rng.usize(..2), rng.choice(&pieces).copied());
        }
        let text = String::from_iter(text);
        if let Ok(table) = read(&text) {
            assert_eq!(read(&table).as_ref(), Ok(&table), "{text:?}");
            accepted += 1;
        }
    }
    assert!(accepted > 200, "only {accepted} were tables");
}
