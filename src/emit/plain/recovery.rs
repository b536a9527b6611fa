//! Writes the code that sends a function's errors to its caller, or to one of its own `error`
//! rules.

use super::block::Block;
use super::control::End;
use super::function::Writer;
use super::variables::ValueAndSpan;
use crate::grammar::SymbolId;
use crate::ll::plain::Node;
use crate::ll::{PrefixId, Step};

impl Writer<'_> {
    /// Makes a call that can fail, and binds what it gives.
    pub fn attempt(
        &mut self,
        pattern: Option<String>,
        call: String,
        catcher: Option<PrefixId>,
        block: &mut Block,
    ) {
        if catcher.is_none() {
            return match pattern {
                Some(pattern) => block.push_call(pattern, call + "?"),
                None => block.push(call + "?;"),
            };
        }
        let (variables, mut failure) = (self.variables.clone(), Block::default());
        self.pass_error_on(catcher, &mut failure, End::Nowhere);
        self.variables = variables;
        block.push(match pattern {
            Some(pattern) => {
                let ok = self.plain.spell("Ok");
                format!("let {ok}({pattern}) = {call} else {};", failure.after_else())
            }
            None => format!("if {call}.is_err() {}", failure.braced()),
        });
    }

    /// Makes a call that sets the parser's error, and passes that on.
    pub fn fail(&mut self, catcher: Option<PrefixId>, call: String, block: &mut Block, end: End) {
        match catcher {
            None => self.return_error(&call, block, end),
            Some(prefix) if end == End::Into(Node::Recovery(prefix)) => block.end_with_value(call),
            Some(_) => {
                block.push(call + ";");
                self.pass_error_on(catcher, block, end);
            }
        }
    }

    /// Jumps to the prefix that catches the parser's error, or else returns to the caller.
    pub fn pass_error_on(&mut self, catcher: Option<PrefixId>, block: &mut Block, end: End) {
        let Some(prefix) = catcher else { return self.return_error("()", block, end) };
        if let Some(node) = self.arrive(Node::Recovery(prefix), ValueAndSpan::default(), block, end)
        {
            self.write_from(node, block, end);
        }
    }

    fn return_error(&self, unit: &str, block: &mut Block, end: End) {
        let failure = format!("{}({unit})", self.plain.spell("Err"));
        match end {
            End::Return => block.end_with_value(failure),
            _ => block.end_with_effect(format!("return {failure}")),
        }
    }

    /// Records where an `error` would begin. It covers everything that is parsed after the prefix
    /// that catches it.
    pub fn note_error_start(&mut self, prefix: PrefixId, block: &mut Block) {
        let catch = self.graph.choices[prefix].catch.as_ref();
        if catch.is_none_or(|catch| catch.step != Step::Match(SymbolId::ERROR)) {
            return;
        }
        let (base, value) = match self.plain.semantics {
            None => ("height", "self.lexer.height()"),
            Some(_) if self.plain.locals.has_span[SymbolId::ERROR] => {
                block.push("self.peek();");
                ("start", "self.span.clone()")
            }
            Some(_) => return,
        };
        let name = self.reserve(base);
        block.push(format!("let {name} = {value};"));
        block.end_rule();
        self.error_starts.insert(prefix, name);
    }

    pub fn recover(&mut self, prefix: PrefixId, block: &mut Block, end: End) -> Option<Node> {
        let catch = self.graph.choices[prefix].catch.as_ref()?;
        let next = catch.next?;
        if let Step::Call(callee) = catch.step {
            block.push("self.handed_down = true;");
            self.call(prefix, callee, next, None, block);
            return self.go_on(next, block, end);
        }
        let ValueAndSpan { value, span } = self.receive(next);
        self.attempt(value, "self.recover()".to_owned(), None, block);
        match (self.error_starts.get(&prefix), span) {
            (Some(start), Some(span)) => {
                block.push(format!("let {span} = {};", self.plain.span_between(start, "self.span")))
            }
            (Some(height), None) if self.plain.semantics.is_none() => {
                block.push(format!("self.lexer.catch_at({height});"))
            }
            _ => {}
        }
        self.go_on(next, block, end)
    }
}
