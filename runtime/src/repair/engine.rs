//! An LR parser that repairs its input. Up to an error it is the plain parser, and it goes back to
//! being that as soon as the repair is behind it.

use crate::internal::*;

/// The searches of one parse draw their steps from a store, which each token that is read adds to.
/// So the work is linear in the input, however many errors that has.
const MOST_STEPS_FOR_AN_ERROR: usize = 3_000_000;
const MOST_STEPS_IN_STORE: usize = 10 * MOST_STEPS_FOR_AN_ERROR;
const STEPS_FOR_A_TOKEN: usize = 20_000;

pub struct Repairing<'t, G, A: Actions, S: HidesReadAhead> {
    plain: Lr<G>,
    tokens: RepairTokens<'t>,
    queue: VecDeque<Queued<A, S>>,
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
            steps_in_store: MOST_STEPS_IN_STORE,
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
            let stop = match self.make_repair_moves(session, lexer) {
                Ok(()) => advance(&self.plain.automaton, session, lexer),
                Err(stop) => stop,
            };
            self.edits.clear();
            // While an `error` rule is recovering, it goes on as in Yacc.
            if stop == Stop::Syntax && session.control.quiet == 0 && self.repair(session, lexer) {
                continue;
            }
            let mut lexer = Replaying { queue: &mut self.queue, lexer: &mut *lexer };
            if let Some(stop) = self.plain.handle(stop, session, &mut lexer) {
                if stop != Stop::Pending {
                    // Their `%destructor`s must run.
                    while !lexer.queue.is_empty() && session.read(&mut lexer).is_ok() {
                        session.skip();
                    }
                }
                return stop;
            }
        }
    }
}

impl<A: RepairableActions, G: Automaton<A>, S: HidesReadAhead> Repairing<'_, G, A, S> {
    /// Until the fast path can take over.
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

    /// Finds a repair and reports it, or tells that there is none.
    #[cold]
    fn repair<L: Lexer<A>>(&mut self, session: &mut Session<A>, lexer: &mut L) -> bool {
        if session.ahead.token == END && mem::replace(&mut self.has_repaired_end, true) {
            return false;
        }
        let read = session.ahead.count - mem::replace(&mut self.searched_at, session.ahead.count);
        let store = self.steps_in_store.saturating_add(read.saturating_mul(STEPS_FOR_A_TOKEN));
        let store = store.min(MOST_STEPS_IN_STORE);

        let (tables, line_end) = (self.plain.automaton.tables(), self.tokens.line_end);
        let mut stack = mem::take(&mut session.stack);
        let source = Replaying { queue: &mut self.queue, lexer: &mut *lexer };
        let mut input = ReadingAhead { session: &mut *session, source, line_end };
        let mut search =
            RepairSearch::new(Stacks::new(tables, &mut stack), &mut input, self.tokens);
        let edits = search.run(store.min(MOST_STEPS_FOR_AN_ERROR));
        self.steps_in_store = store.saturating_sub(search.stacks.steps);
        session.stack = stack;
        if edits.is_empty() {
            return false;
        }
        trace_event(tables, session, Event::Error);
        session.edits = edits;
        report_error(tables, session, lexer);
        self.edits = mem::take(&mut session.edits);
        self.edits.reverse();
        true
    }
}
