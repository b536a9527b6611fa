//! Declarations as a person writes them: no first value that is never read, and no needless `mut`.

use std::collections::HashSet;

use syn::Expr;

use super::flow::{Access, Flow, Variable};
use super::{Changes, Lints, extent, is_snake_case};

/// Each write is followed through the graph, so the time is quadratic in this.
const MOST_NODES: usize = 5000;

/// Gives the lints that the function may still draw.
pub fn tidy(flow: &Flow<'_>, changes: &mut Changes<'_>) -> Lints {
    let (mut lints, name) = (Lints::new(), flow.function.sig.ident.to_string());
    let mut names = flow.variables.iter().map(|variable| &variable.name).chain([&name]);
    lints.extend((!names.all(|name| is_snake_case(name))).then_some("non_snake_case"));
    lints.extend(flow.has_unused_static.then_some("dead_code"));
    if flow.is_obscure || !flow.unreachable.is_empty() || flow.nodes.len() > MOST_NODES {
        lints.insert("unused");
    } else if changes.text[extent(&flow.function.block)].contains("{ todo!() }") {
        // Its owner is to write it, and wants the names as they are.
        lints.extend((!flow.variables.is_empty()).then_some("unused_variables"));
    } else {
        (0..flow.variables.len()).for_each(|id| tidy_variable(flow, id, changes, &mut lints));
    }
    lints
}

fn tidy_variable(flow: &Flow<'_>, id: usize, changes: &mut Changes<'_>, lints: &mut Lints) {
    let variable = &flow.variables[id];
    let nodes_of = |wanted: Access| {
        (0..flow.nodes.len()).filter(move |&node| flow.nodes[node].access == Some((wanted, id)))
    };
    if nodes_of(Access::Read).next().is_none() {
        return mark_unused(flow, variable, changes, lints);
    }
    let follows = |node: usize, wanted: Access| is_reached(flow, node, (wanted, id));
    let is_first_read = follows(variable.declared_at, Access::Read);
    let first_value = variable.statement.as_ref().and_then(|local| local.init.as_ref());
    let dropped = first_value.filter(|first| {
        !is_first_read && !follows(variable.declared_at, Access::Update) && is_trivial(&first.expr)
    });
    let mut stores = nodes_of(Access::Write).chain(nodes_of(Access::Update));
    if (!is_first_read && dropped.is_none()) || !stores.all(|node| follows(node, Access::Read)) {
        lints.insert("unused_assignments");
    }

    let needs_mut = variable.is_borrowed_mutably
        || nodes_of(Access::Update).next().is_some()
        || nodes_of(Access::Write).any(|node| dropped.is_none() || follows(node, Access::Write));
    // The declaration moves to the first assignment, if that is the next mention.
    let next_mention = variable.mentions[1..].iter().map(|mention| mention.start).min();
    let assignment = variable.assignments.first().filter(|one| Some(one.start) == next_mention);
    match (&variable.statement, dropped, assignment) {
        (Some(statement), Some(_), Some(assignment)) => {
            let typed_name = variable.mentions[0].start..extent(&statement.pat).end;
            let head =
                format!("let {}{}", if needs_mut { "mut " } else { "" }, &changes.text[typed_name]);
            changes.remove_statement(extent(statement));
            return changes.replace(assignment.start..assignment.start + variable.name.len(), head);
        }
        (Some(statement), Some(first), None) => {
            changes.replace(extent(&statement.pat).end..extent(&first.expr).end, "");
        }
        _ => {}
    }
    if let Some(keyword) = variable.keyword_mut.as_ref().filter(|_| !needs_mut) {
        changes.replace(keyword.start..variable.mentions[0].start, "");
    }
}

fn mark_unused(flow: &Flow<'_>, variable: &Variable, changes: &mut Changes<'_>, lints: &mut Lints) {
    let marked = format!("_{}", variable.name);
    if flow.words.contains_key(&marked) {
        lints.insert("unused");
    } else if !variable.name.starts_with('_') {
        variable.mentions.iter().for_each(|mention| changes.replace(mention.clone(), &marked));
    }
}

/// Whether control can get from the node to this access, with no new value on the way.
fn is_reached(flow: &Flow<'_>, from: usize, wanted: (Access, usize)) -> bool {
    let (mut waiting, mut seen) = (flow.nodes[from].next.clone(), HashSet::new());
    while let Some(node) = waiting.pop() {
        match flow.nodes[node].access {
            Some(access) if access == wanted => return true,
            Some((Access::Declare | Access::Write, id)) if id == wanted.1 => {}
            _ => waiting.extend(flow.nodes[node].next.iter().filter(|&&next| seen.insert(next))),
        }
    }
    false
}

/// Whether it is a value such as the writer gives to a variable that C leaves unset.
fn is_trivial(value: &Expr) -> bool {
    match value {
        Expr::Lit(_) => true,
        Expr::Path(path) => path.path.segments.len() > 1 || path.path.is_ident("None"),
        Expr::Call(call) => matches!(&*call.func, Expr::Path(path)
            if path.path.segments.len() > 1 && path.path.segments.last().is_some_and(|last| last.ident == "default")),
        _ => false,
    }
}
