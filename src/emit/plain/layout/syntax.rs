//! Reads the part of Rust that a plain parser and most actions are written in. Every method gives
//! `None` for anything else, and for a comment in the middle of an expression.

use std::ops::Range;

use super::words::Words;
use crate::syntax::host::{self, Kind};

/// The binary operators, from the loosest to the tightest.
const OPERATORS: [&str; 9] =
    ["||", "&&", "== != < > <= >=", "|", "^", "&", "<< >>", "+ -", "* / %"];
const ASSIGNMENTS: [&str; 11] = ["=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>="];
/// The keywords of constructs that are not read.
const OTHER_KEYWORDS: &str = "as async const else enum extern fn impl in let mod pub static struct \
    trait type unsafe use where";
/// The macros whose arguments are known to be expressions. Another may mind a comma that is added.
const MACROS: &str = "assert assert_eq assert_ne dbg debug_assert eprint eprintln format matches \
    panic print println todo unreachable vec write writeln";
/// An expression that nests more deeply is not read, which bounds the recursion.
const DEEPEST: usize = 16;

/// An expression or a pattern.
pub enum Expr {
    /// A path, a literal or a type.
    Atom(String),
    /// `-x`, `return x`, `field: x`, `|a| x`
    Prefix(String, Box<Expr>),
    /// `(a)` or `(a,)`, with the text after `a`.
    Parenthesized(Box<Expr>, &'static str),
    /// A call, a macro, a tuple, an array or a struct: what stands before the bracket, the bracket,
    /// and the items.
    List(Box<Expr>, char, Vec<Expr>),
    /// An expression and its fields and method calls, each with its number of `?`.
    Chain(Vec<(Expr, usize)>),
    Binary(String, Vec<Expr>),
    /// `a..b`, `a as T`, `a[b]`
    Pair(Box<Expr>, &'static str, Box<Expr>),
    /// The left side, the operator and the right side.
    Assignment(Box<Expr>, String, Box<Expr>),
    /// A block, a loop, a `match`, or an `if` with all its `else`s.
    Control(Vec<Branch>),
}

pub struct Branch {
    /// As in `else if ` or `'lines: loop `.
    pub keyword: String,
    pub subject: Option<Expr>,
    /// The tokens between the braces, which are read later.
    pub body: Range<usize>,
}

pub struct Reader<'w> {
    pub words: &'w Words<'w>,
    pub at: usize,
    start: usize,
    end: usize,
    depth: usize,
    /// Whether `{` begins the body of an `if` or the like, and so no struct.
    is_subject: bool,
}

impl<'w> Reader<'w> {
    pub fn new(words: &'w Words<'w>, Range { start, end }: Range<usize>) -> Reader<'w> {
        Reader { words, at: start, start, end, depth: 0, is_subject: false }
    }

    pub fn peek(&self) -> &'w str {
        if self.at < self.end { self.words.tokens[self.at].text } else { "" }
    }

    fn kind(&self) -> Kind {
        if self.at < self.end { self.words.tokens[self.at].kind } else { Kind::Punctuation }
    }

    fn next(&mut self) -> Option<&'w str> {
        let text = self.peek();
        if text.is_empty() || (self.at > self.start && self.words.has_comment_before(self.at)) {
            return None;
        }
        self.at += 1;
        Some(text)
    }

    pub fn take(&mut self, text: &str) -> Option<&'w str> {
        if self.peek() == text { self.next() } else { None }
    }

    /// A type, a pattern or a signature, on one line. It ends before one of `ends` that no bracket
    /// encloses.
    pub fn until(&mut self, ends: &[&str]) -> Option<String> {
        let (start, mut depth) = (self.at, 0);
        while depth > 0 || !(ends.contains(&self.peek()) || self.peek().is_empty()) {
            depth += match self.next()? {
                "<" | "(" | "[" | "{" => 1,
                ">" | ")" | "]" | "}" => -1,
                "<<" => 2,
                ">>" => -2,
                _ => 0,
            };
        }
        let text = (self.at > start && depth == 0).then(|| self.words.text(start..self.at))?;
        (!text.contains('\n')).then(|| host::one_line(text))
    }

    pub fn body(&mut self) -> Option<Range<usize>> {
        self.take("{")?;
        let body = self.at..self.words.last_of[self.at - 1];
        self.at = body.end + 1;
        (body.start <= body.end).then_some(body)
    }

    /// An expression that takes all the tokens.
    pub fn whole(mut self) -> Option<Expr> {
        self.expression().filter(|_| self.at == self.end)
    }

    pub fn expression(&mut self) -> Option<Expr> {
        let mut left = self.binary(0)?;
        if let Some(dots) = ["..", "..="].into_iter().find(|dots| self.take(dots).is_some()) {
            left = Expr::Pair(left.into(), dots, self.binary_or_nothing()?.into());
        }
        if !ASSIGNMENTS.contains(&self.peek()) {
            return Some(left);
        }
        let operator = self.next()?.to_owned();
        Some(Expr::Assignment(left.into(), operator, self.deeper(Self::expression)?.into()))
    }

    fn binary_or_nothing(&mut self) -> Option<Expr> {
        if self.is_at_end() { Some(Expr::Atom(String::new())) } else { self.binary(0) }
    }

    fn is_at_end(&self) -> bool {
        matches!(self.peek(), "" | ";" | "," | ")" | "]" | "}" | "=>")
    }

    fn deeper<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.depth += 1;
        let result = if self.depth > DEEPEST { None } else { read(self) };
        self.depth -= 1;
        result
    }

    fn binary(&mut self, lowest: usize) -> Option<Expr> {
        let (mut left, depth) = (self.unary()?, self.depth);
        while self.depth <= DEEPEST {
            let operator = self.peek();
            let level = OPERATORS.iter().position(|all| all.split(' ').any(|one| one == operator));
            if self.take("as").is_some() {
                let pointer = self.take("*").and_then(|_| self.next());
                let pointer = pointer.map_or(String::new(), |access| format!("*{access} "));
                let of_type = Expr::Atom(pointer + &self.path()?);
                left = Expr::Pair(left.into(), " as ", of_type.into());
            } else if let Some(level) = level.filter(|&level| level >= lowest) {
                let mut operands = vec![left];
                while self.peek() == operator {
                    self.next()?;
                    operands.push(self.binary(level + 1)?);
                }
                left = Expr::Binary(operator.to_owned(), operands);
            } else {
                self.depth = depth;
                return Some(left);
            }
            self.depth += 1;
        }
        None
    }

    fn unary(&mut self) -> Option<Expr> {
        let (prefix, operand) = match self.peek() {
            "-" | "!" | "*" | "&" | "&&" | "mut" | "ref" => {
                let prefix = self.next()?;
                let space = if prefix.starts_with(char::is_alphabetic) { " " } else { "" };
                (format!("{prefix}{space}"), self.deeper(Self::unary)?)
            }
            ".." | "..=" => (self.next()?.to_owned(), self.deeper(Self::binary_or_nothing)?),
            "return" | "break" | "continue" => {
                let mut jump = self.next()?.to_owned();
                if self.kind() == Kind::Lifetime {
                    jump = format!("{jump} {}", self.next()?);
                }
                if self.is_at_end() {
                    return Some(Expr::Atom(jump));
                }
                (jump + " ", self.deeper(Self::expression)?)
            }
            "move" | "|" | "||" => (self.closure_head()?, self.deeper(Self::expression)?),
            _ => return self.chain(),
        };
        Some(Expr::Prefix(prefix, operand.into()))
    }

    fn closure_head(&mut self) -> Option<String> {
        let mut head = self.take("move").map_or(String::new(), |_| "move ".to_owned());
        head += &match self.next()? {
            "||" => "|| ".to_owned(),
            "|" => format!("|{}{} ", self.until(&["|"])?, self.take("|")?),
            _ => return None,
        };
        if self.take("->").is_some() {
            head += &format!("-> {} ", self.until(&["{"])?);
        }
        Some(head)
    }

    fn chain(&mut self) -> Option<Expr> {
        let (mut links, mut nestings) = (vec![(self.primary()?, 0)], 0);
        let joined = |mut links: Vec<(Expr, usize)>| match links[..] {
            [(_, 0)] => Box::new(links.remove(0).0),
            _ => Box::new(Expr::Chain(links)),
        };
        while nestings < DEEPEST {
            if self.take("?").is_some() {
                links.last_mut()?.1 += 1;
            } else if self.take(".").is_some() {
                let name =
                    if self.kind() == Kind::Number { self.next()?.into() } else { self.path()? };
                let name = Expr::Atom(format!(".{name}"));
                links.push((if self.peek() == "(" { self.list(name.into())? } else { name }, 0));
            } else if self.peek() == "(" {
                (links, nestings) = (vec![(self.list(joined(links))?, 0)], nestings + 1);
            } else if self.peek() == "[" {
                let [index] = self.items()?.try_into().ok()?;
                let indexed = Expr::Pair(joined(links), "[", Box::new(index));
                (links, nestings) = (vec![(indexed, 0)], nestings + 1);
            } else {
                return Some(*joined(links));
            }
        }
        None
    }

    fn primary(&mut self) -> Option<Expr> {
        let nothing = || Box::new(Expr::Atom(String::new()));
        match (self.peek(), self.kind()) {
            (_, Kind::Number | Kind::Literal) => {
                let literal = self.next()?;
                // `1. .abs()` needs its space.
                let is_ambiguous = literal.ends_with('.') && self.peek().starts_with('.');
                (!is_ambiguous).then(|| Expr::Atom(literal.to_owned()))
            }
            _ if self.is_at_control() => self.control(),
            ("[", _) => self.list(nothing()),
            ("(", _) => {
                let mut items = self.items()?;
                match (items.len(), self.words.tokens[self.at - 2].text) {
                    (1, ",") => Some(Expr::Parenthesized(items.pop()?.into(), ",)")),
                    (1, _) => Some(Expr::Parenthesized(items.pop()?.into(), ")")),
                    _ => Some(Expr::List(nothing(), '(', items)),
                }
            }
            _ => {
                let path = self.path()?;
                if self.take("!").is_some() {
                    return self.macro_call(path);
                }
                let is_struct = self.peek() == "{" && !self.is_subject;
                if is_struct { self.list(Expr::Atom(path).into()) } else { Some(Expr::Atom(path)) }
            }
        }
    }

    fn macro_call(&mut self, path: String) -> Option<Expr> {
        let brackets = self.at..self.words.last_of.get(self.at)? + 1;
        let written = self.words.text(brackets.clone());
        if !matches!(self.peek(), "(" | "[") || self.words.has_comment_before(self.at) {
            return None;
        } else if !MACROS.split(' ').any(|name| path.trim_start_matches("std::") == name) {
            self.at = brackets.end;
            return (!written.contains('\n')).then(|| Expr::Atom(format!("{path}!{written}")));
        }
        // rustfmt neither adds nor removes a comma after a macro's last argument.
        let has_comma = self.words.tokens[brackets.end - 2].text == "," && path != "vec";
        self.list(Expr::Atom(path + "!").into()).filter(|_| !has_comma)
    }

    fn path(&mut self) -> Option<String> {
        let mut path = self.take("::").unwrap_or_default().to_owned();
        loop {
            if self.take("<").is_some() {
                let start = self.at - 1;
                let mut depth = 1;
                while depth > 0 {
                    let text = Some(self.next()?).filter(|&text| text != "->").unwrap_or_default();
                    depth += text.matches('<').count() as i32 - text.matches('>').count() as i32;
                }
                path += &host::one_line(self.words.text(start..self.at));
            } else {
                let is_keyword = OTHER_KEYWORDS.split(' ').any(|word| word == self.peek());
                let is_name = self.kind() == Kind::Word && !is_keyword;
                path += self.next().filter(|_| is_name)?;
            }
            let Some(colons) = self.take("::") else { return Some(path) };
            path += colons;
        }
    }

    fn list(&mut self, head: Box<Expr>) -> Option<Expr> {
        let bracket = self.peek().chars().next().filter(|one| "([{".contains(*one))?;
        Some(Expr::List(head, bracket, self.items()?))
    }

    /// The items in the brackets that come next.
    fn items(&mut self) -> Option<Vec<Expr>> {
        let (end, mut items) = (self.words.last_of[self.at], Vec::new());
        let are_fields = self.next()? == "{";
        let was_subject = std::mem::replace(&mut self.is_subject, false);
        while self.at < end {
            let mut item = self.deeper(Self::expression)?;
            if let (true, Expr::Atom(name), ":") = (are_fields, &item, self.peek()) {
                self.next()?;
                item = Expr::Prefix(format!("{name}: "), self.deeper(Self::expression)?.into());
            }
            items.push(item);
            if self.at < end {
                self.take(",")?;
            }
        }
        self.is_subject = was_subject;
        self.next().filter(|_| self.at == end + 1).map(|_| items)
    }

    pub fn is_at_control(&self) -> bool {
        matches!(self.peek(), "{" | "if" | "match" | "loop" | "while" | "for")
            || self.kind() == Kind::Lifetime
    }

    pub fn control(&mut self) -> Option<Expr> {
        let (mut branches, mut keyword) = (Vec::new(), String::new());
        if self.kind() == Kind::Lifetime {
            keyword = format!("{}{} ", self.next()?, self.take(":")?);
        }
        loop {
            let word = if self.peek() == "{" { "" } else { self.next()? };
            keyword += &match word {
                "" => String::new(),
                "for" => format!("for {} {} ", self.until(&["in"])?, self.take("in")?),
                _ => format!("{word} "),
            };
            let subject = match word {
                "" | "loop" => None,
                "for" | "if" | "match" | "while" => Some(self.deeper(Self::subject)?),
                _ => return None,
            };
            branches.push(Branch { keyword, subject, body: self.body()? });
            if word != "if" || self.peek() != "else" {
                return Some(Expr::Control(branches));
            }
            keyword = format!("{} ", self.next()?);
        }
    }

    fn subject(&mut self) -> Option<Expr> {
        let was_subject = std::mem::replace(&mut self.is_subject, true);
        let is_let = self.take("let").is_some();
        let subject = match (is_let, self.expression()?) {
            (false, subject) => subject,
            (true, Expr::Assignment(pattern, equals, value)) => {
                Expr::Assignment(Expr::Prefix("let ".into(), pattern).into(), equals, value)
            }
            (true, _) => return None,
        };
        self.is_subject = was_subject;
        Some(subject)
    }
}
