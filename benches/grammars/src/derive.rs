//! A grammar as the input of our derive or of logos's, which differ only in their names.

use crate::{Grammar, Text};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Derive {
    Recognizer,
    Logos,
}

impl Derive {
    /// The name of the crate, and of the attribute on the enum.
    pub fn package(self) -> &'static str {
        match self {
            Self::Recognizer => "recognizer",
            Self::Logos => "logos",
        }
    }

    /// The name of the derive and of its trait.
    pub fn name(self) -> &'static str {
        match self {
            Self::Recognizer => "Recognizer",
            Self::Logos => "Logos",
        }
    }

    /// The attribute that leaves out the passes named in `BENCH_WITHOUT`, to see what they are worth.
    /// For a build script.
    pub fn without_passes(self) -> String {
        const VARIABLE: &str = "BENCH_WITHOUT";
        if self == Self::Logos {
            return String::new();
        }
        println!("cargo::rerun-if-env-changed={VARIABLE}");
        let setting = |passes| format!("#[recognizer(__without({passes}))]\n");
        std::env::var(VARIABLE).map(setting).unwrap_or_default()
    }

    /// `enum Token`, with a unit variant for each rule. The derive must be in scope.
    pub fn token_enum(self, grammar: &Grammar) -> String {
        let mut source = format!(
            "#[derive({})]\n#[{}(skip {:?})]\npub enum Token {{\n",
            self.name(),
            self.package(),
            grammar.skip
        );
        for (kind, rule) in grammar.rules.iter().enumerate() {
            let attribute = match &rule.text {
                Text::Literal(text) => format!("token({text:?})"),
                Text::Caseless(text) => format!("token({text:?}, ignore(case))"),
                // logos refuses a line comment without this.
                Text::Regex(regex) if self == Self::Logos => {
                    format!("regex({regex:?}, allow_greedy = true)")
                }
                Text::Regex(regex) => format!("regex({regex:?})"),
            };
            source += &format!("    #[{attribute}] Kind{kind},\n");
        }
        source + "}\n"
    }

    /// What [`crate::modules::write_tokenizers`] wants, around the source that defines `Token`.
    pub fn lexer_module(self, token_enum: &str) -> String {
        let (package, name) = (self.package(), self.name());
        format!(
            "use {package}::{name};
{token_enum}
pub type Lexer<'s> = {package}::Lexer<'s, Token>;
#[inline]
pub fn lexer(document: &bench_contract::Document) -> Lexer<'_> {{
    Token::lexer(document.text())
}}
"
        )
    }
}
