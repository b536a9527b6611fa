//! Rules as they were written to plain rules: one for each alternative and each mid-rule action.

use std::collections::{HashMap, HashSet, VecDeque};

use super::declare::{Class, SymbolTable};
use super::{Action, Origin, Rule, RuleId, SymbolId};
use crate::diagnostics::{Category, Diagnostics, Reported};
use crate::index::{Id, IndexVec};
use crate::limits::{Limit, Limits};
use crate::source::Span;
use crate::syntax::references::{self, Target};
use crate::syntax::{self, Alternative, DeclarationKind, File, Item, Name, Spelling, Term, Text};

/// A grammar that is not numbered yet.
pub struct DraftGrammar {
    pub table: SymbolTable,
    pub rules: IndexVec<RuleId, Rule>,
    pub starts: Vec<(SymbolId, Span)>,
}

/// What the parameters of the rule at hand stand for.
pub type Arguments = [(String, SymbolId)];

pub struct Lowering<'a> {
    pub file: &'a File,
    pub table: SymbolTable,
    pub rules: IndexVec<RuleId, Rule>,
    pub diagnostics: &'a mut Diagnostics,
    /// The names that have rules.
    defined: HashSet<&'a str>,
    /// The rules with parameters, by name.
    pub templates: HashMap<&'a str, Vec<&'a syntax::Rule>>,
    /// The nonterminals that stand for shorthands, by name.
    pub expanded: HashMap<String, SymbolId>,
    /// Instances whose rules are still to be made, each with its template's name.
    pub waiting: VecDeque<(SymbolId, &'a str)>,
    /// In bytes, of the rules written out, the names of shorthands and the text of instances.
    pub expanded_size: usize,
    mid_rule_count: usize,
    pub unknown_calls: usize,
    limits: &'a Limits,
    /// Once a limit is passed, no more rules are made.
    pub refusal: Option<Reported>,
}

/// An alternative that has no left side yet.
pub struct Body {
    pub rule: Rule,
    pub mid_rules: Vec<(usize, Rule)>,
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
    lowering.give_default_precedence();
    Ok(DraftGrammar { table: lowering.table, rules: lowering.rules, starts })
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

    pub fn body(&mut self, alternative: &'a Alternative, arguments: &Arguments) -> Body {
        let (items, action) = match alternative.items.split_last() {
            Some((Item { term: Term::Action { tag, code }, .. }, before)) => {
                if let Some(tag) = tag {
                    self.diagnostics
                        .warning(tag.span, "only a mid-rule action can have a type of its own")
                        .category(Category::Values);
                }
                (before, Action::Code(code.clone()))
            }
            _ => (&alternative.items[..], Action::Default),
        };
        let mut rule = Rule::new(
            SymbolId::UNDEFINED,
            Vec::with_capacity(items.len()),
            action,
            alternative.span,
        );
        if let Action::Code(_) = rule.action {
            let start = alternative.span.start;
            rule.symbols_span.end = items.last().map_or(start + 1, |last| last.span.end);
        }
        rule.labels = std::iter::once(None).chain(items.iter().map(label)).collect();
        rule.expects.clone_from(&alternative.expects);

        let has_mid_rule = items.iter().any(|item| matches!(item.term, Term::Action { .. }));
        let valued =
            if has_mid_rule { self.positions_with_values(alternative) } else { Vec::new() };
        let mut mid_rules = Vec::new();
        for (position, item) in items.iter().enumerate() {
            let Term::Action { tag, code } = &item.term else {
                rule.rhs.push(self.symbol(item, arguments));
                continue;
            };
            self.mid_rule_count += 1;
            let name =
                format!("{}@{}", if valued[position] { "" } else { "$" }, self.mid_rule_count);
            let symbol = self.table.add(name, Origin::MidRule, Class::Nonterminal, item.span);
            self.table.drafts[symbol].symbol.tag.clone_from(tag);
            mid_rules.push((
                position,
                Rule::new(symbol, Vec::new(), Action::Code(code.clone()), item.span),
            ));
            rule.rhs.push(symbol);
        }
        rule.precedence_token =
            alternative.prec.as_ref().and_then(|name| self.prec_token(name, arguments));
        rule.has_prec = rule.precedence_token.is_some();
        Body { rule, mid_rules }
    }

    /// Which items have their value set or read. Bison calls such a mid-rule action `@1`, and
    /// any other `$@1`.
    fn positions_with_values(&self, alternative: &Alternative) -> Vec<bool> {
        let items = &alternative.items;
        let mut valued = vec![false; items.len()];
        let labelled = items.iter().enumerate().rev();
        let labelled: HashMap<String, usize> =
            labelled.filter_map(|(position, item)| Some((label(item)?, position))).collect();
        for (own, item) in items.iter().enumerate() {
            let Term::Action { code, .. } = &item.term else { continue };
            for reference in references::find(&code.text, self.file.dialect) {
                let position = match reference.target {
                    _ if reference.is_location => None,
                    Target::Result => Some(own),
                    Target::Position(number) => usize::try_from(number - 1).ok(),
                    Target::Name(name) => labelled.get(name).copied(),
                    Target::Malformed => None,
                };
                if let Some(is_valued) = position.and_then(|position| valued.get_mut(position)) {
                    *is_valued = true;
                }
            }
        }
        valued
    }

    pub fn named(&mut self, name: &Name, arguments: &Arguments) -> SymbolId {
        let is_this = |parameter: &str| matches!(&name.spelling, Spelling::Identifier(word) if word == parameter);
        let argument = arguments.iter().find(|(parameter, _)| is_this(parameter));
        argument.map_or_else(|| self.table.mention(name), |&(_, symbol)| symbol)
    }

    fn prec_token(&mut self, name: &Name, arguments: &Arguments) -> Option<SymbolId> {
        let id = self.named(name, arguments);
        let draft = &mut self.table.drafts[id];
        let text = &draft.symbol.name;
        let has_rules = || self.defined.contains(text.as_str());
        if draft.class == Class::Nonterminal || (draft.class == Class::Unknown && has_rules()) {
            self.diagnostics
                .error(name.span, format!("`%prec` needs a token, and `{text}` is a nonterminal"));
            return None;
        }
        if draft.class == Class::Unknown {
            let warning = self
                .diagnostics
                .warning(name.span, format!("`{text}` has no precedence"))
                .category(Category::Precedence);
            warning.help("declare it with `%left`, `%right`, `%nonassoc` or `%precedence`");
        }
        draft.class = Class::Token;
        Some(id)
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
        let setting =
            self.file.declarations.iter().rev().find_map(|declaration| match declaration.kind {
                DeclarationKind::DefaultPrec(is_on) => Some(is_on),
                _ => None,
            });
        for rule in self.rules.iter_mut().filter(|rule| !rule.has_prec && setting != Some(false)) {
            let is_token = |&symbol: &SymbolId| self.table.drafts[symbol].class == Class::Token;
            rule.precedence_token = rule.rhs.iter().copied().rfind(is_token);
        }
    }
}

fn label(item: &Item) -> Option<String> {
    match (&item.label, &item.term) {
        (Some(label), _) | (None, Term::Call { name: label, .. }) => Some(label.text.clone()),
        (None, Term::Symbol(Name { spelling: Spelling::Identifier(name), .. })) => {
            Some(name.clone())
        }
        (None, Term::Repeat(inner, _)) => label(inner),
        _ => None,
    }
}
