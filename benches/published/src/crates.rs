//! The crates that race, and the text that each reads.

/// One version of a package on the registry.
#[derive(Clone, Copy)]
pub struct Package {
    pub name: &'static str,
    pub version: &'static str,
}

pub struct Crate {
    pub package: Package,
    pub edition: &'static str,
    /// The files and folders of its `src/` that are compiled as they are.
    pub modules: &'static [&'static str],
    /// Its manifest's options for logos, other than the version.
    pub logos_options: &'static str,
    /// Those of its other dependencies that the lexer needs.
    pub dependencies: &'static str,
    pub text: Text,
    pub note: &'static str,
    /// A part of each rule on whose text the crate's own code takes too long to race.
    pub costly_rules: &'static [&'static str],
}

pub enum Text {
    /// The files of a package whose names end so.
    Files(Package, &'static str),
    GeneratedWave,
}

const fn package(name: &'static str, version: &'static str) -> Package {
    Package { name, version }
}

const LELWEL: Package = package("lelwel", "0.10.4");

pub const CRATES: &[Crate] = &[
    Crate {
        package: package("nickel-lang-parser", "0.4.0"),
        edition: "2024",
        modules: &["lexer.rs"],
        logos_options: "",
        dependencies: r#"
            malachite-base = "0.9"
            malachite-nz = "0.9"
            malachite-q = "0.9"
        "#,
        text: Text::Files(package("nickel-lang-core", "0.19.0"), ".ncl"),
        note: "nickel-lang-core's library, benchmarks and tests",
        // It works out a number in full, whatever its exponent.
        costly_rules: &["[eE]"],
    },
    Crate {
        package: package("bluejay-parser", "0.5.0"),
        edition: "2021",
        modules: &[
            "error",
            "error.rs",
            "lexer",
            "lexer.rs",
            "lexical_token",
            "lexical_token.rs",
            "span.rs",
        ],
        logos_options: "",
        dependencies: r#"
            ariadne = "0.5"
            bluejay-core = "=0.5.0"
            enum-as-inner = "0.7"
            itertools = "0.15"
            strum = { version = "0.28", features = ["derive"] }
        "#,
        text: Text::Files(package("apollo-compiler", "2.0.0-beta.2"), ".graphql"),
        note: "apollo-compiler's schemas and queries",
        costly_rules: &[],
    },
    Crate {
        package: package("wasm-wave", "0.264.0"),
        edition: "2024",
        modules: &["lex.rs"],
        logos_options: r#", default-features = false, features = ["export_derive", "forbid_unsafe"]"#,
        dependencies: "",
        text: Text::GeneratedWave,
        note: "generated values",
        costly_rules: &[],
    },
    Crate {
        package: package("wgsl-parse", "0.4.0"),
        edition: "2024",
        modules: &["lexer.rs"],
        logos_options: "",
        dependencies: r#"
            itertools = "0.14"
            lexical = { version = "7.0.4", features = ["format", "power-of-two"] }
            wgsl-types = "=0.4.0"
        "#,
        text: Text::Files(package("vello_shaders", "0.12.1"), ".wgsl"),
        note: "vello's shaders",
        // Each `<` starts a search for the end of a template.
        costly_rules: &["the signs"],
    },
    Crate {
        package: package("wdl-grammar", "0.27.1"),
        edition: "2024",
        modules: &[],
        logos_options: "",
        dependencies: "",
        text: Text::Files(package("wdl-format", "0.22.1"), "source.wdl"),
        note: "wdl-format's pipelines and tests",
        costly_rules: &[],
    },
    Crate {
        package: LELWEL,
        edition: "2024",
        modules: &["frontend/lexer.rs"],
        logos_options: "",
        dependencies: r#"codespan-reporting = "0.13""#,
        text: Text::Files(LELWEL, ".llw"),
        note: "its own grammar and tests, few enough to be learnt",
        costly_rules: &[],
    },
];
