//! Automata as pictures, in DOT and Mermaid.

use std::collections::HashMap;

use crate::class_text::ClassText;
use crate::{Alphabet, ClassId, Dfa, StateId};

/// A picture of an automaton. An edge's label lists its symbols, as in `0, 3-9, '.'` or
/// `not a, b`, and is cut short if it is long.
///
/// ```
/// # #[cfg(feature = "toolkit")] {
/// let diagram = automata_core::Dfa::parse("[a-z]")?.diagram();
/// assert!(diagram.dot().contains(r#"s0 -> s1 [label="a-z"]"#));
/// assert!(diagram.mermaid().contains(r#"s0 -->|"a-z"| s1"#));
/// # }
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Diagram {
    pub(crate) nodes: Vec<Node>,
    /// Each start, with a name that may be empty.
    pub(crate) starts: Vec<(StateId, String)>,
    pub(crate) edges: Vec<(StateId, StateId, String)>,
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub name: String,
    /// The caption of an accepting state, which may be empty. `None` if the state does not accept.
    pub accepts: Option<String>,
}

impl Diagram {
    /// Draws `dfa`, with a name (or an empty one) for each start and for each accepting label.
    /// A lexer has many edges on punctuation, so each label is the inside of a regex class.
    #[doc(hidden)]
    pub fn of_dfa<L>(
        dfa: &Dfa<L>,
        start_names: &[String],
        accept_name: impl Fn(&L) -> Option<String>,
    ) -> Self {
        Self::labelled(dfa, start_names, accept_name, ClassText::label)
    }

    pub(crate) fn labelled<L>(
        dfa: &Dfa<L>,
        start_names: &[String],
        accept_name: impl Fn(&L) -> Option<String>,
        label: fn(&ClassText) -> String,
    ) -> Self {
        let mut starts = Vec::new();
        for (index, &state) in dfa.starts().iter().enumerate() {
            let start = (state, start_names.get(index).cloned().unwrap_or_default());
            if !starts.contains(&start) {
                starts.push(start);
            }
        }
        let mut labels = Labels::new(dfa.alphabet(), label);
        let (mut nodes, mut edges) = (Vec::new(), Vec::new());
        for state in dfa.states() {
            nodes.push(Node {
                name: state.index().to_string(),
                accepts: accept_name(dfa.label(state)),
            });
            edges.extend(labels.edges(state, dfa.transitions(state)));
        }
        Self {
            nodes,
            starts,
            edges,
        }
    }

    /// The picture in Graphviz's DOT language.
    pub fn dot(&self) -> String {
        let mut text = String::from("digraph {\n  rankdir=LR\n");
        text += "  node [shape=circle, fontname=\"Helvetica\"]\n  edge [fontname=\"Helvetica\"]\n";
        for (index, (state, name)) in self.starts.iter().enumerate() {
            let (state, name) = (state.index(), dot_text(name));
            text += &format!("  start{index} [shape=none, width=0, height=0, label=\"{name}\"]\n");
            text += &format!("  start{index} -> s{state}\n");
        }
        for (index, node) in self.nodes.iter().enumerate() {
            let lines = node.lines(dot_text);
            let label = lines.join("\\n");
            let is_wide = lines.len() > 1 || node.name.chars().count() > 3;
            let shape = if is_wide { ", shape=ellipse" } else { "" };
            let rings = node.accepts.as_ref().map_or("", |_| ", peripheries=2");
            text += &format!("  s{index} [label=\"{label}\"{shape}{rings}]\n");
        }
        for (from, to, label) in &self.edges {
            let (from, to, label) = (from.index(), to.index(), dot_text(label));
            text += &format!("  s{from} -> s{to} [label=\"{label}\"]\n");
        }
        text + "}\n"
    }

    /// The picture as a Mermaid flowchart.
    pub fn mermaid(&self) -> String {
        let mut text = String::from("flowchart LR\n");
        for (index, node) in self.nodes.iter().enumerate() {
            let label = node.lines(mermaid_text).join("<br>");
            text += &match node.accepts {
                Some(_) => format!("  s{index}(((\"{label}\")))\n"),
                None => format!("  s{index}((\"{label}\"))\n"),
            };
        }
        for (index, (state, name)) in self.starts.iter().enumerate() {
            let (state, name) = (state.index(), mermaid_text(name));
            text += &format!("  start{index}[\"{name}\"] --> s{state}\n");
            text += &format!("  style start{index} fill:none,stroke:none\n");
        }
        for (from, to, label) in &self.edges {
            let (from, to, label) = (from.index(), to.index(), mermaid_text(label));
            text += &format!("  s{from} -->|\"{label}\"| s{to}\n");
        }
        text
    }
}

impl Node {
    fn lines(&self, escape: fn(&str) -> String) -> Vec<String> {
        let caption = self.accepts.iter().filter(|caption| !caption.is_empty());
        let lines = [&self.name].into_iter().chain(caption);
        lines.map(|line| escape(line)).collect()
    }
}

/// Writes the labels of edges. It remembers each label, because naming a Unicode class is slow.
pub(crate) struct Labels<'a> {
    alphabet: &'a Alphabet,
    label: fn(&ClassText) -> String,
    known: HashMap<Vec<ClassId>, String>,
}

impl<'a> Labels<'a> {
    pub fn new(alphabet: &'a Alphabet, label: fn(&ClassText) -> String) -> Self {
        let known = HashMap::new();
        Self {
            alphabet,
            label,
            known,
        }
    }

    /// One edge for each target of `transitions`.
    pub fn edges(
        &mut self,
        from: StateId,
        transitions: impl Iterator<Item = (ClassId, StateId)>,
    ) -> impl Iterator<Item = (StateId, StateId, String)> {
        let mut transitions: Vec<_> = transitions.collect();
        transitions.sort_by_key(|&(_, target)| target);
        let mut classes_to: Vec<(StateId, Vec<ClassId>)> = Vec::new();
        for (class, target) in transitions {
            match classes_to.last_mut() {
                Some((last, classes)) if *last == target => classes.push(class),
                _ => classes_to.push((target, vec![class])),
            }
        }
        classes_to.into_iter().map(move |(target, classes)| {
            let label = self.known.entry(classes).or_insert_with_key(|classes| {
                let symbols = self.alphabet.union_of(classes);
                (self.label)(&ClassText::new(self.alphabet.unit(), &symbols))
            });
            (from, target, label.clone())
        })
    }
}

/// The characters of `text`, with those that would not show written as Rust escapes.
fn visible(text: &str) -> impl Iterator<Item = char> {
    text.chars().flat_map(|character| {
        let is_plain = matches!(character, '"' | '\'' | '\\');
        character.escape_debug().skip(usize::from(is_plain))
    })
}

fn dot_text(text: &str) -> String {
    let mut escaped = String::new();
    for character in visible(text) {
        match character {
            '"' | '\\' => escaped.extend(['\\', character]),
            // Graphviz reads entities in plain strings too.
            '&' => escaped.push_str("&amp;"),
            _ => escaped.push(character),
        }
    }
    escaped
}

/// Mermaid reads Markdown, HTML and its own directives in labels, so punctuation becomes entities.
fn mermaid_text(text: &str) -> String {
    let mut escaped = String::new();
    for character in visible(text) {
        let is_safe = match character {
            '-' => escaped.ends_with(char::is_alphanumeric),
            // `direction LR` is a statement wherever it stands.
            ' ' => !escaped.ends_with("direction"),
            // Mermaid marks its entities with these two while it parses.
            'ﬂ' | '¶' => false,
            '^' | ',' => true,
            _ => !character.is_ascii_punctuation(),
        };
        if is_safe {
            escaped.push(character);
        } else {
            escaped += &format!("#{};", u32::from(character));
        }
    }
    // An empty label is a syntax error.
    if escaped.is_empty() {
        escaped.push(' ');
    }
    escaped
}
