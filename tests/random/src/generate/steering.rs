//! Rules with `when` and `until`, inherited modes, callbacks that steer, and markers.

use fastrand::Rng;

use super::families::loops;
use super::patterns::{one_in, pick};
use crate::grammar::{Callback, Grammar, Marker, Rule, Until, When};

const WHENS: [When; 4] = [
    When::EvenLength,
    When::EvenStart,
    When::Short,
    When::EvenPlace,
];

/// A rule with `until`, whose closer may overlap itself and its opener.
pub fn closed_rule(rng: &mut Rng) -> Rule {
    let around = |rng: &mut Rng| rng.choice(["", "<", "<", "a", "é", "<b"]).unwrap();
    let (before, after) = (around(rng), around(rng));
    let group = pick("a* a+ [ab]+ (?:ab)*a? b{0,2} [aé]+ a|abb a+?b a{33,}", rng);
    let text = pick("{g} >{g} {g}> a{g}a {g}b{g} é{g} > ab aab abab", rng);
    let boundary = if one_in(8, rng) { r"(?-u:\b)" } else { "" };
    Rule {
        until: Some(Until {
            text: text.into(),
            margins: (before.len(), after.len()),
            conditions: Default::default(),
        }),
        ..Rule::regex(&format!("{before}(?<g>{group}){after}{boundary}"))
    }
}

/// Such rules, among others that may read past their openers.
pub fn closers(_: bool, rng: &mut Rng) -> Vec<Rule> {
    let mut rules: Vec<_> = (0..rng.usize(1..4)).map(|_| closed_rule(rng)).collect();
    match rng.usize(..6) {
        0 => rules[0].when = rng.choice(WHENS),
        1 => rules[0].followed_by = Some(pick("a >|$ b+>", rng).into()),
        2 => rules[0].ignore_case = true,
        _ => {}
    }
    let other = |rng: &mut Rng| Rule::regex(pick(r"[<>] > \x20+ [ab]+ <[^>]*> <a AB", rng));
    rules.extend((0..rng.usize(..3)).map(|_| other(rng)));
    rules
}

/// Rules whose refusal sends the scan back to a shorter match.
pub fn guarded(_: bool, rng: &mut Rng) -> Vec<Rule> {
    let guarded =
        r"-[0-9]+(?:\.[0-9]+)? /[^/\n]+/[a-zé]* [a-z]+ [^/]+ if of -[a-z]+(?-u:\b) (?:/-)+";
    let plain = [
        "[-/]", "/=", "[0-9]+", "[a-z_]+", "in", "is", r"\x20+", "--",
    ];
    let mut rules: Vec<_> = plain.map(Rule::regex).into();
    rules.retain(|_| !one_in(4, rng));
    for _ in 0..rng.usize(2..5) {
        rules.push(Rule {
            when: rng.choice(WHENS),
            ..Rule::regex(pick(guarded, rng))
        });
    }
    rules
}

/// Short matches that a `when` may refuse, on the way into a long rewind.
pub fn refusals_in_loops(is_bytes: bool, rng: &mut Rng) -> Vec<Rule> {
    let mut rules = loops(is_bytes, rng);
    for _ in 0..rng.usize(1..3) {
        rules.push(Rule {
            when: rng.choice(WHENS),
            ..Rule::regex(pick("aa [ab]{2} [abé]{2,5} ..b?", rng))
        });
    }
    rules
}

/// A `when` that asks for positions, over unmatched text of several lines. A search for the end of
/// that text asks far ahead of the token that it then gives.
pub fn placed(_: bool, rng: &mut Rng) -> Vec<Rule> {
    let asking = Rule {
        when: Some(When::EvenPlace),
        ..Rule::regex(pick(r"\n?[#a] [#é] [^\n0-9]", rng))
    };
    vec![asking, Rule::regex(pick(r"[0-9] [0-9]+ [0-9]|\r\n", rng))]
}

/// A `#[fallback(merge)]` in every mode.
pub fn merge_unmatched_text(grammar: &mut Grammar) {
    grammar.fallbacks = vec![Marker {
        variant: "Fallback",
        modes: Vec::new(),
        merges: true,
    }];
}

pub fn add_guards(grammar: &mut Grammar, rng: &mut Rng) {
    while one_in(3, rng) {
        rng.choice(&mut grammar.rules).unwrap().when = rng.choice(WHENS);
    }
}

pub fn add_parents(grammar: &mut Grammar, rng: &mut Rng) {
    let mut order: Vec<_> = (0..=grammar.more_modes).collect();
    rng.shuffle(&mut order);
    for place in 1..order.len() {
        if rng.bool() {
            grammar
                .parents
                .insert(order[place], order[rng.usize(..place)]);
        }
    }
}

pub fn add_steering_callbacks(grammar: &mut Grammar, rng: &mut Rng) {
    let has_modes = grammar.more_modes > 0;
    for (callback, is_wanted) in [
        (Callback::Shorten, one_in(3, rng)),
        (Callback::NextMode, has_modes && rng.bool()),
    ] {
        let rule = rng.choice(&mut grammar.rules).unwrap();
        if is_wanted && rule.variant.is_some_and(|it| !grammar.filled.contains(&it)) {
            rule.callback = Some(callback);
        }
    }
}

pub fn add_markers(grammar: &mut Grammar, rng: &mut Rng) {
    let last = grammar.more_modes;
    let mut markers = |[own, general]: [&'static str; 2], can_merge: bool, odds| {
        let mut modes = Vec::from_iter(0..=last);
        rng.shuffle(&mut modes);
        modes.truncate(rng.usize(..=last));
        let has_own = !modes.is_empty();
        let has_general = one_in(if has_own { 2 } else { odds }, rng);
        let wanted = [
            has_own.then_some((own, modes)),
            has_general.then_some((general, Vec::new())),
        ];
        let marker = |(variant, modes)| Marker {
            variant,
            modes,
            merges: can_merge && !one_in(3, rng),
        };
        wanted.into_iter().flatten().map(marker).collect()
    };
    grammar.fallbacks = markers(["ModeFallback", "Fallback"], true, 3);
    grammar.eofs = markers(["ModeEof", "Eof"], false, 4);
}
