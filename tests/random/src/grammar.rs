//! A grammar as plain data.

use std::collections::{BTreeMap, BTreeSet};

/// An enum or a struct with its attributes.
#[derive(Clone, Default)]
pub struct Grammar {
    pub(crate) seed: u64,
    pub(crate) is_struct: bool,
    /// `utf8 = false`.
    pub(crate) is_bytes: bool,
    /// `utf8 = false` for the derive alone. Inputs stay UTF-8 and every character is in some token,
    /// so that makes no difference. It is how Unicode word boundaries are tested among bytes.
    pub(crate) is_text_as_bytes: bool,
    /// How many modes it has besides the first.
    pub(crate) more_modes: usize,
    pub(crate) rules: Vec<Rule>,
    /// The variants that have a field for their text.
    pub(crate) filled: BTreeSet<usize>,
    /// Each mode that inherits, with its parent.
    pub(crate) parents: BTreeMap<usize, usize>,
    pub(crate) fallbacks: Vec<Marker>,
    pub(crate) eofs: Vec<Marker>,
    /// Whether a struct has `find`.
    pub(crate) finds: bool,
}

/// A `#[fallback]` or an `#[eof]`.
#[derive(Clone)]
pub struct Marker {
    pub variant: &'static str,
    /// None named means those that no other marker of its kind names.
    pub modes: Vec<usize>,
    pub merges: bool,
}

impl Marker {
    pub fn serving(markers: &[Self], mode: usize) -> Option<&Self> {
        let own = markers.iter().find(|it| it.modes.contains(&mode));
        own.or_else(|| markers.iter().find(|it| it.modes.is_empty()))
    }
}

/// The `mode_depth` limit of every grammar: low, so that inputs pass it.
pub const MODE_DEPTH: usize = 4;

/// One `#[token]`, `#[regex]`, `#[nested]` or `skip`.
#[derive(Clone, Default)]
pub struct Rule {
    pub(crate) form: Form,
    pub(crate) text: Vec<u8>,
    pub(crate) is_byte_string: bool,
    /// `None` for a skip.
    pub(crate) variant: Option<usize>,
    pub(crate) priority: Option<u64>,
    pub(crate) ignore_case: bool,
    pub(crate) and: Option<String>,
    pub(crate) except: Option<String>,
    pub(crate) followed_by: Option<String>,
    pub(crate) not_followed_by: Option<String>,
    pub(crate) when: Option<When>,
    pub(crate) until: Option<Until>,
    pub(crate) unfinished: Option<Unfinished>,
    pub(crate) not_modes: Vec<usize>,
    /// None named means the first.
    pub(crate) modes: Vec<usize>,
    pub(crate) change: Option<Change>,
    pub(crate) callback: Option<Callback>,
}

#[derive(Clone, Default, PartialEq)]
pub enum Form {
    #[default]
    Regex,
    Token,
    /// With its closer.
    Nested(String),
}

/// What a `when` asks of a candidate.
#[derive(Clone, Copy, PartialEq)]
pub enum When {
    EvenLength,
    EvenStart,
    Short,
    /// That its line and column add up to an even number.
    EvenPlace,
}

#[derive(Clone)]
pub struct Until {
    /// It may have `{g}`, and no other braces.
    pub text: String,
    /// How many bytes of an opener lie before the group `g`, and how many after it.
    pub margins: (usize, usize),
    /// The pattern of each of [`CLOSER_CONDITIONS`].
    pub conditions: [Option<String>; 3],
}

pub const CLOSER_CONDITIONS: [&str; 3] = ["not_preceded_by", "followed_by", "not_followed_by"];

/// What the text that only starts a match becomes.
#[derive(Clone, Copy, PartialEq)]
pub enum Unfinished {
    Error,
    Variant(usize),
}

#[derive(Clone, Copy)]
pub enum Change {
    Push(usize),
    Switch(usize),
    Pop,
}

#[derive(Clone, Copy)]
pub enum Callback {
    /// Refuses a text of odd length.
    RejectOdd,
    SkipOdd,
    /// Truncates the token to its first byte, if that is ASCII.
    Shorten,
    /// Switches to the next mode, or from the last to the first.
    NextMode,
}

impl Grammar {
    /// A struct with one pattern.
    pub fn of_pattern(pattern: &str) -> Self {
        Self {
            is_struct: true,
            rules: vec![Rule::regex(pattern)],
            ..Self::default()
        }
    }

    /// Whether its inputs may be any bytes.
    pub fn is_bytes(&self) -> bool {
        self.is_bytes
    }

    /// How many parents lie between `mode` and the nearest that names `rule`, if one does.
    pub(crate) fn generation(&self, rule: &Rule, mode: usize) -> Option<usize> {
        match rule.modes.contains(&mode) || (rule.modes.is_empty() && mode == 0) {
            true => Some(0),
            false if rule.not_modes.contains(&mode) => None,
            false => Some(1 + self.generation(rule, *self.parents.get(&mode)?)?),
        }
    }
}

impl Rule {
    pub(crate) fn regex(pattern: &str) -> Self {
        Self {
            text: pattern.into(),
            variant: Some(0),
            ..Self::default()
        }
    }

    pub(crate) fn token(text: &str) -> Self {
        Self {
            form: Form::Token,
            ..Self::regex(text)
        }
    }

    pub(crate) fn nested(open: &str, close: &str) -> Self {
        Self {
            form: Form::Nested(close.into()),
            ..Self::regex(open)
        }
    }

    pub(crate) fn skip(pattern: &str) -> Self {
        Self {
            variant: None,
            ..Self::regex(pattern)
        }
    }

    /// The weakest of rules, for any one symbol in any mode of `grammar`.
    pub(crate) fn any_symbol(grammar: &Grammar) -> Self {
        let modes = (0..=grammar.more_modes).filter(|_| grammar.more_modes > 0);
        Self {
            modes: modes.collect(),
            priority: Some(0),
            ..Self::regex(if grammar.is_bytes {
                "(?s-u:.)"
            } else {
                "(?s:.)"
            })
        }
    }

    pub(crate) fn has_lookahead(&self) -> bool {
        self.followed_by.is_some() || self.not_followed_by.is_some()
    }

    pub(crate) fn has_closer(&self) -> bool {
        self.is_nested() || self.until.is_some()
    }

    pub(crate) fn is_nested(&self) -> bool {
        matches!(self.form, Form::Nested(_))
    }
}
