//! Builds blocks of Rust statements, and lays them out as rustfmt would.

/// rustfmt's limits by default.
const WIDEST_LINE: usize = 100;
const WIDEST_ARRAY: usize = 60;
/// A table may be a little wider than a line, rather than take three lines.
const WIDEST_TABLE: usize = 110;
/// The limit on a line, less the usual indentation of an arm.
const WIDEST_ARM: usize = 84;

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

    /// The block on one line. A lone jump gets no braces.
    pub fn inline(&self) -> String {
        match &self.tail {
            Some(Tail::Effect(code)) if self.statements.is_empty() => code.clone(),
            _ => self.on_one_line(),
        }
    }

    pub fn on_one_line(&self) -> String {
        format!("{{ {} }}", self.lines().replace('\n', " "))
    }

    /// Whether it is only a few jumps and assignments.
    pub fn is_short(&self) -> bool {
        let lines = self.lines();
        lines.len() <= 40 && !lines.contains("//") && !lines.contains('{')
    }

    /// The block as a match arm. Its leading comments go above the pattern.
    pub fn arm(mut self, pattern: &str) -> String {
        let count =
            self.statements.iter().take_while(|one| matches!(one, Statement::Comment(_))).count();
        let comments: String =
            self.statements.drain(..count).map(|one| one.text() + "\n").collect();
        let fits = |code: &str| {
            pattern.lines().last().map_or(0, str::len) + code.lines().next().map_or(0, str::len)
                < WIDEST_ARM - 4
        };
        match &self.tail {
            Some(Tail::Value(code) | Tail::Effect(code))
                if self.statements.is_empty() && fits(code) =>
            {
                let comma = if code.starts_with('{') && code.ends_with("\n}") { "" } else { "," };
                format!("{comments}{pattern} => {code}{comma}")
            }
            Some(Tail::Effect(_)) if self.is_short() && fits(&self.on_one_line()) => {
                format!("{comments}{pattern} => {}", self.on_one_line())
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

/// `a | b`, or a line for each where they are many.
pub fn alternatives(patterns: &[String]) -> String {
    let on_one_line = patterns.join(" | ");
    if on_one_line.len() < WIDEST_ARM - 5 { on_one_line } else { patterns.join("\n| ") }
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
    let mut lines = vec![String::new()];
    for item in items {
        if lines.last().is_some_and(|line| line.len() + item.len() > 94) {
            lines.push(String::new());
        }
        lines.last_mut().into_iter().for_each(|line| *line += &format!("{item}, "));
    }
    let lines: Vec<&str> = lines.iter().map(|line| line.trim_end()).collect();
    let on_one_line = format!("const {head} = &[{}];", items.join(", "));
    if on_one_line.len() <= WIDEST_LINE && items.join(", ").len() <= WIDEST_ARRAY {
        return on_one_line;
    } else if on_one_line.len() <= WIDEST_TABLE {
        return format!("#[rustfmt::skip]\n{on_one_line}");
    }
    format!("#[rustfmt::skip]\nconst {head} = &[\n{}\n];", indented(&lines.join("\n"), 1))
}
