//! The names of the library's types.

use super::{cpp_refusal, not_offered};
use crate::port::c::parser::{Entity, Parsed, Parser};
use crate::port::c::token::Kind;
use crate::port::c::{CHAR, Class, Field, INT, LONG, Map, Record, SIZE, Type};
use crate::source::Span;

const PLAIN: &str = "string streamsize istream ostream iostream stringstream istringstream \
    ostringstream ifstream ofstream fstream";
const TEMPLATES: &str = "vector stack pair map unordered_map set unordered_set";
/// What may follow `::` and be a type.
const NESTED: &[&str] = &["iterator", "const_iterator", "size_type", "value_type"];

impl Parser<'_> {
    pub(in super::super) fn starts_standard_type(&self, ahead: usize) -> bool {
        let Some(word) = self.standard_word(self.peek(ahead)) else { return false };
        let is_in = |list: &str| list.split(' ').any(|known| known == word);
        is_in(PLAIN) || (is_in(TEMPLATES) && self.peek(ahead + 1).is("<"))
    }

    /// Whether the type that starts there begins an expression, as in `double(n)` or
    /// `string::npos`.
    pub(in super::super) fn is_type_in_expression(&self, ahead: usize) -> bool {
        if !self.program.is_cpp || self.peek(ahead).text.contains("typeof") {
            return false;
        }
        let (mut next, mut depth) = (ahead + 1, 0);
        while depth > 0 || self.peek(next).is("<") {
            depth += match &*self.peek(next).text {
                "<" => 1,
                ">" => -1,
                ">>" => -2,
                "" | ";" | "{" => return false,
                _ => 0,
            };
            next += 1;
        }
        let (next, after) = (self.peek(next), self.peek(next + 1));
        let is_keyword =
            ["struct", "union", "enum", "__attribute__"].contains(&&*self.peek(ahead).text);
        match &*next.text {
            "::" => !NESTED.contains(&&*after.text),
            "(" => !is_keyword && !self.is_function_pointer(next.span),
            "{" => !is_keyword,
            _ => false,
        }
    }

    /// `(*name)(` or `(*)[`, from the bracket at `open`.
    fn is_function_pointer(&self, open: Span) -> bool {
        let rest =
            self.tokens[self.at..].iter().skip_while(|token| token.span != open || !token.is("("));
        let mut rest = rest.skip(1).peekable();
        let is_pointer = rest.next_if(|token| token.is("*") || token.is("&")).is_some();
        let mut rest = rest.take_while(|token| !token.is(";")).skip_while(|token| !token.is(")"));
        is_pointer && rest.nth(1).is_some_and(|token| token.is("(") || token.is("["))
    }

    /// `map<string, double>`
    pub(in super::super) fn standard_type(&mut self) -> Parsed<Type> {
        let name = self.bump();
        let word = name.text.trim_start_matches("std::");
        let arguments = if self.is("<") { self.type_arguments()? } else { Vec::new() };
        let span = self.since(name.span);
        let map = |key: &Type, mapped: &Type| Map {
            key: key.clone(),
            mapped: mapped.clone(),
            is_ordered: !word.starts_with("unordered"),
        };
        let class = match (word, &arguments[..]) {
            ("streamsize", []) => return Ok(LONG),
            ("string", []) => Class::String,
            ("ifstream", []) => Class::Stream(Some(8)),
            ("ofstream", []) => Class::Stream(Some(16)),
            ("fstream", []) => Class::Stream(Some(0)),
            (_, []) if word.ends_with("stream") => Class::Stream(None),
            ("vector" | "stack", [item]) => Class::Vector(item.clone()),
            ("pair", [first, second]) => return self.pair(first, second, span),
            ("map" | "unordered_map", [key, mapped]) => Class::Map(map(key, mapped)),
            ("set" | "unordered_set", [key]) => Class::Map(map(key, &Type::Void)),
            _ => {
                return Err(cpp_refusal(
                    span,
                    "this type",
                    "leave out its comparison or allocator",
                ));
            }
        };
        if let Class::Map(Map { key, .. }) = &class
            && !key.is_scalar()
            && !self.program.is_string(key)
        {
            return Err(cpp_refusal(span, "a key of this type", "use a string or a number"));
        }
        Ok(self.handle(class))
    }

    /// `<int, vector<int>>`
    pub(super) fn type_arguments(&mut self) -> Parsed<Vec<Type>> {
        self.expect("<")?;
        let mut arguments = Vec::new();
        while arguments.is_empty() || self.eat(",") {
            let (start, is_type) = (self.span(), self.starts_type(0));
            let argument = self.nested(Self::type_name)?;
            if !is_type
                || matches!(
                    argument,
                    Type::Void
                        | Type::Reference(_)
                        | Type::VaList
                        | Type::Function(_)
                        | Type::Array(..)
                )
            {
                return Err(cpp_refusal(start, "this argument of a template", "use a plain type"));
            }
            arguments.push(argument);
        }
        if !self.is(">>") {
            self.expect(">")?;
        } else if self.cpp.half_closed.replace(self.at) == Some(self.at) {
            self.cpp.half_closed = None;
            self.bump();
        }
        Ok(arguments)
    }

    /// `::iterator`, if that follows the type.
    pub(in super::super) fn nested_type(&mut self, outer: Type) -> Parsed<Type> {
        if !self.is("::") || !NESTED.contains(&&*self.peek(1).text) {
            return Ok(outer);
        }
        self.bump();
        let name = self.bump();
        let found = match &*name.text {
            "size_type" => Some(SIZE),
            "value_type" => self.item_of(&outer, name.span)?,
            _ => self.iterator_of(&outer, name.span)?,
        };
        found.ok_or_else(|| not_offered(name.span, &name.text))
    }

    /// What a string or a container holds.
    pub(super) fn item_of(&mut self, container: &Type, span: Span) -> Parsed<Option<Type>> {
        Ok(match self.program.class_of(container).cloned() {
            Some(Class::String) => Some(CHAR),
            Some(Class::Vector(item)) => Some(item),
            Some(Class::Map(map)) if map.mapped == Type::Void => Some(map.key),
            Some(Class::Map(map)) => Some(self.pair(&map.key, &map.mapped, span)?),
            _ => None,
        })
    }

    pub(super) fn iterator_of(&mut self, container: &Type, span: Span) -> Parsed<Option<Type>> {
        let Some(Class::Map(map)) = self.program.class_of(container).cloned() else {
            return Ok(self.item_of(container, span)?.map(Type::pointer));
        };
        let entry =
            self.two_members("Entry", Class::Entry(map.clone()), [&map.key, &map.mapped], span);
        Ok(Some(entry?.pointer()))
    }

    pub(super) fn pair(&mut self, first: &Type, second: &Type, span: Span) -> Parsed<Type> {
        self.two_members("Pair", Class::Pair, [first, second], span)
    }

    /// A struct of `first` and, unless it is `void`, `second`.
    fn two_members(
        &mut self,
        name: &str,
        class: Class,
        types: [&Type; 2],
        span: Span,
    ) -> Parsed<Type> {
        let key = format!("{class:?} {types:?}");
        let mut record =
            Record { name: Some(name.to_owned()), class: Some(class), span, ..Record::default() };
        for (name, of_type) in ["first", "second"].into_iter().zip(types) {
            if *of_type != Type::Void {
                let field = Field { name: name.to_owned(), of_type: of_type.clone(), span };
                record.add_field(field, self.layout(of_type, span)?);
            }
        }
        Ok(self.linked_record(key, record.completed()))
    }

    pub(super) fn handle(&mut self, class: Class) -> Type {
        let key = format!("{class:?}");
        let record = Record {
            name: Some(String::new()),
            fields: Some(Vec::new()),
            size: 8,
            align: 8,
            is_supplied: true,
            class: Some(class),
            ..Record::default()
        };
        self.linked_record(key, record)
    }

    fn linked_record(&mut self, key: String, record: Record) -> Type {
        let program = &mut *self.program;
        Type::Record(
            *program.linked_tags.entry(key).or_insert_with(|| program.records.push(record)),
        )
    }

    /// In C++ a tag is the name of a type too, unless something else has that name.
    pub(in super::super) fn bind_tag(&mut self, scope: usize, tag: &str, of_type: Type) {
        if self.program.is_cpp {
            self.scopes[scope].names.entry(tag.into()).or_insert(Entity::Typedef(of_type));
        }
    }

    /// The type of a comparison.
    pub(in super::super) fn truth(&self) -> Type {
        if self.program.is_cpp { Type::Bool } else { INT }
    }

    /// Where a type is expected and none has come, a word that can only be meant as one.
    pub(in super::super) fn check_unknown_type(&self) -> Parsed<()> {
        let (word, next) = (self.peek(0), self.peek(1));
        if !self.program.is_cpp || word.kind != Kind::Word {
            return Ok(());
        } else if let Some(refusal) = self.refused_word() {
            return Err(refusal);
        } else if word.text.starts_with("std::") || next.is("<") {
            return Err(not_offered(word.span, &word.text));
        }
        Ok(())
    }
}
