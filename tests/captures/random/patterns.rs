//! Makes patterns with named groups, and texts that tend to match them.

use fastrand::Rng;

pub type Input = Vec<u8>;

#[derive(Clone, Copy, PartialEq)]
pub enum Reads {
    Text,
    /// `utf8 = false` with a Unicode pattern.
    EncodedText,
    /// `utf8 = false` with a byte string.
    Bytes,
}

pub struct Case {
    pub pattern: String,
    /// The groups are `g0`, `g1` and so on.
    pub groups: usize,
    pub reads: Reads,
    pub is_enum: bool,
    pub ignore_case: bool,
    /// Whether to skip the tagged DFA, as a far larger pattern would.
    pub is_simulated: bool,
    pub inputs: Vec<Input>,
}

/// Each with the characters to try. Over bytes, those up to U+00FF stand for themselves.
const ATOMS: &[(&str, &str)] = &[
    ("a", "aaaA"),
    ("a", "a"),
    ("b", "b"),
    ("-", "-"),
    (" ", " "),
    (r"\n", "\n"),
    (r"\xE9", "é"),
    ("[ab]", "ab"),
    ("[0-9]", "07"),
    (r"[a\xE9]", "aé"),
    (r"[\xE0-\xFF]", "é÷"),
    ("[^a]", "b-é \n\r"),
    ("[^-]", "ab7é→"),
    (".", "ab- é𝒳\r"),
];
const WIDE_ATOMS: &[(&str, &str)] = &[("k", "k\u{212A}"), ("[b→𝒳]", "b→𝒳"), (r"\d", "7٧")];
const ASSERTIONS: &[&str] = &[
    r"\b",
    r"\b",
    r"\B",
    r"(?-u:\b)",
    r"\b{start}",
    r"\b{end}",
    r"\b{end-half}",
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?mR:$)",
];
const REPEATS: &[(&str, usize, usize)] = &[
    ("*", 0, 3),
    ("+", 1, 3),
    ("+", 1, 20),
    ("?", 0, 1),
    ("?", 0, 1),
    ("{2}", 2, 2),
    ("{0,2}", 0, 2),
    ("{1,3}", 1, 3),
    ("{2,}", 2, 4),
];
const SAMPLES: usize = 24;

struct Part {
    pattern: String,
    samples: Vec<String>,
}

struct Maker<'a> {
    random: &'a mut Rng,
    reads: Reads,
    groups: usize,
    has_assertions: bool,
}

impl Case {
    pub fn random(random: &mut Rng) -> Self {
        let reads = [Reads::Text, Reads::Text, Reads::EncodedText, Reads::Bytes][random.usize(..4)];
        let mut maker = Maker {
            has_assertions: random.u8(..3) == 0,
            random,
            reads,
            groups: 0,
        };
        let depth = maker.random.usize(1..=3);
        let mut whole = maker.sequence(depth);
        while maker.groups == 0 {
            whole = maker.sequence(depth);
        }
        let mut inputs = whole.samples.clone();
        for sample in &whole.samples {
            let [before, after] = [(); 2].map(|()| maker.atom().samples.remove(0));
            inputs.push(before + sample + &after);
        }
        let encode = |text: String| match reads {
            Reads::Bytes => text.chars().map(|character| character as u8).collect(),
            _ => text.into_bytes(),
        };
        Self {
            pattern: whole.pattern,
            groups: maker.groups,
            reads,
            is_enum: random.bool(),
            ignore_case: random.u8(..6) == 0,
            is_simulated: random.u8(..3) == 0,
            inputs: inputs.into_iter().map(encode).collect(),
        }
    }
}

impl Maker<'_> {
    fn part(&mut self, depth: usize) -> Part {
        let mut part = match self.random.u8(..10) {
            0 | 1 if self.has_assertions => {
                let assertion = self.pick(ASSERTIONS);
                self.sampled(assertion.into(), |_| String::new())
            }
            2 | 3 if depth > 1 => self.sequence(depth - 1),
            4 | 5 if depth > 0 => self.alternation(depth - 1),
            _ => self.atom(),
        };
        for _ in 0..2 {
            if self.random.u8(..3) == 0 {
                part = self.repetition(&part);
            }
            if self.random.u8(..4) == 0 {
                part.pattern = format!("(?<g{}>{})", self.groups, part.pattern);
                self.groups += 1;
            }
        }
        part
    }

    fn atom(&mut self) -> Part {
        let is_wide = self.reads != Reads::Bytes && self.random.u8(..8) == 0;
        let (pattern, characters) = self.pick(if is_wide { WIDE_ATOMS } else { ATOMS });
        // A character among raw bytes, tried by its encoding.
        if self.reads == Reads::Bytes && self.random.u8(..8) == 0 {
            return self.sampled(r"(?u:[a\xE9\u2190-\u2200])".into(), |maker| {
                maker
                    .pick(&["a", "é", "→"])
                    .bytes()
                    .map(char::from)
                    .collect()
            });
        }
        let characters: Vec<_> = characters.chars().collect();
        self.sampled(pattern.into(), |maker| maker.pick(&characters).into())
    }

    fn sequence(&mut self, depth: usize) -> Part {
        let parts: Vec<_> = (0..self.random.usize(1..=4))
            .map(|_| self.part(depth))
            .collect();
        let pattern = parts.iter().map(|part| part.pattern.as_str()).collect();
        self.sampled(pattern, |maker| {
            parts.iter().map(|part| maker.sample(part)).collect()
        })
    }

    fn alternation(&mut self, depth: usize) -> Part {
        let branch = |maker: &mut Self| match maker.random.u8(..8) {
            0 => maker.sampled(String::new(), |_| String::new()),
            _ => maker.part(depth),
        };
        let parts: Vec<_> = (0..self.random.usize(2..=3))
            .map(|_| branch(self))
            .collect();
        let patterns: Vec<_> = parts.iter().map(|part| part.pattern.as_str()).collect();
        self.sampled(format!("({})", patterns.join("|")), |maker| {
            let index = maker.random.usize(..parts.len());
            maker.sample(&parts[index])
        })
    }

    fn repetition(&mut self, part: &Part) -> Part {
        let (operator, least, most) = self.pick(REPEATS);
        let lazy = if self.random.u8(..4) == 0 { "?" } else { "" };
        let is_long = part.samples.iter().any(|sample| sample.len() > 8);
        let most = if is_long { most.min(least + 1) } else { most };
        self.sampled(format!("(?:{}){operator}{lazy}", part.pattern), |maker| {
            (0..maker.random.usize(least..=most))
                .map(|_| maker.sample(part))
                .collect()
        })
    }

    fn sampled(&mut self, pattern: String, sample: impl Fn(&mut Self) -> String) -> Part {
        let samples = (0..SAMPLES).map(|_| sample(self)).collect();
        Part { pattern, samples }
    }

    fn sample(&mut self, part: &Part) -> String {
        part.samples[self.random.usize(..SAMPLES)].clone()
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }
}
