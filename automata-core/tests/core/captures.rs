//! Which method finds a pattern's groups, and what it costs. The derive's tests check the values.

use automata_core::lexing::{Forced, Group, Laziness, TaggedAutomaton, Threading};
use automata_core::{Error, Limit, Limits, Pattern, Syntax, Unit};

fn parse(text: &str, unit: Unit) -> (Pattern, Vec<u32>) {
    let mut syntax = Syntax::default();
    syntax.unit = unit;
    let pattern = Pattern::parse(text, syntax, &Limits::default()).unwrap();
    let wanted = Group::all(&pattern).iter().map(|g| g.index).collect();
    (pattern, wanted)
}

fn is_forced(text: &str) -> bool {
    let (pattern, wanted) = parse(text, Unit::Char);
    Forced::new(&pattern, &wanted).is_some()
}

fn tagged(text: &str, unit: Unit, limits: &Limits) -> Result<TaggedAutomaton, Error> {
    let (pattern, wanted) = parse(text, unit);
    TaggedAutomaton::new(
        &pattern,
        &wanted,
        Laziness::Ignored,
        Threading::Determinized,
        limits,
    )
}

#[test]
fn a_group_is_optional_if_a_match_can_pass_it_by() {
    let pattern = Pattern::new("(?<a>x(?<b>y)?)+(?<c>z*)((?<d>1)|2)(?<e>3){0,2}").unwrap();
    let groups = Group::all(&pattern);
    let optional: Vec<_> = groups.iter().map(|g| (&*g.name, g.is_optional)).collect();
    assert_eq!(
        optional,
        [
            ("a", false),
            ("b", true),
            ("c", false),
            ("d", true),
            ("e", true)
        ]
    );
}

#[test]
fn lengths_and_delimiters_need_no_automaton() {
    for text in [
        r"(?<year>\d{4})-(?<month>\d{2})-(?<day>\d{2})",
        r#"(?<ip>\S+) \[(?<time>[^\]]+)\] (?:(?<size>\d+)|-) "(?<agent>.*)""#,
        r"(?<int>[0-9]+)(\.(?<frac>[0-9]+))?(e(?<exp>-?[0-9]+))?",
        "(?<front>[ab]*)a(?<back>[ab]{3})",
    ] {
        assert!(is_forced(text), "{text}");
    }
    for text in [
        "(?<a>.+)_(?<b>.+)",
        "(?<a>[0-9],)+",
        "(?<a>x*)?y",
        "(?<a>x)?x*",
    ] {
        assert!(!is_forced(text), "{text}");
    }
}

#[test]
fn the_paths_through_one_character_share_a_thread() {
    let pattern = r"(?-u:\xFF)(?<a>\p{Greek}+)(?<b>\p{Greek}+)";
    let automaton = tagged(pattern, Unit::Byte, &Limits::default()).unwrap();
    assert_eq!(
        (automaton.alphabet.unit(), automaton.threads),
        (Unit::Byte, 2)
    );
}

#[test]
fn assertions_that_cannot_hold_make_no_states() {
    // If a boundary could be anywhere, it would take 2^30.
    let limits = Limits::default().with(Limit::DfaStates, 2000);
    assert!(tagged(r"(?<a>[a-z]*)\b(?<b>.{1,30})", Unit::Char, &limits).is_ok());
}

#[test]
fn the_construction_stops_at_its_limits() {
    for wanted in [Limit::DfaStates, Limit::DfaSteps] {
        let limits = Limits::default().with(wanted, 1000);
        let built = tagged("(?<a>[ab]*)a(?<b>[ab]{1,40})", Unit::Char, &limits);
        assert!(matches!(built, Err(Error::Limit { limit, .. }) if limit == wanted));
    }
}
