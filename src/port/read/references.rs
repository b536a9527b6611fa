//! Gives each `$` and `@` form of a fragment a variable, and a meaning.

use super::{Access, Fragment, Reader, Role};
use crate::grammar::{Grammar, RuleId, SymbolId, Use, routine};
use crate::port::c::parser::{Entity, Parser};
use crate::port::c::token::{Kind, Token};
use crate::port::c::{Expr, ExprKind, Storage, Type, VariableId};
use crate::source::Span;
use crate::syntax::host::Dialect;
use crate::syntax::{DeclarationKind, Text, references};

impl Reader<'_> {
    pub(super) fn bind_references(&mut self, parser: &mut Parser<'_>, fragment: &mut Fragment) {
        let Some((_, grammar)) = self.setup.parser else { return };
        match fragment.role {
            Role::Rule(rule) => self.of_rule(parser, fragment, grammar, rule),
            Role::Directive(at) => match &self.setup.declarations()[at].kind {
                DeclarationKind::Destructor(code, _) => self.of_destructor(parser, fragment, code),
                DeclarationKind::InitialAction(code) => {
                    for reference in references::find(&code.text, Dialect::C) {
                        let span = Span::new(
                            code.span.start + reference.range.start,
                            code.span.start + reference.range.end,
                        );
                        let global =
                            global(parser, if reference.is_location { "yylloc" } else { "yylval" });
                        self.bind(parser, span, global.map(|global| global.0), reference.tag);
                    }
                }
                _ => {}
            },
            _ => {}
        }
    }

    fn of_rule(
        &mut self,
        parser: &mut Parser<'_>,
        fragment: &mut Fragment,
        grammar: &Grammar,
        rule: RuleId,
    ) {
        let Some(routine) = routine::of_rule(grammar, rule, Dialect::C, &mut self.reading.faults)
        else {
            return;
        };
        fragment.is_mid_rule = grammar.rules[rule].host.is_some();
        for mention in &routine.mentions {
            let (span, written) =
                (routine.span_of(mention), &routine.code.text[mention.range.clone()]);
            let (position, symbol) = match mention.what {
                Use::Keyword(_) => continue,
                Use::Location(_) | Use::ResultLocation => {
                    let location = fragment.location(parser, written, span);
                    self.bind(parser, span, location, None);
                    continue;
                }
                Use::Result => (None, Some(grammar.rules[rule].lhs)),
                Use::Value(position @ 1..) => {
                    (Some(position), Some(grammar.visible_symbols(rule)[position as usize - 1]))
                }
                Use::Value(position) => (Some(position), None),
            };
            let name = format!("${}", written[1..].rsplit('>').next().unwrap_or_default());
            let Some(variable) = fragment.value(parser, position, &name, span) else { continue };
            let declared = symbol.and_then(|symbol| grammar.symbols[symbol].tag.as_ref());
            let tag = mention.tag.as_deref().or(declared.map(|tag| tag.text.as_str()));
            let member = self.bind(parser, span, Some(variable), tag);
            self.reading.accesses.push(Access {
                rule,
                symbol,
                position,
                variable,
                member,
                is_explicit: mention.tag.is_some(),
            });
        }
        fragment.value(parser, None, "$$", fragment.span);
    }

    /// `$$` has a meaning only if all the targets have one tag.
    fn of_destructor(&mut self, parser: &mut Parser<'_>, fragment: &mut Fragment, code: &Text) {
        let Some((_, grammar)) = self.setup.parser else { return };
        let tag_of =
            |symbol: SymbolId| grammar.symbols[symbol].tag.as_ref().map(|tag| tag.text.as_str());
        let tags: Vec<Option<&str>> =
            self.setup.destroyed_by(code).into_iter().map(tag_of).collect();
        for reference in references::find(&code.text, Dialect::C) {
            let span = Span::new(
                code.span.start + reference.range.start,
                code.span.start + reference.range.end,
            );
            if reference.is_location {
                let location = fragment.location(parser, "@$", span);
                self.bind(parser, span, location, None);
            } else if tags.iter().all(|tag| *tag == tags[0]) && reference.tag.is_none() {
                let value = fragment.value(parser, None, "$$", span);
                self.bind(parser, span, value, tags.first().copied().flatten());
            }
        }
    }

    /// Gives the position of the member that `tag` names, if it names one directly. The parser
    /// refuses a reference that gets no meaning.
    fn bind(
        &self,
        parser: &mut Parser<'_>,
        span: Span,
        variable: Option<VariableId>,
        tag: Option<&str>,
    ) -> Option<usize> {
        let variable = variable?;
        let mut meaning = Expr::new(
            ExprKind::Variable(variable),
            parser.program.variables[variable].of_type.clone(),
            span,
        );
        let path = match tag {
            Some(tag) if self.setup.tags_are_types() => {
                let (_, grammar) = self.setup.parser?;
                Some(self.setup.member_for(&grammar.symbols[self.setup.first_with_tag(tag)?]))
            }
            tag => tag.map(str::to_owned),
        };
        for name in path.iter().flat_map(|path| path.split('.')) {
            meaning = parser.member(meaning, &Token::new(Kind::Word, name.trim(), span)).ok()?;
        }
        let member = match &meaning.kind {
            ExprKind::Member(whole, position) if whole.variable().is_some() => Some(*position),
            _ => None,
        };
        parser.references.insert(span.start, meaning);
        member
    }
}

impl Fragment {
    fn value(
        &mut self,
        parser: &mut Parser<'_>,
        position: Option<i32>,
        name: &str,
        span: Span,
    ) -> Option<VariableId> {
        if let Some(known) = self.given(position) {
            return Some(known);
        }
        let (_, of_type) = global(parser, "yylval")?;
        self.values.push((position, parser.program.declare(name, of_type, span, Storage::Given)));
        self.given(position)
    }

    fn location(&mut self, parser: &mut Parser<'_>, name: &str, span: Span) -> Option<VariableId> {
        if let Some(&known) =
            self.others.iter().find(|&&id| parser.program.variables[id].name == name)
        {
            return Some(known);
        }
        let (_, of_type) = global(parser, "yylloc")?;
        self.others.push(parser.program.declare(name, of_type, span, Storage::Given));
        self.others.last().copied()
    }
}

pub fn global(parser: &Parser<'_>, name: &str) -> Option<(VariableId, Type)> {
    match parser.look_up(name)? {
        Entity::Variable(id, of_type) => Some((*id, of_type.clone())),
        _ => None,
    }
}
