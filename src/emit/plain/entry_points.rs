//! `parse`, `parse_str` and `yyparse`. Each makes a closure of its lexer, and a `Parser` of that.

use super::block::{Block, braced};
use super::{ALLOW, Plain, lexers};
use crate::analysis::{Keyword, Semantics};
use crate::emit::names::{Names, sanitized};
use crate::emit::rust_interface::{new_params, new_session, params_type};
use crate::emit::scanner::TextLifetime;
use crate::emit::scanner::lex::Locating;
use crate::emit::tokens::token_type;
use crate::emit::yacc_interface::yystype;

/// One way to give tokens to the parser of one start symbol.
struct Entry<'a> {
    plain: &'a Plain<'a>,
    semantics: &'a Semantics,
    start: usize,
}

pub fn all(plain: &Plain<'_>, semantics: &Semantics) -> Vec<String> {
    let (context, grammar) = (plain.context, plain.grammar);
    let (names, first) = (&context.names, Entry { plain, semantics, start: 0 });
    let mut items = first.of_tokens(&names.public("parse"));
    if context.input.reads_text() {
        items.extend(first.of_text(&names.public("parse_str")));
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
        items.extend(entry.of_tokens(&scope.claim(format!("parse_{symbol}"))));
        if context.yylex.is_some() {
            items.push(entry.of_yylex(&scope.claim(format!("{}parse_{symbol}", names.prefix))));
        }
    }
    items
}

/// For a tree: what runs the functions behind the usual interface.
pub fn engine(plain: &Plain<'_>) -> String {
    let starts = (0..plain.grammar.starts.len())
        .map(|start| format!("{start} => parser.{}(),\n", plain.whole(start)));
    let body = format!(
        "let mut parser = YYParser::new(yyrt::SessionHost::new(session, lexer, YYRULES));\n\
        let result = match self.0 {};\n\
        parser.lexer.end_parse(match result.map_err(|error| error.cause) {})",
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

impl Plain<'_> {
    /// The method that parses a whole input.
    fn whole(&self, start: usize) -> &str {
        let entry = self.plan.graph.rewritten.starts[start];
        &self.functions[self.plan.functions.callees[&entry].function]
    }
}

impl Entry<'_> {
    fn of_tokens(&self, name: &str) -> Vec<String> {
        let (plain, context) = (self.plain, self.plain.context);
        let (token, of_token) = (token_type(context), lexers::of_token(plain, self.semantics));
        let place =
            if plain.has_ranges() { "index..index + 1" } else { "yyrt::Location::of_token(index)" };
        let at_end = format!(
            "{} = {};\nreturn {};",
            plain.spell("*span"),
            plain.span_after(&plain.spell("span")),
            self.ok(plain.spell("(Kind::End, None)"))
        );
        let (item, pattern, body) = match plain.takes_any_shape() {
            true => {
                let split =
                    format!("{}::<{token}>::split({})", plain.spell("Lexeme"), plain.spell("item"));
                let body = format!(
                    "{} = {split};\n{}\n{}({})",
                    plain.spell("let (token, found)"),
                    plain.spell(&format!("*span = found.unwrap_or({place});")),
                    plain.spell("Ok"),
                    of_token.replacen(" {", "? {", 1)
                );
                (format!("impl {}<{token}>", plain.spell("Lexeme")), "item", body)
            }
            false => (
                token,
                "token",
                format!("{}\n{}", plain.spell(&format!("*span = {place};")), self.ok(of_token)),
            ),
        };
        let next = plain.spell(&format!("let Some((index, {pattern})) = tokens.next() else"));
        let lexer = braced(&format!("{next} {};\n{body}", braced(&at_end)));
        let setup = plain.spell("let mut tokens = tokens.into_iter().fuse().enumerate();");
        let input = format!("{}: impl IntoIterator<Item = {item}>", plain.spell("tokens"));
        self.functions(name, &context.generics.0, ("tokens", input), setup, lexer, None)
    }

    fn of_text(&self, name: &str) -> Vec<String> {
        let (plain, context, generics) = (self.plain, self.plain.context, &self.semantics.generics);
        let (lifetime, text) = (TextLifetime::of(context), plain.spell("text"));
        let (declare, input) = match lifetime.is_borrowed {
            true => (lifetime.declare_before(generics), format!("{text}: &{} str", lifetime.name)),
            false => (generics.declare(), format!("{text}: &str")),
        };
        let [span, result] = ["span", "result"].map(|word| plain.spell(word));
        if context.input.text_scanner.is_some() {
            let params = if plain.has_params() { plain.spell(", params") } else { String::new() };
            // Lifetimes are left to inference.
            let types: Vec<&str> = context
                .generics
                .1
                .trim_matches(['<', '>'])
                .split(", ")
                .filter(|one| !one.is_empty() && !one.starts_with('\''))
                .collect();
            let turbofish =
                if types.is_empty() { String::new() } else { format!("::<{}>", types.join(", ")) };
            let place = format!(
                "*{span} = match {result} {};",
                braced(&format!(
                    "{} => {},\n_ => yyinput.span().into(),",
                    plain.spell("Ok((Kind::End, _))"),
                    plain.span_after(&span)
                ))
            );
            let scan =
                format!("let {result} = {}{turbofish}(&mut yyinput{params});", plain.spell("scan"));
            let lexer = braced(&format!(
                "{scan}\n{place}\n{}",
                plain.spell("result.map_err(|failure| failure.0)")
            ));
            let setup = format!("let mut yyinput = yyrt::text_input({text});");
            return self.functions(name, &declare, ("text", input), setup, lexer, None);
        }
        let lends = lifetime.is_borrowed && context.names.defined(context.input, "lex").is_none();
        let locate = match Locating::of(context) {
            bytes @ Locating::Bytes => bytes
                .statement(&span, &format!("yyrt::whole_characters({text}, yyscanner::span())")),
            Locating::Own | Locating::Lines => String::new(),
        };
        let mut lexer = Block::default();
        lexer.push(format!("let {result} = {};", lexers::of_yylex(plain, self.semantics, lends)));
        let at_end = format!("*{span} = {};", plain.span_after(&span));
        lexer.push(format!(
            "{} {} else {}",
            plain.spell("if result.0 == Kind::End"),
            braced(&at_end),
            braced(&locate)
        ));
        lexer.end_with_value(result);
        self.functions(
            name,
            &declare,
            ("text", input),
            self.new_yylval(),
            lexer.braced(),
            Some(&text),
        )
    }

    fn of_yylex(&self, name: &str) -> String {
        let (plain, context) = (self.plain, self.plain.context);
        let tell = |message: &str, status: i32| {
            braced(&format!("{}\n{status}", plain.call_yyerror(&plain.spell("parser"), message)))
        };
        let when =
            |cause: &str| plain.spell(&format!("Err(error) if error.cause == Cause::{cause}"));
        let mut arms = vec![
            plain.spell("Ok(_) => 0,"),
            format!("{} => {}", when("TooDeep"), tell("\"memory exhausted\"", 2)),
        ];
        arms.extend(plain.says(&[Keyword::Accept]).then(|| format!("{} => 0,", when("Accepted"))));
        if plain.has_fallible_actions() {
            arms.push(format!("{} => {}", when("Action"), tell(&plain.spell("&error.message"), 1)));
        }
        arms.push(plain.spell("Err(_) => 1,"));
        let mut body = self.begin(
            self.new_yylval(),
            self.ok(lexers::of_yylex(plain, self.semantics, false)),
            true,
        );
        body.end_with_value(format!(
            "match {}.{}() {}",
            plain.spell("parser"),
            plain.whole(self.start),
            braced(&arms.join("\n"))
        ));
        let doc = "/// Parses what `yylex` gives. Returns 0 on success, 1 after an error, and 2 if it nests too deeply.";
        format!(
            "{doc}\n{ALLOW}\n{}",
            signature(name, &context.generics.0, &new_session(context).0, "i32", &body)
        )
    }

    fn new_yylval(&self) -> String {
        format!(
            "let mut yylval: {} = {};",
            yystype(self.plain.context, self.semantics),
            self.plain.spell("Default::default()")
        )
    }

    /// What a lexer gives that has not failed.
    fn ok(&self, token: String) -> String {
        if self.plain.has_lexer_errors() {
            format!("{}({token})", self.plain.spell("Ok"))
        } else {
            token
        }
    }

    /// The statements up to the one that makes the `parser`.
    fn begin(&self, setup: String, lexer: String, calls_yyerror: bool) -> Block {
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
        body.push(format!("{} = |{sees}| {lexer};", plain.spell("let lexer")));
        body.push(format!(
            "{}{turbofish}::new({arguments});",
            plain.spell("let mut parser = Parser")
        ));
        body
    }

    /// The function, and if the grammar has `error` rules another that keeps their errors. A Lex
    /// file's scanner reads `scanned` while they run.
    fn functions(
        &self,
        name: &str,
        generics: &str,
        (argument, input): (&str, String),
        setup: String,
        lexer: String,
        scanned: Option<&str>,
    ) -> Vec<String> {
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
        let mut body = self.begin(setup, lexer, false);
        if let Some(value) = self.accepted_value() {
            let when = plain.spell("Err(error) if error.cause == Cause::Accepted");
            let arms = format!(
                "{when} => {value}{},\n{}",
                plain.spell(".ok_or(error)"),
                plain.spell("result => result,")
            );
            body.push(format!("{} = match {run} {};", plain.spell("let result"), braced(&arms)));
            run = plain.spell("result");
        }
        if plain.collects_errors() {
            body.push(format!("{} = {run};", plain.spell("let result")));
            run = plain.spell("parser.finish(result)");
        } else {
            run += &plain.spell(".map_err(|error| *error)");
        }

        let parameters: Vec<String> = [input].into_iter().chain(new_session(context).0).collect();
        let result =
            format!("{}<{}, {error}>", plain.spell("Result"), self.semantics.types.name(symbol));
        let doc = format!("/// Parses the {argument} to the end.");
        // A grammar with only a `yylex` hears of its errors through `yyerror`.
        if !plain.collects_errors() || (context.yylex.is_some() && !context.input.reads_text()) {
            body.end_with_value(run);
            return vec![format!(
                "{doc}\n{ALLOW}\n{}",
                signature(name, generics, &parameters, &result, &body)
            )];
        }
        body.end_with_value(format!("({run}, {parser}.errors)"));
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

    /// An `Option` of the result of a parse that `YYACCEPT` has ended, if there can be one.
    fn accepted_value(&self) -> Option<String> {
        let (plain, symbol) = (self.plain, self.plain.grammar.starts[self.start].symbol);
        let is_set = plain.accepted_starts(self.semantics).contains(&self.start);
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
