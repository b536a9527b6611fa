//! One page that needs no other file: conflicts with their derivations, a railroad diagram for
//! each nonterminal, and the states, all linked.
//!
//! It is plain HTML but for long lists, which are kept once each and built when they are opened.
//! That is what lets a browser cope with thousands of states.

mod conflicts;
mod diagram;
mod page;
mod rules;
mod states;

use std::fmt::{self, Write};

use super::text::{Text, written};
use super::{Subject, top_down};
use crate::diagnostics::counted;
use crate::lr::conflicts::find;
use crate::machine::Decisions;
use page::{Escaped, Page};

pub fn write(out: &mut Text, subject: &Subject<'_>) -> fmt::Result {
    let Subject { grammar, settings, .. } = *subject;
    let mut page = Page::new(out, grammar);
    let (style, name) = (include_str!("page.css"), Escaped(subject.title()));
    write!(page, include_str!("head.html"), name = name, style = style)?;

    let rule_count = counted(grammar.own_rules().count(), "rule");
    match subject.decisions {
        Decisions::Lr(table) => {
            let conflicts = find(grammar, table);
            let (kind, state_count) = (table.table_options.construction.name(), table.rows.len());
            writeln!(page, "<p>{kind}</p>")?;
            let entries = [
                ("conflicts", counted(conflicts.len(), "conflict")),
                ("rules", rule_count),
                ("states", counted(state_count, "state")),
            ];
            navigation(&mut page, &entries, "Find a nonterminal, or a state's number")?;
            let causes = conflicts::write(&mut page, settings, table, &conflicts)?;
            rules::write(&mut page, Some(table))?;
            states::write(&mut page, table, &conflicts, &causes)?;
        }
        Decisions::Ll(rewritten) => {
            let entries = [("rules", rule_count), ("parser", "The top-down parser".to_owned())];
            navigation(&mut page, &entries, "Find a nonterminal")?;
            rules::write(&mut page, None)?;
            let text =
                written(&subject.options.limits, |out| top_down::write(out, grammar, rewritten));
            let text = text.map_err(|_| fmt::Error)?;
            writeln!(page, "<h2 id=\"parser\">The top-down parser</h2>")?;
            writeln!(page, "<pre>{}</pre>", Escaped(&text))?;
        }
    }
    writeln!(page, "</main>")?;
    page.finish()
}

fn navigation(page: &mut Page<'_>, entries: &[(&str, String)], hint: &str) -> fmt::Result {
    for (id, text) in entries {
        writeln!(page, "<a href=\"#{id}\">{text}</a>")?;
    }
    writeln!(page, "<input id=\"find\" type=\"search\" placeholder=\"Find\" title=\"{hint}\">")?;
    writeln!(page, "<div id=\"index\">")?;
    for symbol in page.grammar.nonterminals().skip(1) {
        page.symbol(symbol)?;
    }
    writeln!(page, "</div>\n</nav>\n<main>")
}
