//! An LR parser that accepts any input. It repairs an error if a few edits are enough. Otherwise it
//! abandons one item of a list, and continues in that list. `error` rules are not used.

use crate::internal::*;

/// An editor parses at every keystroke, so it gets a smaller budget for repairs than a compiler.
const EDITOR_BUDGET: SearchBudget =
    SearchBudget { for_an_error: 300_000, in_store: 3_000_000, for_a_token: 500 };
/// A repair that deletes more tokens than this is rejected.
const MOST_DELETIONS: usize = 3;
/// Lists are looked for only so far from each end of the stack, which keeps the work linear.
const SEARCHED_STATES: usize = 128;
/// How many places near each end of the stack are tried.
const MOST_RESUMPTIONS: usize = 16;
/// The parse can go on at a place if it then takes this many tokens, or all that there are.
const RESUMING_TOKENS: usize = 3;
/// Once a place is found, dropping up to this many more tokens is also tried.
const MOST_EXTRA_DROPS: usize = 8;
/// For how many tokens those alternatives are compared.
const COMPARED_TOKENS: usize = 60;

pub struct Resilient<'t, G, A: Actions> {
    repairing: Repairing<'t, G, A, ()>,
    has_resumed_at_end: bool,
}

/// A place where the parse might go on, with the stack cut back to `depth`.
#[derive(Clone, Copy)]
struct Resumption {
    depth: usize,
    role: ErrorRole,
}

/// The role of the error node at such a place.
#[derive(Clone, Copy)]
enum ErrorRole {
    /// The next item of the list on top of the stack, which has this kind.
    NextItem(u16),
    /// The first item of a list of this kind, which leads to this state.
    FirstItem(u16, u32),
    /// It stands before a list or the rest of one, or before the start symbol.
    Before,
}

impl<'t, G, A: Actions> Resilient<'t, G, A> {
    pub fn new(plain: Lr<G>, tokens: RepairTokens<'t>) -> Self {
        Resilient { repairing: Repairing::new(plain, tokens), has_resumed_at_end: false }
    }
}

impl<'t, G: Automaton<CstActions<'t, O>>, O: Observer> Engine<CstActions<'t, O>>
    for Resilient<'_, G, CstActions<'t, O>>
{
    fn run<L: Lexer<CstActions<'t, O>>>(
        &mut self,
        session: &mut Session<CstActions<'t, O>>,
        lexer: &mut L,
    ) -> Stop {
        self.repairing.plain.begin(session);
        loop {
            let mut stop = self.repairing.advance_to_error(session, lexer);
            if stop == Stop::Syntax {
                match self.get_past_error(session, lexer) {
                    Ok(()) => continue,
                    Err(failure) => stop = failure,
                }
            }
            if let Some(stop) = self.repairing.handle_stop(stop, session, lexer) {
                return stop;
            }
        }
    }
}

impl<'t, G: Automaton<CstActions<'t, O>>, O: Observer> Resilient<'_, G, CstActions<'t, O>> {
    #[cold]
    fn get_past_error<L: Lexer<CstActions<'t, O>>>(
        &mut self,
        session: &mut Session<CstActions<'t, O>>,
        lexer: &mut L,
    ) -> Result<(), Stop> {
        let edits = self.repairing.find_repair(session, lexer, EDITOR_BUDGET);
        let deletions = edits.iter().filter(|edit| matches!(edit, Edit::Delete(_))).count();
        if !edits.is_empty() && deletions <= MOST_DELETIONS {
            self.repairing.begin_repair(edits, session, lexer);
            return Ok(());
        }
        let Repairing { plain, queue, .. } = &mut self.repairing;
        let (tables, mut lexer) = (plain.automaton.tables(), Replaying { queue, lexer });
        trace_event(tables, session, Event::Error);
        report_error(tables, session, &mut lexer);
        // A grammar may shift the end again and again.
        if session.ahead.token == END && mem::replace(&mut self.has_resumed_at_end, true) {
            return Err(Stop::Abort);
        }

        let places = resumptions(tables, &session.actions.builder.grammar, &session.stack);
        let (drop_count, place) = loop {
            if let Some(best) = best_resumption(tables, &places, session, &mut lexer) {
                break best;
            }
            drop_token(tables, session, &mut lexer)?;
        };
        for _ in 0..drop_count {
            drop_token(tables, session, &mut lexer)?;
        }
        resume_in(place, tables, plain.start_symbol, session)
    }
}

/// The places where the parse might resume, from the innermost list outwards. The last one starts
/// again with the start symbol.
fn resumptions(
    tables: &Tables<'_>,
    grammar: &CstGrammar<'_>,
    stack: &StateStack,
) -> Vec<Resumption> {
    let add_places = |places: &mut Vec<Resumption>, depth: usize| {
        let state = *stack.below().get(depth).unwrap_or(&stack.state);
        let mut add = |role| places.push(Resumption { depth, role });
        if let Some(kind) = grammar.kind_of_list(tables.symbols[state as usize] as usize) {
            add(ErrorRole::NextItem(kind));
        }
        for list in grammar.lists_starting_in(state) {
            let kind = grammar.kind_of_list(list).unwrap_or(NO_NODE);
            add(ErrorRole::FirstItem(kind, tables.goto(state, list)));
        }
        if grammar.lists_starting_in(state).next().is_some() || depth == 0 {
            add(ErrorRole::Before);
        }
    };
    let (mut inner, mut outer, mut lowest) = (Vec::new(), Vec::new(), stack.depth + 1);
    while lowest > 0 && lowest + SEARCHED_STATES > stack.depth && inner.len() < MOST_RESUMPTIONS {
        lowest -= 1;
        add_places(&mut inner, lowest);
    }
    for depth in (0..lowest.min(SEARCHED_STATES)).rev() {
        add_places(&mut outer, depth);
    }
    inner.extend_from_slice(&outer[outer.len().saturating_sub(MOST_RESUMPTIONS)..]);
    inner
}

/// If the parse can go on at the lookahead: how many more tokens to drop, and where to go on. Of
/// those that go equally far, the best drops the fewest tokens, and then is the innermost.
fn best_resumption<A: Actions, L: Lexer<A>>(
    tables: &Tables<'_>,
    places: &[Resumption],
    session: &mut Session<A>,
    lexer: &mut Replaying<'_, A, (), L>,
) -> Option<(usize, Resumption)> {
    let mut stack = mem::take(&mut session.stack);
    let source = Replaying { queue: &mut *lexer.queue, lexer: &mut *lexer.lexer };
    let mut input = ReadingAhead { session: &mut *session, source, line_end: NO_TOKEN };
    let mut stacks = Stacks::new(tables, &mut stack);
    let (mut best, mut furthest) = (None, 0);
    for drop_count in 0..MOST_EXTRA_DROPS + 1 {
        if input.token(drop_count).is_none() {
            break;
        }
        for &place in places {
            let reach = reach_from(place, drop_count, &mut stacks, &mut input);
            if reach >= drop_count + RESUMING_TOKENS && reach > furthest {
                (best, furthest) = (Some((drop_count, place)), reach);
            }
        }
        if best.is_none() || furthest == COMPARED_TOKENS {
            break;
        }
    }
    session.stack = stack;
    best
}

/// The position of the token at which the parse would fail again, if it went on at `first`.
fn reach_from(
    place: Resumption,
    first: usize,
    stacks: &mut Stacks<'_>,
    input: &mut dyn UpcomingTokens,
) -> usize {
    let mut stack = match place.role {
        ErrorRole::FirstItem(_, state) => stacks.with_state(place.depth, state),
        ErrorRole::NextItem(_) | ErrorRole::Before => place.depth,
    };
    for position in first..COMPARED_TOKENS {
        let Some(token) = input.token(position) else { break };
        match stacks.after(stack, token) {
            Ok(next) => stack = next,
            Err(_) => return position,
        }
    }
    COMPARED_TOKENS
}

/// Drops the lookahead and reads the next token. Fails at the end of the input.
fn drop_token<A: Actions, L: Lexer<A>>(
    tables: &Tables<'_>,
    session: &mut Session<A>,
    lexer: &mut L,
) -> Result<(), Stop> {
    let token = session.ahead.token;
    if token == END {
        return Err(Stop::Abort);
    }
    trace_event(tables, session, Event::Skip { token });
    session.skip();
    peek_as_keyword(session, lexer).map(drop)
}

/// Reads a lookahead where no parser can say whether a contextual keyword is one.
pub fn peek_as_keyword<A: Actions, L: Lexer<A>>(
    session: &mut Session<A>,
    lexer: &mut L,
) -> Result<usize, Stop> {
    match session.peek(lexer) {
        Err(Stop::Pending) if lexer.decide(&mut |_| true) => session.peek(lexer),
        read => read,
    }
}

fn resume_in<O: Observer>(
    place: Resumption,
    tables: &Tables<'_>,
    start_symbol: usize,
    session: &mut Session<CstActions<'_, O>>,
) -> Result<(), Stop> {
    while session.stack.depth > place.depth {
        trace_event(tables, session, Event::Pop);
        // What was a whole sentence is not in error, whatever comes after it.
        if session.stack.depth == 1 && top_symbol(tables, session) == start_symbol {
            session.stack.pop();
            session.actions.builder.leave_in_root();
        } else {
            pop_symbol(tables, session);
        }
    }
    match place.role {
        ErrorRole::NextItem(kind) => session.actions.builder.add_error_item(kind, false),
        ErrorRole::FirstItem(kind, state) => {
            session.push_state(state)?;
            session.actions.builder.add_error_item(kind, true);
        }
        ErrorRole::Before => {}
    }
    let stack = &mut session.stack;
    stack.mark(stack.depth, stack.state);
    stack.forget_saved();
    (stack.reductions, stack.depth_at_token) = (0, stack.depth);
    Ok(())
}
