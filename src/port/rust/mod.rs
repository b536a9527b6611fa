//! A typed C program to Rust text. What has no translation becomes a `compile_error!` and a
//! refusal.

mod allocations;
mod assignments;
mod calls;
mod classes;
mod code;
mod conditions;
mod conversions;
mod expressions;
mod formats;
mod fragments;
mod functions;
mod generated;
mod intrinsics;
mod items;
mod jumps;
mod lints;
mod loops;
mod methods;
mod names;
mod operators;
mod own_types;
mod page;
mod places;
mod printing;
mod records;
mod results;
mod statements;
mod switches;
mod types;
mod variables;

use std::collections::{BTreeSet, HashSet};

pub use items::Item;
pub use names::{Names, is_kept_for_token};
pub use page::Layout;

use super::c::{FunctionId, Program, Refusal, VariableId};
use super::plan::Plan;
use crate::source::{Source, Span};
use code::Code;
use jumps::Around;
use page::Page;

pub struct Writer<'a> {
    pub program: &'a Program,
    pub plan: &'a Plan,
    pub names: Names<'a>,
    pub refusals: Vec<Refusal>,
    pub warnings: Vec<Refusal>,
    /// What rustc may say of an expression anywhere in the program, as the C has it.
    pub lints: BTreeSet<&'static str>,
    /// Whether the Rust is to be kept, and so must do without a blanket `allow`.
    is_kept: bool,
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
            lints: BTreeSet::new(),
            is_kept: layout == Layout::Tidy,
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
