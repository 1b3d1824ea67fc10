//! `unfinished`, conditions on a closer, and `not_mode`.

use fastrand::Rng;

use super::patterns::{one_in, pick};
use crate::grammar::{Grammar, Rule, Unfinished};

/// Rules that are long in finishing, among those that match their beginnings.
pub fn open_ended(_: bool, rng: &mut Rng) -> Vec<Rule> {
    const LONG: &str = r"'[^'\n]*' b?'(?:[^'\\]|\\.)*' '{3}(?s:.)*?'{3} /\*(?s:.)*?\*/ (?:ab)*c 0x[0-9]+ (?m)^/[ab]+;$";
    let mut rules = Vec::from_iter(["/", r"\*", "[a-c]+", "[0-9]", r"\x20+"].map(Rule::regex));
    rules.retain(|_| !one_in(3, rng));
    for _ in 0..rng.usize(2..5) {
        let mut rule = match rng.usize(..6) {
            0 => Rule::nested("/*", "*/"),
            1 => Rule::token(pick("abc ab'' /*/", rng)),
            _ => Rule::regex(pick(LONG, rng)),
        };
        let variant = Unfinished::Variant(rng.usize(..8));
        rule.unfinished = rng.choice([Unfinished::Error, variant]);
        rules.push(rule);
    }
    rules
}

/// Mixes the three into an enum whose rules have their variants and modes.
pub fn add_corners(grammar: &mut Grammar, rng: &mut Rng) {
    while one_in(3, rng) {
        let variant = Unfinished::Variant(rng.usize(..=grammar.rules.len()));
        let rule = rng.choice(&mut grammar.rules).unwrap();
        // The reference does not know which of a rule's matches its lookaheads rule out.
        if !rule.has_lookahead() {
            rule.unfinished = rng.choice([Unfinished::Error, variant]);
        }
    }
    for until in grammar.rules.iter_mut().flat_map(|rule| &mut rule.until) {
        let choices = [
            r"a [ab] [<>\x20]",
            r"> [^a]|$ \r?\n|\z b+> [ab]*>",
            r"a b< a*b< \x20",
        ];
        until.conditions = choices.map(|choices| rng.bool().then(|| pick(choices, rng).into()));
    }
    for index in 0..grammar.rules.len() {
        let inherits = |&mode: &usize| grammar.generation(&grammar.rules[index], mode) > Some(0);
        let heirs = (0..=grammar.more_modes).filter(inherits);
        grammar.rules[index].not_modes = heirs.filter(|_| one_in(3, rng)).collect();
    }
}

/// Whether a token can end between any two symbols, so that it matters what a symbol is.
pub fn can_split_a_character(rule: &Rule) -> bool {
    let mut conditions = rule.until.iter().flat_map(|until| &until.conditions);
    rule.unfinished.is_some() || conditions.any(Option::is_some)
}
