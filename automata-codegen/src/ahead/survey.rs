//! Finds a file's lexers, imports and modules.

use std::collections::HashSet;
use std::ops::Range;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::visit_mut::{self, VisitMut};
use syn::{DeriveInput, Ident, Item, UseTree};

use super::entry::Entry;
use super::{Error, Message};
use crate::grammar::Face;

/// The name of our crate in the user's paths.
pub const CRATE: &str = "recognizer";

/// What a file is read for.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Purpose {
    /// To write its lexers out, or explain them. A `derive(Logos)` is left alone.
    #[default]
    Writing,
    /// To run its lexers on a text, those with `derive(Logos)` included.
    Trying,
}

/// A type that has our derive.
pub struct Lexer {
    pub input: DeriveInput,
    pub range: Range<usize>,
    /// The derive's path as it was written.
    pub derive: TokenStream,
    pub face: Face,
    /// The modules and functions around the type, each followed by `::`.
    pub module: String,
}

/// A `use` or `extern crate` whose path starts with the name of our crate.
pub struct Import {
    pub name: Span,
    /// Whether the import brings in the crate itself under its own name, as `use recognizer;` does.
    pub is_bare: bool,
    /// Whether the path starts with `::`, or is in an `extern crate`.
    pub is_absolute: bool,
}

/// What one walk over a file's syntax tree finds. Ranges and offsets are in bytes.
#[derive(Default)]
pub struct Survey {
    pub lexers: Vec<Lexer>,
    pub imports: Vec<Import>,
    /// The range of each `use`, and of each `extern crate` of our crate.
    pub declarations: Vec<Range<usize>>,
    /// The `#[macro_use]` on our `extern crate`.
    pub macro_uses: Vec<Span>,
    /// For each item directly in a module, other than a `mod`: its range, and the offset after its
    /// attributes.
    pub items: Vec<(Range<usize>, usize)>,
    /// The names that `use` brings in, and `*` for a glob.
    pub imported: HashSet<String>,
    /// The range of each inline module's body.
    modules: Vec<Range<usize>>,
    /// The offset of each of the user's own items or imports that is named `recognizer`.
    namesakes: Vec<usize>,
    /// The names that our derives have in this file, with those that `use .. as` gives them.
    derive_names: Vec<(String, Face)>,
    /// Every enum, struct and union, with its range and its module. Any of them may be a lexer.
    candidates: Vec<(TokenStream, Range<usize>, String)>,
    module: String,
    /// The arguments of each macro call, in which a derive would be out of reach.
    macros: Vec<TokenStream>,
    is_in_item: bool,
}

impl Survey {
    pub fn of(mut file: syn::File, purpose: Purpose) -> Result<Self, Error> {
        let mut survey = Self::default();
        survey
            .derive_names
            .push(("Recognizer".into(), Face::Recognizer));
        if purpose == Purpose::Trying {
            survey.derive_names.push(("Logos".into(), Face::Logos));
        }
        survey.visit_file_mut(&mut file);
        // A `use` may rename the derive further down, so lexers are picked out only after the walk.
        for (tokens, range, module) in std::mem::take(&mut survey.candidates) {
            let input: DeriveInput = syn::parse2(tokens).map_err(|e| Message::at(e.span(), e))?;
            let mut entries = input.attrs.iter().map(Entry::of);
            if let Some(derive) = entries.find_map(|entry| survey.derive_path(&entry)) {
                let last = derive.clone().into_iter().last();
                survey.lexers.push(Lexer {
                    face: survey.face_of(last.as_ref()).unwrap_or(Face::Recognizer),
                    input,
                    range,
                    derive,
                    module,
                });
            }
        }
        let mut macros = survey.macros.iter();
        let in_macro = macros.find_map(|tokens| survey.derive_among(tokens.clone()));
        let (place, cannot) = match (in_macro, purpose) {
            (Some(place), Purpose::Writing) => (place, "be written out"),
            (Some(place), Purpose::Trying) if survey.lexers.is_empty() => (place, "be read"),
            _ => return Ok(survey),
        };
        let cause = format!(
            "a derive inside a macro cannot {cannot}\nhelp: move the type out of the macro"
        );
        Err(Message::at(place, cause).into())
    }

    /// The path of our derive, if `entry` is a `derive(..)` that lists it or a `cfg_attr` around
    /// one.
    pub fn derive_path(&self, entry: &Entry) -> Option<TokenStream> {
        if entry.is_derive_list() {
            return entry
                .list()
                .iter()
                .find(|path| self.is_derive(path))
                .map(Entry::stream);
        }
        let conditional = entry
            .list()
            .into_iter()
            .skip(1)
            .filter(|_| entry.name() == "cfg_attr");
        conditional
            .into_iter()
            .find_map(|entry| self.derive_path(&entry))
    }

    pub fn is_derive(&self, path: &Entry) -> bool {
        self.face_of(path.tokens.last()).is_some()
    }

    /// Which derive goes by `name` in this file, if one does.
    fn face_of(&self, name: Option<&impl ToString>) -> Option<Face> {
        let name = name?.to_string();
        let known = self.derive_names.iter().find(|it| it.0 == name);
        known.map(|&(_, face)| face)
    }

    /// Whether a relative path at `offset` that starts with our crate's name means the user's item.
    pub fn is_shadowed_at(&self, offset: usize) -> bool {
        let module = |offset| {
            self.modules
                .iter()
                .rposition(|module| module.contains(&offset))
        };
        self.namesakes
            .iter()
            .any(|&place| module(place) == module(offset))
    }

    /// The span of our derive, if a `derive(..)` at any depth in `tokens` lists it.
    fn derive_among(&self, tokens: TokenStream) -> Option<Span> {
        let tokens = Vec::from_iter(tokens);
        tokens.iter().enumerate().find_map(|(at, token)| {
            let TokenTree::Group(group) = token else {
                return None;
            };
            let tokens = tokens[at.saturating_sub(1)..=at].to_vec();
            let own = self.derive_path(&Entry { tokens });
            own.map(|path| path.span())
                .or_else(|| self.derive_among(group.stream()))
        })
    }

    /// Records the imports in `tree`. `above` holds the segments of the path that leads to it.
    fn add_use(&mut self, tree: &UseTree, above: &mut Vec<String>, is_absolute: bool) {
        let (name, bound) = match tree {
            UseTree::Group(group) => {
                return group
                    .items
                    .iter()
                    .for_each(|tree| self.add_use(tree, above, is_absolute));
            }
            UseTree::Glob(_) => return self.imported.extend(["*".into()]),
            UseTree::Path(path) => (&path.ident, None),
            UseTree::Name(leaf) => (&leaf.ident, Some(&leaf.ident)),
            UseTree::Rename(leaf) => (&leaf.ident, Some(&leaf.rename)),
        };
        if above.is_empty() && name == CRATE {
            self.imports.push(Import {
                name: name.span(),
                is_bare: matches!(tree, UseTree::Name(_)),
                is_absolute,
            });
        }
        above.push(name.to_string());
        if let UseTree::Path(path) = tree {
            self.add_use(&path.tree, above, is_absolute);
        }
        if let Some(bound) = bound {
            self.imported.insert(bound.to_string());
            if let Some(face) = self.face_of(Some(name)) {
                // The new name goes first, so that it wins in
                // `use recognizer::Recognizer as Logos`.
                self.derive_names.insert(0, (bound.to_string(), face));
            }
            if above[0] != CRATE {
                self.add_name(bound);
            }
        }
        above.pop();
    }

    fn add_name(&mut self, name: &Ident) {
        self.namesakes
            .extend((name == CRATE).then(|| name.span().byte_range().start));
    }
}

impl VisitMut for Survey {
    fn visit_item_mut(&mut self, item: &mut Item) {
        let tokens = item.to_token_stream();
        let range = tokens.span().byte_range();
        let was_in_item = self.is_in_item;
        if !was_in_item && !matches!(item, Item::Mod(_)) {
            self.items.push((range.clone(), after_attributes(&tokens)));
            self.is_in_item = true;
        }
        match item {
            Item::Enum(syn::ItemEnum { ident, .. })
            | Item::Struct(syn::ItemStruct { ident, .. })
            | Item::Union(syn::ItemUnion { ident, .. }) => {
                self.add_name(ident);
                self.candidates.push((tokens, range, self.module.clone()));
            }
            Item::Type(syn::ItemType { ident, .. }) | Item::Trait(syn::ItemTrait { ident, .. }) => {
                self.add_name(ident);
            }
            Item::Mod(module) => {
                self.add_name(&module.ident);
                let body = module
                    .content
                    .as_ref()
                    .map(|(braces, _)| braces.span.join());
                self.modules.extend(body.map(|body| body.byte_range()));
            }
            Item::Use(declaration) => {
                self.add_use(
                    &declaration.tree,
                    &mut Vec::new(),
                    declaration.leading_colon.is_some(),
                );
                self.declarations.push(range);
            }
            Item::ExternCrate(declaration) if declaration.ident == CRATE => {
                self.imports.push(Import {
                    name: declaration.ident.span(),
                    is_bare: declaration.rename.is_none(),
                    is_absolute: true,
                });
                let attributes = declaration
                    .attrs
                    .iter()
                    .filter(|a| a.path().is_ident("macro_use"));
                self.macro_uses.extend(attributes.map(Spanned::span));
                self.declarations.push(range);
            }
            _ => {}
        }
        let outer = self.module.len();
        match item {
            Item::Mod(module) => self.module += &format!("{}::", module.ident),
            Item::Fn(function) => self.module += &format!("{}::", function.sig.ident),
            _ => {}
        }
        visit_mut::visit_item_mut(self, item);
        self.module.truncate(outer);
        self.is_in_item = was_in_item;
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        self.macros.push(call.tokens.clone());
    }
}

fn after_attributes(item: &TokenStream) -> usize {
    let tokens = Vec::from_iter(item.clone());
    let is_attribute =
        |pair: &&[TokenTree]| matches!(pair, [TokenTree::Punct(mark), _] if mark.as_char() == '#');
    let count = tokens.chunks(2).take_while(is_attribute).count();
    tokens
        .get(2 * count)
        .map_or(0, |token| token.span().byte_range().start)
}
