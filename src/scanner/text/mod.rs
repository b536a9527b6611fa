//! A scanner that reads one text in place, and whose tokens are known without running any code.
//! It comes from a grammar's `patterns`, or from the `actions` of a Lex file whose code is dropped.

mod actions;
mod blanks;
mod patterns;
mod syntax;

pub use actions::of_lex_file;
pub use patterns::of_patterns;

use lalrgen_runtime::internal::ScanStep;

use super::Scanner;
use crate::diagnostics::Diagnostics;
use crate::grammar::SymbolId;
use crate::source::Span;
use crate::syntax::{Text, host};

pub struct TextScanner {
    pub scanner: Scanner,
    /// The action of each rule, by number. The first is for the end of the text.
    pub rule_actions: Vec<RuleAction>,
    pub conditions: Conditions,
}

/// How the start condition of a match is found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Conditions {
    One,
    /// It is 1 at the start of the text, and 0 elsewhere.
    TextStart,
    /// The steps of a Lex file's actions set it.
    Steps,
}

/// What happens when a rule matches.
#[derive(Clone)]
pub struct RuleAction {
    pub outcome: Outcome,
    /// The span of the pattern, or of the token if this rule is its spelling.
    pub span: Span,
    pub is_spelling: bool,
    pub block: Option<Text>,
    pub steps: Vec<ScanStep>,
    /// For a `%contextual` keyword, the rule that applies where the parser cannot take it.
    pub otherwise: Option<usize>,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Outcome {
    /// With its kind in a tree, if it has one.
    Skip(Option<String>),
    Token(SymbolId),
    /// The token of the first character that was matched.
    Character,
    /// Only running the action could tell.
    Unknown,
}

impl RuleAction {
    fn new(outcome: Outcome, span: Span) -> RuleAction {
        RuleAction {
            outcome,
            span,
            is_spelling: false,
            block: None,
            steps: Vec::new(),
            otherwise: None,
        }
    }

    /// Whether its block has a word that passes the test.
    fn block_mentions(&self, is_wanted: impl Fn(&str) -> bool) -> bool {
        let code = self.block.as_ref().map_or("", |block| &block.text);
        host::rust_tokens(code).iter().any(|token| is_wanted(token.text))
    }
}

impl TextScanner {
    pub fn is_of_patterns(&self) -> bool {
        self.conditions != Conditions::Steps
    }

    pub fn has_contextual(&self) -> bool {
        self.rule_actions.iter().any(|rule_action| rule_action.otherwise.is_some())
    }

    /// Drops the blocks that only compute a value. A block that reads more input is part of the
    /// scanner, but it cannot be kept if it uses a name for which `is_gone` is true.
    pub fn drop_values(&mut self, is_gone: impl Fn(&str) -> bool) {
        for rule_action in &mut self.rule_actions {
            if !rule_action.block_mentions(|word| word == "yyinput") {
                rule_action.block = None;
            } else if rule_action.block_mentions(&is_gone) {
                (rule_action.block, rule_action.outcome) = (None, Outcome::Unknown);
            }
        }
    }

    /// Warns about the rules whose token is unknown in a parser that is generated without the code.
    pub fn warn_about_unknown_outcomes(&self, diagnostics: &mut Diagnostics) {
        for rule_action in self.rule_actions.iter().filter(|one| one.outcome == Outcome::Unknown) {
            let message = "only the code that is dropped could tell what this match is";
            let warning = diagnostics.warning(rule_action.span, message);
            warning.label("in `parse_str`, it is an invalid token");
        }
    }

    /// The rules that skip text, each with its name if it has one.
    pub fn skipping_rules(&self) -> impl Iterator<Item = (usize, Option<&str>)> {
        self.rule_actions.iter().enumerate().filter_map(|(rule, one)| match &one.outcome {
            Outcome::Skip(name) => Some((rule, name.as_deref())),
            _ => None,
        })
    }

    /// Whether the token's value can be its text as it is, with no block to make another.
    pub fn may_be_text(&self, token: SymbolId) -> bool {
        self.rule_actions
            .iter()
            .any(|one| one.outcome == Outcome::Token(token) && one.block.is_none())
    }
}
