//! Minimises a DFA and its alphabet.

use automata_core::Dfa;

/// Returns `dfa` with the fewest states, and the fewest classes that keep ASCII apart from other
/// symbols.
pub fn smallest<L: automata_core::Label>(dfa: &Dfa<L>) -> Dfa<L> {
    let mut dfa = dfa.minimize();
    let alphabet = dfa.alphabet().clone();
    dfa.merge_classes(|class| u32::from(alphabet.first_symbol(class) < 0x80));
    dfa
}
