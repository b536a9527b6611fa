//! Reads the directives that apply to the parser as a whole, such as `%define` and `%expect`.

use crate::diagnostics::{Category, Diagnostics};
use crate::options::{Options, Recover};
use crate::source::Span;
use crate::syntax::{ConflictKind, DeclarationKind, File, Text};

#[derive(Default)]
pub struct Settings {
    pub expects: Vec<(ConflictKind, usize, Span)>,
    /// `%glr-parser`
    pub asks_for_glr: Option<Span>,
    pub is_glr: bool,
    /// `lr.type`
    pub construction: Option<Text>,
    pub default_reductions: Option<DefaultReductions>,
    pub keep_unreachable_states: bool,
    pub writes_report: bool,
    pub no_lines: bool,
    pub traces: bool,
    pub locations: bool,
    pub verbose_errors: bool,
    /// `parse.error detailed`, which leaves the quotes off every alias.
    pub detailed_errors: bool,
    /// `parse.error custom`
    pub custom_errors: bool,
    /// `api.push-pull` is `push` or `both`.
    pub pushes: bool,
    /// `parse.lac none`: `yyerror` lists the tokens of the failing state, as Bison does, instead of
    /// the exact set.
    pub lists_state_tokens: bool,
    pub prefix: Option<Text>,
    pub token_prefix: Option<Text>,
    pub value_type: Option<Text>,
    pub location_type: Option<Text>,
    pub token_type: Option<Text>,
    pub generics: Option<Text>,
    /// `parse.line-end`
    pub line_end: Option<Text>,
}

/// Which states reduce on a token that they have no action for.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum DefaultReductions {
    #[default]
    Most,
    Consistent,
    Accepting,
}

const SUPPORTED_VARIABLES: &[&str] = &[
    "api.generics",
    "api.location.type",
    "api.prefix",
    "api.push-pull",
    "api.token.prefix",
    "api.token.type",
    "api.value.type",
    "lr.default-reduction",
    "lr.keep-unreachable-state",
    "lr.type",
    "parse.error",
    "parse.lac",
    "parse.line-end",
    "parse.trace",
];

/// Bison's variables for C, C++, D and Java.
const IGNORED_VARIABLES: &[&str] = &[
    "api.filename.type",
    "api.header.include",
    "api.location.file",
    "api.location.include",
    "api.namespace",
    "api.package",
    "api.parser.abstract",
    "api.parser.annotations",
    "api.parser.class",
    "api.parser.extends",
    "api.parser.final",
    "api.parser.implements",
    "api.parser.public",
    "api.parser.strictfp",
    "api.position.type",
    "api.pure",
    "api.symbol.prefix",
    "api.token.constructor",
    "api.token.raw",
    "api.value.automove",
    "api.value.union.name",
    "init-throws",
    "lex-throws",
    "namespace",
    "parse.assert",
    "parser-class-name",
    "throws",
];

impl Settings {
    /// If the file's code is dropped, the directives about that code are ignored without a message.
    pub fn read(file: &File, keeps_code: bool, diagnostics: &mut Diagnostics) -> Settings {
        let mut settings = Settings::default();
        let mut defined: Vec<(String, &Option<Text>, Span)> = Vec::new();
        for declaration in &file.declarations {
            let span = declaration.span;
            match &declaration.kind {
                DeclarationKind::Expect(kind, count) => {
                    settings.expects.push((*kind, *count, span))
                }
                DeclarationKind::Glr => settings.asks_for_glr = Some(span),
                DeclarationKind::Verbose => settings.writes_report = true,
                DeclarationKind::Define { variable, value } => {
                    let name = modern(&variable.text);
                    if let Some((.., first)) =
                        defined.iter().find(|old| old.0 == name && word(old.1) != word(value))
                    {
                        diagnostics
                            .error(variable.span, format!("`{name}` has another value already"))
                            .also(*first, "given here");
                    }
                    if keeps_code || name.starts_with("lr.") || name == "parse.line-end" {
                        settings.define(&name, variable.span, value, diagnostics);
                    }
                    defined.push((name, value, variable.span));
                }
                _ if !keeps_code => {}
                DeclarationKind::NoLines => settings.no_lines = true,
                DeclarationKind::Debug => settings.traces = true,
                DeclarationKind::Locations => settings.locations = true,
                DeclarationKind::Prefix(prefix) => settings.prefix = Some(prefix.clone()),
                DeclarationKind::Printer(_) => {
                    ignore(span, "traces show symbols, not their values", diagnostics)
                }
                DeclarationKind::Language(_) => {
                    ignore(span, "the parser is always Rust", diagnostics)
                }
                DeclarationKind::Ignored(why) => ignore(span, why, diagnostics),
                _ => {}
            }
        }
        settings
    }

    pub fn apply_overrides(&mut self, options: &Options) {
        self.is_glr = options.is_glr(self.asks_for_glr.is_some());
        // A default reduction on an invalid token would rule out repairs that need the unreduced
        // symbols.
        if options.recover == Recover::Repair || (options.is_lossless() && !self.is_glr) {
            self.default_reductions.get_or_insert(DefaultReductions::Consistent);
        }
    }

    fn define(
        &mut self,
        name: &str,
        span: Span,
        value: &Option<Text>,
        diagnostics: &mut Diagnostics,
    ) {
        let mut choose = |choices: &[&str]| {
            let given = word(value).unwrap_or("true");
            let choice = choices.iter().position(|&choice| choice == given);
            if choice.is_none() {
                let error = diagnostics.error(
                    value.as_ref().map_or(span, |value| value.span),
                    format!("`{name}` cannot be `{given}`"),
                );
                error
                    .suggest(given, choices.iter().copied())
                    .help(format!("its values are {}", choices.join(", ")));
            }
            choice.unwrap_or(0)
        };
        let place = match name {
            "lr.default-reduction" => {
                use DefaultReductions::{Accepting, Consistent, Most};
                self.default_reductions = Some(
                    [Most, Consistent, Accepting, Most]
                        [choose(&["most", "consistent", "accepting", "all"])],
                );
                return;
            }
            "lr.keep-unreachable-state" => {
                return self.keep_unreachable_states = choose(&["false", "true"]) == 1;
            }
            "parse.trace" => return self.traces = choose(&["false", "true"]) == 1,
            "parse.error" => {
                let choice = choose(&["simple", "verbose", "detailed", "custom"]);
                self.custom_errors = choice == 3;
                return (self.verbose_errors, self.detailed_errors) = (choice > 0, choice > 1);
            }
            "api.push-pull" => return self.pushes = choose(&["pull", "push", "both"]) > 0,
            "parse.lac" => return self.lists_state_tokens = choose(&["full", "none"]) == 1,
            "lr.type" => {
                choose(&["lalr", "ielr", "canonical-lr", "canonical", "slr", "lr0"]);
                &mut self.construction
            }
            "parse.line-end" => &mut self.line_end,
            "api.prefix" => &mut self.prefix,
            "api.token.prefix" => &mut self.token_prefix,
            "api.value.type" => &mut self.value_type,
            "api.location.type" => &mut self.location_type,
            "api.token.type" => &mut self.token_type,
            "api.generics" => &mut self.generics,
            _ if IGNORED_VARIABLES.contains(&name) => {
                return ignore(span, "it is for Bison's other languages", diagnostics);
            }
            _ => {
                let error = diagnostics.error(span, format!("unknown variable `{name}`"));
                error.suggest(name, SUPPORTED_VARIABLES.iter().chain(IGNORED_VARIABLES).copied());
                return;
            }
        };
        match value {
            Some(value) if !value.text.trim().is_empty() => {
                *place = Some(Text { text: value.text.trim().to_owned(), span: value.span });
            }
            _ => drop(diagnostics.error(span, format!("`{name}` needs a value"))),
        }
    }
}

fn word(value: &Option<Text>) -> Option<&str> {
    value.as_ref().map(|value| value.text.trim())
}

fn modern(variable: &str) -> String {
    match variable.replace('_', "-").as_str() {
        "lr.default-reductions" => "lr.default-reduction".to_owned(),
        "lr.keep-unreachable-states" => "lr.keep-unreachable-state".to_owned(),
        other => other.to_owned(),
    }
}

fn ignore(span: Span, why: &str, diagnostics: &mut Diagnostics) {
    diagnostics
        .note(span, "this means nothing for Rust, and is ignored")
        .category(Category::Ignored)
        .label(why);
}
