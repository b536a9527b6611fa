//! Shows an LR parser's stack and moves to its actions, for a trace.

use crate::internal::*;

pub fn trace_event<A: Actions>(tables: &Tables<'_>, session: &mut Session<A>, event: Event) {
    if A::MAY_TRACE && session.actions.is_tracing() {
        trace_states(
            tables,
            session.stack.below(),
            session.stack.state,
            event,
            &mut session.actions,
        );
    }
}

#[cold]
pub fn trace_states<A: Actions>(
    tables: &Tables<'_>,
    below: &[u32],
    top: u32,
    event: Event,
    actions: &mut A,
) {
    let states = below.iter().chain(Some(&top));
    let symbols: Vec<Entry> = states
        .clone()
        .map(|&state| Entry::Symbol(tables.symbols[state as usize] as usize))
        .collect();
    let stack: Vec<Entry> = symbols
        .iter()
        .zip(states)
        .flat_map(|(&symbol, &state)| vec![symbol, Entry::State(state)])
        .collect();
    let length = if let Event::Reduce { rule, .. } = event { tables.rule(rule).1 } else { 0 };
    actions.trace(&Step { stack: &stack[1..], event, right: &symbols[symbols.len() - length..] });
}
