//! A routine is a block of the user's code in which each `$`, `@` and Yacc keyword has been found
//! and resolved.

use std::ops::Range;

use crate::diagnostics::{Diagnostics, counted};
use crate::grammar::{Action, Grammar, RuleId, SymbolId};
use crate::source::Span;
use crate::syntax::Text;
use crate::syntax::host::{self, Dialect};
use crate::syntax::references::{self, Reference, Target};

#[derive(Clone)]
pub struct Routine {
    pub code: Text,
    /// In the order of the text.
    pub mentions: Vec<Mention>,
    /// Whether it has a `?`.
    pub may_fail: bool,
    /// The places where it uses a `mut` parameter. `analysis` fills this in.
    pub parameter_uses: Vec<ParameterUse>,
}

#[derive(Clone)]
pub struct ParameterUse {
    pub range: Range<usize>,
    /// Whether the use is a field shorthand, as in `Point { total }`.
    pub is_field_too: bool,
}

/// One `$` or `@` reference, or one Yacc keyword, in the code.
#[derive(Clone)]
pub struct Mention {
    pub what: Use,
    pub tag: Option<String>,
    /// The `name` of `$name` or `@name`.
    pub label: Option<String>,
    pub range: Range<usize>,
    /// Whether the code assigns to it, borrows it mutably, or takes a field or a method of it.
    pub is_place: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Use {
    /// `$$`
    Result,
    /// `$n`
    Value(i32),
    /// `@$`
    ResultLocation,
    /// `@n`
    Location(i32),
    Keyword(Keyword),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Errok,
    Clearin,
    Recovering,
    ErrorCount,
    SyntaxError,
    Error,
    Abort,
    Accept,
}

impl Routine {
    pub fn has(&self, what: Use) -> bool {
        self.mentions.iter().any(|mention| mention.what == what)
    }

    /// Whether the code uses any of these keywords.
    pub fn says(&self, keywords: &[Keyword]) -> bool {
        keywords.iter().any(|&keyword| self.has(Use::Keyword(keyword)))
    }

    /// Whether the code may leave the action early.
    pub fn may_jump(&self) -> bool {
        self.may_fail || self.says(&[Keyword::Error, Keyword::Abort, Keyword::Accept])
    }

    /// The `n` of each `$n`, in ascending order.
    pub fn values(&self) -> Vec<i32> {
        self.positions(|what| if let Use::Value(position) = what { Some(position) } else { None })
    }

    /// The `n` of each `@n`, in ascending order.
    pub fn locations(&self) -> Vec<i32> {
        self.positions(
            |what| if let Use::Location(position) = what { Some(position) } else { None },
        )
    }

    pub fn uses_locations(&self) -> bool {
        self.has(Use::ResultLocation) || !self.locations().is_empty()
    }

    /// *Identity actions.* The index of the symbol, if the code is only `$n` or `$$ = $n;`.
    pub fn only_value(&self) -> Option<usize> {
        let (value, before) = self.mentions.split_last()?;
        let Use::Value(position @ 1..) = value.what else { return None };
        let between = |start: usize, end: usize| self.code.text[start..end].trim();
        let after = between(value.range.end, self.code.text.len());
        let is_all = match before {
            [] => between(0, value.range.start).is_empty() && after.is_empty(),
            [result @ Mention { what: Use::Result, .. }] => {
                between(0, result.range.start).is_empty()
                    && between(result.range.end, value.range.start) == "="
                    && matches!(after, "" | ";")
            }
            _ => false,
        };
        is_all.then(|| position as usize - 1)
    }

    pub fn span_of(&self, mention: &Mention) -> Span {
        within(&self.code, &mention.range)
    }

    fn positions(&self, position: fn(Use) -> Option<i32>) -> Vec<i32> {
        let mut positions: Vec<i32> =
            self.mentions.iter().filter_map(|mention| position(mention.what)).collect();
        positions.sort_unstable();
        positions.dedup();
        positions
    }
}

/// How far below its rule an action may reach.
const LOWEST_POSITION: i32 = -100;

pub fn of_rule(
    grammar: &Grammar,
    id: RuleId,
    dialect: Dialect,
    diagnostics: &mut Diagnostics,
) -> Option<Routine> {
    let rule = &grammar.rules[id];
    let Action::Code(code) = &rule.action else { return None };
    let visible = grammar.visible_symbols(id).len();
    let labels = &rule.host.map_or(rule, |(host, _)| &grammar.rules[host]).labels;
    // The label of `$$` is the left side's, or a mid-rule action's own.
    let own = if rule.host.is_some() { visible + 1 } else { 0 };

    let routine = read(code, dialect, |reference, span| match reference.target {
        Target::Result => Some(None),
        Target::Position(position @ LOWEST_POSITION..) if position as i64 <= visible as i64 => {
            Some(Some(position))
        }
        Target::Position(_) => {
            let error = diagnostics
                .error(span, format!("`{}` is out of range", &code.text[reference.range.clone()]));
            error.label(format!(
                "there {} {} before this action",
                if visible == 1 { "is" } else { "are" },
                counted(visible, "symbol")
            ));
            None
        }
        Target::Name(name) => {
            let reachable = (1..=visible)
                .chain([own])
                .filter_map(|place| Some((place, labels[place].as_deref()?)));
            match reachable.clone().filter(|label| label.1 == name).collect::<Vec<_>>()[..] {
                [(place, _)] => return Some((place != own).then_some(place as i32)),
                [] => {
                    let error = diagnostics
                        .error(span, format!("no symbol before this action is called `{name}`"));
                    error.suggest(name, reachable.map(|label| label.1));
                }
                _ => {
                    let error = diagnostics.error(
                        span,
                        format!("more than one symbol of this rule is called `{name}`"),
                    );
                    error.help(format!("give each a name of its own, as in `{name}[left]`"));
                }
            }
            None
        }
        Target::Malformed => {
            diagnostics.error(span, "stray `$`").label("expected `$$`, `$1` or `$name`");
            None
        }
    });
    if dialect == Dialect::Rust && !grammar.visible_symbols(id).contains(&SymbolId::ERROR) {
        let reads_error = |mention: &&Mention| mention.what == Use::Keyword(Keyword::SyntaxError);
        for mention in routine.mentions.iter().filter(reads_error) {
            let message = "`yysyntax_error` needs an `error` token before it in its rule";
            diagnostics.error(routine.span_of(mention), message);
        }
    }
    Some(routine)
}

/// Reads the code of a `%destructor`, for which `has_value` is true, or of `%initial-action`.
pub fn of_directive(code: &Text, has_value: bool, diagnostics: &mut Diagnostics) -> Routine {
    let mut routine = read(code, Dialect::Rust, |reference, span| {
        if reference.target == Target::Result && (has_value || reference.is_location) {
            return Some(None);
        }
        diagnostics.error(
            span,
            if has_value { "only `$$` and `@$` are here" } else { "only `@$` is here" },
        );
        None
    });
    for mention in routine.mentions.iter().filter(|mention| matches!(mention.what, Use::Keyword(_)))
    {
        diagnostics
            .error(routine.span_of(mention), "this can be used only in the action of a rule");
    }
    routine.may_fail = false;
    routine
}

/// `resolve` returns `None` for an invalid reference, `Some(None)` for `$$`, and otherwise the
/// position.
fn read(
    code: &Text,
    dialect: Dialect,
    mut resolve: impl FnMut(&Reference<'_>, Span) -> Option<Option<i32>>,
) -> Routine {
    let mut mentions = Vec::new();
    let references = references::find(&code.text, dialect);
    for reference in &references {
        let Some(position) = resolve(reference, within(code, &reference.range)) else { continue };
        let what = match reference.is_location {
            true => position.map_or(Use::ResultLocation, Use::Location),
            false => position.map_or(Use::Result, Use::Value),
        };
        mentions.push(Mention {
            what,
            tag: reference.tag.map(str::to_owned),
            label: match reference.target {
                Target::Name(name) => Some(name.to_owned()),
                _ => None,
            },
            range: reference.range.clone(),
            is_place: is_place(&code.text, &reference.range),
        });
    }
    let mut may_fail = false;
    for token in host::tokens(&code.text, Dialect::Rust) {
        may_fail |= token.text == "?";
        let keyword = match token.text {
            "yyerrok" => Keyword::Errok,
            "yyclearin" => Keyword::Clearin,
            "YYRECOVERING" => Keyword::Recovering,
            "yynerrs" => Keyword::ErrorCount,
            "yysyntax_error" => Keyword::SyntaxError,
            "YYERROR" => Keyword::Error,
            "YYABORT" => Keyword::Abort,
            "YYACCEPT" => Keyword::Accept,
            _ => continue,
        };
        if !references.iter().any(|reference| reference.range.contains(&token.start)) {
            let brackets = if code.text[token.end()..].starts_with("()") { 2 } else { 0 };
            mentions.push(Mention {
                what: Use::Keyword(keyword),
                tag: None,
                label: None,
                range: token.start..token.end() + brackets,
                is_place: false,
            });
        }
    }
    mentions.sort_by_key(|mention| mention.range.start);
    Routine { code: code.clone(), mentions, may_fail, parameter_uses: Vec::new() }
}

fn is_place(code: &str, range: &Range<usize>) -> bool {
    let after = code[range.end..].trim_start();
    after.starts_with('.')
        || (after.starts_with('=') && !after.starts_with("=="))
        || code[..range.start].trim_end().ends_with("&mut")
}

fn within(code: &Text, range: &Range<usize>) -> Span {
    Span::new(code.span.start + range.start, code.span.start + range.end)
}
