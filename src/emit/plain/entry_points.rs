//! Writes `parse`, `parse_str` and `yyparse`. Each wraps its lexer in a closure, and makes a
//! `Parser` from that.

use super::block::{Block, braced};
use super::inputs::Input;
use super::{ALLOW, Plain, lexers};
use crate::analysis::{Keyword, Semantics};
use crate::emit::names::{Names, sanitized};
use crate::emit::routines::accepted_starts;
use crate::emit::rust_interface::{new_params, new_session, params_type};

/// Writes the entry points of one start symbol.
pub struct Entry<'a> {
    pub plain: &'a Plain<'a>,
    pub semantics: &'a Semantics,
    start: usize,
}

pub fn all(plain: &Plain<'_>, semantics: &Semantics) -> Vec<String> {
    let (context, grammar) = (plain.context, plain.grammar);
    let (names, first) = (&context.names, Entry { plain, semantics, start: 0 });
    let mut items = first.functions(&names.public("parse"), first.token_input());
    if context.input.reads_text() {
        items.extend(first.functions(&names.public("parse_str"), first.text_input()));
    }
    if context.yylex.is_some() {
        items.push(first.of_yylex(&format!("{}parse", names.prefix)));
        items.extend(
            (names.prefix != "yy" && !semantics.outline.has("yyparse"))
                .then(|| first.of_yylex("yyparse")),
        );
    }
    let mut scope = Names::beside_code(
        context.input,
        &["parse_str", "parse_recovering", "parse_str_recovering"],
    );
    for start in (0..grammar.starts.len()).filter(|_| grammar.starts.len() > 1) {
        let (entry, symbol) = (
            Entry { plain, semantics, start },
            sanitized(grammar.name(grammar.starts[start].symbol)),
        );
        items.extend(entry.functions(&scope.claim(format!("parse_{symbol}")), entry.token_input()));
        if context.yylex.is_some() {
            items.push(entry.of_yylex(&scope.claim(format!("{}parse_{symbol}", names.prefix))));
        }
    }
    items
}

impl Plain<'_> {
    /// The method that parses a whole input.
    pub fn whole(&self, start: usize) -> &str {
        let entry = self.plan.graph.rewritten.starts[start];
        &self.functions[self.plan.functions.callees[&entry].function]
    }
}

impl Entry<'_> {
    fn of_yylex(&self, name: &str) -> String {
        let (plain, context) = (self.plain, self.plain.context);
        let tell = |message: &str, status: i32| {
            braced(&format!("{}\n{status}", plain.call_yyerror(&plain.spell("parser"), message)))
        };
        let when =
            |cause: &str| plain.spell(&format!("Err(()) if parser.error.cause == Cause::{cause}"));
        let mut arms = vec![
            plain.spell("Ok(_) => 0,"),
            format!("{} => {}", when("TooDeep"), tell("\"memory exhausted\"", 2)),
        ];
        arms.extend(plain.says(&[Keyword::Accept]).then(|| format!("{} => 0,", when("Accepted"))));
        if plain.has_fallible_actions() {
            arms.push(format!(
                "{} => {}",
                when("Action"),
                tell(&plain.spell("&parser.error.message"), 1)
            ));
        }
        arms.push(plain.spell("Err(()) => 1,"));
        let lexer = self.ok(lexers::of_yylex(plain, self.semantics, false));
        let (mut body, new) = self.begin(self.new_yylval(), lexer, true);
        let parser = plain.spell("parser");
        body.push(format!("let mut {parser} = {new};"));
        let whole = plain.whole(self.start);
        body.end_with_value(format!("match {parser}.{whole}() {}", braced(&arms.join("\n"))));
        let doc = "/// Parses what `yylex` gives. Returns 0 on success, 1 after an error, and 2 if it nests too deeply.";
        format!(
            "{doc}\n{ALLOW}\n{}",
            signature(name, &context.generics.0, &new_session(context).0, "i32", &body)
        )
    }

    /// The statements that make the lexer, and an expression for a new `Parser`.
    fn begin(&self, setup: String, lexer: String, calls_yyerror: bool) -> (Block, String) {
        let (plain, context, mut body) = (self.plain, self.plain.context, Block::default());
        let mut sees = format!("{}: &mut {}", plain.spell("span"), plain.spell("Span"));
        let mut arguments = plain.spell("lexer");
        if plain.has_params() {
            sees += &format!(", {}: &mut {}", plain.spell("params"), params_type(context));
            arguments += &format!(", {}", new_params(context).replace(" ,", ","));
        }
        if context.yylex.is_some() {
            arguments += &format!(", {calls_yyerror}");
        }
        let turbofish = if context.generics.1.is_empty() {
            String::new()
        } else {
            format!("::{}", plain.parser_generics("_"))
        };
        body.push(setup);
        body.push(format!("{} = move |{sees}| {lexer};", plain.spell("let lexer")));
        (body, format!("{}{turbofish}::new({arguments})", plain.spell("Parser")))
    }

    /// Writes the function, and a second one that returns the recovered errors if the grammar has
    /// `error` rules.
    fn functions(&self, name: &str, input: Input) -> Vec<String> {
        let Input { noun, parameter, ref generics, setup, lexer, scanned } = input;
        let (plain, context, symbol) =
            (self.plain, self.plain.context, self.plain.grammar.starts[self.start].symbol);
        let [parser, error] = ["parser", "ParseError"].map(|word| plain.spell(word));
        let mut run = format!("{parser}.{}()", plain.whole(self.start));
        if let Some(text) = scanned {
            run = format!("yyrt::with_scanner_of::<YYLexicon, _>({text}, || {run})");
        }
        if plain.locals.has_span[symbol] {
            run +=
                if plain.locals.has_value[symbol] { ".map(|both| both.0)" } else { ".map(drop)" };
        }
        let (mut body, new) = self.begin(setup, lexer, false);
        body.push(format!("let mut {parser} = {new};"));
        if let Some(value) = self.accepted_value() {
            let when = plain.spell("Err(()) if parser.error.cause == Cause::Accepted");
            let arms = format!(
                "{when} => {value}{},\n{}",
                plain.spell(".ok_or(())"),
                plain.spell("result => result,")
            );
            run = format!("match {run} {}", braced(&arms));
        }
        body.push(format!("{} = {run};", plain.spell("let result")));
        let finish = plain.spell("parser.finish(result)");

        let parameters: Vec<String> =
            [parameter].into_iter().chain(new_session(context).0).collect();
        let result =
            format!("{}<{}, {error}>", plain.spell("Result"), self.semantics.types.name(symbol));
        let doc = format!("/// Parses the {noun} to the end.");
        // A grammar that only has a `yylex` reports its errors through `yyerror`.
        if !plain.collects_errors() || (context.yylex.is_some() && !context.input.reads_text()) {
            body.end_with_value(finish);
            return vec![format!(
                "{doc}\n{ALLOW}\n{}",
                signature(name, generics, &parameters, &result, &body)
            )];
        }
        body.end_with_value(format!("({finish}, {parser}.errors)"));
        let recovering = Names::beside_code(context.input, &[]).claim(format!("{name}_recovering"));
        let arguments: Vec<&str> =
            parameters.iter().filter_map(|one| one.split(':').next()).collect();
        let mut call = Block::default();
        call.end_with_value(format!("{recovering}({}).0", arguments.join(", ")));
        let both = format!("({result}, {}<{error}>)", plain.spell("Vec"));
        vec![
            format!("{doc}\n{ALLOW}\n{}", signature(name, generics, &parameters, &result, &call)),
            format!(
                "/// As `{name}`, with every syntax error that was reported.\n{ALLOW}\n{}",
                signature(&recovering, generics, &parameters, &both, &body)
            ),
        ]
    }

    /// An `Option` expression for the result of a parse that `YYACCEPT` ended, if there can be such
    /// a result.
    fn accepted_value(&self) -> Option<String> {
        let (plain, symbol) = (self.plain, self.plain.grammar.starts[self.start].symbol);
        let is_set = accepted_starts(plain.context, self.semantics).contains(&self.start);
        let set = format!("{}.{}.take()", plain.spell("parser"), plain.accepted_field(self.start));
        match (is_set, self.semantics.types.has_implicit_type(symbol)) {
            _ if !plain.says(&[Keyword::Accept]) => None,
            (true, true) => Some(set + &plain.spell(".or(Some(0))")),
            (true, false) => Some(set),
            (false, true) => Some(plain.spell("Some(0)")),
            (false, false) => (!plain.locals.has_value[symbol]).then(|| plain.spell("Some(())")),
        }
    }
}

/// For `--actions=tree`: the engine that runs the functions behind the usual interface.
pub fn engine(plain: &Plain<'_>) -> String {
    let starts = (0..plain.grammar.starts.len())
        .map(|start| format!("{start} => parser.{}(),\n", plain.whole(start)));
    let body = format!(
        "let mut parser = YYParser::new(yyrt::SessionHost::new(session, lexer, YYRULES));\n\
        let result = match self.0 {};\n\
        let result = result.map_err(|()| parser.error.cause);\n\
        parser.lexer.end_parse(match result {})",
        braced(&(starts.collect::<String>() + "_ => unreachable!(),")),
        braced(
            "Ok(()) => yyrt::Stop::Accept,\nErr(Cause::Syntax) => yyrt::Stop::Syntax,\nErr(Cause::TooDeep) => yyrt::Stop::TooDeep,"
        )
    );
    let head = "fn run<L: yyrt::Lexer<A>>(&mut self, session: &mut yyrt::Session<A>, lexer: &mut L) -> yyrt::Stop";
    format!(
        "/// Parses the start symbol that has this index.\nstruct YYDescent(usize);\n\n{ALLOW}\n\
        impl<A: yyrt::Actions> yyrt::Engine<A> for YYDescent {}",
        braced(&format!("{head} {}", braced(&body)))
    )
}

fn signature(
    name: &str,
    generics: &str,
    parameters: &[String],
    result: &str,
    body: &Block,
) -> String {
    let mut head = format!("pub fn {name}{generics}({}) -> {result}", parameters.join(", "));
    if head.len() + 2 > 100 {
        let lines: String = parameters.iter().map(|one| format!("    {one},\n")).collect();
        head = format!("pub fn {name}{generics}(\n{lines}) -> {result}");
    }
    format!("{head} {}", body.braced())
}
