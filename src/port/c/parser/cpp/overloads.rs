//! Functions that share a name, and default arguments.

use std::rc::Rc;

use super::conversions::Rank;
use super::methods::is_function;
use crate::port::c::parser::declarators::Declarator;
use crate::port::c::parser::{Entity, LIBRARY_SCOPE, Parsed, Parser};
use crate::port::c::token::Token;
use crate::port::c::{CHAR, Expr, ExprKind, FunctionId, Refusal, Signature, Type};

#[derive(Clone)]
pub struct Overload {
    id: FunctionId,
    signature: Rc<Signature>,
    /// For each parameter.
    defaults: Vec<Option<Expr>>,
}

/// What tells one overload from another, in every unit.
fn distinction(signature: &Signature) -> Vec<Type> {
    let plain =
        |of_type: &Type| if *of_type == Type::Text { CHAR.pointer() } else { of_type.erased() };
    signature.parameters.iter().map(plain).collect()
}

impl Parser<'_> {
    pub(in super::super) fn declare_overload(
        &mut self,
        name: &Token,
        declarator: &Declarator,
        is_static: bool,
    ) -> FunctionId {
        let signature = declarator.of_type.signature().expect("it declares a function");
        let (own, mut overloads) =
            (distinction(signature), self.cpp.overloads.remove(&name.text).unwrap_or_default());
        let at = overloads.iter().position(|known| distinction(&known.signature) == own);
        let at = at.unwrap_or_else(|| {
            let id = match is_static {
                true => self.new_function(name, signature),
                false => self.linked_overload(name, signature, overloads.is_empty()),
            };
            let defaults = vec![None; own.len()];
            overloads.push(Overload { id, signature: signature.clone(), defaults });
            overloads.len() - 1
        });
        for (known, parameter) in overloads[at].defaults.iter_mut().zip(&declarator.parameters) {
            *known = known.take().or(parameter.default.clone());
        }
        self.bind(&name.text, Entity::Function(overloads[at].id, declarator.of_type.clone()));
        self.cpp.overloads.entry(name.text.clone()).or_insert(overloads)[at].id
    }

    /// The first of a name is linked by the name alone, so that C can call it.
    fn linked_overload(
        &mut self,
        name: &Token,
        signature: &Signature,
        is_alone: bool,
    ) -> FunctionId {
        let first =
            self.program.linked_functions.get(&*name.text).map(|&id| &self.program.functions[id]);
        let is_first = first.is_none_or(|first| {
            let is_vague = is_alone && !first.signature.is_prototype && first.body.is_none();
            is_vague
                || (first.is_library && name.text.starts_with("yy"))
                || distinction(&first.signature) == distinction(signature)
        });
        let key = match is_first {
            true => name.text.to_string(),
            false => format!("{} {:?}", name.text, distinction(signature)),
        };
        self.linked_function(&key, name, signature)
    }

    /// The call of a function by this name, whose arguments have been read.
    pub(in super::super) fn call_by_name(
        &mut self,
        name: &Token,
        mut arguments: Vec<Expr>,
    ) -> Parsed<Expr> {
        let word = name.text.rsplit("::").next().unwrap_or(&name.text);
        let own = self.cpp.overloads.get(word).filter(|_| !name.text.starts_with("std::"));
        let mut candidates = own.cloned().unwrap_or_default();
        let of_library = self.library_overload(word, name.text.starts_with("std::"), &arguments);
        candidates.extend(of_library.filter(|one| candidates.iter().all(|own| own.id != one.id)));
        let ranked = candidates.iter().filter_map(|one| Some((one, self.ranks(one, &arguments)?)));
        let ranked: Vec<(&Overload, Vec<Rank>)> = ranked.collect();
        let is_better = |one: &[Rank], other: &[Rank]| {
            one != other && one.iter().zip(other).all(|pair| pair.0 <= pair.1)
        };
        let best = ranked.iter().find(|one| {
            ranked.iter().all(|other| one.0.id == other.0.id || is_better(&one.1, &other.1))
        });
        // The library's `min` and `max` are exact for any two of one type.
        let is_exact = best.is_some_and(|best| best.1.iter().all(|&rank| rank == Rank::Exact));
        let are_alike = matches!(&arguments[..], [one, other] if one.of_type == other.of_type);
        let best = best.filter(|_| {
            is_exact || !(are_alike && matches!(word, "min" | "max") && self.is_used(word))
        });
        let chosen = match (best, &candidates[..]) {
            (Some(best), _) => best.0,
            (None, _) if is_function(word) => {
                return self.standard_function(word, arguments, name.span);
            }
            (None, [only]) => only,
            (None, _) => {
                let refusal =
                    Refusal::new(name.span, format!("no one `{word}` fits these arguments best"));
                return Err(refusal.help("cast them to the types of the one that is meant"));
            }
        };
        arguments.extend(chosen.defaults.iter().skip(arguments.len()).flatten().cloned());
        let of_type = Type::Function(chosen.signature.clone());
        let call =
            self.call(Expr::new(ExprKind::Function(chosen.id), of_type, name.span), arguments)?;
        let is_test = matches!(
            self.program.library_call(&call),
            Some(("isnan" | "isinf" | "isfinite" | "signbit", _))
        );
        Ok(if is_test { call.to(&Type::Bool) } else { call })
    }

    /// Whether the library's thing of this name is meant without `std::`.
    fn is_used(&self, word: &str) -> bool {
        self.cpp.used.contains("std") || self.cpp.used.contains(word)
    }

    /// Whether a call by this name is one that has overloads to choose from.
    pub(super) fn is_overloadable(&self, name: &str) -> bool {
        let word = name.rsplit("::").next().unwrap_or(name);
        let is_of_library =
            !word.starts_with("yy") && self.scopes[LIBRARY_SCOPE].names.contains_key(word);
        let is_function = matches!(self.look_up(name), Some(Entity::Function(..)));
        is_function && (is_of_library || self.cpp.overloads.contains_key(word))
    }

    pub(super) fn has_several(&self, name: &str) -> bool {
        self.is_overloadable(name) && self.cpp.overloads.get(name).is_some_and(|all| all.len() > 1)
    }

    fn ranks(&self, overload: &Overload, arguments: &[Expr]) -> Option<Vec<Rank>> {
        let Overload { signature, defaults, .. } = overload;
        let missing = arguments.len()..signature.parameters.len();
        let rank = |(at, argument)| match signature.parameters.get(at) {
            Some(parameter) => self.rank(argument, parameter),
            None => signature.is_variadic.then_some(Rank::Construction),
        };
        let has_defaults =
            missing.into_iter().all(|at| defaults.get(at).is_some_and(Option::is_some));
        arguments.iter().enumerate().map(rank).collect::<Option<_>>().filter(|_| has_defaults)
    }

    /// The library's function for these arguments. Those for `float`, and `abs` for anything but
    /// `int`, are in `std`, and `<math.h>` and `<stdlib.h>` bring them out of it.
    fn library_overload(
        &self,
        word: &str,
        is_qualified: bool,
        arguments: &[Expr],
    ) -> Option<Overload> {
        let sees_std = is_qualified || self.is_used(word) || self.is_used("__math");
        let are_floats = !arguments.is_empty()
            && arguments
                .iter()
                .all(|one| one.of_type == Type::Float(32) || one.of_type.is_pointer());
        let name = match (word, arguments.first().map(|first| first.of_type.promoted())) {
            _ if !sees_std => word.to_owned(),
            ("abs", Some(Type::Float(32))) => "fabsf".to_owned(),
            ("abs", Some(Type::Float(_))) => "fabs".to_owned(),
            ("abs", Some(Type::Int { bits: 64, .. })) => "labs".to_owned(),
            (_, Some(Type::Float(32))) if are_floats => format!("{word}f"),
            _ => word.to_owned(),
        };
        let library = &self.scopes[LIBRARY_SCOPE].names;
        let Entity::Function(id, of_type) = library.get(&*name).or(library.get(word))? else {
            return None;
        };
        Some(Overload { id: *id, signature: of_type.signature()?.clone(), defaults: Vec::new() })
    }
}
