//! Writes the scanner of a Lex file. The function `yyscan` keeps the actions on their original
//! lines. The automaton and the module `yyscanner` follow the user's code.

mod actions;
mod interface;
mod locating;

pub use actions::may_keep_text;
pub use locating::Locating;

use super::{TextLifetime, tables};
use crate::analysis::{Outline, Semantics};
use crate::emit::user_code::{self, Piece};
use crate::emit::writer::{ALLOW, Code, emit, joined};
use crate::emit::{Context, allowances, runtime, yylval};
use crate::options::Options;
use crate::scanner::Scanner;
use crate::source::Source;
use crate::syntax::lex;

/// The runtime's functions for this scanner are found under this path.
const LEXICON: &str = "<YYLexicon as yyrt::Lexicon>";

pub struct Writer<'a> {
    file: &'a lex::File,
    scanner: &'a Scanner,
    outline: &'a Outline,
    /// The generics of `yylex` and `yyscan`.
    generics: String,
    /// The names and types of their parameters.
    params: Vec<(String, String)>,
    /// If values may keep `yytext`: the generics of `yyscan_text`, and the lifetime of its text.
    lending: Option<(String, String)>,
    /// How `yylloc` is set, if there is one.
    locating: Locating,
}

/// Generates a file that has only a scanner.
pub fn alone(source: &Source, file: &lex::File, scanner: &Scanner, options: &Options) -> String {
    let outline = &Outline::of(None, Some(file), &options.limits);
    let writer = Writer {
        file,
        scanner,
        outline,
        generics: String::new(),
        params: Vec::new(),
        lending: None,
        locating: Locating::Own,
    };
    let mut code = Code::default();
    let (mut pieces, allowed) = allowances::spread(&file.items().collect::<Vec<_>>());
    pieces.extend(writer.function(&allowed));
    user_code::lay_out(&mut code, source, pieces, String::new(), options.line_matching);
    writer.write(&mut code, !outline.has("yylex"));
    // Lex's `-P`. The scanner's own code may still use the usual name.
    let prefixes = options.lex_settings.iter().filter(|setting| setting.0 == "prefix");
    for name in prefixes.filter_map(|setting| Some(setting.1.clone()? + "lex")) {
        if name != "yylex" && !outline.has(&name) {
            emit!(code, "\n#[allow(unused_imports)]\npub use self::yylex as {name};");
        }
    }
    writer.main(&mut code, options, "while yylex() != 0 {}");
    runtime::write(&mut code, options, &[]);
    code.finish()
}

impl<'a> Writer<'a> {
    pub(in crate::emit) fn of(
        context: &Context<'a>,
        semantics: &'a Semantics,
    ) -> Option<Writer<'a>> {
        let (file, scanner) = context.input.scanner?;
        let mut params =
            vec![("yylval".to_owned(), format!("&mut {}", yylval::yystype(context, semantics)))];
        params.extend(
            context.has_locations.then(|| ("yylloc".to_owned(), "&mut YYLTYPE".to_owned())),
        );
        for param in semantics.params.iter().filter(|param| param.of_lexer) {
            // A parameter that the parser does not have is an item of the module, and so is already
            // in scope.
            let name =
                if param.of_parser { param.name.clone() } else { format!("yy{}", params.len()) };
            params.push((name, param.of_type.clone()));
        }
        let generics = semantics.generics.used_by(params.iter().map(|param| param.1.as_str()));
        let lifetime = TextLifetime::of(context);
        Some(Writer {
            lending: lifetime
                .is_borrowed
                .then(|| (lifetime.declare_before(&generics), lifetime.name.clone())),
            locating: if context.has_locations { Locating::of(context) } else { Locating::Own },
            file,
            scanner,
            outline: &semantics.outline,
            generics: generics.declare(),
            params,
        })
    }

    fn declarations(&self) -> String {
        joined(self.params.iter().map(|(name, of_type)| format!("{name}: {of_type}")), ", ")
    }

    fn signature(&self, name: &str) -> String {
        format!("pub fn {name}{}({}) -> i32", self.generics, self.declarations())
    }

    /// `yyscan`, after the attributes that the user's code asks for.
    pub fn function(&self, allowed: &str) -> Vec<Piece> {
        let file = self.file;
        let piece = |offset: usize, text: String| Piece { offset, text, title: None };
        let blocks = file.entry_code.iter();
        let mut pieces: Vec<Piece> =
            blocks.map(|code| piece(code.span.start, code.text.clone())).collect();
        let signature = match &self.lending {
            None => self.signature("yyscan"),
            Some((generics, text)) => {
                format!(
                    "fn yyscan_text{generics}(yysource: &{text} str, {}) -> i32",
                    self.declarations()
                )
            }
        };
        let head = format!("{allowed}{} #[doc(hidden)] #[inline] {signature} {{", user_code::ALLOW);
        pieces.push(piece(file.separator.start, head));

        let label = if self.scanner.switches.rejects { "'yyscan: " } else { "" };
        let locate = self.locating.statement("yylloc", "yyscanner::span()");
        let opener =
            format!("{label}loop {{ let yyrule = {LEXICON}::next_rule(); {locate} match yyrule {{");
        // The last line of a file may end in a comment.
        let apart = if file.epilogue.is_none() { "\n" } else { "" };
        let first_rule = file.rules.first().map_or(file.rules_end, |rule| rule.pattern.span.start);
        pieces.push(piece(
            first_rule,
            if file.rules.is_empty() { format!("{apart}{opener}") } else { opener },
        ));

        let mut numbers = Vec::new();
        for (rule, number) in file.rules.iter().zip(1..) {
            numbers.push(number);
            if let Some(action) = &rule.action {
                let block =
                    actions::block(&action.text, self.outline, self.lending.is_some(), &locate);
                let arm = format!("{} => {block}", joined(numbers.drain(..), " | "));
                pieces.push(piece(action.span.start, arm));
            }
        }
        let default = match self.scanner.switches.echoes {
            true => "yyscanner::echo()".to_owned(),
            false => format!("return {LEXICON}::jam()"),
        };
        pieces
            .push(piece(file.rules_end, format!("{apart}0 => return 0, _ => {default} }} }} }}")));
        pieces
    }

    pub fn write(&self, code: &mut Code, supplies_yylex: bool) {
        let arguments = joined(self.params.iter().map(|param| &param.0), ", ");
        if self.lending.is_some() {
            let signature = self.signature("yyscan");
            emit!(
                code,
                "\n{ALLOW}\n#[doc(hidden)]\n{signature} {{\nyyscan_text(\"\", {arguments})\n}}"
            );
        }
        if supplies_yylex {
            emit!(
                code,
                "\n/// Scans up to an action that returns. Gives 0 at the end of the input."
            );
            emit!(
                code,
                "{ALLOW}\n#[inline]\n{} {{\nyyscan({arguments})\n}}",
                self.signature("yylex")
            );
        }
        interface::write(code, self.file);
        tables::write(code, self.scanner);
        interface::lexicon(code, self.scanner, self.outline, self.locating == Locating::Lines);
    }

    /// The `main` of `-ly` and `-ll`.
    pub fn main(&self, code: &mut Code, options: &Options, body: &str) {
        if options.supplies_main && self.scanner.switches.allows_main && !self.outline.has("main") {
            emit!(code, "\n#[allow(dead_code)]\nfn main() {{\n{body}\n}}");
        }
    }
}
