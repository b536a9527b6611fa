//! What the directives and options say of the C that Bison and Flex would have written.

use std::collections::HashMap;

use super::c::Refusal;
use super::c::token::{self, Kind};
use super::support::{self, Findings};
use crate::grammar::{Grammar, Origin, Symbol, SymbolId};
use crate::options::{Mode, Options};
use crate::source::{Source, Span};
use crate::syntax::host::Dialect;
use crate::syntax::{Declaration, DeclarationKind, File, Target, Text, lex, references};

pub struct Setup<'a> {
    pub parser: Option<(&'a File, &'a Grammar)>,
    pub scanner: Option<&'a lex::File>,
    pub options: &'a Options,
    pub params: Vec<Param<'a>>,
    pub has_locations: bool,
    /// Bison's `YYPURE`: 1 for `api.pure`, and 2 for `api.pure full`.
    pub purity: u8,
    /// The first `%%`, which stands for the place of all C that is supplied.
    pub anchor: Span,
    /// Where each variable is named in its first `%define`, and its value.
    definitions: HashMap<String, (Span, &'a str)>,
    first_with_tag: HashMap<&'a str, SymbolId>,
    /// The symbols that each `%destructor` is for, by the place of its code.
    destroyed: HashMap<Span, Vec<SymbolId>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generator {
    Bison,
    Flex,
}

impl Generator {
    /// The names that a prefix changes.
    pub fn linked_names(self) -> impl Iterator<Item = &'static str> {
        let names = match self {
            Generator::Bison => {
                "yylex yyerror yyparse yylval yylloc yychar yynerrs yydebug yypstate yypstate_new \
                 yypstate_delete yypush_parse yypull_parse"
            }
            Generator::Flex => {
                "yywrap yylex yyin yyout yytext yyleng yylineno yyrestart yy_flex_debug \
                 yy_create_buffer yy_delete_buffer yy_flush_buffer yy_init_buffer \
                 yy_load_buffer_state yy_switch_to_buffer yypush_buffer_state yypop_buffer_state \
                 yy_scan_buffer yy_scan_bytes yy_scan_string yylex_init yylex_init_extra \
                 yylex_destroy yyalloc yyrealloc yyfree yyget_column yyget_debug yyget_extra \
                 yyget_in yyget_leng yyget_lineno yyget_lloc yyget_lval yyget_out yyget_text \
                 yyset_column yyset_debug yyset_extra yyset_in yyset_lineno yyset_lloc yyset_lval \
                 yyset_out"
            }
        };
        names.split(' ')
    }

    /// Whether it leaves this function to the author.
    pub fn calls(self, name: &str) -> bool {
        matches!(
            (self, name),
            (Generator::Bison, "yylex" | "yyerror") | (Generator::Flex, "yywrap")
        )
    }

    pub fn defines(self, name: &str) -> bool {
        !self.calls(name) && self.linked_names().any(|own| own == name)
    }
}

/// A `%param`, `%parse-param` or `%lex-param`.
pub struct Param<'a> {
    pub declaration: &'a Text,
    pub name: String,
    pub of_parser: bool,
    pub of_lexer: bool,
}

impl<'a> Setup<'a> {
    pub fn new(
        parser: Option<(&'a File, &'a Grammar)>,
        scanner: Option<&'a lex::File>,
        options: &'a Options,
        source: &Source,
    ) -> Result<Setup<'a>, Refusal> {
        let anchor = parser.map(|parser| parser.0.separator).or(scanner.map(|file| file.separator));
        let (anchor, params) = (anchor.unwrap_or_default(), Vec::new());
        let mut setup = Setup {
            parser,
            scanner,
            options,
            params,
            has_locations: false,
            purity: 0,
            anchor,
            definitions: HashMap::new(),
            first_with_tag: HashMap::new(),
            destroyed: HashMap::new(),
        };
        setup.index_symbols();
        for declaration in setup.declarations() {
            match &declaration.kind {
                DeclarationKind::Locations => setup.has_locations = true,
                DeclarationKind::Define { variable, value } => {
                    let value = value.as_ref().map_or("", |value| value.text.trim());
                    let name = variable.text.replace('_', "-");
                    setup.definitions.entry(name).or_insert((variable.span, value));
                }
                DeclarationKind::Params { of_parser, of_lexer, params } => {
                    setup.params.extend(params.iter().map(|declaration| Param {
                        declaration,
                        name: last_word(&declaration.text),
                        of_parser: *of_parser,
                        of_lexer: *of_lexer,
                    }));
                }
                _ => {}
            }
        }
        if let Some((file, _)) = parser {
            file.for_each_block(&mut |block| {
                let found = references::find(&block.text, Dialect::C);
                setup.has_locations |= found.iter().any(|reference| reference.is_location);
            });
        }
        let says_pure = |one: &Declaration| source.text[one.span.range()].starts_with("%pure");
        setup.purity = match setup.defined("api.pure") {
            Some("full") => 2,
            Some(value) => u8::from(value != "false"),
            None => u8::from(setup.declarations().iter().any(says_pure)),
        };
        // Bison's GLR parser gives `yyerror` the location whenever it is pure.
        if setup.is_glr() && setup.purity == 1 {
            setup.purity = 2;
        }
        setup.check().map(|()| setup)
    }

    pub fn is_glr(&self) -> bool {
        self.options
            .is_glr(self.declarations().iter().any(|one| matches!(one.kind, DeclarationKind::Glr)))
    }

    fn check(&self) -> Result<(), Refusal> {
        const BY_HAND: &str = "port it by hand; `--actions=tree` drops all code";
        for declaration in self.declarations() {
            match &declaration.kind {
                DeclarationKind::Language(name)
                    if ["c", "yacc.c", "glr.c"].contains(&&*name.text.to_lowercase()) => {}
                DeclarationKind::Language(name)
                    if name.text.ends_with("++") || name.text.ends_with(".cc") =>
                {
                    let what = format!("a parser in C++ for `{}`", name.text);
                    let instead = "use the C skeleton, whose actions may have a little C++ in them";
                    return Err(Refusal::unsupported(name.span, &what, instead));
                }
                DeclarationKind::Language(name) => {
                    return Err(Refusal::unsupported(name.span, "this language", BY_HAND));
                }
                _ => {}
            }
        }
        let may_backtrack = matches!(self.options.mode, Some(Mode::Backtrack | Mode::Fallback));
        if let Some((span, _)) =
            self.definition("api.push-pull").filter(|_| self.pushes() && may_backtrack)
        {
            let refusal = Refusal::new(span, "a parser that backtracks cannot be a push parser");
            return Err(refusal.help("generate it without `--backtrack` or `--fallback`"));
        }
        let mut symbols = self.parser.iter().flat_map(|parser| parser.1.symbols.iter());
        match symbols
            .find(|symbol| matches!(symbol.origin, Origin::Shorthand | Origin::Instance(_)))
        {
            Some(symbol) => Err(Refusal::new(symbol.span, "a shorthand needs actions in Rust")
                .help("write it out as rules, or use it after `--port`")),
            None => Ok(()),
        }
    }

    /// What the manual's tables say of each `%define` and `%option`.
    pub fn findings(&self) -> Findings {
        let mut findings = Findings::default();
        for declaration in self.declarations() {
            let DeclarationKind::Define { variable, .. } = &declaration.kind else { continue };
            if let Some(row) = support::find(support::Kind::Variable, &variable.text) {
                findings.judge(row, &format!("C with `{}`", variable.text), variable.span);
            }
        }
        for lex::Setting { name, .. } in self.scanner.iter().flat_map(|file| &file.options) {
            let row = support::find(support::Kind::Option, &name.text);
            if let Some(row) = row.filter(|_| self.option(&name.text).is_some()) {
                findings.judge(row, &format!("the option `{}`", name.text), name.span);
            }
        }
        findings
    }

    pub fn declarations(&self) -> &'a [Declaration] {
        self.parser.map_or(&[], |parser| &parser.0.declarations)
    }

    /// Where the variable is named in a `%define`, and its value.
    pub fn definition(&self, name: &str) -> Option<(Span, &'a str)> {
        self.definitions.get(name).copied()
    }

    pub fn defined(&self, name: &str) -> Option<&'a str> {
        self.definition(name).map(|found| found.1)
    }

    /// Whether the scanner has this `%option`, and its value. A later opposite takes it back.
    pub fn option(&self, name: &str) -> Option<&'a str> {
        let setting_of =
            |word: &str| word.strip_prefix("no").unwrap_or(word).replace("pointer", "array");
        let is_about_it =
            |option: &&lex::Setting| setting_of(&option.name.text) == setting_of(name);
        let last = self
            .scanner?
            .options
            .iter()
            .rfind(is_about_it)
            .filter(|last| last.name.text == name)?;
        Some(last.value.as_ref().map_or("", |value| &value.text))
    }

    pub fn is_reentrant(&self) -> bool {
        self.option("reentrant").is_some()
    }

    /// Whether the scanner calls `yywrap`.
    pub fn wraps(&self) -> bool {
        self.option("noyywrap").or(self.option("main")).is_none()
    }

    pub fn pushes(&self) -> bool {
        matches!(self.defined("api.push-pull"), Some("push" | "both"))
    }

    pub fn unions(&self) -> impl Iterator<Item = (&'a Declaration, &'a Text)> + use<'a> {
        self.declarations().iter().filter_map(|declaration| match &declaration.kind {
            DeclarationKind::Union(members) => Some((declaration, members)),
            _ => None,
        })
    }

    /// `%define api.value.type union`
    pub fn tags_are_types(&self) -> bool {
        self.defined("api.value.type") == Some("union")
    }

    /// What stands for `yy` in the generator's names.
    pub fn prefix(&self, generator: Generator) -> Option<&'a str> {
        let named = self.declarations().iter().find_map(|declaration| match &declaration.kind {
            DeclarationKind::Prefix(prefix) => Some(prefix.text.as_str()),
            _ => None,
        });
        let given = self.options.prefix.as_deref();
        let prefix = match generator {
            Generator::Bison => given.or(named).or(self.defined("api.prefix")),
            Generator::Flex => self.option("prefix").or(given.filter(|_| self.parser.is_none())),
        };
        prefix.filter(|prefix| *prefix != "yy")
    }

    /// `YY`, as the parser's types and macros have it.
    pub fn type_prefix(&self) -> String {
        self.defined("api.prefix").unwrap_or("yy").to_uppercase()
    }

    /// With `api.value.type union`, the member that holds a symbol's value.
    pub fn member_for(&self, symbol: &Symbol) -> String {
        let prefix = self.defined("api.token.prefix").unwrap_or_default();
        match &symbol.identifier {
            Some(name) if !name.contains(['.', '-']) => format!("{prefix}{name}"),
            _ if symbol.character.is_some() => format!("{prefix}char_{}", symbol.code),
            _ => format!("yykind_{}", symbol.span.start),
        }
    }

    fn index_symbols(&mut self) {
        // The empty tag is that of `<>`.
        let mut by_tag: HashMap<&str, Span> = HashMap::new();
        for declaration in self.declarations() {
            let DeclarationKind::Destructor(code, targets) = &declaration.kind else { continue };
            for target in targets {
                if let Target::Tag(tag) = target {
                    by_tag.insert(&tag.text, code.span);
                }
            }
        }
        for (id, symbol) in self.parser.iter().flat_map(|parser| parser.1.symbols.enumerated()) {
            let shared = match &symbol.tag {
                Some(tag) => {
                    self.first_with_tag.entry(&tag.text).or_insert(id);
                    by_tag.get(&*tag.text).or(by_tag.get("*"))
                }
                None => by_tag.get("").filter(|_| symbol.origin == Origin::Written),
            };
            if let Some(code) = symbol.destructor.or(shared.copied()) {
                self.destroyed.entry(code).or_default().push(id);
            }
        }
    }

    pub fn first_with_tag(&self, tag: &str) -> Option<SymbolId> {
        self.first_with_tag.get(tag).copied()
    }

    /// The symbols that the `%destructor` with this code is for.
    pub fn destroyed_by(&self, code: &Text) -> Vec<SymbolId> {
        self.destroyed.get(&code.span).cloned().unwrap_or_default()
    }

    pub fn parser_params(&self) -> impl Iterator<Item = &Param<'a>> {
        self.params.iter().filter(|param| param.of_parser)
    }

    /// Whether the parser hands its parameter of this name on to `yylex`.
    pub fn is_passed_on(&self, name: &str) -> bool {
        self.params.iter().any(|param| param.of_lexer && param.name == name)
    }
}

impl Param<'_> {
    /// Its declaration without comments, for the body of a macro.
    pub fn on_one_line(&self) -> String {
        let tokens = token::tokens(&self.declaration.text, 0);
        let code = tokens.iter().filter(|token| token.kind != Kind::Comment);
        code.map(|token| &*token.text).collect::<Vec<_>>().join(" ")
    }
}

/// The name that a parameter's declaration declares, as Bison finds it.
fn last_word(declaration: &str) -> String {
    let word = token::tokens(declaration, 0).into_iter().rfind(|token| token.kind == Kind::Word);
    word.map_or(String::new(), |word| word.text.to_string())
}
