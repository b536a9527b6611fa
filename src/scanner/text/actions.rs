//! Works out what a Lex file's actions do, in C or in Rust, without running them. An action is
//! understood if everything in it that affects the scanner is a simple, unconditional statement.

use std::collections::{HashMap, HashSet};

use lalrgen_runtime::internal::ScanStep;

use super::{Conditions, Outcome, RuleAction, TextScanner};
use crate::diagnostics::Diagnostics;
use crate::grammar::{Grammar, SymbolId};
use crate::scanner::Scanner;
use crate::source::Span;
use crate::syntax::host::{self, Dialect, Kind, Token};
use crate::syntax::{File, Text, lex, literal};

/// The words with which code controls the scanner.
const CONTROL_WORDS: &str = "BEGIN REJECT input unput yyinput yyless yymore yyunput yy_pop_state \
    yy_push_state yy_set_bol yyterminate";
/// The functions that switch its input. A program may well call them before it parses.
const BUFFER_SWITCHES: &str = "yy_scan_buffer yy_scan_bytes yy_scan_string yy_switch_to_buffer \
    yypop_buffer_state yypush_buffer_state yyrestart";
/// The functions of `yyscanner` that only look or write.
const HARMLESS: &str = "condition echo length line set_line span text";
/// What may stand around a token's code without changing it.
const CONVERSIONS: &str = "( ) . : as char from i32 int into unsigned";

pub fn of_lex_file(
    scanner: Scanner,
    lex_file: &lex::File,
    file: &File,
    grammar: &Grammar,
    diagnostics: &mut Diagnostics,
) -> TextScanner {
    let reader = Reader::new(lex_file, grammar, file.dialect);
    reader.warn_about_outside_control(file, diagnostics);
    let mut rule_actions = Vec::new();
    for rule in lex_file.rules.iter().rev() {
        let rule_action = match (&rule.action, rule_actions.last()) {
            (None, Some(next)) => RuleAction::clone(next),
            (action, _) => reader.rule_action(action.as_ref().map_or("", |action| &action.text)),
        };
        rule_actions.push(RuleAction { span: rule.pattern.span, ..rule_action });
    }
    rule_actions.push(RuleAction::new(Outcome::Token(SymbolId::END), lex_file.separator));
    rule_actions.reverse();
    let echoes = scanner.switches.echoes;
    let default = if echoes { Outcome::Skip(None) } else { Outcome::Token(SymbolId::UNDEFINED) };
    rule_actions.push(RuleAction::new(default, lex_file.separator));
    TextScanner { scanner, rule_actions, conditions: Conditions::Steps }
}

struct Reader<'a> {
    file: &'a lex::File,
    dialect: Dialect,
    tokens: HashMap<String, SymbolId>,
    characters: HashMap<char, SymbolId>,
    /// The file's functions and macros, each with whether it controls the scanner.
    defined: HashMap<&'a str, bool>,
}

impl<'a> Reader<'a> {
    fn new(file: &'a lex::File, grammar: &Grammar, dialect: Dialect) -> Self {
        let own =
            [("0", SymbolId::END), ("YYEOF", SymbolId::END), ("YYUNDEF", SymbolId::UNDEFINED)];
        let own = own.into_iter().chain([("YYerror", SymbolId::UNDEFINED)]);
        let named = |token: SymbolId| Some((grammar.symbols[token].identifier.clone()?, token));
        let spelled = |token: SymbolId| Some((grammar.symbols[token].character?, token));
        let mut reader = Reader {
            file,
            dialect,
            tokens: (own.map(|(name, token)| (name.to_owned(), token)))
                .chain(grammar.tokens().filter_map(named))
                .collect(),
            characters: grammar.tokens().filter_map(spelled).collect(),
            defined: HashMap::new(),
        };
        reader.read_definitions();
        reader
    }

    /// Finds the functions and macros that control the scanner, directly or by using one that does.
    fn read_definitions(&mut self) {
        let (mut users, mut pending) = (HashMap::<&str, Vec<&str>>::new(), Vec::new());
        for (name, is_macro, body) in
            self.file.items().flat_map(|code| definitions(code, self.dialect))
        {
            self.defined.insert(name, false);
            body.iter().for_each(|token| users.entry(token.text).or_default().push(name));
            let jumps = is_macro && body.iter().any(|token| token.text == "return");
            pending.extend((jumps || self.controls_scanner(&body, true)).then_some(name));
        }
        let mut controlling = HashSet::new();
        while let Some(name) = pending.pop() {
            if controlling.insert(name) {
                pending.extend(users.get(name).into_iter().flatten());
            }
        }
        self.defined.extend(controlling.into_iter().map(|name| (name, true)));
    }

    fn controls_scanner(&self, tokens: &[Token<'_>], counts_switching: bool) -> bool {
        self.first_controlling_token(tokens, counts_switching).is_some()
    }

    fn first_controlling_token(
        &self,
        tokens: &[Token<'_>],
        counts_switching: bool,
    ) -> Option<usize> {
        let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
        (0..tokens.len()).filter(|&at| tokens[at].kind == Kind::Word).find(|&at| match text(at) {
            "yyscanner" if text(at + 1) == ":" => !is_in(HARMLESS, text(at + 3)),
            "input" => text(at + 1) == "(",
            word if self.tokens.contains_key(word) => false,
            word if is_in(BUFFER_SWITCHES, word) => counts_switching,
            word => is_in(CONTROL_WORDS, word) || self.defined.get(word) == Some(&true),
        })
    }

    fn warn_about_outside_control(&self, file: &File, diagnostics: &mut Diagnostics) {
        let mut blocks: Vec<&Text> = self.file.entry_code.iter().collect();
        let alternatives = file.rules.iter().flat_map(|rule| &rule.alternatives);
        let rules = alternatives.map(|one| one.span).reduce(Span::to).unwrap_or_default();
        file.for_each_block(&mut |block| {
            blocks.extend(rules.range().contains(&block.span.start).then_some(block))
        });
        let place = blocks.into_iter().find_map(|block| {
            let tokens: Vec<Token<'_>> = host::tokens(&block.text, self.dialect).collect();
            let token = tokens[self.first_controlling_token(&tokens, false)?];
            Some(Span::new(block.span.start + token.start, block.span.start + token.end()))
        });
        let wraps_yylex = self.defined.contains_key("yylex").then_some(self.file.separator);
        if let Some(span) = place.or(wraps_yylex) {
            let warning =
                diagnostics.warning(span, "code outside the scanner's actions controls it");
            warning.help(
                "that code is dropped here, so a text may get other tokens than in the program",
            );
        }
    }

    fn rule_action(&self, action: &str) -> RuleAction {
        let mut rule_action = RuleAction::new(Outcome::Skip(None), Span::default());
        if self.defined.get("YY_USER_ACTION") == Some(&true) {
            return RuleAction { outcome: Outcome::Unknown, ..rule_action };
        }
        let tokens: Vec<Token<'_>> = host::tokens(action, self.dialect).collect();
        for statement in statements(&tokens) {
            let words = statement.iter().map(|token| token.text);
            let words: Vec<&str> = words.filter(|word| !is_in(CONVERSIONS, word)).collect();
            if let Some(step) = self.step(&words) {
                rule_action.steps.push(step);
            } else if let Some(outcome) = self.outcome(&words, statement) {
                return RuleAction { outcome, ..rule_action };
            }
        }
        rule_action
    }

    fn step(&self, words: &[&str]) -> Option<ScanStep> {
        let condition = |name: &str| {
            let named = self.file.conditions.iter().position(|one| one.name.text == name);
            named.or((name == "0").then_some(0))
        };
        // A reentrant scanner's calls have the scanner as their last argument.
        match *words {
            ["BEGIN", name] => condition(name).map(ScanStep::Begin),
            ["yy_push_state", name] | ["yy_push_state", name, ",", _] => {
                condition(name).map(ScanStep::Push)
            }
            ["yy_pop_state"] | ["yy_pop_state", _] => Some(ScanStep::Pop),
            ["yymore"] => Some(ScanStep::More),
            ["yyless", length] => length.parse().ok().map(ScanStep::Less),
            _ => None,
        }
    }

    /// `None` for a statement after which the action goes on.
    fn outcome(&self, words: &[&str], statement: &[Token<'_>]) -> Option<Outcome> {
        // It may be a macro from a header, and return.
        let is_foreign_macro = |word: &str| {
            let is_capital =
                word.contains(char::is_uppercase) && !word.contains(char::is_lowercase);
            self.dialect == Dialect::C
                && is_capital
                && word != "ECHO"
                && !self.defined.contains_key(word)
        };
        Some(match *words {
            ["yyterminate"] => Outcome::Token(SymbolId::END),
            ["exit" | "abort" | "panic", ..] | ["std", "process", "exit", ..] => {
                Outcome::Token(SymbolId::UNDEFINED)
            }
            ["return", "*", "yytext"]
            | ["return", "yytext", "[", "0", "]"]
            | ["return", "yytext", "as_bytes", "[", "0", "]"]
            | ["return", "yytext", "chars", "next", "unwrap"]
            | ["return", "yyscanner", "text", "[", "0", "]"] => Outcome::Character,
            ["return", word] => self.token(word).map_or(Outcome::Unknown, Outcome::Token),
            ["return", "b", word] => self.token(word).map_or(Outcome::Unknown, Outcome::Token),
            [first, ..] if is_foreign_macro(first) => Outcome::Unknown,
            _ if words.contains(&"return") || words.contains(&"goto") => Outcome::Unknown,
            _ if self.controls_scanner(statement, true) => Outcome::Unknown,
            _ => return None,
        })
    }

    fn token(&self, word: &str) -> Option<SymbolId> {
        let quoted = word.strip_prefix('b').unwrap_or(word);
        if !quoted.starts_with('\'') {
            return self.tokens.get(word).copied();
        }
        let character = literal::unquote(quoted).ok()?.chars().next()?;
        Some(self.characters.get(&character).copied().unwrap_or(SymbolId::UNDEFINED))
    }
}

fn is_in(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

/// The statements of an action, and of the plain blocks in it.
fn statements<'t, 'a>(tokens: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    let (mut statements, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, token) in tokens.iter().enumerate() {
        let is_plain_brace = (token.text == "{" && at == start) || token.text == "}";
        if depth == 0 && (token.text == ";" || is_plain_brace) {
            statements.push(&tokens[start..at]);
            start = at + 1;
            continue;
        }
        depth += token.nesting();
        if depth == 0 && token.text == "}" {
            statements.push(&tokens[start..=at]);
            start = at + 1;
        }
    }
    statements.push(&tokens[start..]);
    statements
}

/// The functions and macros of a block: each one's name, whether it is a macro, and its body.
fn definitions(code: &Text, dialect: Dialect) -> Vec<(&str, bool, Vec<Token<'_>>)> {
    let tokens: Vec<Token<'_>> = host::tokens(&code.text, dialect).collect();
    let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
    let (mut found, mut at, mut name) = (Vec::new(), 0, None);
    while at < tokens.len() {
        let mut end = at + 1;
        if [text(at), text(at + 1)] == ["#", "define"] && at + 2 < tokens.len() {
            let continues = |at: usize| {
                let gap = &code.text[tokens[at - 1].end()..tokens[at].start];
                text(at - 1) == "\\" || !gap.replace("\\\n", "").contains('\n')
            };
            end = (at + 3..tokens.len()).find(|&at| !continues(at)).unwrap_or(tokens.len());
            found.push((text(at + 2), true, tokens[at + 3..end].to_vec()));
        } else if tokens[at].nesting() > 0 {
            let mut depth = 0;
            let closer = (at..tokens.len()).find(|&at| {
                depth += tokens[at].nesting();
                depth == 0
            });
            end = closer.map_or(tokens.len(), |closer| closer + 1);
            let before = |back: usize| text(at.wrapping_sub(back));
            match text(at) {
                "(" => name = name.or(Some(before(1))),
                "{" if before(3) == "macro_rules" => {
                    found.push((before(1), true, tokens[at..end].to_vec()))
                }
                "{" => {
                    found.extend(name.take().map(|name| (name, false, tokens[at..end].to_vec())))
                }
                _ => {}
            }
        } else if matches!(text(at), ";" | "fn") {
            name = (text(at) == "fn").then(|| text(at + 1));
        }
        at = end;
    }
    found
}
