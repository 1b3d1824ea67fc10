//! A lexer's source, in parts that an idiom can edit.

use bench_grammars::derive::Derive;
use bench_grammars::{Role, Text, languages};

pub struct Lexer {
    /// The arguments of the attribute on the enum.
    pub settings: Vec<String>,
    pub variants: Vec<Variant>,
    /// Whether there is a second enum, `Twin`, with the same rules.
    pub has_twin: bool,
    /// Constants for a caller, each with the text of the token whose kind it is.
    pub names: Vec<(&'static str, &'static str)>,
}

pub struct Variant {
    pub role: Role,
    /// `token`, `regex` and so on.
    pub form: &'static str,
    pub text: String,
    pub options: Vec<String>,
    /// The field's type, and a number made of `value`, a reference to it.
    pub field: Option<(&'static str, &'static str)>,
}

impl Lexer {
    pub fn c() -> Self {
        let grammar = languages::c();
        let mut lexer = Self {
            settings: vec![format!("skip {:?}", grammar.skip)],
            variants: Vec::new(),
            has_twin: false,
            names: Vec::new(),
        };
        for rule in &grammar.rules {
            match &rule.text {
                Text::Literal(text) | Text::Caseless(text) => lexer.add("token", text),
                Text::Regex(text) => lexer.add("regex", text),
            }
            .role = rule.role;
        }
        lexer
    }

    pub fn add(&mut self, form: &'static str, text: &str) -> &mut Variant {
        self.variants.push(Variant {
            role: Role::Other,
            form,
            text: text.into(),
            options: Vec::new(),
            field: None,
        });
        self.variants.last_mut().expect("one was just added")
    }

    pub fn with_role(&mut self, role: Role) -> impl Iterator<Item = &mut Variant> {
        (self.variants.iter_mut()).filter(move |variant| variant.role == role)
    }

    /// The last variant whose text starts so.
    pub fn find(&mut self, start: &str) -> &mut Variant {
        (self.variants.iter_mut().rev())
            .find(|variant| variant.text.starts_with(start))
            .expect("the C grammar has such a rule")
    }

    /// Defines `Token`, and `digest` of an item and its span.
    pub fn source(&self, derive: Derive) -> String {
        let (package, name) = (derive.package(), derive.name());
        let borrows = |variant: &Variant| variant.field.is_some_and(|(ty, _)| ty.contains("'s"));
        let lifetime = if self.variants.iter().any(borrows) {
            "<'s>"
        } else {
            ""
        };
        let (mut variants, mut arms) = (String::new(), String::new());
        for (kind, variant) in self.variants.iter().enumerate() {
            let text = (variant.form != "fallback").then(|| format!("{:?}", variant.text));
            let mut arguments = Vec::from_iter(text);
            arguments.extend(variant.options.iter().cloned());
            if derive == Derive::Logos && variant.form == "regex" {
                arguments.push("allow_greedy = true".into());
            }
            let (field, arm) = match variant.field {
                Some((ty, number)) => (format!("({ty})"), format!("(value) => {kind} + {number}")),
                None => (String::new(), format!(" => {kind}")),
            };
            variants += &format!(
                "    #[{}({})] Kind{kind}{field},\n",
                variant.form,
                arguments.join(", ")
            );
            arms += &format!("Self::Kind{kind}{arm}, ");
        }
        let settings: String = (self.settings.iter())
            .map(|setting| format!("#[{package}({setting})]\n"))
            .chain([derive.without_passes()])
            .collect();
        let mut source = format!(
            "use {package}::{name};
#[inline(always)]
fn digest<E>(item: &Result<impl Kind, E>, span: std::ops::Range<usize>) -> u64 {{
    (item.as_ref().map_or({}, Kind::kind) + span.start + span.end) as u64
}}
trait Kind {{ fn kind(&self) -> usize; }}\n",
            self.variants.len()
        );
        for (name, text) in &self.names {
            let kind = self.variants.iter().position(|it| it.text == *text);
            source += &format!(
                "const {name}: usize = {};\n",
                kind.expect("C has that token")
            );
        }
        for ty in &["Token", "Twin"][..1 + usize::from(self.has_twin)] {
            source += &format!(
                "#[derive({name}, Clone)]\n{settings}pub enum {ty}{lifetime} {{\n{variants}}}
impl{lifetime} Kind for {ty}{lifetime} {{
    #[inline(always)] fn kind(&self) -> usize {{ match self {{ {arms}}} }}
}}\n"
            );
        }
        source
    }
}

impl Variant {
    pub fn with(&mut self, option: &str) -> &mut Self {
        self.options.push(option.into());
        self
    }
}
