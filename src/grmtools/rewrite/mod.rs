//! Edits a grammar of grmtools into a lalrgen grammar. Its layout and comments are kept.

mod actions;
mod lex_file;
mod names;
mod paths;
mod patterns;

use std::collections::HashSet;

pub use paths::CRATES;

use super::cursor::Slice;
use super::grammar::{Declaration, Grammar, Kind, Rule, Symbol};
use super::lrlex::Lexer;
use crate::diagnostics::{Diagnostics, Reported, Severity};
use crate::limits::{Limit, Limits};
use crate::source::{FileRole, Source, Span};
use crate::syntax::host;
use crate::translation::{Edits, Translation};
use names::Names;

/// Which parts of the input the result must keep.
#[derive(Clone, Copy)]
pub struct Wanted {
    pub code: bool,
    pub scanner: bool,
    /// Whether the result is for people to read. Otherwise each line keeps its number.
    pub is_for_port: bool,
}

struct Rewriter<'a> {
    text: &'a str,
    grammar: &'a Grammar<'a>,
    names: Names<'a>,
    wanted: Wanted,
    edits: Edits,
    diagnostics: &'a mut Diagnostics,
    /// Whether an action has `$lexer`.
    reads_text: bool,
    /// Whether the code needs the module that replaces grmtools' own types.
    needs_types: bool,
}

pub fn rewrite<'a>(
    source: &'a Source,
    grammar: &'a Grammar<'a>,
    lexer: Option<&'a Lexer<'a>>,
    wanted: Wanted,
    limits: &Limits,
    diagnostics: &'a mut Diagnostics,
) -> Result<Translation, Reported> {
    check_types_size(grammar, limits, diagnostics)?;
    let rules = lexer.map(|lexer| patterns::read(lexer, limits, diagnostics)).transpose()?;
    let (rules, has_states) = (rules.unwrap_or_default(), lexer.is_some_and(Lexer::has_states));
    let mut rewriter = Rewriter {
        text: &source.text,
        grammar,
        names: Names::new(grammar, &rules, has_states),
        wanted: Wanted { code: wanted.code && grammar.has_types(), ..wanted },
        edits: Edits::default(),
        diagnostics,
        reads_text: false,
        needs_types: false,
    };
    let file = source.files[0].span;
    rewriter.header(file);
    grammar.declarations.iter().for_each(|one| rewriter.declaration(one, lexer.is_some()));
    rewriter.rules();
    rewriter.tokens(lexer.is_some(), has_states, &rules);
    rewriter.added_directives();
    if has_states && rewriter.wanted.code {
        // With a Lex file, locations would be lines and columns.
        rewriter.define("api.location.type", "{std::ops::Range<usize>}");
    }
    rewriter.epilogue(file, lexer.is_some());

    let mut files = vec![(FileRole::Grammar, rewriter.edits.apply(&source.text, file))];
    if let Some(lexer) = lexer.filter(|_| has_states) {
        rewriter.edits = Edits::default();
        rewriter.lex_file(lexer, &rules);
        files.push((FileRole::Scanner, rewriter.edits.apply(&source.text, lexer.span)));
    }
    Ok(Translation(files))
}

/// Checks the size of the types, since a rule's type may be repeated at each of its actions.
fn check_types_size(
    grammar: &Grammar<'_>,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Result<(), Reported> {
    let (action_type, mut size) = (grammar.action_type(), 0);
    for rule in &grammar.rules {
        let length = rule.result_type.or(action_type).map_or(0, |written| written.text.len());
        size = length.saturating_mul(rule.productions.len()).saturating_add(size);
        limits.check(Limit::Expansion, size).map_err(|exceeded| {
            exceeded
                .report("written out, the text of the types", rule.name.span, diagnostics)
                .reported()
        })?;
    }
    Ok(())
}

impl<'a> Rewriter<'a> {
    /// Reports a construct that cannot be rewritten exactly, and returns the `TODO` comment for its
    /// place.
    fn todo(&mut self, severity: Severity, span: Span, message: &str, help: &str) -> String {
        self.diagnostics.add(severity, span, message.to_owned()).help(help);
        format!("/* TODO: {message} */ ")
    }

    fn remove(&mut self, span: Span) {
        if !self.wanted.is_for_port {
            let line_ends: String = self.text[span.range()].matches('\n').collect();
            return self.edits.replace(span, line_ends);
        }
        let is_alone = (span.start == 0 || self.text[..span.start].ends_with('\n'))
            && self.text[span.end..self.text.len()].starts_with('\n')
            && span.end < self.grammar.rules.last().map_or(0, |rule| rule.extent.end);
        self.edits.replace(Span::new(span.start, span.end + usize::from(is_alone)), "");
    }

    /// Adds a directive before the first `%%`. Messages about it point at `origin`.
    fn add_directive(&mut self, origin: Span, directive: &str) {
        let end = if self.wanted.is_for_port { "\n" } else { " " };
        self.edits.insert_for(origin, self.grammar.separator.start, format!("{directive}{end}"));
    }

    /// Removes the header. A port gets a comment that lists the options which match grmtools'
    /// defaults.
    fn header(&mut self, file: Span) {
        let header = self.grammar.header.as_ref();
        let mut settings = header.iter().flat_map(|header| &header.settings);
        let repairs = !settings.any(|setting| {
            setting.name.text.starts_with("recover") && setting.value.trim().ends_with("None")
        });
        let options =
            [(repairs, " --recover=repair"), (!self.grammar.has_types(), " --actions=tree")];
        let options: String = options.iter().filter(|one| one.0).map(|one| one.1).collect();
        if self.wanted.is_for_port && !options.is_empty() {
            self.edits.insert(file.start, format!("// To parse as grmtools did, use{options}\n"));
        }
        header.into_iter().for_each(|header| self.remove(header.span));
    }

    fn declaration(&mut self, declaration: &Declaration<'a>, has_lexer: bool) {
        match &declaration.kind {
            Kind::Tokens(tokens) if !has_lexer => {
                for (at, token) in tokens.iter().enumerate() {
                    // Without a comma, a string would be the alias of the token before it.
                    let spelling = self.names.of_token(token.name);
                    if at > 0 && spelling.starts_with('"') {
                        self.edits.insert(tokens[at - 1].span.end, ",");
                    }
                    self.edits.replace(token.span, spelling);
                }
            }
            Kind::Precedence(tokens) | Kind::AvoidInsert(tokens) => {
                tokens.iter().for_each(|token| self.respell_token(token))
            }
            Kind::Start(symbol) => self.respell(symbol),
            Kind::Expect | Kind::Lalrgen(_) => {}
            Kind::ImplicitTokens => {
                let message = "`%implicit_tokens` is not supported";
                let help = "in the lrlex file, a rule that ends in `;` skips its text";
                let mark = self.todo(Severity::Error, declaration.extent, message, help);
                self.edits.insert(declaration.extent.start, mark);
                self.remove(declaration.extent);
            }
            _ => self.remove(declaration.extent),
        }
    }

    fn respell_token(&mut self, token: &Symbol<'_>) {
        self.edits.replace(token.span, self.names.of_token(token.name));
    }

    fn respell(&mut self, symbol: &Symbol<'_>) {
        let spelling = self.names.of_symbol(symbol);
        // `'a''b'` must not become one word.
        let is_word = |c: char| c.is_alphanumeric() || "_.'\"".contains(c);
        let before = if self.text[..symbol.span.start].ends_with(is_word) { " " } else { "" };
        self.edits.replace(symbol.span, format!("{before}{spelling}"));
    }

    fn rules(&mut self) {
        let (unused, early) = (self.unused_rules(), actions::may_start_empty(self.grammar));
        let action_type = self.grammar.action_type().filter(|_| self.wanted.code);
        let action_type = action_type.map(|written| self.with_rewritten_paths(written));
        for rule in &self.grammar.rules {
            if unused.contains(rule.name.name) {
                self.remove(rule.extent);
                continue;
            }
            self.respell(&rule.name);
            let marked_type = self.result_type(rule, action_type.as_deref());
            let result_type = marked_type.as_deref().map(host::one_line);
            for production in &rule.productions {
                production.symbols.iter().for_each(|symbol| self.respell(symbol));
                production.prec.iter().for_each(|token| self.respell_token(token));
                match (production.action, &result_type) {
                    (Some(code), Some(of_type)) => self.action(production, code, of_type, &early),
                    (Some(code), None) => {
                        self.remove(Span::new(code.span.start - 1, code.span.end + 1))
                    }
                    (None, _) => {}
                }
            }
        }
    }

    /// `None` if the rule is to have no code.
    fn result_type(&mut self, rule: &Rule<'a>, action_type: Option<&str>) -> Option<String> {
        match rule.result_type {
            Some(written) if self.wanted.code => {
                let rust = self.with_rewritten_paths(written);
                let line_ends: String = written.text.matches('\n').collect();
                self.edits.replace(written.span, format!("{rust}{line_ends}"));
                return Some(rust);
            }
            Some(written) => self.remove(Span::new(rule.name.span.end, written.span.end)),
            None => self.edits.insert(rule.name.span.end, format!(" -> {}", action_type?)),
        }
        action_type.map(str::to_owned)
    }

    /// The rules of `%expect-unused` that really are unused. They exist only to make grmtools
    /// accept a token for invalid text, which lalrgen does not need.
    fn unused_rules(&self) -> HashSet<&'a str> {
        let (mut unused, mut start) =
            (HashSet::new(), self.grammar.rules.first().map(|it| it.name));
        for kind in self.grammar.kinds() {
            match kind {
                Kind::ExpectUnused(symbols) => {
                    unused.extend(symbols.iter().filter(|it| it.quote.is_none()).map(|it| it.name))
                }
                Kind::Start(symbol) => start = Some(*symbol),
                _ => {}
            }
        }
        let used = self.grammar.productions().flat_map(|production| &production.symbols);
        for symbol in used.chain(&start).filter(|symbol| symbol.quote.is_none()) {
            unused.remove(symbol.name);
        }
        unused
    }

    /// Adds a `%define`, unless the command line has already set the variable.
    fn define(&mut self, variable: &str, value: &str) {
        let is_about_it =
            |kind: &Kind<'_>| matches!(kind, Kind::Lalrgen(line) if line.contains(variable));
        if !self.grammar.kinds().any(is_about_it) {
            self.add_directive(self.grammar.separator, &format!("%define {variable} {value}"));
        }
    }

    fn added_directives(&mut self) {
        let separator = self.grammar.separator;
        // grmtools builds Pager's LR(1), which has no conflict that canonical LR(1) lacks.
        self.define("lr.type", "ielr");
        if self.wanted.code {
            // It never reduces by default, so an action may count on the token that follows.
            self.define("lr.default-reduction", "accepting");
        }
        if self.reads_text {
            let lexer = &self.names.lexer;
            let directive = format!("%parse-param {{{lexer}: &'lexer grmtools::Lexer<'input>}}");
            self.add_directive(separator, &directive);
        }
        for kind in self.grammar.kinds() {
            let (directive, written) = match kind {
                Kind::Parameter(written) if self.wanted.code => ("%parse-param", *written),
                Kind::Generics(written) if self.wanted.code => ("%define api.generics", *written),
                _ => continue,
            };
            let rust = self.with_rewritten_paths(written);
            self.add_directive(written.span, &format!("{directive} {{{rust}}}"));
        }
    }

    fn epilogue(&mut self, file: Span, has_lexer: bool) {
        match self.grammar.epilogue {
            Some(code) if self.wanted.code => drop(self.change_paths(code)),
            Some(code) => self.edits.replace(code.span, "\n"),
            None => {}
        }
        if self.needs_types {
            let separator = if self.grammar.epilogue.is_some() { "" } else { "%%\n" };
            let module = self.module_of_types(has_lexer);
            self.edits.insert(file.end, format!("\n{separator}{module}"));
        }
    }

    /// Rewrites the paths in a type or a parameter. The result is one line, after any `TODO`
    /// comments.
    fn with_rewritten_paths(&mut self, rust: Slice<'a>) -> String {
        let outer = std::mem::take(&mut self.edits);
        let marks = self.change_paths(rust);
        let edited = std::mem::replace(&mut self.edits, outer).apply(self.text, rust.span);
        marks + &host::one_line(&edited.text)
    }
}
