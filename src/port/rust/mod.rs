//! A typed C program to Rust text. What has no translation becomes a `compile_error!` and a
//! refusal.

mod calls;
mod classes;
mod code;
mod conversions;
mod expressions;
mod fragments;
mod functions;
mod generated;
mod intrinsics;
mod items;
mod jumps;
mod methods;
mod names;
mod operators;
mod page;
mod places;
mod printing;
mod results;
mod statements;
mod switches;

use std::collections::{BTreeSet, HashSet};

pub use items::Item;
pub use names::{Names, is_kept_for_token};
pub use page::Layout;

use super::c::{Class, FunctionId, Program, Refusal, Type, VariableId};
use super::plan::Plan;
use crate::source::{Source, Span};
use code::Code;
use jumps::Around;
use page::Page;

pub struct Writer<'a> {
    pub program: &'a Program,
    pub plan: &'a Plan,
    pub names: Names,
    pub refusals: Vec<Refusal>,
    pub warnings: Vec<Refusal>,
    page: Page<'a>,
    source: &'a Source,
    comments: &'a [Span],
    pub layout: Layout,
    /// The structs and unions that the text so far names.
    records: BTreeSet<super::c::RecordId>,
    /// What `return` leaves.
    host: Host,
    /// The loops and labelled blocks that the next statement is in, the innermost last.
    around: Vec<Around>,
    /// Variables that were declared before the block that C declares them in.
    hoisted: HashSet<VariableId>,
    /// What the target of each `+=` that is being written holds.
    current: Vec<Code>,
}

#[derive(Clone, PartialEq)]
enum Host {
    Function(FunctionId),
    Main,
    /// The initial value of a static variable.
    Static,
    ParserAction,
    ScannerAction,
    /// The call of `yyerror`, which may be a macro.
    Report,
}

impl<'a> Writer<'a> {
    pub fn new(
        program: &'a Program,
        plan: &'a Plan,
        source: &'a Source,
        comments: &'a [Span],
        layout: Layout,
    ) -> Writer<'a> {
        Writer {
            program,
            plan,
            names: Names::new(program, plan),
            refusals: Vec::new(),
            warnings: [&program.warnings[..], &plan.warnings].concat(),
            page: Page::new(source, Layout::Flat, &[], Span::default()),
            source,
            comments,
            layout,
            records: BTreeSet::new(),
            host: Host::Main,
            around: Vec::new(),
            hoisted: HashSet::new(),
            current: Vec::new(),
        }
    }

    /// The text for a region of the source, or with none, one line.
    pub fn write(&mut self, region: Option<Span>, write: impl FnOnce(&mut Self)) -> String {
        let layout = if region.is_some() { self.layout } else { Layout::Flat };
        let page = Page::new(self.source, layout, self.comments, region.unwrap_or_default());
        let outer = std::mem::replace(&mut self.page, page);
        write(self);
        let text = std::mem::replace(&mut self.page, outer).finish();
        if region.is_some() { text } else { text.trim().to_owned() }
    }

    /// A type's name. `at` is where the C has the type.
    pub fn of_type(&mut self, of_type: &Type, at: Span) -> String {
        let innermost = std::iter::successors(Some(of_type), |outer| outer.element()).last();
        match innermost {
            Some(Type::Float(80)) => {
                self.refuse(Refusal::unsupported(at, "`long double`", "use `double`")).text
            }
            Some(Type::VaList) if *of_type != Type::VaList => {
                let refusal =
                    Refusal::unsupported(at, "a pointer to a `va_list`", "pass the list itself");
                self.refuse(refusal).text
            }
            _ => {
                if let Some(Type::Record(id)) = innermost {
                    self.records.insert(*id);
                    for argument in
                        self.program.records[*id].class.iter().flat_map(Class::arguments)
                    {
                        self.of_type(argument, at);
                    }
                }
                self.names.of_type(of_type)
            }
        }
    }

    fn refuse(&mut self, refusal: Refusal) -> Code {
        self.refuse_all(refusal.span, refusal)
    }

    /// `extent` is the C that is left out.
    fn refuse_all(&mut self, extent: Span, refusal: Refusal) -> Code {
        let c = page::quoted(&self.source.text[self.source.clamp(extent).range()]);
        let message = [&refusal.message].into_iter().chain(&refusal.help).cloned();
        let text = format!("{c} compile_error!({:?})", message.collect::<Vec<_>>().join("; "));
        self.refusals.push(refusal);
        Code::atom(text)
    }
}
