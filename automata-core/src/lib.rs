//! Regular languages over Unicode or bytes.
//!
//! A [`Pattern`] becomes an [`Nfa`], the subset construction turns that into a [`Dfa`], and
//! [`Dfa::minimize`] gives the smallest one. Automata read classes of symbols (an [`Alphabet`]),
//! so `\p{XID_Start}\p{XID_Continue}*` has two states.
//!
//! ```
//! use automata_core::{Dfa, Limits, Nfa, Pattern};
//!
//! let limits = Limits::default();
//! let nfa = Nfa::from_pattern(&Pattern::new("(a|b)*abb")?, &limits)?;
//! let dfa = Dfa::from_nfa(&nfa, &limits)?.minimize();
//! assert_eq!(dfa.state_count(), 4);
//! assert!(dfa.accepts("babb"));
//! # Ok::<(), automata_core::Error>(())
//! ```
//!
//! The default feature `toolkit` adds automata with named states, the algebra of languages,
//! decisions with witnesses, minimisers that show their work, patterns from automata, and diagrams.

mod alphabet;
mod captures;
mod class_text;
mod determinize;
mod dfa;
mod diagram;
mod error;
mod ids;
mod interner;
mod limits;
mod look;
mod lookaround;
mod minimize;
mod nfa;
mod paths;
mod pattern;
mod preference;
mod symbols;
mod thompson;
#[cfg(feature = "toolkit")]
mod toolkit;
mod trim;
mod word;

pub use alphabet::Alphabet;
pub use dfa::{Dfa, Label};
pub use error::{Error, SyntaxError, SyntaxErrorKind};
pub use ids::{ClassId, StateId};
pub use limits::{Limit, Limits};
pub use nfa::Nfa;
pub use pattern::{Caution, CautionKind, Pattern, Syntax};
pub use symbols::{Symbol, SymbolSet, Unit};
pub use word::Word;
#[cfg(feature = "toolkit")]
pub use {
    diagram::Diagram,
    toolkit::{Builder, Monoid, PairTable, Partition, Pumping, Verdict},
};

/// What `automata-codegen` needs to run many patterns in one automaton. Not a stable API.
#[doc(hidden)]
pub mod lexing {
    pub use crate::captures::{
        Forced, Group, Operation, Step, Surroundings, TaggedAutomaton, Threading, Transition,
    };
    pub use crate::determinize::{Entry, Match, determinize};
    pub use crate::diagram::Diagram;
    pub use crate::ids::PatternId;
    pub use crate::look::{Neighbor, Neighbors};
    pub use crate::lookaround::{Before, Befores};
    pub use crate::paths::Paths;
    pub use crate::preference::Preempted;
    pub use crate::thompson::{Laziness, Role, Source, compile, compile_sources};
}

/// Runs the manual's examples. Cargo copies the page into the package, and says where it is.
#[cfg(all(doctest, feature = "toolkit"))]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
struct Manual;
