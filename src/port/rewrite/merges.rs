//! Each `%merge` names the function of the frames that takes values as the parser keeps them.

use super::Rewriter;
use crate::port::c::FunctionId;
use crate::port::read::MergeWrappers;

impl Rewriter<'_, '_> {
    /// Gives the functions that are not needed.
    pub(super) fn merges(&mut self) -> Vec<FunctionId> {
        let Some((_, grammar)) = self.setup.parser else { return Vec::new() };
        let (reading, mut spare) = (self.reading, Vec::new());
        for wrappers in MergeWrappers::all(self.setup, grammar) {
            let of_member = reading.hook(&wrappers.of_member());
            let (used, unused) = match (self.writer.plan.values.union, of_member) {
                (Some(_), Some(_)) => (of_member, reading.hook(&wrappers.of_whole())),
                _ => (reading.hook(&wrappers.of_whole()), of_member),
            };
            spare.extend(unused);
            let Some(used) = used else { continue };
            for span in wrappers.mentions {
                self.put(span, format!("<{}>", self.writer.names.functions[used]));
            }
        }
        spare
    }
}
