//! The input of the emitter, and the decisions that all parts of a generated file share.

use super::names::Names;
use super::reductions;
use super::writer::ALLOW;
use crate::advice::Advice;
use crate::analysis::{Generics, Keyword, Routine, Semantics};
use crate::compiled::Compiled;
use crate::cst::CstPlan;
use crate::grammar::{Grammar, RuleId, Settings, SymbolId};
use crate::machine::Machine;
use crate::options::{Mode, Options};
use crate::scanner::{Scanner, TextScanner};
use crate::source::Source;
use crate::syntax::lex;

pub struct Input<'a> {
    pub source: &'a Source,
    pub grammar: &'a Grammar,
    pub settings: &'a Settings,
    pub options: &'a Options,
    pub advice: &'a Advice,
    /// None with `--actions=tree`.
    pub semantics: Option<&'a Semantics>,
    pub scanner: Option<(&'a lex::File, &'a Scanner)>,
    pub text_scanner: Option<&'a TextScanner>,
    pub cst: Option<&'a CstPlan>,
}

impl<'a> Input<'a> {
    pub fn new(source: &'a Source, compiled: &'a Compiled, options: &'a Options) -> Self {
        Input {
            source,
            grammar: &compiled.typed.grammar,
            settings: &compiled.typed.settings,
            options,
            advice: &compiled.advice,
            semantics: compiled.typed.semantics.as_ref(),
            scanner: compiled.scanner.as_ref().map(|(file, scanner)| (file, scanner)),
            text_scanner: compiled.text_scanner.as_ref(),
            cst: compiled.cst.as_ref(),
        }
    }

    pub fn is_resilient(&self) -> bool {
        self.cst.is_some_and(|plan| plan.is_resilient)
    }

    /// Whether the parser has `parse_str`.
    pub fn reads_text(&self) -> bool {
        self.scanner.is_some() || self.text_scanner.is_some()
    }
}

/// The decisions that all parts of the generated file must agree on.
pub struct Context<'a> {
    pub input: &'a Input<'a>,
    pub grammar: &'a Grammar,
    pub machine: &'a Machine,
    pub names: Names,
    /// `<'a, T: Trait>` and `<'a, T>`, for all the parser's generics.
    pub generics: (String, String),
    /// The type that implements `yyrt::Actions`.
    pub actions: String,
    /// The name of the grammar's `yylex`, if it has Yacc's interface.
    pub yylex: Option<String>,
    /// Whether the grammar asks for locations.
    pub has_locations: bool,
    /// Whether the parser keeps a stack of spans, for locations or for the errors of actions.
    pub keeps_spans: bool,
    pub traces: bool,
    /// Whether an action uses `yyclearin` or `YYRECOVERING()`.
    pub watches_recovery: bool,
}

impl<'a> Context<'a> {
    pub fn new(input: &'a Input<'a>, machine: &'a Machine) -> Self {
        let names = Names::new(input);
        let generics = input
            .semantics
            .map(|semantics| (semantics.generics.declare(), semantics.generics.apply()))
            .unwrap_or_default();
        let routines = || input.semantics.into_iter().flat_map(Semantics::routines);
        let defines = |name| input.semantics.is_some_and(|semantics| semantics.outline.has(name));
        let has_locations = input.settings.locations
            || input.scanner.is_some_and(|(_, scanner)| scanner.switches.locates == Some(true))
            || routines().any(Routine::uses_locations);
        Context {
            input,
            grammar: input.grammar,
            machine,
            actions: format!("YYActions{}", generics.1),
            generics,
            yylex: names.defined(input, "lex").or(input.scanner.map(|_| "yylex".to_owned())),
            names,
            has_locations,
            watches_recovery: routines()
                .any(|routine| routine.says(&[Keyword::Clearin, Keyword::Recovering])),
            // An action's failure is reported with the span of its rule.
            keeps_spans: routines().any(|routine| routine.may_fail || routine.uses_locations())
                || defines("yylloc_default"),
            traces: input.options.trace || input.settings.traces,
        }
    }

    /// Whether locations are Yacc's lines and columns, rather than ranges or the grammar's own
    /// type.
    pub fn uses_lines(&self) -> bool {
        let has_yylloc = self.yylex.is_some() && self.has_locations;
        has_yylloc && self.input.text_scanner.is_none() && self.user_location_type().is_none()
    }

    /// The method call that makes a rule's span begin at its first token. It is empty unless the
    /// grammar has token patterns.
    pub fn trim_call(&self) -> &'static str {
        if self.input.text_scanner.is_some_and(TextScanner::is_of_patterns) {
            ".trimmed()"
        } else {
            ""
        }
    }

    /// The location type that the grammar defines, if any.
    pub fn user_location_type(&self) -> Option<&str> {
        let named = self.input.settings.location_type.as_ref().map(|name| name.text.as_str());
        named.or(self.input.semantics?.outline.has("YYLTYPE").then_some("YYLTYPE"))
    }

    /// The attribute for a private or empty type that holds the grammar's values or parameters. Any
    /// lint may object to the grammar's own text, unless that only names primitive types.
    pub fn allow_for_values(&self) -> &'static str {
        let is_primitive = |semantics: &Semantics| {
            let types = &semantics.types;
            let is_word = |id| types.names[id].chars().all(char::is_alphanumeric);
            semantics.params.is_empty()
                && types.names.ids().all(|id| types.is_plain(id) && is_word(id))
        };
        match self.generics.0.is_empty() && self.input.semantics.is_none_or(is_primitive) {
            true => "#[allow(dead_code)]",
            false => ALLOW,
        }
    }

    pub fn may_loop(&self) -> bool {
        matches!(self.machine, Machine::Lr { packed, .. } if packed.tables().may_loop)
    }

    /// Whether the parser may ask for a token after the end of input. If not, the token iterator
    /// needs no `fuse`, which costs a test for each token.
    pub fn may_read_past_end(&self) -> bool {
        let is_plain_lr = matches!(self.machine, Machine::Lr { .. }) && !self.input.advice.repairs;
        !is_plain_lr || self.watches_recovery || self.grammar.uses(SymbolId::END)
    }

    pub fn is_plain(&self) -> bool {
        self.input.options.mode == Some(Mode::Ll1Plain)
    }

    pub fn backtracks(&self) -> bool {
        matches!(self.machine, Machine::Ll { rewritten, .. } if rewritten.backtracks())
    }

    /// The type of the engine. `actions` may be `_`, to have it inferred.
    pub fn engine_type(&self, actions: &str) -> String {
        let has_lex_file = self.input.scanner.is_some() && self.input.semantics.is_some();
        let scanner = if has_lex_file { "yyrt::HiddenMatches<YYLexicon>" } else { "()" };
        match self.machine {
            Machine::Lr { forks: Some(_), .. } => {
                format!("yyrt::Glr<'static, YYAutomaton, {actions}, {scanner}>")
            }
            Machine::Lr { .. } if self.input.is_resilient() => {
                format!("yyrt::Resilient<'static, YYAutomaton, {actions}>")
            }
            Machine::Lr { .. } if self.input.advice.repairs => {
                format!("yyrt::Repairing<'static, YYAutomaton, {actions}, {scanner}>")
            }
            Machine::Lr { .. } => "yyrt::Lr<YYAutomaton>".to_owned(),
            Machine::Ll { .. } if self.is_plain() => "YYDescent".to_owned(),
            Machine::Ll { .. } if self.backtracks() => {
                format!("yyrt::Ll<YYProcedures, yyrt::Backtrack<{actions}>>")
            }
            Machine::Ll { .. } => "yyrt::Ll<YYProcedures, ()>".to_owned(),
        }
    }

    /// An expression for an engine that is ready to parse the start symbol with this number.
    pub fn new_engine(&self, number: usize) -> String {
        self.new_engine_with(number, "yyrt::keep_ambiguity")
    }

    /// Like `new_engine`, with the function that a GLR parser calls on an ambiguity.
    pub fn new_engine_with(&self, number: usize, on_ambiguity: &str) -> String {
        let start = self.grammar.starts[number];
        match self.machine {
            Machine::Lr { table, .. } => {
                let (advice, state) = (self.input.advice, table.first_state(start));
                let plain = format!("yyrt::Lr::new(YYAutomaton, {state}, {})", start.symbol);
                if self.machine.forks().is_some() {
                    format!("<{}>::new({plain}, &YYFORKS, {on_ambiguity})", self.engine_type("_"))
                } else if advice.repairs || self.input.is_resilient() {
                    format!("<{}>::new({plain}, YYREPAIR)", self.engine_type("_"))
                } else {
                    plain
                }
            }
            Machine::Ll { .. } if self.is_plain() => format!("YYDescent({number})"),
            Machine::Ll { rewritten, layout } => {
                format!(
                    "<{}>::new(YYProcedures, {}, {})",
                    self.engine_type("_"),
                    layout.positions[rewritten.starts[number]].0,
                    start.symbol
                )
            }
        }
    }

    /// Whether shifting the token stores neither a value nor a span.
    pub fn stores_nothing_for(&self, token: SymbolId) -> bool {
        self.input
            .semantics
            .is_some_and(|semantics| semantics.stack_of(token).is_none() && !self.keeps_spans)
    }

    /// Whether reducing the rule leaves all values where they are.
    pub fn is_no_op(&self, rule: RuleId) -> bool {
        self.input.semantics.is_some_and(|semantics| reductions::is_no_op(self, semantics, rule))
    }

    /// An expression for the function that reduces a rule.
    pub fn reducer(&self, rule: RuleId) -> String {
        match self.input.semantics {
            _ if self.is_no_op(rule) => "yyrt::no_action".to_owned(),
            Some(_) => format!("YYActions::reduce_{rule}"),
            None => format!("|yytree, yy| yytree.reduce({rule}, yy)"),
        }
    }

    /// The generics and the type of the actions, for an engine. Trees are built by more than one
    /// kind of actions, so for them the type is itself a parameter.
    pub fn generic_actions(&self) -> (Generics, &str) {
        let generics = self.input.semantics.map(|semantics| semantics.generics.clone());
        (generics.unwrap_or_else(|| Generics::one("YYActions", "yyrt::Actions")), &self.actions)
    }

    /// The head of an `impl` of a runtime trait that takes the actions, and their type.
    pub fn impl_for_actions(&self, name: &str, target: &str) -> (String, &str) {
        let (generics, actions) = self.generic_actions();
        (format!("impl{} yyrt::{name}<{actions}> for {target}", generics.declare()), actions)
    }
}
