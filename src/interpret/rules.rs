//! Runs a scanner's rules from tables in memory.

use std::collections::HashMap;

use lalrgen_runtime::internal::{
    Actions, ScanTables, Scanned, StepState, TextRules, TokenInput, UNDEFINED, UNKNOWN_ACTION,
    is_at_text_start, match_text_by,
};

use crate::grammar::{Grammar, SymbolId};
use crate::index::Id;
use crate::scanner::{Conditions, Outcome, TextScanner};
use crate::source::Source;

pub struct Rules<'a> {
    source: &'a Source,
    text: &'a TextScanner,
    tables: ScanTables<'a, u32>,
    characters: HashMap<char, usize>,
    state: StepState,
}

impl<'a> Rules<'a> {
    pub fn new(
        source: &'a Source,
        grammar: &Grammar,
        text: &'a TextScanner,
        tables: ScanTables<'a, u32>,
    ) -> Self {
        let spelled = |token: SymbolId| Some((grammar.symbols[token].character?, token.index()));
        let characters = grammar.tokens().filter_map(spelled).collect();
        Rules { source, text, tables, characters, state: StepState::default() }
    }
}

impl<'t, A: Actions> TextRules<'t, A> for Rules<'_> {
    const HAS_CONTEXTUAL: bool = true;

    fn next_rule(&mut self, input: &mut TokenInput<'t>) -> usize {
        let condition = match self.text.conditions {
            Conditions::TextStart => usize::from(is_at_text_start(input)),
            Conditions::One | Conditions::Steps => self.state.condition,
        };
        let rule = match_text_by(&self.tables, input, condition);
        self.state.note_match(rule, input, self.tables.end_rules)
    }

    fn token(
        &mut self,
        rule: usize,
        input: &mut TokenInput<'t>,
        _: &mut A,
        _: &mut A::Value,
    ) -> Scanned<usize> {
        let rule_action = &self.text.rule_actions[rule];
        if !rule_action.steps.is_empty() {
            self.state.take_steps(&rule_action.steps, input)?;
        }
        let token = match rule_action.outcome {
            Outcome::Skip(_) if rule_action.block.is_none() => return Ok(None),
            Outcome::Token(token) if rule_action.block.is_none() => token.index(),
            Outcome::Character => {
                let first = input.text().chars().next().and_then(|one| self.characters.get(&one));
                first.copied().unwrap_or(UNDEFINED)
            }
            _ => {
                let file = &self.source.files[self.source.file_of(rule_action.span.start)];
                let line = self.source.line_of(rule_action.span.start) - file.first_line + 1;
                return Err(format!("{UNKNOWN_ACTION} ({}:{line})", file.name).into());
            }
        };
        Ok(Some(token))
    }

    fn contextual(&self, rule: usize) -> Option<(usize, usize)> {
        let rule_action = &self.text.rule_actions[rule];
        let Outcome::Token(token) = rule_action.outcome else { return None };
        Some((token.index(), rule_action.otherwise?))
    }
}
