//! Compares types independently of their spelling. A shape is a type with the file's aliases and
//! imports resolved.

use std::collections::HashMap;

use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::Parse;
use syn::{GenericArgument, GenericParam, PathArguments, Type};

use super::outline::{Definition, ModuleId, Outline, Resolved, is_standard};
use super::parse::parse;
use crate::limits::Limits;

/// `Vec<u8>` has the head `Vec` and one argument. Lifetimes are shapes too, and so is whatever is
/// built in: `&'a T` has the head `&` and two arguments.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Shape {
    head: String,
    arguments: Vec<Shape>,
    /// Whether it could be any type at all, as an alias in another file can.
    is_opaque: bool,
}

/// Whether two types are the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Likeness {
    Same,
    /// Only rustc can tell.
    Unknown,
    Different,
}

const SCALARS: &[&str] = &[
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32",
    "u64", "u128", "usize",
];
/// The types of the prelude that are known not to be aliases.
const PRELUDE: &[&str] = &["Box", "Option", "String", "Vec", "str"];
const TUPLE: &str = "()";

impl Shape {
    pub fn of(syntax: &Type, module: ModuleId, outline: &Outline, limits: &Limits) -> Shape {
        let mut resolver = Resolver { outline, limits, budget: Resolver::BUDGET };
        resolver.shape(syntax, &Scope { module, parameters: HashMap::new() })
    }

    pub fn opaque(text: String) -> Shape {
        Shape { head: text, arguments: Vec::new(), is_opaque: true }
    }

    pub fn tuple(members: Vec<Shape>) -> Shape {
        Shape::known(TUPLE, members)
    }

    /// To compare types whose lifetimes are named in different places.
    pub fn without_lifetimes(self) -> Shape {
        let head = if self.head.starts_with('\'') { "'_".to_owned() } else { self.head };
        let arguments = self.arguments.into_iter().map(Shape::without_lifetimes).collect();
        Shape { head, arguments, ..self }
    }

    pub fn known(head: &str, arguments: Vec<Shape>) -> Shape {
        Shape { head: head.to_owned(), arguments, is_opaque: false }
    }

    pub fn compare(&self, other: &Shape) -> Likeness {
        let is_open = self.is_opaque || other.is_opaque;
        let pairs = self.arguments.iter().zip(&other.arguments);
        if self == other {
            Likeness::Same
        } else if self.head != other.head {
            let may_be_same = is_open && !self.contains(other) && !other.contains(self);
            if may_be_same { Likeness::Unknown } else { Likeness::Different }
        } else if self.arguments.len() != other.arguments.len() {
            // The shorter list may leave out a parameter that has a default.
            if self.head == TUPLE { Likeness::Different } else { Likeness::Unknown }
        } else if pairs.into_iter().any(|(one, other)| one.compare(other) == Likeness::Different) {
            Likeness::Different
        } else {
            Likeness::Unknown
        }
    }

    fn size(&self) -> usize {
        1 + self.arguments.iter().map(Shape::size).sum::<usize>()
    }

    /// No type is a part of itself, so `Vec<T>` is not `T`, whatever `T` is.
    fn contains(&self, part: &Shape) -> bool {
        !self.is_opaque && self.arguments.iter().any(|one| one == part || one.contains(part))
    }

    /// Whether it is the standard type of that name, with any arguments.
    pub fn is(&self, head: &str) -> Likeness {
        match (self.is_opaque, self.head == head) {
            (true, _) => Likeness::Unknown,
            (false, true) => Likeness::Same,
            (false, false) => Likeness::Different,
        }
    }

    pub fn tuple_members(&self) -> Option<&[Shape]> {
        (self.head == TUPLE).then_some(&self.arguments)
    }

    pub fn is_unit(&self) -> bool {
        self.tuple_members().is_some_and(<[Shape]>::is_empty)
    }

    pub fn mentions_unit(&self) -> bool {
        self.is_unit() || self.arguments.iter().any(Shape::mentions_unit)
    }

    /// Whether it is sure to be `Copy`, `Debug`, `Default` and `PartialEq`.
    pub fn is_plain(&self) -> bool {
        const LONGEST_TUPLE: usize = 12;

        let all_plain = || self.arguments.iter().all(Shape::is_plain);
        match (self.head.as_str(), &self.arguments[..]) {
            _ if self.is_opaque => false,
            ("&", [_, target]) => {
                target.head == "str" || (target.head == "[]" && target.arguments[0].is_plain())
            }
            ("[;]", [element, length]) => {
                element.is_plain() && length.head.parse().is_ok_and(|n: u8| n <= 32)
            }
            ("Option" | TUPLE, arguments) => arguments.len() <= LONGEST_TUPLE && all_plain(),
            (head, _) => SCALARS.contains(&head),
        }
    }

    /// Whether it is sure to be `Default`.
    pub fn has_default(&self) -> bool {
        let is = |head| self.is(head) == Likeness::Same;
        self.is_plain() || is("Option") || is("String") || is("Vec")
    }
}

/// The module in which a type is written, and the arguments of the alias that is being expanded.
struct Scope {
    module: ModuleId,
    parameters: HashMap<String, Shape>,
}

struct Resolver<'a> {
    outline: &'a Outline,
    limits: &'a Limits,
    /// The remaining budget for expanding aliases. Each costs its length times the size of its
    /// arguments.
    budget: usize,
}

impl Resolver<'_> {
    /// Aliases can double a type's size at each step, or be cyclic. Past this budget they stay
    /// opaque.
    const BUDGET: usize = 4000;

    fn shape(&mut self, syntax: &Type, scope: &Scope) -> Shape {
        match syntax {
            Type::Paren(inner) => self.shape(&inner.elem, scope),
            Type::Tuple(tuple) => {
                Shape::known(TUPLE, tuple.elems.iter().map(|one| self.shape(one, scope)).collect())
            }
            Type::Slice(slice) => Shape::known("[]", vec![self.shape(&slice.elem, scope)]),
            Type::Array(array) => Shape::known(
                "[;]",
                vec![self.shape(&array.elem, scope), as_text(&array.len, scope)],
            ),
            Type::Reference(reference) => {
                let head = if reference.mutability.is_some() { "&mut" } else { "&" };
                let lifetime =
                    reference.lifetime.as_ref().map_or("'_".to_owned(), ToString::to_string);
                Shape::known(
                    head,
                    vec![scope.lifetime(&lifetime), self.shape(&reference.elem, scope)],
                )
            }
            Type::FnPtr(function) => Shape::known("fn", vec![as_text(function, scope)]),
            Type::TraitObject(object) => Shape::known("dyn", vec![as_text(object, scope)]),
            Type::Path(named) if named.qself.is_none() => {
                self.named(&named.path, scope).unwrap_or_else(|| as_text(named, scope))
            }
            other => as_text(other, scope),
        }
    }

    /// `None` if it has arguments anywhere but at its end.
    fn named(&mut self, path: &syn::Path, scope: &Scope) -> Option<Shape> {
        let mut segments = path.segments.iter().rev();
        let arguments = match &segments.next()?.arguments {
            _ if segments.any(|segment| !segment.arguments.is_none()) => return None,
            PathArguments::None => Vec::new(),
            PathArguments::AngleBracketed(list) => {
                list.args.iter().map(|argument| self.argument(argument, scope)).collect()
            }
            PathArguments::Parenthesized(_) => return None,
        };
        let names: Vec<String> =
            path.segments.iter().map(|one| one.ident.unraw().to_string()).collect();
        if let Some(parameter) = scope.parameters.get(&names[0]) {
            return (names.len() == 1).then(|| parameter.clone());
        }
        let resolved = match path.leading_colon {
            Some(_) => Resolved::Elsewhere(ModuleId::ROOT, names),
            None => self.outline.resolve(scope.module, &names),
        };
        Some(match resolved {
            Resolved::Here { module, name, definition } => {
                if let Definition::Alias(text) = definition
                    && let Some(shape) = self.alias(text, module, &arguments)
                {
                    return Some(shape);
                }
                let is_opaque = !matches!(definition, Definition::Struct | Definition::Enum(_));
                Shape { head: format!("{module}::{name}"), arguments, is_opaque }
            }
            Resolved::Elsewhere(module, path) => {
                let last = path.last()?.as_str();
                let is_builtin = (path.len() == 1 || path[0] == "yyrt" || is_standard(&path))
                    && (SCALARS.contains(&last) || PRELUDE.contains(&last));
                let head = if is_builtin {
                    last.to_owned()
                } else {
                    format!("{module}::{}", path.join("::"))
                };
                Shape { head, arguments, is_opaque: !is_builtin }
            }
        })
    }

    fn argument(&mut self, argument: &GenericArgument, scope: &Scope) -> Shape {
        match argument {
            GenericArgument::Type(inner) => self.shape(inner, scope),
            GenericArgument::Lifetime(lifetime) => scope.lifetime(&lifetime.to_string()),
            other => as_text(other, scope),
        }
    }

    fn alias(&mut self, text: &str, module: ModuleId, arguments: &[Shape]) -> Option<Shape> {
        let copied: usize = arguments.iter().map(Shape::size).sum();
        self.budget = self.budget.checked_sub(text.len() * (1 + copied))?;
        let alias = parse(syn::ItemType::parse, text, self.limits).ok()?;
        let names = alias.generics.params.iter().map(|parameter| match parameter {
            GenericParam::Lifetime(one) => one.lifetime.to_string(),
            GenericParam::Type(one) => one.ident.to_string(),
            GenericParam::Const(one) => one.ident.to_string(),
        });
        let parameters =
            (names.len() == arguments.len()).then(|| names.zip(arguments.iter().cloned()))?;
        let scope = Scope { module, parameters: parameters.collect() };
        Some(self.shape(&alias.ty, &scope))
    }
}

impl Scope {
    fn lifetime(&self, name: &str) -> Shape {
        self.parameters.get(name).cloned().unwrap_or_else(|| Shape::known(name, Vec::new()))
    }
}

/// The shape of a type that is not analysed. It equals only the same text in the same scope.
fn as_text(syntax: &impl ToTokens, scope: &Scope) -> Shape {
    let text = syntax.to_token_stream().to_string();
    let mut parameters: Vec<_> = scope.parameters.iter().collect();
    parameters.sort_by_key(|parameter| parameter.0);
    match text.parse::<usize>() {
        Ok(_) => Shape::known(&text, Vec::new()),
        Err(_) => Shape {
            arguments: parameters.into_iter().map(|parameter| parameter.1.clone()).collect(),
            ..Shape::opaque(format!("{}: {text}", scope.module))
        },
    }
}
