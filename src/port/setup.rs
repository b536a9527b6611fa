//! What the directives and options say of the C that Bison and Flex would have written.

use super::c::Refusal;
use super::c::parser::is_cpp;
use super::c::token::{self, Kind};
use crate::grammar::{Grammar, Origin, Symbol, SymbolId};
use crate::options::Options;
use crate::source::Span;
use crate::syntax::host::Dialect;
use crate::syntax::{Declaration, DeclarationKind, File, Target, Text, lex, references};

pub struct Setup<'a> {
    pub parser: Option<(&'a File, &'a Grammar)>,
    pub scanner: Option<&'a lex::File>,
    pub options: &'a Options,
    pub params: Vec<Param<'a>>,
    pub has_locations: bool,
    /// The first `%%`, which stands for the place of all C that is supplied.
    pub anchor: Span,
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
    ) -> Result<Setup<'a>, Refusal> {
        let anchor = parser.map(|parser| parser.0.separator).or(scanner.map(|file| file.separator));
        let (anchor, params) = (anchor.unwrap_or_default(), Vec::new());
        let mut setup = Setup { parser, scanner, options, params, has_locations: false, anchor };
        for declaration in setup.declarations() {
            match &declaration.kind {
                DeclarationKind::Locations => setup.has_locations = true,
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
        setup.check().map(|()| setup)
    }

    fn check(&self) -> Result<(), Refusal> {
        const BY_HAND: &str = "port it by hand; `--actions=tree` drops all code";
        for declaration in self.declarations() {
            match &declaration.kind {
                DeclarationKind::Language(name)
                    if ["c", "yacc.c"].contains(&&*name.text.to_lowercase()) => {}
                DeclarationKind::Language(name)
                    if name.text.ends_with("++") || name.text.ends_with(".cc") =>
                {
                    return Err(is_cpp(name.span));
                }
                DeclarationKind::Language(name) => {
                    return Err(Refusal::unsupported(name.span, "this language", BY_HAND));
                }
                _ => {}
            }
        }
        let refused = [
            ("parse.error", Some("custom"), "use `verbose`"),
            ("api.push-pull", Some("push"), "call `yyparse`"),
            ("api.token.raw", None, "remove it"),
            ("api.location.type", None, "use the default `YYLTYPE`"),
        ];
        for (name, value, instead) in refused {
            if let Some((span, _)) =
                self.definition(name).filter(|found| value.is_none_or(|value| found.1 == value))
            {
                return Err(Refusal::unsupported(span, "C with this setting", instead));
            }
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

    pub fn declarations(&self) -> &'a [Declaration] {
        self.parser.map_or(&[], |parser| &parser.0.declarations)
    }

    /// Where the variable is named in a `%define`, and its value.
    pub fn definition(&self, name: &str) -> Option<(Span, &'a str)> {
        self.declarations().iter().find_map(|declaration| match &declaration.kind {
            DeclarationKind::Define { variable, value }
                if variable.text.replace('_', "-") == name =>
            {
                Some((variable.span, value.as_ref().map_or("", |value| value.text.trim())))
            }
            _ => None,
        })
    }

    pub fn defined(&self, name: &str) -> Option<&'a str> {
        self.definition(name).map(|found| found.1)
    }

    /// Whether the scanner has this `%option`, and its value.
    pub fn option(&self, name: &str) -> Option<&'a str> {
        let setting = self.scanner?.options.iter().rfind(|option| option.name.text == name)?;
        Some(setting.value.as_ref().map_or("", |value| &value.text))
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

    /// What stands for `yy` in the parser's and the scanner's names.
    pub fn prefixes(&self) -> impl Iterator<Item = &'a str> {
        let named = self.declarations().iter().filter_map(|declaration| match &declaration.kind {
            DeclarationKind::Prefix(prefix) => Some(prefix.text.as_str()),
            _ => None,
        });
        let others =
            [self.defined("api.prefix"), self.options.prefix.as_deref(), self.option("prefix")];
        named.chain(others.into_iter().flatten()).filter(|prefix| *prefix != "yy")
    }

    /// The symbols that a `%destructor` is for.
    pub fn destroyed_by(&self, code: &Text, targets: &[Target]) -> Vec<SymbolId> {
        let lists = |targets: &[Target], wanted: &str| {
            targets.iter().any(|target| matches!(target, Target::Tag(tag) if tag.text == wanted))
        };
        let is_listed = |tag: &str| {
            let lists_it = |one: &Declaration| matches!(&one.kind, DeclarationKind::Destructor(_, targets) if lists(targets, tag));
            self.declarations().iter().any(lists_it)
        };
        let is_for = |symbol: &Symbol| match (symbol.destructor, &symbol.tag) {
            (Some(own), _) => own == code.span,
            (None, Some(tag)) => lists(targets, if is_listed(&tag.text) { &tag.text } else { "*" }),
            (None, None) => symbol.origin == Origin::Written && lists(targets, ""),
        };
        let symbols = self.parser.iter().flat_map(|parser| parser.1.symbols.enumerated());
        symbols.filter(|(_, symbol)| is_for(symbol)).map(|(id, _)| id).collect()
    }

    pub fn parser_params(&self) -> impl Iterator<Item = &Param<'a>> {
        self.params.iter().filter(|param| param.of_parser)
    }

    /// Whether the parser hands its parameter of this name on to `yylex`.
    pub fn is_passed_on(&self, name: &str) -> bool {
        self.params.iter().any(|param| param.of_lexer && param.name == name)
    }
}

/// The name that a parameter's declaration declares, as Bison finds it.
fn last_word(declaration: &str) -> String {
    let word = token::tokens(declaration, 0).into_iter().rfind(|token| token.kind == Kind::Word);
    word.map_or(String::new(), |word| word.text.to_string())
}
