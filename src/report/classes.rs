//! `--classify`: says which classes the grammar is in as written, and why it is not in the others.
//!
//! A class depends only on the rules. If precedence resolves the conflicts, that is noted
//! separately.

use crate::diagnostics::{Diagnostics, Reported, counted};
use crate::explain;
use crate::grammar::relations::component_numbers;
use crate::grammar::sets::{self, Sets};
use crate::grammar::{Grammar, RuleId, Settings, SymbolId};
use crate::limits::Limits;
use crate::ll;
use crate::lr::conflicts::{self, Conflict};
use crate::lr::{Construction, Table, TableOptions, TooLarge};
use crate::options::Options;

const LR_CLASSES: [(&str, Construction); 4] = [
    ("LR(0)", Construction::Lr0),
    ("SLR(1)", Construction::Slr),
    ("LALR(1)", Construction::Lalr),
    // It has a conflict only if canonical LR(1) has.
    ("LR(1)", Construction::Ielr),
];

pub fn classes(
    grammar: &Grammar,
    settings: &Settings,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<String, Reported> {
    let reasons = why_not_lr(grammar, TableOptions::new(settings, options));
    let reasons = reasons.map_err(|limit| limit.report(grammar, diagnostics))?;
    let of_lr = LR_CLASSES.iter().map(|class| class.0).zip(reasons);
    let mut text = String::new();
    for (class, lines) in
        [("LL(1)", why_not_ll1(grammar, settings, &options.limits))].into_iter().chain(of_lr)
    {
        let Some((first, rest)) = lines.split_first() else {
            text += &format!("{class:8} yes\n");
            continue;
        };
        text += &format!("{class:8} no: {first}\n");
        rest.iter().for_each(|line| text += &format!("{:8} {line}\n", ""));
    }
    Ok(text.replace(|c: char| c.is_control() && c != '\n', " "))
}

/// The lines that explain why the grammar is not in each LR class. They are empty if it is.
fn why_not_lr(
    grammar: &Grammar,
    table_options: TableOptions,
) -> Result<[Vec<String>; 4], TooLarge> {
    let bare = grammar.without_precedence();
    let has_precedence = grammar.symbols.iter().any(|symbol| symbol.precedence.is_some());

    // A conflict in a strong class is one in the weaker too, and its example is shown once.
    let mut reasons: [Vec<String>; 4] = Default::default();
    let mut missed: Vec<(Table, Vec<Conflict>)> = Vec::new();
    for (_, construction) in LR_CLASSES {
        let table = table_options.with(construction).build(&bare)?;
        let conflicts = conflicts::find(&bare, &table);
        if conflicts.is_empty() {
            break;
        }
        missed.push((table, conflicts));
    }
    for (place, (table, conflicts)) in missed.iter().enumerate() {
        let (lines, construction) = (&mut reasons[place], table.table_options.construction);
        lines.push(format!("conflicts: {}", conflicts::tally(conflicts)));
        let own = match missed.get(place + 1) {
            Some((stronger, remaining)) => {
                conflicts::only_in((table, conflicts), (stronger, remaining))
            }
            None => conflicts.iter().min_by_key(|conflict| conflict.token == SymbolId::ERROR),
        };
        match own {
            Some(conflict) => {
                let example = &explain::examples(&bare, table, std::slice::from_ref(conflict))[0];
                lines.extend(example.lines(&bare, example.trees(&bare)));
            }
            None => lines[0] += &format!(", as for {}", LR_CLASSES[place + 1].0),
        }
        if has_precedence
            && conflicts::find(grammar, &table_options.with(construction).build(grammar)?)
                .is_empty()
        {
            lines.push(format!("precedence settles them all, so `{}` works", construction.flag()));
        }
    }
    Ok(reasons)
}

fn why_not_ll1(grammar: &Grammar, settings: &Settings, limits: &Limits) -> Vec<String> {
    let sets = Sets::new(grammar);
    let clashes: Vec<ll::Clash> = ll::clashes(grammar, &sets).collect();
    let Some(&ll::Clash { token, rules }) = clashes.first() else { return Vec::new() };

    let (symbol, token_name) = (grammar.rules[rules[0]].lhs, grammar.name(token));
    let mut lines = vec![
        format!("one token cannot choose a rule for {}", counted(clashes.len(), "nonterminal")),
        format!("on {token_name}, `{}` has two:", grammar.name(symbol)),
    ];
    for rule in rules {
        let why = match sets.first_of(grammar, &grammar.rules[rule].rhs).contains(token) {
            true if is_left_recursive(grammar, &sets, rule) => "is left recursive".to_owned(),
            true => format!("can begin with {token_name}"),
            false => format!("can be empty, and {token_name} can follow"),
        };
        lines.push(format!("    `{}` {why}", grammar.show_rule(rule)));
    }
    if ll::rewrite(grammar, settings, limits, false, &mut Diagnostics::default()).is_ok() {
        lines.push("`--ll1` takes it all the same, by rewriting it".to_owned());
    }
    lines
}

fn is_left_recursive(grammar: &Grammar, sets: &Sets, rule: RuleId) -> bool {
    let left_corners = |rule: RuleId| {
        let rule = &grammar.rules[rule];
        sets::left_corners(&rule.rhs, &sets.nullable).iter().map(|&symbol| (rule.lhs, symbol))
    };
    let edges: Vec<_> = grammar.useful_rules().flat_map(|(id, _)| left_corners(id)).collect();
    let components = component_numbers(grammar.symbols.len(), &edges);
    left_corners(rule).any(|(lhs, symbol)| components[lhs] == components[symbol])
}
