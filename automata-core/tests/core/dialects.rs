//! Spellings from JavaScript and PCRE get an error that says what to write.

use automata_core::{Error, Pattern, SyntaxErrorKind};

fn fault(pattern: &str) -> (SyntaxErrorKind, String) {
    match Pattern::new(pattern) {
        Err(Error::Syntax(error)) => (error.kind, error.message),
        _ => panic!("{pattern} has no fault of syntax"),
    }
}

#[test]
fn each_error_shows_a_spelling_that_works() {
    for (pasted, advice, mended) in [
        (r"[\w-.]+", r"\-", r"[\w\-.]+"),
        (r"[a-\d]", r"\-", r"[a\-\d]"),
        ("[^]*", "(?s:.)", "(?s:.)*"),
        (r"[()[\]{}]", r"\[", r"[()\[\]{}]"),
        ("a[^[]+", r"\[", r"a[^\[]+"),
        ("[][]", r"\[", r"[]\[]"),
        (r"[\b]", r"\x08", r"[\x08]"),
        (r"[\<]", "<", "[<]"),
        (r"[a\>]", ">", "[a>]"),
        (r"[\<-\>]", "<", "[<->]"),
        (r"[a\z]", r"(?:[..]|\z)", r"(?:[a]|\z)"),
        ("(?x)[#]", r"\#", r"(?x)[\#]"),
        ("(?ix: a [^ #;] )", r"\#", r"(?ix: a [^\#;] )"),
        ("(?x)a[ ]", r"\x20", r"(?x)a[\x20]"),
        ("a{,3}", "{0,3}", "a{0,3}"),
        ("a{b}", r"\{", r"a\{b}"),
        ("{é+}", r"\{", r"\{é+}"),
        (r"a\Z", r"(?=\n?\z)", r"a(?=\n?\z)"),
        (r"(?=a)\h", r"[\t\p{Zs}]", r"(?=a)[\t\p{Zs}]"),
        (r"\e\[m", r"\x1B", r"\x1B\[m"),
        (r"[^\0]", r"\x00", r"[^\x00]"),
        (r"\uD83D\uDE00", r"\u{1F600}", r"\u{1F600}"),
        ("a(?#note)", "(?x)", "(?x)a#note"),
        ("(?'n'a)", "(?<name>..)", "(?<n>a)"),
        ("(?(?=a)ab|c)", "(?=x)yes|(?!x)no", "(?=a)ab|(?!a)c"),
    ] {
        let (kind, message) = fault(pasted);
        assert!(
            message.contains(&format!("`{advice}`")),
            "{pasted}: {message}"
        );
        assert_eq!(kind, SyntaxErrorKind::Other, "{pasted}");
        assert!(Pattern::new(mended).is_ok(), "{mended}");
    }
    for pasted in [r"\((?R)?\)", "(a(?1)?b)"] {
        assert!(fault(pasted).1.contains("recursion"), "{pasted}");
    }
}

#[test]
fn a_plain_mistake_gets_no_such_advice() {
    for pattern in [
        "[a-z[0-9]",
        r"[a\[",
        "[[:alpha:]",
        "[]",
        r"\y",
        "(?é)",
        r"\x{110000}",
    ] {
        assert!(!fault(pattern).1.contains(';'), "{pattern}");
    }
}

#[test]
fn the_delimiters_of_php_are_pointed_out() {
    let help = |text| Some(Pattern::new(text).unwrap().cautions().first()?.help.clone());
    assert!(help("#^a/b$#i").unwrap().contains("`(?i)^a/b$`"));
    assert!(help(r"~^\d+~").unwrap().contains(r"`^\d+`"));
    for innocent in ["#[^#]*#", "%[a-z]+%s", "@.+@i", "!"] {
        assert_eq!(help(innocent), None, "{innocent}");
    }
}

#[test]
fn what_means_something_else_here_is_pointed_out() {
    let cautions = |text: &'static str| {
        let pattern = Pattern::new(text).unwrap();
        Vec::from_iter(pattern.cautions().iter().map(|it| &text[it.span.clone()]))
    };
    assert_eq!(cautions(r"(?<=\<)\w+(?=\>)"), [r"\<", r"\>"]);
    assert_eq!(cautions("(?x)a[ _]b"), [" "]);
    assert_eq!(cautions("(?x:(?=[^\t_]))[ _]"), ["\t"]);
    assert_eq!(cautions("(?x)[a#]b\n c]"), ["#"]);
    for innocent in [
        r"\b{start}<\\>",
        r"(?x)[\ _\#] [a]",
        r"(?x)[ \s]",
        "(?x)(?-x)[ #]",
        "(?x)[\n a-z # letters\n]",
    ] {
        assert!(cautions(innocent).is_empty(), "{innocent}");
    }
}
