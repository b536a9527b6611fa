//! Parses the rules section of a grammar.

use super::declarations::{is_declaration, modern};
use super::lexer::Kind;
use super::parser::Parser;
use super::{Alternative, ConflictKind, Item, Repetition, Rule, Term};
use crate::diagnostics::Reported;
use crate::limits::Limit;
use crate::source::Span;

impl Parser<'_> {
    pub fn rule_or_declaration(&mut self) -> Result<(), Reported> {
        match self.kind() {
            _ if self.at_rule() => self.rule(),
            Kind::Directive | Kind::Prologue | Kind::Semicolon => self.declaration(),
            // POSIX: after a semicolon, `|` goes on with the same left side.
            Kind::Bar if !self.file.rules.is_empty() => {
                let more = self.alternatives(0);
                self.file.rules.last_mut().expect("there is a rule").alternatives.extend(more);
                Ok(())
            }
            Kind::Identifier => {
                let name = self.slice();
                self.bump();
                Err(self.expected(&format!("`:` after `{name}`")))
            }
            _ => Err(self.expected("a rule")),
        }
    }

    /// `name(parameter, other)[label] -> Type : alternative | other`
    fn rule(&mut self) -> Result<(), Reported> {
        let name = self.text(Kind::Identifier).expect("a rule is next");
        let mut parameters = Vec::new();
        if self.eat(Kind::Open).is_some() {
            while let Some(parameter) = self.text(Kind::Identifier) {
                parameters.push(parameter);
                self.eat(Kind::Comma);
            }
            self.eat(Kind::Close).ok_or_else(|| self.expected("a parameter or `)`"))?;
        }
        let label = self.text(Kind::Label);
        let result_type = self.result_type();
        if result_type.as_ref().is_some_and(|written| written.text.is_empty()) {
            self.expected("a type after `->`");
        } else if self.kind() != Kind::Colon {
            return Err(self.expected("`:` after the rule's type"));
        }
        let result_type = result_type.filter(|written| !written.text.is_empty());
        let alternatives = self.alternatives(0);
        self.file.rules.push(Rule { name, parameters, label, result_type, alternatives });
        Ok(())
    }

    /// Starts at the `:`, `|` or `(` before the first.
    fn alternatives(&mut self, depth: usize) -> Vec<Alternative> {
        let mut alternatives = vec![self.alternative(depth)];
        while self.kind() == Kind::Bar {
            alternatives.push(self.alternative(depth));
        }
        alternatives
    }

    fn alternative(&mut self, depth: usize) -> Alternative {
        let mut alternative = Alternative { span: self.bump(), ..Alternative::default() };
        let (first, mut empty) = (self.span(), None);
        while !self.at_alternative_end(depth) {
            let before = self.span();
            let read = match self.kind() {
                Kind::Directive => self.rule_directive(&mut alternative, &mut empty),
                Kind::Prologue => self.declaration(),
                _ => self.item(depth).map(|item| alternative.items.push(item)),
            };
            if read.is_err() && self.span() == before {
                self.bump();
            }
            alternative.span = first.to(self.previous_span());
        }
        if let Some(kind) = alternative.kind.as_ref().filter(|_| depth > 0) {
            let error =
                self.diagnostics.error(kind.span, "a group leaves no node, and has no kind");
            error.help("give it a rule of its own");
        }
        let is_action = |item: &Item| matches!(item.term, Term::Action { .. });
        if let (Some(empty), [item, rest @ ..]) = (empty, &alternative.items[..])
            && !(is_action(item) && rest.is_empty())
        {
            self.diagnostics
                .error(empty, "`%empty` in a rule that is not empty")
                .also(item.span, "it has this");
        }
        alternative
    }

    fn at_alternative_end(&self, depth: usize) -> bool {
        match self.kind() {
            Kind::Bar | Kind::Semicolon => true,
            Kind::Close => depth > 0,
            Kind::Directive => {
                let directive = modern(self.slice());
                is_declaration(&directive) && !directive.starts_with("%expect")
            }
            _ => self.at_end() || self.at_rule(),
        }
    }

    /// `%prec UMINUS`, `%empty`, `%expect 1`
    fn rule_directive(
        &mut self,
        alternative: &mut Alternative,
        empty: &mut Option<Span>,
    ) -> Result<(), Reported> {
        let span = self.span();
        match self.directive()? {
            "%empty" => *empty = Some(span),
            "%prec" => {
                let token = self.name().ok_or_else(|| self.expected("a token"))?;
                let first = alternative.prec.replace(token);
                self.only_one("%prec", span, first.map(|first| first.span));
            }
            "%expect" => {
                alternative.expects.push((ConflictKind::ShiftReduce, self.number()? as usize, span))
            }
            "%expect-rr" => alternative.expects.push((
                ConflictKind::ReduceReduce,
                self.number()? as usize,
                span,
            )),
            "%kind" => {
                let name = self.text(Kind::Identifier).ok_or_else(|| self.expected("a name"))?;
                let first = alternative.kind.replace(name);
                self.only_one("%kind", span, first.map(|first| first.span));
            }
            "%dprec" => {
                let level = self.number()? as u32;
                if level == 0 {
                    self.diagnostics.error(self.previous_span(), "`%dprec` must be 1 or more");
                }
                let first = alternative.preference.level.replace((level, span));
                self.only_one("%dprec", span, first.map(|first| first.1));
            }
            "%merge" => {
                let mut function =
                    self.text(Kind::Tag).ok_or_else(|| self.expected("a function in `<>`"))?;
                function.text = function.text.trim().to_owned();
                if !function.text.split("::").all(crate::rust::is_identifier) {
                    self.diagnostics.error(function.span, "this is not the name of a function");
                }
                let first = alternative.preference.merge.replace((function, span));
                self.only_one("%merge", span, first.map(|first| first.1));
            }
            // This is a misspelt declaration, which has already been reported.
            _ => {}
        }
        Ok(())
    }

    fn only_one(&mut self, directive: &str, span: Span, first: Option<Span>) {
        if let Some(first) = first {
            let message = format!("a rule can have only one `{directive}`");
            self.diagnostics.error(span, message).also(first, "the first");
        }
    }

    /// `term*[label]`
    fn item(&mut self, mut depth: usize) -> Result<Item, Reported> {
        let start = self.span();
        let mut term = self.term(depth)?;
        while !matches!(term, Term::Action { .. }) {
            let repetition = match self.kind() {
                Kind::Question => Repetition::Optional,
                Kind::Star => Repetition::Any,
                Kind::Plus => Repetition::Several,
                _ => break,
            };
            let inner = Item { term, label: None, span: start.to(self.previous_span()) };
            // Most likely `e + e`, with the quotes forgotten.
            if inner.span.end != self.span().start {
                let mark = self.slice();
                let span = self.bump();
                let error = self.diagnostics.error(span, format!("stray `{mark}`"));
                error.help(format!(
                    "as a token it needs quotes, `'{mark}'`; to repeat, leave no blank before it"
                ));
                return Ok(inner);
            }
            depth = self.deeper(depth)?;
            self.bump();
            term = Term::Repeat(Box::new(inner), repetition);
        }
        let span = start.to(self.previous_span());
        Ok(Item { term, span, label: self.text(Kind::Label) })
    }

    /// `NAME`, `<tag>{ action }`, `= { action }`, `<tag>(a b | c)`, `list(item, ',')`
    fn term(&mut self, depth: usize) -> Result<Term, Reported> {
        if self.at_call() {
            return self.call(depth);
        }
        if let Some(name) = self.name() {
            return Ok(Term::Symbol(name));
        }
        if self.kind() == Kind::Predicate {
            let span = self.bump();
            self.diagnostics.error(span, "predicates are not supported").help(
                "choose between parses with `%dprec` or `%merge`, or give the lexer the choice",
            );
        }
        if self.peek(1).kind == Kind::Block {
            self.eat(Kind::Equals);
        }
        let tag = self.text(Kind::Tag);
        match self.kind() {
            Kind::Block => Ok(Term::Action { tag, code: self.block()? }),
            Kind::Open => {
                let depth = self.deeper(depth)?;
                let alternatives = self.alternatives(depth);
                self.eat(Kind::Close).ok_or_else(|| self.expected("`)`"))?;
                Ok(Term::Group { tag, alternatives })
            }
            _ if tag.is_some() => Err(self.expected("an action or a group after the tag")),
            _ => Err(self.expected("a symbol, an action, `|` or `;`")),
        }
    }

    fn call(&mut self, depth: usize) -> Result<Term, Reported> {
        let depth = self.deeper(depth)?;
        let name = self.text(Kind::Identifier).expect("a call is next");
        self.bump();
        let mut arguments = vec![self.item(depth)?];
        while self.eat(Kind::Comma).is_some() {
            arguments.push(self.item(depth)?);
        }
        if self.eat(Kind::Close).is_none() {
            let error = self.diagnostics.error(self.span(), "expected `,` or `)`");
            error.also(name.span, "these are taken for the arguments of this");
            error.help("for a symbol and then a group, put a blank before the bracket");
            return Err(error.reported());
        }
        Ok(Term::Call { name, arguments })
    }

    fn deeper(&mut self, depth: usize) -> Result<usize, Reported> {
        let Err(exceeded) = self.limits.check(Limit::Nesting, depth + 1) else {
            return Ok(depth + 1);
        };
        let error = exceeded.report("the nesting of this rule", self.span(), self.diagnostics);
        Err(error.help("or give the inner part a rule of its own").reported())
    }
}
