//! An LR parser that repairs its input. It runs as the plain parser up to an error, and again as
//! soon as it is past the repair.

use crate::internal::*;

/// Limits the searches of one parse. They share a store of steps, which grows with each token that
/// is read, so the total work is linear in the input.
#[derive(Clone, Copy)]
pub struct SearchBudget {
    pub for_an_error: usize,
    pub in_store: usize,
    pub for_a_token: usize,
}

const COMPILER_BUDGET: SearchBudget =
    SearchBudget { for_an_error: 3_000_000, in_store: 30_000_000, for_a_token: 20_000 };

pub struct Repairing<'t, G, A: Actions, S: HidesReadAhead> {
    pub plain: Lr<G>,
    tokens: RepairTokens<'t>,
    pub queue: VecDeque<Queued<A, S>>,
    edits: Vec<Edit<usize>>,
    steps_in_store: usize,
    /// How many tokens had been read at the last search.
    searched_at: usize,
    /// A grammar may shift the end again and again, but an error there is repaired only once.
    has_repaired_end: bool,
}

impl<'t, G, A: Actions, S: HidesReadAhead> Repairing<'t, G, A, S> {
    pub fn new(plain: Lr<G>, tokens: RepairTokens<'t>) -> Self {
        Repairing {
            plain,
            tokens,
            queue: VecDeque::new(),
            edits: Vec::new(),
            steps_in_store: usize::MAX,
            searched_at: 0,
            has_repaired_end: false,
        }
    }

    pub fn would_shift(&self, tables: &Tables<'_>, stack: &StateStack, token: usize) -> bool {
        self.plain.would_shift(tables, stack, token)
    }
}

impl<A: RepairableActions, G: Automaton<A>, S: HidesReadAhead> Engine<A>
    for Repairing<'_, G, A, S>
{
    fn run<L: Lexer<A>>(&mut self, session: &mut Session<A>, lexer: &mut L) -> Stop {
        self.plain.begin(session);
        loop {
            let stop = self.advance_to_error(session, lexer);
            // While an `error` rule is recovering, it goes on as in Yacc.
            if stop == Stop::Syntax && session.control.quiet == 0 {
                let edits = self.find_repair(session, lexer, COMPILER_BUDGET);
                if !edits.is_empty() {
                    self.begin_repair(edits, session, lexer);
                    continue;
                }
            }
            if let Some(stop) = self.handle_stop(stop, session, lexer) {
                return stop;
            }
        }
    }
}

impl<A: RepairableActions, G: Automaton<A>, S: HidesReadAhead> Repairing<'_, G, A, S> {
    pub fn advance_to_error<L: Lexer<A>>(
        &mut self,
        session: &mut Session<A>,
        lexer: &mut L,
    ) -> Stop {
        let stop = match self.make_repair_moves(session, lexer) {
            Ok(()) => advance(&self.plain.automaton, session, lexer),
            Err(stop) => stop,
        };
        self.edits.clear();
        stop
    }

    /// As `Lr::handle`.
    pub fn handle_stop<L: Lexer<A>>(
        &mut self,
        stop: Stop,
        session: &mut Session<A>,
        lexer: &mut L,
    ) -> Option<Stop> {
        let mut lexer = Replaying { queue: &mut self.queue, lexer };
        let stop = self.plain.handle(stop, session, &mut lexer)?;
        // Their `%destructor`s must run.
        while stop != Stop::Pending && !lexer.queue.is_empty() && session.read(&mut lexer).is_ok() {
            session.skip();
        }
        Some(stop)
    }

    /// Makes moves until the fast path can take over.
    fn make_repair_moves<L: Lexer<A>>(
        &mut self,
        session: &mut Session<A>,
        lexer: &mut L,
    ) -> Result<(), Stop> {
        let mut lexer = Replaying { queue: &mut self.queue, lexer };
        let mut moves =
            RepairMoves { tables: self.plain.automaton.tables(), session, edits: &mut self.edits };
        while !(moves.edits.is_empty()
            && lexer.queue.is_empty()
            && moves.session.stack.missing.is_empty())
        {
            if let Err(stop) = moves.step(&mut lexer) {
                moves.session.resume(&lexer);
                return Err(stop);
            }
        }
        Ok(())
    }

    /// Searches for a repair. The result is empty if there is none.
    #[cold]
    pub fn find_repair<L: Lexer<A>>(
        &mut self,
        session: &mut Session<A>,
        lexer: &mut L,
        budget: SearchBudget,
    ) -> Vec<Edit<usize>> {
        if session.ahead.token == END && mem::replace(&mut self.has_repaired_end, true) {
            return Vec::new();
        }
        let read = session.ahead.count - mem::replace(&mut self.searched_at, session.ahead.count);
        let store = self.steps_in_store.saturating_add(read.saturating_mul(budget.for_a_token));
        let store = store.min(budget.in_store);

        let (tables, line_end) = (self.plain.automaton.tables(), self.tokens.line_end);
        let mut stack = mem::take(&mut session.stack);
        let source = Replaying { queue: &mut self.queue, lexer: &mut *lexer };
        let mut input = ReadingAhead { session: &mut *session, source, line_end };
        let mut search =
            RepairSearch::new(Stacks::new(tables, &mut stack), &mut input, self.tokens);
        let edits = search.run(store.min(budget.for_an_error));
        self.steps_in_store = store.saturating_sub(search.stacks.steps);
        session.stack = stack;
        edits
    }

    /// Reports the error, and queues the edits for the next moves.
    pub fn begin_repair<L: Lexer<A>>(
        &mut self,
        edits: Vec<Edit<usize>>,
        session: &mut Session<A>,
        lexer: &mut L,
    ) {
        let tables = self.plain.automaton.tables();
        #[cfg(not(without = "tracing"))]
        trace_event(tables, session, Event::Error);
        session.edits = edits;
        report_error(tables, session, lexer);
        self.edits = mem::take(&mut session.edits);
        self.edits.reverse();
    }
}
