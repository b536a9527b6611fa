//! The GLR engine. It runs as a plain LR parser up to a conflict. There it *splits*: it reads ahead
//! without running actions until one stack is left. It then replays that stack's moves, and
//! continues as a plain LR parser.

use crate::internal::*;

pub struct Glr<'t, G, A: MergingActions, S: HidesReadAhead> {
    plain: Lr<G>,
    forks: &'t Forks<'t>,
    /// Turns an ambiguity into the error of the parse.
    on_ambiguity: fn(Ambiguity) -> Box<dyn Error + Send + Sync>,
    queue: VecDeque<Queued<A, S>>,
    /// If a split has failed: how many tokens it had read, and what its stacks expected.
    failure: Option<(usize, Expectation)>,
    // These keep their memory from one split to the next.
    stacks: SplitStacks,
    choice: ForestChoice,
    held: HeldSymbols<A>,
    roots: Vec<u32>,
    tasks: Vec<ReplayTask>,
}

impl<'t, G, A: MergingActions, S: HidesReadAhead> Glr<'t, G, A, S> {
    pub fn new(
        plain: Lr<G>,
        forks: &'t Forks<'t>,
        on_ambiguity: fn(Ambiguity) -> Box<dyn Error + Send + Sync>,
    ) -> Self {
        Glr {
            plain,
            forks,
            on_ambiguity,
            queue: VecDeque::new(),
            failure: None,
            stacks: SplitStacks::default(),
            choice: ForestChoice::default(),
            held: HeldSymbols::default(),
            roots: Vec::new(),
            tasks: Vec::new(),
        }
    }
}

impl<A: MergingActions, G: Automaton<A>, S: HidesReadAhead> Engine<A> for Glr<'_, G, A, S> {
    fn run<L: Lexer<A>>(&mut self, session: &mut Session<A>, lexer: &mut L) -> Stop {
        self.plain.begin(session);
        loop {
            let mut stop = self.advance_alone(session, lexer);
            self.failure.take_if(|failure| failure.0 != session.ahead.count);
            let may_split = stop == Stop::Syntax && self.failure.is_none();
            if may_split && self.forks.is_fork(session.stack.state, session.ahead.token) {
                match self.split_and_replay(session, lexer) {
                    Ok(()) => continue,
                    Err(other) => stop = other,
                }
            }
            if let Some(stop) = self.handle_stop(stop, session, lexer) {
                // Their `%destructor`s must run.
                let mut lexer = Replaying { queue: &mut self.queue, lexer };
                while !lexer.queue.is_empty() && session.read(&mut lexer).is_ok() {
                    session.skip();
                }
                return stop;
            }
        }
    }
}

impl<A: MergingActions, G: Automaton<A>, S: HidesReadAhead> Glr<'_, G, A, S> {
    /// Runs the plain parser. Tokens are still queued only if a replay was cut short.
    fn advance_alone<L: Lexer<A>>(&mut self, session: &mut Session<A>, lexer: &mut L) -> Stop {
        while !self.queue.is_empty() {
            let mut lexer = Replaying { queue: &mut self.queue, lexer: &mut *lexer };
            if let Err(stop) = session.move_by_tables(self.plain.automaton.tables(), &mut lexer) {
                session.resume(&lexer);
                return stop;
            }
        }
        advance(&self.plain.automaton, session, lexer)
    }

    fn split_and_replay<L: Lexer<A>>(
        &mut self,
        session: &mut Session<A>,
        lexer: &mut L,
    ) -> Result<(), Stop> {
        let followed = self.follow_all(session, lexer);
        let (taken, distance) = followed.map_err(|stop| with_reason(stop, session))?;
        let top = match taken {
            Taken::ByNone if distance == 0 => return Err(Stop::Syntax),
            Taken::ByOne(top) | Taken::AsEnd(top) => top,
            // As in Bison, one of the last stacks is left to report the error and to recover.
            _ => self.stacks.graph.first_top(),
        };
        let failure = (taken == Taken::ByNone)
            .then(|| (session.ahead.count + distance, self.expected_by_all(session)));

        let lexer = &mut Replaying { queue: &mut self.queue, lexer };
        self.stacks.graph.nodes_under(top, session.stack.depth, &mut self.roots);
        match self.choice.settle_forest(&mut self.stacks, &self.roots, self.forks, A::MERGES) {
            Ok(()) => {}
            Err(Unsettled::Stopped(stop)) => return Err(with_reason(stop, session)),
            Err(Unsettled::Ambiguous(node, pair)) => {
                let (forks, forest) = (self.forks, &self.stacks.graph.forest);
                session.jumped_at = drop_through(forest.node_at(node), forks, session, lexer);
                let ambiguity = Ambiguity::between(forest, node, pair, forks.names);
                session.failure = Some((self.on_ambiguity)(ambiguity));
                return Err(Stop::ActionFailed);
            }
        }
        self.tasks.clear();
        self.tasks.extend(self.roots.iter().map(|&root| ReplayTask::Make(root)));
        let replayed = ForestReplay::new(
            self.forks,
            &self.stacks.graph.forest,
            &mut self.choice,
            &mut self.held,
            session,
            lexer,
        )
        .carry_out(&mut self.tasks);
        session.resume(lexer);
        replayed?;

        let stack = &mut session.stack;
        stack.mark(stack.depth, stack.state);
        (stack.reductions, stack.depth_at_token) = (0, stack.depth);
        self.failure = failure;
        match taken {
            Taken::AsEnd(_) => session.peek(lexer).and(Err(Stop::Accept)),
            _ => Ok(()),
        }
    }

    /// Reads ahead until at most one stack is left. Also returns how many tokens came before the
    /// last one.
    fn follow_all<L: Lexer<A>>(
        &mut self,
        session: &mut Session<A>,
        lexer: &mut L,
    ) -> Result<(Taken, usize), Stop> {
        let (forks, stacks) = (self.forks, &mut self.stacks);
        let steps = StepsLeft::for_max_depth(session.max_depth);
        stacks.begin_at(forks, &own_stack(session), steps);
        let source = Replaying { queue: &mut self.queue, lexer };
        let mut upcoming = ReadingAhead { session, source, line_end: NO_TOKEN };
        let mut distance = 0;
        loop {
            let next = upcoming.token_or_stop(distance);
            let base = &own_stack(upcoming.session);
            match next {
                Ok(token) => match stacks.take_token(&GraphInput { forks, base, token })? {
                    Taken::BySeveral => distance += 1,
                    taken => return Ok((taken, distance)),
                },
                Err(Stop::Pending) => {
                    let mut can_take =
                        |token| stacks.would_take(&GraphInput { forks, base, token }, &mut vec![]);
                    // There is no way to wait for a token that is pushed.
                    upcoming.source.decide(&mut can_take).then_some(()).ok_or(Stop::Abort)?;
                }
                Err(stop) => return Err(stop),
            }
        }
    }

    fn expected_by_all(&mut self, session: &Session<A>) -> Expectation {
        let (forks, base, mut expectation) =
            (self.forks, &own_stack(session), Expectation::default());
        for token in input_tokens(forks.tables.token_count) {
            if self.stacks.would_take(&GraphInput { forks, base, token }, &mut expectation.contexts)
            {
                expectation.tokens.push(token);
            }
        }
        expectation
    }

    /// As `Lr::handle`, but a conflict does not keep a token from being expected.
    fn handle_stop<L: Lexer<A>>(
        &mut self,
        stop: Stop,
        session: &mut Session<A>,
        lexer: &mut L,
    ) -> Option<Stop> {
        let (failure, lexer) =
            (self.failure.take(), &mut Replaying { queue: &mut self.queue, lexer });
        let steps = StepsLeft::for_max_depth(session.max_depth);
        let trial = ForkTrial { tables: self.plain.automaton.tables(), forks: self.forks, steps };
        match stop {
            Stop::Pending => {
                let StateStack { slots, depth, state, shortcuts, .. } = &mut session.stack;
                let stack = ScratchStack::new(&slots[..*depth], *state);
                let mut can_take = |token| trial.takes(&stack, token, shortcuts, &mut vec![]);
                (!lexer.decide(&mut can_take)).then_some(stop)
            }
            Stop::Syntax if session.control.quiet != QUIET_TOKENS => {
                session.report(lexer, &|session, wording| match &failure {
                    Some((_, expectation)) if session.expects_exactly => expectation.clone(),
                    _ => trial.expected_by_one(session, wording),
                });
                // Recovery reports no error that was raised.
                let end = self.plain.handle(Stop::Raised, session, lexer)?;
                Some(if end == Stop::Raised { stop } else { end })
            }
            _ => self.plain.handle(stop, session, lexer),
        }
    }
}

fn own_stack<A: Actions>(session: &Session<A>) -> ScratchStack<'_> {
    ScratchStack::new(session.stack.below(), session.stack.state)
}

/// Replaces the message "nested too deeply" when it is a split that exceeded its limit.
fn with_reason<A: Actions>(stop: Stop, session: &mut Session<A>) -> Stop {
    if stop == Stop::TooDeep {
        session.failure = Some(TOO_MANY_PARSES.into());
    }
    stop
}

/// Drops the symbols and the tokens up to the node's end, and gives as much of its span as is known.
fn drop_through<A: Actions, L: Lexer<A>>(
    node: ForestNode,
    forks: &Forks<'_>,
    session: &mut Session<A>,
    lexer: &mut L,
) -> Option<A::Span> {
    let (base_depth, mut span) = (session.stack.depth, None::<A::Span>);
    while session.stack.depth > node.start as usize {
        if let Some(first) = pop_symbol(&forks.tables, session) {
            span = Some(first.to(span.as_ref().unwrap_or(&first)));
        }
    }
    for position in base_depth..node.end as usize {
        session.peek(lexer).ok()?;
        if position >= node.start as usize {
            span = Some(span.as_ref().unwrap_or(&session.span).to(&session.span));
        }
        session.skip();
    }
    span
}
