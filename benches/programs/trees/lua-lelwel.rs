// The lexer and the predicates of lua.llw. They have the form that lelwel's manual proposes.
use logos::{Lexer, Logos};

include!("generated.rs");
include!("harness.rs");

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
pub enum Token {
    EOF,
    Error,
    #[regex(r"[ \t-\r]+")]
    Blanks,
    #[regex(r"--(\[=*|(\[=*[^=\[\r\n]|[^\[\r\n])[^\r\n]*)?", allow_greedy = true)]
    #[regex(r"--\[=*\[", |lexer| take_long(lexer, 2))]
    Comment,
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    #[regex(r"0[xX]([0-9a-fA-F]+\.?[0-9a-fA-F]*|\.[0-9a-fA-F]+)([pP][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\r\n]|\\(z[ \t-\r]*|\r\n|\n\r|(?s:.)))*""#)]
    #[regex(r"'([^'\\\r\n]|\\(z[ \t-\r]*|\r\n|\n\r|(?s:.)))*'")]
    #[regex(r"\[=*\[", |lexer| take_long(lexer, 0))]
    String,
    #[token("and")] And, #[token("break")] Break, #[token("do")] Do, #[token("else")] Else,
    #[token("elseif")] Elseif, #[token("end")] End, #[token("false")] False, #[token("for")] For,
    #[token("function")] Function, #[token("goto")] Goto, #[token("if")] If, #[token("in")] In,
    #[token("local")] Local, #[token("nil")] Nil, #[token("not")] Not, #[token("or")] Or,
    #[token("repeat")] Repeat, #[token("return")] Return, #[token("then")] Then,
    #[token("true")] True, #[token("until")] Until, #[token("while")] While, #[token("+")] Plus,
    #[token("-")] Minus, #[token("*")] Star, #[token("/")] Slash, #[token("//")] Floor,
    #[token("%")] Percent, #[token("^")] Caret, #[token("#")] Hash, #[token("&")] Amp,
    #[token("~")] Tilde, #[token("|")] Bar, #[token("<<")] Left, #[token(">>")] Right,
    #[token("==")] Eq, #[token("~=")] Ne, #[token("<=")] Le, #[token(">=")] Ge, #[token("<")] Lt,
    #[token(">")] Gt, #[token("=")] Is, #[token("(")] Open, #[token(")")] Close,
    #[token("{")] OpenBrace, #[token("}")] CloseBrace, #[token("[")] OpenBracket,
    #[token("]")] CloseBracket, #[token("::")] Label, #[token(";")] Semicolon, #[token(":")] Colon,
    #[token(",")] Comma, #[token(".")] Dot, #[token("..")] Join, #[token("...")] Dots,
}

/// Takes the rest of a long string or comment, whose bracket begins at `start` in the match.
fn take_long(lexer: &mut Lexer<'_, Token>, start: usize) -> bool {
    let closer = lexer.slice()[start..].replace('[', "]");
    lexer.remainder().find(&closer).map(|length| lexer.bump(length + closer.len())).is_some()
}

type Errors = Vec<(Span, String)>;

impl<'a> ParserCallbacks<'a> for Parser<'a> {
    type Diagnostic = (Span, String);
    type Context = ();

    fn create_tokens(_: &mut (), text: &'a str, errors: &mut Errors) -> (Vec<Token>, Vec<Span>) {
        let (mut tokens, mut spans) = (Vec::new(), Vec::new());
        for (token, span) in Token::lexer(text).spanned() {
            tokens.push(token.unwrap_or_else(|()| {
                errors.push((span.clone(), "invalid token".to_owned()));
                Token::Error
            }));
            spans.push(span);
        }
        (tokens, spans)
    }

    fn create_diagnostic(&self, span: Span, message: String) -> Self::Diagnostic {
        (span, message)
    }

    fn predicate_statement_1(&self) -> bool {
        self.peek(1) == Token::Is
    }

    fn predicate_parameters_1(&self) -> bool {
        self.peek(1) == Token::Name
    }

    fn predicate_table_1(&self) -> bool {
        self.peek(1) != Token::CloseBrace
    }

    fn predicate_field_1(&self) -> bool {
        self.peek(1) == Token::Is
    }
}

fn tree_of(text: &str) -> (Cst<'_>, Errors) {
    let mut errors = Vec::new();
    (Parser::new(text, &mut errors).parse(&mut errors), errors)
}

fn summary((tree, errors): &(Cst<'_>, Errors)) -> Summary {
    let CstData { nodes, spans, .. } = &tree.data;
    assert!(errors.is_empty());
    let of_kind = |kind| {
        let all = (0..nodes.len()).map(NodeRef);
        all.filter(|&node| tree.match_rule(node, kind)).map(|node| tree.span(node)).collect()
    };
    Summary {
        tokens: spans.clone(),
        functions: of_kind(Rule::Function),
        calls: of_kind(Rule::Call),
        node_count: nodes.len(),
        bytes: size_of_val(&nodes[..]) + size_of_val(&spans[..]),
    }
}
