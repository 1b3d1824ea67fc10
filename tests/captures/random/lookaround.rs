//! Random patterns with lookaround, against `fancy-regex`.

use std::ops::Range;

use fancy_regex::Regex;
use fastrand::Rng;

use super::oracle::Groups;
use super::patterns::{Case, Reads};
use super::{program, setting};

fn pick(list: &'static str, random: &mut Rng) -> &'static str {
    random.choice(list.split(' ').collect::<Vec<_>>()).unwrap()
}

/// No part matches the empty string, since engines differ on how they repeat that.
fn term(depth: u32, groups: &mut Option<usize>, random: &mut Rng) -> String {
    let mut part = |random: &mut Rng| term(depth - 1, groups, random);
    let lookaround = |random: &mut Rng| match random.u8(..4) {
        0 => format!("(?<{}{})", pick("= !", random), pick("a [bé] .", random)),
        _ => format!(
            "(?{}{})",
            pick("= !", random),
            term(depth.min(2), &mut None, random)
        ),
    };
    let body = match if depth == 0 { 0 } else { random.u8(1..9) } {
        0 => pick("a b . [ab] [^a] é", random).into(),
        1 => lookaround(random) + &part(random),
        2 | 3 => part(random) + &lookaround(random),
        4 | 5 => part(random) + &part(random),
        6 => format!("(?:{}|{})", part(random), part(random)),
        _ => format!("(?:{}){}", part(random), pick("+ + +? {1,2}", random)),
    };
    match groups.as_mut().filter(|_| random.bool()) {
        Some(count) => {
            *count += 1;
            format!("(?<g{}>{body})", *count - 1)
        }
        None => body,
    }
}

fn random_case(random: &mut Rng) -> Case {
    let mut groups = Some(1);
    let (first, second) = (term(2, &mut groups, random), term(2, &mut groups, random));
    let shape = pick("(?<g0>X+)Y* (?<g0>X)|Y (?<g0>X+?)Y X*(?<g0>Y)", random);
    let input = |random: &mut Rng| {
        let letters = (0..random.usize(1..7)).map(|_| pick("a a b b é", random));
        letters.collect::<String>().into_bytes()
    };
    Case {
        pattern: (shape.replace('X', &format!("(?:{first})")))
            .replace('Y', &format!("(?:{second})")),
        groups: groups.unwrap(),
        reads: [Reads::Text, Reads::EncodedText][random.usize(..2)],
        is_enum: random.u8(..3) > 0,
        ignore_case: false,
        is_simulated: random.u8(..4) == 0,
        inputs: (0..20).map(|_| input(random)).collect(),
    }
}

/// A regex for each count of characters after the match.
struct Oracle {
    groups: usize,
    regexes: Vec<Regex>,
}

impl Oracle {
    fn new(case: &Case) -> Self {
        let regex = |rest| Regex::new(&format!(r"(?:{})(?=.{{{rest}}}\z)", case.pattern)).unwrap();
        Self {
            groups: case.groups,
            regexes: (0..if case.is_enum { 6 } else { 1 }).map(regex).collect(),
        }
    }

    /// `None` if the pattern does not match exactly `span`.
    fn groups(&self, input: &[u8], span: Range<usize>) -> Option<Groups> {
        let text = std::str::from_utf8(input).unwrap();
        let regex = &self.regexes[text[span.end..].chars().count()];
        let found = regex.captures_from_pos(text, span.start).unwrap()?;
        let group = |index| Some(found.name(&format!("g{index}"))?.range());
        (found.get(0)?.range() == span).then(|| (0..self.groups).map(group).collect())
    }
}

#[test]
fn groups_are_those_of_fancy_regex() {
    let mut random = Rng::with_seed(setting("CAPTURES_SEED", 1));
    let (count, mut compared) = (setting("CAPTURES_PATTERNS", 25) as usize, 0);
    let (mut cases, mut oracles) = (Vec::new(), Vec::new());
    while cases.len() < count {
        let case = random_case(&mut random);
        let oracle = Oracle::new(&case);
        // The derive refuses a rule that matches nothing.
        if (case.inputs.iter()).any(|input| oracle.groups(input, 0..input.len()).is_some()) {
            cases.push(case);
            oracles.push(oracle);
        }
    }
    for found in program::run(&cases) {
        let (case, span) = (&cases[found.case], found.span);
        let input = &case.inputs[found.input];
        assert_eq!(
            found.groups,
            oracles[found.case].groups(input, span.clone()),
            "at {span:?} of {:?} in\n{}",
            String::from_utf8_lossy(input),
            program::declaration(case),
        );
        compared += usize::from(found.groups.is_some());
    }
    assert!(compared > 5 * count, "only {compared} matches");
}
