//! Random regexes.

use fastrand::Rng;

/// Lists are words between blanks.
const NARROW: &str = r"a b a b c 0 1 \. \x20 \n \r k s K S _ - / \*";
const CLASSES: &str = r"[ab] [a-c] [a-z] [0-9] [^a] [^\n] . (?s:.) [a-zA-Z_] [\x20\t\n] [^ab\x20] [b-k0] [\x00-/] (?i:k) (?i:[r-t])";
const WIDE: &str = r"é ß ſ \u{212A} Σ ς 中 😀 [α-ω] [é中😀] [^\x00-\x7F] [^é] \p{Greek} \s \d [\u{7FF}-\u{800}] [\u{D7FF}-\u{E000}] [\u{FFFF}-\u{10FFFF}]";
pub const HUGE: &str = r"\w \W \p{L} \p{Lu} \p{XID_Start} \p{XID_Continue} [\pL--\p{Ll}]";
const BYTES: &str = r"(?-u:\xFF) (?-u:\x80) (?-u:[\x80-\xBF]) (?-u:[^a]) (?s-u:.) (?-u:\xC3) \x00 (?-u:[\x7F-\x81]) (?-u:\W)";
const LOOKS: &str = r"^ $ \A \z (?m:^) (?m:$) (?mR:^) (?mR:$) (?-u:\b) (?-u:\B) (?-u:\b{start}) (?-u:\b{end}) (?-u:\b{start-half}) (?-u:\b{end-half})";
const UNICODE_LOOKS: &str = r"\b \b \b \B \b{start} \b{end} \b{start-half} \b{end-half} \< \>";

pub fn pick<'a>(list: &'a str, rng: &mut Rng) -> &'a str {
    rng.choice(list.split(' ').collect::<Vec<_>>()).unwrap()
}

pub fn one_in(odds: usize, rng: &mut Rng) -> bool {
    rng.usize(..odds) == 0
}

/// The few pieces that one grammar's patterns are made of, so that they overlap.
pub struct Palette {
    atoms: Vec<&'static str>,
    looks: Vec<&'static str>,
    has_lazy: bool,
}

impl Palette {
    pub fn new(is_bytes: bool, rng: &mut Rng) -> Self {
        let mut lists = vec![NARROW; rng.usize(2..6)];
        lists.extend(vec![CLASSES; rng.usize(..3)]);
        lists.extend(vec![WIDE; rng.usize(..5) / 2]);
        match is_bytes {
            true => lists.extend([BYTES; 2]),
            false => lists.extend(one_in(4, rng).then_some(HUGE)),
        }
        let look = |rng: &mut Rng| {
            pick(
                if is_bytes || rng.bool() {
                    LOOKS
                } else {
                    UNICODE_LOOKS
                },
                rng,
            )
        };
        Self {
            atoms: lists.into_iter().map(|list| pick(list, rng)).collect(),
            looks: (0..rng.usize(..6).saturating_sub(2))
                .map(|_| look(rng))
                .collect(),
            has_lazy: one_in(3, rng),
        }
    }

    /// A pattern nested at most `depth` deep, perhaps between assertions.
    pub fn pattern(&self, depth: usize, rng: &mut Rng) -> String {
        let body = self.term(depth, rng);
        format!("{}{body}{}", self.look(4, rng), self.look(4, rng))
    }

    fn look(&self, odds: usize, rng: &mut Rng) -> &str {
        rng.choice(&self.looks)
            .filter(|_| one_in(odds, rng))
            .unwrap_or(&"")
    }

    fn term(&self, depth: usize, rng: &mut Rng) -> String {
        let parts = |most, rng: &mut Rng| -> Vec<_> {
            let part = |_| self.look(16, rng).to_owned() + &self.term(depth - 1, rng);
            (0..most).map(part).collect()
        };
        match if depth == 0 { 0 } else { rng.usize(..10) } {
            0 => rng.choice(&self.atoms).unwrap().to_string(),
            1..=4 => parts(rng.usize(2..4), rng).concat(),
            5 | 6 => format!("(?:{})", parts(rng.usize(2..4), rng).join("|")),
            _ => {
                let lazy = if self.has_lazy && rng.bool() { "?" } else { "" };
                format!(
                    "(?:{}){}{lazy}",
                    self.term(depth - 1, rng),
                    pick("* * + + + ? {2,3} {0,2} {2,}", rng)
                )
            }
        }
    }
}

/// A class of a few ranges, for loops that are scanned a block at a time.
pub fn class(is_bytes: bool, rng: &mut Rng) -> String {
    let top = if is_bytes { 0xFF } else { 0x7F };
    let mut ranges = String::new();
    for _ in 0..rng.usize(1..7) {
        let first: u32 = [
            0,
            0x7F,
            top,
            rng.u32(0x60..0x7F),
            rng.u32(..top),
            rng.u32(..top),
        ][rng.usize(..6)];
        let last = top.min(first + [0, 0, 1, 9, 25, 130][rng.usize(..6)]);
        ranges += &format!(r"\x{first:02X}-\x{last:02X}");
        if (0x60..0x80).contains(&first) && rng.bool() {
            ranges += &format!(r"\x{:02X}-\x{:02X}", first - 0x20, last - 0x20);
        }
    }
    let negation = if one_in(3, rng) { "^" } else { "" };
    match is_bytes {
        true => format!("(?-u:[{negation}{ranges}])"),
        false => format!(
            "[{negation}{ranges}{}]",
            if one_in(4, rng) {
                pick(r"é α-ω \x80-\u{10FFFF} \u{10000}-\u{10FFFF}", rng)
            } else {
                ""
            }
        ),
    }
}

/// A word of the characters of `letters`.
pub fn word(letters: &str, length: usize, rng: &mut Rng) -> String {
    let letters: Vec<_> = letters.chars().collect();
    (0..length)
        .map(|_| *rng.choice(&letters).unwrap())
        .collect()
}
