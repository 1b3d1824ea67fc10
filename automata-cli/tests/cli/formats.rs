//! What the command prints reads back, and its pictures can be read.

use automata_cli::table::{self, Columns, Markup, Table, write_jflap};
use automata_core::{Builder, Dfa, Limits, Nfa, Pattern, Unit};
use fastrand::Rng;

use crate::lecture_notes::{FORMS, read};
use crate::support::{automata, with_input};

/// Checks each format, and gives how many could hold the automaton.
fn assert_reads_back(nfa: &Nfa, names: &[String], columns: Columns) -> usize {
    let language = |nfa: &Nfa| Dfa::from_nfa(nfa, &Limits::default()).unwrap();
    let table = Table {
        nfa,
        names,
        order: &Vec::from_iter(nfa.states()),
        origins: names,
        columns,
    };
    let texts = [Markup::Plain, Markup::Markdown, Markup::Latex].map(|markup| table.write(markup));
    let texts = Vec::from_iter(texts.into_iter().chain(write_jflap(&table)));
    for text in &texts {
        let back = table::read(text.as_bytes(), Unit::Char, None);
        let back = back.unwrap_or_else(|error| panic!("{error}\n{text}"));
        let verdict = language(&back.nfa().unwrap()).check_equivalent(&language(nfa));
        assert!(verdict.unwrap().holds(), "{text}");
    }
    texts.len()
}

#[test]
fn every_symbol_reads_back() {
    let symbols = (' '..='~').chain("\t\n\réεΛλ∅ϕ∗→│–δ\u{A0}\u{200B}".chars());
    let singles = symbols.map(|symbol| format!(r"\x{{{:X}}}", u32::from(symbol)));
    let classes = [
        "",
        "[a&&b]",
        "[ -~]",
        r"[|&_<\\]x[$%#`]y[\[\]]",
        r"[*^~{}-]\p{Greek}",
        "a|b*",
    ];
    for pattern in singles.chain(classes.map(String::from)) {
        let nfa = Nfa::from_pattern(&Pattern::new(&pattern).unwrap(), &Limits::default()).unwrap();
        let names: Vec<_> = nfa.states().map(|s| s.index().to_string()).collect();
        assert_eq!(
            assert_reads_back(&nfa, &names, Columns::Used),
            4,
            "{pattern}"
        );
    }
}

/// With no final state to mark, a column `f` that holds `1` could pass for flags.
#[test]
fn no_letter_reads_back_as_a_column_of_flags() {
    for letter in ('A'..='Z').chain('a'..='z').map(String::from) {
        let names = ["0", "1"].map(String::from);
        let mut builder = Builder::new(Unit::Char, letter.as_str(), &names).unwrap();
        builder.start("0").unwrap();
        for name in &names {
            builder.transition(name, letter.as_str(), "1").unwrap();
        }
        assert_reads_back(&builder.nfa().unwrap(), &names, Columns::WholeAlphabet);
    }
}

#[test]
fn random_automata_with_awkward_names_read_back() {
    let symbols = Vec::from_iter("01F|&_<\\#*-+=:%$[]{}\",; `^~'.>εΛq".chars());
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let pool =
            "0 1 F q_0 a|b x&y <p> p\\q $ % q' [p] (p,q) q^2 é ϕ a`b ~ & _ _a_ a--b".split(' ');
        let mut names = rng.choose_multiple(pool.map(String::from), 3);
        rng.shuffle(&mut names);
        let count = rng.usize(1..5);
        let alphabet = String::from_iter(rng.choose_multiple(symbols.iter(), count));
        let mut builder = Builder::new(Unit::Char, alphabet.as_str(), &names).unwrap();
        builder
            .start(&names[rng.usize(..3)])
            .unwrap()
            .start(&names[0])
            .unwrap();
        builder.accept(&names[rng.usize(..3)]).unwrap();
        for _ in 0..6 {
            let (from, to) = (&names[rng.usize(..3)], &names[rng.usize(..3)]);
            match alphabet.chars().nth(rng.usize(..=count)) {
                Some(symbol) => builder.transition(from, &*symbol.to_string(), to).unwrap(),
                None => builder.epsilon(from, to).unwrap(),
            };
        }
        assert_eq!(
            assert_reads_back(&builder.nfa().unwrap(), &names, Columns::WholeAlphabet),
            4
        );
    }
}

#[test]
fn a_damaged_file_is_refused_or_reads_back() {
    let pieces = Vec::from_iter(" \t\n,;{}[]()\"*->#'\\|&$_=:<F01é`".chars());
    let forms = Vec::from_iter(FORMS.split("\n=== ").skip(1));
    let mut accepted = 0;
    for seed in 0..1500 {
        let mut rng = Rng::with_seed(seed);
        let form = forms[rng.usize(..forms.len())].split_once('\n').unwrap().1;
        let mut text = Vec::from_iter(form.chars());
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..text.len());
            text.splice(at..at + rng.usize(..2), rng.choice(&pieces).copied());
        }
        if let Ok(reading) = read(String::from_iter(text)) {
            let builder = reading.builder;
            assert_reads_back(
                &builder.nfa().unwrap(),
                builder.names(),
                Columns::WholeAlphabet,
            );
            accepted += 1;
        }
    }
    assert!(accepted > 200, "only {accepted} were automata");
}

#[test]
fn each_format_is_an_operand() {
    for format in ["markdown", "latex", "jflap"] {
        for (command, operand) in [
            ("draw -s nfa", "@tables/nfa.csv"),
            ("draw -s dfa", "@tables/nfa.csv"),
            ("minimize", r"'[|&_<\\]+F'"),
        ] {
            let printed = automata(&format!("{command} {operand} --format {format}")).out;
            let outcome = with_input(&format!("equiv @- {operand}"), &printed);
            assert_eq!((&*outcome.out, &*outcome.error), ("yes\n", ""), "{printed}");
        }
    }
    let refused = automata("draw . -f jflap");
    assert!(
        refused.status == 2 && refused.error.contains("--alphabet"),
        "{refused:?}"
    );
}

#[test]
fn labels_are_lists() {
    for (class, label) in [
        ("[ab]", "a, b"),
        ("[03-9]", "0, 3-9"),
        (r"\.", "'.'"),
        ("[ ,]", "' ', ','"),
        ("[^a\n]", r"not \\n, a"),
        (r"[\w--\d]", r"\\w except \\d"),
        ("[ε]", "'ε'"),
        ("[acegikmoqsu]", "a, c, e, g, i, k, m, o, … 3 more"),
    ] {
        for stage in ["nfa", "minimal"] {
            let dot = automata(&format!("draw '{class}' -s {stage}")).out;
            assert!(dot.contains(&format!("[label=\"{label}\"]")), "{dot}");
        }
    }
}

/// A stand-in for Graphviz is slow with the layouts that `slow` matches.
#[cfg(unix)]
#[test]
fn a_slow_layout_gives_way_or_stops() {
    for (name, slow, status, out, error) in [
        ("ranks", "-Tsvg", 0, "-Tsvg -Kneato", "a quicker layout"),
        ("all", "*", 2, "", "--max-layout-seconds"),
    ] {
        let folder = format!("{}/graphviz-{name}", env!("CARGO_TARGET_TMPDIR"));
        let script = format!(
            "#!/bin/sh\ncat >/dev/null\ncase \"$*\" in {slow}) exec sleep 60;; esac\necho \"$@\"\n"
        );
        // Written by a child, so that no other test's fork holds it open while it starts.
        let install = r#"mkdir -p "$0" && printf %s "$1" >"$0/dot" && chmod +x "$0/dot" &&
            PATH="$0:$PATH" exec "$2" draw a -f svg --max-layout-seconds 2"#;
        let output = std::process::Command::new("sh")
            .args([
                "-c",
                install,
                &folder,
                &script,
                env!("CARGO_BIN_EXE_automata"),
            ])
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(status), "{output:?}");
        assert!(output.stdout.starts_with(out.as_bytes()), "{output:?}");
        assert!(
            String::from_utf8_lossy(&output.stderr).contains(error),
            "{output:?}"
        );
    }
}
