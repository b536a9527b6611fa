//! A Rust function as a graph of what it does to its variables, with the edges that rustc sees.

mod reading;

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::visit::Visit;
use syn::{Expr, Stmt};

use super::extent;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Declare,
    Read,
    Write,
    /// A write to a part of it, or of a value that is made from its old one.
    Update,
}

#[derive(Default)]
pub struct Node {
    pub access: Option<(Access, usize)>,
    pub next: Vec<usize>,
}

pub struct Variable {
    pub name: String,
    pub declared_at: usize,
    /// Each place where its name stands.
    pub mentions: Vec<Range<usize>>,
    pub keyword_mut: Option<Range<usize>>,
    pub is_borrowed_mutably: bool,
    is_reference: bool,
    /// None for a parameter, or the variable of a `for`.
    pub statement: Option<syn::Local>,
    /// The statements of its block that are plain assignments to it.
    pub assignments: Vec<Range<usize>>,
    block: usize,
}

/// A loop or a labelled block.
struct Target {
    label: Option<String>,
    /// Where `continue` goes.
    head: Option<usize>,
    breaks: Vec<usize>,
}

pub struct Flow<'f> {
    pub function: &'f syn::ItemFn,
    endings: &'f HashSet<&'f str>,
    /// How often each name stands in the function.
    pub words: HashMap<String, usize>,
    pub nodes: Vec<Node>,
    pub variables: Vec<Variable>,
    /// The nodes that control has just left. There are none in unreachable code.
    last: Vec<usize>,
    scope: Vec<usize>,
    block: usize,
    targets: Vec<Target>,
    /// The variable whose new value is being computed, and whether that has read it.
    updated: Option<(usize, bool)>,
    /// Each first statement of unreachable code, and whether it ends its block.
    pub unreachable: Vec<(Stmt, bool)>,
    /// Whether it has something of which rustc's view is not known here.
    pub is_obscure: bool,
    pub has_unused_static: bool,
}

impl<'f> Flow<'f> {
    pub fn of(function: &'f syn::ItemFn, endings: &'f HashSet<&'f str>) -> Flow<'f> {
        let mut flow = Flow {
            function,
            endings,
            words: HashMap::new(),
            nodes: vec![Node::default()],
            variables: Vec::new(),
            last: vec![0],
            scope: Vec::new(),
            block: 0,
            targets: Vec::new(),
            updated: None,
            unreachable: Vec::new(),
            is_obscure: false,
            has_unused_static: false,
        };
        words_of(function).into_iter().for_each(|word| *flow.words.entry(word).or_default() += 1);
        for input in &function.sig.inputs {
            if let syn::FnArg::Typed(typed) = input {
                flow.declare(&typed.pat, matches!(*typed.ty, syn::Type::Reference(_)), None);
            }
        }
        flow.visit_block(&function.block);
        flow
    }

    fn add(&mut self, access: Option<(Access, usize)>) -> usize {
        let node = self.nodes.len();
        self.nodes.push(Node { access, next: Vec::new() });
        if self.jump_to(node) {
            self.last.push(node);
        }
        node
    }

    /// Gives whether control was anywhere.
    fn jump_to(&mut self, node: usize) -> bool {
        let last = std::mem::take(&mut self.last);
        last.iter().for_each(|&from| self.nodes[from].next.push(node));
        !last.is_empty()
    }

    fn declare(&mut self, pattern: &syn::Pat, is_reference: bool, statement: Option<&syn::Local>) {
        let binding = match pattern {
            syn::Pat::Type(typed) => return self.declare(&typed.pat, is_reference, statement),
            syn::Pat::Ident(binding) => binding,
            _ => return,
        };
        let declared_at = self.add(Some((Access::Declare, self.variables.len())));
        self.scope.push(self.variables.len());
        self.variables.push(Variable {
            name: binding.ident.to_string(),
            declared_at,
            mentions: vec![extent(&binding.ident)],
            keyword_mut: binding.mutability.as_ref().map(extent),
            is_borrowed_mutably: false,
            is_reference,
            statement: statement.cloned(),
            assignments: Vec::new(),
            block: self.block,
        });
    }

    fn resolve(&self, expr: &Expr) -> Option<usize> {
        let Expr::Path(path) = expr else { return None };
        let name = path.path.get_ident()?;
        self.scope.iter().copied().rfind(|&id| *name == self.variables[id].name)
    }

    fn assign(&mut self, target: &Expr, value: &Expr, is_compound: bool) {
        let root = root_of(target);
        let Some(id) = self.resolve(root).filter(|&id| !self.variables[id].is_reference) else {
            self.visit_expr(value);
            return self.visit_expr(target);
        };
        let outer = self.updated.replace((id, false));
        self.visit_expr(value);
        let is_update =
            is_compound || self.updated == Some((id, true)) || !std::ptr::eq(root, target);
        self.updated = Some((id, false));
        self.visit_expr(target);
        self.updated = outer;
        self.add(Some((if is_update { Access::Update } else { Access::Write }, id)));
    }

    fn borrow_mutably(&mut self, place: &Expr) {
        if let Some(id) = self.resolve(root_of(place)) {
            self.variables[id].is_borrowed_mutably |= !self.variables[id].is_reference;
        }
    }

    /// Runs each from here, and joins their ends.
    fn branch<T>(&mut self, branches: impl IntoIterator<Item = T>, run: impl Fn(&mut Self, T)) {
        let (start, mut ends) = (self.last.clone(), Vec::new());
        for branch in branches {
            self.last = start.clone();
            run(self, branch);
            ends.append(&mut self.last);
        }
        self.last = ends;
        self.add(None);
    }

    /// `head` runs before each round, and gives whether it can end the loop.
    fn repeat(
        &mut self,
        label: Option<&syn::Label>,
        body: &syn::Block,
        head: impl FnOnce(&mut Self) -> bool,
    ) {
        let (start, depth) = (self.add(None), self.scope.len());
        let breaks = if head(self) { self.last.clone() } else { Vec::new() };
        self.targets.push(Target {
            label: label.map(|one| one.name.to_string()),
            head: Some(start),
            breaks,
        });
        self.visit_block(body);
        self.jump_to(start);
        self.scope.truncate(depth);
        self.leave_target();
    }

    fn leave_target(&mut self) {
        self.last.extend(self.targets.pop().into_iter().flat_map(|target| target.breaks));
    }

    fn target(&mut self, label: Option<&syn::Lifetime>) -> Option<&mut Target> {
        let label = label.map(ToString::to_string);
        let is_it = |one: &&mut Target| {
            if label.is_some() { one.label == label } else { one.head.is_some() }
        };
        self.targets.iter_mut().rfind(is_it)
    }

    /// A call takes its arguments for real, also in the new value of one of them.
    fn arguments<'e>(&mut self, arguments: impl IntoIterator<Item = &'e Expr>) {
        let outer = self.updated.take();
        arguments.into_iter().for_each(|argument| self.operand(argument));
        self.updated = outer;
    }

    /// An expression that control must come back from.
    fn operand(&mut self, expr: &Expr) {
        let was_reached = !self.last.is_empty();
        self.visit_expr(expr);
        self.is_obscure |= was_reached && self.last.is_empty();
    }

    fn static_in(&mut self, statement: &Stmt) {
        let words = words_of(statement);
        let Some(name) = words.iter().skip_while(|word| *word != "static").nth(1) else { return };
        let own_mentions = words.iter().filter(|word| *word == name).count();
        self.has_unused_static |= self.words.get(name) == Some(&own_mentions);
    }
}

fn words_of(node: &impl ToTokens) -> Vec<String> {
    let (mut words, mut open) = (Vec::new(), vec![node.to_token_stream().into_iter()]);
    while let Some(tokens) = open.last_mut() {
        match tokens.next() {
            Some(TokenTree::Ident(word)) => words.push(word.to_string()),
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
    }
    words
}

/// The expression that a place is a part of.
fn root_of(place: &Expr) -> &Expr {
    match place {
        Expr::Field(field) => root_of(&field.base),
        Expr::Index(index) => root_of(&index.expr),
        Expr::Paren(inner) => root_of(&inner.expr),
        Expr::Unary(syn::ExprUnary { op: syn::UnOp::Deref(_), expr, .. }) => root_of(expr),
        _ => place,
    }
}
