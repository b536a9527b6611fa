//! Calls of the library's methods and functions, by the rows of `methods.txt`.

use super::{cpp_refusal, not_offered};
use crate::port::c::parser::{Parsed, Parser};
use crate::port::c::{CHAR, Class, DOUBLE, Expr, ExprKind, Form, INT, LONG, Operation, SIZE, Type};
use crate::source::Span;

struct Row {
    result: &'static str,
    name: &'static str,
    /// Each with its default.
    parameters: Vec<(&'static str, Option<i128>)>,
    is_const: bool,
    rust: &'static str,
}

impl Row {
    fn new(line: &'static str) -> Option<Row> {
        let (result, rest) = line.split_once(' ')?;
        let (name, rest) = rest.split_once('(')?;
        let (parameters, rest) = rest.split_once(')')?;
        let parameter = |text: &'static str| match text.split_once(" = ") {
            Some((word, default)) => (word, default.parse().ok()),
            None => (text, None),
        };
        let parameters =
            parameters.split(", ").filter(|one| !one.is_empty()).map(parameter).collect();
        let rust = rest.split_once("= ").map_or(name, |parts| parts.1);
        Some(Row { result, name, parameters, is_const: rest.starts_with(" const"), rust })
    }
}

fn rows(class: Option<&Class>, name: &str) -> Vec<Row> {
    let wanted = match class {
        None => "std",
        Some(Class::String) => "string",
        Some(Class::Stream(None)) => "stream",
        Some(Class::Stream(_)) => "file",
        Some(Class::Vector(_)) => "vector",
        Some(Class::Map(_)) => "map",
        Some(_) => return Vec::new(),
    };
    let sections = include_str!("methods.txt").split("\n# ").skip(1);
    let sections = sections.filter_map(|section| section.split_once('\n'));
    let own = sections.filter(|(classes, _)| classes.split_whitespace().any(|one| one == wanted));
    let lines = own.flat_map(|(_, lines)| lines.lines()).filter(|line| line.contains(name));
    lines.filter_map(Row::new).filter(|row| row.name == name).collect()
}

pub fn is_function(name: &str) -> bool {
    !rows(None, name).is_empty()
}

pub fn operation(
    name: &'static str,
    form: Form,
    arguments: Vec<Expr>,
    of_type: Type,
    span: Span,
) -> Expr {
    let operation = Operation { name, form, has_effects: true };
    Expr::new(ExprKind::Standard(operation, arguments), of_type, span)
}

/// One that changes nothing.
pub fn query(
    name: &'static str,
    form: Form,
    arguments: Vec<Expr>,
    of_type: Type,
    span: Span,
) -> Expr {
    let operation = Operation { name, form, has_effects: false };
    Expr::new(ExprKind::Standard(operation, arguments), of_type, span)
}

/// What the words of a row stand for in one call.
struct Meanings {
    own: Option<Type>,
    item: Option<Type>,
    span: Span,
}

impl Parser<'_> {
    pub(super) fn method(
        &mut self,
        object: Expr,
        name: &str,
        arguments: Vec<Expr>,
        span: Span,
    ) -> Parsed<Expr> {
        if let Some(Class::Map(map)) = self.program.class_of(&object.of_type)
            && name.ends_with("begin")
            && (!map.is_ordered || map.key.is_pointer())
        {
            let what = "a walk in the order of hashes or of addresses";
            return Err(cpp_refusal(span, what, "use a `map` whose keys are strings or numbers"));
        }
        self.by_rows(Some(object.of_type.clone()), Some(object), name, arguments, span)
    }

    pub(super) fn constructor(
        &mut self,
        class: &Type,
        arguments: Vec<Expr>,
        span: Span,
    ) -> Parsed<Expr> {
        self.by_rows(Some(class.clone()), None, "new", arguments, span)
    }

    pub(super) fn standard_function(
        &mut self,
        name: &str,
        arguments: Vec<Expr>,
        span: Span,
    ) -> Parsed<Expr> {
        self.by_rows(None, None, name, arguments, span)
    }

    fn by_rows(
        &mut self,
        own: Option<Type>,
        object: Option<Expr>,
        name: &str,
        arguments: Vec<Expr>,
        span: Span,
    ) -> Parsed<Expr> {
        let class = own.as_ref().and_then(|own| self.program.class_of(own)).cloned();
        let rows = rows(class.as_ref(), name);
        let what = match name {
            "new" => "this constructor".to_owned(),
            _ if rows.is_empty() => return Err(not_offered(span, name)),
            _ => format!("`{name}` with these arguments"),
        };
        for row in rows {
            let item = match &own {
                Some(_) => None,
                None => arguments.first().and_then(|first| self.item_for(&row, first)),
            };
            let meanings = Meanings { own: own.clone(), item, span };
            if let Some(fitted) = self.fitted(&row, &meanings, &arguments) {
                return self.row_call(&row, &meanings, object, fitted);
            }
        }
        Err(cpp_refusal(span, &what, "write it with simpler calls"))
    }

    /// A function that compares takes only numbers and strings.
    fn item_for(&self, row: &Row, first: &Expr) -> Option<Type> {
        let item = match row.parameters.first()?.0 {
            "item*" => first.of_type.element()?.clone(),
            _ => first.of_type.clone(),
        };
        let is_comparable = item.is_number() || self.program.is_string(&item);
        let is_entry = matches!(self.program.class_of(&item), Some(Class::Entry(_)));
        (is_comparable || (matches!(row.name, "swap" | "reverse") && !is_entry)).then_some(item)
    }

    fn meaning(&mut self, word: &str, meanings: &Meanings) -> Option<Type> {
        let map = match meanings.own.as_ref().and_then(|own| self.program.class_of(own)) {
            Some(Class::Map(map)) => Some(map.clone()),
            _ => None,
        };
        if let Some(target) = word.strip_suffix('*') {
            return Some(self.meaning(target, meanings)?.pointer());
        } else if let Some(target) = word.strip_suffix('&') {
            return Some(Type::Reference(self.meaning(target, meanings)?.into()));
        }
        Some(match (word, &meanings.own) {
            ("self", own) => own.clone()?,
            ("item", Some(own)) => self.item_of(own, meanings.span).ok()??,
            ("item", None) => meanings.item.clone()?,
            ("iterator", own) => self.iterator_of(own.as_ref()?, meanings.span).ok()??,
            ("key", _) => map?.key,
            ("mapped", _) => Some(map?.mapped).filter(|mapped| *mapped != Type::Void)?,
            ("string", _) => self.handle(Class::String),
            ("stream", _) => self.handle(Class::Stream(None)),
            ("void", _) => Type::Void,
            ("bool", _) => Type::Bool,
            ("char", _) => CHAR,
            ("int" | "mode", _) => INT,
            ("long", _) => LONG,
            ("size", _) => SIZE,
            ("float", _) => Type::Float(32),
            ("double", _) => DOUBLE,
            _ => unreachable!("`{word}` in methods.txt is no type"),
        })
    }

    /// The arguments as the row takes them, if it does.
    fn fitted(&mut self, row: &Row, meanings: &Meanings, arguments: &[Expr]) -> Option<Vec<Expr>> {
        let mut fitted = Vec::new();
        for (at, &(word, default)) in row.parameters.iter().enumerate() {
            let argument = match arguments.get(at) {
                Some(argument) => self.fitted_argument(word, meanings, argument.clone())?,
                None => match (default?, self.meaning(word, meanings)?) {
                    (value, of_type) if of_type.is_scalar() => {
                        Expr::int(value, INT, meanings.span).to(&of_type)
                    }
                    (_, of_type) => Expr::new(ExprKind::List(Vec::new()), of_type, meanings.span),
                },
            };
            fitted.push(match meanings.own.as_ref().and_then(|own| self.program.class_of(own)) {
                Some(&Class::Stream(Some(usual))) if word == "mode" => {
                    // An `fstream` has no mode of its own, but reads and writes by default.
                    let usual = if usual == 0 && at >= arguments.len() { 24 } else { usual };
                    self.binary("|", argument, Expr::int(usual, INT, meanings.span)).ok()?
                }
                _ => argument,
            });
        }
        (arguments.len() <= fitted.len()).then_some(fitted)
    }

    fn fitted_argument(&mut self, word: &str, meanings: &Meanings, argument: Expr) -> Option<Expr> {
        let own = argument.of_type.clone();
        match word {
            "text" => self.as_text(argument),
            "string" => self.as_text(argument).filter(|_| self.program.is_string(&own)),
            "number" => own.is_number().then(|| argument.to(&own.as_argument())),
            _ => {
                let wanted = self.meaning(word, meanings)?;
                let is_literal_zero =
                    own.is_integer() && self.program.integer(&argument) == Some(0);
                // `erase(0)` means a position, and not a null iterator.
                let fits = self.rank(&argument, &wanted).is_some()
                    && !(is_literal_zero
                        && wanted.is_pointer()
                        && word != "size*"
                        && word != "item");
                self.convert(argument, &wanted).ok().filter(|_| fits)
            }
        }
    }

    fn row_call(
        &mut self,
        row: &Row,
        meanings: &Meanings,
        object: Option<Expr>,
        mut arguments: Vec<Expr>,
    ) -> Parsed<Expr> {
        let span = meanings.span;
        let result =
            self.meaning(row.result, meanings).ok_or_else(|| not_offered(span, row.name))?;
        let form = match (&object, &meanings.own) {
            (Some(_), _) => Form::Method,
            (None, Some(_)) => Form::Constructor,
            (None, None) => Form::Function,
        };
        if let Some(object) = object {
            arguments.insert(0, if row.is_const { object } else { self.referred(object)? });
        }
        let call = if row.is_const { query } else { operation };
        match &result {
            Type::Reference(target) => {
                let pointer = call(row.rust, form, arguments, result.erased(), span);
                Ok(Expr::new(ExprKind::Deref(pointer.into()), (**target).clone(), span))
            }
            // A map in Rust does not know the struct that is made for its entries.
            _ if self.is_entry_pointer(&result) => {
                Ok(call(row.rust, form, arguments, Type::Void.pointer(), span).to(&result))
            }
            _ => Ok(call(row.rust, form, arguments, result, span)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::port::support::LIBRARY_PAGE;

    #[test]
    fn the_manual_has_each_method() {
        let (_, page) = LIBRARY_PAGE.split_once("\n## The C++ library").unwrap();
        let (_, table) = include_str!("methods.txt").split_once("\n# ").unwrap();
        let rows: Vec<Row> = table.lines().filter_map(Row::new).collect();
        assert!(rows.len() > 100);
        for row in rows.iter().filter(|row| row.name != "new") {
            let name = row.name.trim_start_matches("operator");
            assert!(page.contains(&format!("`{name}`")), "{name}");
        }
    }
}
