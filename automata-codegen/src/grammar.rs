//! What the user wrote, checked for form. Each part keeps its tokens, for errors to underline.

mod modes;
mod passes;

use std::fmt;
use std::path::PathBuf;

use automata_core::{Limits, Unit};
use proc_macro2::TokenStream;
use syn::{Ident, Lifetime};

pub use modes::{Marker, Markers};
pub use passes::{Pass, Passes};

pub struct Grammar {
    pub name: Ident,
    pub visibility: TokenStream,
    pub face: Face,
    pub kind: Kind,
    pub signature: Signature,
    pub settings: Settings,
    /// A struct is its own only variant.
    pub variants: Vec<Variant>,
    pub rules: Vec<Rule>,
    pub fallback: Markers,
    pub eof: Markers,
    /// With `display`, one for each variant of the enum, with rules or not.
    pub captions: Vec<Caption>,
    /// With `literals`, each `#[token]` of a variant with no field, in the order written.
    pub literals: Vec<(String, VariantId)>,
    /// Whether every attribute was understood.
    pub is_well_formed: bool,
}

/// Which derive was asked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Face {
    Recognizer,
    /// Where the two differ, everything is done as logos does it.
    Logos,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Makes a tokenizer.
    Enum,
    /// Makes a recognizer.
    Struct,
}

/// The pieces of an impl's header.
pub struct Signature {
    /// The parameters that the type keeps, with their bounds.
    pub parameters: Vec<TokenStream>,
    /// The type, with `type T = ..` applied.
    pub self_type: TokenStream,
    pub where_clause: TokenStream,
    /// The input's lifetime.
    pub source: Lifetime,
    /// Whether `source` is new, rather than one of `parameters`.
    pub source_is_fresh: bool,
    /// Whether any lifetime can stand for the input's, as a stream's buffer needs.
    pub is_streamable: bool,
}

pub struct Settings {
    pub runtime: TokenStream,
    pub unit: Unit,
    pub extras: Option<TokenStream>,
    pub error: Option<TokenStream>,
    pub error_callback: Option<Callback>,
    pub subpatterns: Vec<Subpattern>,
    /// Whether some definitions could not be read, so that an unknown name may be no mistake.
    pub lacks_subpatterns: bool,
    /// The files that subpatterns were read from.
    pub files: Vec<PathBuf>,
    /// Empty unless declared.
    pub modes: Vec<Ident>,
    /// For each mode, the one whose rules it has too.
    pub parents: Vec<Option<ModeId>>,
    pub diagram: bool,
    pub display: bool,
    pub literals: bool,
    pub find: bool,
    /// The setting `find(fields)`, which implies `find`.
    pub find_fields: Option<TokenStream>,
    pub from_str: bool,
    pub passes: Passes,
    pub limits: Limits,
    /// The most modes on the stack.
    pub mode_depth: usize,
    /// The most text that writing out subpatterns may add to the grammar.
    pub pattern_bytes: usize,
    /// The most offsets kept at once to find one rule's groups.
    pub capture_marks: usize,
    /// The most steps spent on a rule's tagged DFA, before a simulation is tried.
    pub capture_steps: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct VariantId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ModeId(pub u8);

pub struct Variant {
    pub name: Ident,
    /// Its place among all the enum's variants, of which a grammar has only those that it yields.
    pub place: usize,
    pub fields: Fields,
    /// How many rules were written on it, sound or not.
    pub rule_count: usize,
}

/// What `Display` shows for a variant.
pub struct Caption {
    pub variant: Ident,
    pub text: String,
}

pub enum Fields {
    Unit,
    /// The type of the one unnamed field.
    Single(TokenStream),
    Named(Vec<NamedField>),
}

pub struct NamedField {
    pub name: Ident,
    /// The name of the group that fills it.
    pub group: String,
    pub ty: TokenStream,
    pub is_option: bool,
}

pub struct Rule {
    /// The attribute, or the `skip` option.
    pub tokens: TokenStream,
    /// `None` for a `skip` rule.
    pub variant: Option<VariantId>,
    pub form: Form,
    pub text: Text,
    pub options: RuleOptions,
}

pub enum Form {
    Token,
    Regex,
    /// The rule's text opens it.
    Nested {
        close: Text,
    },
}

#[derive(Default)]
pub struct RuleOptions {
    pub callback: Option<Callback>,
    pub priority: Option<u64>,
    pub ignore_case: bool,
    pub and: Vec<Text>,
    pub except: Vec<Text>,
    pub followed_by: Option<Text>,
    pub not_followed_by: Option<Text>,
    pub when: Option<Callback>,
    pub until: Option<Until>,
    pub unfinished: Option<Unfinished>,
    /// Empty for the initial mode alone.
    pub modes: Vec<ModeId>,
    /// The modes that do not inherit it.
    pub not_modes: Vec<ModeId>,
    pub mode_change: Option<ModeChange>,
    pub allow_unreachable: bool,
}

/// What becomes of text that only starts a match of a rule.
pub struct Unfinished {
    /// The option.
    pub tokens: TokenStream,
    /// The variant's name, as written. Without one the text is an `Unclosed` error.
    pub name: Option<Ident>,
    /// That variant, once all have been read.
    pub variant: Option<VariantId>,
}

pub struct Until {
    pub text: Text,
    pub pieces: Vec<Piece<String>>,
    /// In the order of [`Condition`], whatever was written.
    pub conditions: Vec<(Condition, Text)>,
}

/// What a pattern says about the text beside a closer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[expect(clippy::enum_variant_names, reason = "they are the options' names")]
pub enum Condition {
    NotPrecededBy,
    FollowedBy,
    NotFollowedBy,
}

/// A part of an `until`. `G` tells a group.
#[derive(Clone)]
pub enum Piece<G> {
    Text(Vec<u8>),
    Group(G),
}

#[derive(Clone, Copy)]
pub enum ModeChange {
    Push(ModeId),
    Pop,
    Switch(ModeId),
}

pub enum Callback {
    Closure(TokenStream),
    /// Any other expression that can be called.
    Path(TokenStream),
}

pub struct Subpattern {
    pub name: String,
    pub text: Text,
    /// If it is from a file.
    pub line: Option<Line>,
}

/// A place in a file of subpatterns.
#[derive(Clone)]
pub struct Line {
    /// As the user wrote it.
    pub path: String,
    pub number: usize,
}

/// A string or byte string.
pub struct Text {
    /// The literal, the `concat!`, or the path of the file that has it.
    pub token: TokenStream,
    pub bytes: Vec<u8>,
    pub is_byte_string: bool,
}

impl Grammar {
    pub fn variant(&self, id: VariantId) -> &Variant {
        &self.variants[id.0]
    }

    /// The named fields that a rule with this variant fills.
    pub fn named_fields(&self, variant: Option<VariantId>) -> &[NamedField] {
        match variant.map(|id| &self.variant(id).fields) {
            Some(Fields::Named(fields)) => fields,
            _ => &[],
        }
    }

    /// Whether it is a struct whose search must tell which of several rules has matched.
    pub fn ranks_found_rules(&self) -> bool {
        self.settings.find_fields.is_some() && self.rules.len() > 1
    }

    /// Every mode; the implicit one if none is declared.
    pub fn modes(&self) -> impl Iterator<Item = ModeId> + use<> {
        (0..=u8::MAX)
            .take(self.settings.modes.len().max(1))
            .map(ModeId)
    }

    /// Whether all that a rule does is skip, by a callback that is sure to: `skip` or `|_| Skip`,
    /// with the crate's name before it.
    pub fn only_skips(&self, rule: &Rule) -> bool {
        let (written, name) = match &rule.options.callback {
            Some(Callback::Path(path)) => (path, "skip"),
            Some(Callback::Closure(closure)) => (closure, "Skip"),
            None => return false,
        };
        let root = match self.face {
            Face::Recognizer => "recognizer",
            Face::Logos => "logos",
        };
        let written = written.to_string().replace([' ', '\n', '{', '}'], "");
        let path = written.strip_prefix("|_|").unwrap_or(&written);
        rule.options.mode_change.is_none()
            && path.trim_start_matches("::") == format!("{root}::{name}")
    }

    /// How messages name a rule: "`Name`" or "the `skip` rule".
    pub fn rule_name(&self, rule: &Rule) -> String {
        match rule.variant {
            Some(id) => format!("`{}`", self.variant(id).name),
            None => "the `skip` rule".into(),
        }
    }

    /// " in mode `Text`", or nothing if no modes are declared.
    pub fn in_mode(&self, mode: ModeId) -> String {
        let name = self.settings.modes.get(usize::from(mode.0));
        name.map(|name| format!(" in mode `{name}`"))
            .unwrap_or_default()
    }
}

impl Subpattern {
    pub fn can_have_in_name(character: char) -> bool {
        character.is_alphanumeric() || character == '_'
    }
}

impl Callback {
    pub fn tokens(&self) -> &TokenStream {
        let (Self::Closure(tokens) | Self::Path(tokens)) = self;
        tokens
    }
}

impl Rule {
    pub fn has_lookahead(&self) -> bool {
        self.options.followed_by.is_some() || self.options.not_followed_by.is_some()
    }

    /// The text that it runs on to, if its pattern only opens it.
    pub fn closer(&self) -> Option<&Text> {
        match &self.form {
            Form::Nested { close } => Some(close),
            _ => self.options.until.as_ref().map(|until| &until.text),
        }
    }

    /// The conditions on the closer of its `until`.
    pub fn closer_conditions(&self) -> &[(Condition, Text)] {
        (self.options.until.as_ref()).map_or(&[], |until| &until.conditions)
    }
}

/// How messages name it.
impl fmt::Display for Subpattern {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "subpattern `{}`", self.name)?;
        self.line.iter().try_for_each(|line| write!(f, " ({line})"))
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "line {} of `{}`", self.number, self.path)
    }
}
