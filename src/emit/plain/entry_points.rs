//! Writes `parse`, `parse_str` and `yyparse`. Each wraps its lexer in a closure, and makes a
//! `Parser` from that.

use super::block::{Block, braced};
use super::inputs::Input;
use super::names::free_words;
use super::{Plain, lexers, lints};
use crate::analysis::{Keyword, Semantics};
use crate::emit::names::{Names, sanitized};
use crate::emit::routines::accepted_starts;
use crate::emit::rust_interface::{new_params, new_session};

const WIDEST_YYLEX: usize = 32;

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
        let (plain, context, parser) = (self.plain, self.plain.context, self.plain.spell("parser"));
        let (call, arms) = lexers::of_yylex(plain, self.semantics, false);
        // A closure that is only a `match` is laid out well only as the sole argument, if it is short.
        let is_short = call.len() <= WIDEST_YYLEX && context.generics.0.is_empty();
        let lexer = match is_short && !plain.has_params() && !plain.chooses_yyerror() {
            true => self.ok(format!("match {call} {arms}")),
            false => {
                let code = plain.spell("code");
                braced(&format!(
                    "let {code} = {call};\n{}",
                    self.ok(format!("match {code} {arms}"))
                ))
            }
        };
        let mut body = self.begin(self.new_yylval(), lexer, true);
        body.push(format!(
            "{} = {parser}.{}();",
            plain.spell("let result"),
            plain.whole(self.start)
        ));
        let mut tell = |test: &str, message: &str, end: &str| {
            let statements = plain.call_yyerror(&parser, &plain.spell(message)) + end;
            body.push(format!("if {} {}", plain.spell(test), braced(&statements)));
        };
        if plain.is_recursive() {
            tell("parser.too_deep", "\"memory exhausted\"", "\nreturn 2;");
        }
        if plain.has_fallible_actions() {
            tell("parser.cause == Cause::Action", "&parser.error.message", "");
        }
        body.end_with_value(plain.spell(match plain.says(&[Keyword::Accept]) {
            true => "i32::from(result.is_err() && parser.cause != Cause::Accepted)",
            false => "i32::from(result.is_err())",
        }));
        let doc = "Parses what `yylex` gives. Returns 0 on success, 1 after an error, and 2 if it nests too deeply.";
        self.function(doc, name, &context.generics.0, &new_session(context).0, "i32", &body)
    }

    /// The statements that make a `Parser`. `lexer` is the body of its closure.
    fn begin(&self, setup: String, lexer: String, calls_yyerror: bool) -> Block {
        let (plain, context, mut body) = (self.plain, self.plain.context, Block::default());
        let (mut sees, mut arguments) = (vec![plain.spell("span")], Vec::new());
        if plain.has_params() {
            sees.push(plain.spell("params"));
            arguments.push(new_params(context));
        }
        let used = free_words(&lexer);
        sees.iter_mut()
            .filter(|name| !used.contains(&name.as_str()))
            .for_each(|name| *name = "_".into());
        arguments.extend(plain.chooses_yyerror().then(|| calls_yyerror.to_string()));
        arguments.push(format!("move |{}| {lexer}", sees.join(", ")));
        let mut parser = plain.spell("Parser");
        if !context.generics.1.is_empty() {
            parser += &format!("::{}", plain.parser_generics("_"));
        }
        body.push(setup);
        body.push(format!(
            "{} = {parser}::new({});",
            plain.spell("let mut parser"),
            arguments.join(", ")
        ));
        body
    }

    /// Writes the function, and a second one that returns the recovered errors if the grammar has
    /// `error` rules.
    fn functions(&self, name: &str, input: Input) -> Vec<String> {
        let Input { noun, parameter, ref generics, setup, lexer, scanned } = input;
        let (plain, context, symbol) =
            (self.plain, self.plain.context, self.plain.grammar.starts[self.start].symbol);
        let mut body = self.begin(setup, lexer, false);
        let finish = self.run(scanned, &mut body);
        let parameters: Vec<String> =
            [parameter].into_iter().chain(new_session(context).0).collect();
        let [parser, error] = ["parser", "ParseError"].map(|word| plain.spell(word));
        let result =
            format!("{}<{}, {error}>", plain.spell("Result"), self.semantics.types.name(symbol));
        let doc = format!("Parses the {noun} to the end.");
        if !plain.returns_all_errors() {
            body.end_with_value(finish);
            return vec![self.function(&doc, name, generics, &parameters, &result, &body)];
        }
        body.end_with_value(format!("({finish}, {parser}.errors)"));
        let recovering = Names::beside_code(context.input, &[]).claim(format!("{name}_recovering"));
        let arguments: Vec<&str> =
            parameters.iter().filter_map(|one| one.split(':').next()).collect();
        let mut call = Block::default();
        call.end_with_value(format!("{recovering}({}).0", arguments.join(", ")));
        let both = format!("({result}, {}<{error}>)", plain.spell("Vec"));
        let other_doc = format!("As `{name}`, with every syntax error that was reported.");
        vec![
            self.function(&doc, name, generics, &parameters, &result, &call),
            self.function(&other_doc, &recovering, generics, &parameters, &both, &body),
        ]
    }

    /// Adds the statements that run the parser, and returns an expression for its `Result`.
    fn run(&self, scanned: Option<String>, body: &mut Block) -> String {
        let (plain, symbol) = (self.plain, self.plain.grammar.starts[self.start].symbol);
        let mut run = format!("{}.{}()", plain.spell("parser"), plain.whole(self.start));
        if let Some(text) = scanned {
            run = format!("yyrt::with_scanner_of::<YYLexicon, _>({text}, || {run})");
        }
        if plain.locals.has_span[symbol] {
            let has_value = plain.locals.has_value[symbol];
            run += &plain.spell(if has_value { ".map(|both| both.0)" } else { ".map(drop)" });
        }
        if let Some(value) = self.accepted_value() {
            let when = plain.spell("Err(()) if parser.cause == Cause::Accepted");
            let arms =
                format!("{when} => {value}{}", plain.spell(".ok_or(()),\nresult => result,"));
            body.push(format!("{} = match {run} {};", plain.spell("let result"), braced(&arms)));
            run = plain.spell("result");
        }
        run + &plain.spell(match plain.keeps_unreported() {
            true => ".map_err(|()| parser.last_error())",
            false => ".or(Err(parser.error))",
        })
    }

    fn function(
        &self,
        doc: &str,
        name: &str,
        generics: &str,
        parameters: &[String],
        result: &str,
        body: &Block,
    ) -> String {
        let head = format!("pub fn {name}{generics}({}) -> {result}", parameters.join(", "));
        let code = format!("{head} {}", body.braced());
        format!("/// {doc}\n{}{code}", lints::of_entry_point(self.plain, &code))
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
    let too_deep =
        plain.is_recursive().then_some("Err(()) if parser.too_deep => yyrt::Stop::TooDeep,\n");
    let body = format!(
        "let mut parser = YYParser::new(yyrt::SessionHost::new(session, lexer, YYRULES));\n\
        let result = match self.0 {{\n{}_ => unreachable!(),\n}};\n\
        parser.lexer.end_parse(match result {{\n\
        Ok(()) => yyrt::Stop::Accept,\n{}Err(()) => yyrt::Stop::Syntax,\n}})",
        starts.collect::<String>(),
        too_deep.unwrap_or_default()
    );
    let head = "fn run<L: yyrt::Lexer<A>>(&mut self, session: &mut yyrt::Session<A>, lexer: &mut L) -> yyrt::Stop";
    format!(
        "/// Parses the start symbol that has this index.\nstruct YYDescent(usize);\n\n\
        impl<A: yyrt::Actions> yyrt::Engine<A> for YYDescent {}",
        braced(&format!("{head} {}", braced(&body)))
    )
}
