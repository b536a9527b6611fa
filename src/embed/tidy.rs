//! Reformats a block from which lines were removed, so that it looks as if it had been written
//! without them.

use std::borrow::Cow;

use super::parts::indentation;

/// rustfmt's line width.
const WIDTH: usize = 100;

/// Tidies the block that the last of the lines closes.
pub fn last_block(lines: &mut Vec<Cow<'_, str>>) {
    let closer = lines.len() - 1;
    let margin = indentation(&lines[closer]);
    let is_opener = |line: &Cow<'_, str>| !line.is_empty() && indentation(line) <= margin;
    let Some(opener) = lines[..closer].iter().rposition(is_opener) else { return };
    inline_last_binding(lines, opener);
    if let Some(line) = on_one_line(&lines[opener..]).filter(|line| line.len() <= WIDTH) {
        lines.truncate(opener);
        lines.push(line.into());
    }
}

/// `let name = value; name` becomes `value`.
fn inline_last_binding(lines: &mut Vec<Cow<'_, str>>, opener: usize) {
    let [_, before @ .., result, _] = &lines[opener..] else { return };
    let begins_statement = |line: &Cow<'_, str>| {
        indentation(line) == indentation(result) && !line.trim_start().starts_with(['}', ')'])
    };
    let Some(first) = before.iter().rposition(begins_statement) else { return };
    let (margin, name) = result.split_at(indentation(result));
    let heads = [format!("{margin}let {name} = "), format!("{margin}let mut {name} = ")];
    let Some(value) = heads.iter().find_map(|head| before[first].strip_prefix(head)) else {
        return;
    };
    let last = opener + before.len();
    lines[opener + 1 + first] = format!("{margin}{value}").into();
    lines[last].to_mut().pop();
    lines.remove(last + 1);
}

/// Returns the block as one line, if it is empty, a list of arguments or fields, or a match arm
/// with one expression.
fn on_one_line(block: &[Cow<'_, str>]) -> Option<String> {
    let [opener, inside @ .., closer] = block else { return None };
    let (inside, closer): (Vec<&str>, _) =
        (inside.iter().map(|line| line.trim_start()).collect(), closer.trim_start());
    if inside.iter().any(|line| line.starts_with("//")) {
        return None;
    }
    let elements: Option<Vec<&str>> = inside.iter().map(|line| line.strip_suffix(',')).collect();
    let is_literal = !["struct ", "enum ", "match "].iter().any(|word| opener.contains(word));
    match (opener.strip_suffix("=> {"), &inside[..], elements) {
        (_, [], _) => Some(format!("{opener}{closer}")),
        (Some(head), [only], _) if !only.ends_with(';') => Some(format!("{head}=> {only},")),
        (_, _, Some(all)) if opener.ends_with('(') => {
            Some(format!("{opener}{}{closer}", all.join(", ")))
        }
        (_, _, Some(all)) if is_literal => Some(format!("{opener} {} {closer}", all.join(", "))),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_is_written_as_one_would_write_what_is_left_of_it() {
        for (block, expected) in [
            ("enum Jump {\n}", "enum Jump {}"),
            ("call(\n    a,\n    b,\n);", "call(a, b);"),
            ("Point {\n    x: 1,\n};", "Point { x: 1 };"),
            ("_ => {\n    1\n}", "_ => 1,"),
            (
                "fn f() {\n    let a = g(\n        1,\n    );\n    a\n}",
                "fn f() {\n    g(\n        1,\n    )\n}",
            ),
            ("fn f() {\n    let a = 1;\n    g(a);\n    a\n}", ""),
            ("struct Point {\n    x: u8,\n}", ""),
            ("call(\n    // Why.\n    a,\n);", ""),
        ] {
            let mut lines = block.lines().map(Cow::from).collect();
            last_block(&mut lines);
            assert_eq!(lines.join("\n"), if expected.is_empty() { block } else { expected });
        }
    }
}
