//! The [`Grammar`]: the user's type and attributes as plain data, with patterns still unparsed.
//!
//! Each part keeps its tokens, so that an error can underline them.

mod modes;
mod passes;

use std::fmt;
use std::path::PathBuf;

use automata_core::{Limits, Unit};
use proc_macro2::TokenStream;
use syn::{Ident, Lifetime};

pub use passes::{Pass, Passes};

pub struct Grammar {
    pub name: Ident,
    pub visibility: TokenStream,
    pub face: Face,
    pub kind: Kind,
    pub signature: Signature,
    pub settings: Settings,
    /// The variants that a rule, `#[fallback]`, `#[eof]` or `unfinished` yields. A struct counts as
    /// one variant.
    pub variants: Vec<Variant>,
    pub rules: Vec<Rule>,
    pub fallback: Markers,
    pub eof: Markers,
    /// With the setting `display`, a caption for every variant of the enum, even one with no rule.
    pub captions: Vec<Caption>,
    /// With the setting `literals`, the text and variant of each `#[token]` on a variant with no
    /// field, in the order written.
    pub literals: Vec<(String, VariantId)>,
    /// Whether the attributes were read without an error.
    pub is_well_formed: bool,
}

/// Which derive the user wrote: `Recognizer` or `Logos`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Face {
    Recognizer,
    /// Wherever the two derives differ, this one behaves as logos does.
    Logos,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// An enum, which gets a lexer.
    Enum,
    /// A struct, which gets `is_match` and the like.
    Struct,
}

/// The pieces from which the header of each generated `impl` is written.
pub struct Signature {
    /// The type's generic parameters with their bounds, less those that `type T = ..` fixes.
    pub parameters: Vec<TokenStream>,
    /// The type, with `type T = ..` applied.
    pub self_type: TokenStream,
    pub where_clause: TokenStream,
    /// The input's lifetime.
    pub source: Lifetime,
    /// Whether `source` is new, rather than one of `parameters`.
    pub source_is_fresh: bool,
    /// Whether the type works with any input lifetime. Tokens that borrow from a stream's buffer
    /// need that.
    pub is_streamable: bool,
}

/// The options of `#[recognizer(..)]`.
pub struct Settings {
    /// The path by which generated code names the runtime: `::recognizer`, or that of `crate = ..`.
    pub runtime: TokenStream,
    pub unit: Unit,
    pub extras: Option<TokenStream>,
    pub error: Option<TokenStream>,
    pub error_callback: Option<Callback>,
    pub subpatterns: Vec<Subpattern>,
    /// Whether some definition of a subpattern could not be read. An unknown `(?&name)` is then not
    /// reported, since the name may be that definition's.
    pub lacks_subpatterns: bool,
    /// The files that subpatterns were read from.
    pub files: Vec<PathBuf>,
    /// The names in `modes(..)`. Empty if the grammar declares none.
    pub modes: Vec<Ident>,
    /// For each mode, the mode whose rules it inherits.
    pub parents: Vec<Option<ModeId>>,
    pub diagram: bool,
    pub display: bool,
    pub literals: bool,
    pub find: bool,
    /// The tokens of the setting `find(fields)`, if it is given. It implies `find`.
    pub find_fields: Option<TokenStream>,
    pub from_str: bool,
    pub passes: Passes,
    pub limits: Limits,
    /// The limit on the depth of the stack of modes.
    pub mode_depth: usize,
    /// The limit on the bytes that writing out subpatterns adds to the grammar's patterns.
    pub pattern_bytes: usize,
    /// The limit on the offsets that are kept at once to find one rule's groups.
    pub capture_marks: usize,
    /// The limit on the steps spent building a rule's tagged DFA. Past it, the rule's groups are
    /// found by simulating its NFA.
    pub capture_steps: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct VariantId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ModeId(pub u8);

pub struct Variant {
    pub name: Ident,
    /// The variant's index in the enum. Its [`VariantId`] may be lower, since the grammar omits the
    /// variants that it never yields.
    pub place: usize,
    pub fields: Fields,
    /// How many rules were written on the variant, counting those dropped for an error.
    pub rule_count: usize,
}

/// A `#[fallback]` or `#[eof]` attribute on a variant.
pub struct Marker {
    pub variant: VariantId,
    /// The modes that the marker names. If it names none, it serves each mode that no other marker
    /// of its kind names.
    pub modes: Vec<ModeId>,
    /// Whether the marker is `#[fallback(merge)]`.
    pub merges: bool,
}

/// All of a grammar's `#[fallback]` markers, or all of its `#[eof]` markers.
#[derive(Default)]
pub struct Markers(pub Vec<Marker>);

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
    /// The name of the group that fills the field.
    pub group: String,
    pub ty: TokenStream,
    pub is_option: bool,
}

pub struct Rule {
    /// The rule's whole attribute, or its `skip` option.
    pub tokens: TokenStream,
    /// The variant that the rule yields, or `None` for a `skip` rule.
    pub variant: Option<VariantId>,
    pub form: Form,
    pub text: Text,
    pub options: RuleOptions,
}

pub enum Form {
    Token,
    Regex,
    /// `#[nested(open, close)]`. The opener is [`Rule::text`].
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
    /// The modes that the rule names. If it names none, it belongs to the initial mode.
    pub modes: Vec<ModeId>,
    /// The modes of `not_mode`, which do not inherit the rule.
    pub not_modes: Vec<ModeId>,
    pub mode_change: Option<ModeChange>,
    pub allow_unreachable: bool,
}

/// The option `unfinished`: what to yield for text that starts a match of the rule but does not
/// complete one, such as a string with no closing quote.
pub struct Unfinished {
    /// The whole option, as written.
    pub tokens: TokenStream,
    /// The name in `unfinished = Name`. Without a name, the text is an `Unclosed` error.
    pub name: Option<Ident>,
    /// The variant of that name. It is filled in once all the variants have been read.
    pub variant: Option<VariantId>,
}

/// The option `until`: the rule's pattern only opens the token, which runs on to this closer.
pub struct Until {
    pub text: Text,
    /// The closer's `text`, split into literal parts and `{group}` names.
    pub pieces: Vec<Piece<String>>,
    /// The conditions on the closer, sorted by [`Condition`].
    pub conditions: Vec<(Condition, Text)>,
}

/// Which test a pattern makes of the text beside the closer of an `until`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[expect(clippy::enum_variant_names, reason = "they are the options' names")]
pub enum Condition {
    NotPrecededBy,
    FollowedBy,
    NotFollowedBy,
}

/// A part of an `until` closer: literal text, or the text that a group of the opener matched. `G`
/// identifies the group, by name or by index.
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
    /// Where the subpattern is defined, if that is in a file of subpatterns.
    pub line: Option<Line>,
}

/// A place in a file of subpatterns.
#[derive(Clone)]
pub struct Line {
    /// The file's path, as the user wrote it.
    pub path: String,
    pub number: usize,
}

/// A string or byte string.
pub struct Text {
    /// What an error about the text underlines: the literal, the `concat!`, or the path of the file
    /// that holds it.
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

    /// Whether the grammar is a struct with `find(fields)` and several rules. Its search must then
    /// tell which rule matched, to fill the fields from that rule's groups.
    pub fn ranks_found_rules(&self) -> bool {
        self.settings.find_fields.is_some() && self.rules.len() > 1
    }

    /// The ids of all modes. A grammar that declares none has one implicit mode.
    pub fn modes(&self) -> impl Iterator<Item = ModeId> + use<> {
        (0..=u8::MAX)
            .take(self.settings.modes.len().max(1))
            .map(ModeId)
    }

    /// Whether `rule` only skips its match: it changes no mode, and its callback is
    /// `recognizer::skip` or `|_| recognizer::Skip`, or the same from `logos`. A bare `skip` could
    /// be the user's own function.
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

    /// A phrase for messages: " in mode `Text`", or nothing if no modes are declared.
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

    /// The text that ends the token, for a `#[nested]` rule or a rule with `until`.
    pub fn closer(&self) -> Option<&Text> {
        match &self.form {
            Form::Nested { close } => Some(close),
            _ => self.options.until.as_ref().map(|until| &until.text),
        }
    }

    /// The conditions on the closer of the rule's `until`.
    pub fn closer_conditions(&self) -> &[(Condition, Text)] {
        (self.options.until.as_ref()).map_or(&[], |until| &until.conditions)
    }
}

/// How messages name the subpattern.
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
