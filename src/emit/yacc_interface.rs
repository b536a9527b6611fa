//! Writes the Yacc interface, for a grammar that has a `yylex`: `yyparse`, the token numbers and
//! `YYSTYPE`.

use super::names::{Names, Scope, sanitized};
use super::params::{lend, lend_params};
use super::switch::MOST_COMPARED;
use super::writer::{ALLOW, Code, doc_code, emit, joined};
use super::yacc_options::{custom_report, push_interface};
use super::yylval::Yylval;
use super::{Context, rust_interface, scanner, tokens, values};
use crate::analysis::Semantics;
use crate::grammar::{Grammar, SymbolId};
use crate::syntax::literal;

/// Token codes from this one up are matched instead of looked up, since a grammar may number its
/// tokens sparsely.
const LARGEST_LISTED_CODE: usize = 4096;

pub fn write(code: &mut Code, context: &Context<'_>, semantics: &Semantics) {
    let Some(yylex) = &context.yylex else { return };
    constants(code, context.grammar, &context.names);
    let yylval = Yylval::new(context, semantics);
    let yystype = yylval.declare(code, semantics);
    if context.has_locations && !semantics.outline.has("YYLTYPE") {
        emit!(
            code,
            "\n/// Where a token is, which `yylex` sets.\n{ALLOW}\npub type YYLTYPE = YYSpan;"
        );
    }
    entry_points(code, context, semantics);
    let may_wait = context.input.settings.pushes && !context.backtracks();
    if may_wait {
        push_interface(code, context, semantics);
    }
    if let Some(scanner) = scanner::lex::Writer::of(context, semantics) {
        scanner.write(code, context.names.defined(context.input, "lex").is_none());
        if context.generics.0.is_empty() && !semantics.params.iter().any(|param| param.of_parser) {
            let body = format!("std::process::exit({}parse())", context.names.prefix);
            scanner.main(code, context.input.options, &body);
        }
    }

    let (lifetime, actions) = (scanner::TextLifetime::of(context), &context.actions);
    let lends = lifetime.is_borrowed && context.input.scanner.is_some();
    let (declare, text) = match lends {
        true => (lifetime.declare_before(&semantics.generics), format!("&{} str", lifetime.name)),
        false => (context.generics.0.clone(), "()".to_owned()),
    };
    emit!(code, "\n#[allow(dead_code)]");
    emit!(code, "struct YYLexer<YYValue, YYText> {{ yylval: YYValue, yysource: YYText }}");
    let code_of = |token: SymbolId| context.grammar.symbols[token].code as usize;
    let stack_of = |token: SymbolId| semantics.stack_of(token).filter(|_| token != SymbolId::ERROR);
    let tokens = context.grammar.input_tokens().chain([SymbolId::ERROR]);
    let (listed, matched): (Vec<SymbolId>, Vec<SymbolId>) = tokens
        .partition(|&token| stack_of(token).is_none() && code_of(token) < LARGEST_LISTED_CODE);
    let number = number_of_code(code, context, &listed);

    let code = code.private_impls();
    emit!(code, "\nimpl{declare} yyrt::Yacc<{actions}> for YYLexer<{yystype}, {text}> {{");
    message_names(code, context);
    if may_wait {
        emit!(code, "const MAY_WAIT: bool = true;");
    }
    if semantics.outline.has("YYERROR_REREADS") {
        emit!(code, "const REREADS: bool = YYERROR_REREADS;");
    }
    if context.input.settings.custom_errors && semantics.outline.has("yyreport_syntax_error") {
        custom_report(code, context, semantics);
    }

    let location = context.has_locations.then(|| "yyloc".to_owned());
    let of_lexer =
        semantics.params.iter().filter(|param| param.of_lexer).map(|param| lend(param, "yy"));
    let arguments = joined(
        ["&mut self.yylval".to_owned()].into_iter().chain(location.clone()).chain(of_lexer),
        ", ",
    );
    let carrier = values::token_value_type(context, semantics);
    emit!(
        code,
        "\n#[inline] fn lex(&mut self, yy: &mut {actions}, yyloc: &mut YYSpan) -> (usize, {carrier}) {{"
    );

    match lends && context.names.defined(context.input, "lex").is_none() {
        true => emit!(code, "match yyscan_text(self.yysource, {arguments}) {{"),
        false => emit!(code, "match {yylex}({arguments}) {{"),
    }
    if may_wait {
        emit!(code, "YYPENDING => (yyrt::NO_TOKEN, YYValue::None),");
    }
    emit!(code, "i32::MIN..=0 => (yyrt::END, <{actions} as yyrt::Actions>::blank(yyrt::END)),");
    for token in matched {
        let value = stack_of(token).map_or("None".to_owned(), |stack| {
            format!("For{stack}({})", yylval.take(semantics, token))
        });
        emit!(code, "{} => ({token}, YYValue::{value}),", code_of(token));
    }
    emit!(code, "yycode => ({number}, YYValue::None),\n}}\n}}");

    let of_parser = lend_params(semantics, "yy");
    let before_message: Vec<String> = location.into_iter().chain(of_parser).collect();
    let arguments = joined(before_message.iter().map(String::as_str).chain(["yymessage"]), ", ");
    let print = "std::eprintln!(\"{}\", yymessage);";
    emit!(code, "\nfn error(yy: &mut {actions}, yyloc: &YYSpan, yymessage: &str) {{");
    match context.names.defined(context.input, "error") {
        Some(yyerror) => emit!(code, "{yyerror}({arguments});"),
        // An inner block's glob hides the outer block's function, if the module has one.
        None if semantics.outline.has_unseen_names() => {
            let ignored = "_: impl Sized, ".repeat(before_message.len());
            emit!(code, "fn yyerror({ignored}yymessage: &str) {{\n{print}\n}}");
            emit!(code, "{{\nuse self::*;\nyyerror({arguments});\n}}");
        }
        None => emit!(code, "{print}"),
    }
    emit!(code, "}}\n}}");
}

/// An expression for the number of the token whose code is `yycode`, if that is one of `tokens`.
/// Writes the table that it needs, unless the codes are few enough to compare.
fn number_of_code(code: &mut Code, context: &Context<'_>, tokens: &[SymbolId]) -> String {
    let coded = tokens.iter().map(|&token| (context.grammar.symbols[token].code as usize, token));
    if tokens::compares_characters(context) && tokens.len() <= MOST_COMPARED {
        let mut arms = Code::default();
        arms.list(coded.map(|(code, token)| format!("{code} => {token}")));
        return format!("match yycode {{\n{}_ => yyrt::UNDEFINED,\n}}", arms.finish());
    }
    tokens::number_table(code, ("YYCODES", "each code that `yylex` gives"), coded);
    "yyrt::look_up(YYCODES, yycode as usize)".to_owned()
}

pub fn constants(code: &mut Code, grammar: &Grammar, names: &Names) {
    let own =
        [(SymbolId::END, "YYEOF"), (SymbolId::ERROR, "YYerror"), (SymbolId::UNDEFINED, "YYUNDEF")];
    let named = names.tokens.iter().map(|name| (name.token, name.constant.as_str()));
    let all: Vec<(SymbolId, &str)> = own.into_iter().chain(named).collect();
    emit!(code, "\n/// What `yylex` gives for each token.");
    emit!(code, "#[allow(dead_code, missing_docs, non_upper_case_globals)]\nmod yycodes {{");
    for &(token, constant) in &all {
        let (symbol, name) = (&grammar.symbols[token], grammar.name(token));
        if name != constant {
            emit!(code, "/// {}", doc_code(name));
        }
        emit!(code, "pub const {constant}: i32 = {};", symbol.code);
    }
    // A glob would clash with one of the grammar's own, such as `use Token::*`.
    emit!(code, "}}\n\n#[allow(unused_imports)]");
    code.enclosed("pub use self::yycodes::{", all.iter().map(|(_, constant)| constant), "};");
}

fn entry_points(code: &mut Code, context: &Context<'_>, semantics: &Semantics) {
    let (grammar, prefix) = (context.grammar, &context.names.prefix);
    let (declarations, session) = rust_interface::new_session(context);
    let mut scope = Scope::with(&[]);
    let mut entries = vec![(format!("{prefix}parse"), 0)];
    if prefix != "yy" && !semantics.outline.has("yyparse") {
        entries.push(("yyparse".to_owned(), 0));
    }
    let named = grammar.starts.iter().enumerate().filter(|(_, start)| start.selector.is_some());
    entries.extend(named.map(|(number, start)| {
        (scope.claim(format!("{prefix}parse_{}", sanitized(grammar.name(start.symbol)))), number)
    }));
    for (name, number) in entries {
        let start = grammar.starts[number];
        let mut cleanup = Code::default();
        destroy_result(&mut cleanup, semantics, start.symbol);
        let call = "yyrt::yacc_parse(&mut yy, &mut yyengine, yylexer)";
        let body = match cleanup.as_str() {
            "" => call.to_owned(),
            cleanup => format!("let yystatus = {call};\n{cleanup}yystatus"),
        };
        emit!(
            code,
            "
            /// Parses what `yylex` gives. Returns 0 on success, 1 after an error, and 2 if the stack is full.
            {ALLOW}
            pub fn {name}{}({}) -> i32 {{
                let mut yy: yyrt::Session<{}> = {session};
                let mut yyengine = {};
                let yylexer = YYLexer {{ yylval: yyrt::Default::default(), yysource: yyrt::Default::default() }};
                {body}
            }}",
            context.generics.0,
            declarations.join(", "),
            context.actions,
            context.new_engine_with(number, "yyrt::print_ambiguity"),
        );
    }
}

/// `yyparse` returns no value, so the start symbol's `%destructor` runs on it.
pub fn destroy_result(code: &mut Code, semantics: &Semantics, start: SymbolId) {
    let has_destructor =
        semantics.destructors.iter().any(|destructor| destructor.symbols.contains(&start));
    if let (true, Some(stack)) = (has_destructor, semantics.stack_of(start)) {
        emit!(code, "if !yy.actions.stack_{stack}.is_empty() {{\nyy.discard({});\n}}", start);
    }
}

fn message_names(code: &mut Code, context: &Context<'_>) {
    let settings = context.input.settings;
    if settings.lists_state_tokens {
        emit!(code, "const IS_EXACT: bool = false;");
    }
    if !settings.verbose_errors {
        return;
    }
    emit!(code, "const NAMES: yyrt::Option<&'static [&'static str]> = yyrt::Some(&[");
    code.list(
        context.grammar.tokens().map(|token| format!("{:?}", name_in_messages(context, token))),
    );
    emit!(code, "]);");
}

/// A token's name in error messages. Bison strips an alias's quotes, but with `verbose` only if the
/// result is unambiguous.
pub fn name_in_messages(context: &Context<'_>, token: SymbolId) -> String {
    let settings = context.input.settings;
    let keeps_quotes = |alias: &str| {
        settings.lists_state_tokens
            && !settings.detailed_errors
            && alias.replace(r"\\", "").contains(['\'', ',', '\\'])
    };
    match context.grammar.name(token) {
        "$end" => "end of file".to_owned(),
        "$undefined" => "invalid token".to_owned(),
        alias if alias.starts_with('"') && !keeps_quotes(alias) => {
            literal::unquote(alias).unwrap_or_default()
        }
        name => name.to_owned(),
    }
}
