//! The checked, numbered grammar.
//!
//! Symbols and rules have the same numbers as in Bison. Tokens come first among the symbols.
//! Useless symbols and rules come last, and are not part of the automaton.
//!
//! ```text
//! declare    the symbols that declarations name
//! lower      plain rules for each `alternative`, `shorthand` and built-in list (`lists`)
//! useful     which symbols and rules can be part of a sentence
//! number     the final numbers, in Bison's order
//! ```
//!
//! `routine` resolves the `$` and `@` of an action. `sets`, `shortest` and `relations` tell later
//! passes what the symbols derive.

mod alternative;
mod below;
mod composition;
mod declare;
pub mod glr;
mod lists;
mod lower;
mod number;
pub mod relations;
pub mod renumber;
pub mod routine;
pub mod sets;
mod settings;
mod shortest;
mod shorthand;
mod spellings;
mod token_set;
mod useful;

pub use composition::Composition;
#[cfg(feature = "lsp")]
pub use lists::SeparatedList;
pub use routine::{Keyword, Routine, Use};
pub use settings::{DefaultReductions, Settings};
pub use shortest::Shortest;
pub use spellings::spellings;
pub use token_set::TokenSet;

use crate::diagnostics::{Diagnostics, Reported};
use crate::index::{Id, IndexVec, id_type, ids};
use crate::limits::Limits;
use crate::source::Span;
use crate::syntax::{self, Associativity, ConflictKind, Preference, Text};

id_type!(SymbolId);
id_type!(RuleId);

impl SymbolId {
    pub const END: SymbolId = SymbolId(0);
    pub const ERROR: SymbolId = SymbolId(1);
    pub const UNDEFINED: SymbolId = SymbolId(2);
}

#[derive(Clone)]
pub struct Grammar {
    pub symbols: IndexVec<SymbolId, Symbol>,
    pub rules: IndexVec<RuleId, Rule>,
    pub token_count: usize,
    pub useful_symbol_count: usize,
    pub useful_rule_count: usize,
    /// The useful symbols and rules are followed by those that inlining removed from the automaton,
    /// whose types and actions are still needed. The useless ones start at these indexes.
    pub first_useless_symbol: usize,
    pub first_useless_rule: usize,
    /// Whether a rule without `%prec` has the precedence of its last token.
    pub has_default_precedence: bool,
    /// The first rules are `$accept`'s, one for each of these.
    pub starts: Vec<Start>,
    /// The useful rules of each symbol.
    pub rules_of: IndexVec<SymbolId, Vec<RuleId>>,
}

#[derive(Clone, Copy)]
pub struct Start {
    pub symbol: SymbolId,
    /// With several start symbols, the artificial token that selects this one.
    pub selector: Option<SymbolId>,
}

#[derive(Clone, Default)]
pub struct Symbol {
    /// As reports spell it: by its alias, if it has one.
    pub name: String,
    pub identifier: Option<String>,
    pub character: Option<char>,
    pub origin: Origin,
    /// Where it is defined, or else first mentioned.
    pub span: Span,
    pub tag: Option<Text>,
    /// What `yylex` returns for a token.
    pub code: i32,
    pub precedence: Option<Precedence>,
    /// The `%destructor` that names it, by the span of its code.
    pub destructor: Option<Span>,
    /// Where `%inline` names it.
    pub inline: Option<Span>,
}

#[derive(Clone, Default, PartialEq, Eq)]
pub enum Origin {
    #[default]
    Written,
    /// `$end`, `error`, `$undefined`, `$accept` and the selectors of start symbols.
    Predefined,
    MidRule,
    /// `x?`, `x*`, `x+`, a group or a ready-made list.
    Shorthand,
    /// A parameterised rule, with what each parameter stands for.
    Instance(Vec<(String, SymbolId)>),
}

#[derive(Clone, Copy, Debug)]
pub struct Precedence {
    pub level: u32,
    pub associativity: Associativity,
    pub span: Span,
}

#[derive(Clone)]
pub struct Rule {
    pub lhs: SymbolId,
    pub rhs: Vec<SymbolId>,
    /// The token whose precedence the rule has.
    pub precedence_token: Option<SymbolId>,
    pub has_prec: bool,
    pub action: Action,
    pub span: Span,
    /// The span of its symbols, without the final action.
    pub symbols_span: Span,
    /// The name that `$name` can use for the left side, and then for each symbol of the right side.
    pub labels: Vec<Option<String>>,
    /// For a mid-rule action: the rule that it is in, and how many symbols come before it.
    pub host: Option<(RuleId, usize)>,
    pub expects: Vec<(ConflictKind, usize, Span)>,
    pub preference: Preference,
}

#[derive(Clone)]
pub enum Action {
    /// The rule has no action.
    Default,
    Code(Text),
    /// The rule of an `x?`, which builds an `Option`.
    Option,
    /// The rule of a list. It is empty, or has one item, or has the list first and one more item
    /// last.
    List,
    /// An alternative of a group, whose value is the values of its symbols.
    Tuple,
    /// A rule that inlining made, which runs the actions of the rules that it was made from.
    Composed(Composition),
}

impl Rule {
    pub fn new(lhs: SymbolId, rhs: Vec<SymbolId>, action: Action, span: Span) -> Rule {
        let (labels, expects) = (Vec::new(), Vec::new());
        Rule {
            lhs,
            rhs,
            precedence_token: None,
            has_prec: false,
            action,
            span,
            symbols_span: span,
            labels,
            host: None,
            expects,
            preference: Preference::default(),
        }
    }
}

impl Grammar {
    /// Builds the grammar. After most errors there is still a grammar, in which later passes can
    /// find more.
    pub fn check(
        file: &syntax::File,
        limits: &Limits,
        diagnostics: &mut Diagnostics,
    ) -> Result<Grammar, Reported> {
        let symbols = declare::symbols(file, diagnostics);
        let draft = lower::rules(file, symbols, limits, diagnostics)?;
        Ok(number::number(draft, diagnostics))
    }

    #[inline(always)]
    pub fn is_token(&self, symbol: SymbolId) -> bool {
        symbol.index() < self.token_count
    }

    pub fn name(&self, symbol: SymbolId) -> &str {
        &self.symbols[symbol].name
    }

    pub fn tokens(&self) -> impl Iterator<Item = SymbolId> + Clone + use<> {
        ids(0..self.token_count)
    }

    /// The tokens that a lexer can return, except for the end of input.
    pub fn input_tokens(&self) -> impl Iterator<Item = SymbolId> + Clone {
        self.tokens().filter(|&token| self.symbols[token].origin != Origin::Predefined)
    }

    /// The useful nonterminals, starting with `$accept`.
    pub fn nonterminals(&self) -> impl Iterator<Item = SymbolId> + Clone + use<> {
        ids(self.token_count..self.useful_symbol_count)
    }

    pub fn useful_rules(&self) -> impl Iterator<Item = (RuleId, &Rule)> + Clone {
        self.rules.enumerated().take(self.useful_rule_count)
    }

    /// The useful rules, without `$accept`'s.
    pub fn own_rules(&self) -> impl Iterator<Item = (RuleId, &Rule)> + Clone {
        self.useful_rules().skip(self.starts.len())
    }

    /// The rules whose actions can run, as they were before inlining. `$accept`'s are not among them.
    pub fn written_rules(&self) -> impl Iterator<Item = (RuleId, &Rule)> + Clone {
        let rules = self.rules.enumerated().take(self.first_useless_rule).skip(self.starts.len());
        rules.filter(|(_, rule)| !matches!(rule.action, Action::Composed(_)))
    }

    /// The rule itself, or the one that inlining made it from.
    pub fn as_written(&self, rule: RuleId) -> RuleId {
        match &self.rules[rule].action {
            Action::Composed(composition) => composition.rule,
            _ => rule,
        }
    }

    /// Whether the action of the `written` rule runs when `rule` is reduced.
    pub fn is_made_of(&self, rule: RuleId, written: RuleId) -> bool {
        match &self.rules[rule].action {
            Action::Composed(composition) => composition.rules().contains(&written),
            _ => rule == written,
        }
    }

    /// The left side and the length of each useful rule, as the runtime takes them.
    pub fn rule_shapes(&self) -> Vec<[u32; 2]> {
        self.useful_rules().map(|(_, rule)| [rule.lhs.0, rule.rhs.len() as u32]).collect()
    }

    /// The symbols that the rule's action can name as `$1` and up.
    pub fn visible_symbols(&self, rule: RuleId) -> &[SymbolId] {
        match self.rules[rule].host {
            Some((host, before)) => &self.rules[host].rhs[..before],
            None => &self.rules[rule].rhs,
        }
    }

    pub fn is_accept(&self, rule: RuleId) -> bool {
        rule.index() < self.starts.len()
    }

    pub fn rule_precedence(&self, rule: RuleId) -> Option<Precedence> {
        self.symbols[self.rules[rule].precedence_token?].precedence
    }

    /// The same rules, with no precedence to settle their conflicts.
    pub fn without_precedence(&self) -> Grammar {
        let mut bare = self.clone();
        bare.symbols.iter_mut().for_each(|symbol| symbol.precedence = None);
        bare
    }

    /// Whether a useful rule has `symbol` on its right.
    pub fn uses(&self, symbol: SymbolId) -> bool {
        self.own_rules().any(|(_, rule)| rule.rhs.contains(&symbol))
    }

    pub fn spell(&self, symbols: &[SymbolId]) -> String {
        symbols.iter().map(|&symbol| self.name(symbol)).collect::<Vec<_>>().join(" ")
    }

    /// `expr: expr '+' term`
    pub fn show_rule(&self, rule: RuleId) -> String {
        let Rule { lhs, rhs, .. } = &self.rules[rule];
        let right = if rhs.is_empty() { "%empty".to_owned() } else { self.spell(rhs) };
        format!("{}: {right}", self.name(*lhs))
    }
}
