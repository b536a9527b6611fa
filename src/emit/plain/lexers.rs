//! Adapts the three sources of tokens: a `Token` enum, `yylex`, and the grammar's patterns. Each
//! gives the parser a `Kind` and a value.

use super::block::braced;
use super::names::free_words;
use super::{Plain, lints};
use crate::analysis::{Likeness, Semantics};
use crate::emit::names::TokenName;
use crate::emit::params::lend;
use crate::emit::rust_interface::{params, params_generics, params_type};
use crate::emit::scanner::{self, TextLifetime};
use crate::emit::tokens::{self, token_type};
use crate::emit::writer::{Code, emit};
use crate::emit::yylval::Yylval;
use crate::grammar::SymbolId;
use crate::rust::is_identifier;
use crate::scanner::{Outcome, TextScanner};

/// The types and constants that lexers and callers use, and a scanner's automaton.
pub fn declarations(code: &mut Code, plain: &Plain<'_>, semantics: &Semantics) {
    let context = plain.context;
    if semantics.types.token_enum.is_none() {
        let mut own = Code::default();
        tokens::declare(&mut own, context);
        plain.write_item(code, &adopted(own, "    ///", &lints::of_token_enum(plain, semantics)));
    }
    if plain.has_params() {
        let (name, generics) = (context.names.public("Params"), params_generics(context).declare());
        let fields = params(context).map(|param| format!("{}: {},", param.name, param.field_type));
        let fields = braced(&fields.collect::<Vec<_>>().join("\n"));
        plain.write_item(
            code,
            &format!("{}struct {name}{generics} {fields}", lints::of_params(plain)),
        );
    }
    if context.user_location_type().is_some() {
        let name = context.names.public("Location");
        emit!(code, "\n#[allow(unused_imports)]\npub use self::yyrt::Location as {name};");
    }
    if context.yylex.is_some() {
        yacc_declarations(code, plain, semantics);
    }
    if let Some(text) = context.input.text_scanner {
        scanner::write_automaton(code, &text.scanner);
        let phantom = semantics.generics.phantom();
        emit!(
            code,
            "\n/// The blocks of the patterns.\n#[allow(dead_code)]\nstruct YYActions{}({phantom});",
            context.generics.0
        );
    }
}

/// A declaration from the main emitter, without the comments that only repeat a name, and with
/// `allow` before the type in place of its own attributes.
fn adopted(code: Code, comment: &str, allow: &str) -> String {
    let code = code.finish();
    let lines = code.split_inclusive('\n');
    let lines = lines.filter(|line| !line.starts_with(comment) && !line.starts_with("#[allow("));
    let mut lines: Vec<&str> = lines.collect();
    if let Some(first) = lines.iter().position(|line| line.starts_with(['#', 'p'])) {
        lines.insert(first, allow);
    }
    // `Token` is `Copy` only if its values are, so its `clone` cannot be `*self`.
    if let Some(clone) = lines.iter().position(|line| line.contains("Clone for ")) {
        lines.insert(clone, "#[allow(clippy::non_canonical_clone_impl)]\n");
    }
    lines.concat()
}

fn yacc_declarations(code: &mut Code, plain: &Plain<'_>, semantics: &Semantics) {
    let context = plain.context;
    let own =
        [(SymbolId::END, "YYEOF"), (SymbolId::ERROR, "YYerror"), (SymbolId::UNDEFINED, "YYUNDEF")];
    let own = own.into_iter().filter(|one| one.0 != SymbolId::ERROR || plain.lexer_may_say_error());
    let named = context
        .names
        .tokens
        .iter()
        .filter(|name| plain.has_kind(name.token) || plain.may_be_named(&name.constant));
    emit!(code);
    for (token, name) in own.chain(named.map(|name| (name.token, &*name.constant))) {
        // `yyparse` matches on most constants, and those need no `allow`.
        let is_used = if token > SymbolId::UNDEFINED {
            plain.has_kind(token)
        } else {
            name.starts_with("YY")
        };
        let allow = lints::of_constant(name, is_used);
        emit!(code, "{allow}pub const {name}: i32 = {};", plain.grammar.symbols[token].code);
    }
    let (mut yystype, yylval) = (Code::default(), Yylval::new(context, semantics));
    yylval.declare(&mut yystype, semantics);
    let allow = lints::of_yystype(plain, &yylval);
    code.verbatim(plain.names.without_runtime(&adopted(yystype, "///", &allow)).trim_start());
    if context.has_locations && !semantics.outline.has("YYLTYPE") {
        let allow =
            lints::allow(&["dead_code", "private_interfaces", "clippy::upper_case_acronyms"]);
        emit!(code, "{allow}pub type YYLTYPE = {};", plain.spell("Span"));
    }
    if let Some(scanner) = scanner::lex::Writer::of(context, semantics) {
        scanner.write(code, context.names.defined(context.input, "lex").is_none());
        if context.generics.0.is_empty() && !plain.has_params() {
            scanner.main(
                code,
                context.input.options,
                &format!("std::process::exit({}parse())", context.names.prefix),
            );
        }
    }
}

pub fn functions(plain: &Plain<'_>, semantics: &Semantics) -> Option<String> {
    plain.context.input.text_scanner.map(|text| scan(plain, semantics, text))
}

/// A `match` on an expression for a token, or if `is_optional` for a token or the end.
pub fn of_token(
    plain: &Plain<'_>,
    semantics: &Semantics,
    token: &str,
    is_optional: bool,
) -> String {
    let (context, grammar) = (plain.context, plain.grammar);
    let own = semantics.types.token_enum.as_deref();
    let token_type = token_type(context);
    let (path, value) = (token_type.split('<').next().unwrap_or_default(), plain.spell("value"));
    let mut arms = Vec::from_iter(is_optional.then(|| plain.spell("None => (Kind::End, None),")));
    let mut add = |variant: String, lexed: String| match is_optional {
        true => arms.push(format!("{}({path}::{variant}) => {lexed},", plain.spell("Some"))),
        false => arms.push(format!("{path}::{variant} => {lexed},")),
    };
    // The user's enum need not have the tokens that only give a precedence.
    for TokenName { token, variant, .. } in
        context.names.tokens.iter().filter(|name| own.is_none() || grammar.uses(name.token))
    {
        let is_typed = *token != SymbolId::END
            && if own.is_some() {
                grammar.symbols[*token].tag.is_some()
            } else {
                semantics.types.of[*token].is_some()
            };
        let (fields, value) = match (semantics.types.variants.contains_key(token), is_typed) {
            (true, true) => {
                let (fields, value) = tokens::fields(context, *token);
                let inner = value.trim_matches(['(', ')']);
                (fields, if is_identifier(inner) { inner.to_owned() } else { value })
            }
            (false, true) if plain.value_methods.contains_key(token) => {
                (format!("({value})"), value.clone())
            }
            (false, true) => ("(_)".to_owned(), String::new()),
            (_, false) => (
                if own.is_some() { " { .. }" } else { "" }.to_owned(),
                plain.spell("Default::default()"),
            ),
        };
        add(format!("{variant}{fields}"), plain.lexed(*token, || value));
    }
    let characters =
        grammar.input_tokens().filter_map(|token| Some((token, grammar.symbols[token].character?)));
    let has_char = plain.has_characters()
        && (own.is_none() || characters.clone().any(|one| grammar.uses(one.0)));
    for (token, character) in
        characters.filter(|one| has_char && plain.value_methods.contains_key(&one.0))
    {
        add(format!("Char({character:?})"), plain.lexed(token, || plain.blank(semantics, token)));
    }
    if has_char {
        add(format!("Char({value})"), plain.spell("(Kind::Char(value), None)"));
    }
    if own.is_some() || !has_char {
        arms.push(plain.spell("_ => (Kind::Invalid, None),"));
    }
    format!("match {} {}", plain.spell(token), braced(&arms.join("\n")))
}

/// The call of `yylex`, and the arms of a `match` on what it gives. If `lends_text`, its values may
/// borrow the variable `text`.
pub fn of_yylex(plain: &Plain<'_>, semantics: &Semantics, lends_text: bool) -> (String, String) {
    let (context, grammar) = (plain.context, plain.grammar);
    let yylval = Yylval::new(context, semantics);
    let of_lexer = semantics
        .params
        .iter()
        .filter(|param| param.of_lexer)
        .map(|param| in_lexer(plain, lend(param, "self")));
    let text = lends_text.then(|| plain.spell("text"));
    let location = context.has_locations.then(|| plain.spell("span"));
    let arguments: Vec<String> = text
        .into_iter()
        .chain(["&mut yylval".to_owned()])
        .chain(location)
        .chain(of_lexer)
        .collect();

    let mut arms = vec![plain.spell("..=YYEOF => (Kind::End, None),")];
    if plain.lexer_may_say_error() {
        arms.push(plain.spell("YYerror => (Kind::Reported, None),"));
    }
    for token in plain.input_tokens() {
        let symbol = &grammar.symbols[token];
        let is_ascii =
            symbol.character.is_some_and(|one| one.is_ascii() && one as i32 == symbol.code);
        if is_ascii && !plain.value_methods.contains_key(&token) {
            continue;
        }
        let named = context.names.tokens.iter().find(|name| name.token == token);
        let value = || {
            let place = yylval.place(token).replace("self.", "");
            let is = |name| {
                semantics.types.of[token]
                    .is_some_and(|id| semantics.types.is(id, name) == Likeness::Same)
            };
            match ["String", "Vec", "Box"].into_iter().any(is) {
                true => format!("std::mem::take(&mut {place})"),
                false => yylval.take(semantics, token).replace("self.yylval", "yylval"),
            }
        };
        let code = named.map_or(symbol.code.to_string(), |name| name.constant.clone());
        arms.push(format!("{code} => {},", plain.lexed(token, value)));
    }
    if plain.has_characters() {
        arms.push(plain.spell("code @ 1..=127 => (Kind::Char(code as u8 as char), None),"));
    }
    arms.push(plain.spell("YYUNDEF | _ => (Kind::Invalid, None),"));
    let yylex =
        if lends_text { "yyscan_text" } else { context.yylex.as_deref().unwrap_or_default() };
    (format!("{yylex}({})", arguments.join(", ")), braced(&arms.join("\n")))
}

/// Adapts code for a lexer, which borrows the parameters but not the parser that owns them.
fn in_lexer(plain: &Plain<'_>, code: String) -> String {
    code.replace("self.params", &plain.spell("params"))
}

/// The function that gives the next token of a text, by the grammar's patterns.
fn scan(plain: &Plain<'_>, semantics: &Semantics, text: &TextScanner) -> String {
    let (context, lifetime) = (plain.context, TextLifetime::of(plain.context));
    let no_token = "return yyrt::Err(yyrt::unexpected_text(yyinput.text()))";
    let mut arms = vec![plain.spell("0 => (Kind::End, None),")];
    for (number, rule_action) in
        text.rule_actions.iter().enumerate().take(text.scanner.default_rule()).skip(1)
    {
        let mut value = scanner::text::value(context, number, rule_action, "self")
            .map(|code| in_lexer(plain, code));
        let result = match rule_action.outcome {
            Outcome::Token(token) => {
                plain.lexed(token, || value.take().unwrap_or_else(|| plain.blank(semantics, token)))
            }
            Outcome::Skip(_) => "continue".to_owned(),
            Outcome::Character | Outcome::Unknown => no_token.to_owned(),
        };
        arms.push(match value {
            // A value that nothing reads can still fail.
            Some(value) => {
                format!("{number} => {}", braced(&format!("let _ = {value};\n{result}")))
            }
            None => format!("{number} => {result},"),
        });
    }
    arms.push(format!("_ => {no_token},"));
    let next_rule = scanner::text::next_rule(text, "yyinput");
    let (before, rule) = next_rule.rsplit_once('\n').unwrap_or(("", &next_rule));
    let result = format!("yyrt::Ok(match yyrule {})", braced(&arms.join("\n")));
    let body = match text.rule_actions.iter().any(|one| matches!(one.outcome, Outcome::Skip(_))) {
        true => format!("loop {{\n{before}\nlet yyrule = {rule};\nreturn {result};\n}}"),
        false => format!("{before}\nlet yyrule = {rule};\n{result}"),
    };
    let sees = if plain.has_params() {
        let name = plain.spell("params");
        let name = if free_words(&body).contains(&name.as_str()) { &name } else { "_" };
        format!(", {name}: &mut {}", params_type(context))
    } else {
        String::new()
    };
    format!(
        "#[inline]\nfn {}{}(yyinput: &mut yyrt::TokenInput<{}>{sees}) -> yyrt::Result<({}, yyrt::Option<{}>), yyrt::TokenFailure> {}",
        plain.spell("scan"),
        lifetime.declare_before(&semantics.generics),
        lifetime.name,
        plain.spell("Kind"),
        plain.value_type(),
        braced(&body)
    )
}
