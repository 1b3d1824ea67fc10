//! Sets of rules, each shaped to reach some of the generator's shortcuts.

use fastrand::Rng;

use super::patterns::{Palette, class, one_in, pick, word};
use crate::grammar::Rule;

/// Small overlapping patterns: fallbacks, choices and narrower rules.
pub fn overlapping(is_bytes: bool, rng: &mut Rng) -> Vec<Rule> {
    let palette = Palette::new(is_bytes, rng);
    let rule = |rng: &mut Rng| match rng.usize(..6) {
        0 => Rule::token(&word("aabbc0 ksé", rng.usize(1..4), rng)),
        1 if is_bytes => Rule {
            text: (0..rng.usize(1..4))
                .map(|_| b"ak\0\x80\xC3\xA9\xFF"[rng.usize(..7)])
                .collect(),
            is_byte_string: true,
            ..Rule::token("")
        },
        _ => Rule {
            is_byte_string: is_bytes && one_in(4, rng),
            ..Rule::regex(&palette.pattern(rng.usize(1..4), rng))
        },
    };
    let mut rules: Vec<_> = (0..rng.usize(2..9)).map(|_| rule(rng)).collect();
    rules.iter_mut().for_each(|rule| {
        rule.is_byte_string &= rule.form != Default::default() || rule.text.is_ascii()
    });
    rules
}

const OPERATORS: &str = "+ ++ += - -- -= -> * *= ** / /= % %= & && &= | || |= ^ ^= ! != !== = == === => < << <= <<= <=> <- > >> >= >>= >>> >>>= . .. ... ..= : :: := ; , ( ) [ ] { } ? ?. ?? ~ # ## @ → ≤";
const LITERALS: &str = r#"[0-9]+ [0-9][0-9_]* [0-9]+\.[0-9]+ -?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)? 0[xX][0-9a-fA-F]+ [0-9]*\.[0-9]+(?:e[0-9]+)?[fL]? "(?:[^"\\]|\\.)*" "[^"\n]*" '(?:[^'\\]|\\.)' '[a-z]+ "(?:[^"\\\x00-\x1F]|\\["\\n]|\\u[0-9a-f]{4})*" [a-zA-Z_][a-zA-Z0-9_]* [a-zA-Z_][a-zA-Z0-9_]* true|false|null"#;
const COMMENTS: &str =
    r"//[^\n]* #.* --[^\r\n]*\r?\n /\*(?:[^*]|\*+[^*/])*\*+/ /\*(?s:.)*?\*/ <!--(?s:.)*?--> \\\n";

/// A programming language: operators, blanks, numbers, strings and comments.
pub fn language(_: bool, rng: &mut Rng) -> Vec<Rule> {
    let share = rng.usize(2..=10);
    let operators = OPERATORS.split(' ').filter(|_| rng.usize(..10) < share);
    let mut rules: Vec<_> = operators.map(Rule::token).collect();
    rules.extend((0..rng.usize(1..3)).map(|_| blanks(rng)));
    rules.extend((0..rng.usize(1..6)).map(|_| Rule::regex(pick(LITERALS, rng))));
    rules.extend((0..rng.usize(..3)).map(|_| Rule::skip(pick(COMMENTS, rng))));
    rules.extend((0..rng.usize(..4)).map(|_| Rule::token(pick("if in int else e x \n \r\n", rng))));
    rules
}

/// A data format: punctuation and values, with no names.
pub fn data(_: bool, rng: &mut Rng) -> Vec<Rule> {
    let marks = "{ } [ ] : , \n true null"
        .split(' ')
        .filter(|_| !one_in(4, rng));
    let mut rules: Vec<_> = marks.map(Rule::token).collect();
    let values = LITERALS
        .split(' ')
        .filter(|value| !value.starts_with("[a-z") && one_in(4, rng));
    rules.extend(values.map(Rule::regex));
    rules.push(blanks(rng));
    rules
}

/// Any set of short operators over a few characters, with gaps among their prefixes.
pub fn operators(_: bool, rng: &mut Rng) -> Vec<Rule> {
    if one_in(8, rng) {
        let with_suffix = |first: char| {
            [
                first.to_string(),
                format!("{first}{}", word("==>|", 1, rng)),
            ]
        };
        return ('!'..='P')
            .flat_map(with_suffix)
            .map(|text| Rule::token(&text))
            .collect();
    }
    let letters = pick("<=> +-=> .:= &|=!<>+-*/ \0=\x7F <=é", rng);
    let operator =
        |rng: &mut Rng| Rule::token(&word(letters, [1, 1, 2, 2, 2, 3, 4][rng.usize(..7)], rng));
    let mut rules: Vec<_> = (0..rng.usize(3..30)).map(|_| operator(rng)).collect();
    rules.sort_by(|a, b| a.text.cmp(&b.text));
    rules.dedup_by(|a, b| a.text == b.text);
    rules.extend([blanks(rng), Rule::regex(pick(LITERALS, rng))]);
    rules
}

/// Loops over random sets of bytes and characters.
pub fn runs(is_bytes: bool, rng: &mut Rng) -> Vec<Rule> {
    let rule = |rng: &mut Rng| {
        let shape = pick(
            "X+ X+ YX* <X*> <X*Y X+Y+ (?:X|Y=)+ <X*?Y X{3,} <(?s:.)*",
            rng,
        );
        Rule::regex(
            &shape
                .replace('X', &class(is_bytes, rng))
                .replace('Y', &class(is_bytes, rng)),
        )
    };
    (0..rng.usize(1..5)).map(|_| rule(rng)).collect()
}

/// Long literals that share beginnings, so that a failure falls back a known way. Its blanks hold no
/// space.
pub fn literals(_: bool, rng: &mut Rng) -> Vec<Rule> {
    let letters = pick("ab abc<! aé中", rng);
    let stem = word(letters, 40, rng);
    let literal = |rng: &mut Rng| {
        let head: String = stem
            .chars()
            .take([0, 1, 2, 5, 9, 17, 35][rng.usize(..7)])
            .collect();
        Rule::token(&(head + &word(letters, [1, 1, 2, 3, 4, 8, 9, 16, 17][rng.usize(..9)], rng)))
    };
    let mut rules: Vec<_> = (0..rng.usize(2..8)).map(|_| literal(rng)).collect();
    rules.push(Rule::skip(pick(r"[\t\r]+ [\n\r] [\t\n\r]+ [\x00\t]+", rng)));
    rules
}

/// Loops with several entries, and loops after a match that may come to nothing.
pub fn loops(_: bool, rng: &mut Rng) -> Vec<Rule> {
    let rule = |rng: &mut Rng| {
        let shape = pick(
            "X+Y (?:XXX)+Y (?:XY)+Z (?:X|Y)*XYY (?:XY|Z)*X Y?(?:XY)*Z X?(?:YX)+ (?:X+Y|Z+X)+Z X[^c]*YZ (?:XY*Z|YZ*X)+ X(?:Y|Z)*?ZZ",
            rng,
        );
        let letters = ["X", "Y", "Z"].into_iter();
        Rule::regex(&letters.fold(shape.to_owned(), |shape, name| {
            shape.replace(name, pick("a a b b c é [ab] [bé]", rng))
        }))
    };
    let mut rules: Vec<_> = (0..rng.usize(1..4)).map(|_| rule(rng)).collect();
    rules.extend((0..rng.usize(1..4)).map(|_| Rule::regex(pick("a b ab é [abc] aa .", rng))));
    rules
}

/// Too large to write as code.
pub fn large(is_bytes: bool, rng: &mut Rng) -> Vec<Rule> {
    among_others(
        pick("[ab]*a[ab]{9} [a-c]{620} (?:[ab]c?){320}", rng),
        is_bytes,
        rng,
    )
}

/// Only its ASCII part is small enough to write as code.
pub fn large_beyond_ascii(is_bytes: bool, rng: &mut Rng) -> Vec<Rule> {
    among_others(pick("[αβ]*α[αβ]{9} x[aβ]*β[aβ]{9}", rng), is_bytes, rng)
}

fn among_others(pattern: &str, is_bytes: bool, rng: &mut Rng) -> Vec<Rule> {
    let mut rules = vec![Rule::regex(pattern), Rule::regex("[a-z]"), blanks(rng)];
    rules.extend(literals(is_bytes, rng));
    rules
}

/// One length, with a set for each place, as in a UUID.
pub fn shapes(is_bytes: bool, rng: &mut Rng) -> Vec<Rule> {
    vec![Rule::regex(&places(is_bytes, rng).concat())]
}

/// One length, with a few ways through, as in a date.
pub fn forked_shapes(is_bytes: bool, rng: &mut Rng) -> Vec<Rule> {
    let mut places = places(is_bytes, rng);
    for _ in 0..rng.usize(1..4) {
        let fork = pick(
            "(?:0[1-9]|1[0-2]) (?:[01][0-9]|2[0-3]) (?:ab|ba|c[a-c]) (?:aé|éa|00)",
            rng,
        );
        *rng.choice(&mut places).unwrap() = fork.into();
    }
    vec![Rule::regex(&places.concat())]
}

fn places(is_bytes: bool, rng: &mut Rng) -> Vec<String> {
    let mut sets = Vec::from_iter(one_in(3, rng).then(|| class(is_bytes, rng)));
    sets.extend((0..3).map(|_| pick("[0-9] [0-9a-fA-F] - : [a-z] [ace] [aé]", rng).into()));
    let length = [3, 4, 7, 8, 9, 10, 15, 16, 17, 32, 36, 128, 129][rng.usize(..13)];
    (0..length)
        .map(|_| rng.choice(&sets).unwrap().clone())
        .collect()
}

/// A few states that change often.
pub fn wanderers(_: bool, rng: &mut Rng) -> Vec<Rule> {
    let shape = pick(
        "(?:a|b)*abb (?:ab|c)* (?:b*ab*a)*b* [abc]*a[abc]{2} (?:a[bc]|ca)+ [ab]*a[ab]{3} (?:a+b)+c?",
        rng,
    );
    vec![Rule::regex(
        &shape.replace('b', pick(r"b b [0-9] é [^\x00-\x7F] [α-ω]", rng)),
    )]
}

pub fn blanks(rng: &mut Rng) -> Rule {
    Rule::skip(pick(
        r"\x20 \x20+ [\x20\t\n]+ [\x20\t\r\n]+ [\x20\t\r\n\f] \s+ [\x20\t]+ \r?\n \x20\x20? \n\x20* [\x00-\x20]+",
        rng,
    ))
}
