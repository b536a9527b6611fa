//! Reads and lays out one statement, arm or function.

use super::Layout;
use super::lists::{may_overflow, undecorated};
use super::room::{Room, TAB, WIDEST_ELSE, first_line, is_better_below, is_one_line, width};
use super::syntax::{Expr, Reader};

impl Layout<'_> {
    pub fn statement(&self, reader: &mut Reader<'_>, room: Room) -> Option<String> {
        let expr = match reader.peek() {
            "let" => return self.declaration(reader, room),
            "fn" | "pub" => return self.function(reader, room),
            "impl" => return self.implementation(reader, room),
            _ if reader.is_at_control() => {
                reader.control().filter(|_| !matches!(reader.peek(), "." | "?"))?
            }
            _ => reader.expression()?,
        };
        let is_last = reader.peek().is_empty();
        let is_loop =
            needs_braces(&expr) && matches!(&expr, Expr::Control(all) if all[0].keyword != "if ");
        if (reader.take(";").is_some() && !is_loop) || (is_last && is_jump(&expr)) {
            return Some(self.as_statement(&expr, room.less(1)?)? + ";");
        }
        self.as_statement(&expr, room).filter(|_| is_last || matches!(expr, Expr::Control(_)))
    }

    fn declaration(&self, reader: &mut Reader<'_>, room: Room) -> Option<String> {
        reader.take("let")?;
        let mut head = self.pattern(reader, &[":", "=", ";"], "let ", room)?;
        if reader.take(":").is_some() {
            head = self.pattern(reader, &["=", ";"], &(head + ": "), room)?;
        }
        if reader.take("=").is_none() {
            return Some(head + reader.take(";")?);
        }
        let text = self.assignment(head + " =", &reader.expression()?, room.less(1)?)?;
        if reader.take("else").is_none() {
            return Some(text + reader.take(";")?);
        }
        let body = reader.body()?;
        reader.take(";")?;
        let jump = self.only_value(&body).and_then(|jump| self.expression(&jump, room));
        let short = jump.and_then(|jump| room.holding(format!("{text} else {{ {jump} }};")));
        short.filter(|short| width(short) <= WIDEST_ELSE && is_one_line(short)).or_else(|| {
            let has_else = match text.rsplit_once(&room.new_line()) {
                None => width(&text) + " else {;".len() <= room.width,
                Some((_, last)) => last.chars().all(|one| ")]}".contains(one)),
            };
            let gap = if has_else { " ".to_owned() } else { room.new_line() };
            Some(format!("{text}{gap}else {};", self.later(&body, false, false, room)))
        })
    }

    /// Adds a pattern or a type to `head`. If it is too long, its last bracket is broken.
    fn pattern(
        &self,
        reader: &mut Reader<'_>,
        ends: &[&str],
        head: &str,
        room: Room,
    ) -> Option<String> {
        let start = reader.at;
        let text = reader.until(ends)?;
        let rest = room.after(head)?.less(if head == "let " { ";".len() } else { " =".len() })?;
        let broken = || {
            self.expression(&Reader::new(self.words, start..reader.at).whole()?, rest.for_pattern())
        };
        Some(format!("{head}{}", rest.holding(text).or_else(broken)?))
    }

    pub fn arm(&self, reader: &mut Reader<'_>, room: Room) -> Option<String> {
        let start = reader.at;
        let mut patterns = vec![reader.until(&["|", "if", "=>"])?];
        while reader.take("|").is_some() {
            patterns.push(reader.until(&["|", "if", "=>"])?);
        }
        let before_arrow = room.less(" => {".len())?;
        let on_one_line = before_arrow.holding(patterns.join(" | "));
        let mut head = match &patterns[..] {
            [only] if on_one_line.is_none() || only.contains(" {") => self.expression(
                &Reader::new(self.words, start..reader.at).whole()?,
                before_arrow.for_pattern(),
            )?,
            // Only paths get a line each.
            _ if patterns.iter().any(|pattern| !pattern.contains("::")) => on_one_line?,
            _ => on_one_line.unwrap_or_else(|| patterns.join(&format!("{}| ", room.new_line()))),
        };
        let mut has_own_line = false;
        if reader.take("if").is_some() {
            let guard = reader.expression()?;
            let beside = before_arrow.after(&head).filter(|_| is_one_line(&head));
            let beside = beside.and_then(|rest| self.expression(&guard, rest.after(" if ")?));
            head += &match beside.filter(|text| is_one_line(text) || width(&head) <= TAB) {
                Some(text) => {
                    has_own_line = !is_one_line(&text);
                    format!(" if {text}")
                }
                None => {
                    has_own_line = true;
                    let below = room.nested().after("if ")?.less(" => {".len())?;
                    format!("{}if {}", below.new_line(), self.expression(&guard, below)?)
                }
            };
        }
        head += &format!(" {}", reader.take("=>")?);
        let mut body = if reader.peek() == "{" { reader.control() } else { reader.expression() }?;
        let is_ended = reader.take(",").is_some() || reader.peek().is_empty();
        if !is_ended && !matches!(body, Expr::Control(_)) {
            return None;
        }
        let gap = if has_own_line { room.new_line() } else { " ".to_owned() };
        while let Some(block) = block_of(&body) {
            match self.only_value(&block).filter(|value| !is_macro(value)) {
                Some(value) => body = value,
                None => return Some(head + &gap + &self.later(&block, false, false, room)),
            }
        }
        let rest = room.after(&head).filter(|_| !has_own_line && !needs_braces(&body));
        let beside = rest.and_then(|rest| self.as_statement(&body, rest.skip(1)?.less(1)?));
        let is_better = |text: &String| {
            let below = || self.as_statement(&body, room.nested());
            is_one_line(text)
                || below()
                    .is_none_or(|below| may_overflow(&body, true) && !is_better_below(text, &below))
        };
        match beside.filter(is_better) {
            Some(text) => Some(format!("{head} {text},")),
            // With a semicolon, every edition's style leaves the block as it is.
            None if is_jump(&body) => {
                let below = room.nested();
                let jump = self.expression(&body, below.less(1)?);
                let jump = jump.or_else(|| self.expression(&body, below))?;
                Some(format!("{head}{gap}{{{}{jump};{}}}", below.new_line(), room.new_line()))
            }
            None => Some(head + &gap + &self.in_braces(&body, room)?),
        }
    }

    fn function(&self, reader: &mut Reader<'_>, room: Room) -> Option<String> {
        let name = reader.until(&["(", "{", ";"]).filter(|name| name.contains("fn "))?;
        let mut parameters = Vec::new();
        reader.take("(")?;
        while reader.take(")").is_none() {
            parameters.push(reader.until(&[",", ")"])?);
            reader.take(",");
        }
        let result = match reader.peek() {
            "->" => format!(" {}", reader.until(&["{", ";", "where"])?),
            _ => String::new(),
        };
        let body = self.later(&reader.body()?, false, false, room);
        let short = format!("{name}({}){result} {}", parameters.join(", "), first_line(&body));
        if room.holding(short).is_some() {
            return Some(format!("{name}({}){result} {body}", parameters.join(", ")));
        }
        let lines = parameters.iter().map(|one| format!("{}{one},", room.nested().new_line()));
        Some(format!("{name}({}{}){result} {body}", lines.collect::<String>(), room.new_line()))
    }

    fn implementation(&self, reader: &mut Reader<'_>, room: Room) -> Option<String> {
        let (mut head, mut bounds) = (reader.until(&["{", "where"])?, Vec::new());
        while reader.take("where").or_else(|| reader.take(",")).is_some() && reader.peek() != "{" {
            bounds.push(reader.until(&[",", "{"])?);
        }
        let body = reader.body()?;
        if bounds.is_empty() {
            return Some(format!("{head} {}", self.later(&body, false, false, room)));
        } else if let ([only], true) = (&bounds[..], body.is_empty())
            && let Some(text) = room.holding(format!("{head} where {only} {{}}"))
        {
            return Some(text);
        }
        head += &format!("{}where", room.new_line());
        head.extend(bounds.iter().map(|bound| format!("{}{bound},", room.nested().new_line())));
        Some(head + &room.new_line() + &self.later(&body, false, true, room))
    }
}

fn block_of(expr: &Expr) -> Option<std::ops::Range<usize>> {
    let Expr::Control(branches) = expr else { return None };
    branches[0].keyword.is_empty().then(|| branches[0].body.clone())
}

/// Whether it is an `if` or a loop with a condition, which an arm always has in a block.
fn needs_braces(expr: &Expr) -> bool {
    let Expr::Control(branches) = undecorated(expr) else { return false };
    branches[0].subject.is_some() && branches[0].keyword != "match "
}

fn is_macro(expr: &Expr) -> bool {
    matches!(expr, Expr::List(head, ..) if matches!(&**head, Expr::Atom(name) if name.ends_with('!')))
}

fn is_jump(expr: &Expr) -> bool {
    let (Expr::Atom(text) | Expr::Prefix(text, _)) = expr else { return false };
    matches!(text.split(' ').next(), Some("break" | "continue" | "return"))
}
