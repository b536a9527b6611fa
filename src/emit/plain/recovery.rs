//! Writes the code that sends a function's errors to its caller, or to one of its own `error`
//! rules.

use super::block::{Block, braced};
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
        prefix: PrefixId,
        pattern: Option<String>,
        call: String,
        catcher: Option<PrefixId>,
        block: &mut Block,
    ) {
        if catcher.is_none() {
            return match pattern {
                Some(pattern) => block.push_call(pattern, call),
                None => block.push(call + "?;"),
            };
        }
        let (error, mut failure) = (self.fresh("error", prefix), Block::default());
        let variables = self.variables.clone();
        self.fail(catcher, error.clone(), &mut failure, End::Nowhere);
        self.variables = variables;
        let [ok, err, value] = ["Ok", "Err", "value"].map(|word| self.plain.spell(word));
        let is_short = failure.is_short() && call.len() <= 30;
        block.push(match pattern {
            None if is_short => format!("if let {err}({error}) = {call} {{ {} }}", failure.lines().replace('\n', " ")),
            None => format!("if let {err}({error}) = {call} {}", failure.braced()),
            Some(pattern) if is_short => format!("let {pattern} = match {call} {{ {ok}({value}) => {value}, {err}({error}) => {} }};", failure.inline()),
            Some(pattern) => {
                let arms = format!("{ok}({value}) => {value},\n{}", failure.arm(&format!("{err}({error})")));
                format!("let {pattern} = match {call} {};", braced(&arms))
            }
        });
    }

    /// Takes an error to the prefix that catches it, or else to the caller.
    pub fn fail(&mut self, catcher: Option<PrefixId>, error: String, block: &mut Block, end: End) {
        let failure = format!("{}({error})", self.plain.spell("Err"));
        match catcher.map(Node::Recovery) {
            None if end == End::Return => block.end_with_value(failure),
            None => block.end_with_effect(format!("return {failure}")),
            Some(node) => {
                if let Some(node) = self.arrive(node, ValueAndSpan::of_value(error), block, end) {
                    self.write_from(node, block, end);
                }
            }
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
        let error = self.variables[&Node::Recovery(prefix)].code()?;
        let catch = self.graph.choices[prefix].catch.as_ref()?;
        let next = catch.next?;
        if let Step::Call(callee) = catch.step {
            block.push(format!("self.handed_down = {}({error});", self.plain.spell("Some")));
            self.call(prefix, callee, next, None, block);
            return self.go_on(next, block, end);
        }
        let ValueAndSpan { value, span } = self.receive(next);
        self.attempt(prefix, value, format!("self.recover({error})"), None, block);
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
