//! Breaks the items of a call, a macro, a tuple, an array or a struct into lines.

use super::Layout;
use super::room::{Room, TAB, WIDEST_FIELDS, first_line, is_one_line, width};
use super::syntax::Expr;

/// Simple items up to this width fill their lines.
const WIDEST_FILLER: usize = 10;
/// Their format string gets a line, and simple arguments share the next.
const FORMATTING_MACROS: &[&str] =
    &["eprint!", "eprintln!", "format!", "panic!", "print!", "println!", "unreachable!"];

impl Layout<'_> {
    pub fn list(&self, head: &Expr, opener: char, items: &[Expr], room: Room) -> Option<String> {
        let head = self.expression(head, room)?;
        let closer = match opener {
            '(' => ')',
            '[' => ']',
            _ => return self.fields(head, items, room),
        };
        let inside = room.after(&head).and_then(|rest| rest.skip(1)?.less(1));
        if items.is_empty() {
            return inside.map(|_| format!("{head}{opener}{closer}"));
        }
        if let Some((text, inside)) =
            inside.and_then(|inside| Some((self.overflowing(&head, items, inside)?, inside)))
        {
            // rustfmt allows an item that it has put back on one line one column too many. If it
            // still does not fit, it gets no comma.
            let fits = width(first_line(&text)) <= inside.width + 1;
            let [before, after] = [room.nested(), room]
                .map(|room| if fits { String::new() } else { room.new_line() });
            return Some(format!("{head}{opener}{before}{text}{after}{closer}"));
        }
        let texts = self.each_on_a_line(items, room)?;
        let joined = texts.join(", ");
        let fits = inside.is_some_and(|inside| width(&joined) <= inside.width);
        if fits
            && is_one_line(&joined)
            && (items.len() == 1 || width(&joined) <= room.widest_list())
        {
            return Some(format!("{head}{opener}{joined}{closer}"));
        }

        let below = room.nested().less(1)?;
        let comma = if head.ends_with('!') && head != "vec!" { "" } else { "," };
        let are_simple = !room.is_for_pattern && items.iter().all(is_simple);
        let lines = if are_simple && FORMATTING_MACROS.contains(&&*head) && texts.len() > 1 {
            let arguments = below.holding(texts[1..].join(", "));
            arguments.map_or(texts.clone(), |arguments| vec![texts[0].clone(), arguments])
        } else if are_simple && texts.iter().all(|text| width(text) <= WIDEST_FILLER) {
            filled(texts, below.width)
        } else {
            texts
        };
        let lines = lines.join(&format!(",{}", below.new_line()));
        Some(format!("{head}{opener}{}{lines}{comma}{}{closer}", below.new_line(), room.new_line()))
    }

    fn each_on_a_line(&self, items: &[Expr], room: Room) -> Option<Vec<String>> {
        items.iter().map(|item| self.expression(item, room.nested().less(1)?)).collect()
    }

    /// The items on the line of the bracket, if only the last needs more lines.
    fn overflowing(&self, head: &str, items: &[Expr], inside: Room) -> Option<String> {
        let (last, others) = items.split_last()?;
        let is_short_call = others.is_empty() && head.len() < TAB;
        if !is_short_call && !may_overflow(last, others.is_empty()) {
            return None;
        }
        let start = self.each_on_a_line(others, inside)?;
        let start: String = start.into_iter().map(|text| text + ", ").collect();
        let narrow = Room { width: inside.width.min(inside.widest_list()), ..inside };
        let is_call = matches!(undecorated(last), Expr::List(head, '(' | '[', _) if has_name(head));
        let room = if others.is_empty() && !is_call { inside } else { narrow };
        let text = self.expression(last, room.after(&start).filter(|_| is_one_line(&start))?)?;
        let breaks_chain = matches!(last, Expr::Chain(_))
            && text.lines().any(|line| line.trim_start().starts_with('.'));
        if width(&start) + width(first_line(&text)) > narrow.width
            || (breaks_chain && !is_short_call)
        {
            return None;
        }
        // Two lines are not worth it where one will do.
        let has_two_lines = others.is_empty() && text.lines().count() == 2;
        let alone =
            has_two_lines.then(|| self.expression(last, inside.nested().less(1)?)).flatten();
        alone.filter(|alone| is_one_line(alone)).or(Some(start + &text))
    }

    fn fields(&self, name: String, fields: &[Expr], room: Room) -> Option<String> {
        let texts = self.each_on_a_line(fields, room)?;
        let joined = texts.join(", ");
        let inside = if joined.is_empty() { String::new() } else { format!(" {joined} ") };
        let is_short = width(&joined) <= WIDEST_FIELDS && is_one_line(&joined);
        room.holding(format!("{name} {{{inside}}}")).filter(|_| is_short).or_else(|| {
            let line = |text: &String| {
                let comma = if text.starts_with("..") { "" } else { "," };
                format!("{}{text}{comma}", room.nested().new_line())
            };
            let lines: String = texts.iter().map(line).collect();
            Some(format!("{name} {{{lines}{}}}", room.new_line()))
        })
    }
}

/// Joins the items into as few lines as hold them.
pub fn filled(items: Vec<String>, widest: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut().filter(|line| width(line) + ", ".len() + width(&item) <= widest) {
            Some(line) => *line += &format!(", {item}"),
            None => lines.push(item),
        }
    }
    lines
}

/// The expression without its unary operators, casts and `?`.
pub fn undecorated(expr: &Expr) -> &Expr {
    match expr {
        Expr::Prefix(prefix, inner)
            if prefix.starts_with(['&', '*', '-', '!']) || prefix == "mut " =>
        {
            undecorated(inner)
        }
        Expr::Pair(inner, " as ", _) => undecorated(inner),
        Expr::Chain(links) if links.len() == 1 => undecorated(&links[0].0),
        _ => expr,
    }
}

/// Whether the expression ends in a bracket that can stand on a line of its own.
pub fn may_overflow(expr: &Expr, is_alone: bool) -> bool {
    match undecorated(expr) {
        Expr::Prefix(prefix, _) => prefix.contains('|'),
        Expr::Control(branches) => is_alone || branches[0].keyword.is_empty(),
        Expr::List(..) => is_alone,
        Expr::Chain(links) => is_alone && matches!(links.last(), Some((Expr::List(..), _))),
        _ => false,
    }
}

fn has_name(head: &Expr) -> bool {
    !matches!(head, Expr::Atom(name) if name.is_empty())
}

/// Whether it is a literal or a variable, or a field or an element of one.
fn is_simple(expr: &Expr) -> bool {
    match undecorated(expr) {
        Expr::Atom(text) => text.ends_with('"') || !text.contains("::"),
        Expr::Chain(links) => links.iter().all(|link| is_simple(&link.0)),
        Expr::Pair(left, "[", right) => is_simple(left) && is_simple(right),
        _ => false,
    }
}
