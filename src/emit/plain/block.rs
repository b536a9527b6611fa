//! Builds blocks of Rust statements. Their lines are broken later, by `layout`.

use super::layout::{WIDEST_LINE, WIDEST_LIST, filled};

#[derive(Default)]
pub struct Block {
    statements: Vec<Statement>,
    tail: Option<Tail>,
    /// The index of the first statement that no rule comment covers yet.
    unnamed_from: usize,
}

enum Statement {
    Comment(String),
    Code(String),
    /// `self.advance();`
    Advance,
    /// `let name = call;`
    Call(String, String),
}

enum Tail {
    Value(String),
    /// A jump or an assignment. It needs no semicolon as the whole of an arm.
    Effect(String),
}

impl Block {
    pub fn push(&mut self, code: impl Into<String>) {
        self.statements.push(Statement::Code(code.into()));
    }

    /// Adds an expression that has no value as a statement.
    pub fn push_expression(&mut self, code: String) {
        self.push(if code.ends_with('}') { code } else { code + ";" });
    }

    pub fn push_advance(&mut self) {
        self.statements.push(Statement::Advance);
    }

    pub fn push_call(&mut self, pattern: String, mut call: String) {
        let is_chain = !call.contains(['&', '\n']);
        if self.statements.pop_if(|last| is_chain && matches!(last, Statement::Advance)).is_some() {
            call = call.replacen("self.", "self.advance().", 1);
        }
        self.statements.push(Statement::Call(pattern, call));
    }

    /// Inserts a rule as a comment above the statements that parse it.
    pub fn name_rule(&mut self, rule: String) {
        self.statements
            .insert(self.unnamed_from.min(self.statements.len()), Statement::Comment(rule));
    }

    pub fn end_rule(&mut self) {
        self.unnamed_from = self.statements.len();
    }

    pub fn end_with_value(&mut self, code: String) {
        self.tail = Some(Tail::Value(code));
    }

    pub fn end_with_effect(&mut self, code: String) {
        self.tail = Some(Tail::Effect(code));
    }

    pub fn ends_with_effect(&self) -> bool {
        matches!(self.tail, Some(Tail::Effect(_)))
    }

    /// If the last statement only assigns a call's result to the variable, removes it and returns
    /// the call.
    pub fn take_last_call(&mut self, variable: &str) -> Option<String> {
        let is_wanted =
            |last: &mut Statement| matches!(last, Statement::Call(name, _) if name == variable);
        let Statement::Call(_, call) = self.statements.pop_if(is_wanted)? else { return None };
        Some(call)
    }

    /// Appends the statements of `inner`, and returns its value.
    pub fn absorb(&mut self, inner: Block) -> Option<String> {
        self.statements.extend(inner.statements);
        match inner.tail? {
            Tail::Value(code) | Tail::Effect(code) => Some(code),
        }
    }

    /// The block's text without braces.
    pub fn lines(&self) -> String {
        let tail = self.tail.as_ref().map(|tail| match tail {
            Tail::Value(code) => code.clone(),
            Tail::Effect(code) => format!("{code};"),
        });
        self.statements.iter().map(Statement::text).chain(tail).collect::<Vec<_>>().join("\n")
    }

    pub fn braced(&self) -> String {
        braced(&self.lines())
    }

    /// Whether it is one expression and nothing else.
    pub fn has_no_statements(&self) -> bool {
        self.statements.is_empty()
    }

    /// The block after the `else` of a `let`. Without a semicolon, a lone jump can share its line.
    pub fn after_else(&self) -> String {
        match &self.tail {
            Some(Tail::Effect(code)) if self.statements.is_empty() => braced(code),
            _ => self.braced(),
        }
    }

    /// If the block begins with `recover` and a match whose failure only leads back to that, makes
    /// a loop of those two.
    pub fn loop_until_match(&mut self, label: &str) -> bool {
        let first = self.statements.iter().take_while(|one| matches!(one, Statement::Comment(_)));
        let first = first.count();
        let [Statement::Code(recover), Statement::Code(test), ..] = &self.statements[first..]
        else {
            return false;
        };
        let call = test.strip_suffix(&format!(" {}", braced(&format!("continue {label};"))));
        let Some(call) = call.and_then(|call| call.strip_prefix("if self.expect(")) else {
            return false;
        };
        if recover != "self.recover()?;" {
            return false;
        }
        let code = Statement::Code(format!("while self.recover()?.expect({call} {{}}"));
        self.statements.splice(first..first + 2, [code]);
        true
    }

    /// The block as a match arm. Its leading comments go above the pattern.
    pub fn arm(mut self, pattern: &str) -> String {
        let count =
            self.statements.iter().take_while(|one| matches!(one, Statement::Comment(_))).count();
        let comments: String =
            self.statements.drain(..count).map(|one| one.text() + "\n").collect();
        match &self.tail {
            Some(Tail::Value(code) | Tail::Effect(code)) if self.statements.is_empty() => {
                format!("{comments}{pattern} => {code},")
            }
            _ => format!("{comments}{pattern} => {}", self.braced()),
        }
    }
}

impl Statement {
    fn text(&self) -> String {
        match self {
            Statement::Comment(text) => format!("// {text}"),
            Statement::Code(code) => code.clone(),
            Statement::Advance => "self.advance();".to_owned(),
            Statement::Call(pattern, call) => format!("let {pattern} = {call};"),
        }
    }
}

pub fn braced(lines: &str) -> String {
    if lines.is_empty() { "{}".to_owned() } else { format!("{{\n{}\n}}", indented(lines, 1)) }
}

pub fn indented(text: &str, levels: usize) -> String {
    let margin = "    ".repeat(levels);
    let line = |line: &str| if line.is_empty() { String::new() } else { format!("{margin}{line}") };
    text.split('\n').map(line).collect::<Vec<_>>().join("\n")
}

/// Nothing, the one item, or a tuple.
pub fn tuple(items: &[String]) -> Option<String> {
    match items {
        [] => None,
        [only] => Some(only.clone()),
        _ => Some(format!("({})", items.join(", "))),
    }
}

pub fn enumeration(name: &str, variants: &[&str]) -> String {
    format!("enum {name} {}", braced(&(variants.join(",\n") + ",")))
}

/// A constant slice with as many items to a line as fit. Unless it is short, rustfmt must be told
/// not to give each item a line.
pub fn table(head: &str, items: &[String]) -> String {
    let (head, joined) = (format!("const {head} ="), items.join(", "));
    if joined.chars().count() <= WIDEST_LIST {
        let fits = format!("{head} &[{joined}];").chars().count() <= WIDEST_LINE;
        return format!("{head}{}&[{joined}];", if fits { " " } else { "\n    " });
    }
    let lines = filled(items.to_vec(), WIDEST_LINE - "    ,".len()).join(",\n") + ",";
    format!("#[rustfmt::skip]\n{head} &[\n{}\n];", indented(&lines, 1))
}
