//! Parses a grammar of grmtools. It differs from Yacc's in that any quoted text is the name of a
//! token, with no escapes, and in that `'INT'`, `"INT"` and a declared `INT` are the same token.

use super::cursor::{Cursor, Header, ParseError, Slice};
use crate::source::Span;
use crate::syntax::host::{self, Dialect};

#[derive(Default)]
pub struct Grammar<'t> {
    pub header: Option<Header<'t>>,
    /// The first directive that only grmtools has.
    pub own_directive: Option<Span>,
    pub declarations: Vec<Declaration<'t>>,
    /// The first `%%`.
    pub separator: Span,
    pub rules: Vec<Rule<'t>>,
    /// All after the second `%%`.
    pub epilogue: Option<Slice<'t>>,
}

pub struct Declaration<'t> {
    pub kind: Kind<'t>,
    pub extent: Span,
}

pub enum Kind<'t> {
    Tokens(Vec<Symbol<'t>>),
    /// `%left`, `%right` or `%nonassoc`
    Precedence(Vec<Symbol<'t>>),
    AvoidInsert(Vec<Symbol<'t>>),
    ExpectUnused(Vec<Symbol<'t>>),
    ImplicitTokens,
    Start(Symbol<'t>),
    /// `%epp`: a token's name in messages.
    Description(Symbol<'t>, String),
    ActionType(Slice<'t>),
    Parameter(Slice<'t>),
    Generics(Slice<'t>),
    /// `%expect` and `%expect-rr`, which mean the same here.
    Expect,
    /// A directive of lalrgen's, with the rest of its line. Command-line options add these.
    Lalrgen(&'t str),
}

#[derive(Clone, Copy)]
pub struct Symbol<'t> {
    /// Without its quotes.
    pub name: &'t str,
    pub quote: Option<char>,
    pub span: Span,
}

pub struct Rule<'t> {
    pub name: Symbol<'t>,
    /// What follows `->`.
    pub result_type: Option<Slice<'t>>,
    pub productions: Vec<Production<'t>>,
    pub extent: Span,
}

#[derive(Default)]
pub struct Production<'t> {
    pub symbols: Vec<Symbol<'t>>,
    pub prec: Option<Symbol<'t>>,
    /// Without its braces.
    pub action: Option<Slice<'t>>,
}

impl<'t> Grammar<'t> {
    pub fn kinds(&self) -> impl Iterator<Item = &Kind<'t>> {
        self.declarations.iter().map(|declaration| &declaration.kind)
    }

    pub fn productions(&self) -> impl Iterator<Item = &Production<'t>> {
        self.rules.iter().flat_map(|rule| &rule.productions)
    }

    pub fn action_type(&self) -> Option<Slice<'t>> {
        self.kinds().find_map(|kind| if let Kind::ActionType(it) = kind { Some(*it) } else { None })
    }

    pub fn has_types(&self) -> bool {
        self.action_type().is_some() || self.rules.iter().any(|rule| rule.result_type.is_some())
    }

    /// All the Rust in the grammar: its types, actions and epilogue.
    pub fn rust(&self) -> impl Iterator<Item = Slice<'t>> {
        let declared = self.kinds().filter_map(|kind| match kind {
            Kind::ActionType(rust) | Kind::Parameter(rust) | Kind::Generics(rust) => Some(*rust),
            _ => None,
        });
        let types = self.rules.iter().filter_map(|rule| rule.result_type);
        let actions = self.productions().filter_map(|production| production.action);
        declared.chain(types).chain(actions).chain(self.epilogue)
    }
}

/// After an error, the grammar holds what came before the error.
pub fn read(text: &str, file: Span) -> (Grammar<'_>, Result<(), ParseError>) {
    let mut reader = Reader { cursor: Cursor::new(text, file), grammar: Grammar::default() };
    let outcome = reader.file();
    (reader.grammar, outcome)
}

struct Reader<'t> {
    cursor: Cursor<'t>,
    grammar: Grammar<'t>,
}

const OWN_DIRECTIVES: [&str; 6] =
    ["%grmtools", "%epp", "%expect-unused", "%actiontype", "%parse-generics", "%implicit_tokens"];

impl<'t> Reader<'t> {
    fn file(&mut self) -> Result<(), ParseError> {
        self.grammar.separator = loop {
            self.cursor.skip_space()?;
            match self.cursor.eat("%%") {
                Some(separator) => break separator,
                None => self.declaration()?,
            }
        };
        loop {
            self.cursor.skip_space()?;
            if self.cursor.eat("%%").is_some() {
                self.grammar.epilogue = Some(self.cursor.take(self.cursor.rest().len()));
            }
            if self.cursor.rest().is_empty() {
                return Ok(());
            }
            self.rule()?;
        }
    }

    fn declaration(&mut self) -> Result<(), ParseError> {
        let start = self.cursor.at;
        self.cursor.eat("%").ok_or_else(|| self.cursor.expected("a directive or `%%`"))?;
        self.cursor.take_while(|c| c.is_ascii_alphabetic() || c == '-' || c == '_');
        let directive = self.cursor.since(start);
        if OWN_DIRECTIVES.contains(&directive.text) {
            self.grammar.own_directive.get_or_insert(directive.span);
        }
        let kind = match directive.text {
            "%grmtools" if self.grammar.header.is_none() => {
                self.grammar.header = Some(self.cursor.header(directive.span)?);
                return Ok(());
            }
            "%token" => Kind::Tokens(self.symbols()?),
            "%left" | "%right" | "%nonassoc" => Kind::Precedence(self.symbols()?),
            "%avoid_insert" => Kind::AvoidInsert(self.symbols()?),
            "%expect-unused" => Kind::ExpectUnused(self.symbols()?),
            "%implicit_tokens" => self.symbols().map(|_| Kind::ImplicitTokens)?,
            "%start" => Kind::Start(self.symbol()?),
            "%epp" => Kind::Description(self.symbol()?, self.string()?),
            "%actiontype" => Kind::ActionType(self.rust_line("a type")?),
            "%parse-generics" => Kind::Generics(self.rust_line("generic parameters")?),
            "%parse-param" => Kind::Parameter(self.parameter(directive.span)?),
            "%expect" | "%expect-rr" => self.count()?,
            "%define" | "%locations" | "%token-table" => {
                let line = self.cursor.take_line().text;
                let length = line.rfind("%%").unwrap_or(line.len());
                self.cursor.at -= line.len() - length;
                Kind::Lalrgen(line)
            }
            other => {
                let message = format!("grmtools has no directive `{other}` that could stand here");
                return Err(ParseError::new(directive.span, message));
            }
        };
        self.grammar.declarations.push(Declaration { kind, extent: self.cursor.since(start).span });
        Ok(())
    }

    /// One or more, up to the next directive.
    fn symbols(&mut self) -> Result<Vec<Symbol<'t>>, ParseError> {
        let mut symbols = vec![self.symbol()?];
        loop {
            let end = self.cursor.at;
            self.cursor.skip_space()?;
            if self.cursor.rest().starts_with('%') {
                self.cursor.at = end;
                return Ok(symbols);
            }
            symbols.push(self.symbol()?);
        }
    }

    fn symbol(&mut self) -> Result<Symbol<'t>, ParseError> {
        self.cursor.skip_space()?;
        let mut characters = self.cursor.rest().char_indices().take_while(|&(_, c)| c != '\n');
        match characters.next() {
            Some((_, quote @ ('\'' | '"'))) => {
                // A name is never empty, so `'''` is the name `'`.
                let Some((end, _)) = characters.skip(1).find(|&(_, c)| c == quote) else {
                    let opener = self.cursor.take(1).span;
                    return Err(ParseError::new(opener, format!("this `{quote}` is never closed")));
                };
                let Slice { text, span } = self.cursor.take(end + 1);
                Ok(Symbol { name: &text[1..end], quote: Some(quote), span })
            }
            Some((_, 'a'..='z' | 'A'..='Z' | '_' | '.')) => {
                let word =
                    self.cursor.take_while(|c| c.is_ascii_alphanumeric() || "_.".contains(c));
                Ok(Symbol { name: word.text, quote: None, span: word.span })
            }
            _ => Err(self.cursor.expected("a symbol")),
        }
    }

    /// Its only escapes are those of the quotes.
    fn string(&mut self) -> Result<String, ParseError> {
        self.cursor.skip_space()?;
        let rest = self.cursor.rest();
        let quote = ["'", "\""].into_iter().find(|quote| rest.starts_with(quote));
        let length = quote.and_then(|quote| host::quoted(rest, quote, false));
        let length =
            length.ok_or_else(|| self.cursor.expected("a string that ends on its line"))?;
        Ok(self.cursor.take(length).text[1..length - 1].replace("\\'", "'").replace("\\\"", "\""))
    }

    fn count(&mut self) -> Result<Kind<'t>, ParseError> {
        self.cursor.skip_space()?;
        match self.cursor.take_while(|c| c.is_ascii_digit()).text {
            "" => Err(self.cursor.expected("a number")),
            _ => Ok(Kind::Expect),
        }
    }

    fn rust_line(&mut self, what: &str) -> Result<Slice<'t>, ParseError> {
        let line = self.cursor.take_line().trimmed();
        if line.text.is_empty() { Err(self.cursor.expected(what)) } else { Ok(line) }
    }

    /// `name: Type`. Bison's has braces around it.
    fn parameter(&mut self, directive: Span) -> Result<Slice<'t>, ParseError> {
        let line = self.rust_line("a name and its type")?;
        if line.text.starts_with('{') || !line.text.contains(':') {
            return Err(ParseError::new(
                line.span,
                "expected a name, `:` and a type, with no braces",
            ));
        }
        self.grammar.own_directive.get_or_insert(directive);
        Ok(line)
    }

    /// `Name -> Type: production | other ;`
    fn rule(&mut self) -> Result<(), ParseError> {
        if self.cursor.rest().starts_with(['\'', '"']) {
            return Err(self.cursor.expected("the name of a rule"));
        }
        let name = self.symbol()?;
        self.cursor.skip_space()?;
        let result_type = self.cursor.eat("->").map(|_| self.result_type()).transpose()?;
        self.cursor.skip_space()?;
        self.cursor.eat(":").ok_or_else(|| self.cursor.expected("`:`"))?;
        let mut productions = vec![self.production()?];
        while self.cursor.eat("|").is_some() {
            productions.push(self.production()?);
        }
        let end = self.cursor.eat(";").ok_or_else(|| self.cursor.expected("`|` or `;`"))?;
        self.grammar.rules.push(Rule { name, result_type, productions, extent: name.span.to(end) });
        Ok(())
    }

    /// It ends at the first `:` that is not a half of `::`.
    fn result_type(&mut self) -> Result<Slice<'t>, ParseError> {
        self.cursor.skip_space()?;
        let rest = self.cursor.rest();
        let (mut tokens, mut length) = (host::tokens(rest, Dialect::Rust), 0);
        while let Some(token) = tokens.next().filter(|token| token.text != "%") {
            if rest[token.start..].starts_with("::") {
                tokens.at += 1;
            } else if token.text == ":" {
                break;
            }
            length = tokens.at;
        }
        if length == 0 { Err(self.cursor.expected("a type")) } else { Ok(self.cursor.take(length)) }
    }

    fn production(&mut self) -> Result<Production<'t>, ParseError> {
        let mut production = Production::default();
        loop {
            self.cursor.skip_space()?;
            if production.action.is_some() || self.cursor.rest().starts_with(['|', ';']) {
                return Ok(production);
            } else if self.cursor.rest().starts_with('{') {
                production.action = Some(self.cursor.block()?);
            } else if self.cursor.eat("%prec").is_some() {
                production.prec = Some(self.symbol()?);
            } else if self.cursor.eat("%empty").is_none() {
                production.symbols.push(self.symbol()?);
            }
        }
    }
}
