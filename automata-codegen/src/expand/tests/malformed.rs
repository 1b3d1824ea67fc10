//! Random attributes, mostly wrong, never make the macro panic or write something that is not Rust.

use fastrand::Rng;

use super::expand;

const SETTINGS: &[&str] = &[
    "skip $",
    "skip ( $ , @ )",
    "extras = Vec < u8 >",
    "error = Box < E , F >",
    "error ( E , | lex | 0 )",
    "error ( E , callback = f )",
    "crate = :: a :: b",
    "utf8 = false",
    "subpattern s = $",
    "subpattern t = $",
    "type T = & str",
    "lifetime = 'a",
    "lifetime = none",
    "modes ( A , B )",
    "diagram",
    "export_dir = $",
    "limits ( nesting = 2 , dfa_states = 9 )",
    "limits ( mode_depth = 1 , pattern_bytes = 0 , analysis_steps = 5 )",
];
const OPTIONS: &[&str] = &[
    "| lex | lex . f :: < A , B > ( )",
    "a :: f",
    "callback = move | _ | { }",
    "priority = 7",
    "priority = 0",
    "ignore ( case )",
    "and = $",
    "except = $",
    "followed_by = $",
    "not_followed_by = $",
    "mode = B",
    "mode ( A , B )",
    "push = B",
    "switch = A",
    "pop",
    "allow ( unreachable )",
    "allow_greedy = true",
];
const STRAYS: &[&str] = &[
    ",",
    "=",
    "|",
    "<",
    ">",
    "->",
    "::",
    "&",
    "#",
    "-",
    "_",
    "'a",
    "'c'",
    "0",
    "1.5",
    "99999999999999999999",
    "c\"a\"",
    "\"a\"x",
    "b\"\\xFF\"",
    "()",
    "[]",
    "{}",
    "r#type",
    "type",
    "self",
    "move",
    "skip",
    "error",
    "é",
];
const SOUND_PIECES: &[&str] = &[
    "a",
    "b",
    "é",
    "[a-c]",
    "[^a]",
    ".",
    "a+",
    "b*",
    "c??",
    ".*?",
    "(a|bc)",
    "a{2,3}",
    "^",
    "$",
    "(?m:$)",
    r"(?-u:\b)",
    "(?<x>a+)",
    "(?<y>b)?",
];
const ODD_PIECES: &[&str] = &[
    "(",
    ")",
    "[",
    "]",
    "{",
    "|",
    "*",
    "\\",
    "\n",
    "\0",
    "(?&s)",
    "(?&t)",
    "(?&",
    "(?=",
    "(?x)#",
    r"\1",
    r"(?-u:\xFF)",
    "[a&&b]",
    "\u{202E}",
];
const GENERICS: &[&str] = &[
    "<'a>",
    "<'a, 'b: 'a>",
    "<T: Copy = u8>",
    "<'s, T, const N: usize> where T: 's",
];
const FIELDS: &[&str] = &[
    "(u8)",
    "(&'a str)",
    "()",
    "(u8, u8)",
    "{}",
    "{ x: u8 }",
    "{ x: u8, y: Option<u8> }",
];

struct Writer {
    random: Rng,
    /// One choice in this many goes wrong.
    care: usize,
}

impl Writer {
    fn slips(&mut self) -> bool {
        self.random.usize(..self.care) == 0
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.random.usize(..choices.len())]
    }

    fn sometimes(&mut self, choices: &[&'static str]) -> &'static str {
        if self.random.usize(..5) == 0 {
            self.pick(choices)
        } else {
            ""
        }
    }

    fn several(
        &mut self,
        most: usize,
        separator: &str,
        one: impl Fn(&mut Self) -> String,
    ) -> String {
        let parts: Vec<_> = (0..self.random.usize(..=most)).map(|_| one(self)).collect();
        parts.join(separator)
    }

    fn literal(&mut self) -> String {
        let piece = |writer: &mut Self| {
            let pieces = if writer.slips() {
                ODD_PIECES
            } else {
                SOUND_PIECES
            };
            writer.pick(pieces).to_owned()
        };
        let pattern = piece(self) + &self.several(3, "", piece);
        match self.slips() {
            true => format!("b\"{}\"", pattern.as_bytes().escape_ascii()),
            false => format!("{pattern:?}"),
        }
    }

    /// Writes `$` as a literal and `@` as options, and drops, replaces or adds some words.
    fn fill(&mut self, template: &str) -> String {
        let word = |word: &str| {
            let filled = match word {
                "$" => self.literal(),
                "@" => self.several(2, ",", |writer| writer.one_of(OPTIONS)),
                _ => word.to_owned(),
            };
            let is_bracket = ["(", ")", "{", "}"].contains(&word);
            match (self.slips(), self.random.usize(..3)) {
                (false, _) => filled,
                (true, 0) if !is_bracket => String::new(),
                (true, 1) if !is_bracket => self.pick(STRAYS).to_owned(),
                (true, _) => format!("{filled} {}", self.pick(STRAYS)),
            }
        };
        template.split(' ').map(word).collect::<Vec<_>>().join(" ")
    }

    fn one_of(&mut self, templates: &[&'static str]) -> String {
        let template = self.pick(templates);
        self.fill(template)
    }

    fn rule(&mut self) -> String {
        if self.slips() {
            return self
                .pick(&[
                    "#[token]",
                    "#[regex = 1]",
                    "#[nested()]",
                    "#[eof(a)]",
                    "#[recognizer]",
                ])
                .into();
        }
        match self.random.usize(..12) {
            0 => self.pick(&["#[eof]", "#[fallback]"]).into(),
            1 => format!("#[nested({})]", self.fill("$ , $ , @")),
            2..5 => format!("#[token({})]", self.fill("$ , @")),
            _ => format!("#[regex({})]", self.fill("$ , @")),
        }
    }

    fn item(&mut self) -> String {
        let settings = self.several(3, ",", |writer| writer.one_of(SETTINGS));
        let generics = self.sometimes(GENERICS);
        let item = match self.random.usize(..20) {
            0 => format!("{} union U {generics} {{ x: u8 }}", self.rule()),
            1..6 => format!(
                "{} struct S {generics} {{ {} }}",
                self.rule(),
                self.sometimes(&["x: u8"])
            ),
            _ => {
                let variant = |n| format!("{} V{n} {},", self.rule(), self.sometimes(FIELDS));
                format!(
                    "enum E {generics} {{ {} }}",
                    (0..2).map(variant).collect::<String>()
                )
            }
        };
        format!("#[recognizer({settings})] {item}")
    }
}

#[test]
fn the_output_is_always_the_same_rust() {
    let cases = std::env::var("MALFORMED_CASES").map_or(1000, |cases| cases.parse().unwrap());
    let mut accepted = 0;
    for seed in 0..cases {
        let care = [4, 20, 200][seed as usize % 3];
        let source = Writer {
            random: Rng::with_seed(seed),
            care,
        }
        .item();
        let first = std::panic::catch_unwind(|| expand(&source));
        let first = first.unwrap_or_else(|_| panic!("seed {seed}: {source}"));
        assert_eq!(first, expand(&source), "seed {seed}: {source}");
        accepted += u64::from(first.1.is_empty());
    }
    // Both the later stages and the errors are reached.
    assert!(
        (cases / 50..cases / 2).contains(&accepted),
        "{accepted} of {cases} accepted"
    );
}
