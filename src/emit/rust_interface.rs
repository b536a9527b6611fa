//! Writes the Rust interface: `parse`, `Parser` and the types of their results.

use super::names::{Names, camel_case, sanitized};
use super::parts::Part;
use super::writer::{ALLOW, Code, doc_code, emit, joined};
use super::{Context, text_interface, tokens};
use crate::analysis::{Generics, Param};

pub fn write(code: &mut Code, context: &Context<'_>) {
    types(code, context);
    let (grammar, names) = (context.grammar, &context.names);
    EntryPoint { context, start: 0, parse: names.public("parse"), parser: names.public("Parser") }
        .write(code);
    if context.input.reads_text() {
        text_interface::function(code, context);
    }
    if grammar.starts.len() > 1 {
        let taken: &[&str] =
            if context.input.reads_text() { &["Parser", "parse_str"] } else { &["Parser"] };
        let mut scope = Names::beside_code(context.input, taken);
        for (start, symbol) in
            grammar.starts.iter().map(|start| grammar.name(start.symbol)).enumerate()
        {
            let parse = scope.claim(format!("parse_{}", sanitized(symbol)));
            EntryPoint {
                context,
                start,
                parse,
                parser: scope.claim(sanitized(&(camel_case(symbol) + "Parser"))),
            }
            .write(code);
        }
    }
}

pub fn params<'c>(context: &'c Context<'_>) -> impl Iterator<Item = &'c Param> + Clone {
    context
        .input
        .semantics
        .into_iter()
        .flat_map(|semantics| &semantics.params)
        .filter(|param| param.of_parser)
}

pub fn params_generics(context: &Context<'_>) -> Generics {
    let types = params(context).map(|param| param.field_type.as_str());
    context.input.semantics.map(|semantics| semantics.generics.used_by(types)).unwrap_or_default()
}

/// `Params<'a>`
pub fn params_type(context: &Context<'_>) -> String {
    context.names.public("Params") + &params_generics(context).apply()
}

/// `Params { depth }`
pub fn new_params(context: &Context<'_>) -> String {
    let fields = joined(params(context).map(|param| format!(" {} ", param.name)), ",");
    format!("{} {{{fields}}}", context.names.public("Params"))
}

/// The `%parse-param`s as a function declares them, and an expression for a session with them.
pub fn new_session(context: &Context<'_>) -> (Vec<String>, String) {
    let declarations =
        params(context).map(|param| format!("{}: {}", param.name, param.field_type)).collect();
    let session = match context.input.semantics {
        Some(_) => format!("YYActions::session({})", new_params(context)),
        None => {
            format!(
                "yyrt::Session::new(YYActions::new(YYVOCABULARY, {}){}, 0..0, yyrt::DEFAULT_MAX_DEPTH, &YYWORDING)",
                super::tree::observer(context).1,
                context.trim_call()
            )
        }
    };
    (declarations, session)
}

/// A `Parser`'s driver, for a parse that is to go on after errors where it can.
pub fn recovering_driver(context: &Context<'_>) -> &'static str {
    if context.has(Part::TopDown) { "self.driver.repairing()" } else { "self.driver" }
}

fn types(code: &mut Code, context: &Context<'_>) {
    let [error, syntax_error, outcome, location, params_name] =
        ["ParseError", "SyntaxError", "Outcome", "Location", "Params"]
            .map(|name| context.names.public(name));
    let span = match context.user_location_type() {
        Some(own) => own,
        None if context.uses_lines() => "yyrt::LineSpan",
        None => "yyrt::Range<usize>",
    };
    emit!(
        code,
        "
        type YYSpan = {span};

        /// Why a parse failed. `E` is the lexer's error.
        pub type {error}<E = yyrt::Infallible> = yyrt::ParseError<E, YYSpan>;

        /// A token that cannot come where it did.
        #[allow(dead_code)]
        pub type {syntax_error} = yyrt::SyntaxError<YYSpan>;

        /// The result of a parse, and the errors that it recovered from.
        pub type {outcome}<T, E = yyrt::Infallible> = yyrt::Outcome<T, E, YYSpan>;"
    );
    if context.has(Part::ErrorDetails) {
        let export = |name: &str| match context.names.public(name) {
            same if same == name => same,
            other => format!("{name} as {other}"),
        };
        let exports = ["ParseReport", "recoverable"].map(export).join(", ");
        emit!(code, "\n#[allow(unused_imports)]\npub use self::yyrt::{{{exports}}};");
    }
    if context.user_location_type().is_some() {
        emit!(code, "\n{ALLOW}\npub use self::yyrt::Location as {location};");
    }
    if context.input.semantics.is_some() {
        emit!(
            code,
            "\n/// The grammar's `%parse-param`s.\n{}\n#[non_exhaustive]\npub struct {params_name}{} {{",
            context.allow_for_values(),
            params_generics(context).declare()
        );
        params(context).for_each(|param| {
            emit!(
                code,
                "/// {}\npub {}: {},",
                doc_code(&param.of_type),
                param.name,
                param.field_type
            )
        });
        emit!(code, "}}");
    }
}

/// The functions and the parser type for one start symbol.
struct EntryPoint<'a> {
    context: &'a Context<'a>,
    start: usize,
    parse: String,
    parser: String,
}

impl EntryPoint<'_> {
    fn write(&self, code: &mut Code) {
        let EntryPoint { context, start, parse, parser } = self;
        let (declare, apply) = &context.generics;
        let start_symbol = context.grammar.starts[*start];
        let symbol = doc_code(context.grammar.name(start_symbol.symbol));
        let (value, finish) = match context.input.semantics {
            Some(semantics) => {
                (semantics.types.name(start_symbol.symbol), format!("YYActions::result_{start}"))
            }
            None => ("Tree", "YYActions::finish".to_owned()),
        };
        let [error, outcome] = ["ParseError", "Outcome"].map(|name| context.names.public(name));
        let item = format!("YYItem: yyrt::Item<{}, YYSpan>", tokens::token_type(context));
        let with_item = context
            .input
            .semantics
            .map_or(format!("<{item}>"), |semantics| semantics.generics.declare_with(&[&item]));
        let tokens = "yytokens: impl yyrt::IntoIterator<Item = YYItem>";
        let result = format!("yyrt::Result<{value}, {error}<YYItem::Error>>");
        let (declarations, session) = new_session(context);
        let (more_params, declarations) = (
            declarations.iter().map(|param| format!(", {param}")).collect::<String>(),
            declarations.join(", "),
        );
        let arguments = joined(params(context).map(|param| &param.name), ", ");
        let (actions, engine, new_engine) =
            (&context.actions, context.engine_type(&context.actions), context.new_engine(*start));
        let fuse = if context.may_read_past_end() { ".fuse()" } else { "" };
        let (recovering, allow) = (recovering_driver(context), context.allow_for_values());
        let turbofish = if apply.is_empty() { String::new() } else { format!("::{apply}") };
        emit!(
            code,
            "
            /// Parses {symbol}. Tokens may come with a span or without, and in a `Result` or not.
            ///
            /// As in Yacc, a parse that the grammar's `error` rules carry to the end succeeds.
            {ALLOW}
            pub fn {parse}{with_item}({tokens}{more_params}) -> {result} {{
                {parser}{turbofish}::new({arguments}).parse(yytokens)
            }}

            /// One parse of {symbol}.
            {allow}
            pub struct {parser}{declare} {{ driver: yyrt::Driver<{actions}, {engine}, YYTokens> }}

            {ALLOW}
            impl{declare} {parser}{apply} {{
                /// A parser at the start of its input.
                pub fn new({declarations}) -> Self {{
                    Self {{ driver: yyrt::Driver::new({session}, {new_engine}) }}
                }}

                /// Limits how many symbols the stack may hold.
                pub fn max_depth(mut self, yydepth: usize) -> Self {{
                    self.driver.session.max_depth = yydepth;
                    self
                }}

                /// Parses the tokens to their end.
                pub fn parse<{item}>(self, {tokens}) -> {result} {{
                    let mut yytokens = yytokens.into_iter(){fuse};
                    self.driver.parse(move |_| yytokens.next(), false, {finish}).result
                }}

                /// Parses the tokens to their end, and keeps every error that it recovers from. A top-down
                /// parser also goes on where no `error` rule applies.
                pub fn parse_recovering<{item}>(self, {tokens}) -> {outcome}<{value}, YYItem::Error> {{
                    let mut yytokens = yytokens.into_iter(){fuse};
                    {recovering}.parse(move |_| yytokens.next(), true, {finish})
                }}"
        );
        if context.input.semantics.is_some() {
            emit!(
                code,
                "
                /// Parses what a lexer gives that sees the parameters as the actions leave them.
                pub fn parse_with<{item}>(self, mut yylexer: impl yyrt::FnMut(&mut {params}) -> yyrt::Option<YYItem>) -> {outcome}<{value}, YYItem::Error> {{
                    self.driver.parse(move |yy| yylexer(&mut yy.params), true, {finish})
                }}",
                params = params_type(context)
            );
        }
        if context.input.reads_text() {
            text_interface::methods(code, context, value, &finish);
        }
        // Backtracking, plain and GLR parsers cannot pause to wait for a token.
        if !context.backtracks() && !context.is_plain() && context.machine.forks().is_none() {
            self.push_methods(code, &item, value, &finish);
        }
        emit!(code, "}}");
    }

    fn push_methods(&self, code: &mut Code, item: &str, value: &str, finish: &str) {
        let [error, outcome, syntax_error] =
            ["ParseError", "Outcome", "SyntaxError"].map(|name| self.context.names.public(name));
        if self.context.input.semantics.is_some() {
            let params = params_type(self.context);
            emit!(
                code,
                "\n/// The parameters, as the actions have left them.\npub fn params(&mut self) -> &mut {params} {{ &mut self.driver.session.actions.params }}"
            );
        }
        emit!(
            code,
            "
            /// Takes one token, and runs the actions that it allows. An error ends the parse.
            pub fn push<{item}>(&mut self, yytoken: YYItem) -> yyrt::Result<(), {error}<YYItem::Error>> {{
                self.driver.push(yytoken)
            }}

            /// The tokens that may be pushed next, as `y.output` spells them.
            pub fn expected(&self) -> yyrt::Vec<&'static str> {{
                self.driver.expected(YYTABLES.token_count, &|yytoken| self.would_shift(yytoken))
            }}

            /// Whether the input may end here.
            pub fn is_complete(&self) -> bool {{ self.driver.may_end(self.would_shift(yyrt::END)) }}

            fn would_shift(&self, yytoken: usize) -> bool {{
                self.driver.engine.would_shift(&YYTABLES, &self.driver.session.stack, yytoken)
            }}

            /// The errors that `error` rules have caught so far.
            pub fn recovered(&self) -> &[{syntax_error}] {{ self.driver.recovered() }}

            /// Ends the input.
            pub fn finish(self) -> {outcome}<{value}> {{ self.driver.finish({finish}) }}"
        );
    }
}
