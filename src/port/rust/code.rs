//! A Rust expression as text, with what is needed to put it inside another.

use std::fmt;

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Block,
    Or,
    And,
    Compare,
    BitOr,
    BitXor,
    BitAnd,
    Sum,
    Product,
    Cast,
    Prefix,
    Atom,
}

#[derive(Clone)]
pub struct Code {
    pub text: String,
    pub level: Level,
    /// If only its surroundings tell its type: the text that says the type too.
    pub exact: Option<String>,
}

impl Code {
    pub fn new(text: impl Into<String>, level: Level) -> Code {
        Code { text: text.into(), level, exact: None }
    }

    pub fn atom(text: impl Into<String>) -> Code {
        Code::new(text, Level::Atom)
    }

    /// `{ statements value }`
    pub fn block(inside: impl fmt::Display) -> Code {
        Code::new(format!("{{ {inside} }}"), Level::Block)
    }

    /// With these statements before it, if there are any.
    pub fn after(self, statements: &str) -> Code {
        if statements.is_empty() { self } else { Code::block(format!("{statements}{self}")) }
    }

    pub fn number(digits: &str, of_type: &str) -> Code {
        let level = if digits.starts_with('-') { Level::Prefix } else { Level::Atom };
        Code { text: digits.to_owned(), level, exact: Some(format!("{digits}_{of_type}")) }
    }

    /// For where nothing else tells the type.
    pub fn exact(self) -> Code {
        Code::new(self.exact.unwrap_or(self.text), self.level)
    }

    /// In brackets, if it is looser than `level`.
    pub fn at(&self, level: Level) -> String {
        if self.level < level { format!("({})", self.text) } else { self.text.clone() }
    }

    /// A field or a call of a method.
    pub fn dot(self, rest: impl fmt::Display) -> Code {
        Code::atom(format!("{}.{rest}", self.exact().at(Level::Atom)))
    }

    pub fn index(self, position: impl fmt::Display) -> Code {
        Code::atom(format!("{}[{position}]", self.exact().at(Level::Atom)))
    }

    pub fn prefixed(self, operator: &str) -> Code {
        // rustc takes `--x` for a mistake.
        let level = if self.text.starts_with('-') { Level::Atom } else { Level::Prefix };
        Code::new(format!("{operator}{}", self.at(level)), Level::Prefix)
    }

    pub fn cast(self, of_type: &str) -> Code {
        Code::new(format!("{} as {of_type}", self.exact().at(Level::Cast)), Level::Cast)
    }

    pub fn infix(self, operator: &str, right: Code) -> Code {
        let level = match operator {
            "||" => Level::Or,
            "&&" => Level::And,
            "|" => Level::BitOr,
            "^" => Level::BitXor,
            "&" => Level::BitAnd,
            "+" | "-" => Level::Sum,
            "*" | "/" | "%" => Level::Product,
            _ => Level::Compare,
        };
        let wrapped = |code: &Code, is_wrapped: bool| {
            if is_wrapped { format!("({code})") } else { code.text.clone() }
        };
        // `x as i32 < y` would begin a list of generic arguments.
        let ends_in_type = operator == "<" && self.text.rsplit(' ').nth(1) == Some("as");
        let is_loose = self.level < level || (self.level == level && level == Level::Compare);
        let join = |left: &Code| {
            let left = wrapped(left, is_loose || ends_in_type);
            let is_associative = matches!(level, Level::And | Level::Or) && right.level == level;
            format!(
                "{left} {operator} {}",
                wrapped(&right, right.level <= level && !is_associative)
            )
        };
        match (&self.exact, &right.exact) {
            (Some(_), Some(_)) if level != Level::Compare => {
                Code { text: join(&self), level, exact: Some(join(&self.clone().exact())) }
            }
            (Some(_), Some(_)) => Code::new(join(&self.clone().exact()), level),
            _ => Code::new(join(&self), level),
        }
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// The library takes tuples of up to eight, and tuples in tuples.
pub fn tuple(parts: &[String]) -> String {
    match parts {
        [only] => only.clone(),
        _ if parts.len() > 8 => format!("({}, {})", parts[..7].join(", "), tuple(&parts[7..])),
        _ => format!("({})", parts.join(", ")),
    }
}

/// A `str` if the bytes are UTF-8.
pub fn string(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", bytes.escape_ascii()),
    }
}
