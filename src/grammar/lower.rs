//! Rules as they were written to plain rules, whose symbols are all defined.

use std::collections::{HashMap, HashSet, VecDeque};

use super::alternative::Body;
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

/// What the parameters of the rule at hand stand for.
pub type Arguments = [(String, SymbolId)];

pub struct Lowering<'a> {
    pub file: &'a File,
    pub table: SymbolTable,
    pub rules: IndexVec<RuleId, Rule>,
    pub diagnostics: &'a mut Diagnostics,
    /// The names that have rules.
    pub defined: HashSet<&'a str>,
    /// The rules with parameters, by name.
    pub templates: HashMap<&'a str, Vec<&'a syntax::Rule>>,
    /// The nonterminals that stand for shorthands, by name.
    pub expanded: HashMap<String, SymbolId>,
    /// Instances whose rules are still to be made, each with its template's name.
    pub waiting: VecDeque<(SymbolId, &'a str)>,
    /// In bytes, of the rules written out, the names of shorthands and the text of instances.
    pub expanded_size: usize,
    pub mid_rule_count: usize,
    pub unknown_calls: usize,
    limits: &'a Limits,
    /// Once a limit is passed, no more rules are made.
    pub refusal: Option<Reported>,
}

pub fn rules(
    file: &File,
    table: SymbolTable,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Result<DraftGrammar, Reported> {
    let (rules, expanded, waiting) = Default::default();
    let mut templates: HashMap<&str, Vec<&syntax::Rule>> = HashMap::new();
    for rule in file.rules.iter().filter(|rule| !rule.parameters.is_empty()) {
        templates.entry(&rule.name.text).or_default().push(rule);
    }
    let mut lowering = Lowering {
        defined: file.rules.iter().map(|rule| rule.name.text.as_str()).collect(),
        templates,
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
        refusal: None,
    };
    let mut first = None;
    for rule in file.rules.iter().filter(|rule| rule.parameters.is_empty()) {
        let lhs = lowering.left_side(&rule.name);
        first.get_or_insert((lhs, rule.name.span));
        lowering.add_alternatives(lhs, rule, &[]);
    }
    lowering.instantiate();
    if let Some(refusal) = lowering.refusal {
        return Err(refusal);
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
    /// Whether this limit is kept, and all the others have been so far.
    pub fn keeps(&mut self, limit: Limit, amount: usize, subject: &str, span: Span) -> bool {
        if let (None, Err(exceeded)) = (self.refusal, self.limits.check(limit, amount)) {
            let error = exceeded.report(subject, span, self.diagnostics);
            if limit == Limit::Expansion && !self.templates.is_empty() {
                error.help("a rule that calls itself with ever longer arguments has no end");
            }
            self.refusal = Some(error.reported());
        }
        self.refusal.is_none()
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
        } else if self.table.templates.contains_key(text) {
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
            if self.refusal.is_some() {
                return;
            }
            let mut body = self.body(alternative, arguments);
            body.rule.labels[0] = Some(rule.label.as_ref().unwrap_or(&rule.name).text.clone());
            self.add(lhs, body);
        }
    }

    pub fn add(&mut self, lhs: SymbolId, Body { rule, mid_rules }: Body) {
        let host = RuleId::new(self.rules.len() + mid_rules.len());
        for (position, mid_rule) in mid_rules {
            self.rules.push(Rule { host: Some((host, position)), ..mid_rule });
        }
        let span = rule.span;
        self.may_expand(self.spelled_size(&[lhs]) + self.spelled_size(&rule.rhs), span);
        self.rules.push(Rule { lhs, ..rule });
        self.keeps(Limit::Rules, self.rules.len(), "the grammar", span);
        self.keeps(Limit::Symbols, self.table.drafts.len(), "the grammar", span);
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
            if self.table.templates.contains_key(name) {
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
