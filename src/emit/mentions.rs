//! Rewrites the `$1`, `@1`, Yacc keywords and parameters in an action's code as Rust.

use crate::analysis::{Routine, Use};
use crate::grammar::routine::Mention;
use std::ops::Range;

/// The expression for a mention. A function receives locations by reference, and a range is not
/// `Copy`, so it is dereferenced or cloned.
pub fn lent(mention: &Mention, name: String) -> String {
    match mention.what {
        Use::ResultLocation | Use::Location(_) if mention.is_place => format!("(*{name})"),
        Use::ResultLocation | Use::Location(_) => format!("{name}.clone()"),
        _ => name,
    }
}

/// Replaces `$1`, `@1` and the like by Rust, and puts `insertion` at its offset.
pub fn rewrite(
    routine: &Routine,
    spell: impl Fn(&Mention) -> String,
    insertion: Option<(usize, String)>,
) -> String {
    let code = &routine.code.text;
    let mut edits: Vec<(Range<usize>, String)> =
        insertion.map(|(at, text)| (at..at, text)).into_iter().collect();
    edits.extend(routine.mentions.iter().map(|mention| (mention.range.clone(), spell(mention))));
    for one in &routine.parameter_uses {
        let name = &code[one.range.clone()];
        let field = if one.is_field_too { format!("{name}: ") } else { String::new() };
        edits.push((one.range.clone(), format!("{field}(*{name})")));
    }
    edits.sort_by_key(|edit| edit.0.start);

    let (mut text, mut copied) = (String::new(), 0);
    for (range, replacement) in edits {
        text += &code[copied.min(range.start)..range.start];
        // `return$1` must not become one word.
        if text.ends_with(|c: char| c.is_alphanumeric() || c == '_') {
            text.push(' ');
        }
        text += &replacement;
        copied = range.end;
    }
    text + &code[copied..]
}
