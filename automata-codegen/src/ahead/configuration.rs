//! The forms that a lexer takes under `cfg` and `cfg_attr`.
//!
//! A derive sees an item after the compiler has applied those attributes. A generated file must
//! serve every build, so it gets a copy of the lexer for each way that they can turn out.

use std::fmt;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Fields};

use super::Message;
use super::attributes::bears_on_lexer;
use super::entry::Entry;
use super::survey::{Lexer, Survey};
use crate::parse::is_helper;

/// The limit on one lexer's configurations, each of which costs a whole copy of its code.
const MOST_CONFIGURATIONS: usize = 32;

/// A choice of which `cfg` options, such as `unix` and `feature = "x"`, are set.
#[derive(Clone, Default)]
pub struct Configuration {
    /// The options that have been asked about so far, each with whether it is set.
    options: Vec<(TokenStream, bool)>,
    /// Which of the options not yet asked about are set, each in its [`bare`] form. `None` means
    /// all.
    others: Option<Vec<String>>,
}

/// Each configuration in which `lexer` has our derive, with the item as the derive would see it.
pub fn all(lexer: &Lexer, survey: &Survey) -> Result<Vec<(Configuration, DeriveInput)>, Message> {
    let (mut found, mut pending) = (Vec::new(), vec![Configuration::default()]);
    for _ in 0..MOST_CONFIGURATIONS {
        let Some(mut configuration) = pending.pop() else {
            break;
        };
        let known = configuration.options.len();
        let input = configuration
            .apply(lexer, survey)
            .map_err(|e| Message::at(e.span(), e))?;
        // `apply` took each newly met option as set. Queue a configuration with it unset.
        for at in known..configuration.options.len() {
            let mut other = configuration.clone();
            other.options.truncate(at + 1);
            other.options[at].1 = false;
            pending.push(other);
        }
        found.extend(input.map(|input| (configuration, input)));
    }
    if !pending.is_empty() {
        let cause = format!(
            "the `cfg` attributes give this lexer over {MOST_CONFIGURATIONS} forms\n\
             help: use fewer options, or keep the derive"
        );
        return Err(Message::at(lexer.input.ident.span(), cause));
    }
    Ok(found)
}

impl Configuration {
    /// The configuration of this machine, with the `given` options set too. With `sets_all`, every
    /// option is set.
    pub fn here(given: &[String], sets_all: bool) -> Self {
        use std::env::consts::{ARCH, FAMILY, OS};
        let machine = format!("{FAMILY} target_family={FAMILY} target_os={OS} target_arch={ARCH}");
        let set = machine.split(' ').chain(given.iter().map(String::as_str));
        Self {
            options: Vec::new(),
            others: (!sets_all).then(|| set.map(bare).collect()),
        }
    }

    /// The `#[cfg]` that selects this configuration, or `None` if it depends on no option.
    pub fn attribute(&self) -> Option<TokenStream> {
        let terms = Vec::from_iter(self.options.iter().map(|(option, is_set)| match is_set {
            true => option.clone(),
            false => quote!(not(#option)),
        }));
        match &terms[..] {
            [] => None,
            [term] => Some(quote!(#[cfg(#term)])),
            _ => Some(quote!(#[cfg(all(#(#terms),*))])),
        }
    }

    /// The item as its derive would see it, or `None` if this configuration removes the item or the
    /// derive. Records each option that it consults.
    pub fn apply(&mut self, lexer: &Lexer, survey: &Survey) -> syn::Result<Option<DeriveInput>> {
        let mut input: DeriveInput = syn::parse2(lexer.input.to_token_stream())?;
        let matters =
            |entry: &Entry| bears_on_lexer(entry, lexer) || survey.derive_path(entry).is_some();
        let is_present = self.resolve(&mut input.attrs, &matters)?;
        let is_derived = |attribute| survey.derive_path(&Entry::of(attribute)).is_some();
        if !is_present || !input.attrs.iter().any(is_derived) {
            return Ok(None);
        }
        // A variant with no rule still matters if `Display` needs an arm for it, or an `unfinished`
        // names it.
        let (shows_all, text) = (
            is_helper("display", &input),
            input.to_token_stream().to_string().replace(' ', ""),
        );
        match &mut input.data {
            Data::Struct(data) => self.resolve_fields(&mut data.fields, &matters)?,
            Data::Enum(data) => retain(&mut data.variants, |variant| {
                let has_rule = |attribute: &Attribute| {
                    !attribute.path().is_ident("cfg") && matters(&Entry::of(attribute))
                };
                let is_named = shows_all || text.contains(&format!("unfinished={}", variant.ident));
                if !is_named && !variant.attrs.iter().any(has_rule) {
                    return Ok(true);
                }
                Ok(self.resolve(&mut variant.attrs, &matters)?
                    && self
                        .resolve_fields(&mut variant.fields, &matters)
                        .map(|()| true)?)
            })?,
            Data::Union(_) => {}
        }
        Ok(Some(input))
    }

    fn resolve_fields(
        &mut self,
        fields: &mut Fields,
        matters: &dyn Fn(&Entry) -> bool,
    ) -> syn::Result<()> {
        let fields = match fields {
            Fields::Named(fields) => &mut fields.named,
            Fields::Unnamed(fields) => &mut fields.unnamed,
            Fields::Unit => return Ok(()),
        };
        retain(fields, |field| self.resolve(&mut field.attrs, matters))
    }

    /// Replaces each `cfg_attr` that `matters` with the attributes that it gives, and returns
    /// whether every `cfg` among `attributes` holds.
    fn resolve(
        &mut self,
        attributes: &mut Vec<Attribute>,
        matters: &dyn Fn(&Entry) -> bool,
    ) -> syn::Result<bool> {
        let mut pending = std::mem::take(attributes);
        pending.reverse();
        while let Some(attribute) = pending.pop() {
            let entry = Entry::of(&attribute);
            match (entry.name().as_str(), &entry.list()[..]) {
                ("cfg", [predicate]) if !self.holds(predicate) => return Ok(false),
                ("cfg_attr", [predicate, entries @ ..]) if matters(&entry) => {
                    for entry in if self.holds(predicate) { entries } else { &[] }
                        .iter()
                        .rev()
                    {
                        let tokens = entry.stream();
                        let written = quote_spanned!(tokens.span()=> #[#tokens]);
                        pending.extend(Attribute::parse_outer.parse2(written)?);
                    }
                }
                _ => attributes.push(attribute),
            }
        }
        Ok(true)
    }

    fn holds(&mut self, predicate: &Entry) -> bool {
        match predicate.name().as_str() {
            "all" => predicate.list().iter().all(|part| self.holds(part)),
            "any" => predicate.list().iter().any(|part| self.holds(part)),
            "not" => !predicate.list().iter().any(|part| self.holds(part)),
            "true" => true,
            "false" => false,
            _ => self.is_set(predicate.stream()),
        }
    }

    fn is_set(&mut self, option: TokenStream) -> bool {
        let text = option.to_string();
        if let Some(&(_, is_set)) = self
            .options
            .iter()
            .find(|(known, _)| known.to_string() == text)
        {
            return is_set;
        }
        let is_set = (self.others.as_ref()).is_none_or(|set| set.contains(&bare(&text)));
        self.options.push((option, is_set));
        is_set
    }
}

/// An option without the blanks and quotes that a shell may take away.
fn bare(option: &str) -> String {
    option.replace([' ', '"'], "")
}

fn retain<T, P: Default>(
    list: &mut Punctuated<T, P>,
    mut keeps: impl FnMut(&mut T) -> syn::Result<bool>,
) -> syn::Result<()> {
    for mut item in std::mem::take(list) {
        if keeps(&mut item)? {
            list.push(item);
        }
    }
    Ok(())
}

impl fmt::Display for Configuration {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let terms = self.options.iter().map(|(option, is_set)| match is_set {
            true => option.to_string(),
            false => format!("not({option})"),
        });
        f.write_str(&Vec::from_iter(terms).join(", "))
    }
}
