//! The manual. Start with the [guide]; the reference for the attributes is on
//! [the derive's page](derive@crate::Recognizer).
//!
//! These modules hold no code. Each shows one page of the package's `docs` folder.

/// Declares a module for each page, and says who runs the page's examples.
macro_rules! pages {
    (examples run here: $($(#[$summary:meta])* $name:ident,)*) => {
        // The doctests read the file itself, so that a failure names a line of the page.
        pages!(examples run elsewhere: $(
            $(#[$summary])*
            #[cfg_attr(doctest, doc = include_str!(concat!("../docs/", stringify!($name), ".md")))]
            $name,
        )*);
    };
    (examples run elsewhere: $($(#[$summary:meta])* $name:ident,)*) => {$(
        $(#[$summary])*
        #[cfg_attr(not(doctest), doc = automata_macros::__manual_page!($name))]
        pub mod $name {}
    )*};
}

pages! {
    examples run here:
    /// Named groups as fields.
    captures,
    /// A first lexer, errors, callbacks and steering.
    guide,
    /// How large a grammar may be, and how to raise the limits.
    limits,
    /// Which rule wins, lookaround, modes, positions and linear time.
    matching,
    /// Moving from logos.
    migration,
    /// Using a lexer by hand, or with LALRPOP, chumsky, winnow and ariadne.
    parsers,
    /// Speed, build times and sizes, and where we lose.
    performance,
    /// Strings, comments, indentation, interpolation, editors and real files.
    recipes,
    /// Lexing input that is not all in memory.
    streaming,
    /// Checking and searching text with a struct.
    validators,
}

// The tests of `automata-core` and `automata-cli` run the examples of these pages.
pages! {
    examples run elsewhere:
    /// The `automata` command: comparing, minimising and drawing regular languages.
    command,
    /// The library of regular languages that the derive is built on.
    core,
    /// A worked exercise with the command, from a regex to its minimal DFA.
    exercise,
    /// Writing a lexer out ahead of time, and finding its slow rules.
    generate,
    /// Trying a grammar on a text without compiling it.
    lex,
    /// Automata in files: tables, Markdown, LaTeX and JFLAP.
    tables,
}

#[cfg(doctest)]
#[doc = include_str!("../docs/architecture.md")]
struct Architecture;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
