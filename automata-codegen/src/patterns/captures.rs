//! The groups that a rule records when it matches.

/// The groups of one rule whose text is needed: to fill a named field, or to repeat in the closer
/// of an `until`.
#[derive(Clone, Default)]
pub struct Captures {
    /// For each named field of the variant, whether this rule has a group of that name.
    pub fills: Vec<bool>,
    /// The groups' indices in the pattern: first those that fill fields, in the fields' order, and
    /// then any others that the `until` names. The nth has its start and end in marks 2n and 2n +
    /// 1.
    pub groups: Vec<u32>,
}
