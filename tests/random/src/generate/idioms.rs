//! The odd rules of real grammars, which the plan keeps off the tables.

use fastrand::Rng;

use super::families::blanks;
use super::patterns::{one_in, pick, word};
use crate::grammar::Rule;

const NAMES: &str = r"[a-z]+ [a-z_][a-z0-9_]* \b[a-z]+\b [a-z]+(?:-[a-z]+)* [a-zé]+ [^\x20\x22(]+";
const AHEAD: &str = r"\x20*\( [a-z0-9_] : \x20+b $ (?m:$) \x20\x20\( é \(|\x20a\b";

/// Keywords with assertions and lookaheads, of two words, and as the prefixes of other tokens.
pub fn odd_keywords(is_bytes: bool, rng: &mut Rng) -> Vec<Rule> {
    let names = pick(NAMES, rng);
    let mut rules = vec![Rule::regex(names), blanks(rng), Rule::regex("[(:é0]")];
    if one_in(2, rng) {
        rules.push(looking_ahead(Rule::regex(names), rng));
    }
    if one_in(4, rng) {
        rules.push(Rule::regex(pick("[a-z_]+_a [a-z]+: [a-z]+-b%+ [ab]+", rng)));
    }
    let usual = pick(r"X X X(?-u:\b) X\b \bX\b (?-u:\b)X", rng);
    for _ in 0..rng.usize(2..12) {
        let shape = match one_in(2, rng) {
            true => usual,
            false => pick(
                r"X\x20+Y X[\x20\n]Y X\s+Y\b X\x22[^\x22]*\x22 X#[a-z]+ (?m:^)X X(?m:$) X\B X-Y X: X\(Y\)",
                rng,
            ),
        };
        let [first, second] = [(); 2].map(|()| word("abk", rng.usize(1..4), rng));
        let rule = Rule::regex(&shape.replace('X', &first).replace('Y', &second));
        rules.push(if one_in(6, rng) {
            looking_ahead(rule, rng)
        } else {
            rule
        });
    }
    with_boundaries_for(is_bytes, rules)
}

/// Blanks that another rule may want, and rules that ask what came before them.
pub fn contested_blanks(is_bytes: bool, rng: &mut Rng) -> Vec<Rule> {
    let skip = pick(
        r"\x20+ [\x20\t]+ [\x20\n]+ \s+ (?:[\x20\n]|#.*\n)+ (?:\x20|\r\n)+ (?<![\n\x20])\x20+",
        rng,
    );
    let mut rules = vec![
        Rule::skip(skip),
        Rule::regex("[a-zé]+"),
        Rule::regex("[#/]"),
    ];
    rules.extend(one_in(2, rng).then(|| Rule::skip(r"\n")));
    for _ in 0..rng.usize(1..4) {
        let rival = pick(
            r"(?m)^\x20+ (?m)^[\x20\t]*#[a-z]+ \x20*\n \A\x20 (?m)^#.* \b\x20\x20 \x20+(?m:$) \Aé \B/+ \x20+/ (?mR)^\x20 (?<=[\n\x20])\x20",
            rng,
        );
        rules.push(Rule::regex(rival));
    }
    with_boundaries_for(is_bytes, rules)
}

/// Scans that return a varying way, to one match or to one of several.
pub fn rewinds(_: bool, rng: &mut Rng) -> Vec<Rule> {
    let mut rules = vec![blanks(rng)];
    for _ in 0..rng.usize(2..6) {
        let head = pick("a b [ab] ab+ é [a-c]c 0+", rng);
        let tail = pick(r"-+> \x20*= -?-?-?> é+= (?:-=)+> -{10}> [-a]*=", rng);
        rules.push(Rule::regex(&format!("{head}{tail}")));
        let head = Rule::regex(pick(&format!("{head} {head} a b"), rng));
        rules.push(if one_in(4, rng) {
            looking_ahead(head, rng)
        } else {
            head
        });
    }
    rules
}

fn looking_ahead(mut rule: Rule, rng: &mut Rng) -> Rule {
    let lookahead = if rng.bool() {
        &mut rule.followed_by
    } else {
        &mut rule.not_followed_by
    };
    *lookahead = Some(pick(AHEAD, rng).into());
    rule
}

/// The reference reads such inputs a byte at a time, so it cannot follow Unicode words inside a pattern.
fn with_boundaries_for(is_bytes: bool, mut rules: Vec<Rule>) -> Vec<Rule> {
    let ascii = |text: &str| text.replace(r"\b", r"(?-u:\b)").replace(r"\B", r"(?-u:\B)");
    for rule in rules.iter_mut().filter(|_| is_bytes) {
        rule.text = ascii(&String::from_utf8_lossy(&rule.text)).into();
    }
    rules
}
