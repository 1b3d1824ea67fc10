//! Numbers the things a lexer can do with a match. Rules that do the same share a number, so
//! minimisation can merge their states.

use std::collections::HashMap;

use crate::grammar::{Fields, Grammar, Kind, Rule, VariantId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ActionId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    /// Yields a variant without fields.
    Plain(VariantId),
    Skip,
    /// Yields a variant with its fields filled from the text.
    Fill(VariantId),
    /// Does what the rule at this index says: it has a callback, changes the mode or fills named
    /// fields, or a search must know that this rule matched.
    Rule(usize),
    /// Yields an `Unclosed` error.
    Unclosed,
}

pub struct Actions {
    /// The actions, indexed by [`ActionId`]. The plain ones come first, in the order of their
    /// variants.
    pub list: Vec<Action>,
    of_rule: Vec<ActionId>,
    /// For each rule, the action for text that only starts a match, if the rule has `unfinished`.
    of_unfinished: Vec<Option<ActionId>>,
    skip: ActionId,
}

impl Actions {
    pub fn new(grammar: &Grammar) -> Self {
        let wanted: Vec<_> = grammar
            .rules
            .iter()
            .enumerate()
            .map(|(index, rule)| action(grammar, index, rule))
            .collect();
        let unfinished = |rule: &Rule| {
            let variant = rule.options.unfinished.as_ref()?.variant;
            Some(variant.map_or(Action::Unclosed, |id| from_text(grammar, id)))
        };
        let mut ordered = wanted.clone();
        ordered.extend(grammar.rules.iter().filter_map(unfinished));
        ordered.sort_by_key(|action| match *action {
            Action::Plain(id) => grammar.variant(id).place,
            _ => usize::MAX,
        });
        ordered.push(Action::Skip);

        let (mut list, mut ids) = (Vec::new(), HashMap::new());
        for action in ordered {
            ids.entry(action).or_insert_with(|| {
                list.push(action);
                ActionId(list.len() as u32 - 1)
            });
        }
        // A rule whose callback only skips gets the shared `Skip`. Its own action stays in the list
        // and is emitted, so that the compiler does not call its variant unused.
        let id = |(rule, action)| {
            ids[if grammar.only_skips(rule) {
                &Action::Skip
            } else {
                action
            }]
        };
        Self {
            list,
            skip: ids[&Action::Skip],
            of_rule: grammar.rules.iter().zip(&wanted).map(id).collect(),
            of_unfinished: (grammar.rules.iter())
                .map(|rule| unfinished(rule).map(|action| ids[&action]))
                .collect(),
        }
    }

    /// Gives every rule an action of its own, so that a match tells which rule it came from.
    #[cfg(feature = "generate")]
    pub fn one_for_each_rule(grammar: &Grammar) -> Self {
        let mut actions = Self::new(grammar);
        for (index, id) in actions.of_rule.iter_mut().enumerate() {
            *id = ActionId(actions.list.len() as u32);
            actions.list.push(Action::Rule(index));
        }
        actions
    }

    pub fn of_rule(&self, index: usize) -> ActionId {
        self.of_rule[index]
    }

    /// The action for text that only starts a match of the rule at `index`, if it has `unfinished`.
    pub fn of_unfinished(&self, index: usize) -> Option<ActionId> {
        self.of_unfinished[index]
    }

    /// Returns the number of [`Action::Unclosed`], and adds that action if no rule has it.
    pub fn unclosed(&mut self) -> ActionId {
        let known = self.list.iter().position(|&it| it == Action::Unclosed);
        self.list
            .extend(known.is_none().then_some(Action::Unclosed));
        ActionId(known.unwrap_or(self.list.len() - 1) as u32)
    }

    pub fn skip(&self) -> ActionId {
        self.skip
    }

    /// Whether any rule's action is [`Self::skip`].
    pub fn skips(&self) -> bool {
        self.of_rule.contains(&self.skip)
    }

    pub fn get(&self, id: ActionId) -> Action {
        self.list[id.0 as usize]
    }
}

fn action(grammar: &Grammar, index: usize, rule: &Rule) -> Action {
    let options = &rule.options;
    if options.callback.is_some() || options.mode_change.is_some() || grammar.ranks_found_rules() {
        return Action::Rule(index);
    }
    match rule.variant {
        None => Action::Skip,
        Some(id) if grammar.kind == Kind::Struct => Action::Plain(id),
        Some(id) if matches!(grammar.variant(id).fields, Fields::Named(_)) => Action::Rule(index),
        Some(id) => from_text(grammar, id),
    }
}

/// The action that yields the variant `id`, which has no named fields.
fn from_text(grammar: &Grammar, id: VariantId) -> Action {
    match grammar.variant(id).fields {
        Fields::Unit => Action::Plain(id),
        _ => Action::Fill(id),
    }
}
