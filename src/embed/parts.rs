//! Removes the optional parts of a library that a generated file does not need.
//!
//! `#[cfg(not(without = "name"))]` marks an item, a field, a match arm, an argument or a statement
//! as belonging to a part. Libraries are formatted by rustfmt, so indentation shows where the
//! marked element ends.

use std::borrow::Cow;

const OPENER: &str = "#[cfg(not(without = \"";
const CLOSER: &str = "\"))]";

/// Returns the file without the marks, and without the elements that belong to an `omitted` part.
pub fn without<'t>(file: &'t str, omitted: &[&str]) -> Cow<'t, str> {
    if !file.contains(OPENER) {
        return Cow::Borrowed(file);
    }
    let lines: Vec<&str> = file.lines().collect();
    let (mut kept, mut next): (Vec<Cow<'_, str>>, usize) = (Vec::new(), 0);
    // The indentation of each removed element whose block has not ended yet.
    let mut gaps: Vec<usize> = Vec::new();
    while let Some(&line) = lines.get(next) {
        next += 1;
        let Some((part, rest)) = mark(line) else {
            kept.push(line.into());
            let ends_block = |gap: &usize| !line.is_empty() && indentation(line) < *gap;
            if gaps.iter().any(ends_block) {
                gaps.retain(|gap| !ends_block(gap));
                inline_last_binding(&mut kept);
            }
            continue;
        };
        if !omitted.contains(&part) {
            // A parameter is on the same line as its mark.
            let margin = &line[..indentation(line)];
            kept.extend((!rest.is_empty()).then(|| format!("{margin}{rest}").into()));
            continue;
        }
        gaps.push(indentation(line));
        while kept.pop_if(|line| is_preamble(line)).is_some() {}
        if rest.is_empty() {
            next += length_of_element(&lines[next..]);
        }
        // No blank line is left at the start or the end of a block, or beside another.
        let last = kept.last().map_or("", |line| line);
        match lines.get(next).map(|line| line.trim_start()) {
            Some("") if last.is_empty() || last.ends_with('{') => next += 1,
            Some("}") if last.is_empty() => drop(kept.pop()),
            _ => {}
        }
    }
    Cow::Owned(kept.join("\n") + "\n")
}

/// The line that opens the block that the last of the lines closes.
pub fn opener_of_last(lines: &[Cow<'_, str>]) -> Option<usize> {
    let (closer, before) = lines.split_last()?;
    let margin = indentation(closer);
    before.iter().rposition(|line| !line.is_empty() && indentation(line) <= margin)
}

/// At the end of the last block, `let name = value; name` becomes `value`.
fn inline_last_binding(lines: &mut Vec<Cow<'_, str>>) {
    let Some(opener) = opener_of_last(lines) else { return };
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

/// If the line has a mark, returns the name of the part and the rest of the line.
pub fn mark(line: &str) -> Option<(&str, &str)> {
    let (part, rest) = line.trim_start().strip_prefix(OPENER)?.split_once(CLOSER)?;
    Some((part, rest.trim_start()))
}

/// Whether the line is a comment or an attribute that belongs to the next element.
fn is_preamble(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with("#[") || (line.starts_with("//") && !line.starts_with("//!"))
}

/// The number of lines of the first element, including its comments and attributes.
fn length_of_element(lines: &[&str]) -> usize {
    let first = lines.iter().take_while(|line| is_preamble(line)).count();
    let margin = indentation(lines[first]);
    let continues = |line: &str| {
        let text = line.trim_start();
        let is_own = text.starts_with(['{', '}', ')', ']']) || text == "where";
        indentation(line) > margin || (indentation(line) == margin && is_own)
    };
    let mut length = first + 1;
    for (index, line) in lines.iter().enumerate().skip(length).filter(|(_, line)| !line.is_empty())
    {
        if !continues(line) {
            break;
        }
        length = index + 1;
    }
    length
}

pub fn indentation(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

#[cfg(test)]
mod tests {
    use super::*;

    const FILE: &str = r#"impl Thing {
    /// Of the part.
    #[cfg(not(without = "a"))]
    #[inline]
    fn first<T>(&self)
    where
        T: Copy,
    {
        one();

        two();
    }

    fn second(
        #[cfg(not(without = "a"))] gone: u8,
        #[cfg(not(without = "b"))] stays: u8,
    ) {
        #[cfg(not(without = "b"))]
        one();
        // Of the part.
        #[cfg(not(without = "a"))]
        if gone == 0 {
            #[cfg(not(without = "b"))]
            two();
        } else {
            three();
        }
    }

    #[cfg(not(without = "a"))]
    const LAST: u8 = 0;
}
"#;

    #[test]
    fn an_omitted_part_goes_with_its_comments_and_leaves_no_gap() {
        let expected =
            "impl Thing {\n    fn second(\n        stays: u8,\n    ) {\n        one();\n    }\n}\n";
        assert_eq!(without(FILE, &["a"]), expected);
    }

    #[test]
    fn a_variable_that_only_an_omitted_part_needed_goes_too() {
        let file = |last| {
            format!(
                "fn f() {{\n    let a = g();\n    {OPENER}a{CLOSER}\n    h(a);\n    {last}\n}}\n"
            )
        };
        assert_eq!(without(&file("a"), &["a"]), "fn f() {\n    g()\n}\n");
        assert_eq!(without(&file("b"), &["a"]), "fn f() {\n    let a = g();\n    b\n}\n");
    }

    #[test]
    fn a_part_that_stays_loses_only_its_marks() {
        let words = |text: &str| text.split_whitespace().collect::<String>();
        let unmarked = ["a", "b"]
            .iter()
            .fold(FILE.to_owned(), |text, part| text.replace(&[OPENER, part, CLOSER].concat(), ""));
        assert_eq!(words(&without(FILE, &[])), words(&unmarked));
    }
}
