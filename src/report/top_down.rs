//! The report's sections for a top-down parser: the rewritten grammar, its sets and its table.

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use super::Text;
use crate::grammar::sets::Sets;
use crate::grammar::{Action, Grammar, Rule, Symbol, SymbolId};
use crate::index::{Id, IndexVec};
use crate::ll::{Branch, PartId, Rewritten, Role, Selection, Step};
use crate::source::Span;

pub fn write(out: &mut Text, grammar: &Grammar, rewritten: &Rewritten) -> fmt::Result {
    let plain = as_grammar(grammar, rewritten);
    let sets = Sets::new(&plain);
    let parts = || rewritten.parts.enumerated().map(|(id, part)| (symbol_of(grammar, id), part));

    writeln!(out, "Rewritten grammar\n\n    {{N}} is where rule N is reduced.\n")?;
    for (symbol, part) in parts() {
        let name = plain.name(symbol);
        for (index, branch) in part.branches.iter().enumerate() {
            let left = if index == 0 {
                format!("{name}:")
            } else {
                format!("{}|", " ".repeat(name.chars().count()))
            };
            writeln!(out, "    {left} {}", right_side(&plain, grammar, branch))?;
        }
        match &part.role {
            Role::Entry(context) if !context.declined.is_empty() => {
                writeln!(out, "    (ends before {})", grammar.spell(&context.declined))?
            }
            Role::Catch => writeln!(out, "    (entered by error recovery)")?,
            _ => {}
        }
        writeln!(out)?;
    }

    writeln!(out)?;
    super::sets::write(out, &plain, &sets, parts().map(|part| part.0))?;

    writeln!(out, "\n\nPrediction table")?;
    for (symbol, part) in parts() {
        let mut cells: BTreeMap<SymbolId, Vec<&Branch>> =
            sets.follow[symbol].iter().map(|token| (token, Vec::new())).collect();
        for branch in &part.branches {
            out.has_room(branch.tokens.len() * branch.steps.len())?;
            branch.tokens.iter().for_each(|token| cells.entry(token).or_default().push(branch));
        }
        let (name, mut lines) = (plain.name(symbol), Vec::new());
        for (token, branches) in cells {
            let token = grammar.name(token);
            let mark =
                if branches.len() > 1 || part.selection == Selection::Search { "try " } else { "" };
            let sides = branches.iter().map(|branch| right_side(&plain, grammar, branch));
            lines.extend(sides.map(|side| (token, format!("{mark}{name}: {side}"))));
            lines.extend(branches.is_empty().then(|| (token, "synch".to_owned())));
        }
        write!(out, "\n  {name}\n")?;
        super::states::write_columns(out, lines)?;
        out.end_line()?;
    }
    Ok(())
}

fn symbol_of(grammar: &Grammar, part: PartId) -> SymbolId {
    SymbolId::new(grammar.token_count + part.index())
}

fn step_symbol(grammar: &Grammar, step: Step) -> Option<SymbolId> {
    match step {
        Step::Match(token) => Some(token),
        Step::Accept => Some(SymbolId::END),
        Step::Call(part) | Step::Goto(part) => Some(symbol_of(grammar, part)),
        Step::Reduce(_) | Step::Return | Step::Fail => None,
    }
}

/// The rewritten parser as a grammar, with the same tokens and a nonterminal for each part. Only
/// its sets and names are used.
pub fn as_grammar(grammar: &Grammar, rewritten: &Rewritten) -> Grammar {
    let tokens = grammar.symbols.iter().take(grammar.token_count).cloned();
    let parts = rewritten
        .parts
        .ids()
        .map(|part| Symbol { name: rewritten.name(grammar, part), ..Symbol::default() });
    let symbols: IndexVec<SymbolId, Symbol> = tokens.chain(parts).collect();
    let mut rules = IndexVec::default();
    for (id, part) in rewritten.parts.enumerated() {
        for branch in part.branches.iter().filter(|branch| branch.steps[0].0 != Step::Fail) {
            let rhs = branch.steps.iter().filter_map(|step| step_symbol(grammar, step.0)).collect();
            rules.push(Rule::new(symbol_of(grammar, id), rhs, Action::Default, Span::default()));
        }
    }
    let (useful_symbol_count, useful_rule_count, token_count) =
        (symbols.len(), rules.len(), grammar.token_count);
    Grammar {
        symbols,
        rules,
        token_count,
        useful_symbol_count,
        useful_rule_count,
        first_useless_symbol: useful_symbol_count,
        first_useless_rule: useful_rule_count,
        has_default_precedence: false,
        starts: Vec::new(),
        rules_of: IndexVec::default(),
    }
}

pub fn right_side(plain: &Grammar, grammar: &Grammar, branch: &Branch) -> String {
    let word = |&(step, _): &(Step, _)| match step {
        Step::Reduce(rule) => Some(format!("{{{rule}}}")),
        Step::Fail => Some("error (nonassociative)".to_owned()),
        _ => step_symbol(grammar, step).map(|symbol| plain.name(symbol).to_owned()),
    };
    let words: Vec<String> = branch.steps.iter().filter_map(word).collect();
    if words.is_empty() { "ε".to_owned() } else { words.join(" ") }
}
