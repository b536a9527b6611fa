//! From the files of a call to one C program, and the fragments that its generated functions have.

mod constants;
mod frames;
mod includes;
mod link;
mod macros;
mod matches;
mod numerals;
mod outside;
mod own_types;
mod params;
mod reader;
mod references;
mod renames;
mod units;

pub use constants::EMPTY;
pub use frames::{MergeWrappers, hook};

use super::c::{Expr, ExprKind, FunctionId, Program, Refusal, Statement, Storage, VariableId};
use super::setup::{Generator, Setup};
use crate::diagnostics::Diagnostics;
use crate::grammar::{RuleId, SymbolId};
use crate::source::{FileRole, Loader, Source, Span};
use frames::Frames;
pub use includes::MissingHeader;
use reader::Reader;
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

/// Files that are included are added to `source`, and those that are nowhere to `missing`.
pub fn read(
    setup: &Setup<'_>,
    source: &mut Source,
    load: Loader<'_>,
    missing: &mut Vec<MissingHeader>,
) -> Result<Reading, Refusal> {
    let whole = read_units(setup, source, &mut *load, missing, true);
    if !setup.options.port || whole.as_ref().is_ok_and(|reading| !reading.lacks_definitions()) {
        return whole;
    }
    // It is part of a larger program, of which only the files that were named are wanted.
    missing.clear();
    let mut part = read_units(setup, source, load, missing, false)?;
    part.stub_the_rest(setup, source);
    Ok(part)
}

/// If it `takes_companions`, a missing definition is looked for in `tree.c` for each `tree.h`.
fn read_units(
    setup: &Setup<'_>,
    source: &mut Source,
    load: Loader<'_>,
    missing: &mut Vec<MissingHeader>,
    takes_companions: bool,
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
        let wants_more = takes_companions && reading.lacks_definitions();
        let more = if wants_more { units.companions() } else { Vec::new() };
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
