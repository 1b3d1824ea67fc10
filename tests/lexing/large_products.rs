//! An `and` or `except` that runs beside its rule gives the answers of their product.

use recognizer::Recognizer;
use regex::Regex;

fn whole(pattern: &str) -> Regex {
    Regex::new(&format!("^(?:{pattern})$")).unwrap()
}

fn texts(pieces: &[&str], most: usize) -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(7);
    let mut text = |_| {
        (0..random.usize(..=most))
            .map(|_| pieces[random.usize(..pieces.len())])
            .collect()
    };
    (0..400).map(&mut text).collect()
}

fn runs_beside<S: recognizer::__private::Scanner>() -> bool {
    !S::AUTOMATON.filters.is_empty()
}

/// Checks a struct whose filters run beside it against the function `matches`.
macro_rules! check {
    ($name:ident, $texts:expr, $matches:expr) => {
        assert!(runs_beside::<$name>());
        let mut seen = [false; 2];
        for text in $texts {
            let ends = (0..=text.len()).filter(|&end| text.is_char_boundary(end));
            let longest = ends.rev().find(|&end| $matches(&text[..end]));
            let is_match = longest == Some(text.len());
            assert_eq!($name::longest_prefix(text.as_ref()), longest, "{text}");
            assert_eq!($name::is_match(text.as_ref()), is_match, "{text}");
            assert_eq!($name::is_match_const(text.as_ref()), is_match, "{text}");
            seen[usize::from(is_match)] = true;
        }
        assert_eq!(seen, [true; 2]);
    };
}

#[test]
fn an_address_of_bounded_length_with_fields() {
    #[derive(Recognizer)]
    #[regex(
        r"(?<name>[a-z0-9._%+-]{1,64})@[a-z0-9.-]{1,253}\.[a-z]{2,63}",
        and = ".{6,320}"
    )]
    struct Address<'a> {
        name: &'a str,
    }
    const { assert!(Address::is_match_const("a@b.cd") && !Address::is_match_const("a@b.c")) };
    let address = |host| format!("{}@{}.museum", "n".repeat(64), "h".repeat(host));
    assert_eq!(Address::parse(&address(248)).unwrap().name.len(), 64);
    assert!(Address::parse(&address(249)).is_none());
    assert_eq!(Address::longest_prefix(&address(252)), Some(320));
    assert_eq!(Address::longest_prefix(&address(254)), None);
}

#[test]
fn several_rules_and_filters() {
    #[derive(Recognizer)]
    #[recognizer(limits(dfa_states = 250))]
    #[regex(
        "[abé]*",
        and = ".*a.{4}|",
        and = "(.{7})*.{0,4}",
        except = ".*b.{3}",
        except = "aa.*"
    )]
    #[regex("é[abé]+", except = "(..)*")]
    #[token("bb")]
    struct Mixed;
    let [first, fifth, length, except, second] = [
        "[abé]*",
        ".*a.{4}|",
        "(.{7})*.{0,4}",
        ".*b.{3}|aa.*",
        "é([abé]{2})+|bb",
    ]
    .map(whole);
    let matches = |text: &str| {
        [&first, &fifth, &length].iter().all(|it| it.is_match(text)) && !except.is_match(text)
            || second.is_match(text)
    };
    check!(Mixed, texts(&["a", "a", "b", "é"], 16), matches);
}

#[test]
fn except_alone_over_bytes() {
    #[derive(Recognizer)]
    #[recognizer(utf8 = false, limits(dfa_states = 100))]
    #[regex("([ab]{11})*[ab]{0,5}", except = "[ab]*a[ab]{4}")]
    struct Bytes;
    let [main, except] = ["([ab]{11})*[ab]{0,5}", "[ab]*a[ab]{4}"].map(whole);
    let matches = |text: &str| main.is_match(text) && !except.is_match(text);
    check!(Bytes, texts(&["a", "b"], 30), matches);
}

#[test]
fn assertions_and_searches_agree_with_the_product() {
    macro_rules! words {
        ($name:ident, $states:literal) => {
            #[derive(Recognizer)]
            #[recognizer(find, limits(dfa_states = $states))]
            #[regex(r"[abé ]{1,20}\b", and = r"\b.*a.{3}", except = r".*b$|\B.*|.* \b")]
            struct $name;
        };
    }
    words!(Beside, 200);
    words!(Product, 100_000);
    assert!(runs_beside::<Beside>() && !runs_beside::<Product>());
    let mut found = 0;
    for text in &texts(&["a", "a", "b", "é", " ", "-"], 30) {
        assert_eq!(Beside::is_match(text), Product::is_match(text), "{text}");
        let longest = Product::longest_prefix(text);
        assert_eq!(Beside::longest_prefix(text), longest, "{text}");
        let spans: Vec<_> = Product::find_iter(text).collect();
        assert_eq!(Vec::from_iter(Beside::find_iter(text)), spans, "{text}");
        for span in spans {
            let part = &text[span];
            assert_eq!(Beside::is_match(part), Product::is_match(part), "{part}");
            found += 1;
        }
    }
    assert!(found > 100);
}
