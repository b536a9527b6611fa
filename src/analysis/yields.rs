//! How each rule comes by its value.
//!
//! In C, `$$` starts as a copy of `$1`. Rust's values move, so that is done only where no
//! program could tell the difference; elsewhere `$$` starts unset and rustc checks it.

use super::types::has_default;
use super::{Keyword, Routine, Types, Use, is_copy};
use crate::grammar::{Action, Grammar, Origin, RuleId};
use crate::index::IndexVec;
use crate::syntax::host::{self, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Yield {
    /// No value, or none that anything reads.
    Nothing,
    /// The action is an expression.
    Expression,
    /// Likewise, but its value is dropped, and may be of any type.
    Ignored,
    /// What `$$` holds at the end of the action, if there is one.
    Result(Initial),
    /// A shorthand's value.
    Built,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Initial {
    /// `$1`, which is `Copy`.
    CopyOfFirst,
    /// `$$` and `$1` are one variable.
    First,
    Default,
    Unset,
}

pub fn of_rules(
    grammar: &Grammar,
    types: &Types,
    actions: &IndexVec<RuleId, Option<Routine>>,
) -> IndexVec<RuleId, Yield> {
    let decide = |(id, routine): (RuleId, &Option<Routine>)| {
        let rule = &grammar.rules[id];
        let first = rule.rhs.first().filter(|&&first| types.of[first] == types.of[rule.lhs]);
        match (&rule.action, routine) {
            _ if types.of[rule.lhs].is_none() || grammar.is_accept(id) => Yield::Nothing,
            (Action::Default, _) => {
                Yield::Result(if first.is_some() { Initial::First } else { Initial::Default })
            }
            (_, None) => Yield::Built,
            (_, Some(routine)) => {
                let of_type = types.name(rule.lhs);
                // These tokens come without a value, and one cannot always be made up.
                let is_blank = first.is_some_and(|&first| {
                    let symbol = &grammar.symbols[first];
                    symbol.character.is_some() || symbol.origin == Origin::Predefined
                });
                of_action(routine, of_type, first.is_some() && (!is_blank || has_default(of_type)))
            }
        }
    };
    actions.enumerated().map(decide).collect()
}

fn of_action(routine: &Routine, of_type: &str, first_agrees: bool) -> Yield {
    let tokens = host::rust_tokens(&routine.code.text);
    let Some(result) = routine.mentions.iter().find(|mention| mention.what == Use::Result) else {
        let statement = &last_statement(&tokens);
        return match tokens.last() {
            _ if diverges(statement) => Yield::Result(Initial::Unset),
            Some(last) if last.text != ";" && !has_no_value(statement) => Yield::Expression,
            _ if !first_agrees => Yield::Result(Initial::Default),
            _ => {
                Yield::Result(if is_copy(of_type) { Initial::CopyOfFirst } else { Initial::First })
            }
        };
    };

    // The statement in which `$$` is first named.
    let at = tokens.partition_point(|token| token.start < result.range.start);
    let after = tokens.partition_point(|token| token.start < result.range.end);
    let end = statement_length(&tokens[after..])
        .map_or(usize::MAX, |length| tokens[after + length].start);
    let named = |what: Use, from: usize, to: usize| {
        routine
            .mentions
            .iter()
            .any(|mention| mention.what == what && (from..to).contains(&mention.range.start))
    };
    let assigns =
        matches!(&tokens[after..], [equals, next, ..] if equals.text == "=" && next.text != "=");
    let is_unconditional = tokens[..at].iter().map(Token::nesting).sum::<i32>() == 0;
    let is_set_first = assigns && is_unconditional && !named(Use::Result, result.range.end, end);
    let may_repeat =
        tokens.iter().any(|token| matches!(token.text, "for" | "while" | "loop" | "|"));
    let is_first_needed_later =
        named(Use::Value(1), if assigns { end } else { result.range.end }, usize::MAX);

    Yield::Result(match () {
        _ if is_set_first && !named(Use::Keyword(Keyword::Accept), 0, end) => Initial::Unset,
        _ if first_agrees && is_copy(of_type) => Initial::CopyOfFirst,
        _ if first_agrees && !routine.has(Use::Value(1)) => Initial::First,
        _ if first_agrees && !may_repeat && !is_first_needed_later => Initial::First,
        _ if !first_agrees && has_default(of_type) => Initial::Default,
        _ => Initial::Unset,
    })
}

/// Up to the `;`, `,` or closing bracket that ends what `tokens` begin in the middle of.
fn statement_length(tokens: &[Token<'_>]) -> Option<usize> {
    let mut depth = 0;
    tokens.iter().position(|token| {
        depth += token.nesting();
        depth < 0 || (depth == 0 && matches!(token.text, ";" | ","))
    })
}

/// The words of the last statement that are in no bracket.
fn last_statement<'t>(tokens: &[Token<'t>]) -> Vec<&'t str> {
    let (mut words, mut depth) = (Vec::new(), 0);
    for token in tokens {
        if depth == 0 {
            let after_block = words.last() == Some(&"{")
                && !matches!(token.text, "else" | "." | "?" | ";" | "=" | "in");
            if after_block || words.last() == Some(&";") {
                words.clear();
            }
            words.push(token.text);
        }
        depth += token.nesting();
    }
    words
}

fn diverges(statement: &[&str]) -> bool {
    matches!(
        statement,
        ["YYERROR" | "YYABORT" | "return", ..]
            | ["panic" | "todo" | "unimplemented" | "unreachable", "!", ..]
    )
}

/// Statements that need no `;`, and whose value can only be `()`.
fn has_no_value(statement: &[&str]) -> bool {
    match statement {
        ["if", .., before, "{"] => *before != "else",
        ["for" | "while" | "yyerrok" | "yyclearin" | "YYACCEPT", ..] => true,
        ["print" | "println" | "eprint" | "eprintln", "!", ..] => true,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostics::Diagnostics;
    use crate::grammar::routine;
    use crate::lr::example::Example;

    fn yield_of(action: &str, of_type: &str) -> Yield {
        let mut diagnostics = Diagnostics::default();
        let grammar = Example::new(&format!("%%\ne: 'a' 'b' {{ {action} }};")).grammar;
        of_action(
            &routine::of_rule(&grammar, RuleId(1), host::Dialect::Rust, &mut diagnostics).unwrap(),
            of_type,
            true,
        )
    }

    #[test]
    fn result_is_the_first_value_only_where_nothing_could_tell() {
        for (action, initial) in [
            ("$$.push($2);", Initial::First),
            ("$1.push($2);", Initial::First),
            ("if $1.is_bad() { $$ = mend($1); }", Initial::First),
            ("$$ = join($1, $2);", Initial::Unset),
            ("if c { $$ = f($1) } else { $$ = g($1) }", Initial::Unset),
            ("for _ in 0..3 { $$ = $$ * $1; }", Initial::Unset),
            ("$$.grow(); show(&$1);", Initial::Unset),
            ("report($1); YYERROR;", Initial::Unset),
        ] {
            assert_eq!(yield_of(action, "Node"), Yield::Result(initial), "{action}");
        }
        assert_eq!(
            yield_of("for _ in 0..3 { $$ *= $1; }", "f64"),
            Yield::Result(Initial::CopyOfFirst)
        );
    }

    #[test]
    fn a_last_statement_that_has_no_value_is_not_the_value() {
        for action in
            ["if a { f() } else if b { g() }", "println!(\"{}\", $1)", "f(); while a { g() }", ""]
        {
            assert_eq!(yield_of(action, "i32"), Yield::Result(Initial::CopyOfFirst), "{action}");
        }
        for action in [
            "if a { f() } else { YYERROR; }",
            "if a { YYERROR; } $1",
            "for a in b { f() } (1)",
            "S { a }",
        ] {
            assert_eq!(yield_of(action, "i32"), Yield::Expression, "{action}");
        }
    }
}
