//! Parses the units, and does at each marker of the frames what it stands for.

use std::collections::HashSet;

use super::constants::Constants;
use super::frames::section;
use super::{Fragment, Reading, Role, Slot, macros, own_types, params, references, renames};
use crate::port::c::parser::{self, Entity, Parser, Scope};
use crate::port::c::preprocess::Unit;
use crate::port::c::token::{self, Token};
use crate::port::c::{CHAR, ConstantId, Program, Statement, StatementKind, Storage, VariableId};
use crate::port::library::{headers, math};
use crate::port::setup::{Generator, Setup};
use crate::source::{Source, Span};

pub struct Reader<'a> {
    pub setup: &'a Setup<'a>,
    slots: &'a [Slot],
    pub reading: Reading,
    constants: Constants,
    /// Where the unit that is being read defines `YY_DECL`.
    yy_decl: Span,
}

impl<'a> Reader<'a> {
    pub fn new(setup: &'a Setup<'a>, slots: &'a [Slot]) -> Reader<'a> {
        Reader {
            setup,
            slots,
            reading: Reading::default(),
            constants: Constants::default(),
            yy_decl: setup.anchor,
        }
    }

    pub fn read(mut self, mut units: Vec<Unit>, source: &Source) -> Reading {
        let setup = self.setup;
        let findings = macros::check(setup, self.slots, &units, source);
        let refusals =
            findings.refusals.into_iter().chain(renames::undo(setup, self.slots, &mut units));
        // Several units may include one header.
        let mut places = HashSet::new();
        let directives = units.iter().flat_map(|unit| unit.refused.iter().cloned());
        let refusals = refusals.chain(directives.filter(|refusal| places.insert(refusal.span)));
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
        // Only what the author declares can get a stub.
        program.prototypes.clear();
        self.constants = Constants::define(setup, &mut program);
        if let Some(first) = units.first_mut() {
            first.tokens.extend(self.supplied(&own_types::declarations(setup.options)));
        }
        for unit in units {
            self.yy_decl = unit.macros.definition("YY_DECL").unwrap_or(setup.anchor);
            self.reading.comments.extend(unit.comments);
            self.unit(unit.tokens, &mut program, &library);
        }
        if let Some(text) = self.lacking_default(&program) {
            self.unit(self.supplied(text), &mut program, &library);
        }
        own_types::resolve(setup, &mut program);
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
                Slot::ScannerParams => {
                    hidden = params::share_with_scanner(&mut parser, self.setup, self.yy_decl)
                }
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
