//! The tests of `automata-core`, as one program so that they link once.

mod diagrams;
