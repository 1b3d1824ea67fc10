//! Large and hostile grammars compile, or are refused with the right rule named.

use super::expand;

const NAME: &str = r#"#[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name,"#;

/// Runs on a small stack, where recursion on the grammar's size would overflow.
fn errors(options: &str, variants: &str) -> Vec<String> {
    let source = format!("#[recognizer({options})] enum Token {{ {variants} }}");
    let thread = std::thread::Builder::new().stack_size(512 << 10);
    let run = move || {
        let output = crate::expand::expand(source.parse().unwrap()).to_string();
        let errors = output.split("compile_error ! { \"").skip(1);
        errors
            .map(|error| error.split("\\n").next().unwrap().to_owned())
            .collect()
    };
    thread.spawn(run).unwrap().join().unwrap()
}

fn variants(count: usize, attribute: impl Fn(usize) -> String) -> String {
    (0..count)
        .map(|n| format!("#[{}] V{n},", attribute(n)))
        .collect()
}

fn nested(open: &str, depth: usize, close: &str) -> String {
    format!("{}a{}", open.repeat(depth), close.repeat(depth))
}

fn keywords(count: usize, alphabet: &str, options: &str) -> String {
    let letters: Vec<_> = alphabet.chars().collect();
    variants(count, |n| {
        let mut random = fastrand::Rng::with_seed(n as u64);
        let word: String = (0..random.usize(3..8))
            .map(|_| letters[random.usize(..letters.len())])
            .collect();
        format!(r#"token("{word}{n}", {options})"#)
    })
}

#[test]
fn a_blow_up_is_blamed_on_its_own_rule() {
    let others = keywords(60, "abcdefgh", "");
    for (pattern, limit) in [
        ("[ab]*a[ab]{40}".into(), "100000 DFA states"),
        ("((a{900}){900}){900}".into(), "250000 NFA states"),
        (nested("(", 10_000, ")"), "250 levels of nesting"),
    ] {
        let guilty = format!(r#"#[regex("{pattern}")] Guilty,"#);
        for variants in [format!("{NAME} {guilty} {others}"), guilty] {
            assert_eq!(
                errors("", &variants),
                [format!("`Guilty` passes the limit of {limit}")]
            );
        }
    }
}

#[test]
fn the_limit_on_states_holds_for_a_struct_with_groups() {
    let errors = |limit: usize| {
        let source = format!(
            r#"#[recognizer(limits(dfa_states = {limit}))]
            #[regex("(?<a>[ab]*)a(?<b>[ab]{{7}})")]
            struct States<'s> {{ a: &'s str, b: &'s str }}"#
        );
        expand(&source).1
    };
    let [error] = &errors(100)[..] else {
        panic!("the pattern needs 256 states");
    };
    assert!(error.starts_with("`States` passes the limit of 100 DFA states\n"));
    assert_eq!(errors(1000), [""; 0]);
}

#[test]
fn two_thousand_keywords_beside_unicode_names() {
    for (alphabet, options) in [
        ("abcdefghijklmnop", "ignore(case)"),
        ("абвгдежзαβγδ語言", ""),
    ] {
        let variants = format!("{NAME} {}", keywords(2000, alphabet, options));
        assert_eq!(errors("", &variants), [""; 0]);
    }
}

#[test]
fn depth_and_length_need_no_stack() {
    for pattern in [
        nested("(", 10_000, ")"),
        nested("(b|c", 3000, ")"),
        nested("[b", 10_000, "]"),
        "a{5000}".into(),
    ] {
        let variant = format!(r#"#[regex("{pattern}")] Deep"#);
        assert_eq!(errors("limits(nesting = 100_000)", &variant), [""; 0]);
    }
}

#[test]
fn thousands_of_copies_give_a_bounded_number_of_ties() {
    let errors = errors("", &variants(3000, |_| r#"token("a")"#.into()));
    assert_eq!(errors.len(), 100);
    assert!(errors[0].starts_with("`V0` and `V1` both match"));
}

#[test]
fn comparing_many_lookaheads_stops_at_the_limit() {
    let variants = variants(500, |n| format!(r#"token("a", followed_by = "{n};")"#));
    let errors = errors("limits(analysis_steps = 500_000)", &variants);
    assert!(matches!(&errors[..], [only] if only.contains("limit of 500000 steps to compare")));
}

#[test]
fn doubling_subpatterns_give_one_error() {
    let double = |n| format!(r#"subpattern s{} = "(?&s{n})(?&s{n})","#, n + 1);
    let options = format!(
        r#"subpattern s0 = "a", {}"#,
        (0..60).map(double).collect::<String>()
    );
    let errors = errors(
        &options,
        &variants(100, |n| format!(r#"regex("(?&s{}){n}")"#, n % 60)),
    );
    assert_eq!(
        errors,
        ["subpattern `s14` passes the limit of 250000 bytes of subpatterns written out"]
    );
}

#[test]
fn at_most_256_modes() {
    for (count, expected) in [
        (256, None),
        (257, Some("a lexer can have at most 256 modes")),
    ] {
        let modes: String = (0..count).map(|n| format!("M{n},")).collect();
        let rules = variants(256, |n| {
            format!(r#"token("a", mode = M{n}, push = M{})"#, (n + 1) % 256)
        });
        let (_, errors) = expand(&format!(
            "#[recognizer(modes({modes}))] enum Token {{ {rules} }}"
        ));
        assert_eq!(errors, Vec::from_iter(expected));
    }
}

#[test]
fn a_large_product_is_refused_where_an_answer_needs_it() {
    let rule = |main: &str, more: &str| format!(r#"#[regex("{main}", and = ".*a.{{4}}", {more})]"#);
    let (plain, named) = (rule("[ab]{1,20}", ""), rule("(?<x>[ab]{1,20})", ""));
    let many = r#"and = ".*","#.repeat(8);
    for (options, item, builds) in [
        ("", format!("{plain} struct S;"), true),
        ("find", format!("{plain} struct S;"), true),
        ("", format!("{named} struct S {{ x: String }}"), true),
        ("", rule("([ab]{1,20}c)*[ab]{1,20}", "") + "struct S;", true),
        (
            "find",
            rule("([ab]{1,20}c)*[ab]{1,20}", "") + "struct S;",
            false,
        ),
        ("from_str", format!("{plain} struct S;"), false),
        ("", format!("enum E {{ {plain} S }}"), false),
        ("", rule("[ab]{1,20}c??", "") + "struct S;", false),
        ("", rule("[ab]{1,20}(?!c)", "") + "struct S;", false),
        ("", rule("[ab]{1,20}", &many) + "struct S;", false),
        (
            "",
            rule("[ab]{1,20}", r#"followed_by = "c""#) + "struct S;",
            false,
        ),
        (
            "",
            format!(r#"{named} #[regex("(?<x>c)")] struct S {{ x: String }}"#),
            false,
        ),
    ] {
        let (_, errors) = expand(&format!(
            "#[recognizer(limits(dfa_states = 70), {options})] {item}"
        ));
        let refusal = |error: &String| error.starts_with("`S` passes the limit of 70 DFA states");
        assert!(errors.iter().all(refusal), "{item}: {errors:?}");
        assert_eq!(errors.is_empty(), builds, "{options} {item}");
    }
}
