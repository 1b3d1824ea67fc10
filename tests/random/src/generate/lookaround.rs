//! Rules that look around them.

use fastrand::Rng;

use super::patterns::{one_in, pick};
use crate::grammar::Rule;

const SYMBOLS: &str = r"a a b b c [ab] [a-c] [^a] . é [bé] \x20";
/// Among bytes, a grammar cannot look behind for both bytes and characters.
const BEHIND: &str = r"a [ab] [a-c\x20] \n a|^ (?-u:\w)";
const WIDE_BEHIND: &str = r"é [^a] [bé中] . \p{Greek}|$";
const BYTES_BEHIND: &str = r"(?-u:[^a]) (?-u:\xA9) (?-u:[\x80-\xFFb])";

struct Terms {
    behind: String,
}

impl Terms {
    fn new(is_bytes: bool, rng: &mut Rng) -> Self {
        let more = if is_bytes && rng.bool() {
            BYTES_BEHIND
        } else {
            WIDE_BEHIND
        };
        let behind = format!("{BEHIND} {more}");
        Self { behind }
    }

    fn lookaround(&self, depth: usize, rng: &mut Rng) -> String {
        match rng.usize(..8) {
            0 => pick(r"$ ^ (?m:$) (?-u:\b) (?-u:\B)", rng).into(),
            1 | 2 => format!("(?<{}{})", pick("= !", rng), pick(&self.behind, rng)),
            _ => format!("(?{}{})", pick("= !", rng), self.term(depth, rng)),
        }
    }

    fn term(&self, depth: usize, rng: &mut Rng) -> String {
        let part = |rng: &mut Rng| self.term(depth - 1, rng);
        match if depth == 0 { 0 } else { rng.usize(..10) } {
            0 => pick(SYMBOLS, rng).into(),
            1 | 2 => self.lookaround(depth - 1, rng) + &part(rng),
            3 | 4 => part(rng) + &self.lookaround(depth - 1, rng),
            5 | 6 => part(rng) + &part(rng),
            7 => format!("(?:{}|{})", part(rng), part(rng)),
            _ => format!("(?:{}){}", part(rng), pick("* + + ? {1,3} +? *?", rng)),
        }
    }
}

/// Lookaround anywhere: in patterns, in their options, and after nested tokens.
pub fn lookaround(is_bytes: bool, rng: &mut Rng) -> Vec<Rule> {
    let terms = Terms::new(is_bytes, rng);
    let rule = |rng: &mut Rng| {
        let mut rule = match one_in(10, rng) {
            true => Rule::nested("a", "c"),
            false => Rule::regex(&terms.term(3, rng)),
        };
        let option = Some(terms.term(2, rng));
        match rng.usize(..if rule.is_nested() { 2 } else { 12 }) {
            0 => rule.followed_by = option,
            1 => rule.not_followed_by = option,
            2 => rule.and = option.map(|it| it + ".*"),
            3 => rule.except = option,
            _ => {}
        }
        rule
    };
    let mut rules: Vec<_> = (0..rng.usize(2..6)).map(|_| rule(rng)).collect();
    rules.retain(|rule| !rule.is_nested() || rng.bool());
    rules.extend(rng.bool().then(|| Rule::skip(r"\x20+")));
    rules.push(Rule::regex(pick("[a-c]+ ab [a-c]", rng)));
    rules
}

/// Unicode word boundaries in lookaheads, beside whole characters and parts of them. It needs bytes.
pub fn boundaries_among_bytes(_: bool, rng: &mut Rng) -> Vec<Rule> {
    let mut rules = ["é", "中", "×", "😀", "a"].map(Rule::token).to_vec();
    for head in ["[ab]", "b+", "[é×]", r"(?-u:[\xC3\xE4\xA9])"] {
        let mut rule = Rule::regex(head);
        let lookahead = Some(pick(r"\b \b \B a\b \ba \b{end} a*\b{start}", rng).into());
        match rng.bool() {
            true => rule.followed_by = lookahead,
            false => rule.not_followed_by = lookahead,
        }
        rules.push(rule);
    }
    rules
}

/// Lookaheads that can read any distance, asked at several places in and past a token.
pub fn far_lookaheads(_: bool, rng: &mut Rng) -> Vec<Rule> {
    const FAR: &str = r".*c [^c]*c (?:..)*c (?:a|bb)*c a*b[ab]*$ .*ab\x20 [ab]*(?-u:\b) é*[^é]+é";
    let rule = |rng: &mut Rng| {
        let (head, far) = (
            pick("a [ab] [ab]+ aaa [^b]*b (?:ab)+ .", rng),
            pick(FAR, rng),
        );
        let mut rule = Rule::regex(head);
        match rng.usize(..6) {
            0 => rule.followed_by = Some(far.into()),
            1 => rule.not_followed_by = Some(far.into()),
            2 => {
                rule.followed_by = Some(far.into());
                rule.not_followed_by = Some(pick(&format!("a b {FAR}"), rng).into());
            }
            _ => rule.text = format!("(?{}{far}){head}", pick("= !", rng)).into(),
        }
        rule
    };
    let mut rules: Vec<_> = (0..rng.usize(1..4)).map(|_| rule(rng)).collect();
    rules.extend(rng.bool().then(|| Rule::regex("[a-c]")));
    rules
}

/// Lazy repetitions, which grow until their lookaheads hold.
pub fn lazy_lookaheads(_: bool, rng: &mut Rng) -> Vec<Rule> {
    let rule = |rng: &mut Rng| {
        let mut rule = Rule::regex(pick(r"[a-c]+? a.*? (?:a|ab)+?c? [ab]{1,4}? .+?b", rng));
        let lookahead = |rng: &mut Rng| Some(pick(r"c bb [ac] a*c $ \x20|é", rng).into());
        match rng.usize(..5) {
            0 => (rule.followed_by, rule.not_followed_by) = (lookahead(rng), lookahead(rng)),
            1 | 2 => rule.followed_by = lookahead(rng),
            _ => rule.not_followed_by = lookahead(rng),
        }
        rule
    };
    (0..rng.usize(1..4)).map(|_| rule(rng)).collect()
}
