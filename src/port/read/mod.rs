//! From the files of a call to one C program, and the fragments that its generated functions have.

mod frames;
mod includes;
mod params;
mod references;
mod supplied;
mod units;

use std::rc::Rc;

pub use frames::{USER_ACTION, USER_INPUT, member_for};

use super::c::parser::{self, Entity, Parser, Scope};
use super::c::preprocess::Unit;
use super::c::token::{self, Token};
use super::c::{
    CHAR, Constant, ConstantId, ConstantOrigin, Expr, ExprKind, INT, Program, Refusal, Signature,
    Statement, StatementKind, Storage, VariableId,
};
use super::library::{headers, math};
use super::rust::is_kept_for_token;
use super::setup::Setup;
use crate::diagnostics::Diagnostics;
use crate::grammar::{Origin, RuleId, SymbolId};
use crate::source::{FileRole, Loader, Source, Span};
use frames::Frames;
pub use includes::MissingHeader;
use units::{Root, Units};

#[derive(Default)]
pub struct Reading {
    pub program: Program,
    pub fragments: Vec<Fragment>,
    /// In the order of the source.
    pub comments: Vec<Span>,
    pub accesses: Vec<Access>,
    /// The parser's `yylval`, whose type all values have.
    pub yylval: Option<VariableId>,
    /// The `%parse-param`s.
    pub params: Vec<VariableId>,
    /// What `yyerror` is called with.
    pub message: Option<VariableId>,
    /// Of `$` forms.
    pub faults: Diagnostics,
}

/// Statements in `yyparse` or `yylex`.
pub struct Fragment {
    pub role: Role,
    pub span: Span,
    pub body: Statement,
    /// `$n` by its position, and `$$`.
    pub values: Vec<(Option<i32>, VariableId)>,
    /// The locations and the parameters that it names.
    pub others: Vec<VariableId>,
    pub is_mid_rule: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Rule(RuleId),
    /// The `%initial-action` or `%destructor` that is the declaration with this index.
    Directive(usize),
    Params,
    /// The parser's call of `yylex`.
    Lex,
    /// Its call of `yyerror`.
    Report,
    /// Code before the scanner's first rule.
    Entry,
    Scan,
    /// The scanner's default rule.
    Unmatched,
    /// Its call of `yywrap`.
    Wrap,
}

/// A `$` form in the action of a rule.
pub struct Access {
    pub rule: RuleId,
    /// None below the rule.
    pub symbol: Option<SymbolId>,
    pub position: Option<i32>,
    pub variable: VariableId,
    pub member: Option<usize>,
    /// Whether it has a `<tag>` of its own.
    pub is_explicit: bool,
}

/// What happens at a marker.
#[derive(Clone, Copy)]
enum Slot {
    Tokens,
    Conditions,
    Parser,
    /// After the function that `YY_DECL` declares.
    ScannerParams,
    Scanner,
    EndOfFunction,
    Fragment(Role, Span),
    EndOfFragment,
}

/// What `-ly` has.
const DEFAULT_YYERROR: &str =
    r#"void yyerror(char *message) { fprintf(stderr, "%s\n", message); }"#;

/// Macros that would change the parser or the scanner in ways that ours cannot follow.
const REFUSED_MACROS: [(&str, &str); 5] = [
    ("YYLLOC_DEFAULT", "set `@$` in the actions"),
    ("YYLTYPE_IS_DECLARED", "use the default `YYLTYPE`"),
    ("YYPARSE_PARAM", "use `%parse-param`"),
    ("YY_BREAK", "remove it"),
    ("YY_USER_INIT", "do this before `yyparse` is called"),
];

struct Reader<'a> {
    setup: &'a Setup<'a>,
    slots: &'a [Slot],
    reading: Reading,
    tokens: Vec<ConstantId>,
    conditions: Vec<ConstantId>,
}

/// Files that are included are added to `source`, and those that are nowhere to `missing`.
pub fn read(
    setup: &Setup<'_>,
    source: &mut Source,
    load: Loader<'_>,
    missing: &mut Vec<MissingHeader>,
) -> Result<Reading, Refusal> {
    let frames = Frames::new(setup, source);
    let generated = [setup.parser.map(|_| Root::Parser), setup.scanner.map(|_| Root::Scanner)];
    let named = source
        .files
        .iter()
        .filter(|file| file.role == FileRole::C)
        .map(|file| Root::File(file.span));
    let mut roots: Vec<Root> = generated.into_iter().flatten().chain(named).collect();
    let mut units = Units::new(source, &mut *load, &frames, setup.options, missing);
    loop {
        let preprocessed = units.preprocess(&roots)?;
        let mut reading = Reader::new(setup, &frames.slots).read(preprocessed)?;
        let more = if reading.lacks_definitions() { units.companions() } else { Vec::new() };
        if more.is_empty() {
            reading.faults.append(units.notes);
            return Ok(reading);
        }
        roots.extend(more);
    }
}

impl Reading {
    pub fn fragment(&self, role: Role) -> Option<&Fragment> {
        self.fragments.iter().find(|fragment| fragment.role == role)
    }

    /// Every expression of the program, but those in the fragments of these roles.
    pub fn exprs_except<'r>(&'r self, roles: &'r [Role]) -> impl Iterator<Item = &'r Expr> {
        let initializers =
            self.program.variables.iter().filter_map(|variable| variable.initializer.as_ref());
        self.bodies_except(roles)
            .flat_map(Statement::all_exprs)
            .chain(initializers.flat_map(Expr::descendants))
    }

    pub fn bodies_except<'r>(&'r self, roles: &'r [Role]) -> impl Iterator<Item = &'r Statement> {
        let fragments = self.fragments.iter().filter(|fragment| !roles.contains(&fragment.role));
        let functions = self.program.functions.iter().filter_map(|function| function.body.as_ref());
        functions.chain(fragments.map(|fragment| &fragment.body))
    }

    fn lacks_definitions(&self) -> bool {
        self.exprs_except(&[]).any(|expr| match expr.kind {
            ExprKind::Function(id) => {
                let function = &self.program.functions[id];
                !function.is_library && function.body.is_none()
            }
            ExprKind::Variable(id) => self.program.variables[id].storage == Storage::Undefined,
            _ => false,
        })
    }
}

impl Fragment {
    pub fn given(&self, position: Option<i32>) -> Option<VariableId> {
        self.values.iter().find(|value| value.0 == position).map(|value| value.1)
    }
}

impl<'a> Reader<'a> {
    fn new(setup: &'a Setup<'a>, slots: &'a [Slot]) -> Reader<'a> {
        Reader {
            setup,
            slots,
            reading: Reading::default(),
            tokens: Vec::new(),
            conditions: Vec::new(),
        }
    }

    fn read(mut self, units: Vec<Unit>) -> Result<Reading, Refusal> {
        let setup = self.setup;
        let mut program = Program::new(setup.options, &units);
        let declarations = [
            headers::DECLARATIONS,
            &math::declarations(),
            supplied::YACC,
            if setup.scanner.is_some() { supplied::LEX } else { "" },
            if setup.has_locations { supplied::LOCATION } else { "" },
        ];
        let library = parser::library(self.supplied(&declarations.concat()), &mut program);
        self.define_constants(&mut program);
        for unit in units {
            let own_location = setup.has_locations.then_some(("YYLTYPE", "use the default one"));
            for (name, instead) in REFUSED_MACROS.into_iter().chain(own_location) {
                if let Some(span) =
                    unit.macros.definition(name).filter(|span| *span != setup.anchor)
                {
                    program
                        .refused
                        .push((span, Refusal::unsupported(span, &format!("`{name}`"), instead)));
                }
            }
            self.reading.comments.extend(unit.comments);
            self.unit(unit.tokens, &mut program, &library);
        }
        if setup.parser.is_some()
            && self.reading.params.is_empty()
            && program.defined_function("yyerror").is_none()
        {
            self.unit(self.supplied(DEFAULT_YYERROR), &mut program, &library);
        }
        let parameters =
            self.reading.params.iter().map(|&id| program.variables[id].of_type.clone()).collect();
        let signature =
            Signature { result: INT, parameters, is_variadic: false, is_prototype: true };
        let yyparse = program.linked_functions["yyparse"];
        program.functions[yyparse].signature = Rc::new(signature);
        program.functions[yyparse].is_library &= setup.parser.is_some();
        program.return_last_calls();
        self.reading.comments.sort_unstable();
        self.reading.comments.dedup();
        Ok(Reading { program, ..self.reading })
    }

    fn supplied(&self, text: &str) -> Vec<Token> {
        let tokens = token::tokens(text, 0).into_iter();
        tokens.map(|token| Token { span: self.setup.anchor, ..token }).collect()
    }

    fn define_constants(&mut self, program: &mut Program) {
        let span = self.setup.anchor;
        let mut define = |name: String, number: i32, is_generated: bool| {
            let is_generated = is_generated && is_kept_for_token(&name);
            let origin =
                if is_generated { ConstantOrigin::Generated } else { ConstantOrigin::Numbered };
            program.constants.push(Constant {
                name,
                value: Expr::int(number.into(), INT, span),
                span,
                origin,
            })
        };
        if let Some((_, grammar)) = self.setup.parser {
            let prefix = self.setup.defined("api.token.prefix").unwrap_or_default();
            let own = [
                (SymbolId::END, "YYEOF"),
                (SymbolId::ERROR, "YYerror"),
                (SymbolId::UNDEFINED, "YYUNDEF"),
            ];
            self.tokens.extend(own.map(|(token, name)| {
                define(format!("{prefix}{name}"), grammar.symbols[token].code, prefix.is_empty())
            }));
            self.tokens.push(define("YYEMPTY".to_owned(), -2, false));
            for token in grammar.tokens().filter(|&token| token != SymbolId::ERROR) {
                let symbol = &grammar.symbols[token];
                let is_generated = symbol.origin != Origin::Predefined;
                let name = symbol.identifier.as_ref().filter(|name| !name.contains(['.', '-']));
                self.tokens.extend(
                    name.map(|name| define(format!("{prefix}{name}"), symbol.code, is_generated)),
                );
            }
        }
        let conditions = self.setup.scanner.iter().flat_map(|file| file.conditions.iter().zip(0..));
        self.conditions = conditions
            .map(|(condition, number)| define(condition.name.text.clone(), number, true))
            .collect();
    }

    fn unit(&mut self, tokens: Vec<Token>, program: &mut Program, library: &Scope) {
        let mut parser = Parser::new(tokens, program, library.clone());
        let mut hidden = Vec::new();
        while let Some(marker) = parser.items() {
            match self.slots[marker] {
                Slot::Tokens => bind_constants(&mut parser, &self.tokens),
                Slot::Conditions => bind_constants(&mut parser, &self.conditions),
                Slot::Parser => {
                    self.reading.yylval =
                        references::global(&parser, "yylval").map(|global| global.0);
                    parser.enter_scope();
                }
                Slot::ScannerParams => hidden = params::share_with_scanner(&mut parser),
                Slot::Scanner => {
                    parser.enter_scope();
                    parser.bind("REJECT", Entity::Keyword("REJECT"));
                }
                Slot::EndOfFunction => {
                    parser.leave_scope();
                    hidden.drain(..).for_each(|(name, entity)| parser.bind(&name, entity));
                }
                Slot::Fragment(role, span) => self.fragment(&mut parser, role, span),
                Slot::EndOfFragment => {}
            }
        }
    }

    fn fragment(&mut self, parser: &mut Parser<'_>, role: Role, span: Span) {
        let body = Statement { kind: StatementKind::Empty, span };
        let mut fragment = Fragment {
            role,
            span,
            body,
            values: Vec::new(),
            others: Vec::new(),
            is_mid_rule: false,
        };
        let declares_for_others = matches!(role, Role::Params | Role::Entry);
        if !declares_for_others {
            parser.enter_scope();
        }
        self.bind_references(parser, &mut fragment);
        if let Role::Rule(_) = role {
            for word in ["yyerrok", "yyclearin", "YYERROR", "YYABORT", "YYACCEPT"] {
                parser.bind(word, Entity::Keyword(word));
            }
            parser.bind("yyrecovering", Entity::Keyword("YYRECOVERING()"));
        } else if role == Role::Report {
            let message = parser.program.declare("yymessage", CHAR.pointer(), span, Storage::Given);
            parser.bind("yymessage", Entity::Variable(message, CHAR.pointer()));
            self.reading.message = Some(message);
        }
        let is_in_scanner = matches!(role, Role::Entry | Role::Scan | Role::Unmatched);
        fragment.body = parser.fragment(if is_in_scanner { "yylex" } else { "yyparse" }, span);
        if !declares_for_others {
            parser.leave_scope();
        }
        if role == Role::Params {
            self.reading.params = params::of_parser(parser, &fragment.body);
            return;
        }
        let is_named =
            |&id: &VariableId| fragment.body.all_exprs().any(|expr| expr.variable() == Some(id));
        let params: Vec<VariableId> =
            self.reading.params.iter().copied().filter(is_named).collect();
        fragment.others.extend(params);
        self.reading.fragments.push(fragment);
    }
}

fn bind_constants(parser: &mut Parser<'_>, constants: &[ConstantId]) {
    for &id in constants {
        let name = parser.program.constants[id].name.clone();
        parser.bind(&name, Entity::Constant(id));
    }
}
