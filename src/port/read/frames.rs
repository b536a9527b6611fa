//! The C that Bison and Flex put around the author's, as far as the author's can tell.

use super::{Role, Slot, supplied};
use crate::grammar::{Action, Grammar, Symbol};
use crate::port::c::preprocess::Piece;
use crate::port::library::headers;
use crate::port::setup::Setup;
use crate::source::{Source, Span};
use crate::syntax::{Declaration, DeclarationKind, lex};

/// The generated files. Each [`Piece::Marker`] in them is an index in `slots`.
#[derive(Default)]
pub struct Frames {
    /// What every unit begins with.
    pub preamble: Vec<Piece>,
    pub header: Vec<Piece>,
    pub parser: Vec<Piece>,
    pub scanner_header: Vec<Piece>,
    pub scanner: Vec<Piece>,
    pub slots: Vec<Slot>,
}

struct Builder<'a> {
    setup: &'a Setup<'a>,
    source: &'a Source,
    pieces: Vec<Piece>,
    slots: Vec<Slot>,
}

/// What a prefix renames.
const PREFIXED: &str = "parse lex error lval lloc char nerrs debug in out text leng lineno wrap \
    restart _scan_string _scan_bytes _scan_buffer _create_buffer _delete_buffer \
    _switch_to_buffer lex_init lex_destroy lex_init_extra set_in set_out set_lineno \
    set_extra get_in get_out get_lineno get_extra get_text get_leng push_buffer_state \
    pop_buffer_state";

impl Frames {
    pub fn new(setup: &Setup<'_>, source: &Source) -> Frames {
        let mut builder = Builder { setup, source, pieces: Vec::new(), slots: Vec::new() };
        let mut frames = Frames { preamble: builder.preamble(), ..Frames::default() };
        if let Some((_, grammar)) = setup.parser {
            frames.header = builder.header(grammar);
            frames.parser = builder.parser(grammar, &frames.header);
        }
        if let Some(file) = setup.scanner {
            frames.scanner_header = builder.scanner_header();
            frames.scanner = builder.scanner(file, &frames.scanner_header);
        }
        Frames { slots: builder.slots, ..frames }
    }
}

/// With `api.value.type union`, the member that holds a symbol's value.
pub fn member_for(symbol: &Symbol) -> String {
    match &symbol.identifier {
        Some(name) if !name.contains(['.', '-']) => name.clone(),
        _ if symbol.character.is_some() => format!("char_{}", symbol.code),
        _ => format!("yykind_{}", symbol.span.start),
    }
}

impl Builder<'_> {
    fn supply(&mut self, text: impl Into<String>) {
        self.pieces.push(Piece::Supplied(text.into(), self.setup.anchor));
    }

    fn mark(&mut self, slot: Slot) {
        self.pieces.push(Piece::Marker(self.slots.len()));
        self.slots.push(slot);
    }

    fn fragment(&mut self, role: Role, span: Span, pieces: impl IntoIterator<Item = Piece>) {
        self.mark(Slot::Fragment(role, span));
        self.pieces.extend(pieces);
        self.mark(Slot::EndOfFragment);
    }

    fn supplied_fragment(&mut self, role: Role, text: String) {
        let anchor = self.setup.anchor;
        self.fragment(role, anchor, [Piece::Supplied(text, anchor)]);
    }

    fn take(&mut self) -> Vec<Piece> {
        std::mem::take(&mut self.pieces)
    }

    fn preamble(&mut self) -> Vec<Piece> {
        self.supply(headers::MACROS);
        for prefix in self.setup.prefixes() {
            for stem in PREFIXED.split(' ') {
                self.supply(format!("#define {prefix}{stem} yy{stem}"));
            }
        }
        self.take()
    }

    /// What stands between a directive and its block: `requires` in `%code requires {`.
    fn qualifier(&self, declaration: &Declaration, block: Span) -> &str {
        let between = self.source.text.get(declaration.span.end..block.start).unwrap_or_default();
        between
            .split(|c: char| c.is_whitespace() || c == '{')
            .find(|word| !word.is_empty())
            .unwrap_or_default()
    }

    /// The blocks of code for which `is_wanted` holds, given the directive, and the qualifier.
    fn code(&mut self, is_wanted: impl Fn(Span, &str, &str) -> bool) {
        for declaration in self.setup.declarations() {
            let DeclarationKind::Code(code) = &declaration.kind else { continue };
            let directive = &self.source.text[declaration.span.range()][..2];
            if is_wanted(code.span, directive, self.qualifier(declaration, code.span)) {
                self.pieces.push(Piece::Written(code.span));
            }
        }
    }

    /// `YY`, as the names of types have it.
    fn type_prefix(&self) -> String {
        self.setup.defined("api.prefix").unwrap_or("yy").to_uppercase()
    }

    fn header(&mut self, grammar: &Grammar) -> Vec<Piece> {
        let (setup, prefix) = (self.setup, self.type_prefix());
        let traces =
            setup.declarations().iter().any(|one| matches!(one.kind, DeclarationKind::Debug));
        self.supply("#ifndef YY_HEADER_INCLUDED\n#define YY_HEADER_INCLUDED");
        self.supply(format!("#ifndef YYDEBUG\n#define YYDEBUG {}\n#endif", u8::from(traces)));
        self.code(|_, directive, qualifier| directive == "%c" && qualifier == "requires");
        self.mark(Slot::Tokens);
        self.supply(format!("#if !defined {prefix}STYPE && !defined {prefix}STYPE_IS_DECLARED"));
        self.value_type(grammar, &format!("{prefix}STYPE"));
        self.supply(format!(
            "#endif\nextern {prefix}STYPE yylval; extern int yydebug; typedef int yytoken_kind_t;"
        ));
        if setup.has_locations {
            self.supply(format!(
                "typedef struct YYLTYPE {prefix}LTYPE; extern {prefix}LTYPE yylloc;"
            ));
        }
        self.code(|_, directive, qualifier| directive == "%c" && qualifier == "provides");
        self.supply("#endif");
        self.take()
    }

    fn value_type(&mut self, grammar: &Grammar, name: &str) {
        let setup = self.setup;
        if let Some((first, members)) = setup.unions().next() {
            let tag = Some(self.qualifier(first, members.span)).filter(|tag| !tag.is_empty());
            self.supply(format!("typedef union {} {{", tag.unwrap_or(name)));
            self.pieces.extend(setup.unions().map(|union| Piece::Written(union.1.span)));
            self.supply(format!("}} {name};"));
        } else if setup.tags_are_types() {
            self.supply(format!("typedef union {name} {{"));
            for symbol in grammar.symbols.iter() {
                let member = |tag: &crate::syntax::Text| {
                    Piece::Supplied(
                        format!("typeof({}) {};", tag.text, member_for(symbol)),
                        tag.span,
                    )
                };
                self.pieces.extend(symbol.tag.as_ref().map(member));
            }
            self.supply(format!("}} {name};"));
        } else {
            let (span, of_type) =
                setup.definition("api.value.type").unwrap_or((setup.anchor, "int"));
            self.pieces.push(Piece::Supplied(format!("typedef {of_type} {name};"), span));
        }
    }

    fn parser(&mut self, grammar: &Grammar, header: &[Piece]) -> Vec<Piece> {
        let (setup, prefix) = (self.setup, self.type_prefix());
        let union_start = setup.unions().next().map_or(usize::MAX, |union| union.1.span.start);
        self.supply("#define YYBISON 30802");
        self.code(|_, directive, qualifier| directive == "%c" && qualifier == "top");
        if prefix != "YY" {
            self.supply(format!("#define YYSTYPE {prefix}STYPE\n#define YYLTYPE {prefix}LTYPE"));
        }
        self.code(|span, directive, _| directive == "%{" && span.start < union_start);
        self.pieces.extend_from_slice(header);
        self.code(|span, directive, _| directive == "%{" && span.start > union_start);
        self.code(|_, directive, qualifier| {
            directive == "%c" && !["top", "requires", "provides"].contains(&qualifier)
        });
        self.supply(
            "YYSTYPE yylval; int yychar, yynerrs, yydebug;\n#define YYRECOVERING() yyrecovering",
        );
        // A macro that is used becomes a constant, which the generated parser heeds.
        self.supply("#ifndef YYMAXDEPTH\n#define YYMAXDEPTH 10000\n#endif");
        self.supply("typedef char yystack[YYMAXDEPTH > 0];");
        if setup.has_locations {
            self.supply("YYLTYPE yylloc = {1, 1, 1, 1};");
            self.supply(supplied::LOCATION_MACROS);
        }

        self.mark(Slot::Parser);
        let declare = |param: &crate::port::setup::Param<'_>| {
            [
                Piece::Written(param.declaration.span),
                Piece::Supplied(";".to_owned(), param.declaration.span),
            ]
        };
        self.fragment(Role::Params, setup.anchor, setup.parser_params().flat_map(declare));
        self.actions(grammar);
        self.calls();
        self.mark(Slot::EndOfFunction);
        self.code(|_, directive, _| directive == "%%");
        self.take()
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

    /// The parser's calls of `yylex` and `yyerror`.
    fn calls(&mut self) {
        let setup = self.setup;
        let says_pure = |one: &Declaration| self.source.text[one.span.range()].starts_with("%pure");
        let purity =
            setup.defined("api.pure").or(setup.declarations().iter().any(says_pure).then_some(""));
        let is_pure = purity.is_some_and(|purity| purity != "false");
        let location = (is_pure && setup.has_locations).then_some("&yylloc");

        let of_lexer =
            setup.params.iter().filter(|param| param.of_lexer).map(|param| param.name.as_str());
        let arguments: Vec<&str> =
            is_pure.then_some("&yylval").into_iter().chain(location).chain(of_lexer).collect();
        self.supplied_fragment(Role::Lex, format!("return yylex({});", arguments.join(", ")));

        let of_parser: Vec<&str> = setup.parser_params().map(|param| param.name.as_str()).collect();
        let location = location.filter(|_| purity == Some("full") || !of_parser.is_empty());
        let arguments: Vec<&str> =
            location.into_iter().chain(of_parser).chain(["yymessage"]).collect();
        self.supplied_fragment(Role::Report, format!("yyerror({});", arguments.join(", ")));
    }

    fn scanner_header(&mut self) -> Vec<Piece> {
        if let Some(of_type) = self.setup.option("extra-type") {
            self.supply(format!("#define YY_EXTRA_TYPE {of_type}"));
        }
        self.supply(supplied::LEX_MACROS);
        self.take()
    }

    fn scanner(&mut self, file: &lex::File, header: &[Piece]) -> Vec<Piece> {
        let setup = self.setup;
        self.supply(supplied::ACTION_MACROS);
        self.pieces.extend_from_slice(header);
        self.pieces.extend(file.code.iter().map(|code| Piece::Written(code.span)));
        // Again, for a `YY_EXTRA_TYPE` of the author's.
        self.pieces.extend_from_slice(header);
        self.mark(Slot::Conditions);
        if setup.option("bison-bridge").or(setup.option("bison-locations")).is_some() {
            self.supply("#define yylval (&yylval)\n#define yylloc (&yylloc)");
        }
        self.supply("#ifdef YY_DECL\nYY_DECL { return yyscan(); }\n#endif");
        self.mark(Slot::ScannerParams);
        self.supply(HOOKS);

        self.mark(Slot::Scanner);
        for code in &file.entry_code {
            self.fragment(Role::Entry, code.span, [Piece::Written(code.span)]);
        }
        for rule in &file.rules {
            let Some(action) = &rule.action else { continue };
            let start = Span::new(action.span.start, action.span.start);
            let first = (!rule.is_for_the_end())
                .then(|| Piece::Supplied("YY_RULE_SETUP".to_owned(), start));
            self.fragment(
                Role::Scan,
                action.span,
                first.into_iter().chain([Piece::Written(action.span)]),
            );
        }
        self.supplied_fragment(Role::Unmatched, "YY_RULE_SETUP ECHO;".to_owned());
        if setup.option("noyywrap").is_none() {
            self.supplied_fragment(Role::Wrap, "return yywrap();".to_owned());
        }
        self.mark(Slot::EndOfFunction);
        self.pieces.extend(file.epilogue.iter().map(|code| Piece::Written(code.span)));
        self.take()
    }
}

pub const USER_ACTION: &str = "yy_user_action";
pub const USER_INPUT: &str = "yy_user_input";

/// The macros by which an author changes Flex's scanner, each as a function.
const HOOKS: &str = "
#ifdef YY_INPUT
int yy_user_input(char *buffer, int room) { int count = 0; YY_INPUT(buffer, count, room); return count; }
#endif
#ifdef YY_USER_ACTION
void yy_user_action(void) { YY_USER_ACTION; }
#define YY_RULE_SETUP yy_user_action();
#else
#define YY_RULE_SETUP
#endif
#ifndef ECHO
#define ECHO yyecho()
#endif
#ifndef yyterminate
#define yyterminate() return 0
#endif
";
