//! Lowers the rules of the syntax tree to plain rules, and checks that all their symbols are
//! defined.

use std::collections::{HashMap, HashSet, VecDeque};

use super::alternative::LoweredAlternative;
use super::declare::{Class, SymbolTable};
use super::{Origin, Rule, RuleId, SymbolId};
use crate::diagnostics::{Category, Diagnostics, Reported};
use crate::index::{Id, IndexVec};
use crate::limits::{Limit, Limits};
use crate::source::Span;
use crate::syntax::{self, DeclarationKind, File, Name, Spelling, Text};

/// A grammar that is not numbered yet.
pub struct DraftGrammar {
    pub table: SymbolTable,
    pub rules: IndexVec<RuleId, Rule>,
    pub starts: Vec<(SymbolId, Span)>,
    pub has_default_precedence: bool,
}

/// The symbol that each parameter of the current rule stands for.
pub type Arguments = [(String, SymbolId)];

pub struct Lowering<'a> {
    pub file: &'a File,
    pub table: SymbolTable,
    pub rules: IndexVec<RuleId, Rule>,
    pub diagnostics: &'a mut Diagnostics,
    /// The names that have rules.
    pub defined: HashSet<&'a str>,
    /// The rules with parameters, by name.
    pub parameterised_rules: HashMap<&'a str, Vec<&'a syntax::Rule>>,
    /// The nonterminals that stand for shorthands, by name.
    pub expanded: HashMap<String, SymbolId>,
    /// The instances whose rules have not been made yet, each with the name of its parameterised
    /// rule.
    pub waiting: VecDeque<(SymbolId, &'a str)>,
    /// The size in bytes of everything expanded so far, which counts against the limit `expansion`.
    pub expanded_size: usize,
    pub mid_rule_count: usize,
    pub unknown_calls: usize,
    limits: &'a Limits,
    /// Once a limit is passed, no more rules are made.
    pub limit_error: Option<Reported>,
}

pub fn rules(
    file: &File,
    table: SymbolTable,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Result<DraftGrammar, Reported> {
    let (rules, expanded, waiting) = Default::default();
    let mut parameterised_rules: HashMap<&str, Vec<&syntax::Rule>> = HashMap::new();
    for rule in file.rules.iter().filter(|rule| !rule.parameters.is_empty()) {
        parameterised_rules.entry(&rule.name.text).or_default().push(rule);
    }
    let mut lowering = Lowering {
        defined: file.rules.iter().map(|rule| rule.name.text.as_str()).collect(),
        parameterised_rules,
        file,
        table,
        rules,
        diagnostics,
        expanded,
        waiting,
        expanded_size: 0,
        mid_rule_count: 0,
        unknown_calls: 0,
        limits,
        limit_error: None,
    };
    let mut first = None;
    for rule in file.rules.iter().filter(|rule| rule.parameters.is_empty()) {
        let lhs = lowering.left_side(&rule.name);
        first.get_or_insert((lhs, rule.name.span));
        lowering.add_alternatives(lhs, rule, &[]);
    }
    lowering.instantiate();
    if let Some(limit_error) = lowering.limit_error {
        return Err(limit_error);
    }
    let Some(first) = first else {
        return Err(lowering
            .diagnostics
            .error(file.separator, "the grammar has no rules")
            .reported());
    };
    let starts = lowering.starts(first);
    lowering.report_undefined();
    let has_default_precedence = has_default_precedence(file);
    if has_default_precedence {
        lowering.give_default_precedence();
    }
    Ok(DraftGrammar {
        table: lowering.table,
        rules: lowering.rules,
        starts,
        has_default_precedence,
    })
}

impl<'a> Lowering<'a> {
    /// Reports an error if the amount exceeds the limit. Returns whether no limit has been exceeded
    /// so far.
    pub fn check_limit(&mut self, limit: Limit, amount: usize, subject: &str, span: Span) -> bool {
        if let (None, Err(exceeded)) = (self.limit_error, self.limits.check(limit, amount)) {
            let error = exceeded.report(subject, span, self.diagnostics);
            if limit == Limit::Expansion && !self.parameterised_rules.is_empty() {
                error.help("a rule that calls itself with ever longer arguments has no end");
            }
            self.limit_error = Some(error.reported());
        }
        self.limit_error.is_none()
    }

    fn left_side(&mut self, name: &Text) -> SymbolId {
        let Text { text, span } = name;
        let mut id =
            self.table.mention(&Name { spelling: Spelling::Identifier(text.clone()), span: *span });
        let draft = &self.table.drafts[id];
        if draft.class == Class::Token {
            let error = self
                .diagnostics
                .error(*span, format!("`{text}` is a token, and so can have no rules"));
            if draft.symbol.origin == Origin::Written {
                error.also(draft.symbol.span, "declared here");
            }
            id = self.table.add(text.clone(), Origin::Written, Class::Nonterminal, *span);
        } else if self.table.parameterised_rules.contains_key(text) {
            self.diagnostics
                .error(*span, format!("`{text}` has parameters in another rule, and none here"));
        }
        self.table.drafts[id].class = Class::Nonterminal;
        self.table.drafts[id].definition.get_or_insert(*span);
        id
    }

    pub fn add_alternatives(
        &mut self,
        lhs: SymbolId,
        rule: &'a syntax::Rule,
        arguments: &Arguments,
    ) {
        for alternative in &rule.alternatives {
            if self.limit_error.is_some() {
                return;
            }
            let mut body = self.body(alternative, arguments);
            body.rule.labels[0] = Some(rule.label.as_ref().unwrap_or(&rule.name).text.clone());
            self.add(lhs, body);
        }
    }

    pub fn add(
        &mut self,
        lhs: SymbolId,
        LoweredAlternative { rule, mid_rules }: LoweredAlternative,
    ) {
        let host = RuleId::new(self.rules.len() + mid_rules.len());
        for (position, mid_rule) in mid_rules {
            self.rules.push(Rule { host: Some((host, position)), ..mid_rule });
        }
        let span = rule.span;
        self.count_expansion(self.spelled_size(&[lhs]) + self.spelled_size(&rule.rhs), span);
        self.rules.push(Rule { lhs, ..rule });
        self.check_limit(Limit::Rules, self.rules.len(), "the grammar", span);
        self.check_limit(Limit::Symbols, self.table.drafts.len(), "the grammar", span);
    }

    fn starts(&mut self, first_rule: (SymbolId, Span)) -> Vec<(SymbolId, Span)> {
        let mut starts: Vec<(SymbolId, Span)> = Vec::new();
        for declaration in &self.file.declarations {
            let DeclarationKind::Start(names) = &declaration.kind else { continue };
            for name in names {
                let id = self.table.mention(name);
                let draft = &self.table.drafts[id];
                if draft.class == Class::Token {
                    self.diagnostics.error(
                        name.span,
                        format!("the start symbol `{}` is a token", draft.symbol.name),
                    );
                } else if starts.iter().all(|start| start.0 != id) {
                    starts.push((id, name.span));
                }
            }
        }
        if starts.is_empty() { vec![first_rule] } else { starts }
    }

    fn report_undefined(&mut self) {
        let drafts = &self.table.drafts;
        let is_undefined = |id: SymbolId| {
            let draft = &drafts[id];
            draft.class != Class::Token
                && draft.symbol.origin == Origin::Written
                && draft.definition.is_none()
        };
        let undefined: Vec<SymbolId> = drafts.ids().filter(|&id| is_undefined(id)).collect();
        for (count, &id) in undefined.iter().enumerate() {
            let name = &drafts[id].symbol.name;
            let span = drafts[id].symbol.span;
            if self.table.parameterised_rules.contains_key(name) {
                self.diagnostics.error(
                    span,
                    format!("`{name}` needs arguments, in brackets right after its name"),
                );
            } else if drafts[id].is_declared {
                self.diagnostics
                    .warning(
                        span,
                        format!("`{name}` is declared, but is not a token and has no rules"),
                    )
                    .category(Category::Useless);
            } else {
                let error = self
                    .diagnostics
                    .error(span, format!("`{name}` is not a token and has no rules"));
                if count < Diagnostics::MOST_SHOWN {
                    let defined = drafts.ids().filter(|&id| !is_undefined(id));
                    error.suggest(
                        name,
                        defined.filter_map(|id| drafts[id].symbol.identifier.as_deref()),
                    );
                }
            }
        }
        for id in undefined {
            self.table.drafts[id].class = Class::Nonterminal;
        }
    }

    /// A rule without `%prec` has the precedence of its last token.
    fn give_default_precedence(&mut self) {
        for rule in self.rules.iter_mut().filter(|rule| !rule.has_prec) {
            let is_token = |&symbol: &SymbolId| self.table.drafts[symbol].class == Class::Token;
            rule.precedence_token = rule.rhs.iter().copied().rfind(is_token);
        }
    }
}

fn has_default_precedence(file: &File) -> bool {
    let setting = file.declarations.iter().rev().find_map(|declaration| match declaration.kind {
        DeclarationKind::DefaultPrec(is_on) => Some(is_on),
        _ => None,
    });
    setting.unwrap_or(true)
}
