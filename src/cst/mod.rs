//! Plans a lossless tree: which kinds of node it has, and how each rule builds them.
//!
//! ```text
//! directives    `%kind` and `%transparent`
//! lists         which nonterminals are lists
//! fields        what a rule calls its children, and so the accessors of each kind
//! ```

mod directives;
mod fields;
mod lists;

pub use fields::Accessor;

use std::collections::{BTreeMap, BTreeSet, HashMap};

use lalrgen_runtime::internal::{CstGrammar, CstRule, KIND_LIMIT, NO_NODE};

use crate::advice::valued_tokens;
use crate::diagnostics::{Category, Diagnostics, Reported};
use crate::grammar::{Grammar, Origin, RuleId, Settings, SymbolId};
use crate::index::Id;
use crate::machine::Machine;
use crate::options::Options;
use crate::scanner::TextScanner;
use crate::syntax::File;
use directives::Directives;
use fields::Fields;

/// The number of a kind. See `CstGrammar` for their order, and for the fields that it shares.
pub type KindNumber = u16;

#[derive(Default)]
pub struct CstPlan {
    pub kind_names: Vec<String>,
    pub first_skipped_kind: KindNumber,
    pub first_node_kind: KindNumber,
    rules: Vec<RulePlan>,
    blank_kind: KindNumber,
    skipped: Vec<(usize, KindNumber)>,
    lists: Vec<(usize, KindNumber)>,
    list_starts: Vec<(u32, usize)>,
    /// For each start symbol, the kind of the root when the parse fails to produce one.
    pub start_kinds: Vec<KindNumber>,
    pub accessors: BTreeMap<KindNumber, Vec<Accessor>>,
    /// Whether it is the tree of `--actions=cst`, and not one of every reduction.
    pub is_for_tools: bool,
    /// Whether the parser repairs errors, and otherwise resumes in an enclosing list.
    pub is_resilient: bool,
    may_trace: bool,
    node_kinds: HashMap<String, KindNumber>,
}

struct RulePlan {
    kind: KindNumber,
    length: usize,
    inner_list: Option<u16>,
    fields: Vec<(u16, u16)>,
}

/// What the plan is made from.
pub struct Subject<'a> {
    pub file: &'a File,
    pub grammar: &'a Grammar,
    pub settings: &'a Settings,
    pub scanner: Option<&'a TextScanner>,
}

impl CstPlan {
    pub fn if_needed(
        subject: &Subject<'_>,
        options: &Options,
        diagnostics: &mut Diagnostics,
    ) -> Result<Option<CstPlan>, Reported> {
        match (options.is_lossless(), subject.scanner) {
            (true, None) if options.main => {
                let message = "this `main` reads a text, and so needs a scanner";
                let error = diagnostics.error(subject.file.separator, message);
                Err(error.help("give the tokens patterns, or name a `.l` file").reported())
            }
            (true, _) => {
                let may_trace = options.trace || options.main || subject.settings.traces;
                Ok(Some(CstPlan {
                    is_for_tools: true,
                    may_trace,
                    ..CstPlan::for_tools(subject, diagnostics)?
                }))
            }
            (false, Some(_)) if options.builds_tree() => {
                CstPlan::of_every_rule(subject, diagnostics).map(Some)
            }
            (false, _) => Ok(None),
        }
    }

    /// A node for every reduction, as `--text` shows a parse.
    fn of_every_rule(
        subject: &Subject<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Result<CstPlan, Reported> {
        let (grammar, mut plan) = (subject.grammar, CstPlan::of_tokens(subject));
        for (_, rule) in grammar.useful_rules() {
            let kind = plan.node_kind(grammar.name(rule.lhs));
            let length = rule.rhs.len();
            plan.rules.push(RulePlan { kind, length, inner_list: None, fields: Vec::new() });
        }
        plan.checked(0, subject, diagnostics)
    }

    /// The tree of `--actions=cst`.
    fn for_tools(
        subject: &Subject<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Result<CstPlan, Reported> {
        let (grammar, mut plan) = (subject.grammar, CstPlan::of_tokens(subject));
        let directives = Directives::check(subject.file, grammar, diagnostics)?;
        let is_list = |&symbol: &SymbolId| {
            !directives.apply_to(grammar, symbol) && lists::is_list(grammar, symbol)
        };
        let lists: BTreeSet<SymbolId> = grammar.nonterminals().filter(is_list).collect();
        let valued = valued_tokens(subject.file, grammar);
        let mut fields = Fields::new(grammar, &lists, &valued);
        let mut rules_of_kinds: BTreeMap<KindNumber, Vec<RuleId>> = BTreeMap::new();
        for (id, rule) in grammar.useful_rules() {
            let kind = match directives.kind_of(grammar, id) {
                Some(name) => plan.node_kind(name),
                None if !is_named(grammar, rule.lhs) || directives.passes_on(grammar, id) => {
                    NO_NODE
                }
                None => plan.node_kind(grammar.name(rule.lhs)),
            };
            let is_flattened = kind != NO_NODE && lists.contains(&rule.lhs);
            let inner = rule.rhs.iter().position(|&symbol| is_flattened && symbol == rule.lhs);
            let inner_list = inner.map(|position| position as u16);
            plan.rules.push(RulePlan {
                kind,
                length: rule.rhs.len(),
                inner_list,
                fields: Vec::new(),
            });
            if kind != NO_NODE {
                rules_of_kinds.entry(kind).or_default().push(id);
            }
        }
        for (kind, rules) in rules_of_kinds {
            let accessors = fields.accessors(&rules, &|symbol| plan.kinds_of(grammar, symbol));
            plan.accessors.insert(kind, accessors);
        }
        for ((id, _), rule) in grammar.useful_rules().zip(&mut plan.rules) {
            if !directives.passes_on(grammar, id) || rule.kind != NO_NODE {
                rule.fields =
                    fields.marks_in(id, plan.accessors.get(&rule.kind).map(Vec::as_slice));
            }
        }
        for &list in &lists {
            plan.lists.push((list.index(), plan.rules[grammar.rules_of[list][0].index()].kind));
        }
        plan.checked(fields.count(), subject, diagnostics)
    }

    /// Whether the reduction of this unit rule has no visible effect, and can be skipped.
    pub fn may_skip(&self, rule: RuleId) -> bool {
        let rule = &self.rules[rule.index()];
        rule.kind == NO_NODE && rule.length == 1 && rule.fields.is_empty() && !self.may_trace
    }

    /// Enables error resilience for `--actions=cst`, or warns if the parser is not a deterministic
    /// LR parser.
    pub fn make_resilient(
        &mut self,
        file: &File,
        machine: &Machine,
        diagnostics: &mut Diagnostics,
    ) {
        let Machine::Lr { table, forks: None, .. } = machine else {
            diagnostics
                .warning(
                    file.separator,
                    "only a deterministic LR parser mends a tree after an error",
                )
                .help("this one has only its `error` rules; without them, all is one error node")
                .category(Category::Ignored);
            return;
        };
        self.is_resilient = true;
        for (state, row) in table.rows.enumerated() {
            let symbols = row.gotos.iter().map(|goto| goto.symbol.index());
            let lists = symbols
                .filter(|symbol| self.lists.binary_search_by_key(symbol, |list| list.0).is_ok());
            self.list_starts.extend(lists.map(|list| (state.0, list)));
        }
    }

    /// The kinds that a symbol can be in a tree.
    pub fn kinds_of(&self, grammar: &Grammar, symbol: SymbolId) -> BTreeSet<KindNumber> {
        let (mut kinds, mut seen, mut waiting) = (BTreeSet::new(), BTreeSet::new(), vec![symbol]);
        while let Some(symbol) = waiting.pop() {
            if grammar.is_token(symbol) {
                kinds.insert(symbol.0 as KindNumber);
            } else if seen.insert(symbol) {
                for &rule in &grammar.rules_of[symbol] {
                    match self.rules[rule.index()].kind {
                        NO_NODE => waiting.extend(&grammar.rules[rule].rhs),
                        kind => drop(kinds.insert(kind)),
                    }
                }
            }
        }
        kinds
    }

    /// Calls `visit` with the runtime's view of the plan.
    pub fn with_grammar<T>(&self, visit: impl FnOnce(CstGrammar<'_>) -> T) -> T {
        let kind_names: Vec<&str> = self.kind_names.iter().map(String::as_str).collect();
        let rules: Vec<CstRule<'_>> = (self.rules.iter())
            .map(|one| CstRule {
                kind: one.kind,
                length: one.length as u16,
                inner_list: one.inner_list,
                fields: &one.fields,
            })
            .collect();
        visit(CstGrammar {
            kind_names: &kind_names,
            first_skipped_kind: self.first_skipped_kind,
            first_node_kind: self.first_node_kind,
            rules: &rules,
            blank_kind: self.blank_kind,
            skipped: &self.skipped,
            lists: &self.lists,
            list_starts: &self.list_starts,
        })
    }

    /// A plan with only the kinds of tokens and of skipped text. A token's kind has its name, not
    /// its alias.
    fn of_tokens(subject: &Subject<'_>) -> CstPlan {
        let tokens = subject.grammar.tokens().map(|token| &subject.grammar.symbols[token]);
        let mut names: Vec<String> =
            tokens.map(|token| token.identifier.as_ref().unwrap_or(&token.name).clone()).collect();
        let first_skipped = names.len();
        names.push("$skip".to_owned());
        let (mut skipped, mut known) = (Vec::new(), HashMap::new());
        for (rule, name) in subject.scanner.into_iter().flat_map(TextScanner::skipping_rules) {
            let kind = name.map_or(first_skipped, |name| {
                *known.entry(name).or_insert_with(|| {
                    names.push(name.to_owned());
                    names.len() - 1
                })
            });
            skipped.push((rule, kind as KindNumber));
        }
        let blanks = subject.scanner.and_then(TextScanner::blanks).map(|blanks| blanks.rule);
        let unnamed = first_skipped as KindNumber;
        let blank_kind =
            skipped.iter().find(|one| Some(one.0) == blanks).map_or(unnamed, |one| one.1);
        // Neighbouring matches that have no name are one token, and so is a run of blanks.
        skipped.retain(|&(rule, kind)| {
            Some(rule) != blanks && (kind, blank_kind) != (unnamed, unnamed)
        });
        CstPlan {
            first_skipped_kind: unnamed,
            blank_kind,
            first_node_kind: names.len() as KindNumber,
            kind_names: names,
            skipped,
            ..CstPlan::default()
        }
    }

    fn node_kind(&mut self, name: &str) -> KindNumber {
        *self.node_kinds.entry(name.to_owned()).or_insert_with(|| {
            self.kind_names.push(name.to_owned());
            (self.kind_names.len() - 1) as KindNumber
        })
    }

    /// Adds the kinds of the roots, and checks that all numbers fit in the runtime's types.
    fn checked(
        mut self,
        field_count: usize,
        subject: &Subject<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Result<CstPlan, Reported> {
        for start in &subject.grammar.starts {
            let kind = self.node_kind(subject.grammar.name(start.symbol));
            self.start_kinds.push(kind);
        }
        let longest_rule = self.rules.iter().map(|rule| rule.length).max().unwrap_or(0);
        if self.kind_names.len().max(field_count).max(longest_rule) >= usize::from(KIND_LIMIT) {
            let message = format!(
                "a tree of a text has room for fewer than {KIND_LIMIT} kinds, names of children, and symbols in a rule"
            );
            return Err(diagnostics.error(subject.file.separator, message).reported());
        }
        Ok(self)
    }
}

/// Whether the grammar's author named the nonterminal. Only those leave a node.
pub fn is_named(grammar: &Grammar, symbol: SymbolId) -> bool {
    matches!(grammar.symbols[symbol].origin, Origin::Written | Origin::Instance(_))
}
