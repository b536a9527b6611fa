//! One grammar as a program for each generator, with actions that compute the same checksum.

use crate::workloads::{Grammar, Rule};

/// The tokens that have a value, which is their index in the input.
const VALUED: [&str; 8] =
    ["NAME", "TYPE_NAME", "INTEGER", "FLOATING", "CHARACTER", "STRING", "NUMBER", "IDENT"];

/// Which rules have an action.
#[derive(Clone, Copy, PartialEq)]
pub enum Actions {
    /// Those of the start symbol, which count the sentences.
    Counting,
    /// All but those like `sum: product`, which pass a value on.
    Usual,
    Everywhere,
}

pub struct Dialects<'g> {
    grammar: &'g Grammar,
    actions: Actions,
    typed_tokens: Vec<&'g str>,
    typed_nonterminals: Vec<&'g str>,
}

impl<'g> Dialects<'g> {
    pub fn new(grammar: &'g Grammar, actions: Actions) -> Self {
        let tokens = grammar.tokens.iter().map(String::as_str);
        let mut typed_tokens: Vec<&str> = tokens.filter(|token| VALUED.contains(token)).collect();
        let mut typed_nonterminals = grammar.nonterminals();
        if actions == Actions::Counting {
            typed_tokens.clear();
            typed_nonterminals.truncate(1);
        }
        Dialects { grammar, actions, typed_tokens, typed_nonterminals }
    }

    pub fn bison(&self) -> String {
        let start = &self.grammar.rules[0].left;
        let rules = self.yacc_rules(|number, operands| {
            let add = |sum, position| format!("({sum}) * 31u + ${position}");
            format!("$$ = {};", operands.iter().fold(number.to_string(), add))
        });
        let codes = self.grammar.tokens.iter().map(|token| prefixed(token));
        format!(
            "%define api.pure full\n%define api.value.type {{unsigned}}\n%define api.token.prefix {{T_}}\n\
             %code {{\n#include \"harness.h\"\n}}\n%token {}\n{}\n%%\nwhole_input : {start} {{ result = $1; }} ;\n{rules}%%\n\
             static struct token token(uint16_t code, uint32_t index)\n{{\n\
             static const int codes[] = {{{}}};\nreturn (struct token){{codes[code], index}};\n}}\n",
            self.named_tokens().join(" "),
            self.grammar.precedences.join("\n"),
            codes.collect::<Vec<_>>().join(", ")
        )
    }

    pub fn lalrgen(&self) -> String {
        let rules = self
            .yacc_rules(|number, operands| format!("$$ = {};", checksum(number, operands, "$")));
        let declare = |directive: &str, symbols: &[&str]| match symbols {
            [] => String::new(),
            _ => format!("{directive} {}\n", symbols.join(" ")),
        };
        let (_, bare): (Vec<&str>, Vec<&str>) =
            self.named_tokens().iter().partition(|token| self.typed_tokens.contains(token));
        format!(
            "{}{}{}{}\n%%\n{rules}%%\n{}\nfn evaluate(tokens: &[Token]) -> u32 {{\n\
             parse(tokens.iter().copied()).expect(\"the input is valid\")\n}}\n",
            declare("%token <u32>", &self.typed_tokens),
            declare("%token", &bare),
            declare("%type <u32>", &self.typed_nonterminals),
            self.grammar.precedences.join("\n"),
            self.rust_harness(|_, token| match token.starts_with('\'') {
                true => format!("Char({token})"),
                false => token.to_owned(),
            })
        )
    }

    /// The grammar, and the Rust that goes with it. Precedence is not carried over.
    pub fn lalrpop(&self) -> (String, String) {
        let name = |symbol: &str| match self.grammar.tokens.iter().position(|token| token == symbol)
        {
            Some(code) => format!("T{code}"),
            None if symbol == self.grammar.rules[0].left => "Start".to_owned(),
            None => format!("N_{symbol}"),
        };
        let (mut variants, mut text) = (String::new(), String::new());
        for token in &self.grammar.tokens {
            let (field, pattern) =
                if self.is_typed(token) { ("(u32)", "(<u32>)") } else { ("", "") };
            variants += &format!("{}{field}, ", name(token));
            text += &format!("{0} => Token::{0}{pattern},\n", name(token));
        }
        text = format!("use crate::Token;\ngrammar;\nextern {{ enum Token {{\n{text}}} }}\npub ");
        for left in self.grammar.nonterminals() {
            text += &format!("{}: u32 = {{\n", name(left));
            for (number, rule) in (1..).zip(&self.grammar.rules).filter(|rule| rule.1.left == left)
            {
                let Some(operands) = self.operands(rule) else {
                    text += &format!("{},\n", name(&rule.right[0]));
                    continue;
                };
                for (position, symbol) in (1..).zip(&rule.right) {
                    text += &match operands.contains(&position) {
                        true => format!("<v{position}:{}> ", name(symbol)),
                        false => format!("{} ", name(symbol)),
                    };
                }
                text += &format!("=> {},\n", checksum(number, &operands, "v"));
            }
            text += "};\n";
        }
        let harness = self.rust_harness(|code, _| format!("T{code}"));
        (text, format!("#[derive(Clone, Copy, Debug)]\npub enum Token {{ {variants} }}\n{harness}"))
    }

    fn named_tokens(&self) -> Vec<&str> {
        let tokens = self.grammar.tokens.iter().map(String::as_str);
        tokens.filter(|token| !token.starts_with('\'')).collect()
    }

    fn is_typed(&self, symbol: &str) -> bool {
        self.typed_tokens.contains(&symbol) || self.typed_nonterminals.contains(&symbol)
    }

    /// The positions whose values the rule's action reads, if it has one.
    fn operands(&self, rule: &Rule) -> Option<Vec<usize>> {
        let typed = (1..).zip(&rule.right).filter(|(_, symbol)| self.is_typed(symbol));
        let operands: Vec<usize> = typed.map(|(position, _)| position).collect();
        let passes_on = self.actions == Actions::Usual && rule.right.len() == 1 && operands == [1];
        (self.is_typed(&rule.left) && !passes_on).then_some(operands)
    }

    fn yacc_rules(&self, action: impl Fn(usize, &[usize]) -> String) -> String {
        let line = |(number, rule): (usize, &Rule)| {
            let precedence = rule.precedence.as_ref().map(|token| format!(" %prec {token}"));
            let code = self.operands(rule).map(|read| format!(" {{ {} }}", action(number, &read)));
            let (precedence, code) = (precedence.unwrap_or_default(), code.unwrap_or_default());
            format!("{} : {}{precedence}{code} ;\n", rule.left, rule.right.join(" "))
        };
        (1..).zip(&self.grammar.rules).map(line).collect()
    }

    fn rust_harness(&self, variant: impl Fn(usize, &str) -> String) -> String {
        let arm = |(code, token): (usize, &String)| {
            let value = if self.is_typed(token) { "(_index)" } else { "" };
            format!("{code} => Token::{}{value},\n", variant(code, token))
        };
        format!(
            "include!(\"harness.rs\");\nfn token(code: u16, _index: u32) -> Token {{\n\
             match code {{\n{}_ => panic!(\"no such token\"),\n}}\n}}",
            self.grammar.tokens.iter().enumerate().map(arm).collect::<String>()
        )
    }
}

/// Names such as `EOF` are taken in C.
fn prefixed(token: &str) -> String {
    if token.starts_with('\'') { token.to_owned() } else { format!("T_{token}") }
}

fn checksum(number: usize, operands: &[usize], sigil: &str) -> String {
    let add = |sum, position| format!("{sum}.wrapping_mul(31).wrapping_add({sigil}{position})");
    operands.iter().fold(format!("{number}u32"), add)
}
