//! From the files of a call to one C program, and the fragments that its generated functions have.

mod constants;
mod frames;
mod includes;
mod link;
mod macros;
mod params;
mod references;
mod renames;
mod units;

pub use constants::EMPTY;
pub use frames::hook;

use super::c::parser::{self, Entity, Parser, Scope};
use super::c::preprocess::Unit;
use super::c::token::{self, Token};
use super::c::{
    CHAR, ConstantId, Expr, ExprKind, FunctionId, Program, Refusal, Statement, StatementKind,
    Storage, VariableId,
};
use super::library::{headers, math};
use super::setup::{Generator, Setup};
use crate::diagnostics::Diagnostics;
use crate::grammar::{RuleId, SymbolId};
use crate::source::{FileRole, Loader, Source, Span};
use constants::Constants;
use frames::{Frames, section};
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
    /// Its other variables.
    pub yylloc: Option<VariableId>,
    pub yychar: Option<VariableId>,
    pub yynerrs: Option<VariableId>,
    pub yydebug: Option<VariableId>,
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
    /// `YY_USER_INIT`
    FirstCall,
    /// Code before the scanner's first rule.
    Entry,
    Scan,
    /// The scanner's default rule.
    Unmatched,
    /// Its default rule for the end of the input.
    End,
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
    Symbols,
    Conditions,
    /// What the generator's names stand for, up to the next marker.
    Renames(Generator),
    Parser,
    /// After the function that `YY_DECL` declares.
    ScannerParams,
    Scanner,
    EndOfFunction,
    Fragment(Role, Span),
    EndOfFragment,
}

struct Reader<'a> {
    setup: &'a Setup<'a>,
    slots: &'a [Slot],
    reading: Reading,
    constants: Constants,
}

/// Files that are included are added to `source`, and those that are nowhere to `missing`.
pub fn read(
    setup: &Setup<'_>,
    source: &mut Source,
    load: Loader<'_>,
    missing: &mut Vec<MissingHeader>,
) -> Result<Reading, Refusal> {
    let generated = [setup.parser.map(|_| Root::Parser), setup.scanner.map(|_| Root::Scanner)];
    let named = source.files.iter().filter(|file| file.role == FileRole::C);
    let named = named.map(|file| Root::File(file.span));
    let mut roots: Vec<Root> = generated.into_iter().flatten().chain(named).collect();
    let (mut notes, mut inlines_user_action) = (Diagnostics::default(), false);
    loop {
        let frames = Frames::new(setup, source, inlines_user_action);
        let mut units = Units::new(source, &mut *load, &frames, setup.options, missing);
        let preprocessed = units.preprocess(&roots)?;
        let mut reading = Reader::new(setup, &frames.slots).read(preprocessed, units.source);
        let more = if reading.lacks_definitions() { units.companions() } else { Vec::new() };
        notes.append(units.notes);
        let must_inline = !inlines_user_action && reading.must_inline_user_action();
        if more.is_empty() && !must_inline {
            reading.faults.append(notes);
            return Ok(reading);
        }
        roots.extend(more);
        inlines_user_action |= must_inline;
    }
}

impl Reading {
    pub fn fragment(&self, role: Role) -> Option<&Fragment> {
        self.fragments.iter().find(|fragment| fragment.role == role)
    }

    /// One of the functions in [`hook`], if the program has it.
    pub fn hook(&self, name: &str) -> Option<FunctionId> {
        self.program
            .linked_functions
            .get(name)
            .copied()
            .filter(|&id| self.program.functions[id].body.is_some())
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
        Reader { setup, slots, reading: Reading::default(), constants: Constants::default() }
    }

    fn read(mut self, mut units: Vec<Unit>, source: &Source) -> Reading {
        let setup = self.setup;
        let findings = macros::check(setup, self.slots, &units, source);
        let refusals =
            findings.refusals.into_iter().chain(renames::undo(setup, self.slots, &mut units));
        let mut program = Program::new(setup.options, &units);
        program.refused.extend(refusals.map(|refusal| (refusal.span, refusal)));
        program.warnings.extend(findings.warnings);
        let declarations = [
            headers::DECLARATIONS,
            &math::declarations(),
            section(Generator::Bison, "library"),
            if setup.scanner.is_some() { section(Generator::Flex, "library") } else { "" },
            if setup.is_reentrant() { section(Generator::Flex, "reentrant library") } else { "" },
        ];
        let library = parser::library(self.supplied(&declarations.join("\n")), &mut program);
        self.constants = Constants::define(setup, &mut program);
        for unit in units {
            self.reading.comments.extend(unit.comments);
            self.unit(unit.tokens, &mut program, &library);
        }
        if let Some(text) = self.lacking_default(&program) {
            self.unit(self.supplied(text), &mut program, &library);
        }
        self.reading.comments.sort_unstable();
        self.reading.comments.dedup();
        let mut reading = Reading { program, ..self.reading };
        reading.link(setup);
        reading
    }

    /// What the linker would take from `-ly` or `-ll`.
    fn lacking_default(&self, program: &Program) -> Option<&'static str> {
        let setup = self.setup;
        let lacks = |name: &str| program.defined_function(name).is_none();
        if setup.parser.is_some() {
            let is_needed = self.reading.params.is_empty() && lacks("yyerror");
            return is_needed.then(|| section(Generator::Bison, "yyerror of -ly"));
        }
        let yylex = &program.functions[program.linked_functions["yylex"]];
        let is_wanted = setup.options.supplies_main && setup.option("nomain").is_none();
        (is_wanted && lacks("main") && yylex.parameters.is_empty())
            .then(|| section(Generator::Flex, "main of -ll"))
    }

    fn supplied(&self, text: &str) -> Vec<Token> {
        let tokens =
            token::tokens(text, 0).into_iter().filter(|one| one.kind != token::Kind::Comment);
        tokens.map(|token| Token { span: self.setup.anchor, ..token }).collect()
    }

    fn unit(&mut self, tokens: Vec<Token>, program: &mut Program, library: &Scope) {
        let mut parser = Parser::new(tokens, program, library.clone());
        let mut hidden = Vec::new();
        while let Some(marker) = parser.items() {
            match self.slots[marker] {
                Slot::Tokens => bind_constants(&mut parser, &self.constants.tokens),
                Slot::Symbols => bind_constants(&mut parser, &self.constants.symbols),
                Slot::Conditions => bind_constants(&mut parser, &self.constants.conditions),
                Slot::Parser => {
                    let global = |name| references::global(&parser, name).map(|global| global.0);
                    let reading = &mut self.reading;
                    [reading.yylval, reading.yychar, reading.yynerrs, reading.yydebug] =
                        ["yylval", "yychar", "yynerrs", "yydebug"].map(global);
                    reading.yylloc = global("yylloc").filter(|_| self.setup.has_locations);
                    // Functions after the rules may say it too.
                    parser.bind("yyclearin", Entity::Keyword("yyclearin"));
                    parser.enter_scope();
                }
                Slot::ScannerParams => hidden = params::share_with_scanner(&mut parser, self.setup),
                Slot::Scanner => {
                    parser.enter_scope();
                    parser.bind("REJECT", Entity::Keyword("REJECT"));
                }
                Slot::EndOfFunction => {
                    parser.leave_scope();
                    hidden.drain(..).for_each(|(name, entity)| parser.bind(&name, entity));
                }
                Slot::Fragment(role, span) => self.fragment(&mut parser, role, span),
                Slot::Renames(_) | Slot::EndOfFragment => {}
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
            for word in ["yyerrok", "YYERROR", "YYABORT", "YYACCEPT"] {
                parser.bind(word, Entity::Keyword(word));
            }
            parser.bind("yyrecovering", Entity::Keyword("YYRECOVERING()"));
        } else if role == Role::Report {
            let message = parser.program.declare("yymessage", CHAR.pointer(), span, Storage::Given);
            parser.bind("yymessage", Entity::Variable(message, CHAR.pointer()));
            self.reading.message = Some(message);
        }
        let is_in_scanner = matches!(
            role,
            Role::FirstCall | Role::Entry | Role::Scan | Role::Unmatched | Role::End
        );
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
