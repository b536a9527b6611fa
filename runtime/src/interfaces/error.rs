//! The errors of Rust's interface.

use crate::internal::*;

/// Why a parse failed. `E` is the lexer's error, and `L` the type of locations.
#[derive(Debug)]
#[non_exhaustive]
pub enum ParseError<E = Infallible, L = Range<usize>> {
    /// A token that cannot come where it did.
    Syntax(SyntaxError<L>),
    /// The lexer gave an error.
    Lexer { error: E, span: L },
    /// An action failed with `?`. The span is its rule's.
    Action { error: Box<dyn Error + Send + Sync>, span: L },
    /// An action ended the parse with no value: `YYABORT`, a `YYERROR` that no rule caught, or
    /// `YYACCEPT` before the start symbol had one.
    Aborted { span: L },
    /// The input nests deeper than the parser's limit.
    TooDeep { span: L },
    /// A cycle in the grammar would keep the parser here for ever.
    Endless { span: L },
}

/// A token that cannot come where it did. Tokens are spelled as in `y.output`.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct SyntaxError<L = Range<usize>> {
    /// Where the token is. For tokens without spans, `at..at + 1`.
    pub span: L,
    /// How many tokens came before it.
    pub at: usize,
    /// The token, or `None` at the end of the input.
    pub found: Option<&'static str>,
    /// Exactly the tokens that could have come instead.
    pub expected: Vec<&'static str>,
    /// The grammar's `%message` for such an error.
    pub message: Option<&'static str>,
    /// With `--recover=repair`, what the parser did to the input in order to go on.
    pub repair: Vec<Edit>,
    /// Boxed, to keep a `Result` that may hold the error small.
    #[cfg(not(without = "error_details"))]
    details: Box<ErrorDetails>,
}

#[derive(Clone, Default, PartialEq, Eq)]
struct ErrorDetails {
    /// `None` if it equals `expected`.
    #[cfg(not(without = "descriptions"))]
    summary: Option<Vec<&'static str>>,
    lexer_error: Option<String>,
    /// As in `Wording`.
    descriptive_aliases: &'static [&'static str],
}

impl<L> SyntaxError<L> {
    /// `expected` as a message gives it. With `%nterm expr "an expression"`, those words stand in
    /// for the tokens that begin an `expr`.
    pub fn summary(&self) -> &[&'static str] {
        #[cfg(not(without = "descriptions"))]
        if let Some(summary) = &self.details.summary {
            return summary;
        }
        &self.expected
    }

    /// What the lexer said, if it failed here and so gave an invalid token.
    #[cfg(not(without = "error_details"))]
    pub fn lexer_error(&self) -> Option<&str> {
        self.details.lexer_error.as_deref()
    }

    /// The lexer's message for the error, or else the grammar's `%message`.
    fn custom_message(&self) -> Option<&str> {
        #[cfg(not(without = "error_details"))]
        if let Some(message) = self.lexer_error() {
            return Some(message);
        }
        self.message
    }

    #[cfg(not(without = "error_details"))]
    #[doc(hidden)]
    pub fn words(&self) -> ErrorWords<'_> {
        ErrorWords {
            found: self.found,
            summary: self.summary(),
            message: self.custom_message(),
            repair: &self.repair,
            descriptive_aliases: self.details.descriptive_aliases,
        }
    }
}

/// The result of a parse, with the errors that it recovered from.
#[derive(Debug)]
#[must_use]
#[non_exhaustive]
pub struct Outcome<T, E = Infallible, L = Range<usize>> {
    /// The start symbol's value, perhaps after recovery, or the error that ended the parse.
    pub result: Result<T, ParseError<E, L>>,
    /// The errors that the parser recovered from, in order.
    pub recovered: Vec<SyntaxError<L>>,
}

impl<A: Actions> Session<A> {
    /// What an `error` rule reads after `YYERROR`, where no token was wrong.
    pub fn raised_error(&self) -> SyntaxError<A::Span> {
        SyntaxError {
            span: self.jumped_at.as_ref().unwrap_or(&self.span).clone(),
            at: self.ahead.count - usize::from(self.ahead.token != NO_TOKEN),
            found: Some("error"),
            expected: Vec::new(),
            message: Some("syntax error"),
            repair: Vec::new(),
            #[cfg(not(without = "error_details"))]
            details: Box::default(),
        }
    }

    /// The error at the lookahead.
    #[inline(never)]
    pub fn syntax_error(&mut self, expected: Expected<'_, A>) -> SyntaxError<A::Span> {
        let (wording, token) = (self.wording, self.ahead.token);
        let expectation = expected(self, wording);
        let mut error = SyntaxError {
            span: self.span.clone(),
            at: self.ahead.count - 1,
            found: if token == END { None } else { Some(wording.names[token]) },
            expected: expectation.named(wording.names),
            message: None,
            repair: Vec::new(),
            #[cfg(not(without = "error_details"))]
            details: Box::new(ErrorDetails {
                #[cfg(not(without = "descriptions"))]
                summary: Some(wording.summarise(&expectation, wording.names)),
                lexer_error: self.lexer_error().map(String::from),
                descriptive_aliases: wording.descriptive_aliases,
            }),
        };
        #[cfg(not(without = "messages"))]
        if let Some(message) = wording.message(self.stack.state, token) {
            error.message = Some(message);
        }
        #[cfg(not(without = "repair"))]
        error.repair.extend(named_edits(&self.edits, wording.names));
        error
    }
}

impl<E, L> ParseError<E, L> {
    /// Where the error is.
    pub fn span(&self) -> &L {
        match self {
            ParseError::Syntax(SyntaxError { span, .. })
            | ParseError::Lexer { span, .. }
            | ParseError::Action { span, .. }
            | ParseError::Aborted { span }
            | ParseError::TooDeep { span }
            | ParseError::Endless { span } => span,
        }
    }

    /// The token of a syntax error, unless that is at the end of the input.
    pub fn found(&self) -> Option<&'static str> {
        if let ParseError::Syntax(error) = self { error.found } else { None }
    }

    /// The tokens that a syntax error expected.
    pub fn expected(&self) -> &[&'static str] {
        if let ParseError::Syntax(error) = self { &error.expected } else { &[] }
    }

    /// Whether the input ended too soon, so that more input could fix the error.
    pub fn is_incomplete(&self) -> bool {
        matches!(self, ParseError::Syntax(SyntaxError { found: None, .. }))
    }
}

impl<E, L> From<SyntaxError<L>> for ParseError<E, L> {
    fn from(error: SyntaxError<L>) -> Self {
        ParseError::Syntax(error)
    }
}

/// Without the fields that most grammars never fill.
impl<L: fmt::Debug> fmt::Debug for SyntaxError<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("SyntaxError");
        fields.field("span", &self.span).field("at", &self.at);
        fields.field("found", &self.found).field("expected", &self.expected);
        #[cfg(not(without = "descriptions"))]
        if self.summary() != self.expected {
            fields.field("summary", &self.summary());
        }
        if let Some(message) = &self.message {
            fields.field("message", message);
        }
        #[cfg(not(without = "error_details"))]
        if let Some(lexer_error) = &self.lexer_error() {
            fields.field("lexer_error", lexer_error);
        }
        #[cfg(not(without = "repair"))]
        if !self.repair.is_empty() {
            fields.field("repair", &self.repair);
        }
        fields.finish()
    }
}

impl<L: fmt::Debug> fmt::Display for SyntaxError<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(message) = self.custom_message() {
            write!(f, "{} at {:?}", message, self.span)?;
        } else {
            let found = self.found.map_or("end of input", token_in_words);
            write!(f, "unexpected {} at {:?}", found, self.span)?;
            for (index, token) in self.summary().iter().enumerate() {
                let between = if index + 1 == self.summary().len() { " or" } else { "," };
                let lead = if index == 0 { ", expected" } else { between };
                write!(f, "{} {}", lead, token_in_words(token))?;
            }
        }
        #[cfg(not(without = "repair"))]
        f.write_str(&repair_in_words(&self.repair))?;
        Ok(())
    }
}

pub fn token_in_words(token: &str) -> &str {
    match token {
        "$end" => "end of input",
        "$undefined" => "invalid token",
        _ => token,
    }
}

/// A lexer's error as a message. A string is used unchanged, and `()` gives no message.
pub fn lexer_message(error: &dyn fmt::Debug) -> Option<String> {
    let shown = format!("{:?}", error);
    match shown.as_str() {
        "()" => None,
        _ if shown.starts_with('"') => unquoted(&shown),
        _ => Some(shown),
    }
}

// The lexer's error need only be `Debug`, since that of logos is `()` by default.
impl<E: fmt::Debug, L: fmt::Debug> fmt::Display for ParseError<E, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            ParseError::Syntax(error) => fmt::Display::fmt(error, f),
            ParseError::Lexer { error, span } => match format!("{:?}", error).as_str() {
                "()" => write!(f, "invalid token at {:?}", span),
                detail => write!(f, "invalid token at {:?}: {}", span, detail),
            },
            ParseError::Action { error, span } => write!(f, "{} at {:?}", error, span),
            ParseError::Aborted { span } => write!(f, "parsing was stopped at {:?}", span),
            ParseError::TooDeep { span } => write!(f, "nested too deeply at {:?}", span),
            ParseError::Endless { span } => write!(f, "the grammar loops at {:?}", span),
        }
    }
}

impl<L: fmt::Debug> Error for SyntaxError<L> {}

impl<E: fmt::Debug, L: fmt::Debug> Error for ParseError<E, L> {}
