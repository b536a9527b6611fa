//! The page's section for each cause of conflicts, expected or not.

use std::collections::BTreeSet;
use std::fmt::{self, Write};

use super::page::{Escaped, Page};
use crate::diagnostics::{Diagnostics, counted};
use crate::explain::{self, Example, Leaf, Tree};
use crate::grammar::Settings;
use crate::lr::conflicts::{self, Conflict};
use crate::lr::{StateId, Table};

/// Each state with the number of each cause that it has.
pub type CauseNumbers = BTreeSet<(StateId, usize)>;

pub fn write(
    page: &mut Page<'_>,
    settings: &Settings,
    table: &Table,
    all: &[Conflict],
) -> Result<CauseNumbers, fmt::Error> {
    let grammar = page.grammar;
    writeln!(page, "<h2 id=\"conflicts\">Conflicts</h2>")?;
    if all.is_empty() {
        writeln!(page, "<p>There are none.</p>")?;
    }
    let unexpected = conflicts::check(grammar, table, settings, &mut Diagnostics::default());
    let unexpected: BTreeSet<_> = unexpected.iter().map(|one| (one.state, one.loser)).collect();
    let (explanations, not_shown) = explain::explanations(grammar, settings, table, all);
    let mut numbers = CauseNumbers::new();
    for (explanation, number) in explanations.iter().zip(1..) {
        let own = &explanation.cause.conflicts;
        let is_expected = !own.iter().any(|one| unexpected.contains(&(one.state, one.loser)));
        let (class, remark) = if is_expected {
            ("", " <small>expected</small>")
        } else {
            (" class=\"conflict\"", "")
        };
        let title = explanation.title(grammar);
        writeln!(page, "<section id=\"cause-{number}\"{class}>")?;
        write!(page, "<h3>Cause {number}: {}{remark}</h3><pre>", Escaped(&title))?;
        explanation.cause.losers().into_iter().try_for_each(|rule| page.rule(rule, None))?;
        writeln!(page, "</pre>")?;
        example(page, &explanation.example)?;
        if let Some(fix) = explanation.fix.as_ref().filter(|_| !is_expected) {
            writeln!(page, "<pre class=\"fix\">{}</pre>", Escaped(&fix.paragraphs().join("\n")))?;
        }
        let states: BTreeSet<StateId> = own.iter().map(|conflict| conflict.state).collect();
        numbers.extend(states.iter().map(|&state| (state, number)));
        write!(page, "<dl>")?;
        page.states("in states", states.into_iter())?;
        writeln!(page, "</dl></section>")?;
    }
    if not_shown > 0 {
        let not_shown = counted(not_shown, "more conflict");
        writeln!(page, "<p>The states show {not_shown}, of other causes.</p>")?;
    }
    Ok(numbers)
}

fn example(page: &mut Page<'_>, example: &Example) -> fmt::Result {
    let grammar = page.grammar;
    let input = |side: usize| Escaped(&example.readings[side].input);
    writeln!(page, "<p>{}</p>", Escaped(&example.headline(grammar)))?;
    if example.is_ambiguity() {
        writeln!(page, "<pre>{}</pre>", input(0))?;
    }
    for (side, tree) in example.trees(grammar).iter().enumerate() {
        let (verb, object) = example.action(grammar, side);
        writeln!(page, "<h4>{verb} <code>{}</code></h4>", Escaped(&object))?;
        if !example.is_ambiguity() {
            writeln!(page, "<pre>{}</pre>", input(side))?;
        }
        if !tree.is_huge() {
            derivation(page, tree)?;
        }
    }
    Ok(())
}

/// A row of leaves, and under it a cell across the leaves of each node.
fn derivation(page: &mut Page<'_>, tree: &Tree) -> fmt::Result {
    write!(page, "<figure><table><tr>")?;
    for &leaf in &tree.leaves {
        write!(page, "<td>")?;
        match leaf {
            Leaf::Symbol(symbol) => page.symbol(symbol)?,
            Leaf::Empty => write!(page, "ε")?,
            Leaf::Dot => write!(page, "<b>•</b>")?,
        }
    }
    for height in 0..tree.height() {
        write!(page, "<tr>")?;
        let mut column = 0;
        for node in tree.nodes.iter().filter(|node| node.height == height) {
            let gap = "<td>".repeat(node.leaves.start - column);
            write!(page, "{gap}<td colspan=\"{}\">", node.leaves.len())?;
            page.symbol(node.symbol)?;
            column = node.leaves.end;
        }
    }
    writeln!(page, "</table></figure>")
}
