//! A small grammar and the words of its text.

pub struct Case {
    pub name: &'static str,
    pub label: &'static str,
    pub peer: Peer,
    /// The text is these, picked at random.
    pub words: Vec<String>,
    /// Whether `automata explain` names a cause for which the tables read these words.
    pub reaches_tables: bool,
    /// The arguments of the attribute on the enum.
    pub(crate) settings: &'static str,
    /// Each variant's attribute, without its brackets.
    pub(crate) rules: Vec<String>,
    /// The function of `Lexer` that starts it, and that function's argument.
    pub(crate) constructor: &'static str,
    pub(crate) source: &'static str,
}

/// What a case is compared with.
#[derive(Clone, Copy)]
pub enum Peer {
    Logos,
    /// For a grammar that logos cannot run: our speed on the same text, with the grammar of this case.
    Without(&'static str),
}

impl Case {
    pub(crate) fn new(name: &'static str, label: &'static str) -> Self {
        Self {
            name,
            label,
            peer: Peer::Logos,
            words: Vec::new(),
            reaches_tables: false,
            settings: r#"skip r"[ \n]+""#,
            rules: Vec::new(),
            constructor: "new",
            source: "text",
        }
    }

    /// Adds a literal for each blank-separated word.
    pub(crate) fn tokens(self, words: &str) -> Self {
        self.each(words, |word| format!("token({word:?})"))
    }

    pub(crate) fn caseless(self, words: &str) -> Self {
        self.each(words, |word| format!("token({word:?}, ignore(case))"))
    }

    pub(crate) fn each(mut self, words: &str, rule: fn(&str) -> String) -> Self {
        self.rules.extend(words.split_whitespace().map(rule));
        self
    }

    pub(crate) fn regex(self, pattern: &str) -> Self {
        self.rule(&format!("regex({pattern:?})"))
    }

    pub(crate) fn rule(mut self, attribute: &str) -> Self {
        self.rules.push(attribute.into());
        self
    }

    /// Adds each blank-separated word to the text, with a blank after it.
    pub(crate) fn on(mut self, words: &str) -> Self {
        let spaced = words.split_whitespace().map(|word| format!("{word} "));
        self.words.extend(spaced);
        self
    }

    /// Adds these to the text as they are.
    pub(crate) fn on_exactly(mut self, words: &[&str]) -> Self {
        self.words.extend(words.iter().map(|&word| word.into()));
        self
    }

    pub(crate) fn settings(self, settings: &'static str) -> Self {
        Self { settings, ..self }
    }

    pub(crate) fn over_bytes(self) -> Self {
        Self {
            settings: r#"utf8 = false, skip r"[ \n]+""#,
            source: "text.as_bytes()",
            ..self
        }
    }

    pub(crate) fn partial(self) -> Self {
        Self {
            constructor: "new_partial",
            ..self
        }
    }

    pub(crate) fn against(self, other: &'static str) -> Self {
        Self {
            peer: Peer::Without(other),
            ..self
        }
    }

    pub(crate) fn in_tables(self) -> Self {
        Self {
            reaches_tables: true,
            ..self
        }
    }
}
