//! Lookaround matches what `fancy-regex`, which backtracks, says it matches.

use automata_core::lexing::{
    Before, Befores, Entry, Laziness, Match, Neighbor, PatternId, compile, determinize,
};
use automata_core::{
    CautionKind, Dfa, Error, Limit, Limits, Nfa, Pattern, StateId, SyntaxErrorKind, Unit,
};
use fancy_regex::Regex;
use fastrand::Rng;

use crate::support::{minimal, nfa, parse, pick};

const SYMBOLS: &[&str] = &["a", "a", "b", "b", ".", "[ab]", "[^a]", "é", "[é«]", " "];
const BEHIND: &[&str] = &["a", "[ab]", "[^b]", "é", "[a«]", "."];

fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("LOOKAROUND_PATTERNS").map_or(150, |count| count.parse().unwrap())
}

/// A pattern, and whether it can be empty. Engines differ on which empty repeat they prefer, so
/// nothing that can be empty is repeated.
fn term(rng: &mut Rng, depth: u32, assertions: &[&str]) -> (String, bool) {
    let part = |rng: &mut Rng| term(rng, depth - 1, assertions);
    match if depth == 0 {
        rng.u8(..3)
    } else {
        rng.u8(..16)
    } {
        0 if rng.bool() => (pick(rng, assertions).into(), true),
        0 => (
            format!("(?<{}{})", pick(rng, &["=", "!"]), pick(rng, BEHIND)),
            true,
        ),
        1 | 2 => (pick(rng, SYMBOLS).into(), false),
        3..6 => (
            format!("(?{}{})", pick(rng, &["=", "!"]), part(rng).0),
            true,
        ),
        6..11 => {
            let (first, second) = (part(rng), part(rng));
            (first.0 + &second.0, first.1 && second.1)
        }
        11 | 12 => {
            let (first, second) = (part(rng), part(rng));
            (format!("(?:{}|{})", first.0, second.0), first.1 || second.1)
        }
        _ => {
            let (body, is_empty) = part(rng);
            let filler = if is_empty { pick(rng, SYMBOLS) } else { "" };
            let (count, lazy) = (pick(rng, &["*", "+", "?", "{1,2}"]), pick(rng, &["", "?"]));
            let can_be_empty = count == "*" || count == "?";
            (format!("(?:{body}{filler}){count}{lazy}"), can_be_empty)
        }
    }
}

fn random_pattern(seed: u64, rng: &mut Rng) -> String {
    let assertions: &[&str] = match seed % 8 {
        0 => &[r"\b", r"\B"],
        1..4 => &["^", "$", "(?m:$)", "(?m:^)"],
        _ => &["(?=a)"],
    };
    term(rng, 4, assertions).0 + pick(rng, &["", "", ".*?", "[ab]*"])
}

/// Spelled in bytes, a large class beside a Unicode word boundary takes seconds.
fn random_unit(pattern: &str, rng: &mut Rng) -> Unit {
    let is_slow = pattern.to_lowercase().contains(r"\b") && pattern.contains(['.', '^']);
    if is_slow || rng.u8(..3) > 0 {
        Unit::Char
    } else {
        Unit::Byte
    }
}

fn random_text(rng: &mut Rng) -> String {
    let letter = |rng: &mut Rng| pick(rng, &['a', 'a', 'a', 'b', 'b', 'é', '«', ' ', '\n']);
    (0..rng.usize(..7)).map(|_| letter(rng)).collect()
}

#[test]
fn whole_texts() {
    let mut matches = 0;
    for seed in seeds() {
        let rng = &mut Rng::with_seed(seed);
        let pattern = random_pattern(seed, rng);
        let oracle = Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap();
        let unit = random_unit(&pattern, rng);
        let (dfa, _nfa) = (minimal(&pattern, unit), nfa(&pattern, unit));
        for text in (0..60).map(|_| random_text(rng)) {
            let expected = oracle.is_match(&text).unwrap();
            assert_eq!(dfa.accepts(&text), expected, "{pattern} on {text:?}");
            #[cfg(feature = "toolkit")]
            assert_eq!(_nfa.accepts(&text), expected, "{pattern} on {text:?}");
            matches += usize::from(expected && !text.is_empty());
        }
    }
    assert!(matches > 300, "only {matches} texts matched");
}

/// A limit just below what the subset construction needs makes the other ways take over.
#[test]
fn leading_lookaheads_may_be_built_apart() {
    let (mut compared, limits) = (0, Limits::default());
    for seed in seeds() {
        let rng = &mut Rng::with_seed(seed);
        let [first, second, rest] = [2, 2, 3].map(|depth| term(rng, depth, &["^", "$"]).0);
        let shape = pick(
            rng,
            &[
                "^(?=.*X)(?!Y)Z.*",
                "(?!.{2}X)Z*",
                "(?:(?!X).)+Z",
                "(?:(?=.*X)Z){2}",
            ],
        );
        let pattern = shape
            .replace('X', &first)
            .replace('Y', &second)
            .replace('Z', &format!("(?:{rest}.)"));
        let nfa = nfa(&pattern, Unit::Char);
        let whole = Dfa::from_nfa(&nfa, &limits).unwrap();
        let lower = limits
            .clone()
            .with(Limit::DfaStates, whole.state_count() - 1);
        if let Ok(joined) = Dfa::from_nfa(&nfa, &lower) {
            assert!(joined.minimize() == whole.minimize(), "{pattern}");
            compared += 1;
        }
    }
    assert!(compared > 15, "only {compared} were built in parts");
}

/// One lazy pattern, run as a lexer runs it.
struct Lexer {
    dfa: Dfa<Vec<Match>>,
    befores: Befores,
}

impl Lexer {
    fn new(pattern: &str, unit: Unit) -> Self {
        let (limits, parsed) = (Limits::default(), parse(pattern, unit).unwrap());
        let nfa = compile(&[(&parsed, Laziness::Honored)], unit, &limits).unwrap();
        let befores = Befores::new(&[&parsed]).unwrap();
        let entry = |&before: &Before| Entry {
            patterns: vec![PatternId::new(0)],
            before,
        };
        let entries: Vec<_> = befores.kinds.iter().map(entry).collect();
        let dfa = determinize(&nfa, &entries, &limits).unwrap().minimize();
        Self { dfa, befores }
    }

    fn longest(&self, text: &str, start: usize) -> Option<usize> {
        let kind = match (text[..start].chars().next_back(), &self.befores.map) {
            (Some(last), Some((classes, kinds))) => {
                kinds[classes.class_of(last.into()).unwrap().index()]
            }
            (Some(last), None) => Neighbor::of(last.into()) as usize % self.befores.kinds.len(),
            (None, _) => 0,
        };
        self.ends(self.dfa.starts()[kind], text, start).pop()
    }

    fn ends(&self, start: StateId, text: &str, mut at: usize) -> Vec<usize> {
        let (mut current, mut ends) = (Some(start), Vec::new());
        while let Some(state) = current {
            let next = text.get(at..).and_then(|rest| rest.chars().next());
            let holds = |found: &Match| {
                let after = match next {
                    None if at == text.len() => Neighbor::Edge,
                    _ => Neighbor::of(next.unwrap_or_default().into()),
                };
                let start = |number| self.dfa.starts()[self.befores.kinds.len() + number];
                let is_met = |number| !self.ends(start(number), text, at).is_empty();
                found.after.contains(after) && found.condition.is_none_or(is_met)
            };
            ends.extend(self.dfa.label(state).iter().any(holds).then_some(at));
            let (symbol, width) = match (self.dfa.alphabet().unit(), next) {
                _ if at == text.len() => break,
                (Unit::Char, Some(next)) => (next.into(), next.len_utf8()),
                _ => (text.as_bytes()[at].into(), 1),
            };
            (current, at) = (self.dfa.walk(state, [symbol]), at + width);
        }
        ends
    }
}

#[test]
fn a_lazy_pattern_ends_where_a_search_ends() {
    let mut matches = 0;
    for seed in seeds() {
        let rng = &mut Rng::with_seed(seed);
        let pattern = random_pattern(seed, rng);
        let oracle = Regex::new(&pattern).unwrap();
        let lexer = Lexer::new(&pattern, random_unit(&pattern, rng));
        for text in (0..20).map(|_| random_text(rng)) {
            for start in (0..=text.len()).filter(|&at| text.is_char_boundary(at)) {
                let found = oracle.find_from_pos(&text, start).unwrap();
                let expected = found.filter(|it| it.start() == start).map(|it| it.end());
                let end = lexer.longest(&text, start);
                assert_eq!(end, expected, "{pattern} on {text:?} at {start}");
                matches += usize::from(expected > Some(start));
            }
        }
    }
    assert!(matches > 1000, "only {matches} matches");
}

#[test]
fn what_only_looks_like_lookaround_is_text() {
    for (pattern, text) in [
        (r"\(?=", "(="),
        ("[(?=]+", "=?("),
        ("[(?!-#]", "\""),
        ("(?x) a # (?=b)", "a"),
        ("(?x) a ( ?= b ) .", "ab"),
        ("(?i)(?=A)(?-i)a", "a"),
        ("(?=(?i)A)a(?<!A)", "a"),
        ("(?=(?<ignored>a))+a", "a"),
        ("(?<=^|,)a,(?<=^|,|;)b(?<!^|,)", "a,b"),
    ] {
        assert!(minimal(pattern, Unit::Char).accepts(text), "{pattern}");
    }
}

#[test]
fn what_cannot_be_built_is_named() {
    for (pattern, kind, part) in [
        ("x(?<=ab)c", SyntaxErrorKind::LookAround, "(?<=ab)"),
        ("(?<!a+)", SyntaxErrorKind::LookAround, "(?<!a+)"),
        ("(?=(?<=a|bc))", SyntaxErrorKind::LookAround, "(?<=a|bc)"),
        ("(?>a+)b", SyntaxErrorKind::AtomicGroup, "(?>"),
        (r"(?<q>a)\k<q>", SyntaxErrorKind::Backreference, r"\k"),
        ("(?<q>a)(?P=q)", SyntaxErrorKind::Backreference, "(?P="),
        (r"(?=a)(?!(?-u:\xFF))", SyntaxErrorKind::NotUtf8, r"\xFF"),
        ("(?=a)(?!b", SyntaxErrorKind::Other, "(?!"),
    ] {
        let Err(Error::Syntax(error)) = Pattern::new(pattern) else {
            panic!("{pattern} was accepted");
        };
        assert_eq!(error.kind, kind, "{pattern}");
        assert!(part.starts_with(&pattern[error.span]), "{pattern}");
    }
}

#[test]
fn what_means_something_else_here_is_pointed_out() {
    let kinds = |pattern| {
        let parsed = Pattern::new(pattern).unwrap();
        Vec::from_iter(parsed.cautions().iter().map(|caution| caution.kind))
    };
    for pattern in ["a++", r"\d*+x", "a?+", "(?=[ab]{2,3}+)"] {
        assert_eq!(kinds(pattern), [CautionKind::Possessive], "{pattern}");
    }
    for pattern in ["/^abc$/i", "/^abc/", "/abc$/", "/abc/gi", r"/\d+\/x/u"] {
        assert_eq!(kinds(pattern), [CautionKind::Slashes], "{pattern}");
    }
    let innocent =
        r"(a+)+ a+? a\++ /[^/]+/ /[^/]+/[gi]* /\*.*\*/ //.* / // /docs/us /a/b/i /\$/ /a\/i";
    for pattern in innocent.split(' ') {
        assert_eq!(kinds(pattern), [], "{pattern}");
    }
    let pasted = Pattern::new("/^abc$/gi").unwrap();
    assert!(pasted.cautions()[0].help.contains("`(?i)^abc$`"));
}

#[test]
fn a_blow_up_stops_at_a_limit() {
    let limits = Limits::default().with(Limit::DfaSteps, 500_000);
    for pattern in [
        "(?=[ab]*a[ab]{40}$).*".into(),
        "(?:a(?=.{30}c)|[bc])*".into(),
        "(?=a)".repeat(5000),
    ] {
        let limits = limits.clone().with(Limit::AnalysisSteps, 500_000);
        let built = Pattern::parse(&pattern, Default::default(), &limits)
            .and_then(|pattern| compile(&[(&pattern, Laziness::Honored)], Unit::Char, &limits))
            .and_then(|nfa| {
                let (patterns, before) = (vec![PatternId::new(0)], Neighbor::Edge);
                determinize(&nfa, &[Entry { patterns, before }], &limits)
            });
        assert!(matches!(built, Err(Error::Limit { .. })), "{pattern}");
    }
}

#[test]
fn nested_lookaheads_need_little_stack() {
    let run = || {
        let limits = Limits::default().with(Limit::Nesting, 10_000);
        let deep = "(?!".repeat(600) + "a" + &")".repeat(600) + ".";
        let pattern = Pattern::parse(&deep, Default::default(), &limits).unwrap();
        let dfa = Dfa::from_nfa(&Nfa::from_pattern(&pattern, &limits).unwrap(), &limits).unwrap();
        assert!(dfa.accepts("a") && !dfa.accepts("b"));
    };
    let thread = std::thread::Builder::new().stack_size(128 << 10).spawn(run);
    thread.unwrap().join().unwrap();
}
