//! Reads the part of Rust that a plain parser and most actions are written in. Every method gives
//! `None` for anything else, and for a comment in the middle of an expression.

use std::ops::Range;

use super::words::Words;
use crate::syntax::host::{self, Kind};

/// The binary operators, from the loosest to the tightest.
const OPERATORS: [&str; 9] =
    ["||", "&&", "== != < > <= >=", "|", "^", "&", "<< >>", "+ -", "* / %"];
const ASSIGNMENTS: [&str; 11] = ["=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>="];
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
    pub is_subject: bool,
}

impl<'w> Reader<'w> {
    pub fn new(words: &'w Words<'w>, Range { start, end }: Range<usize>) -> Reader<'w> {
        Reader { words, at: start, start, end, depth: 0, is_subject: false }
    }

    pub fn peek(&self) -> &'w str {
        if self.at < self.end { self.words.tokens[self.at].text } else { "" }
    }

    pub fn kind(&self) -> Kind {
        if self.at < self.end { self.words.tokens[self.at].kind } else { Kind::Punctuation }
    }

    pub fn next(&mut self) -> Option<&'w str> {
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
        Some(body)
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

    pub fn deeper<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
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
}
