//! Draws DFAs and NFAs as diagrams, and writes a set of symbols as a pattern.

use regex_syntax::hir::Hir;

use crate::class_text::ClassText;
use crate::diagram::{Labels, Node};
use crate::look::Neighbor;
use crate::nfa::Guard;
use crate::{Dfa, Diagram, Nfa, SymbolSet, Unit};

impl Dfa {
    /// A picture of the DFA.
    pub fn diagram(&self) -> Diagram {
        Diagram::labelled(
            self,
            &[],
            |accepts| accepts.then(String::new),
            ClassText::list,
        )
    }
}

impl Nfa {
    /// A picture of the NFA. An edge that reads nothing shows `ε`, and its condition if it has one.
    pub fn diagram(&self) -> Diagram {
        let mut labels = Labels::new(&self.alphabet, ClassText::list);
        let (mut nodes, mut edges) = (Vec::new(), Vec::new());
        for (id, state) in self.states().zip(&self.states) {
            nodes.push(Node {
                name: id.index().to_string(),
                accepts: state.accepts.then(String::new),
            });
            edges.extend(labels.edges(id, self.transitions(id)));
            for edge in &state.edges {
                let label = match edge.guard {
                    Guard::Read(_) => continue,
                    Guard::Look(look) => format!("ε at {}", Hir::look(look)),
                    Guard::Enter(Neighbor::UnicodeWord) => r"ε before \w".into(),
                    Guard::Enter(_) => r"ε before \W".into(),
                    Guard::Ahead(start, true) => format!("ε if {} accepts ahead", start.index()),
                    Guard::Ahead(start, false) => {
                        format!("ε unless {} accepts ahead", start.index())
                    }
                    Guard::Behind(end, true) => format!("ε if behind leads to {}", end.index()),
                    Guard::Behind(end, false) => {
                        format!("ε unless behind leads to {}", end.index())
                    }
                    _ => "ε".into(),
                };
                edges.push((id, edge.target, label));
            }
        }
        Diagram {
            nodes,
            starts: self.starts().map(|start| (start, String::new())).collect(),
            edges,
        }
    }
}

impl Diagram {
    /// The picture with these names for its first states, in place of their numbers.
    ///
    /// ```
    /// let diagram = automata_core::Dfa::parse("a")?.diagram().with_names(["before", "after"]);
    /// assert!(diagram.mermaid().contains(r#"s1((("after")))"#));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    #[must_use]
    pub fn with_names(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        for (node, name) in self.nodes.iter_mut().zip(names) {
            node.name = name.into();
        }
        self
    }
}

impl SymbolSet {
    /// A pattern that matches any one symbol of the set. A pattern for bytes must be parsed with
    /// Unicode off.
    ///
    /// ```
    /// use automata_core::{SymbolSet, Unit};
    ///
    /// assert_eq!(SymbolSet::from("abc-").to_pattern(Unit::Char), r"[\-a-c]");
    /// ```
    pub fn to_pattern(&self, unit: Unit) -> String {
        ClassText::new(unit, &self.without(&self.without(&unit.all()))).atom()
    }
}
