//! Lays embedded code out more tightly than rustfmt does, since a reader of a generated file wants
//! to get past it. What is short takes one line, which also closes the gaps that omitted parts leave.

use std::borrow::Cow;

use super::parts::{indentation, opener_of_last};

const WIDTH: usize = 120;

/// `code` must be as rustfmt lays it out, but for lines that were removed.
pub fn tightened(code: &str) -> Vec<Cow<'_, str>> {
    let mut lines: Vec<Cow<'_, str>> = Vec::new();
    for line in code.lines() {
        lines.push(line.into());
        if line.trim_ascii_start().starts_with(['}', ')'])
            && let Some(opener) = opener_of_last(&lines)
        {
            if let Some(joined) = on_one_line(&lines[opener..]) {
                lines.truncate(opener);
                lines.push(joined.into());
            } else if let Some(filled) = as_filled_list(&lines[opener..]) {
                lines.splice(opener + 1..lines.len() - 1, filled.into_iter().map(Cow::from));
            }
        } else if let [.., head, rest] = &lines[..]
            && (head.ends_with(" =") || rest.trim_ascii_start().starts_with("| "))
            && head.len() + rest.trim_ascii_start().len() < WIDTH
            && !head.contains("//")
        {
            let joined = format!("{head} {}", rest.trim_ascii_start());
            lines.truncate(lines.len() - 2);
            lines.push(joined.into());
        }
    }
    without_gaps(with_attributes_joined(lines))
}

/// Returns the block as one line, if it is short and holds a list or at most one simple statement.
fn on_one_line(block: &[Cow<'_, str>]) -> Option<String> {
    let [opener, inside @ .., closer] = block else { return None };
    let length: usize = block.iter().map(|line| line.trim_ascii_start().len()).sum();
    if length > WIDTH || block.iter().any(|line| line.contains("//")) {
        return None;
    }
    let (inside, closer): (Vec<&str>, _) =
        (inside.iter().map(|line| line.trim_start()).collect(), closer.trim_start());
    let has_word =
        |line: &str, words: &[&str]| line.split([' ', '<']).any(|it| words.contains(&it));
    let elements: Option<Vec<&str>> = inside.iter().map(|line| line.strip_suffix(',')).collect();
    let is_whole = opener.trim_start().ends_with(" {")
        && !opener.trim_start().starts_with('}')
        && !closer.contains("else");
    let holds_items =
        opener.trim_start().starts_with("impl") || has_word(opener, &["trait", "mod"]);
    let line = match (opener.strip_suffix("=> {"), &inside[..], elements) {
        (_, [], _) => format!("{opener}{closer}"),
        // `(a,)` is not `(a)`.
        (_, [_], Some(_)) if opener.ends_with(" (") => return None,
        (_, _, Some(all)) if opener.ends_with('(') => format!("{opener}{}{closer}", all.join(", ")),
        _ if !is_whole || holds_items => return None,
        (Some(head), [only], _) if !only.ends_with(';') => format!("{head}=> {only},"),
        (_, _, Some(all)) => format!("{opener} {} {closer}", all.join(", ")),
        (_, [only], _) if !has_word(only, &["if", "for", "while"]) => {
            format!("{opener} {only} {closer}")
        }
        _ => return None,
    };
    (line.len() <= WIDTH).then_some(line)
}

/// Returns the inside of a block of fields, variants or arguments, with as many to a line as fit.
fn as_filled_list(block: &[Cow<'_, str>]) -> Option<Vec<String>> {
    let [_, inside @ .., _] = block else { return None };
    let is_element =
        |line: &Cow<'_, str>| line.ends_with(',') && !line.contains("//") && !line.contains("=>");
    if !inside.iter().all(is_element) {
        return None;
    }
    let mut filled: Vec<String> = Vec::new();
    for element in inside {
        match (filled.last_mut(), element.trim_start()) {
            (Some(line), more) if line.len() + more.len() < WIDTH => line.extend([" ", more]),
            _ => filled.push(element.to_string()),
        }
    }
    Some(filled)
}

/// Puts `#[inline]`, `#[derive]` and the like on the line of their item.
fn with_attributes_joined(lines: Vec<Cow<'_, str>>) -> Vec<Cow<'_, str>> {
    let is_minor = |line: &str| {
        let line = line.trim_ascii_start();
        line == "#[cold]"
            || line.starts_with("#[derive(")
            || (line.starts_with("#[") && line.ends_with(']') && line.contains("inline"))
    };
    let mut joined: Vec<Cow<'_, str>> = Vec::with_capacity(lines.len());
    for mut line in lines {
        while let Some(attribute) = joined.pop_if(|last| {
            is_minor(last)
                && last.len() + line.trim_ascii_start().len() < WIDTH
                && !line.contains("//")
        }) {
            line = format!("{attribute} {}", line.trim_ascii_start()).into();
        }
        joined.push(line);
    }
    joined
}

/// Keeps a blank line only before a comment, and beside a top-level item of several lines.
fn without_gaps(lines: Vec<Cow<'_, str>>) -> Vec<Cow<'_, str>> {
    let mut kept: Vec<Cow<'_, str>> = Vec::with_capacity(lines.len());
    for line in lines {
        if let [.., before, gap] = &kept[..]
            && gap.is_empty()
            && !line.trim_ascii_start().starts_with("//")
            && (indentation(&line) > 0 || (is_whole_item(before) && is_whole_item(&line)))
        {
            kept.pop();
        }
        kept.push(line);
    }
    kept
}

fn is_whole_item(line: &str) -> bool {
    line.ends_with([';', '}']) && !line.starts_with(['}', ')', ']'])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_short_takes_one_line() {
        for (code, expected) in [
            ("enum Jump {\n}", "enum Jump {}"),
            ("call(\n    a,\n    b,\n);", "call(a, b);"),
            ("struct Point {\n    x: u8,\n}", "struct Point { x: u8 }"),
            ("_ => {\n    1\n}", "_ => 1,"),
            ("match a {\n    0 => b,\n    _ => c,\n}", "match a { 0 => b, _ => c }"),
            (
                "#[cold]\n#[inline]\nfn f(\n    a: u8,\n) {\n    g(a)\n}",
                "#[cold] #[inline] fn f(a: u8) { g(a) }",
            ),
            ("fn f() {\n    1\n}\n\nfn g() {\n    2\n}", "fn f() { 1 }\nfn g() { 2 }"),
            (
                "for a in b {\n    if a {\n        f();\n    }\n}",
                "for a in b {\n    if a { f(); }\n}",
            ),
        ] {
            assert_eq!(tightened(code).join("\n"), expected);
        }
    }

    #[test]
    fn what_would_be_wrong_or_hard_to_read_on_one_line_stays() {
        for code in [
            "call(\n    // Why.\n    a,\n);",
            "fn f() {\n    a // Why.\n}",
            "let one = (\n    a,\n);",
            "fn f() {\n    a();\n    b()\n}",
            "if a {\n    b\n} else {\n    c\n}",
            "impl A {\n    fn f() {}\n}",
            &format!("fn f() {{\n    {}\n}}", "a".repeat(WIDTH)),
        ] {
            assert_eq!(tightened(code).join("\n"), code);
        }
    }
}
