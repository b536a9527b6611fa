//! Writes `YYActions`, which has a stack for each type of value, and through which the runtime
//! calls the actions.

use std::collections::{BTreeMap, BTreeSet};

use super::params::lend_params;
use super::parts::Part;
use super::routines::accepted_starts;
use super::writer::{Code, emit, pattern};
use super::{Context, dispatch};
use crate::analysis::{Likeness, Semantics, TypeId};
use crate::grammar::{Origin, SymbolId};

pub fn write(code: &mut Code, context: &Context<'_>, semantics: &Semantics) {
    let values = Values { context, semantics };
    values.token_value_enum(code);
    values.fields(code);

    let code = code.private_impls();
    emit!(code, "\nimpl{} {} {{", context.generics.0, context.actions);
    values.constructor(code);
    values.results(code);
    let reduce = dispatch::write(code, context, semantics);
    emit!(code, "}}");
    values.actions_impl(code, &reduce);
}

/// `YYValue<'a>`
pub fn token_value_type(context: &Context<'_>, semantics: &Semantics) -> String {
    let values = Values { context, semantics };
    let types = values
        .stacks(context.grammar.tokens())
        .into_iter()
        .map(|id| semantics.types.names[id].as_str());
    format!("YYValue{}", semantics.generics.used_by(types).apply())
}

/// The value of a token that came without one: its character if its type is `char`, and otherwise
/// the default.
pub fn blank_value(semantics: &Semantics, of_type: TypeId, character: Option<char>) -> String {
    let name = &semantics.types.names[of_type];
    match (character, semantics.types.is(of_type, "char")) {
        (Some(character), Likeness::Same) => format!("{character:?}"),
        (Some(character), Likeness::Unknown) => {
            format!("yyrt::type_pair::<char, {name}>().same_or_default({character:?})")
        }
        _ => "yyrt::Default::default()".to_owned(),
    }
}

struct Values<'a> {
    context: &'a Context<'a>,
    semantics: &'a Semantics,
}

impl Values<'_> {
    fn stacks(&self, symbols: impl Iterator<Item = SymbolId>) -> BTreeSet<TypeId> {
        symbols.filter_map(|symbol| self.semantics.stack_of(symbol)).collect()
    }

    fn all_stacks(&self) -> BTreeSet<TypeId> {
        let grammar = self.context.grammar;
        self.stacks(grammar.tokens().chain(grammar.nonterminals()))
    }

    fn token_value_enum(&self, code: &mut Code) {
        let (stacks, names) =
            (self.stacks(self.context.grammar.tokens()), &self.semantics.types.names);
        let generics = self.semantics.generics.used_by(stacks.iter().map(|&id| names[id].as_str()));
        emit!(code, "\n/// A token's value, on its way from the lexer to a stack.");
        emit!(code, "{}\n#[derive(Default)]", self.context.allow_for_values());
        emit!(code, "enum YYValue{} {{\n#[default] None,", generics.declare());
        for &stack in &stacks {
            emit!(code, "For{stack}({}), // bound for `stack_{stack}`", names[stack]);
        }
        emit!(code, "}}");
    }

    /// Each field's name, type and first value.
    fn field_list(&self) -> Vec<(String, String, String)> {
        let Values { context, semantics } = *self;
        let mut fields = Vec::new();
        let mut add = |name: &str, of_type: &str, value: &str| {
            fields.push((name.to_owned(), of_type.to_owned(), value.to_owned()))
        };
        for stack in self.all_stacks() {
            add(
                &format!("stack_{stack}"),
                &format!("yyrt::Vec<{}>", semantics.types.names[stack]),
                "yyrt::Vec::new()",
            );
        }
        for start in accepted_starts(self.context, semantics) {
            let of_type = semantics.types.name(context.grammar.starts[start].symbol);
            add(&format!("accepted_{start}"), &format!("yyrt::Option<{of_type}>"), "yyrt::None");
        }
        if context.keeps_spans {
            add(
                "spans",
                "yyrt::Spans<YYSpan>",
                &format!("yyrt::Spans::new(YYSpan::default()){}", context.trim_call()),
            );
        }
        if semantics.keeps_errors {
            add("caught", "yyrt::Vec<yyrt::SyntaxError<YYSpan>>", "yyrt::Vec::new()");
        }
        if context.traces {
            add("debugger", "yyrt::Debugger", "yyrt::Debugger::new(YYNAMES)");
        }
        add("params", &super::rust_interface::params_type(context), "yyparams");
        if !context.generics.0.is_empty() {
            add("generics", &semantics.generics.phantom(), "yyrt::PhantomData");
        }
        fields
    }

    fn fields(&self, code: &mut Code) {
        emit!(
            code,
            "\n/// What the actions work on: a stack of values for each type, and the parameters."
        );
        emit!(
            code,
            "{}\nstruct YYActions{} {{",
            self.context.allow_for_values(),
            self.context.generics.0
        );
        self.field_list().iter().for_each(|(name, of_type, _)| emit!(code, "{name}: {of_type},"));
        emit!(code, "}}");
    }

    fn constructor(&self, code: &mut Code) {
        let Values { context, semantics } = *self;
        let max_depth = match semantics.outline.has("YYMAXDEPTH") {
            true => "YYMAXDEPTH as usize",
            // An inner block's glob hides the outer block's constant, if the module has one.
            false if semantics.outline.has_unseen_names() => {
                "{ const YYMAXDEPTH: usize = yyrt::DEFAULT_MAX_DEPTH; { use self::*; YYMAXDEPTH as usize } }"
            }
            false => "yyrt::DEFAULT_MAX_DEPTH",
        };
        emit!(
            code,
            "fn session(yyparams: {}) -> yyrt::Session<Self> {{",
            super::rust_interface::params_type(context)
        );
        let fields =
            self.field_list().into_iter().map(|(name, _, value)| format!("{name}: {value}"));
        code.enclosed("let mut yy = YYActions { ", fields, " };");
        emit!(code, "let mut yyloc = YYSpan::default();");
        if semantics.initial_action.is_some() {
            let params = lend_params(semantics, "yy");
            emit!(code, "Self::initial_action(&mut yyloc, {});", params.join(", "));
            if context.keeps_spans {
                emit!(code, "yy.spans = yyrt::Spans::new(yyloc.clone()){};", context.trim_call());
            }
        }
        emit!(code, "yyrt::Session::new(yy, yyloc, {max_depth}, &YYWORDING)\n}}");
    }

    fn results(&self, code: &mut Code) {
        let semantics = self.semantics;
        for (number, start) in self.context.grammar.starts.iter().enumerate() {
            let mut value = semantics
                .stack_of(start.symbol)
                .map_or("yyrt::Some(())".to_owned(), |stack| format!("self.stack_{stack}.pop()"));
            if accepted_starts(self.context, semantics).contains(&number) {
                value = format!("self.accepted_{number}.take().or({value})");
            }
            if semantics.types.has_implicit_type(start.symbol) {
                value += ".or(yyrt::Some(0))";
            }
            emit!(
                code,
                "\nfn result_{number}(&mut self) -> yyrt::Option<{}> {{ {value} }}",
                semantics.types.name(start.symbol)
            );
        }
    }

    fn actions_impl(&self, code: &mut Code, reduce: &str) {
        let Values { context, semantics } = *self;
        emit!(code, "\nimpl{} yyrt::Actions for {} {{", context.generics.0, context.actions);
        emit!(code, "type Value = {};\ntype Span = YYSpan;", token_value_type(context, semantics));
        emit!(code, "const KEEPS_SPANS: bool = {};", context.keeps_spans);
        if context.watches_recovery {
            emit!(code, "const WATCHES_RECOVERY: bool = true;");
        }
        if context.has(Part::Tracing) {
            emit!(code, "const MAY_TRACE: bool = {};", context.traces);
        }
        self.blank(code);

        emit!(
            code,
            "\n#[inline] fn shift(&mut self, _: usize, yyvalue: Self::Value, yyloc: &YYSpan) {{\nmatch yyvalue {{\nYYValue::None => {{}}"
        );
        for stack in self.stacks(context.grammar.tokens()) {
            emit!(
                code,
                "YYValue::For{stack}(yyval) => yyrt::push(&mut self.stack_{stack}, yyval),"
            );
        }
        emit!(code, "}}{}\n}}", if context.keeps_spans { "\nself.spans.push(yyloc);" } else { "" });

        emit!(
            code,
            "\n#[inline] fn reduce(&mut self, yyrule: usize, yy: &mut yyrt::Control) -> {} {{\n{reduce}\n}}",
            dispatch::RESULT
        );
        self.discard(code);

        if semantics.outline.has("yyconsumed") {
            emit!(code, "\n#[inline] fn consumed(&mut self) {{\nyyconsumed()\n}}");
        }
        if context.keeps_spans {
            emit!(
                code,
                "\nfn pop_span(&mut self) -> yyrt::Option<YYSpan> {{\nself.spans.pop()\n}}"
            );
        }
        if semantics.keeps_errors {
            emit!(
                code,
                "
                fn caught_errors(&mut self) -> yyrt::Option<&mut yyrt::Vec<yyrt::SyntaxError<YYSpan>>> {{
                    yyrt::Some(&mut self.caught)
                }}"
            );
        }
        if context.traces {
            emit!(
                code,
                "\nfn is_tracing(&self) -> bool {{\nyyrt::Observer::is_tracing(&self.debugger)\n}}"
            );
            emit!(
                code,
                "\nfn trace(&mut self, yystep: &yyrt::Step<'_>) {{\nyyrt::Observer::trace(&mut self.debugger, yystep);\n}}"
            );
        }
        emit!(code, "}}");
    }

    fn blank(&self, code: &mut Code) {
        let grammar = self.context.grammar;
        let arm = |token: SymbolId| {
            let (symbol, stack) = (&grammar.symbols[token], self.semantics.stack_of(token)?);
            let value = blank_value(self.semantics, stack, symbol.character);
            (symbol.character.is_some() || symbol.origin == Origin::Predefined)
                .then(|| format!("{token} => YYValue::For{stack}({value}),\n"))
        };
        let arms: String = grammar.tokens().filter_map(arm).collect();
        if !arms.is_empty() {
            emit!(code, "\n#[inline] fn blank(yytoken: usize) -> Self::Value {{\nmatch yytoken {{");
            emit!(code, "{arms}_ => YYValue::None,\n}}\n}}");
        }
    }

    fn discard(&self, code: &mut Code) {
        let Values { context, semantics } = *self;
        let pop = |stack: Option<TypeId>| {
            stack.map_or("()".to_owned(), |stack| format!("yyrt::pop(&mut self.stack_{stack})"))
        };
        emit!(code, "\nfn discard(&mut self, yysymbol: usize) {{\nmatch yysymbol {{");
        for (number, destructor) in semantics.destructors.iter().enumerate() {
            let symbols = pattern(destructor.symbols.iter().map(|symbol| symbol.0));
            let span = if context.keeps_spans {
                "self.spans.under(0).clone()"
            } else {
                "YYSpan::default()"
            };
            let params = lend_params(semantics, "self").join(", ");
            emit!(
                code,
                "{symbols} => Self::destroy_{number}({}, &mut {span}, {params}),",
                pop(destructor.of_type)
            );
        }
        let mut by_stack: BTreeMap<TypeId, Vec<u32>> = BTreeMap::new();
        for symbol in context.grammar.tokens().chain(context.grammar.nonterminals()) {
            semantics
                .stack_of(symbol)
                .into_iter()
                .for_each(|stack| by_stack.entry(stack).or_default().push(symbol.0));
        }
        for (stack, symbols) in by_stack {
            emit!(
                code,
                "{} => self.stack_{stack}.truncate(self.stack_{stack}.len() - 1),",
                pattern(symbols)
            );
        }
        emit!(code, "_ => {{}}\n}}\n}}");
    }
}
