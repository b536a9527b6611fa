//! Structs, unions and enums. One that several units declare alike is the same in all of them.

use super::cpp::cpp_refusal;
use super::declarators::LARGEST_OBJECT;
use super::{Entity, FILE_SCOPE, Parsed, Parser};
use crate::port::c::token::{Kind, Token};
use crate::port::c::{
    Constant, ConstantId, ConstantOrigin, Expr, Field, INT, Record, RecordId, Refusal, Type,
};
use crate::source::Span;

impl Parser<'_> {
    /// `node { struct node *next; }`, after the keyword.
    pub(super) fn record(&mut self, keyword: &Token) -> Parsed<Type> {
        self.skip_qualifiers()?;
        let tag = (self.kind() == Kind::Word).then(|| self.bump().text);
        if self.program.is_cpp && self.is(":") {
            return Err(cpp_refusal(
                self.span(),
                "a class that inherits",
                "make the base a member",
            ));
        }
        let blank = Record {
            name: tag.as_deref().map(str::to_owned),
            is_union: keyword.is("union"),
            span: keyword.span,
            ..Record::default()
        };
        let visible = if self.is("{") { self.scopes.len() - 1 } else { 0 };
        let known = tag.as_ref().and_then(|tag| {
            self.scopes[visible..].iter().rev().find_map(|scope| scope.tags.get(tag).copied())
        });
        let key = match &tag {
            Some(tag) if self.is_at_file_scope() || !self.is("{") => tag.to_string(),
            _ if self.is("{") => keyword.span.start.to_string(),
            _ => return Err(self.expected("a name or `{`")),
        };
        let program = &mut *self.program;
        let mut id = known.unwrap_or_else(|| {
            *program.linked_tags.entry(key).or_insert_with(|| program.records.push(blank.clone()))
        });
        let home = if self.is("{") { self.scopes.len() - 1 } else { FILE_SCOPE };
        self.scopes[home].tags.extend(tag.clone().filter(|_| known.is_none()).map(|tag| (tag, id)));
        tag.iter().for_each(|tag| self.bind_tag(home, tag, Type::Record(id)));
        let body = self.at;
        while self.eat("{") {
            let mut record = self.fields(blank.clone())?;
            let old = &mut self.program.records[id];
            if old.fields.is_none() {
                record.name = old.name.take();
                *old = record;
            } else if !is_same(old, &record) {
                // Another type of the same name. It is read again, since it may point to itself.
                id = self.program.records.push(blank.clone());
                self.scopes[home].tags.extend(tag.clone().map(|tag| (tag, id)));
                if let Some(tag) = tag.as_ref().filter(|_| self.program.is_cpp) {
                    self.scopes[home].names.insert(tag.clone(), Entity::Typedef(Type::Record(id)));
                }
                self.at = body;
                continue;
            }
            break;
        }
        Ok(Type::Record(id))
    }

    fn fields(&mut self, mut record: Record) -> Parsed<Record> {
        while !self.eat("}") {
            if self.program.is_cpp && self.is("~") {
                return Err(cpp_refusal(
                    self.span(),
                    "a class, with its destructor,",
                    "make it a function",
                ));
            } else if !self.starts_type(0) && !self.is(";") && self.kind() != Kind::Word {
                return Err(self.expected("a member or `}`"));
            }
            let (start, specifiers) = (self.span(), self.specifiers()?);
            loop {
                let declarator = self.declarator(&specifiers.of_type)?;
                self.check_plain_member(&declarator, &specifiers)?;
                if self.is(":") {
                    return Err(Refusal::unsupported(
                        self.span(),
                        "a bit-field",
                        "use a whole integer",
                    ));
                } else if let Some(length) = declarator.length {
                    return Err(Refusal::new(length.span, "a member's length must be a constant"));
                }
                let of_type = match declarator.of_type {
                    Type::Array(element, None) => Type::Array(element, Some(0)),
                    of_type => of_type,
                };
                let (name, span) = declarator
                    .name
                    .map_or((String::new(), start), |name| (name.text.to_string(), name.span));
                if !name.is_empty() || self.anonymous(&of_type).is_some() {
                    let layout = self.layout(&of_type, span)?;
                    record.add_field(Field { name, of_type, span }, layout);
                }
                if !self.eat(",") {
                    break;
                }
            }
            if !self.is("}") {
                self.expect(";")?;
            }
        }
        record.span = self.since(record.span);
        if record.size > LARGEST_OBJECT {
            return Err(Refusal::unsupported(record.span, "so large a struct", "make it smaller"));
        }
        Ok(record.completed())
    }

    /// The struct or union that this is, if it has no name so far.
    pub(super) fn anonymous(&self, of_type: &Type) -> Option<RecordId> {
        let Type::Record(id) = of_type else { return None };
        self.program.records[*id].name.is_none().then_some(*id)
    }

    pub(super) fn layout(&self, of_type: &Type, span: Span) -> Parsed<(usize, usize)> {
        let layout = of_type.layout(&self.program.records);
        layout.ok_or_else(|| Refusal::new(span, "the size of this type is not known here"))
    }

    /// `shape { LEAF = 1, BRANCH }`, after the keyword.
    pub(super) fn enumeration(&mut self) -> Parsed<Type> {
        if self.program.is_cpp && (self.is("class") || self.is("struct")) {
            return Err(cpp_refusal(self.span(), "an `enum class`", "use a plain `enum`"));
        } else if self.kind() == Kind::Word {
            let tag = self.bump();
            self.bind_tag(self.scopes.len() - 1, &tag.text, INT);
        }
        let (has_body, mut next) = (self.eat("{"), 0);
        while has_body && !self.eat("}") {
            let name = self.word()?;
            if self.eat("=") {
                next = self.constant()?;
            }
            let value = Expr::int(INT.wrap(next), INT, name.span);
            let id = self.define_constant(&name.text, name.span, value, ConstantOrigin::Enum);
            self.bind(&name.text, Entity::Constant(id));
            next += 1;
            if !self.is("}") {
                self.expect(",")?;
            }
        }
        Ok(INT)
    }

    /// Gives the first that was defined so at this place.
    pub(super) fn define_constant(
        &mut self,
        name: &str,
        span: Span,
        value: Expr,
        origin: ConstantOrigin,
    ) -> ConstantId {
        let (program, name) = (&mut *self.program, name.to_owned());
        let key = format!("{name} {:?} {:?}", value.of_type, program.integer(&value));
        let known = program.linked_constants.entry((span, key));
        *known.or_insert_with(|| program.constants.push(Constant { name, value, span, origin }))
    }
}

fn is_same(one: &Record, other: &Record) -> bool {
    let shape = |record: &Record| -> Vec<(String, Type)> {
        record.fields().iter().map(|field| (field.name.clone(), field.of_type.clone())).collect()
    };
    one.is_union == other.is_union && shape(one) == shape(other)
}
