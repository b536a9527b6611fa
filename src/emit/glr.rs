//! Writes what a GLR parser has in addition to its LR automaton: the conflicts, and the code that
//! merges values.

use std::collections::{BTreeMap, BTreeSet};

use super::user_code::Piece;
use super::writer::{ALLOW, Code, emit, pattern};
use super::{Context, lr};
use crate::analysis::{Semantics, TypeId};
use crate::grammar::{RuleId, SymbolId};
use crate::syntax::Text;

pub fn write(code: &mut Code, context: &Context<'_>) {
    if context.input.settings.is_glr && context.input.semantics.is_some() {
        let name = context.names.public("Ambiguity");
        emit!(code, "\n{ALLOW}\npub use self::yyrt::Ambiguity as {name};");
    }
    let Some(forks) = context.machine.forks() else { return };
    let forks = forks.borrowed(&[]);
    lr::write_tables(code, "YYSPLIT_TABLES", &forks.tables);
    emit!(code, "\nconst YYFORKS: yyrt::Forks<'static> = yyrt::Forks {{\ntables: YYSPLIT_TABLES,");
    code.field("losers", forks.losers.iter().map(|loser| format!("{loser:?}")));
    code.field("first_losers", forks.first_losers);
    code.field("preferences", forks.preferences.iter().map(|one| format!("{one:?}")));
    emit!(code, "longest_rule: {},\nnames: YYNAMES,\n}};", forks.longest_rule);
    if let Some(semantics) = context.input.semantics {
        Merges::new(context, semantics).write(code);
    }
}

/// The calls of the user's merge functions and of `clone`. Each is placed on the line of the
/// `%merge` that needs it, so that rustc's errors point there.
pub fn pieces(context: &Context<'_>, semantics: &Semantics) -> Vec<Piece> {
    if !context.input.settings.is_glr {
        return Vec::new();
    }
    let piece = |function: &Text, text: String, title: &str| Piece {
        offset: function.span.start,
        text,
        title: Some(title.to_owned()),
    };
    let mut pieces = Vec::new();
    for (id, rule) in context.grammar.written_rules() {
        let Some((function, _)) = &rule.preference.merge else { continue };
        let (of_type, name) = (semantics.types.name(rule.lhs), &function.text);
        let text = format!(
            "fn merge_{id}(yy1: {of_type}, yy2: {of_type}) -> {of_type} {{ {name}(yy1, yy2) }}"
        );
        pieces.push(piece(function, text, "%merge"));
    }
    for (stack, function) in Merges::new(context, semantics).cloned {
        let of_type = &semantics.types.names[stack];
        let text = format!(
            "fn clone_{stack}(yyval: &{of_type}) -> {of_type} {{ <{of_type} as yyrt::Clone>::clone(yyval) }}"
        );
        pieces.push(piece(function, text, "the parses that are merged share such values"));
    }
    pieces
}

struct Merges<'a> {
    context: &'a Context<'a>,
    semantics: &'a Semantics,
    /// The rules of the automaton that have a `%merge`.
    rules: Vec<RuleId>,
    /// The left sides of those rules and every symbol that they derive, by value stack.
    held: BTreeMap<TypeId, BTreeSet<SymbolId>>,
    /// The stacks of the derived symbols, each with the first `%merge` that leads to it.
    cloned: BTreeMap<TypeId, &'a Text>,
}

impl<'a> Merges<'a> {
    fn new(context: &'a Context<'a>, semantics: &'a Semantics) -> Self {
        let grammar = context.grammar;
        let (mut rules, mut cloned, mut derived) = (Vec::new(), BTreeMap::new(), BTreeSet::new());
        for (id, rule) in grammar.own_rules() {
            let Some((function, _)) = &rule.preference.merge else { continue };
            rules.push(id);
            let mut waiting = rule.rhs.clone();
            while let Some(symbol) = waiting.pop() {
                if derived.insert(symbol) {
                    if let Some(stack) = semantics.stack_of(symbol) {
                        cloned.entry(stack).or_insert(function);
                    }
                    let alternatives = grammar.rules_of[symbol].iter();
                    waiting.extend(alternatives.flat_map(|&id| &grammar.rules[id].rhs));
                }
            }
        }
        let mut held: BTreeMap<TypeId, BTreeSet<SymbolId>> = BTreeMap::new();
        for symbol in rules.iter().map(|&id| grammar.rules[id].lhs).chain(derived) {
            if let Some(stack) = semantics.stack_of(symbol) {
                held.entry(stack).or_default().insert(symbol);
            }
        }
        Merges { context, semantics, rules, held, cloned }
    }

    fn write(&self, code: &mut Code) {
        let Merges { context, semantics, .. } = *self;
        let names = &semantics.types.names;
        let generics = semantics.generics.used_by(self.held.keys().map(|&id| names[id].as_str()));
        emit!(code, "\n/// A value that waits for a merge.\n{ALLOW}");
        emit!(code, "enum YYHeld{} {{\nNone,", generics.declare());
        self.held.keys().for_each(|&stack| emit!(code, "For{stack}({}),", names[stack]));
        emit!(code, "}}");
        let code = code.private_impls();
        emit!(code, "\nimpl{} yyrt::MergingActions for {} {{", context.generics.0, context.actions);
        emit!(code, "type Held = YYHeld{};", generics.apply());

        emit!(code, "\nfn hold(&mut self, yysymbol: usize) -> Self::Held {{\nmatch yysymbol {{");
        for (stack, symbols) in &self.held {
            let symbols = pattern(symbols.iter().map(|symbol| symbol.0));
            emit!(code, "{symbols} => YYHeld::For{stack}(yyrt::pop(&mut self.stack_{stack})),");
        }
        emit!(code, "_ => YYHeld::None,\n}}\n}}");

        emit!(code, "\nfn put_back(&mut self, yyheld: Self::Held, yyloc: yyrt::Option<YYSpan>) {{");
        if context.keeps_spans {
            emit!(code, "self.spans.push(&yyloc.unwrap_or_default());");
        }
        emit!(code, "match yyheld {{\nYYHeld::None => {{}}");
        for stack in self.held.keys() {
            emit!(code, "YYHeld::For{stack}(yyval) => self.stack_{stack}.push(yyval),");
        }
        emit!(code, "}}\n}}");

        emit!(code, "\nfn duplicate(yyheld: &Self::Held) -> Self::Held {{\nmatch yyheld {{");
        for stack in self.cloned.keys() {
            emit!(
                code,
                "YYHeld::For{stack}(yyval) => YYHeld::For{stack}(Self::clone_{stack}(yyval)),"
            );
        }
        emit!(code, "_ => YYHeld::None,\n}}\n}}");
        self.merged(code);
        emit!(code, "}}");
    }

    fn merged(&self, code: &mut Code) {
        let grammar = self.context.grammar;
        emit!(
            code,
            "\nfn merged(yyrule: usize, yy1: Self::Held, yy2: Self::Held) -> Self::Held {{"
        );
        emit!(code, "match (yyrule, yy1, yy2) {{");
        for &id in &self.rules {
            let merge = format!("Self::merge_{}", grammar.as_written(id));
            match self.semantics.stack_of(grammar.rules[id].lhs) {
                Some(stack) => {
                    let held = format!("YYHeld::For{stack}");
                    emit!(code, "({id}, {held}(yy1), {held}(yy2)) => {held}({merge}(yy1, yy2)),");
                }
                None => emit!(code, "({id}, _, _) => {{\n{merge}((), ());\nYYHeld::None\n}}"),
            }
        }
        emit!(code, "_ => YYHeld::None,\n}}\n}}");
    }
}
