//! Breaks an expression into lines. Each method gives `None` if the room is too small.

use super::Layout;
use super::room::{
    Room, TAB, WIDEST_ELSE, WIDEST_LINE, WIDEST_LIST, ends_in_brackets, first_line,
    is_better_below, is_one_line, width,
};
use super::syntax::{Branch, Expr, Reader};
use super::words::Words;

/// A chain's last call stays on the first line if it takes at least this many lines.
const LONG_CALL: usize = 5;

impl Layout<'_> {
    pub fn expression(&self, expr: &Expr, room: Room) -> Option<String> {
        self.tries_left.set(self.tries_left.get().checked_sub(1)?);
        match expr {
            Expr::Atom(text) => room.holding(text.clone()),
            Expr::Prefix(prefix, operand) => self.prefixed(prefix, operand, room),
            Expr::Parenthesized(inner, end) => {
                Some(format!("({}{end}", self.expression(inner, room.skip(1)?.less(end.len())?)?))
            }
            Expr::List(head, bracket, items) => self.list(head, *bracket, items, room),
            Expr::Chain(links) => self.chain(links, room),
            Expr::Binary(operator, operands) => self.binary(operator, operands, room),
            Expr::Pair(left, infix, right) => self.pair(left, infix, right, room),
            Expr::Assignment(left, operator, right) => {
                let is_for_pattern = matches!(&**left, Expr::Prefix(word, _) if word == "let ");
                let before = Room { is_for_pattern, ..room }.less(operator.len() + 1)?;
                let left = self.expression(left, before)?;
                self.assignment(format!("{left} {operator}"), right, room)
            }
            Expr::Control(branches) => {
                self.on_one_line(branches, room).or_else(|| self.control(branches, room))
            }
        }
    }

    fn prefixed(&self, prefix: &str, operand: &Expr, room: Room) -> Option<String> {
        // rustfmt keeps one more column free after a jump.
        let is_jump = prefix == "return " || prefix.starts_with("break ");
        let rest = room.after(prefix).and_then(|rest| rest.less(usize::from(is_jump)));
        let is_closure = prefix.contains('|');
        if let (true, Expr::Control(branches)) = (is_closure, operand) {
            let body =
                self.control(branches, rest?).filter(|text| first_line(text).ends_with(['{', '}']));
            return Some(format!("{prefix}{}", body.or_else(|| self.in_braces(operand, room))?));
        }
        let is_struct = matches!(operand, Expr::List(_, '{', _));
        match rest.and_then(|rest| self.expression(operand, rest)) {
            Some(text) if !is_closure || is_struct || is_one_line(&text) => {
                Some(format!("{prefix}{text}"))
            }
            _ if is_closure => Some(format!("{prefix}{}", self.in_braces(operand, room)?)),
            _ => None,
        }
    }

    /// An expression as the value of a block.
    pub fn in_braces(&self, expr: &Expr, room: Room) -> Option<String> {
        let text = self.as_statement(expr, room.nested())?;
        // A statement that begins with a block would end with it.
        let (words, is_whole) = (Words::new(&text)?, matches!(expr, Expr::Control(_)));
        if !is_whole && Reader::new(&words, 0..words.tokens.len()).is_at_control() {
            return None;
        }
        Some(format!("{{{}{text}{}}}", room.nested().new_line(), room.new_line()))
    }

    pub fn as_statement(&self, expr: &Expr, room: Room) -> Option<String> {
        match expr {
            Expr::Control(branches) => self.control(branches, room),
            _ => self.expression(expr, room),
        }
    }

    /// `left` ends in `=` or the like.
    pub fn assignment(&self, left: String, right: &Expr, room: Room) -> Option<String> {
        let beside = room.after(&left).and_then(|rest| self.expression(right, rest.skip(1)?));
        let below = || self.expression(right, room.continued()?);
        let below = if beside.as_deref().is_some_and(is_one_line) { None } else { below() };
        match (beside, below) {
            (Some(beside), below)
                if below.as_ref().is_none_or(|below| !is_better_below(&beside, below)) =>
            {
                Some(format!("{left} {beside}"))
            }
            (_, below) => Some(format!("{left}{}{}", room.nested().new_line(), below?)),
        }
    }

    fn pair(&self, left: &Expr, infix: &str, right: &Expr, room: Room) -> Option<String> {
        let suffix = if infix == "[" { "]" } else { "" };
        let to_the_edge = Room { width: WIDEST_LINE.checked_sub(room.column)?, ..room };
        let left = self.expression(left, to_the_edge)?;
        let rest = |infix: &str, room: Option<Room>| {
            let text = self.expression(right, room?.after(infix)?.less(suffix.len())?)?;
            Some(format!("{infix}{text}{suffix}"))
        };
        match rest(infix, room.after(&left)).filter(|text| is_one_line(text)) {
            Some(text) => Some(format!("{left}{text}")),
            None => {
                let text = rest(infix.trim_start(), room.continued())?;
                Some(format!("{left}{}{text}", room.nested().new_line()))
            }
        }
    }

    fn binary(&self, operator: &str, operands: &[Expr], room: Room) -> Option<String> {
        let (last, others) = operands.split_last()?;
        let on_one_line = || {
            let flat = |operand| self.expression(operand, room).filter(|text| is_one_line(text));
            let start =
                others.iter().map(|operand| Some(format!("{} {operator} ", flat(operand)?)));
            let start: String = start.collect::<Option<_>>()?;
            let last = self.expression(last, room.after(&start)?)?;
            let may_overflow = width(&start) <= TAB && !last.starts_with('(');
            (is_one_line(&last) || last.starts_with('{') || may_overflow).then(|| start + &last)
        };
        on_one_line().or_else(|| {
            let (mut text, below) = (self.expression(&operands[0], room)?, room.continued()?);
            for operand in &operands[1..] {
                // An operand is not left alone on a line if it ends before the next line begins.
                let rest = room.after(&text).filter(|rest| rest.column <= below.column);
                let infix = format!(" {operator} ");
                text += &match rest.and_then(|rest| self.expression(operand, rest.after(&infix)?)) {
                    Some(beside) => infix + &beside,
                    None => {
                        let operand = self.expression(operand, below.skip(operator.len() + 1)?)?;
                        format!("{}{operator} {operand}", below.new_line())
                    }
                };
            }
            Some(text)
        })
    }

    fn chain(&self, links: &[(Expr, usize)], room: Room) -> Option<String> {
        let link = |(expr, tries): &(Expr, usize), room: Room| {
            Some(self.expression(expr, room.less(*tries)?)? + &"?".repeat(*tries))
        };
        let (mut root, mut rest) = (link(&links[0], room)?, &links[1..]);
        while room.column + width(&root) <= room.indent + TAB && is_one_line(&root) {
            let Some(text) = rest.first().and_then(|one| link(one, room.after(&root)?)) else {
                break;
            };
            (root, rest) = (root + &text, &rest[1..]);
        }
        let Some((last, middle)) = rest.split_last() else { return Some(root) };
        let is_closed = !is_one_line(&root) && ends_in_brackets(&root);
        let below = if is_closed { Room::line(room.indent) } else { room.nested() };
        let mut parts = vec![root];
        for one in middle {
            parts.push(link(one, below)?);
        }

        // rustfmt counts each `?` at the end of a chain more than once.
        let (start, tries) = (parts.concat(), last.1);
        let limit = if links.len() == 2 { room.width } else { room.width.min(WIDEST_LIST) };
        let beside = room.after(&start).filter(|_| is_one_line(&start));
        let beside = beside.and_then(|rest| link(last, rest.less(tries)?.skip(tries)?));
        let beside = beside.filter(|text| width(&start) + tries + width(first_line(text)) <= limit);
        if let Some(text) = beside.as_ref().filter(|text| is_one_line(text)) {
            return Some(start + text);
        }
        let kept_free = WIDEST_LINE.saturating_sub(room.column + room.width);
        let alone = below.less(kept_free + tries).and_then(|below| link(last, below));
        let lines = |text: &String| text.lines().count();
        let is_no_longer = |text: &String| {
            lines(text) >= LONG_CALL || alone.as_ref().is_none_or(|one| lines(one) >= lines(text))
        };
        if let Some(text) = beside.filter(is_no_longer) {
            return Some(start + &text);
        }
        parts.push(alone?);
        Some(parts.join(&below.new_line()))
    }

    /// `{ a }` or `if a { b } else { c }`
    fn on_one_line(&self, branches: &[Branch], room: Room) -> Option<String> {
        let value = |branch: &Branch| self.expression(&self.only_value(&branch.body)?, room);
        let text = match branches {
            [block] if block.keyword.is_empty() => format!("{{ {} }}", value(block)?),
            [first, second] if second.subject.is_none() => {
                let test = self.expression(first.subject.as_ref()?, room)?;
                let text =
                    format!("if {test} {{ {} }} else {{ {} }}", value(first)?, value(second)?);
                (width(&text) <= WIDEST_ELSE).then_some(text)?
            }
            _ => return None,
        };
        room.holding(text).filter(|text| is_one_line(text))
    }

    fn control(&self, branches: &[Branch], room: Room) -> Option<String> {
        let mut text = String::new();
        for Branch { keyword, subject, body } in branches {
            text += if text.is_empty() { "" } else { " " };
            text += keyword;
            let to_the_edge = Room { width: WIDEST_LINE.checked_sub(room.column)?, ..room };
            let rest = to_the_edge.after(&text)?;
            if let Some(subject) = subject {
                let subject = self.expression(subject, rest)?;
                let last = subject.rsplit('\n').next().unwrap_or_default();
                let has_brace = match is_one_line(&subject) {
                    true => width(&subject) + " {".len() <= rest.width,
                    false => {
                        ends_in_brackets(last) && last.len() - last.trim().len() <= room.column
                    }
                };
                text += &subject;
                text += &if has_brace { " ".to_owned() } else { room.new_line() };
            }
            text += &self.later(body, keyword.ends_with("match "), branches.len() > 1, room);
        }
        Some(text)
    }
}
