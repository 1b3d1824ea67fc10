//! A tokenizer's rules, in no engine's syntax.

/// A list of rules. A token's kind is the index of its rule.
pub struct Grammar {
    pub name: &'static str,
    /// The regex of what lies between tokens.
    pub skip: &'static str,
    /// Literals come first, because re2c and lexgen settle ties by order.
    pub rules: Vec<Rule>,
}

pub struct Rule {
    pub text: Text,
    pub role: Role,
}

pub enum Text {
    Literal(String),
    /// A literal that ignores case.
    Caseless(String),
    Regex(&'static str),
}

/// What the parsing caller makes of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Open,
    Close,
    Separator,
    Operator,
    Keyword,
    Name,
    Value,
    /// A comment or an error.
    Other,
    End,
}

impl Role {
    pub const ALL: [Self; 9] = [
        Self::Open,
        Self::Close,
        Self::Separator,
        Self::Operator,
        Self::Keyword,
        Self::Name,
        Self::Value,
        Self::Other,
        Self::End,
    ];
}

impl Grammar {
    pub(crate) fn new(name: &'static str) -> Self {
        Self {
            name,
            skip: r"[ \t\r\n]+",
            rules: Vec::new(),
        }
    }

    /// The kind of an error token.
    pub fn error_kind(&self) -> usize {
        self.rules.len()
    }

    /// The kind that stands for the end of the input.
    pub fn end_kind(&self) -> usize {
        self.rules.len() + 1
    }

    /// The role of each kind in turn, those of errors and of the end included.
    pub fn roles(&self) -> impl Iterator<Item = Role> {
        let of_rules = self.rules.iter().map(|rule| rule.role);
        of_rules.chain([Role::Other, Role::End])
    }

    fn add(mut self, role: Role, texts: impl IntoIterator<Item = Text>) -> Self {
        let rules = texts.into_iter().map(|text| Rule { text, role });
        self.rules.extend(rules);
        self
    }

    /// Adds a literal for each blank-separated word.
    pub(crate) fn literals(self, role: Role, words: &str) -> Self {
        let words = words.split_whitespace();
        self.add(role, words.map(|word| Text::Literal(word.into())))
    }

    pub(crate) fn caseless_keywords(self, words: &str) -> Self {
        let words = words.split_whitespace();
        self.add(Role::Keyword, words.map(|word| Text::Caseless(word.into())))
    }

    /// Adds blank-separated punctuation. Brackets and separators mean the same in every language here.
    pub(crate) fn punctuation(self, marks: &str) -> Self {
        marks.split_whitespace().fold(self, |grammar, mark| {
            let role = match mark {
                "(" | "[" | "{" => Role::Open,
                ")" | "]" | "}" => Role::Close,
                "," | ";" => Role::Separator,
                _ => Role::Operator,
            };
            grammar.literals(role, mark)
        })
    }

    pub(crate) fn regex(self, role: Role, regex: &'static str) -> Self {
        self.add(role, [Text::Regex(regex)])
    }
}
