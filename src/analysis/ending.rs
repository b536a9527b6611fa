//! Decides from its syntax whether a block of Rust ends in a value.

use std::collections::HashMap;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::parse::{Parse, Parser};
use syn::visit::{self, Visit};
use syn::{Block, Expr, Stmt};

use super::action_syntax::{is_compound_assignment, name_of};
use super::outline::{Definition, ModuleId, Outline, Resolved};
use super::parse::parse;
use crate::limits::Limits;

/// How a block ends. The ending of several branches is the maximum of theirs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ending {
    /// Control never reaches the end.
    Never,
    /// It has no value, but its last statement is a call that may never return.
    AfterCall,
    Nothing,
    /// It ends in an expression that has a value, or may have one.
    Value,
}

pub struct Endings<'a> {
    outline: &'a Outline,
    limits: &'a Limits,
    /// The endings of the macros that the file or the current action defines.
    of_macros: HashMap<String, Ending>,
    /// The number of nested macro expansions that are being examined.
    depth: usize,
}

const NEVER_RETURN: &[&str] = &["compile_error", "panic", "todo", "unimplemented", "unreachable"];
const RETURN_UNIT: &[&str] = &[
    "assert",
    "assert_eq",
    "assert_ne",
    "debug_assert",
    "debug_assert_eq",
    "debug_assert_ne",
    "eprint",
    "eprintln",
    "print",
    "println",
];

impl<'a> Endings<'a> {
    pub fn new(outline: &'a Outline, limits: &'a Limits) -> Self {
        Endings { outline, limits, of_macros: HashMap::new(), depth: 0 }
    }

    pub fn of_block(&mut self, statements: &[Stmt]) -> Ending {
        let mut hidden = Vec::new();
        for statement in statements {
            if let Stmt::Item(syn::Item::Macro(syn::ItemMacro { ident: Some(name), mac, .. })) =
                statement
            {
                let ending = self.of_macro_rules(mac.tokens.clone());
                hidden.push((name.to_string(), self.of_macros.insert(name.to_string(), ending)));
            }
        }
        let ending = statements.last().map_or(Ending::Nothing, |last| self.of_statement(last));
        for (name, before) in hidden.into_iter().rev() {
            match before {
                Some(before) => self.of_macros.insert(name, before),
                None => self.of_macros.remove(&name),
            };
        }
        ending
    }

    pub fn of_statement(&mut self, statement: &Stmt) -> Ending {
        let (ending, has_semicolon, is_call) = match statement {
            Stmt::Expr(Expr::Return(_), Some(_)) => return Ending::Never,
            Stmt::Expr(expression, semicolon) => {
                let is_call = !matches!(expression, Expr::Try(_) | Expr::Let(_));
                (self.of_expression(expression), semicolon.is_some(), is_call)
            }
            Stmt::Macro(call) => (self.of_macro(&call.mac), call.semi_token.is_some(), true),
            _ => return Ending::Nothing,
        };
        match (ending, has_semicolon, is_call) {
            (Ending::Value, true, true) => Ending::AfterCall,
            (Ending::Value, true, false) => Ending::Nothing,
            _ => ending,
        }
    }

    pub fn of_expression(&mut self, expression: &Expr) -> Ending {
        match expression {
            Expr::Assign(_) | Expr::ForLoop(_) | Expr::While(_) => Ending::Nothing,
            Expr::Binary(binary) if is_compound_assignment(&binary.op) => Ending::Nothing,
            Expr::Return(exit) if exit.expr.is_none() => Ending::Never,
            Expr::Paren(inner) => self.of_expression(&inner.expr),
            Expr::Block(block) if block.label.is_none() => self.of_block(&block.block.stmts),
            Expr::If(syn::ExprIf { then_branch, else_branch, .. }) => match else_branch {
                Some((_, other)) => {
                    self.of_block(&then_branch.stmts).max(self.of_expression(other))
                }
                None => Ending::Nothing,
            },
            Expr::Match(choice) => {
                let arms = choice.arms.iter().map(|arm| self.of_expression(&arm.body));
                arms.max().unwrap_or(Ending::Never)
            }
            Expr::Loop(endless) => {
                let mut breaks = Breaks::default();
                breaks.visit_block(&endless.body);
                if breaks.any && !breaks.with_value { Ending::AfterCall } else { Ending::Value }
            }
            Expr::Macro(call) => self.of_macro(&call.mac),
            Expr::Call(call) => self.of_call(&call.func),
            _ => of_keyword(expression).unwrap_or(Ending::Value),
        }
    }

    fn of_call(&self, function: &Expr) -> Ending {
        let Expr::Path(syn::ExprPath { path, qself: None, .. }) = function else {
            return Ending::Value;
        };
        let names: Vec<String> = path.segments.iter().map(|one| one.ident.to_string()).collect();
        match self.outline.resolve(ModuleId::ROOT, &names) {
            Resolved::Here { definition: Definition::Function { has_result: false }, .. } => {
                Ending::Nothing
            }
            Resolved::Elsewhere(_, path) if path == ["drop"] => Ending::Nothing,
            _ => of_keyword(function).unwrap_or(Ending::Value),
        }
    }

    fn of_macro(&mut self, call: &syn::Macro) -> Ending {
        let name = call.path.segments.last().map(|last| last.ident.to_string()).unwrap_or_default();
        let is_bare = call.path.get_ident().is_some();
        if let Some(&known) = self.of_macros.get(&name).filter(|_| is_bare) {
            return known;
        }
        match self.outline.macro_rules(&name).filter(|_| is_bare) {
            Some(text) => {
                // A macro that calls itself ends as its other rules do.
                self.of_macros.insert(name.clone(), Ending::Never);
                let rules = parse(Group::parse, text, self.limits);
                let ending =
                    rules.map_or(Ending::Value, |rules| self.of_macro_rules(rules.stream()));
                self.of_macros.insert(name, ending);
                ending
            }
            None if NEVER_RETURN.contains(&name.as_str()) => Ending::Never,
            None if RETURN_UNIT.contains(&name.as_str()) => Ending::Nothing,
            None => Ending::Value,
        }
    }

    /// The ending of a `macro_rules!` body, in which matchers and expansions alternate.
    fn of_macro_rules(&mut self, rules: TokenStream) -> Ending {
        const DEEPEST: usize = 4;

        if self.depth == DEEPEST {
            return Ending::Value;
        }
        self.depth += 1;
        let groups = rules.into_iter().filter_map(|tree| match tree {
            TokenTree::Group(group) => Some(group.stream()),
            _ => None,
        });
        let of_rule = |expansion| match Block::parse_within.parse2(without_variables(expansion)) {
            Ok(statements) => self.of_block(&statements),
            Err(_) => Ending::Value,
        };
        let ending = groups.skip(1).step_by(2).map(of_rule).max();
        self.depth -= 1;
        ending.unwrap_or(Ending::Value)
    }
}

fn of_keyword(expression: &Expr) -> Option<Ending> {
    match name_of(expression)?.as_str() {
        "YYABORT" | "YYACCEPT" | "YYERROR" => Some(Ending::Never),
        "yyclearin" | "yyerrok" => Some(Ending::Nothing),
        _ => None,
    }
}

/// Turns an expansion into plain Rust: `$x` becomes `x`, and `$(...),*` becomes one copy of its
/// contents.
fn without_variables(expansion: TokenStream) -> TokenStream {
    let is_mark = |tree: &TokenTree, marks: &str| matches!(tree, TokenTree::Punct(mark) if marks.contains(mark.as_char()));
    let (mut plain, mut trees) = (TokenStream::new(), expansion.into_iter().peekable());
    while let Some(tree) = trees.next() {
        match (tree, trees.peek()) {
            (dollar, Some(TokenTree::Group(repeated)))
                if is_mark(&dollar, "$") && repeated.delimiter() == Delimiter::Parenthesis =>
            {
                plain.extend(without_variables(repeated.stream()));
                trees.find(|tree| is_mark(tree, "*+?"));
            }
            (dollar, _) if is_mark(&dollar, "$") => {}
            (TokenTree::Group(group), _) => {
                let inside = without_variables(group.stream());
                plain.extend([TokenTree::Group(Group::new(group.delimiter(), inside))]);
            }
            (other, _) => plain.extend([other]),
        }
    }
    plain
}

#[derive(Default)]
struct Breaks {
    any: bool,
    with_value: bool,
}

impl Visit<'_> for Breaks {
    fn visit_expr_break(&mut self, exit: &syn::ExprBreak) {
        self.any = true;
        self.with_value |= exit.expr.is_some();
        visit::visit_expr_break(self, exit);
    }
}
