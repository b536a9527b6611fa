//! Parses a Rust type that the grammar writes, and names its elided lifetimes.

use std::ops::Range;

use syn::parse::Parse;
use syn::visit::{self, Visit};

use super::outline::{ModuleId, Outline};
use super::parse::{Unreadable, parse};
use super::shape::Shape;
use crate::diagnostics::Diagnostics;
use crate::limits::{Limit, Limits};
use crate::source::Span;
use crate::syntax::host;

#[derive(Clone)]
pub struct RustType {
    /// The text of the type on one line, with a name for each elided lifetime.
    pub code: String,
    pub shape: Shape,
    /// The lifetimes that it mentions and does not bind itself.
    pub lifetimes: Vec<String>,
}

impl RustType {
    pub fn tuple(members: impl IntoIterator<Item = RustType>) -> RustType {
        let (codes, shapes): (Vec<String>, _) =
            members.into_iter().map(|one| (one.code, one.shape)).unzip();
        RustType {
            code: format!("({})", codes.join(", ")),
            shape: Shape::tuple(shapes),
            lifetimes: Vec::new(),
        }
    }

    /// `Vec` or `Option`, by a path that the grammar's code cannot hide.
    pub fn standard(name: &str, argument: RustType) -> RustType {
        let code = format!("yyrt::{name}<{}>", argument.code);
        RustType { code, shape: Shape::known(name, vec![argument.shape]), lifetimes: Vec::new() }
    }
}

/// The context that is needed to read a type.
#[derive(Clone, Copy)]
pub struct TypeReader<'a> {
    pub outline: &'a Outline,
    pub limits: &'a Limits,
}

impl TypeReader<'_> {
    /// Reads the type of a symbol's value, in which an elided lifetime is that of the input.
    pub fn of_value(self, text: &str, span: Span, diagnostics: &mut Diagnostics) -> RustType {
        self.read(text, span, || "'input".to_owned(), diagnostics)
    }

    /// If the text has an error, the result is an opaque type.
    pub fn read(
        self,
        text: &str,
        span: Span,
        mut new_lifetime: impl FnMut() -> String,
        diagnostics: &mut Diagnostics,
    ) -> RustType {
        let mut code = host::one_line(text);
        let Some(mut syntax) = self.parse(&code, span, diagnostics) else {
            return RustType { shape: Shape::opaque(code.clone()), code, lifetimes: Vec::new() };
        };
        let mut found = Lifetimes::default();
        found.visit_type(&syntax);
        if found.has_impl {
            let error = diagnostics
                .error(span, "the parser must store this, and so cannot take `impl Trait`");
            error.help("use `dyn Trait`, or a type parameter: `%define api.generics {T: Trait}`");
        }
        let names: Vec<String> = found.elided.iter().map(|_| new_lifetime()).collect();
        for (range, name) in found.elided.iter().zip(&names).rev() {
            let blank = if range.is_empty() { " " } else { "" };
            code.replace_range(range.clone(), &format!("{name}{blank}"));
        }
        if !names.is_empty() {
            syntax = self.parse(&code, span, diagnostics).unwrap_or(syntax);
            found = Lifetimes::default();
            found.visit_type(&syntax);
        }
        RustType {
            code,
            shape: Shape::of(&syntax, ModuleId::ROOT, self.outline, self.limits),
            lifetimes: found.free,
        }
    }

    fn parse(self, code: &str, span: Span, diagnostics: &mut Diagnostics) -> Option<syn::Type> {
        match parse(syn::Type::parse, code, self.limits) {
            Ok(syntax) => return Some(syntax),
            Err(Unreadable::TooDeep) => {
                self.limits.exceeded(Limit::Nesting).report("this type", span, diagnostics);
            }
            Err(Unreadable::Malformed(fault)) => {
                let error = diagnostics.error(span, format!("`{code}` is not a Rust type"));
                error.label(fault.to_string());
                error.help("if the grammar's code is C, say `--actions=c`");
            }
        }
        None
    }
}

#[derive(Default)]
struct Lifetimes {
    /// The position of each `'_`, and of the missing lifetime after a bare `&`. Those inside a
    /// function type do not count, because Rust binds them there.
    elided: Vec<Range<usize>>,
    free: Vec<String>,
    /// The lifetimes that a `for<'a>` binds.
    bound: Vec<String>,
    functions_around: usize,
    has_impl: bool,
}

impl Lifetimes {
    fn in_function(&mut self, visit: impl FnOnce(&mut Self)) {
        self.functions_around += 1;
        visit(self);
        self.functions_around -= 1;
    }
}

impl Visit<'_> for Lifetimes {
    fn visit_type_reference(&mut self, reference: &syn::TypeReference) {
        if reference.lifetime.is_none() && self.functions_around == 0 {
            let end = reference.and_token.span.byte_range().end;
            self.elided.push(end..end);
        }
        visit::visit_type_reference(self, reference);
    }

    fn visit_lifetime(&mut self, lifetime: &syn::Lifetime) {
        let name = lifetime.to_string();
        if name == "'_" && self.functions_around == 0 {
            let end = lifetime.ident.span().byte_range().end;
            self.elided.push(end - name.len()..end);
        } else if name != "'_" && name != "'static" && !self.bound.contains(&name) {
            self.free.push(name);
        }
    }

    fn visit_bound_lifetimes(&mut self, binder: &syn::BoundLifetimes) {
        self.bound.extend(binder.lifetimes.iter().filter_map(|parameter| match parameter {
            syn::GenericParam::Lifetime(one) => Some(one.lifetime.to_string()),
            _ => None,
        }));
    }

    fn visit_type_fn_ptr(&mut self, function: &syn::TypeFnPtr) {
        self.in_function(|this| visit::visit_type_fn_ptr(this, function));
    }

    fn visit_parenthesized_generic_arguments(&mut self, call: &syn::ParenthesizedGenericArguments) {
        self.in_function(|this| visit::visit_parenthesized_generic_arguments(this, call));
    }

    fn visit_type_impl_trait(&mut self, _: &syn::TypeImplTrait) {
        self.has_impl = true;
    }
}
