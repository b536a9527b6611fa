//! How a rule that inlining made relates to the rules that the user wrote.

use super::RuleId;

/// A rule as it was written, with the alternatives that inlining put in the place of its symbols.
#[derive(Clone)]
pub struct Composition {
    pub rule: RuleId,
    /// For each symbol of that rule's right side. `None` is a symbol that stayed.
    pub parts: Vec<Option<Composition>>,
}

impl Composition {
    /// The number of symbols after inlining.
    pub fn length(&self) -> usize {
        self.parts.iter().map(|part| part.as_ref().map_or(1, Composition::length)).sum()
    }

    /// The written rules that it is made of, in the order in which their actions run.
    pub fn rules(&self) -> Vec<RuleId> {
        self.parts.iter().flatten().flat_map(Composition::rules).chain([self.rule]).collect()
    }
}
