//! Builds the scanner that a grammar defines for itself. Its rules are the tokens' spellings,
//! followed by the patterns in the order of the file.

use std::collections::{HashMap, HashSet};

use super::syntax::{Anchor, Reader};
use super::{Conditions, Outcome, RuleAction, TextScanner};
use crate::diagnostics::{Category, Diagnostics, Reported};
use crate::grammar::{Grammar, SymbolId};
use crate::limits::{Limit, Limits};
use crate::scanner::regex::Regex;
use crate::scanner::{Draft, Pattern, ScannerOptions, Unit};
use crate::source::Span;
use crate::syntax::{File, Name, PatternOwner, Spelling, Text, host, literal};

pub fn of_patterns(
    file: &File,
    grammar: &Grammar,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Result<TextScanner, Reported> {
    let tokens = Tokens::of(grammar);
    let written = written_patterns(file, &tokens, diagnostics);
    let mut reader = Reader::new(limits);
    let mut rules = Vec::new();
    for (text, rule_action) in spellings(&written, &tokens, diagnostics) {
        reader.grow(text.len(), rule_action.span, diagnostics)?;
        rules.push((Anchor::Anywhere, Regex::literal(&text), rule_action));
    }
    for (text, rule_action) in written {
        match text.map(|text| reader.read(text, diagnostics)) {
            Some(Ok((anchor, regex))) => rules.push((anchor, regex, rule_action)),
            Some(Err(reported)) if reader.is_exhausted() => return Err(reported),
            _ => {}
        }
    }
    diagnostics.check()?;

    let mut scanner = build(rules, file.separator, limits, diagnostics)?;
    check_winners(&scanner, &tokens, diagnostics);
    for (name, keywords) in &file.contextual {
        add_contextual(&mut scanner, name, keywords, &tokens, diagnostics);
    }
    diagnostics.check().map(|()| scanner)
}

struct Tokens<'g> {
    grammar: &'g Grammar,
    by_spelling: HashMap<Spelling, SymbolId>,
    /// Those that a rule has on its right.
    used: HashSet<SymbolId>,
}

impl<'g> Tokens<'g> {
    fn of(grammar: &'g Grammar) -> Self {
        let mut by_spelling = HashMap::new();
        for token in grammar.input_tokens() {
            let symbol = &grammar.symbols[token];
            let identifier = symbol.identifier.clone().map(Spelling::Identifier);
            let others =
                [symbol.character.map(Spelling::Char), Some(Spelling::String(symbol.name.clone()))];
            by_spelling
                .extend(others.into_iter().flatten().chain(identifier).map(|one| (one, token)));
        }
        let used = grammar.own_rules().flat_map(|(_, rule)| rule.rhs.iter().copied()).collect();
        Tokens { grammar, by_spelling, used }
    }

    fn find(&self, name: &Name, diagnostics: &mut Diagnostics) -> Option<SymbolId> {
        let token = self.by_spelling.get(&name.spelling).copied();
        if token.is_none() {
            diagnostics.error(name.span, "this is not a token that a text can have");
        }
        token
    }

    /// The token's name for a message. An alias may be any words, so the identifier is clearer.
    fn name(&self, token: SymbolId) -> &str {
        let symbol = &self.grammar.symbols[token];
        symbol.identifier.as_deref().unwrap_or(&symbol.name)
    }
}

/// Where there is no pattern, the block is for the token's spelling.
fn written_patterns<'f>(
    file: &'f File,
    tokens: &Tokens<'_>,
    diagnostics: &mut Diagnostics,
) -> Vec<(Option<&'f Text>, RuleAction)> {
    let mut written = Vec::new();
    for pattern in &file.patterns {
        let outcome = match &pattern.owner {
            PatternOwner::Skip(kind) => Outcome::Skip(kind.as_ref().map(|kind| kind.text.clone())),
            PatternOwner::Token(name) => match tokens.find(name, diagnostics) {
                Some(token) => Outcome::Token(token),
                None => continue,
            },
        };
        pattern.block.iter().for_each(|block| check_block(block, diagnostics));
        let rule_action =
            RuleAction { block: pattern.block.clone(), ..RuleAction::new(outcome, pattern.span) };
        written.push((pattern.regex.as_ref(), rule_action));
    }
    written
}

fn check_block(block: &Text, diagnostics: &mut Diagnostics) {
    let tokens = host::rust_tokens(&block.text);
    let is_reference = |two: &&[host::Token<'_>]| {
        let is_symbol = two[1].text == "$" || two[1].kind == host::Kind::Number;
        matches!(two[0].text, "$" | "@") && two[0].end() == two[1].start && is_symbol
    };
    if let Some(two) = tokens.windows(2).find(is_reference) {
        let span = Span::new(block.span.start + two[0].start, block.span.start + two[1].end());
        let error = diagnostics.error(span, "this belongs in a rule's action");
        error.help("a token's block ends in its value, and has `yytext` and `yyinput.span()`");
    }
}

/// The text of each token that has no pattern.
fn spellings(
    written: &[(Option<&Text>, RuleAction)],
    tokens: &Tokens<'_>,
    diagnostics: &mut Diagnostics,
) -> Vec<(String, RuleAction)> {
    let (mut with_pattern, mut blocks) = (HashSet::new(), HashMap::new());
    for (pattern, rule_action) in written {
        let Outcome::Token(token) = rule_action.outcome else { continue };
        if pattern.is_some() {
            with_pattern.insert(token);
        } else if blocks.insert(token, rule_action).is_some() {
            diagnostics
                .error(rule_action.span, format!("`{}` has a block already", tokens.name(token)));
        }
    }
    let mut spellings = Vec::new();
    for token in tokens.grammar.input_tokens() {
        let (symbol, name) = (&tokens.grammar.symbols[token], tokens.name(token));
        let alias = symbol.name.starts_with('"').then(|| literal::unquote(&symbol.name).ok());
        let text = symbol.character.map(String::from).or(alias.flatten());
        let is_needed = tokens.used.contains(&token) || blocks.contains_key(&token);
        match (text.filter(|text| !text.is_empty()), blocks.get(&token)) {
            (_, Some(block)) if with_pattern.contains(&token) => {
                let error = diagnostics.error(block.span, "this block has no pattern before it");
                error.help(format!("`{name}` has a pattern, so its spelling is not matched"));
            }
            _ if with_pattern.contains(&token) => {}
            // It is there only for `%prec`. Any other word that no rule uses is reserved.
            _ if !is_needed && symbol.precedence.is_some() => {}
            (Some(text), block) => {
                let block = block.and_then(|rule_action| rule_action.block.clone());
                let plain = RuleAction::new(Outcome::Token(token), symbol.span);
                spellings.push((text, RuleAction { is_spelling: true, block, ..plain }));
            }
            (None, _) if is_needed => {
                let error = diagnostics.error(symbol.span, format!("nothing can match `{name}`"));
                error.help(format!(
                    "give it a pattern or a spelling: `%token {name} /.../`, or `%token {name} \"...\"`"
                ));
            }
            (None, _) => {}
        }
    }
    spellings
}

fn build(
    rules: Vec<(Anchor, Regex, RuleAction)>,
    separator: Span,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Result<TextScanner, Reported> {
    let has_text_start = rules.iter().any(|rule| rule.0 == Anchor::TextStart);
    let count = 1 + usize::from(has_text_start);
    let mut draft =
        Draft::new(ScannerOptions { unit: Unit::Character, ..ScannerOptions::DEFAULT }, count);
    let mut rule_actions = vec![RuleAction::new(Outcome::Token(SymbolId::END), separator)];
    for (anchor, head, rule_action) in rules {
        let pattern = Pattern { is_anchored: anchor == Anchor::LineStart, head, tail: None };
        draft.add(&pattern, usize::from(anchor == Anchor::TextStart)..count);
        let is_silent =
            matches!(rule_action.outcome, Outcome::Skip(_)) && rule_action.block.is_none();
        draft.rules[rule_actions.len()].is_silent = is_silent;
        rule_actions.push(rule_action);
    }
    rule_actions.push(RuleAction::new(Outcome::Token(SymbolId::UNDEFINED), separator));
    let scanner = draft.finish(vec![0; count], limits).map_err(|rule| {
        let exceeded = limits.exceeded(Limit::ScannerStates);
        let error = exceeded.report("the scanner", rule_actions[rule].span, diagnostics);
        error.label("this pattern has the largest part in it").reported()
    })?;
    let conditions = if has_text_start { Conditions::TextStart } else { Conditions::One };
    Ok(TextScanner { scanner, rule_actions, conditions })
}

fn check_winners(text: &TextScanner, tokens: &Tokens<'_>, diagnostics: &mut Diagnostics) {
    let rules = &text.scanner.rules;
    let mut winners = HashMap::new();
    for (winner, rule) in rules.iter().enumerate().rev() {
        winners.extend(rule.beats.iter().map(|&loser| (loser, winner)));
    }
    for number in (1..text.scanner.default_rule()).filter(|&number| !rules[number].can_win) {
        let rule_action = &text.rule_actions[number];
        match (
            winners.get(&number).map(|&winner| text.rule_actions[winner].span),
            &rule_action.outcome,
        ) {
            (Some(winner), &Outcome::Token(token)) if rule_action.is_spelling => {
                let message = format!("nothing can match `{}`", tokens.name(token));
                let error = diagnostics.error(rule_action.span, message);
                error.also(winner, "this token has the same spelling");
            }
            (Some(winner), _) => {
                let warning = diagnostics.warning(rule_action.span, "this pattern never wins");
                warning.category(Category::Useless).also(winner, "this matches the same text");
                warning.help("the longest match wins, then a spelling, then the earlier pattern");
            }
            (None, _) => {
                let warning = diagnostics.warning(rule_action.span, "this pattern never wins");
                warning.category(Category::Useless).help("a match has at least one character");
            }
        }
    }
}

/// `%contextual NAME "of"`
fn add_contextual(
    text: &mut TextScanner,
    name: &Name,
    keywords: &[Name],
    tokens: &Tokens<'_>,
    diagnostics: &mut Diagnostics,
) {
    let Some(name_token) = tokens.find(name, diagnostics) else { return };
    for keyword in keywords {
        let Some(token) = tokens.find(keyword, diagnostics) else { continue };
        let is_rule_of = |text: &TextScanner, rule: usize, token| {
            text.rule_actions[rule].outcome == Outcome::Token(token)
        };
        let mut is_found = false;
        for rule in 1..text.rule_actions.len() {
            let mut beaten = text.scanner.rules[rule].beats.iter().copied();
            if is_rule_of(text, rule, token)
                && let Some(other) = beaten.find(|&other| is_rule_of(text, other, name_token))
            {
                is_found = true;
                if text.rule_actions[rule].otherwise.replace(other).is_some() {
                    diagnostics.error(keyword.span, "this keyword is contextual already");
                }
            }
        }
        if !is_found {
            let (name, keyword_name) = (tokens.name(name_token), tokens.name(token));
            let message = format!("`{keyword_name}` never takes a text that `{name}` matches");
            let error = diagnostics.error(keyword.span, message);
            error.help(
                "`%contextual` names a token with a pattern, and then keywords that it matches too",
            );
        }
    }
}
