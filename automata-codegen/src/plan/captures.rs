//! Plans how each rule with named fields fills them from its groups.

use super::{FillMethod, Tables, Whole};
use crate::grammar::Passes;
use crate::machine::{CloserId, GroupFinder, Machine};
use crate::patterns::ParsedRule;

/// How one rule fills its fields.
pub struct FieldPlan {
    /// The rule's index in the grammar.
    pub rule: usize,
    /// For each field, whether this rule's pattern has a group for it. Each such group gets two
    /// marks, for its start and its end, in the order of the fields.
    pub fills: Vec<bool>,
    pub method: FillMethod,
    /// The method for `find_fields`, where a match has text around it. `None` if `method` works
    /// there too, or if the struct has no `find_fields`.
    pub method_amid_text: Option<FillMethod>,
    pub mark_count: usize,
    /// The rule's closer, if it has `until`. The groups are then in the opener alone.
    pub closer: Option<CloserId>,
    /// For a struct with several rules, the test for the texts whose fields this rule fills, and
    /// the tables of those texts.
    pub own_texts: Option<(Whole, Tables)>,
}

impl FieldPlan {
    pub fn all(rules: &[ParsedRule], machine: &Machine, passes: Passes) -> Vec<Self> {
        let field_plan = |(place, rule): (usize, &ParsedRule)| {
            let captures = rule.captures.as_ref().filter(|it| !it.fills.is_empty())?;
            let finder = machine.group_finders[place].as_ref()?;
            let amid_text = match finder {
                GroupFinder::Tagged { amid_text, .. } => amid_text.as_deref(),
                GroupFinder::Forced(_) => None,
            };
            Some(Self {
                rule: rule.index,
                fills: captures.fills.clone(),
                method: FillMethod::new(finder),
                method_amid_text: amid_text.map(FillMethod::tagged),
                mark_count: rule.mark_count(),
                closer: (machine.closers.iter().position(|it| it.rule == place)).map(CloserId),
                own_texts: (machine
                    .whole
                    .as_ref()
                    .and_then(|it| it.own_texts.get(place)))
                .map(|dfa| (Whole::new(dfa, passes), Tables::of_language(dfa))),
            })
        };
        rules.iter().enumerate().filter_map(field_plan).collect()
    }
}
