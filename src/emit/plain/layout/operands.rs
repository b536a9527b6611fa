//! Reads what has no operator: literals, paths, brackets, macros and control flow.

use super::syntax::{Branch, Expr, Reader};
use crate::syntax::host::{self, Kind};

/// The keywords of constructs that are not read.
const OTHER_KEYWORDS: &str = "as async const else enum extern fn impl in let mod pub static struct \
    trait type unsafe use where";
/// The macros whose arguments are known to be expressions. Another may mind a comma that is added.
const MACROS: &str = "assert assert_eq assert_ne dbg debug_assert eprint eprintln format matches \
    panic print println todo unreachable vec write writeln";

impl Reader<'_> {
    pub fn primary(&mut self) -> Option<Expr> {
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

    pub fn path(&mut self) -> Option<String> {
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

    pub fn list(&mut self, head: Box<Expr>) -> Option<Expr> {
        let bracket = self.peek().chars().next().filter(|one| "([{".contains(*one))?;
        Some(Expr::List(head, bracket, self.items()?))
    }

    /// The items in the brackets that come next.
    pub fn items(&mut self) -> Option<Vec<Expr>> {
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
