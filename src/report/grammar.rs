//! The report's sections on the grammar itself.

use std::fmt::{self, Write};

use super::Text;
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::index::{IndexVec, ids};

pub fn useless(out: &mut Text, grammar: &Grammar) -> fmt::Result {
    let nonterminals = ids(grammar.first_useless_symbol..grammar.symbols.len());
    symbol_section(out, "Nonterminals useless in grammar", grammar, nonterminals.collect())?;

    let mut is_used: IndexVec<SymbolId, bool> = IndexVec::filled(false, grammar.symbols.len());
    let on_the_right = grammar.useful_rules().flat_map(|(_, rule)| &rule.rhs);
    let in_prec =
        grammar.rules.iter().filter(|rule| rule.has_prec).flat_map(|rule| &rule.precedence_token);
    on_the_right.chain(in_prec).for_each(|&symbol| is_used[symbol] = true);
    let unused = grammar.input_tokens().filter(|&token| !is_used[token]);
    symbol_section(out, "Terminals unused in grammar", grammar, unused.collect())?;

    let rules = ids(grammar.first_useless_rule..grammar.rules.len());
    rule_section(out, "Rules useless in grammar", grammar, rules.collect())
}

fn symbol_section(
    out: &mut Text,
    title: &str,
    grammar: &Grammar,
    symbols: Vec<SymbolId>,
) -> fmt::Result {
    if symbols.is_empty() {
        return Ok(());
    }
    writeln!(out, "{title}\n")?;
    for symbol in symbols {
        writeln!(out, "    {}", grammar.name(symbol))?;
    }
    writeln!(out, "\n")
}

pub fn rule_section(
    out: &mut Text,
    title: &str,
    grammar: &Grammar,
    rules: Vec<RuleId>,
) -> fmt::Result {
    if rules.is_empty() {
        return Ok(());
    }
    writeln!(out, "{title}\n")?;
    for group in rules.chunk_by(|&one, &other| grammar.rules[one].lhs == grammar.rules[other].lhs) {
        for (place, &rule) in group.iter().enumerate() {
            write_rule(out, grammar, rule, place > 0, None)?;
            writeln!(out)?;
        }
        writeln!(out)?;
    }
    writeln!(out)
}

/// With `continues`, a bar stands for the left side.
pub fn write_rule(
    out: &mut impl Write,
    grammar: &Grammar,
    id: RuleId,
    continues: bool,
    dot: Option<usize>,
) -> fmt::Result {
    let rule = &grammar.rules[id];
    let lhs = grammar.name(rule.lhs);
    if continues {
        write!(out, "{id:5} {}|", " ".repeat(lhs.chars().count()))?;
    } else {
        write!(out, "{id:5} {lhs}:")?;
    }
    if rule.rhs.is_empty() {
        out.write_str(" ε")?;
    }
    for (position, &symbol) in rule.rhs.iter().enumerate() {
        out.write_str(if dot == Some(position) { " • " } else { " " })?;
        out.write_str(grammar.name(symbol))?;
    }
    if dot == Some(rule.rhs.len()) {
        out.write_str(" •")?;
    }
    Ok(())
}

pub fn rules_and_symbols(out: &mut Text, grammar: &Grammar) -> fmt::Result {
    rule_section(out, "Grammar", grammar, ids(0..grammar.useful_rule_count).collect())?;

    let mut on_right: IndexVec<SymbolId, Vec<RuleId>> =
        IndexVec::filled(Vec::new(), grammar.symbols.len());
    for (id, rule) in grammar.useful_rules() {
        rule.rhs.iter().for_each(|&symbol| on_right[symbol].push(id));
    }
    on_right.iter_mut().for_each(Vec::dedup);
    let numbers =
        |rules: &[RuleId]| rules.iter().map(|rule| format!(" {rule}")).collect::<String>();
    let heading = |symbol: SymbolId| match &grammar.symbols[symbol].tag {
        Some(tag) => format!("    {} <{}>", grammar.name(symbol), tag.text),
        None => format!("    {}", grammar.name(symbol)),
    };

    writeln!(out, "Terminals, with rules where they appear\n")?;
    let mut tokens: Vec<SymbolId> =
        grammar.tokens().filter(|&token| token != SymbolId::UNDEFINED).collect();
    tokens.sort_by_key(|&token| grammar.symbols[token].code);
    for token in tokens {
        writeln!(
            out,
            "{} ({}){}",
            heading(token),
            grammar.symbols[token].code,
            numbers(&on_right[token])
        )?;
    }
    writeln!(out, "\n\nNonterminals, with rules where they appear\n")?;
    for symbol in grammar.nonterminals() {
        writeln!(out, "{} ({symbol})", heading(symbol))?;
        writeln!(out, "        on left:{}", numbers(&grammar.rules_of[symbol]))?;
        if !on_right[symbol].is_empty() {
            writeln!(out, "        on right:{}", numbers(&on_right[symbol]))?;
        }
    }
    writeln!(out, "\n")
}
