//! Parses `#[recognizer(..)]`, the settings of a whole grammar.

use automata_core::{Limit, Limits, Unit};
use quote::{ToTokens, quote};
use syn::{Attribute, Error, LitBool, Path, Result, Type};

use super::items::{Item, arguments};
use super::options::{Known, OptionNames, option, unique};
use super::signature::{GenericOptions, SourceLifetime};
use super::subpatterns::Definitions;
use crate::diagnostics::Diagnostics;
use crate::grammar::{Kind, Pass, Passes, Settings};

const OPTIONS: &[Known] = &[
    option("skip").only_on(Kind::Enum).repeatable(),
    option("extras").only_on(Kind::Enum),
    option("error").only_on(Kind::Enum),
    option("crate"),
    option("utf8"),
    option("subpattern").repeatable(),
    option("subpatterns").repeatable(),
    option("type").repeatable(),
    option("lifetime"),
    option("modes").only_on(Kind::Enum),
    option("display").only_on(Kind::Enum),
    option("literals").only_on(Kind::Enum),
    option("find").only_on(Kind::Struct),
    option("from_str").only_on(Kind::Struct),
    option("diagram"),
    option("limits"),
];
const LIMITS: &[Known] = &[
    option("nesting"),
    option("nfa_states"),
    option("dfa_states"),
    option("dfa_steps"),
    option("analysis_steps"),
    option("pattern_bytes"),
    option("mode_depth"),
    option("capture_marks"),
    option("capture_steps"),
];
const CORE_LIMITS: [Limit; 5] = [
    Limit::Nesting,
    Limit::NfaStates,
    Limit::DfaStates,
    Limit::DfaSteps,
    Limit::AnalysisSteps,
];

const DEFAULT_MODE_DEPTH: usize = 256;
const DEFAULT_PATTERN_BYTES: usize = 250_000;
/// This many offsets take 32 KiB of stack.
const DEFAULT_CAPTURE_MARKS: usize = 4096;
/// This many steps take about a second, as macros run unoptimised.
const DEFAULT_CAPTURE_STEPS: usize = 1_000_000;
/// The highest `mode_depth` allowed, since the stack of modes is stored inside the lexer.
const MOST_MODE_DEPTH: usize = 1 << 16;

/// All that the `#[recognizer(..)]` attributes of a type say.
pub struct Options<'r> {
    pub settings: Settings,
    pub generics: GenericOptions,
    /// The `skip` options, unparsed. They may name modes that are declared after them.
    pub skips: Vec<Item>,
    definitions: Definitions<'r>,
    kind: Kind,
}

pub fn parse<'a, 'r>(
    attributes: impl Iterator<Item = &'a Attribute>,
    kind: Kind,
    root: &'r std::path::Path,
    diagnostics: &mut Diagnostics,
) -> Options<'r> {
    let settings = Settings {
        runtime: quote!(::recognizer),
        unit: Unit::Char,
        extras: None,
        error: None,
        error_callback: None,
        subpatterns: Vec::new(),
        lacks_subpatterns: false,
        files: Vec::new(),
        modes: Vec::new(),
        parents: Vec::new(),
        diagram: false,
        display: false,
        literals: false,
        find: false,
        find_fields: None,
        from_str: false,
        passes: Passes::default(),
        limits: Limits::default(),
        mode_depth: DEFAULT_MODE_DEPTH,
        pattern_bytes: DEFAULT_PATTERN_BYTES,
        capture_marks: DEFAULT_CAPTURE_MARKS,
        capture_steps: DEFAULT_CAPTURE_STEPS,
    };
    let mut options = Options {
        settings,
        generics: GenericOptions::default(),
        skips: Vec::new(),
        definitions: Definitions::new(root),
        kind,
    };
    let mut names = OptionNames::new(OPTIONS, kind);
    for attribute in attributes {
        let items = diagnostics.accept(arguments(attribute, r#"#[recognizer(skip " +")]"#));
        for item in items.unwrap_or_default() {
            if item.is_named("export_dir") {
                let message = "`export_dir` does nothing, as the macro writes no file; \
                               `diagram` adds the constants `DOT` and `MERMAID`";
                diagnostics.warning(&item, "IGNORED_OPTION", message);
                continue;
            }
            if item.is_named("source") {
                let help = "the input is a `str`, or `[u8]` with `utf8 = false`";
                diagnostics.error(&item, format!("unknown option `source`\nhelp: {help}"));
                continue;
            }
            let result = match item.is_named("__without") {
                true => options.leave_out_passes(&item),
                false => {
                    (names.check(&item)).and_then(|name| options.set(name, &item, diagnostics))
                }
            };
            diagnostics.accept(result);
        }
    }
    options
}

impl Options<'_> {
    fn set(&mut self, name: &str, item: &Item, diagnostics: &mut Diagnostics) -> Result<()> {
        let settings = &mut self.settings;
        match name {
            "skip" => self.skips.push(item.clone()),
            "extras" => settings.extras = Some(a_type(&item.required_value("extras = Type")?)?),
            "error" => self.error(item)?,
            "crate" => {
                let path = item.required_value("crate = path::to::recognizer")?;
                settings.runtime = path.parse::<Path>("a path")?.into_token_stream();
            }
            "utf8" => {
                let utf8: LitBool = item
                    .required_value("utf8 = false")?
                    .parse("`true` or `false`")?;
                settings.unit = if utf8.value { Unit::Char } else { Unit::Byte };
            }
            "subpattern" => self.definitions.inline(item, settings)?,
            "subpatterns" => self.definitions.file(item, settings, diagnostics),
            "type" => {
                let (name, value) = item.definition("type T = Type")?;
                unique(&name, self.generics.types.iter().map(|(name, _)| name))?;
                self.generics.types.push((name, a_type(&value)?));
            }
            "lifetime" => {
                let value = item.required_value("lifetime = 'a")?;
                self.generics.lifetime =
                    match value.is_flag() && value.to_token_stream().to_string() == "none" {
                        true => SourceLifetime::Fresh,
                        false => SourceLifetime::Named(value.parse("a lifetime or `none`")?),
                    };
            }
            "modes" => super::modes::declare(item, settings)?,
            "display" => settings.display = item.required_flag().map(|()| true)?,
            "literals" => settings.literals = item.required_flag().map(|()| true)?,
            "find" => {
                settings.find = true;
                settings.find_fields = match item.list().as_deref() {
                    None if item.is_flag() => None,
                    Some([only]) if only.is_flag() && only.is_named("fields") => {
                        Some(item.to_token_stream())
                    }
                    _ => return Err(item.expected("find` or `find(fields)")),
                };
            }
            "from_str" => settings.from_str = item.required_flag().map(|()| true)?,
            "diagram" => settings.diagram = item.required_flag().map(|()| true)?,
            _ => {
                let mut names = OptionNames::new(LIMITS, self.kind);
                for limit in item.required_list("limits(dfa_states = 200_000)")? {
                    let result = names
                        .check(&limit)
                        .and_then(|name| self.limit(name, &limit));
                    diagnostics.accept(result);
                }
            }
        }
        Ok(())
    }

    fn leave_out_passes(&mut self, item: &Item) -> Result<()> {
        for name in item.required_list("__without(keywords, runs)")? {
            let pass = Pass::named(&name.to_token_stream().to_string());
            let pass = pass.ok_or_else(|| name.expected("keywords"))?;
            self.settings.passes.leave_out(pass);
        }
        Ok(())
    }

    fn error(&mut self, item: &Item) -> Result<()> {
        let example = "error = Type` or `error(Type, callback)";
        let list = item
            .value()
            .map_or_else(|| item.required_list(example), |ty| Ok(vec![ty]))?;
        self.settings.error = Some(a_type(&list[0])?);
        self.settings.error_callback = match &list[1..] {
            [] => None,
            [callback] if !callback.is_option() => Some(callback.callback()?),
            [option] if option.is_named("callback") => {
                Some(option.required_value("callback = function")?.callback()?)
            }
            _ => return Err(item.expected(example)),
        };
        Ok(())
    }

    fn limit(&mut self, name: &str, item: &Item) -> Result<()> {
        let written = item.required_value(&format!("{name} = 1000"))?;
        // A limit is capped, since the ids of states are 32 bits wide.
        let value = written.number()?.min(u64::from(u32::MAX - 8)) as usize;
        let settings = &mut self.settings;
        match CORE_LIMITS.into_iter().find(|limit| limit.name() == name) {
            Some(limit) => settings.limits = settings.limits.clone().with(limit, value),
            None if name == "pattern_bytes" => settings.pattern_bytes = value,
            None if name == "capture_marks" => settings.capture_marks = value,
            None if name == "capture_steps" => settings.capture_steps = value,
            None if (1..=MOST_MODE_DEPTH).contains(&value) => settings.mode_depth = value,
            None => {
                let message = format!("expected a depth from 1 to {MOST_MODE_DEPTH}");
                return Err(Error::new_spanned(written, message));
            }
        }
        Ok(())
    }
}

fn a_type(item: &Item) -> Result<proc_macro2::TokenStream> {
    item.parse::<Type>("a type").map(|_| item.to_token_stream())
}
