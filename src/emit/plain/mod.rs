//! Generates the parser of `--ll1=plain`: recursive descent in the style of a hand-written parser.
//!
//! The file has the grammar's own code, the tokens, the entry points, and a `Parser` with a method
//! for each nonterminal and a few helpers. Only a scanner, a tree, or locations other than ranges
//! bring in any of the runtime.
//!
//! ```text
//! unsupported   what a plain parser cannot offer
//! names         ordinary names that clash with none of the grammar's
//! needs         what the grammar asks of its parser
//! locals        which symbols have a variable for their value, and which for their span
//! tokens        `Kind`, the values of tokens, and sets of tokens
//! function      a function's signature
//! control       its blocks and loops, and the `jumps` between them
//! lists         a right-recursive list as a loop
//! operand       the start of a climbing function as a method of its own
//! variables     the names of its variables
//! choices       its tests of the next token
//! moves         its matches and calls
//! recovery      where its errors go
//! reduction     its rules' values and spans
//! action        an action's code, laid out according to its `action_text`
//! helpers       the rest of `Parser`, from the `template` in `support.txt`
//! entry_points  `parse`, `parse_str` and `yyparse`, over their `inputs` and `lexers`
//! lints         the lints that each item must allow
//! layout        the line breaks that rustfmt would make
//! ```

mod action;
mod action_text;
mod block;
mod choices;
mod control;
mod entry_points;
mod function;
mod helpers;
mod inputs;
mod jumps;
mod layout;
mod lexers;
mod lints;
mod lists;
mod locals;
mod moves;
mod names;
mod needs;
mod operand;
mod recovery;
mod reduction;
mod template;
mod tokens;
mod unsupported;
mod variables;

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap, HashSet};

use super::ll::in_words;
use super::writer::Code;
use super::{Context, allowances, scanner, user_code};
use crate::analysis::{Keyword, Semantics};
use crate::diagnostics::{Diagnostics, Reported};
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::index::IndexVec;
use crate::ll::Rewritten;
use crate::ll::plain::{FunctionId, Plan, Structure};
use locals::Locals;
use names::{Names, snake_case};

/// The data that all parts of a plain parser share.
struct Plain<'a> {
    context: &'a Context<'a>,
    grammar: &'a Grammar,
    /// `None` for a tree.
    semantics: Option<&'a Semantics>,
    plan: Plan<'a>,
    structures: IndexVec<FunctionId, Structure>,
    recursive: HashSet<FunctionId>,
    locals: Locals,
    names: Names,
    functions: IndexVec<FunctionId, String>,
    /// For each token that has a value, the name of the method that takes the value once the token is consumed.
    value_methods: BTreeMap<SymbolId, String>,
    /// For each climbing function, the name of the method for its operand, should it get one.
    operand_methods: HashMap<FunctionId, String>,
    /// Whether the operators that were possible are recorded as one precedence level.
    notes_levels: bool,
    sets: RefCell<tokens::NamedSets>,
    /// A character that the grammar does not contain. It stands in for line ends inside strings, so
    /// that they are not indented.
    kept_line_end: char,
}

/// Writes the whole file except for the runtime. For `--actions=tree`, writes only the engine.
pub fn write(
    code: &mut Code,
    context: &Context<'_>,
    rewritten: &Rewritten,
    diagnostics: &mut Diagnostics,
) -> Result<(), Reported> {
    unsupported::check(context, diagnostics)?;
    let plain = Plain::new(context, rewritten);
    let functions = function::all(&plain).map_err(|(rule, exceeded)| {
        let span = context.grammar.rules[rule].span;
        exceeded.report("the code of this nonterminal", span, diagnostics).reported()
    })?;
    let mut items = tokens::declarations(&plain);
    let mut allowed = String::new();
    match plain.semantics {
        Some(semantics) => {
            allowed = own_code(code, context, semantics);
            lexers::declarations(code, &plain, semantics);
            items.extend(lexers::functions(&plain, semantics));
            items.extend(entry_points::all(&plain, semantics));
        }
        None => items.push(entry_points::engine(&plain)),
    }
    items.push(helpers::parser(&plain, &functions, &allowed));
    items.iter().for_each(|item| plain.write_item(code, item));
    Ok(())
}

/// Writes the grammar's own items, and returns the attributes that it asks for with `#![allow]`.
fn own_code(code: &mut Code, context: &Context<'_>, semantics: &Semantics) -> String {
    let input = context.input;
    let of_scanner = input.scanner.iter().flat_map(|(file, _)| file.items());
    let (mut pieces, allowed) =
        allowances::spread(&semantics.items.iter().chain(of_scanner).collect::<Vec<_>>());
    pieces.retain(|piece| !piece.text.trim().is_empty());
    for (index, piece) in pieces.iter_mut().enumerate() {
        piece.text = format!("{}{}", if index == 0 { "" } else { "\n" }, piece.text.trim());
    }
    let lex_file = scanner::lex::Writer::of(context, semantics);
    pieces.extend(lex_file.iter().flat_map(|one| one.function(&allowed)));
    pieces.extend(scanner::text::pieces(context, semantics));
    let allow = lints::allow(&lints::OF_ANY_CODE);
    let opener = format!("{allowed}{allow}impl{} {} {{", context.generics.0, context.actions);
    user_code::lay_out(code, input.source, pieces, opener, false);
    allowed
}

impl<'a> Plain<'a> {
    fn new(context: &'a Context<'a>, rewritten: &'a Rewritten) -> Plain<'a> {
        let (grammar, semantics) = (context.grammar, context.input.semantics);
        let plan = Plan::new(grammar, rewritten);
        let locals = Locals::new(context, &plan);
        let raises = |rule| says(context, rule, &[Keyword::Error]);
        let structure = |id| Structure::new(&plan, id, &raises, locals.inherited[id].is_empty());
        let structures = plan.functions.list.ids().map(structure).collect();

        let mut names = Names::new(context);
        let mut name = |symbol, prefix: &str| {
            names.new_method(&format!("{prefix}{}", snake_case(&in_words(grammar, symbol))))
        };
        let functions = plan.functions.list.iter().map(|function| {
            match rewritten.starts.iter().position(|&start| start == function.entry) {
                Some(start) => name(grammar.starts[start].symbol, "whole_"),
                None => name(rewritten.parts[function.entry].symbol, ""),
            }
        });
        let functions: IndexVec<FunctionId, String> = functions.collect();
        let valued =
            grammar.input_tokens().filter(|&token| locals.has_value[token] && grammar.uses(token));
        let value_methods = valued.map(|token| (token, name(token, ""))).collect();
        let climbing = plan.functions.list.enumerated().filter(|one| one.1.climbs_at.is_some());
        let operand_methods = climbing
            .map(|(id, _)| (id, names.new_method(&format!("{}_operand", functions[id]))))
            .collect();

        let text = &context.input.source.text;
        let kept_line_end =
            ('\u{e000}'..=char::MAX).find(|&one| !text.contains(one)).unwrap_or('\n');
        let sets = RefCell::default();
        let mut plain = Plain {
            context,
            grammar,
            semantics,
            plan,
            recursive: function::recursive(&structures),
            structures,
            locals,
            names,
            functions,
            value_methods,
            operand_methods,
            notes_levels: false,
            sets,
            kept_line_end,
        };
        plain.notes_levels = plain.passes_whole_levels();
        plain
    }

    fn write_item(&self, code: &mut Code, item: &str) {
        let item = layout::lay_out(&self.names.without_runtime(item));
        code.verbatim(&format!("\n{}\n", item.replace(self.kept_line_end, "\n")));
    }

    /// See [`Names::spell`].
    fn spell(&self, code: &str) -> String {
        self.names.spell(code)
    }

    /// Whether any action uses one of these Yacc keywords.
    fn says(&self, keywords: &[Keyword]) -> bool {
        self.semantics.into_iter().flat_map(Semantics::routines).any(|one| one.says(keywords))
    }

    fn recovers(&self) -> bool {
        self.plan.graph.choices.iter().any(|choice| choice.catch.is_some())
    }

    fn climbs(&self) -> bool {
        self.plan.functions.list.iter().any(|function| function.climbs_at.is_some())
    }
}

/// The written rules whose actions run when `rule` is reduced.
fn parts_of(grammar: &Grammar, rule: RuleId) -> Vec<RuleId> {
    match &grammar.rules[rule].action {
        crate::grammar::Action::Composed(whole) => whole.rules(),
        _ => vec![rule],
    }
}

fn says(context: &Context<'_>, rule: RuleId, keywords: &[Keyword]) -> bool {
    let routine = |part| context.input.semantics?.actions[part].as_ref();
    parts_of(context.grammar, rule).into_iter().filter_map(routine).any(|one| one.says(keywords))
}
