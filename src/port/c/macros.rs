//! Macros: their definitions and their expansion.

use std::collections::HashMap;
use std::rc::Rc;

use super::Refusal;
use super::token::{self, Expansion, Kind, Token};
use crate::limits::{Limit, Limits};
use crate::source::{Source, Span};

struct Macro {
    /// None for a macro without brackets.
    parameters: Option<Vec<Rc<str>>>,
    is_variadic: bool,
    body: Vec<Token>,
    span: Span,
}

const BUILT_IN: [&str; 4] = ["__FILE__", "__LINE__", "__DATE__", "__TIME__"];

#[derive(Default)]
pub struct Macros {
    defined: HashMap<Rc<str>, Rc<Macro>>,
    /// Those that are being expanded, each with where its tokens begin in the output.
    active: Vec<(Rc<str>, usize)>,
    expanded: usize,
    depth: usize,
    limits: Limits,
    pub warnings: Vec<Refusal>,
}

impl Macros {
    pub fn new(limits: Limits) -> Macros {
        Macros { limits, ..Macros::default() }
    }

    /// Where the macro is named in its `#define`.
    pub fn definition(&self, name: &str) -> Option<Span> {
        self.defined.get(name).map(|found| found.span)
    }

    /// The name of each macro, and where it stands in its `#define`.
    pub fn all(&self) -> impl Iterator<Item = (&str, Span)> {
        self.defined.iter().map(|(name, found)| (&**name, found.span))
    }

    fn check(&self, more: usize, span: Span) -> Result<(), Refusal> {
        let size = self.limits.check(Limit::MacroTokens, self.expanded + more);
        let depth = self.limits.check(Limit::Nesting, self.depth.max(self.active.len()));
        size.and(depth).map_err(|limit| Refusal::over(limit, "the expansion of macros", span))
    }

    pub fn has(&self, name: &str) -> bool {
        self.defined.contains_key(name) || BUILT_IN.contains(&name)
    }

    pub fn forget(&mut self, name: &str) {
        self.defined.remove(name);
    }

    /// `line` is what follows `#define`.
    pub fn define(&mut self, line: &[Token], at: Span) -> Result<(), Refusal> {
        let Some((name, mut body)) = line.split_first().filter(|(name, _)| name.kind == Kind::Word)
        else {
            return Err(Refusal::new(at, "expected the name of a macro"));
        };
        let (mut parameters, mut is_variadic) = (None, false);
        if body.first().is_some_and(|open| open.is("(") && !open.follows_space) {
            let close = body.iter().position(|token| token.is(")"));
            let close =
                close.ok_or_else(|| Refusal::new(at, "this macro's `(` is never closed"))?;
            let listed = body[1..close].split(|token| token.is(",")).filter_map(<[Token]>::first);
            let named = |token: &Token| {
                if token.is("...") { "__VA_ARGS__".into() } else { token.text.clone() }
            };
            parameters = Some(listed.map(named).collect());
            is_variadic = body[close - 1].is("...");
            body = &body[close + 1..];
        }
        let definition = Macro { parameters, is_variadic, body: body.to_vec(), span: name.span };
        self.defined.insert(name.text.clone(), Rc::new(definition));
        Ok(())
    }

    pub fn expand(
        &mut self,
        mut waiting: Vec<Token>,
        source: &Source,
    ) -> Result<Vec<Token>, Refusal> {
        waiting.reverse();
        let mut output: Vec<Token> = Vec::new();
        while let Some(mut token) = waiting.pop() {
            if token.kind == Kind::EndOfMacro {
                self.finish(&mut output);
                continue;
            }
            let found = self.defined.get(&token.text).filter(|_| token.kind == Kind::Word).cloned();
            if found.is_none() && BUILT_IN.iter().any(|name| token.is(name)) {
                output.push(self.built_in(token, source));
                continue;
            }
            token.is_spent |= found.is_some() && self.active.iter().any(|one| one.0 == token.text);
            let is_called = waiting
                .iter()
                .rfind(|next| next.kind != Kind::EndOfMacro)
                .is_some_and(|next| next.is("("));
            let Some(found) =
                found.filter(|found| !token.is_spent && (found.parameters.is_none() || is_called))
            else {
                output.push(token);
                continue;
            };
            let arguments = match &found.parameters {
                Some(parameters) => {
                    self.arguments(&token, &found, parameters.len(), &mut waiting)?
                }
                None => Vec::new(),
            };
            let body = self.substitute(&found, &arguments, token.span, source)?;
            self.expanded += body.len() + 1;
            self.check(0, token.span)?;
            self.active.push((token.text.clone(), output.len()));
            waiting.push(Token { kind: Kind::EndOfMacro, ..token });
            waiting.extend(body.into_iter().rev());
        }
        Ok(output)
    }

    /// The output must be the same on every run, so the time is what gcc gives if it has no clock.
    fn built_in(&mut self, name: Token, source: &Source) -> Token {
        let (path, line, ..) = source.place(name.span.start);
        let (kind, text) = match &*name.text {
            "__LINE__" => (Kind::Number, line.to_string()),
            "__FILE__" => (Kind::String, format!("{:?}", path.rsplit('/').next().unwrap_or(path))),
            time => {
                let unknown = if time == "__DATE__" { "??? ?? ????" } else { "??:??:??" };
                let warning = Refusal::new(name.span, format!("`{time}` will be \"{unknown}\""));
                self.warnings.push(warning.help(format!("`--cflags=-D{time}=...` sets it")));
                (Kind::String, format!("{unknown:?}"))
            }
        };
        Token { kind, text: text.into(), ..name }
    }

    /// Ends the innermost expansion.
    fn finish(&mut self, output: &mut [Token]) {
        let Some((name, start)) = self.active.pop() else { return };
        let (length, found) = (output.len() - start, &self.defined[&name]);
        if let (Some(first), None) = (output.get_mut(start), &found.parameters) {
            first.expansion = Some(Rc::new(Expansion { name, definition: found.span, length }));
        }
    }

    fn arguments(
        &mut self,
        name: &Token,
        called: &Macro,
        count: usize,
        waiting: &mut Vec<Token>,
    ) -> Result<Vec<Vec<Token>>, Refusal> {
        let (mut arguments, mut depth): (Vec<Vec<Token>>, i32) = (Vec::new(), 0);
        loop {
            let Some(token) = waiting.pop() else {
                return Err(Refusal::new(name.span, "the call of this macro is never closed"));
            };
            self.expanded += 1;
            depth += i32::from(token.is("(")) - i32::from(token.is(")"));
            let takes_the_rest = called.is_variadic && arguments.len() == count;
            match arguments.last_mut() {
                _ if token.kind == Kind::EndOfMacro => drop(self.active.pop()),
                _ if depth == 0 => break,
                Some(argument) if depth > 1 || !token.is(",") || takes_the_rest => {
                    argument.push(token)
                }
                _ => arguments.push(Vec::new()),
            }
        }
        if called.is_variadic && arguments.len() + 1 == count {
            arguments.push(Vec::new());
        }
        if arguments.len() == count || (count == 0 && arguments.iter().all(Vec::is_empty)) {
            return Ok(arguments);
        }
        let wanted = crate::diagnostics::counted(count, "argument");
        Err(Refusal::new(name.span, format!("the macro `{}` takes {wanted}", name.text)))
    }

    fn substitute(
        &mut self,
        called: &Macro,
        arguments: &[Vec<Token>],
        span: Span,
        source: &Source,
    ) -> Result<Vec<Token>, Refusal> {
        let argument = |token: &Token| {
            let position = called.parameters.iter().flatten().position(|name| token.is(name))?;
            Some(&arguments[position])
        };
        let (mut output, mut body): (Vec<Token>, _) = (Vec::new(), called.body.iter().peekable());
        let (mut is_pasted, mut was_empty) = (false, false);
        while let Some(token) = body.next() {
            if token.is("##") {
                is_pasted = true;
                continue;
            }
            let next = body.peek().copied();
            let mut tokens = match (argument(token), next.and_then(argument)) {
                (_, Some(quoted)) if token.is("#") => {
                    body.next();
                    let string = stringify(quoted);
                    self.expanded += string.len();
                    vec![Token::new(Kind::String, &string, span)]
                }
                (Some(raw), _) if is_pasted || next.is_some_and(|next| next.is("##")) => {
                    raw.clone()
                }
                (Some(raw), _) => self.expand_argument(raw, span, source)?,
                (None, _) => vec![Token { span, ..token.clone() }],
            };
            if std::mem::take(&mut is_pasted) && !was_empty {
                match (output.last(), tokens.first()) {
                    // GNU's `, ## __VA_ARGS__` drops the comma if nothing follows it.
                    (Some(comma), None) if comma.is(",") => drop(output.pop()),
                    (Some(left), Some(right)) if !left.is(",") => {
                        // A token that doubles is as bad as doubled tokens.
                        self.expanded += left.text.len() + right.text.len();
                        let joined = token::tokens(&format!("{}{}", left.text, right.text), 0);
                        tokens.splice(..1, joined.into_iter().map(|token| Token { span, ..token }));
                        output.pop();
                    }
                    _ => {}
                }
            }
            was_empty = tokens.is_empty();
            output.extend(tokens);
            self.check(output.len(), span)?;
        }
        Ok(output)
    }

    fn expand_argument(
        &mut self,
        raw: &[Token],
        span: Span,
        source: &Source,
    ) -> Result<Vec<Token>, Refusal> {
        self.check(0, span)?;
        self.depth += 1;
        let expanded = self.expand(raw.to_vec(), source);
        self.depth -= 1;
        expanded
    }
}

fn stringify(tokens: &[Token]) -> String {
    let mut text = String::from("\"");
    for (at, token) in tokens.iter().enumerate() {
        if at > 0 && token.follows_space {
            text.push(' ');
        }
        text += &token.text.replace('\\', "\\\\").replace('"', "\\\"");
    }
    text + "\""
}
