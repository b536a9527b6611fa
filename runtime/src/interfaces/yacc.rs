//! Yacc's interface: tokens come from `yylex`, errors go to `yyerror`, and the result is a number.

use crate::internal::*;

/// A grammar's `yylex` and `yyerror`.
pub trait Yacc<A: Actions> {
    /// With `%define parse.error verbose`, the tokens as messages name them.
    #[cfg(not(without = "yacc_options"))]
    const NAMES: Option<&'static [&'static str]> = None;

    /// Whether the expected tokens are exact. They are not with `%define parse.lac none`.
    #[cfg(not(without = "yacc_options"))]
    const IS_EXACT: bool = true;

    /// Whether `yylex` may say that it has no token yet.
    #[cfg(not(without = "yacc_options"))]
    const MAY_WAIT: bool = false;

    /// Whether `yyerror` may change the lookahead, which `yylex` then gives again.
    #[cfg(not(without = "yacc_options"))]
    const REREADS: bool = false;

    /// Calls `yylex`, and gives the token's number and value. `NO_TOKEN` says that there is none yet.
    fn lex(&mut self, actions: &mut A, span: &mut A::Span) -> (usize, A::Value);

    fn error(actions: &mut A, span: &A::Span, message: &str);

    /// Reports a syntax error to `yyerror`, or to `yyreport_syntax_error` if the grammar has one.
    fn report(session: &mut Session<A>, expected: Expected<'_, A>) {
        let mut message = String::from("syntax error");
        #[cfg(not(without = "yacc_options"))]
        if let Some(names) = Self::NAMES {
            message.push_str(&unexpected_and_expecting(session, expected, names));
        }
        #[cfg(not(without = "messages"))]
        if let Some(own) = session.wording.message(session.stack.state, session.ahead.token) {
            message = own.to_owned();
        }
        #[cfg(not(without = "repair"))]
        message.push_str(&repair_in_words(&named_edits(&session.edits, session.wording.names)));
        Self::error(&mut session.actions, &session.span, &message);
    }
}

/// What `%define parse.error verbose` adds to a message.
fn unexpected_and_expecting<A: Actions>(
    session: &mut Session<A>,
    expected: Expected<'_, A>,
    names: &[&'static str],
) -> String {
    /// As in Bison, a longer list is left out.
    const MOST_LISTED: usize = 4;

    let (wording, found) = (session.wording, names[session.ahead.token]);
    let expected = wording.summarise(&expected(session, wording), names);
    match expected.len() {
        1..=MOST_LISTED => format!(", unexpected {}, expecting {}", found, expected.join(" or ")),
        _ => format!(", unexpected {}", found),
    }
}

/// The status of a push parser that is waiting for a token.
pub const PUSH_MORE: i32 = 4;

/// Gives 0 for success, 1 for an error and 2 for a full stack. After `PUSH_MORE` it may be
/// called again.
pub fn yacc_parse<A: Actions, Y: Yacc<A>>(
    session: &mut Session<A>,
    engine: &mut impl Engine<A>,
    yacc: Y,
) -> i32 {
    #[cfg(not(without = "yacc_options"))]
    if !Y::IS_EXACT {
        session.expects_exactly = false;
    }
    match engine.run(session, &mut YaccLexer(yacc)) {
        Stop::Accept => 0,
        #[cfg(not(without = "yacc_options"))]
        Stop::Pending => PUSH_MORE,
        Stop::TooDeep | Stop::Endless => {
            Y::error(&mut session.actions, &session.span, "memory exhausted");
            2
        }
        _ => {
            #[cfg(not(without = "jumps"))]
            if let Some(failure) = session.failure.take() {
                let span = session.jumped_at.as_ref().unwrap_or(&session.span);
                Y::error(&mut session.actions, span, &failure.to_string());
            }
            1
        }
    }
}

/// Rust's interface over `yylex`, for `parse_str`. After each token `locate` may set its span.
pub fn parse_scanned<A: Actions, E: Engine<A>, K: Tokens<A>, T>(
    driver: Driver<A, E, K>,
    mut yacc: impl Yacc<A>,
    locate: impl Fn(&mut A::Span),
    keep_errors: bool,
    finish: Finish<A, T>,
) -> Outcome<T, Infallible, A::Span> {
    let mut span = driver.session.span.clone();
    let next = move |actions: &mut A| {
        let (token, value) = yacc.lex(actions, &mut span);
        locate(&mut span);
        let token = if token == ERROR { UNDEFINED } else { token };
        (token != END).then(|| ((token, value), span.clone()))
    };
    Driver::<A, E, Numbered>::new(driver.session, driver.engine).parse(next, keep_errors, finish)
}

/// Tokens as `yylex` has numbered them.
struct Numbered;

impl<A: Actions> Tokens<A> for Numbered {
    type Token = (usize, A::Value);

    #[inline]
    fn classify(token: Self::Token) -> (usize, A::Value) {
        token
    }
}

struct YaccLexer<Y>(Y);

impl<A: Actions, Y: Yacc<A>> Lexer<A> for YaccLexer<Y> {
    #[inline]
    fn next(&mut self, session: &mut Session<A>, _: usize) -> Result<(usize, A::Value), Stop> {
        match self.0.lex(&mut session.actions, &mut session.span) {
            // `YYerror`: the lexer has reported the error, so recovery starts without a message.
            (ERROR, value) => {
                session.control.quiet = usize::MAX;
                Ok((UNDEFINED, value))
            }
            #[cfg(not(without = "yacc_options"))]
            (NO_TOKEN, _) if Y::MAY_WAIT => Err(Stop::Pending),
            token => Ok(token),
        }
    }

    fn report(&mut self, session: &mut Session<A>, expected: Expected<'_, A>) {
        Y::report(session, expected);
        #[cfg(not(without = "yacc_options"))]
        if Y::REREADS {
            session.forget_lookahead();
        }
    }
}
