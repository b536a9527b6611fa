//! The header and the parser that Bison would write.

use super::{Builder, section};
use crate::grammar::{Action, Grammar};
use crate::port::c::preprocess::Piece;
use crate::port::c::token::{self, Kind};
use crate::port::read::{Role, Slot};
use crate::port::setup::{Generator, Param};
use crate::source::Span;
use crate::syntax::{Declaration, DeclarationKind, Text};

impl Builder<'_> {
    pub(super) fn bison_section(&mut self, name: &str) {
        self.supply(section(Generator::Bison, name));
    }

    /// The name between a directive and its block: `requires` in `%code requires {`.
    fn qualifier(&self, declaration: &Declaration, block: Span) -> String {
        let between = self.source.text.get(declaration.span.end..block.start).unwrap_or_default();
        let word = token::tokens(between, 0).into_iter().find(|token| token.kind == Kind::Word);
        word.map_or(String::new(), |word| word.text.to_string())
    }

    /// The blocks of code for which `is_wanted` holds, given the directive, and the qualifier.
    fn code(&mut self, is_wanted: impl Fn(Span, &str, &str) -> bool) {
        for declaration in self.setup.declarations() {
            let DeclarationKind::Code(code) = &declaration.kind else { continue };
            let directive = &self.source.text[declaration.span.range()][..2];
            if is_wanted(code.span, directive, &self.qualifier(declaration, code.span)) {
                self.pieces.push(Piece::Written(code.span));
            }
        }
    }

    fn switches(&mut self) {
        let setup = self.setup;
        let errors = setup.defined("parse.error");
        let is_debug = |one: &Declaration| matches!(one.kind, DeclarationKind::Debug);
        let traces = setup.options.trace
            || setup.declarations().iter().any(is_debug)
            || setup.defined("parse.trace").is_some_and(|value| value != "false");
        self.define("YY__TRACES", u8::from(traces));
        self.define("YY__PURE", setup.purity);
        self.define("YY__PUSH", u8::from(setup.pushes()));
        self.define("YY__PULL", u8::from(setup.defined("api.push-pull") != Some("push")));
        self.switch("LOCATIONS", setup.has_locations);
        self.switch("VERBOSE", errors == Some("verbose"));
        self.switch("DETAILED", matches!(errors, Some("detailed" | "custom")));
    }

    pub(super) fn header(&mut self, grammar: &Grammar) -> Vec<Piece> {
        let (setup, prefix) = (self.setup, self.setup.type_prefix());
        self.supply("#ifndef YY__HEADER\n#define YY__HEADER");
        self.switches();
        self.define(
            "YY__NAME(stem)",
            format!("{} ## stem", setup.prefix(Generator::Bison).unwrap_or("yy")),
        );
        self.define("YY__STYPE", format!("{prefix}STYPE"));
        self.define("YY__LTYPE", format!("{prefix}LTYPE"));
        self.bison_section("debug");
        self.supply(format!("#ifndef {prefix}DEBUG\n#define {prefix}DEBUG YYDEBUG\n#endif"));
        self.code(|_, directive, qualifier| directive == "%c" && qualifier == "requires");

        self.supply(format!("#ifndef {prefix}TOKENTYPE\n#define {prefix}TOKENTYPE"));
        self.mark(Slot::Tokens);
        let stem = setup.defined("api.prefix").unwrap_or("yy");
        self.supply(format!("typedef int {stem}token_kind_t;\n#endif"));

        self.unless_declared(&format!("{prefix}STYPE"), |builder, name| {
            builder.value_type(grammar, name)
        });
        if setup.has_locations {
            self.unless_declared(&format!("{prefix}LTYPE"), |builder, _| {
                builder.switch("DEFAULT_LOCATION", setup.defined("api.location.type").is_none());
                builder.location_type();
            });
        }
        self.argument_lists();
        self.bison_section("declarations");
        self.code(|_, directive, qualifier| directive == "%c" && qualifier == "provides");
        self.supply("#endif");
        self.take()
    }

    /// Declares the type, unless the author has.
    fn unless_declared(&mut self, name: &str, declare: impl FnOnce(&mut Self, &str)) {
        self.supply(format!("#if !defined {name} && !defined {name}_IS_DECLARED"));
        declare(self, name);
        self.supply(format!("#define {name}_IS_DECLARED 1\n#endif"));
    }

    fn location_type(&mut self) {
        match self.setup.definition("api.location.type") {
            Some((span, own)) => {
                self.pieces.push(Piece::Supplied(format!("typedef {own} YY__LTYPE;"), span))
            }
            None => {
                self.bison_section("default location");
                self.define(&format!("{}LTYPE_IS_TRIVIAL", self.setup.type_prefix()), 1);
            }
        }
    }

    fn value_type(&mut self, grammar: &Grammar, name: &str) {
        let setup = self.setup;
        let tag = setup.defined("api.value.union.name").unwrap_or(name);
        if let Some((first, members)) = setup.unions().next() {
            let own = self.qualifier(first, members.span);
            self.supply(format!("typedef union {} {{", if own.is_empty() { tag } else { &own }));
            self.pieces.extend(setup.unions().map(|union| Piece::Written(union.1.span)));
            self.supply(format!("}} {name};"));
        } else if setup.tags_are_types() {
            self.supply(format!("typedef union {tag} {{"));
            for symbol in grammar.symbols.iter() {
                let member = |tag: &Text| {
                    let text = format!("typeof({}) {};", tag.text, setup.member_for(symbol));
                    Piece::Supplied(text, tag.span)
                };
                self.pieces.extend(symbol.tag.as_ref().map(member));
            }
            self.supply(format!("}} {name};"));
        } else {
            let (span, of_type) =
                setup.definition("api.value.type").unwrap_or((setup.anchor, "int"));
            self.pieces.push(Piece::Supplied(format!("typedef {of_type} {name};"), span));
        }
        self.define(&format!("{name}_IS_TRIVIAL"), 1);
    }

    pub(super) fn parser(&mut self, grammar: &Grammar, header: &[Piece]) -> Vec<Piece> {
        let (setup, prefix) = (self.setup, self.setup.type_prefix());
        let union_start = setup.unions().next().map_or(usize::MAX, |union| union.1.span.start);
        self.switches();
        self.bison_section("identity");
        self.code(|_, directive, qualifier| directive == "%c" && qualifier == "top");
        self.apply_prefix(Generator::Bison);
        if prefix != "YY" {
            for stem in ["STYPE", "LTYPE", "LTYPE_IS_TRIVIAL"] {
                self.define(&format!("YY{stem}"), format!("{prefix}{stem}"));
            }
        }
        self.code(|span, directive, _| directive == "%{" && span.start < union_start);
        self.pieces.extend_from_slice(header);
        self.mark(Slot::Symbols);
        self.supply("typedef int yysymbol_kind_t;");
        self.code(|span, directive, _| directive == "%{" && span.start > union_start);
        self.code(|_, directive, qualifier| {
            directive == "%c" && !["top", "requires", "provides"].contains(&qualifier)
        });
        self.probe_names(Generator::Bison);
        self.interface(grammar);

        self.mark(Slot::Parser);
        let declare = |param: &Param<'_>| {
            let span = param.declaration.span;
            [Piece::Written(span), Piece::Supplied(";".to_owned(), span)]
        };
        self.fragment(Role::Params, setup.anchor, setup.parser_params().flat_map(declare));
        self.actions(grammar);
        let lex = if setup.pushes() { "yy_take_pushed()" } else { "yylex(YY__LEX_ARGUMENTS)" };
        self.supplied_fragment(Role::Lex, &format!("return {lex};"));
        self.supplied_fragment(Role::Report, "yyerror(YY__ERROR_ARGUMENTS yymessage);");
        self.mark(Slot::EndOfFunction);
        self.code(|_, directive, _| directive == "%%");
        self.merge_wrappers(grammar);
        self.take()
    }

    /// The variables, macros and functions that come before `yyparse`.
    fn interface(&mut self, grammar: &Grammar) {
        let setup = self.setup;
        self.bison_section("helpers");
        self.symbol_tables(grammar);
        let optional = [
            ("locations", setup.has_locations),
            ("custom errors", setup.defined("parse.error") == Some("custom")),
            ("push", setup.pushes()),
        ];
        for (name, is_wanted) in optional {
            if is_wanted {
                self.bison_section(name);
            }
        }
    }

    /// What the parser's functions take, and what they pass to `yylex` and `yyerror`.
    fn argument_lists(&mut self) {
        let (setup, purity) = (self.setup, self.setup.purity);
        let location = (purity > 0 && setup.has_locations).then_some("&yylloc");
        let of_lexer = setup.params.iter().filter(|param| param.of_lexer);
        let for_lexer = (purity > 0).then_some("&yylval").into_iter().chain(location);
        let for_lexer: Vec<&str> = for_lexer.chain(of_lexer.map(|param| &*param.name)).collect();
        self.define("YY__LEX_ARGUMENTS", for_lexer.join(", "));

        let names: Vec<&str> = setup.parser_params().map(|param| &*param.name).collect();
        let location = location.filter(|_| purity == 2 || !names.is_empty());
        let for_error = location.iter().chain(&names).map(|name| format!("{name}, "));
        self.define("YY__ERROR_ARGUMENTS", for_error.collect::<String>());

        let declared: Vec<String> = setup.parser_params().map(Param::on_one_line).collect();
        let comma = if names.is_empty() { "" } else { ", " };
        self.define("YY__PARAMS", declared.join(", "));
        self.define("YY__MORE_PARAMS", format!("{comma}{}", declared.join(", ")));
        self.define("YY__MORE_ARGUMENTS", format!("{comma}{}", names.join(", ")));
    }

    /// In the order of the text, since one may define a macro for the next.
    fn actions(&mut self, grammar: &Grammar) {
        let of_rules = grammar.rules.enumerated().filter_map(|(id, rule)| match &rule.action {
            Action::Code(code) => Some((Role::Rule(id), code.span)),
            _ => None,
        });
        let declarations = self.setup.declarations().iter().enumerate();
        let of_directives = declarations.filter_map(|(at, declaration)| match &declaration.kind {
            DeclarationKind::InitialAction(code) | DeclarationKind::Destructor(code, _) => {
                Some((Role::Directive(at), code.span))
            }
            _ => None,
        });
        let mut all: Vec<(Role, Span)> = of_rules.chain(of_directives).collect();
        all.sort_by_key(|action| action.1);
        for (role, span) in all {
            self.fragment(role, span, [Piece::Written(span)]);
        }
    }
}
