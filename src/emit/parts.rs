//! Decides which optional parts of the runtime a parser needs.
//!
//! The runtime marks the code of each part with `#[cfg(not(without = "name"))]`, and `embed` leaves
//! out the parts that are not needed. A generated file therefore has no code for features that its
//! grammar does not use.

use super::Context;
use crate::analysis::{Routine, Semantics};
use crate::grammar::SymbolId;
use crate::machine::Machine;
use crate::options::Runtime;

#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    /// `yysyntax_error`
    CaughtErrors,
    /// `yyconsumed`
    ConsumedHook,
    /// `%contextual`
    Contextual,
    /// `%nterm expr "an expression"`
    Descriptions,
    /// Reports of errors, and lexers' errors that the parser recovers from.
    ErrorDetails,
    ErrorRules,
    /// `?`, `YYABORT`, `YYACCEPT` and `YYERROR`
    Jumps,
    /// `yyclearin` and `YYRECOVERING()`
    LookaheadControl,
    /// The check that stops a grammar that can reduce forever.
    Loops,
    /// `%message`
    Messages,
    Repair,
    /// The methods of `Location` that only the spans of rules and repairs call.
    RuleSpans,
    /// Saving the slots that an empty rule overwrites, for exact expected tokens.
    SavedSlots,
    /// Shortcuts down a stack that stays deep from one error to the next.
    Shortcuts,
    Templates,
    TopDown,
    Tracing,
    /// Numbers in the tables that need more than 16 bits.
    WideTables,
    /// What a `%define` or a hook changes in Yacc's interface.
    YaccOptions,
}

const NAMES: [(Part, &str); 19] = [
    (Part::CaughtErrors, "caught_errors"),
    (Part::ConsumedHook, "consumed_hook"),
    (Part::Contextual, "contextual"),
    (Part::Descriptions, "descriptions"),
    (Part::ErrorDetails, "error_details"),
    (Part::ErrorRules, "error_rules"),
    (Part::Jumps, "jumps"),
    (Part::LookaheadControl, "lookahead_control"),
    (Part::Loops, "loops"),
    (Part::Messages, "messages"),
    (Part::Repair, "repair"),
    (Part::RuleSpans, "rule_spans"),
    (Part::SavedSlots, "saved_slots"),
    (Part::Shortcuts, "shortcuts"),
    (Part::Templates, "templates"),
    (Part::TopDown, "top_down"),
    (Part::Tracing, "tracing"),
    (Part::WideTables, "wide_tables"),
    (Part::YaccOptions, "yacc_options"),
];

/// If the grammar file contains none of these strings, its code neither uses the details of errors
/// nor includes a file that might.
const SIGNS_OF_DETAILS: [&str; 6] =
    ["report", "Report", "recoverable", "lexer_error", "include!", "mod "];

/// The names of the parts that the parser does without.
pub fn omitted(context: &Context<'_>) -> Vec<&'static str> {
    NAMES.into_iter().filter(|&(part, _)| !context.has(part)).map(|(_, name)| name).collect()
}

impl Context<'_> {
    /// Whether the parser's runtime has the part. The runtime crate has all parts, and so do
    /// tree-building and GLR parsers.
    pub(super) fn has(&self, part: Part) -> bool {
        let has_all =
            self.input.options.runtime == Runtime::Crate || self.machine.forks().is_some();
        match self.input.semantics {
            Some(semantics) if !has_all => self.needs(part, semantics),
            _ => true,
        }
    }

    fn needs(&self, part: Part, semantics: &Semantics) -> bool {
        let (input, settings) = (self.input, self.input.settings);
        let repairs = input.advice.repairs;
        // The table, if the engine is plain `yyrt::Lr` without repairs.
        let (lr_alone, tables) = match self.machine {
            Machine::Lr { table, packed, .. } => {
                ((!repairs).then_some(table), Some(packed.tables()))
            }
            Machine::Ll { .. } => (None, None),
        };
        let is_contextual = input.text_scanner.is_some_and(|text| text.has_contextual());
        let has_error_rules = self.grammar.uses(SymbolId::ERROR);
        match part {
            Part::CaughtErrors => semantics.keeps_errors,
            Part::ConsumedHook => semantics.outline.has("yyconsumed"),
            Part::Contextual => is_contextual || tables.is_none(),
            Part::Descriptions => input.advice.has_descriptions(),
            Part::ErrorDetails => {
                !semantics.outline.is_program()
                    || SIGNS_OF_DETAILS.iter().any(|sign| input.source.text.contains(sign))
                    || input.text_scanner.is_some()
                    || input.advice.has_descriptions()
            }
            Part::ErrorRules => has_error_rules || lr_alone.is_none(),
            Part::Jumps => semantics.routines().any(Routine::may_jump),
            Part::LookaheadControl => self.watches_recovery,
            Part::Loops => self.may_loop() || repairs,
            Part::Messages => input.advice.has_messages(),
            Part::Repair => repairs,
            Part::RuleSpans => self.keeps_spans || repairs || self.user_location_type().is_some(),
            Part::SavedSlots => {
                lr_alone.is_none_or(|table| table.pushes_under_lookahead(self.grammar))
            }
            Part::Shortcuts => {
                is_contextual
                    || lr_alone.is_none_or(|table| has_error_rules && table.recovers_at_any_depth())
            }
            Part::Templates => tables.is_some_and(|tables| tables.has_templates),
            Part::TopDown => tables.is_none(),
            Part::Tracing => self.traces,
            Part::WideTables => tables.is_some_and(|tables| {
                [tables.states, tables.rules].iter().any(|records| !records.high_halves.is_empty())
            }),
            Part::YaccOptions => {
                let is_defined =
                    settings.verbose_errors || settings.lists_state_tokens || settings.pushes;
                self.yylex.is_some() && (is_defined || semantics.outline.has("YYERROR_REREADS"))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::NAMES;
    use crate::embed::{RUNTIME, parts};

    #[test]
    fn the_runtime_marks_these_parts_and_no_others() {
        let lines = RUNTIME.files.iter().flat_map(|file| file.lines());
        let marked: BTreeSet<&str> = lines.filter_map(|line| Some(parts::mark(line)?.0)).collect();
        assert_eq!(marked, NAMES.map(|(_, name)| name).into());
    }
}
